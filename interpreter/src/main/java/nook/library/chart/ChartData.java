package nook.library.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nook.library.chart.ChartField.Scale;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The rows of a chart that can be drawn, with the kind of chart that they make. */
final class ChartData {
  final String kind;
  final ChartField x;

  /** Null where the chart counts rows. */
  final @Nullable ChartField y;

  final Colours colours;
  final int size;
  final int skipped;

  /** What the reader should know about the chart. It is written below it. */
  final List<String> notes = new ArrayList<>();

  /** At least one of {@code across} and {@code up} is given. */
  ChartData(
      @Nullable ChartField across,
      @Nullable ChartField up,
      @Nullable ChartField colour,
      @Nullable String asked,
      boolean binned) {
    ChartField first = Objects.requireNonNull(across == null ? up : across);
    int all = first.places.length;
    kind = asked != null ? asked : binned ? "histogram" : suitableKind(across, up, colour);
    if (across != null && up != null) {
      x = across;
      y = up;
    } else if (counts(first, across != null)) {
      x = first;
      y = null;
    } else {
      x = ChartField.indexes(all);
      y = first;
    }
    List<ChartField> fields = Stream.of(x, y, colour).filter(Objects::nonNull).toList();
    int[] rows = IntStream.range(0, all).filter(row -> isComplete(fields, row)).toArray();
    fields.forEach(field -> field.keep(rows));
    size = rows.length;
    skipped = all - size;
    colours = new Colours(colour, size, kind.equals("points"));
    if (skipped > 0) {
      notes.add(Repr.count(skipped, "row") + " with a missing value left out");
    }
  }

  private boolean counts(ChartField only, boolean isAcross) {
    return kind.equals("histogram")
        || (kind.equals("bar") && (isAcross || only.scale != Scale.NUMBER));
  }

  private static boolean isComplete(List<ChartField> fields, int row) {
    for (ChartField field : fields) {
      if (Double.isNaN(field.places[row])) {
        return false;
      }
    }
    return true;
  }

  private static String suitableKind(
      @Nullable ChartField x, @Nullable ChartField y, @Nullable ChartField colour) {
    if (x == null || y == null) {
      Scale only = Objects.requireNonNull(x == null ? y : x).scale;
      return only != Scale.NUMBER ? "bar" : x == null ? "line" : "histogram";
    }
    if (x.scale == Scale.TIME && y.scale == Scale.NUMBER) {
      return "line";
    }
    boolean bars =
        (y.scale == Scale.NUMBER && namesEachRow(x, colour))
            || (x.scale == Scale.NUMBER && namesEachRow(y, colour));
    return bars ? "bar" : "points";
  }

  /** Whether no two rows of one colour have the same category, so that each can have its bar. */
  private static boolean namesEachRow(ChartField field, @Nullable ChartField colour) {
    if (field.scale != Scale.CATEGORY) {
      return false;
    }
    int[] rows =
        IntStream.range(0, field.places.length)
            .filter(row -> !Double.isNaN(field.places[row]))
            .toArray();
    return rows.length
        == IntStream.of(rows)
            .mapToObj(row -> List.of(field.places[row], colour == null ? 0.0 : colour.places[row]))
            .distinct()
            .count();
  }

  /** Fails unless a field holds numbers. */
  static void needNumbers(ChartField field, String chart, String hint) {
    if (field.scale != Scale.NUMBER) {
      String held = field.scale == Scale.TIME ? "dates" : "text";
      throw NookError.type(chart + " needs numbers, but " + field.role + " holds " + held)
          .hint(hint);
    }
  }

  /** The chart in words: for a terminal, and for a reader who cannot see it. */
  String description(String title) {
    StringBuilder text = new StringBuilder();
    text.append(title.isEmpty() ? "" : Canvas.shorten(title, 200) + ": ");
    text.append(kind.equals("histogram") ? kind : kind + " chart");
    if (y != null && !y.title.isEmpty()) {
      text.append(" of ").append(Canvas.shorten(y.title, 80));
    }
    if (!x.title.isEmpty()) {
      text.append(y == null ? " of " : " by ").append(Canvas.shorten(x.title, 80));
    }
    text.append(", ").append(Repr.count(size, "row"));
    return notes.isEmpty() ? text.toString() : text + " (" + String.join("; ", notes) + ")";
  }
}
