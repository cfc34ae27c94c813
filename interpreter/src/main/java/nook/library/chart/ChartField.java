package nook.library.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** A column as a chart uses it: a place on some scale for each row, or NaN where it has none. */
final class ChartField {
  /** What the places mean. */
  enum Scale {
    NUMBER,
    /** Seconds since 1970. */
    TIME,
    /** Indexes into {@link ChartField#categories}. */
    CATEGORY
  }

  /** The column's name; empty if it has none. */
  final String title;

  /** What messages call this. */
  final String role;

  Scale scale = Scale.NUMBER;
  double[] places;
  List<String> categories = List.of();

  /** Whether this is drawn on a log scale. */
  boolean log;

  ChartField(String title, String role, double[] places) {
    this.title = title;
    this.role = role;
    this.places = places;
  }

  ChartField(String title, String role, @Nullable Object[] values) {
    this(title, role, new double[values.length]);
    Arrays.fill(places, Double.NaN);
    if (holdsNumbers(values)) {
      for (int i = 0; i < values.length; i++) {
        if (values[i] instanceof Number number && Double.isFinite(number.doubleValue())) {
          places[i] = number.doubleValue();
        }
      }
    } else if (!readTimes(values)) {
      readCategories(values);
    }
  }

  /** The numbers from 0, for rows that have no {@code x}. */
  static ChartField indexes(int count) {
    double[] places = new double[count];
    Arrays.setAll(places, i -> i);
    return new ChartField("index", "`x`", places);
  }

  /** One category with no name, for the rows of a single box. */
  static ChartField blank(int count, String role) {
    ChartField field = new ChartField("", role, new double[count]);
    field.scale = Scale.CATEGORY;
    field.categories = List.of("");
    return field;
  }

  boolean isBlank() {
    return title.isEmpty() && categories.equals(List.of(""));
  }

  /** A place as its column has it. */
  String text(double place) {
    return switch (scale) {
      case CATEGORY -> categories.get((int) place);
      case TIME -> TimeAxis.text(place);
      case NUMBER -> NumberAxis.text(place);
    };
  }

  /** A place in units that take equal room on the axis. */
  double linear(double place) {
    return log ? StrictMath.log10(place) : place;
  }

  /** The reverse of {@link #linear}. */
  double place(double linear) {
    return log ? LogAxis.power(linear) : linear;
  }

  private boolean holdsNumbers(@Nullable Object[] values) {
    int first = -1;
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value == null) {
        continue;
      }
      if (!(value instanceof Number || value instanceof String || value instanceof Boolean)) {
        throw NookError.type(role + " cannot be drawn: it holds " + at(values, i))
            .hint("A chart takes numbers, dates, strings and booleans.");
      }
      first = first < 0 ? i : first;
      if (value instanceof Number != values[first] instanceof Number) {
        throw NookError.type(role + " mixes " + at(values, first) + " with " + at(values, i))
            .hint("Make them all numbers with `float`, or all text with `str`.");
      }
    }
    return first < 0 || values[first] instanceof Number;
  }

  private static String at(@Nullable Object[] values, int index) {
    return Values.describe(values[index]) + " (at index " + index + ")";
  }

  private boolean readTimes(@Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      Machine.pollThread();
      if (values[i] != null) {
        places[i] = values[i] instanceof String text ? TimeAxis.seconds(text) : Double.NaN;
        if (Double.isNaN(places[i])) {
          return false;
        }
      }
    }
    scale = Scale.TIME;
    return true;
  }

  private void readCategories(@Nullable Object[] values) {
    Map<String, Integer> indexes = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      Machine.pollThread();
      if (values[i] != null) {
        places[i] = indexes.computeIfAbsent(Repr.text(values[i]), unused -> indexes.size());
      }
    }
    scale = Scale.CATEGORY;
    categories = new ArrayList<>(indexes.keySet());
  }

  /** Keeps only some rows, in the order given, and only the categories that they use. */
  void keep(int[] rows) {
    double[] kept = new double[rows.length];
    Arrays.setAll(kept, i -> places[rows[i]]);
    places = kept;
    if (scale == Scale.CATEGORY) {
      double[] used = distinct();
      Arrays.setAll(kept, i -> Arrays.binarySearch(used, kept[i]));
      categories = Arrays.stream(used).mapToObj(index -> categories.get((int) index)).toList();
    }
  }

  /** The places that occur, in rising order. */
  double[] distinct() {
    double[] sorted = new double[places.length];
    Arrays.setAll(sorted, i -> places[i] + 0.0); // Adding zero makes -0.0 into 0.0.
    Arrays.sort(sorted);
    int count = 0;
    for (double place : sorted) {
      if (count == 0 || sorted[count - 1] != place) {
        sorted[count++] = place;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  double min() {
    return Arrays.stream(places).min().orElse(log ? 1 : 0);
  }

  double max() {
    return Arrays.stream(places).max().orElse(log ? 10 : 1);
  }

  /** Whether every place is a multiple of {@code unit}. */
  boolean isWhole(double unit) {
    return Arrays.stream(places).allMatch(place -> Math.rint(place / unit) * unit == place);
  }
}
