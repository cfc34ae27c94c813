package nook.kernel.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nook.runtime.text.Markup;
import org.jspecify.annotations.Nullable;

/** A page's headings: their anchors, and the table of contents. */
final class Headings {
  private static final int LEVELS_LISTED = 3;

  private record Entry(int level, String id, String text) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();

  /**
   * Notes a heading, and gives the anchors for it: GitHub's, and Jupyter's if that differs.
   *
   * @param asked the anchor that the author wrote, if any
   */
  List<String> add(int level, String text, @Nullable String asked) {
    String slug =
        text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{M}\\p{N}_ -]", "").replace(' ', '-');
    // Cells have the anchors of that form.
    String stem = asked != null ? asked : slug.matches("|cell-\\d+") ? "section-" + slug : slug;
    String id = stem;
    while (uses.putIfAbsent(id, 0) != null) {
      id = stem + "-" + uses.merge(stem, 1, Integer::sum);
    }
    entries.add(new Entry(level, id, text));
    String jupyters = text.replace(' ', '-');
    return jupyters.matches("|cell-\\d+") || uses.putIfAbsent(jupyters, 0) != null
        ? List.of(id)
        : List.of(id, jupyters);
  }

  /**
   * The text of the heading that opens the page, which the contents then leave out. One that the
   * author wrote as HTML was never noted, and gives none.
   */
  String takeTitle(String html) {
    boolean noted =
        !entries.isEmpty()
            && html.startsWith("<h1 id=\"" + Markup.escape(entries.get(0).id()) + "\"");
    return noted ? entries.remove(0).text() : "";
  }

  String contents() {
    if (entries.size() < 2) {
      return "";
    }
    int top = entries.stream().mapToInt(Entry::level).min().orElse(1);
    StringBuilder out = new StringBuilder("<nav><details open><summary>Contents</summary>\n<ul>\n");
    for (Entry entry : entries) {
      if (entry.level() - top < LEVELS_LISTED) {
        out.append("<li class=\"depth-" + (entry.level() - top) + "\"><a href=\"#")
            .append(Markup.escape(entry.id()))
            .append("\">")
            .append(Markup.escape(entry.text()))
            .append("</a></li>\n");
      }
    }
    return out.append("</ul>\n</details></nav>\n").toString();
  }
}
