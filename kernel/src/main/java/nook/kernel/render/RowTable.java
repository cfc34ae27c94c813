package nook.kernel.render;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Peek;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** A list of scopes, with a column for each name. */
final class RowTable implements ShownItems.RowWriter {
  private static final int MOST_COLUMNS = 40;
  private static final int MOST_COUNTED = 1000;

  private final Page page;
  private final ShownItems window;
  private final List<Scope> rows = new ArrayList<>();
  private final List<String> names;
  private final List<ColumnLayout> layouts = new ArrayList<>();
  private final SpaceBudget room;
  private final int hiddenColumns;
  private final boolean hasHeirs;

  RowTable(Page page, NookList list, int limit) {
    this.page = page;
    window = ShownItems.ofRows(list);
    Set<String> all = new LinkedHashSet<>();
    int widest = 0;
    boolean heirs = false;
    for (Object item : window.items) {
      if (item instanceof Scope row) {
        rows.add(row);
        all.addAll(Peek.names(row, MOST_COUNTED));
        widest = Math.max(widest, row.size());
        heirs |= row.shape.isHeir();
      }
    }
    hasHeirs = heirs;
    names = new ArrayList<>(all).subList(0, Math.min(all.size(), MOST_COLUMNS));
    hiddenColumns = Math.max(all.size(), widest) - names.size();
    List<@Nullable Object> values = new ArrayList<>();
    for (String name : names) {
      int start = values.size();
      for (Scope row : rows) {
        values.add(Peek.value(row, name));
      }
      layouts.add(new ColumnLayout(values.subList(start, values.size()), false));
    }
    if (hasHeirs) {
      values.addAll(rows);
    }
    room = new SpaceBudget(page.html, limit, values);
  }

  /** Whether all the items that would be shown are scopes, and some have names. */
  static boolean suits(NookList list) {
    boolean named = false;
    for (Object item : ShownItems.ofRows(list).items) {
      if (!(item instanceof Scope scope)) {
        return false;
      }
      named |= scope.size() > 0;
    }
    return named;
  }

  private int columns() {
    return 1 + names.size() + (hasHeirs ? 1 : 0);
  }

  void write() {
    Html html = page.html;
    html.open("table", Style.TABLE).open("thead", Style.HEAD).open("tr", Style.SHADED_ROW);
    html.element("th", Style.INDEX, "");
    for (int i = 0; i < names.size(); i++) {
      html.element("th", layouts.get(i).alignment() + Style.HEADING, ValueCell.name(names.get(i)));
    }
    if (hasHeirs) {
      html.element("th", "", "");
    }
    html.close("tr").close("thead").open("tbody");
    window.write(page, room, 1, columns(), "row", this);
    page.gap(hiddenColumns, "column", columns());
    html.close("tbody").close("table");
  }

  @Override
  public void row(int place) {
    Html html = page.html;
    Scope row = rows.get(place);
    html.open("tr", place == 0 ? Style.FIRST_ROW : Style.ROW);
    html.element("th", Style.INDEX, Repr.of(window.index(place)));
    if (page.isInside(row)) {
      html.open("td", Style.LEFT, " colspan=\"" + (columns() - 1) + "\"");
      page.cells.cycle(row);
      html.close("td");
    } else {
      page.enter(row);
      cells(row);
      page.leave();
    }
    html.close("tr");
  }

  private void cells(Scope row) {
    for (int i = 0; i < names.size(); i++) {
      page.cells.write(Peek.value(row, names.get(i)), layouts.get(i), room);
    }
    if (hasHeirs) {
      page.html.open("td", "padding:0;text-align:left;vertical-align:top;");
      new ScopeTable(page, row).writeInherited(room.take(row), "");
      page.html.close("td");
    }
  }
}
