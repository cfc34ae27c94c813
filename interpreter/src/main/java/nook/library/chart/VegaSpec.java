package nook.library.chart;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nook.library.chart.MarkTable.Layer;
import nook.library.chart.MarkTable.Shape;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Writes a chart as a Vega-Lite 5 specification, with tooltips and zoom.
 *
 * <p>The bins, sums, quartiles, colours and the axes' ends are those of the SVG, so Vega-Lite only
 * places marks. Names are numbered places there too.
 */
final class VegaSpec {
  private final Canvas canvas;
  private final ChartData data;
  private final MarkTable table;

  private VegaSpec(Canvas canvas) {
    this.canvas = canvas;
    data = canvas.data;
    table = canvas.table;
  }

  static Scope of(Canvas canvas, String title) {
    return new VegaSpec(canvas).whole(title);
  }

  private Scope whole(String title) {
    Scope spec = object("$schema", "https://vega.github.io/schema/vega-lite/v5.json");
    spec.put("description", data.description(title));
    List<String> notes = new ArrayList<>(data.notes);
    if (!table.note.isEmpty()) {
      notes.add(table.note);
    }
    if (!title.isEmpty()) {
      String text = Canvas.shorten(title, Canvas.LONGEST_TITLE);
      spec.put("title", object("text", text, "subtitle", NookList.copyOf(notes)));
    } else if (!notes.isEmpty()) {
      // Vega-Lite drops a subtitle that has no title.
      spec.put(
          "title",
          object(
              "text",
              NookList.copyOf(notes),
              "fontSize",
              11L,
              "fontStyle",
              "italic",
              "fontWeight",
              "normal"));
    }
    Scope parse = new Scope();
    table.numbers.forEach(column -> parse.put(column, "number"));
    spec.put(
        "data",
        object("values", table.csv.toString(), "format", object("type", "csv", "parse", parse)));
    spec.put("transform", milliseconds());
    Scope panel = spec;
    if (!data.facets.labels.isEmpty()) {
      Scope header = object("title", null, "labelExpr", lookUp(data.facets.labels, "datum.value"));
      panel = new Scope();
      spec.put("facet", object("field", "panel", "type", "ordinal", "header", header));
      spec.put("columns", (long) data.facets.columns);
      spec.put("spec", panel);
    }
    panel.put("width", (long) data.facets.width);
    panel.put("height", (long) data.facets.height);
    panel.put("layer", NookList.copyOf(table.layers.stream().map(this::layer).toList()));
    spec.put("config", config());
    return spec;
  }

  /** Vega counts time in milliseconds. */
  private NookList milliseconds() {
    Set<String> times = new LinkedHashSet<>();
    for (Layer layer : table.layers) {
      times.addAll(canvas.across.timed ? layer.across() : List.of());
      times.addAll(canvas.up.timed ? layer.up() : List.of());
    }
    NookList steps = new NookList();
    for (String column : times) {
      String value = "datum." + column;
      steps.add(
          object(
              "calculate", "isValid(" + value + ") ? " + value + " * 1000 : null", "as", column));
    }
    return steps;
  }

  private Scope layer(Layer layer) {
    Scope mark = mark(layer.shape());
    mark.put("clip", true);
    Scope encoding = new Scope();
    position(encoding, "x", layer.across(), canvas.across);
    position(encoding, "y", layer.up(), canvas.up);
    encoding.put("color", colour());
    if (layer.shape() == Shape.BAR || layer.shape() == Shape.BOX) {
      // An outline keeps a bar in sight that is thinner than a pixel.
      encoding.put("stroke", colour());
    } else if (layer.shape() == Shape.CROWD) {
      Scope scale = object("type", "sqrt", "range", NookList.of(0.2, 1L));
      encoding.put(
          "opacity",
          object("field", "rows", "type", "quantitative", "scale", scale, "legend", null));
    }
    Scope drawn = object("mark", mark, "encoding", encoding);
    if (!layer.tips().isEmpty()) {
      // Beside a layer that zooms, only one with a tooltip in its encoding hears the pointer.
      drawn.put("transform", NookList.of(object("calculate", tooltip(layer), "as", "tooltip")));
      encoding.put("tooltip", object("field", "tooltip", "type", "nominal"));
    }
    if (layer.equals(table.layers.get(0))) {
      drawn.put("params", NookList.of(zoom()));
    }
    return drawn;
  }

