package nook.library.testing;

import static nook.runtime.value.Marker.ABSENT;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import nook.library.define.DataPath;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Equality;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Finds where two unequal values first differ, however deep or tangled they are. */
final class Difference {
  private static final int SHORT_TEXT = 20;

  private final Deque<Level> open = new ArrayDeque<>();
  private final Set<Pair> met = new HashSet<>();

  /** Two lists or two scopes, which are equal to another pair only if they are the same two. */
  private record Pair(Object left, Object right) {}

  /** A pair that is being gone through. */
  private static final class Level {
    final Pair pair;
    final DataPath path;
    final List<String> names = new ArrayList<>();
    final long size;
    long next;

    Level(Pair pair, DataPath path) {
      this.pair = pair;
      this.path = path;
      if (pair.left instanceof Scope left && pair.right instanceof Scope right) {
        names.addAll(left.names());
        right.names().stream().filter(name -> !left.has(name)).forEach(names::add);
        size = names.size();
      } else {
        size = Math.max(Repr.size(pair.left), Repr.size(pair.right));
      }
    }

    Object step() {
      // Two ranges that start alike can differ only where the shorter one ends.
      if (next == 2
          && pair.left instanceof NookList a
          && a.isRange()
          && pair.right instanceof NookList b
          && b.isRange()) {
        next = Math.min(Math.min(a.size(), b.size()), size - 1);
      }
      return names.isEmpty() ? (Object) next++ : names.get((int) next++);
    }
  }

  private Difference() {}

  /** A line on the first difference inside two values; null if they differ as wholes. */
  static @Nullable String first(@Nullable Object left, @Nullable Object right) {
    if (left instanceof String a && right instanceof String b) {
      return Math.max(a.length(), b.length()) > SHORT_TEXT ? inText(DataPath.TOP, a, b) : null;
    }
    Difference difference = new Difference();
    return difference.enter(DataPath.TOP, left, right) ? difference.search() : null;
  }

  /** Tells whether two values are containers of one kind, and if so, sets about them. */
  private boolean enter(DataPath path, @Nullable Object left, @Nullable Object right) {
    if (left == null
        || right == null
        || !Repr.isContainer(left)
        || !Values.type(left).equals(Values.type(right))) {
      return false;
    }
    Pair pair = new Pair(left, right);
    if (left != right && met.add(pair)) {
      open.push(new Level(pair, path));
    }
    return true;
  }

  private @Nullable String search() {
    while (!open.isEmpty()) {
      Machine.pollThread();
      Level level = open.element();
      if (level.next == level.size) {
        open.pop();
        continue;
      }
      Object step = level.step();
      Object left = part(level.pair.left, step);
      Object right = part(level.pair.right, step);
      DataPath path = level.path.to(step);
      if (!enter(path, left, right) && !Equality.equal(left, right)) {
        return left instanceof String a && right instanceof String b && a.length() > 2 * SHORT_TEXT
            ? inText(path, a, b)
            : line(path, left, right);
      }
    }
    return null;
  }

  private static @Nullable Object part(Object container, Object step) {
    if (container instanceof NookList list) {
      return (Long) step < list.size() ? list.get((Long) step) : ABSENT;
    }
    return ((Scope) container).get((String) step);
  }

  private static String inText(DataPath path, String a, String b) {
    int offset = 0;
    long index = 0;
    while (offset < a.length()
        && offset < b.length()
        && a.codePointAt(offset) == b.codePointAt(offset)) {
      offset += Character.charCount(a.codePointAt(offset));
      index++;
    }
    return line(path.to(index), rest(a, offset), rest(b, offset));
  }

  private static Object rest(String text, int offset) {
    return offset == text.length() ? ABSENT : text.substring(offset);
  }

  private static String line(DataPath path, @Nullable Object left, @Nullable Object right) {
    return "they first differ at "
        + path
        + ": "
        + shown(left)
        + " on the left, "
        + shown(right)
        + " on the right";
  }

  private static String shown(@Nullable Object value) {
    return value == ABSENT ? "nothing" : Repr.brief(value, 2 * SHORT_TEXT);
  }
}
