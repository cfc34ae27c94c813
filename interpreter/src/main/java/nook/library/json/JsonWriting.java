package nook.library.json;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import nook.json.JsonOutput;
import nook.library.define.DataPath;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.FloatText;
import nook.runtime.text.Repr;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Makes JSON text of a value, with no recursion. One serves for one text. */
public final class JsonWriting {
  /** A cycle is found by searching this many outer levels, and by a hash set of the others. */
  private static final int SEARCHED_LEVELS = 16;

  private final Machine machine;
  private final JsonOutput out = new JsonOutput();
  private final Set<Object> deeplyOpen = Collections.newSetFromMap(new IdentityHashMap<>());
  private DataPath top = DataPath.TOP;
  private @Nullable Level innermost;
  private @Nullable Level searchFrom;
  private int depth;
  private int indent;

  /** A list or a scope that is being written. */
  private static final class Level {
    /** The value as the user has it, of which the container may be the plain data. */
    final Object source;

    final Object container;
    final List<String> names;
    final long size;
    final @Nullable Level outer;
    int next;

    Level(Object source, Object container, @Nullable Level outer) {
      this.outer = outer;
      this.source = source;
      this.container = container;
      names = container instanceof Scope scope ? scope.names() : List.of();
      size = container instanceof NookList list ? list.size() : names.size();
    }
  }

  public JsonWriting(Machine machine) {
    this.machine = machine;
  }

  public String value(@Nullable Object value, int indent) {
    this.indent = indent;
    write(value);
    return out.toString();
  }

  /** JSON Lines. */
  public String lines(NookList values) {
    refuseIfTooLong(values.size());
    for (long i = 0; i < values.size(); i++) {
      top = DataPath.TOP.to(i);
      write(values.get(i));
      out.add('\n');
    }
    return out.toString();
  }

  private void write(@Nullable Object value) {
    machine.poll();
    start(value);
    while (innermost != null) {
      step(innermost);
    }
    Limits.stringLength(out.length());
  }

  private void step(Level level) {
    machine.poll();
    Limits.stringLength(out.length());
    if (level.next == level.size) {
      close(level);
      return;
    }
    int index = level.next++;
    if (index > 0) {
      out.add(',');
    }
    newLine();
    Object item;
    if (level.container instanceof Scope scope) {
      String name = level.names.get(index);
      out.quote(name);
      out.add(':');
      if (indent > 0) {
        out.add(' ');
      }
      // With no private name among them, a shape's names are in the order of its values.
      item = scope.shape.size() == level.size ? scope.at(index) : scope.get(name);
    } else {
      item = ((NookList) level.container).get(index);
    }
    start(item);
  }

  private void close(Level level) {
    innermost = level.outer;
    depth--;
    if (depth >= SEARCHED_LEVELS) {
      deeplyOpen.remove(level.source);
    } else {
      searchFrom = innermost;
    }
    if (level.size > 0) {
      newLine();
    }
    out.add(level.container instanceof Scope ? '}' : ']');
  }

  private void newLine() {
    if (indent > 0) {
      out.add('\n');
      out.add(" ".repeat(indent * depth));
    }
  }

  /** Writes a simple value, or opens a container. */
  private void start(@Nullable Object value) {
    // A failed test for an interface is slow, so the common types come first.
    if (value == null) {
      out.add("null");
    } else if (!startPlain(value, value)
        && !(value instanceof Value other && startPlain(value, other.data()))) {
      throw NookError.type("JSON cannot hold the " + Values.type(value) + place())
          .hint("Leave it out with `remove` or `select`, or store what it gives.");
    }
  }

  /** The same for the plain data of {@code source}. False means that it is not plain data. */
  private boolean startPlain(Object source, @Nullable Object data) {
    if (data instanceof String text) {
      out.quote(text);
    } else if (data instanceof Long integer) {
      out.add(integer.toString());
    } else if (data instanceof Double real) {
      if (!Double.isFinite(real)) {
        throw NookError.value("JSON cannot hold the float " + Repr.of(real) + place())
            .hint("Put null or a string in its place.");
      }
      out.add(FloatText.of(real));
    } else if (data instanceof Scope || data instanceof NookList) {
      enter(source, data);
    } else if (data == null || data instanceof Boolean) {
      out.add(String.valueOf(data));
    } else if (data instanceof BigInteger) {
      out.add(Repr.of(data));
    } else {
      return false;
    }
    return true;
  }

  private void enter(Object source, Object container) {
    boolean cycle = depth >= SEARCHED_LEVELS && !deeplyOpen.add(source);
    for (Level level = searchFrom; level != null; level = level.outer) {
      cycle |= level.source == source;
    }
    if (cycle) {
      throw NookError.value(
              "JSON cannot hold a cycle: the "
                  + Values.type(source)
                  + place()
                  + " is inside itself")
          .hint("Take that link out, or put a name or a number in its place.");
    }
    Level level = new Level(source, container, innermost);
    refuseIfTooLong(level.size);
    innermost = level;
    searchFrom = depth < SEARCHED_LEVELS ? level : searchFrom;
    depth++;
    out.add(container instanceof Scope ? '{' : '[');
  }

  /** Each item takes at least two characters. */
  private static void refuseIfTooLong(long items) {
    Limits.stringLength(2 * Math.min(items, Integer.MAX_VALUE));
  }

  /** Where the value that is being written stands. */
  private String place() {
    Deque<Level> open = new ArrayDeque<>();
    for (Level level = innermost; level != null; level = level.outer) {
      open.push(level);
    }
    DataPath path = top;
    for (Level level : open) {
      path =
          path.to(
              level.container instanceof Scope
                  ? level.names.get(level.next - 1)
                  : (Object) (level.next - 1L));
    }
    return path.isTop() ? "" : " at `" + path + "`";
  }
}
