package nook.notebook;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import nook.runtime.text.Repr;

/** Names and lists in a sentence. */
public final class Prose {
  private Prose() {}

  public static String quoted(String name) {
    return name.contains("\n") ? Repr.of(name) : "`" + name + "`";
  }

  /** {@code a, b and c}, or past so many, {@code a, b and 5 more}. */
  public static String listed(Collection<String> all, int most) {
    List<String> items = new ArrayList<>(all);
    if (items.size() > most) {
      items.subList(most - 1, items.size()).clear();
      items.add((all.size() - items.size()) + " more");
    }
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