  private Scope zoom() {
    NookList axes =
        table.zoomsAcross == table.zoomsUp
            ? NookList.of("x", "y")
            : NookList.of(table.zoomsUp ? "y" : "x");
    return object(
        "name", "zoom", "bind", "scales", "select", object("type", "interval", "encodings", axes));
  }

  private static Scope mark(Shape shape) {
    return switch (shape) {
      case DOT -> object("type", "circle", "size", 40L, "opacity", 0.75);
      case CROWD -> object("type", "circle", "size", 30L);
      case UNSEEN -> object("type", "circle", "size", 120L, "opacity", 0L);
      case LINE -> object("type", "line", "strokeWidth", 1.6, "strokeJoin", "round");
      case BAR -> object("type", "rect", "fillOpacity", 0.85, "strokeWidth", 0.7);
      case BOX -> object("type", "rect", "fillOpacity", 0.3, "strokeWidth", 1L);
      case RULE -> object("type", "rule");
      case MEDIAN -> object("type", "rule", "strokeWidth", 2.5);
    };
  }

  private void position(Scope encoding, String channel, List<String> columns, Axis axis) {
    double unit = axis.timed ? 1000 : 1;
    Scope scale =
        object(
            "type",
            axis.timed ? "utc" : axis.log ? "log" : "linear",
            "domain",
            NookList.of(axis.low * unit, axis.high * unit),
            "nice",
            false,
            "reverse",
            axis.named && channel.equals("y"));
    if (!axis.timed && !axis.log) {
      scale.put("zero", false);
    }
    String type = axis.timed ? "temporal" : "quantitative";
    Scope guide = guide(axis, channel.equals("x"));
    encoding.put(
        channel, object("field", columns.get(0), "type", type, "scale", scale, "axis", guide));
    if (columns.size() > 1) {
      encoding.put(channel + "2", object("field", columns.get(1)));
    }
  }

  private Scope guide(Axis axis, boolean across) {
    String title = Canvas.shorten(axis.title, Canvas.LONGEST_TITLE);
    Scope guide = object("title", title.isEmpty() ? null : title);
    guide.put("grid", across ? canvas.hasUprightRules() : !axis.named);
    if (axis.named) {
      List<Object> places = axis.ticks.stream().<Object>map(Axis.Tick::place).toList();
      double step = places.size() > 1 ? axis.ticks.get(1).place() : 1;
      guide.put("values", NookList.copyOf(places));
      guide.put(
          "labelExpr",
          lookUp(axis.ticks.stream().map(Axis.Tick::label).toList(), "datum.value / " + step));
      guide.put("labelAngle", across && canvas.isSlanted() ? -45L : 0L);
      guide.put("labelFlush", false);
      guide.put("labelOverlap", !across);
      return guide;
    }
    guide.put("tickCount", (long) data.facets.ticks);
    if (axis.timed) {
      guide.put(
          "labelExpr",
          "utcFormat(datum.value, datum.value % 864e5 == 0 ? '%Y-%m-%d' : datum.value % 6e4 == 0 ?"
              + " '%H:%M' : '%H:%M:%S')");
    } else {
      // Years and other small numbers have no commas.
      boolean small = Math.max(-axis.low, axis.high) < 10_000;
      guide.put("labelExpr", small ? "replace(datum.label, ',', '')" : "datum.label");
    }
    if (axis.whole && !axis.log) {
      guide.put("tickMinStep", 1L);
    }
    return guide;
  }

