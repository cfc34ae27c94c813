package nook.kernel.render;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Markup;
import nook.runtime.text.Repr;
import nook.runtime.value.Value;

/** One output while it is written: its frame, and the way from the top value to the current one. */
final class Page {
  private static final int ROOM = 350_000;
  private static final int OVERRUN = 50_000;
  private static final int DEEPEST = 20;
  private static final int SMALLEST_TABLE = 700;

  final Html html = new Html();
  final ValueCell cells = new ValueCell(this);
  final Renderer.Origins origins;
  private final List<Object> path = new ArrayList<>();

  Page(Renderer.Origins origins) {
    this.origins = origins;
  }

  String write(Object container, boolean captioned) {
    return write(container, captioned ? caption(container) : "");
  }

  String write(Object container, String caption) {
    html.open("div", Style.FRAME, " class=\"nook-value " + Markup.NO_MATHS + "\"");
    table(container, ROOM);
    if (!caption.isEmpty()) {
      String line = isEmpty(container) ? "" : Style.SECTION;
      html.open("div", Style.CAPTION + line).element("span", Style.NOTE, caption);
      html.close("div");
    }
    return html.close("div").toString();
  }

  private String caption(Object container) {
    String kind = container instanceof Root ? "root scope" : "scope";
    if (container instanceof NookList list) {
      kind = list.isRange() ? "range" : "list";
    } else if (container instanceof Value other) {
      kind = other.noun();
    }
    return isEmpty(container) ? "empty " + kind : kind + " of " + extent(container);
  }

  static boolean hasTable(Object value) {
    return Repr.isContainer(value) || value instanceof Value.Tabular;
  }

  private static boolean isEmpty(Object container) {
    return Repr.nests(container) && Repr.size(container) == 0;
  }

  /** Such as {@code 3 names} or {@code 344 rows}. */
  static String extent(Object container) {
    if (container instanceof NookList list) {
      return Repr.count(list.size(), RowTable.suits(list) ? "row" : "item");
    } else if (container instanceof Value.Tabular other) {
      return other.extent();
    }
    return Repr.count(Repr.size(container), "name");
  }

  /** Writes the table of a list or a scope, which stops once the page weighs {@code limit}. */
  void table(Object container, int limit) {
    enter(container);
    if (container instanceof Value.Tabular other) {
      table(other.table(), limit);
    } else if (container instanceof Scope scope) {
      new ScopeTable(this, scope).write(limit);
    } else if (RowTable.suits((NookList) container)) {
      new RowTable(this, (NookList) container, limit).write();
    } else if (Repr.size(container) > 0) {
      new ListTable(this, (NookList) container, limit).write();
    }
    leave();
  }

  void enter(Object container) {
    path.add(container);
  }

  void leave() {
    path.remove(path.size() - 1);
  }

  /** Whether what is being written stands inside this value. */
  boolean isInside(Object container) {
    for (Object around : path) {
      if (around == container) {
        return true;
      }
    }
    return false;
  }

  String preview(Object container, int width) {
    return Repr.brief(container, width, path);
  }

  boolean hasRoomForTable(int limit) {
    return path.size() < DEEPEST && limit - html.weight() >= SMALLEST_TABLE;
  }

  /** Whether so many tables have run over their limits that even a closed value is too much. */
  boolean isOverrun() {
    return html.weight() > ROOM + OVERRUN;
  }

  /** Writes a row that says what is left out, if anything is. */
  void gap(long count, String noun, int columns) {
    if (count > 0) {
      html.open("tr", Style.ROW).open("td", Style.LEFT, " colspan=\"" + columns + "\"");
      html.element("span", Style.NOTE, leftOut(count, noun)).close("td").close("tr");
    }
  }

  static String leftOut(long count, String noun) {
    return Repr.ELLIPSIS + " " + Repr.count(count, "more " + noun) + " not shown";
  }
}
