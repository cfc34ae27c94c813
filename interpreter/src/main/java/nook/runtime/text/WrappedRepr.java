package nook.runtime.text;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Peek;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value over several lines where it does not fit on one. Unless something is left out, the
 * text differs from {@code repr} only in its white space.
 */
final class WrappedRepr {
  private static final int MOST_CHARACTERS = 40_000;
  private static final int MOST_ITEMS = 1000;
  private static final int MOST_CONTAINERS = 100;
  private static final int LONGEST_INSIDE = 2000;
  private static final int DEEPEST = 30;

  private final StringBuilder out = new StringBuilder();
  private final List<Object> path = new ArrayList<>();
  private final int width;
  private int lineStart;
  private long slow;

  WrappedRepr(int width) {
    this.width = width;
  }

  String write(@Nullable Object value) {
    value(value, false);
    return out.toString();
  }

  private void value(@Nullable Object value, boolean inList) {
    if (value == null || !Repr.nests(value)) {
      out.append(simple(value));
      return;
    }
    BriefRepr oneLine = new BriefRepr(width, path);
    String text = oneLine.write(value);
    boolean fits = oneLine.isWhole() && text.length() <= room();
    if (fits || Repr.size(value) == 0 || path.contains(value)) {
      out.append(text);
      return;
    }
    out.append(Repr.opening(value).strip());
    path.add(value);
    entries(value, inList || !(value instanceof Scope));
    path.remove(path.size() - 1);
    newLine();
    out.append(Repr.closing(value).strip());
  }

  /** Writes what is between the brackets. With {@code fill}, simple values share lines. */
  private void entries(Object container, boolean fill) {
    long size = Repr.size(container);
    List<String> names = container instanceof Scope s ? Peek.names(s, MOST_ITEMS) : List.of();
    NookList items = Repr.items(container, MOST_ITEMS);
    int containers = 0;
    boolean sharesLine = false;
    for (int i = 0; i < size; i++) {
      out.append(i == 0 ? "" : ",");
      if (i == MOST_ITEMS || containers == MOST_CONTAINERS || isFull()) {
        newLine();
        String noun = container instanceof Scope ? "name" : "item";
        out.append(missing(size - i, i == 0 ? noun : "more " + noun));
        return;
      }
      String name = container instanceof Scope ? names.get(i) : null;
      String label = name == null ? "" : cut(name, Repr.name(Repr.start(name, longest()))) + " = ";
      Object item = name == null ? items.get(i) : Peek.value((Scope) container, name);
      if (Repr.nests(item)) {
        newLine();
        out.append(label);
        value(item, name == null);
        containers++;
        sharesLine = false;
      } else {
        word(label + simple(item), sharesLine);
        sharesLine = fill;
      }
    }
  }

  private void word(String text, boolean sharesLine) {
    if (sharesLine && text.length() < room()) {
      out.append(' ');
    } else {
      newLine();
    }
    out.append(text);
  }

  private String simple(@Nullable Object value) {
    if (value instanceof String text) {
      return cut(text, Repr.of(Repr.start(text, longest())));
    }
    String text = Repr.of(value);
    // Long digits are slow to make, so they count in full even where they are cut.
    slow += text.length() > longest() ? text.length() : 0;
    return cut(text, Repr.start(text, longest()));
  }

  private String cut(String whole, String shown) {
    int kept = Repr.start(whole, longest()).length();
    if (kept == whole.length()) {
      return shown;
    }
    int rest = Strings.length(whole) - whole.codePointCount(0, kept);
    return shown + " " + missing(rest, "more character");
  }

  private static String missing(long count, String noun) {
    return Repr.ELLIPSIS + " " + Repr.count(count, noun);
  }

  private int longest() {
    return path.isEmpty() ? MOST_CHARACTERS : LONGEST_INSIDE;
  }

  private boolean isFull() {
    return out.length() + slow > MOST_CHARACTERS || path.size() > DEEPEST;
  }

  /** What is left of the line, less the place for a comma. */
  private int room() {
    return width - (out.length() - lineStart) - (path.isEmpty() ? 0 : 1);
  }

  private void newLine() {
    lineStart = out.append('\n').length();
    out.append("  ".repeat(path.size()));
  }
}
