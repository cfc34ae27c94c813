package nook.runtime.text;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Peek;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Writes the start of a value on one line, and closes the brackets that it opened. */
final class BriefRepr {
  private static final int DEEPEST = 100;
  private static final int QUICK_BITS = 10_000;

  private final StringBuilder out = new StringBuilder();
  private final List<Object> path;
  private int most;
  private boolean cut;

  BriefRepr(int most) {
    this(most, new ArrayList<>());
  }

  /** For a value that is inside those on {@code path}, which is left as it was. */
  BriefRepr(int most, List<Object> path) {
    this.most = most;
    this.path = path;
  }

  String write(@Nullable Object value) {
    value(value);
    return out.toString();
  }

  /** Whether what was written is all of the value. */
  boolean isWhole() {
    return !cut;
  }

  private int room() {
    return Math.max(0, most - out.length());
  }

  private void value(@Nullable Object value) {
    if (value instanceof String text) {
      string(text);
    } else if (value instanceof BigInteger big && big.bitLength() > QUICK_BITS) {
      long digits = (long) (big.bitLength() * Math.log10(2)) + 1;
      out.append("(an integer of about ").append(Repr.count(digits, "digit")).append(')');
      cut = true;
    } else if (value instanceof BigInteger
        || value instanceof Block
        || (value instanceof Value && !Repr.nests(value))) {
      text(Repr.of(value));
    } else if (value == null || !Repr.nests(value)) {
      Repr.appendSimple(out, value);
    } else if (path.contains(value)) {
      out.append(Repr.cycle(value));
    } else {
      path.add(value);
      container(value);
      path.remove(path.size() - 1);
    }
  }

  private void text(String text) {
    String start = Repr.start(text, room());
    out.append(start);
    if (start.length() < text.length()) {
      leaveOut();
    }
  }

  private void string(String text) {
    String start = Repr.start(text, Math.max(1, room() - 2));
    Quoting.string(out, start);
    if (start.length() < text.length()) {
      out.insert(out.length() - 1, Repr.ELLIPSIS);
      cut = true;
    }
  }

  private void container(Object container) {
    long size = Repr.size(container);
    String close = Repr.closing(container);
    out.append(Repr.opening(container));
    most -= close.length();
    List<String> names = container instanceof Scope s ? Peek.names(s, room() + 1) : List.of();
    NookList items = Repr.items(container, room() + 1);
    for (int i = 0; i < size; i++) {
      out.append(i == 0 ? "" : ", ");
      if (cut || room() <= (i + 1 < size ? ", …".length() : 0) || path.size() > DEEPEST) {
        leaveOut();
        break;
      }
      // Whatever follows this item takes at least as much as the mark that it is left out.
      int kept = i + 1 < size ? ", …".length() : 0;
      most -= kept;
      boolean written = true;
      if (container instanceof Scope scope) {
        written = entry(scope, names.get(i));
      } else {
        value(items.get(i));
      }
      most += kept;
      if (!written) {
        break;
      }
    }
    most += close.length();
    out.append(close);
  }

  private boolean entry(Scope scope, String name) {
    if (name.length() + " = ".length() >= room()) {
      leaveOut();
      return false;
    }
    Quoting.name(out, name).append(" = ");
    value(Peek.value(scope, name));
    return true;
  }

  private void leaveOut() {
    out.append(Repr.ELLIPSIS);
    cut = true;
  }
}
