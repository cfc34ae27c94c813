package nook.kernel.lab;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import nook.kernel.render.Renderer;
import nook.kernel.wire.BadMessage;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Fields;
import nook.runtime.text.Repr;
import nook.runtime.text.Strings;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Reads a request for rows, and writes the rows as text. */
final class RowPages {
  private static final int MOST_ROWS = 200;
  private static final int WIDTH = 60;
  private static final int NESTED_WIDTH = 40;

  private RowPages() {}

  static JsonObject page(RowSource source, Fields request) {
    RowSource.Selection selection = selection(source, request);
    int count = Math.max(1, Math.min(request.number("count"), MOST_ROWS));
    long start = place(request, "start");
    RowSource.RowWindow window = source.window(selection, start, count);
    if (window.rows().isEmpty() && start > 0) {
      // The value has shrunk under the page.
      start = Math.max(0, window.total() - count);
      window = source.window(selection, start, count);
    }
    JsonArray columns = new JsonArray();
    source.columns().forEach(columns::add);
    boolean[] bare = bareColumns(window.rows(), columns.size());
    JsonArray rows = new JsonArray();
    for (RowSource.ShownRow row : window.rows()) {
      JsonArray cells = new JsonArray();
      for (int column = 0; column < bare.length; column++) {
        cells.add(cell(row.cells()[column], bare[column]));
      }
      String label = row.label();
      JsonObject line =
          Contents.of("label", label.length() > WIDTH ? Repr.brief(label, WIDTH) : label);
      line.add("cells", cells);
      if (row.inherited()) {
        line.addProperty("inherited", true);
      }
      if (row.whole() != null) {
        line.addProperty("opens", true);
      }
      rows.add(line);
    }
    JsonObject page = new JsonObject();
    page.add("columns", columns);
    page.add("rows", rows);
    page.addProperty("start", start);
    page.addProperty("total", window.total());
    return page;
  }

  /** The value in one cell, or with no column the row's own scope. */
  static Object inner(RowSource source, Fields request) {
    long place = place(request, "row");
    int column = request.number("column", -1);
    for (RowSource.ShownRow row : source.window(selection(source, request), place, 1).rows()) {
      Object value = column >= 0 && column < row.cells().length ? row.cells()[column] : row.whole();
      if (value != null && value != Marker.ABSENT && !(value instanceof ValueGrid.Passage)) {
        return value;
      }
    }
    throw new BadMessage("There is nothing to open there now.");
  }

  /** A row's place, which in a range can be past any int. */
  private static long place(Fields request, String name) {
    return Math.max(
        0, request.value(name) instanceof Number n ? n.longValue() : request.number(name));
  }

  private static RowSource.Selection selection(RowSource source, Fields request) {
    int sort = request.has("sort") ? source.columns().indexOf(request.text("sort")) : -1;
    return new RowSource.Selection(
        sort, request.flag("descending", false), request.text("search", ""));
  }

  /** Where strings do without their quotes, by the rule of the saved table. */
  private static boolean[] bareColumns(List<RowSource.ShownRow> rows, int count) {
    boolean[] bare = new boolean[count];
    for (int column = 0; column < count; column++) {
      bare[column] = count > 1;
      for (int i = 0; i < rows.size() && bare[column]; i++) {
        Object value = rows.get(i).cells()[column];
        bare[column] =
            value instanceof String text
                ? text.length() > WIDTH || Renderer.readsAsWords(text)
                : value == null || value == Marker.ABSENT;
      }
    }
    return bare;
  }

  private static JsonElement cell(@Nullable Object value, boolean bare) {
    if (value == Marker.ABSENT) {
      return JsonNull.INSTANCE;
    } else if (value instanceof ValueGrid.Passage passage) {
      return cell(passage.text(), "passage", null);
    } else if (value instanceof String text && text.length() > WIDTH) {
      return cell(Repr.brief(text, WIDTH), "string", Repr.count(Strings.length(text), "character"));
    } else if (value instanceof String text) {
      return cell(bare ? text : Repr.of(text), "string", null);
    }
    String opens = RowSource.extent(value);
    String text = Repr.brief(value, opens == null ? WIDTH : NESTED_WIDTH);
    if (opens == null && value instanceof Block block && block.source() != null) {
      opens = "source";
    } else if (opens == null && text.contains(Repr.ELLIPSIS)) {
      opens = "in full";
    }
    return cell(text, Values.type(value), opens);
  }

  private static JsonObject cell(String text, String type, @Nullable String opens) {
    JsonObject cell = Contents.of("text", text);
    cell.addProperty("type", type);
    if (opens != null) {
      cell.addProperty("opens", opens);
    }
    return cell;
  }
}
