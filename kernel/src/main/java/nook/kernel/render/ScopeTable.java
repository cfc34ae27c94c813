package nook.kernel.render;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.runtime.scope.Peek;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** A scope's own public names with their values, and below them what it inherits. */
final class ScopeTable {
  private static final int MOST_NAMES = 200;
  private static final int MOST_ROOT_NAMES = 1000;
  private static final int FIRST_OF_MANY = 30;
  private static final int MOST_ANCESTORS = 100;

  private final Page page;
  private final Scope scope;

  ScopeTable(Page page, Scope scope) {
    this.page = page;
    this.scope = scope;
  }

  void write(int limit) {
    int most = scope.size() <= MOST_NAMES ? MOST_NAMES : FIRST_OF_MANY;
    Map<String, @Nullable Object> own = new LinkedHashMap<>();
    for (String name : Peek.names(scope, scope instanceof Root ? MOST_ROOT_NAMES : most)) {
      own.put(name, Peek.value(scope, name));
    }
    if (!own.isEmpty()) {
      int kept = firstAncestor() == null ? 0 : (limit - page.html.weight()) / 4;
      rows(own, scope.size(), limit - kept);
    }
    writeInherited(limit, own.isEmpty() ? "" : Style.SECTION);
  }

  private void rows(Map<String, @Nullable Object> entries, long count, int limit) {
    Html html = page.html;
    List<@Nullable Object> values = new ArrayList<>(entries.values());
    SpaceBudget room = new SpaceBudget(html, limit, values);
    ColumnLayout layout = new ColumnLayout(values, true);
    html.open("table", Style.TABLE).open("tbody");
    int written = 0;
    for (Map.Entry<String, @Nullable Object> entry : entries.entrySet()) {
      if (written > 0 && room.isFull()) {
        break;
      }
      html.open("tr", written++ == 0 ? Style.FIRST_ROW : Style.ROW);
      html.element("th", Style.NAME, ValueCell.name(entry.getKey()));
      page.cells.write(entry.getValue(), layout, room);
      if (scope instanceof Root root) {
        origin(page.origins.of(root, entry.getKey()));
      }
      html.close("tr");
    }
    page.gap(count - written, "name", scope instanceof Root ? 3 : 2);
    html.close("tbody").close("table");
  }

  private void origin(Renderer.@Nullable Origin origin) {
    Html html = page.html.open("td", Style.ASIDE);
    if (origin != null) {
      if (origin.stale()) {
        html.open("span", Style.STALE, " title=\"What this was computed from has changed since\"");
        html.text("stale").close("span");
      }
      html.element("span", Style.NOTE, origin.cell());
    }
    html.close("td");
  }

  /** A literal's surroundings are not repeated inside their own table. */
  private @Nullable Scope firstAncestor() {
    Scope parent = scope.parent;
    boolean onShow = parent != null && !scope.shape.isHeir() && page.isInside(parent);
    return onShow || parent instanceof Root ? null : parent;
  }

  /** Writes a closed section with what the scope inherits from scopes other than a root. */
  void writeInherited(int limit, String style) {
    Map<String, @Nullable Object> inherited = new LinkedHashMap<>();
    boolean whole = collectInherited(inherited);
    if (inherited.isEmpty() && whole) {
      return;
    }
    Html html = page.html;
    String label = Repr.count(inherited.size(), "inherited name") + (whole ? "" : " and more");
    if (!page.hasRoomForTable(limit)) {
      html.open("div", style + Style.CAPTION).element("span", Style.NOTE, label + ", not shown");
      html.close("div");
      return;
    }
    html.open("details", style).open("summary", Style.SUMMARY + Style.CAPTION + Style.NOTE);
    html.text(label).close("summary").open("div", Style.SECTION);
    rows(inherited, inherited.size(), limit);
    html.close("div").close("details");
  }

  /** Gathers the first inherited names, and tells whether they are all. */
  private boolean collectInherited(Map<String, @Nullable Object> inherited) {
    Scope ancestor = firstAncestor();
    for (int steps = 0; ancestor != null && !(ancestor instanceof Root); steps++) {
      for (String name : Peek.names(ancestor, MOST_NAMES)) {
        if (!scope.has(name) && !inherited.containsKey(name)) {
          inherited.put(name, ancestor.get(name));
        }
      }
      if (ancestor.size() > MOST_NAMES || inherited.size() > MOST_NAMES || steps > MOST_ANCESTORS) {
        return false;
      }
      ancestor = ancestor.parent;
    }
    return true;
  }
}
