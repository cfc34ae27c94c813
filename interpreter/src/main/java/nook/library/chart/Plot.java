package nook.library.chart;

import java.util.List;
import nook.library.chart.ChartData.AxisOptions;
import nook.library.define.Builtin;
import nook.library.define.LazyTable;
import nook.library.display.OutputFunctions;
import nook.library.display.Pictures;
import nook.library.json.JsonWriting;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** {@code plot}: checks the arguments, and decides what the user left open. */
public final class Plot extends Builtin {
  /** The private name under which a chart keeps its Vega-Lite form, as JSON. */
  static final String SPEC = "_spec";

  private static final List<String> KINDS = List.of("points", "line", "bar", "histogram", "box");
  private static final int MOST_ROWS = 10_000_000;
  private static final int MOST_BINS = 200;
  private static final int X = 1;
  private static final int Y = 2;
  private static final int KIND = 3;
  private static final int COLOR = 4;
  private static final int TITLE = 5;
  private static final int BINS = 6;
  private static final int FACET = 7;
  private static final int X_TITLE = 8;
  private static final int Y_TITLE = 9;
  private static final int X_LOG = 10;
  private static final int Y_LOG = 11;

  public Plot() {
    super(
        "plot(rows, x = null, y = null, kind = null, color = null, title = null, bins = null,"
            + " facet = null, xTitle = null, yTitle = null, xLog = false, yLog = false)",
        "Gives a chart of a table's columns, or of a plain list. `kind` is \"points\", \"line\","
            + " \"bar\", \"histogram\" or \"box\", and is chosen to suit the data if it is left"
            + " out. `facet` makes a panel for each value of a column.",
        "rows = [{ day = 1, rain = 4 }, { day = 2, rain = null }, { day = 3, rain = 9 }]\n"
            + "plot(rows, x = \"day\", y = \"rain\", kind = \"bar\").skipped",
        "1");
  }

  @Override
  protected Object invoke(@Nullable Object[] values) {
    NookList rows =
        values[0] instanceof LazyTable query
            ? query.take(MOST_ROWS + 1L).collect()
            : list(0, values[0]);
    if (rows.size() > MOST_ROWS) {
      throw NookError.value("`plot` takes at most 10,000,000 rows")
          .hint("Group the rows first, or `take` some of them.");
    }
    String kind = kind(values[KIND]);
    String title = values[TITLE] == null ? "" : string(TITLE, values[TITLE]);
    int bins = bins(values[BINS]);
    AxisOptions across = axis(values, X_TITLE, X_LOG);
    AxisOptions up = axis(values, Y_TITLE, Y_LOG);
    ChartField x = field(rows, X, values[X]);
    ChartField y = field(rows, Y, values[Y]);
    if (x == null && y == null) {
      y = plain(rows);
    }
    ChartField colour = field(rows, COLOR, values[COLOR]);
    ChartField facet = field(rows, FACET, values[FACET]);
    ChartData data =
        new ChartData(
            x, y, colour, facet, kind == null && bins > 0 ? "histogram" : kind, across, up);
    if (bins > 0 && !data.kind.equals("histogram")) {
      throw NookError.value("`bins` is for a histogram, but this chart's kind is " + data.kind)
          .hint("Leave `bins` out, or write `kind = \"histogram\"`.");
    }
    Canvas canvas = data.kind.equals("histogram") ? Bars.histogram(data, bins) : draw(data);
    String svg = canvas.finish(title);
    Scope names = OutputFunctions.names("plot", "text", svg);
    names.put("skipped", (long) data.skipped);
    names.assign(SPEC, new JsonWriting(machine()).value(VegaSpec.of(canvas, title), 0));
    return Pictures.drawing(names, svg, data.description(title), 0);
  }

  private static Canvas draw(ChartData data) {
    return switch (data.kind) {
      case "bar" -> Bars.bars(data);
      case "box" -> Boxes.draw(data);
      case "line" -> Marks.lines(data);
      default -> Marks.points(data);
    };
  }

  private @Nullable String kind(@Nullable Object value) {
    String kind = value == null ? null : string(KIND, value);
    if (kind == null || KINDS.contains(kind)) {
      return kind;
    }
    NookError error =
        invalid(KIND, kind, "\"points\", \"line\", \"bar\", \"histogram\" or \"box\"");
    String nearest =
        kind.equals("scatter")
            ? "points"
            : kind.equals("boxplot") ? "box" : Spelling.nearest(kind, KINDS);
    throw nearest == null ? error : error.hint("Did you mean " + Repr.of(nearest) + "?");
  }

  private AxisOptions axis(@Nullable Object[] values, int title, int log) {
    return new AxisOptions(
        values[title] == null ? null : string(title, values[title]), bool(log, values[log]));
  }

  private int bins(@Nullable Object value) {
    long bins = value == null ? 0 : integer(BINS, value);
    if (value != null && (bins < 1 || bins > MOST_BINS)) {
      throw invalid(BINS, value, "a number from 1 to " + MOST_BINS);
    }
    return (int) bins;
  }

  private @Nullable ChartField field(NookList rows, int at, @Nullable Object column) {
    if (column == null) {
      return null;
    }
    Block read = perRow(at, column);
    @Nullable Object[] values = rows.toArray();
    for (int i = 0; i < values.length; i++) {
      machine().poll();
      values[i] = values[i] == null ? null : read.apply(values[i]);
    }
    String role = at == X ? "x" : at == Y ? "y" : at == COLOR ? "color" : "facet";
    return new ChartField(column instanceof String name ? name : "", "`" + role + "`", values);
  }

  private static ChartField plain(NookList items) {
    if (items.size() > 0 && items.get(0) instanceof Scope row) {
      throw NookError.type("`plot` needs to know which columns to draw")
          .hint(
              "Name them, as in `plot(rows, x = \"a\", y = \"b\")`. These rows have "
                  + Repr.brief(row.nameList(), 200)
                  + ".");
    }
    return new ChartField("", "the list", items.toArray());
  }
}
