package nook.library.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nook.library.chart.ChartField.Scale;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The rows of a chart that can be drawn, with the kind of chart that they make. */
final class ChartData {
  /** What the user asked of an axis. With no title, it has its column's name. */
  record AxisOptions(@Nullable String title, boolean log) {}

  final String kind;
  final ChartField x;

  /** Null where the chart counts rows. */
  final @Nullable ChartField y;

  final AxisOptions xOptions;
  final AxisOptions yOptions;
  final Colours colours;
  final Facets facets;
  final int size;
  final int skipped;

  /** What the reader should know about the chart. It is written below it. */
  final List<String> notes = new ArrayList<>();

  /** At least one of {@code across} and {@code up} is given. */
  ChartData(
      @Nullable ChartField across,
      @Nullable ChartField up,
      @Nullable ChartField colour,
      @Nullable ChartField facet,
      @Nullable String asked,
      AxisOptions xOptions,
      AxisOptions yOptions) {
    this.xOptions = xOptions;
    this.yOptions = yOptions;
    ChartField first = Objects.requireNonNull(across == null ? up : across);
    int all = first.places.length;
    kind = asked != null ? asked : suitableKind(across, up, colour, facet);
    if (across != null && up != null) {
      x = across;
      y = up;
    } else if (kind.equals("box")) {
      x = across == null ? ChartField.blank(all, "`x`") : across;
      y = up == null ? ChartField.blank(all, "`y`") : up;
    } else if (counts(first, across != null)) {
      x = first;
      y = null;
    } else {
      x = ChartField.indexes(all);
      y = first;
    }
    List<ChartField> fields = Stream.of(x, y, colour, facet).filter(Objects::nonNull).toList();
    int[] rows = IntStream.range(0, all).filter(row -> isComplete(fields, row)).toArray();
    if (rows.length < all) {
      notes.add(Repr.count(all - rows.length, "row") + " with a missing value left out");
    }
    int complete = rows.length;
    rows = xOptions.log ? useLog(x, "xLog", rows) : rows;
    rows = yOptions.log && y != null ? useLog(y, "yLog", rows) : rows;
    if (rows.length < complete) {
      notes.add(
          Repr.count(complete - rows.length, "row")
              + " at or below zero left out of the log scale");
    }
    for (ChartField field : fields) {
      field.keep(rows);
    }
    size = rows.length;
    skipped = all - size;
    colours = new Colours(colour, size, kind.equals("points"));
    facets = new Facets(facet, size);
  }

  /** Puts a field on a log scale, and gives the rows that have a place there. */
  private int[] useLog(ChartField field, String option, int[] rows) {
    if (field.isBlank()) {
      throw NookError.value(
              "`" + option + "` is for an axis, but this box plot has no " + field.role)
          .hint("Write `" + (option.equals("xLog") ? "yLog" : "xLog") + " = true`.");
    }
    needNumbers(field, "a log scale", "Leave `" + option + "` out.");
    field.log = true;
    // What is below zero still counts towards the sum in its bar.
    boolean summed = kind.equals("bar") && y != null && field.equals(isLevel() ? x : y);
    return summed ? rows : IntStream.of(rows).filter(row -> field.places[row] > 0).toArray();
  }

  /** Whether bars or boxes lie on their sides. */
  boolean isLevel() {
    return y != null && y.scale != Scale.NUMBER && x.scale == Scale.NUMBER;
  }

  /** A group is the rows of one colour in one panel. */
  int group(int row) {
    return facets.panels[row] * colours.count() + colours.series[row];
  }

  int groupCount() {
    return facets.count() * colours.count();
  }

  int panel(int group) {
    return group / colours.count();
  }

  int series(int group) {
    return group % colours.count();
  }

  /** The rows of each group, in order. */
  int[][] groups() {
    Machine.pollThread();
    int[] sizes = new int[groupCount()];
    for (int row = 0; row < size; row++) {
      sizes[group(row)]++;
    }
    int[][] groups = new int[sizes.length][];
    Arrays.setAll(groups, group -> new int[sizes[group]]);
    for (int row = size - 1; row >= 0; row--) {
      groups[group(row)][--sizes[group(row)]] = row;
    }
    return groups;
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
      @Nullable ChartField x,
      @Nullable ChartField y,
      @Nullable ChartField colour,
      @Nullable ChartField facet) {
    if (x == null || y == null) {
      Scale only = Objects.requireNonNull(x == null ? y : x).scale;
      return only != Scale.NUMBER ? "bar" : x == null ? "line" : "histogram";
    }
    if (x.scale == Scale.TIME && y.scale == Scale.NUMBER) {
      return "line";
    }
    boolean bars =
        (y.scale == Scale.NUMBER && namesEachRow(x, colour, facet))
            || (x.scale == Scale.NUMBER && namesEachRow(y, colour, facet));
    return bars ? "bar" : "points";
  }

  /** Whether no two rows of a group have the same category, so that each can have its bar. */
  private static boolean namesEachRow(
      ChartField field, @Nullable ChartField colour, @Nullable ChartField facet) {
    if (field.scale != Scale.CATEGORY) {
      return false;
    }
    int[] rows =
        IntStream.range(0, field.places.length)
            .filter(row -> !Double.isNaN(field.places[row]))
            .toArray();
    return rows.length
        == IntStream.of(rows)
            .mapToObj(
                row ->
                    List.of(
                        field.places[row],
                        colour == null ? 0.0 : colour.places[row],
                        facet == null ? 0.0 : facet.places[row]))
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
    text.append(
        kind.equals("histogram") ? kind : kind.equals("box") ? "box plot" : kind + " chart");
    boolean turned = kind.equals("box") && isLevel();
    ChartField of = y == null || turned ? x : y;
    ChartField by = y == null || turned ? y : x;
    if (!of.title.isEmpty()) {
      text.append(" of ").append(Canvas.shorten(of.title, 80));
    }
    if (by != null && !by.title.isEmpty()) {
      text.append(" by ").append(Canvas.shorten(by.title, 80));
    }
    if (!facets.labels.isEmpty()) {
      text.append(" in ").append(Repr.count(facets.count(), "panel"));
    }
    text.append(", ").append(Repr.count(size, "row"));
    return notes.isEmpty() ? text.toString() : text + " (" + String.join("; ", notes) + ")";
  }
}