  private Scope colour() {
    Colours colours = data.colours;
    if (colours.labels.isEmpty()) {
      return object("value", colours.of(0));
    }
    Scope scale =
        object(
            "domain", NookList.range(0, 1, colours.count()),
            "range",
                NookList.copyOf(
                    IntStream.range(0, colours.count()).mapToObj(colours::of).toList()));
    Scope legend =
        object(
            "title",
            colours.title.isEmpty() ? null : Canvas.shorten(colours.title, Canvas.LONGEST_LABEL),
            "labelExpr",
            lookUp(colours.labels, "datum.value"));
    return object("field", "series", "type", "nominal", "scale", scale, "legend", legend);
  }

  /** An expression for an object, which the page shows as a table. */
  private String tooltip(Layer layer) {
    Map<String, String> lines = new LinkedHashMap<>();
    if (!data.facets.labels.isEmpty()) {
      lines.put(
          data.facets.title.isEmpty() ? "panel" : data.facets.title,
          lookUp(data.facets.values, "datum.panel"));
    }
    if (!data.colours.labels.isEmpty()) {
      lines.put(
          data.colours.title.isEmpty() ? "color" : data.colours.title,
          lookUp(data.colours.labels, "datum.series"));
    }
    layer.tips().forEach((column, label) -> lines.put(label, "datum." + column));
    StringJoiner members = new StringJoiner(", ", "{", "}");
    // An unseen space keeps a column named `image` or `title` from becoming a picture or heading.
    lines.forEach((label, value) -> members.add(literal(label, "\\u200b") + ": " + value));
    return members.toString();
  }

  private static String lookUp(List<String> labels, String index) {
    return labels.stream()
            .map(label -> literal(label, ""))
            .collect(Collectors.joining(", ", "[", "]"))
        + "["
        + index
        + "]";
  }

  /** Vega-Lite edits expressions as text, so all signs in a string are escaped, even a dot. */
  private static String literal(String text, String suffix) {
    StringBuilder out = new StringBuilder("'");
    for (char unit : Canvas.shorten(text, Canvas.LONGEST_TITLE).toCharArray()) {
      boolean plain = unit == ' ' || Character.isLetterOrDigit(unit);
      out.append(plain ? String.valueOf(unit) : "\\u" + HexFormat.of().toHexDigits(unit));
    }
    return out + suffix + "'";
  }

  /** As in the SVG, there is no background, and the ink suits both themes. */
  private static Scope config() {
    String ink = Canvas.INK;
    Scope axis = lettering();
    for (String part : List.of("grid", "domain", "tick")) {
      axis.put(part + "Color", ink);
      axis.put(part + "Opacity", part.equals("grid") ? 0.2 : 0.6);
    }
    axis.put("labelSeparation", 6L);
    Scope header = lettering();
    header.put("labelFontWeight", "bold");
    Scope legend = lettering();
    legend.put("symbolOpacity", 1L);
    return object(
        "background",
        "transparent",
        "font",
        "system-ui, sans-serif",
        "aria",
        false,
        "view",
        object("stroke", null),
        "title",
        object(
            "anchor",
            "start",
            "color",
            ink,
            "fontSize",
            15L,
            "subtitleColor",
            ink,
            "subtitleFontStyle",
            "italic"),
        "axis",
        axis,
        "header",
        header,
        "legend",
        legend);
  }

  private static Scope lettering() {
    return object(
        "labelColor",
        Canvas.INK,
        "labelFontSize",
        12L,
        "titleColor",
        Canvas.INK,
        "titleFontSize",
        12L);
  }

  /** A scope of names and values in turn. */
  private static Scope object(@Nullable Object... members) {
    Scope scope = new Scope();
    for (int i = 0; i < members.length; i += 2) {
      scope.put(String.valueOf(members[i]), members[i + 1]);
    }
    return scope;
  }
}
