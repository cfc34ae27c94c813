package nook.library.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A chart's marks as data, for Vega-Lite: a row for each, and the layers that draw the rows.
 *
 * <p>The rows are CSV, since a notebook's file gives each member of a JSON object a line.
 */
final class MarkTable {
  /** About how many rows a table has at most. Past that, a row stands for its neighbours. */
  static final int MOST = 5000;

  private static final int LONGEST_TEXT = 60;

  enum Shape {
    DOT,
    /** A dot that is darker where the column {@code rows} is greater. */
    CROWD,
    /** A place that only has a tooltip. */
    UNSEEN,
    LINE,
    BAR,
    BOX,
    RULE,
    MEDIAN
  }

  /** A shape for each row that has a place: one column on each axis, or two for a stretch. */
  record Layer(Shape shape, List<String> across, List<String> up, Map<String, String> tips) {
    /** Shows a column in the tooltip, unless it has no label. */
    Layer tip(String label, String column) {
      if (!label.isEmpty()) {
        tips.put(column, label);
      }
      return this;
    }
  }

  final List<Layer> layers = new ArrayList<>();
  final StringBuilder csv = new StringBuilder();

  /** The columns that hold numbers. */
  final Set<String> numbers = new LinkedHashSet<>();

  /** What a reader of this form should know, beyond the chart's own notes. */
  String note = "";

  boolean zoomsAcross;
  boolean zoomsUp;

  private final ChartData data;
  private List<String> columns = List.of();

  MarkTable(ChartData data) {
    this.data = data;
  }

  /** Names the columns, with spaces between. Each row's panel and series come before them. */
  void columns(String names) {
    columns = words("panel series " + names);
    csv.append(String.join(",", columns));
  }

  /** Adds a layer. In a level chart, what it stands {@code at} is on the upright axis. */
  Layer layer(Shape shape, boolean level, String at, String along) {
    Layer layer =
        new Layer(
            shape, words(level ? along : at), words(level ? at : along), new LinkedHashMap<>());
    layers.add(layer);
    return layer;
  }

  void add(int group, @Nullable Object... cells) {
    csv.append('\n').append(data.panel(group)).append(',').append(data.series(group));
    numbers.addAll(columns.subList(0, 2));
    for (int i = 0; i < cells.length; i++) {
      csv.append(',');
      if (cells[i] instanceof Number number) {
        numbers.add(columns.get(i + 2));
        csv.append(NumberAxis.text(NumberAxis.finite(number.doubleValue())));
      } else if (cells[i] instanceof String text) {
        csv.append('"')
            .append(Canvas.shorten(text, LONGEST_TEXT).replace("\"", "\"\""))
            .append('"');
      }
    }
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
