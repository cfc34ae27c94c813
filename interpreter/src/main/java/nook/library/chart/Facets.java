package nook.library.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.library.chart.ChartField.Scale;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Sorts a chart's rows into panels, which share their axes, and gives the panels' size. */
final class Facets {
  private static final int MOST = 20;

  /** A panel's width and height in pixels, by the number of columns. */
  private static final int[][] SIZES = {{540, 300}, {320, 220}, {220, 180}, {170, 130}};

  final String title;

  /** The panels' headings; none if the chart has one plain panel. */
  final List<String> labels = new ArrayList<>();

  /** What each panel's rows have in the column. */
  final List<String> values = new ArrayList<>();

  /** Each row's panel. */
  final int[] panels;

  final int columns;
  final int width;
  final int height;

  /** About how many labels an axis has room for. */
  final int ticks;

  Facets(@Nullable ChartField field, int rows) {
    title = field == null ? "" : field.title;
    panels = new int[rows];
    if (field != null) {
      double[] distinct = field.distinct();
      if (distinct.length > MOST) {
        throw NookError.value(
                "`facet` has "
                    + Repr.count(distinct.length, "different value")
                    + ", but a chart has at most 20 panels")
            .hint("Keep fewer with `filter`, or split by a column with fewer values.");
      }
      Arrays.setAll(panels, row -> Arrays.binarySearch(distinct, field.places[row] + 0.0));
      // A number by itself would not say what it is a number of.
      String prefix = field.scale == Scale.NUMBER && !title.isEmpty() ? title + " = " : "";
      for (double place : distinct) {
        values.add(field.text(place));
        labels.add(prefix + field.text(place));
      }
    }
    columns = count() == 3 ? 3 : Math.min(SIZES.length, (int) Math.ceil(Math.sqrt(count())));
    width = SIZES[columns - 1][0];
    height = SIZES[columns - 1][1];
    ticks = columns == 1 ? 7 : 5;
  }

  int count() {
    return Math.max(1, labels.size());
  }
}
