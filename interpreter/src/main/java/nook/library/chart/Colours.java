package nook.library.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.library.chart.ChartField.Scale;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Sorts a chart's rows into series, each with a colour that shows on white and on black. */
final class Colours {
  private static final List<String> DISTINCT =
      List.of(
          ("#3b82d6 #e8822a #2fa572 #d6527c #9268d6 #c2a31a #2bb0c4 #a8734d #8a939c #e04b3a"
                  + " #86b4ea #f2b27a #84c95a #e896b8 #5d63c9 #7d8a25 #1d8484 #c050c4 #5f7d99"
                  + " #b04a4a")
              .split(" ", -1));
  private static final List<String> RISING =
      List.of("#6f58c9 #4d74d6 #2f93c8 #25a9a4 #46b872 #8cc043 #cfbb2b #f0a028".split(" ", -1));
  private static final int MOST_UNBINNED = 10;

  final String title;

  /** The series' names, for the legend; none if the chart has one plain series. */
  final List<String> labels = new ArrayList<>();

  /** Each row's series. */
  final int[] series;

  private boolean rising;

  /** With {@code mayBin}, many different numbers or dates are sorted into ranges. */
  Colours(@Nullable ChartField field, int rows, boolean mayBin) {
    title = field == null ? "" : field.title;
    series = new int[rows];
    if (field == null) {
      return;
    }
    double[] distinct = field.distinct();
    if (mayBin && field.scale != Scale.CATEGORY && distinct.length > MOST_UNBINNED) {
      bin(field);
      return;
    }
    if (distinct.length > DISTINCT.size()) {
      throw NookError.value(
              "`color` has "
                  + Repr.count(distinct.length, "different value")
                  + ", but only 20 can be told apart")
          .hint("Keep fewer with `filter`, or colour by a column with fewer values.");
    }
    Arrays.setAll(series, row -> Arrays.binarySearch(distinct, field.places[row] + 0.0));
    for (double place : distinct) {
      labels.add(field.text(place));
    }
  }

  private void bin(ChartField field) {
    rising = true;
    Axis axis = Axis.of(field, true, RISING.size() - 2);
    double[] edges =
        axis.ticks.stream()
            .mapToDouble(Axis.Tick::place)
            .filter(edge -> edge > field.min() && edge < field.max())
            .limit(RISING.size() - 1L)
            .toArray();
    Arrays.setAll(series, row -> Math.abs(Arrays.binarySearch(edges, field.places[row] + 0.0) + 1));
    labels.add(edges.length == 0 ? "all" : "below " + field.text(edges[0]));
    for (double edge : edges) {
      labels.add("from " + field.text(edge));
    }
  }

  int count() {
    return Math.max(1, labels.size());
  }

  String of(int index) {
    return rising
        ? RISING.get(index * (RISING.size() - 1) / Math.max(1, count() - 1))
        : DISTINCT.get(index);
  }
}
