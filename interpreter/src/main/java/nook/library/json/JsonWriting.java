package nook.library.json;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import nook.library.define.DataPath;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Makes JSON text of a value, with no recursion. One serves for one text. */
public final class JsonWriting {
  private final Machine machine;
  private final StringBuilder out = new StringBuilder();
  private final Deque<Level> open = new ArrayDeque<>();
  private final Set<Object> inside = Collections.newSetFromMap(new IdentityHashMap<>());
  private DataPath top = DataPath.TOP;

  /** A list or a scope that is being written. */
  private static final class Level {
    /** The value as the user has it, of which the container may be the plain data. */
    final Object source;

    final Object container;
    final List<String> names;
    final long size;
    int next;

    Level(Object source, Object container) {
      this.source = source;
      this.container = container;
      names = container instanceof Scope scope ? scope.names() : List.of();
      size = Repr.size(container);
    }
  }

  public JsonWriting(Machine machine) {
    this.machine = machine;
  }

  public String value(@Nullable Object value, int indent) {
    write(value, indent);
    return out.toString();
  }

  /** JSON Lines. */
  public String lines(NookList values) {
    refuseIfTooLong(values.size());
    for (long i = 0; i < values.size(); i++) {
      top = DataPath.TOP.to(i);
      write(values.get(i), 0);
      out.append('\n');
    }
    return out.toString();
  }

  private void write(@Nullable Object value, int indent) {
    try (Writer sink = new Sink()) {
      JsonWriter json = new JsonWriter(sink);
      if (indent > 0) {
        json.setFormattingStyle(FormattingStyle.PRETTY.withIndent(" ".repeat(indent)));
      }
      start(json, value);
      while (!open.isEmpty()) {
        step(json, open.element());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void step(JsonWriter json, Level level) throws IOException {
    if (level.next == level.size) {
      inside.remove(open.pop().source);
      if (level.container instanceof Scope) {
        json.endObject();
      } else {
        json.endArray();
      }
    } else if (level.container instanceof Scope scope) {
      String name = level.names.get(level.next++);
      start(json.name(name), scope.get(name));
    } else {
      start(json, ((NookList) level.container).get(level.next++));
    }
  }

  private void start(JsonWriter json, @Nullable Object source) throws IOException {
    machine.poll();
    Object value = source instanceof Value other ? other.data() : source;
    if (value instanceof String text) {
      json.value(text);
    } else if (value instanceof Block || value == Marker.ABSENT) {
      throw NookError.type("JSON cannot hold the " + Values.type(source) + place())
          .hint("Leave it out with `remove` or `select`, or store what it gives.");
    } else if (value instanceof Double real && !Double.isFinite(real)) {
      throw NookError.value("JSON cannot hold the float " + Repr.of(real) + place())
          .hint("Put null or a string in its place.");
    } else if (source == null || value == null || !Repr.isContainer(value)) {
      json.jsonValue(Repr.of(value));
    } else if (inside.add(source)) {
      refuseIfTooLong(Repr.size(value));
      open.push(new Level(source, value));
      if (value instanceof Scope) {
        json.beginObject();
      } else {
        json.beginArray();
      }
    } else {
      throw NookError.value(
              "JSON cannot hold a cycle: the "
                  + Values.type(source)
                  + place()
                  + " is inside itself")
          .hint("Take that link out, or put a name or a number in its place.");
    }
  }

  /** Each item takes at least two characters. */
  private static void refuseIfTooLong(long items) {
    Limits.stringLength(2 * Math.min(items, Integer.MAX_VALUE));
  }

  /** Where the value that is being written stands. */
  private String place() {
    DataPath path = top;
    for (var levels = open.descendingIterator(); levels.hasNext(); ) {
      Level level = levels.next();
      path =
          path.to(
              level.container instanceof Scope
                  ? level.names.get(level.next - 1)
                  : (Object) (level.next - 1L));
    }
    return path.isTop() ? "" : " at `" + path + "`";
  }

  /** Adds to the text with no lock, up to the limit on strings. */
  private final class Sink extends Writer {
    @Override
    public void write(int unit) {
      out.append((char) unit);
    }

    @Override
    public void write(String text, int offset, int length) {
      Limits.stringLength((long) out.length() + length);
      out.append(text.substring(offset, offset + length));
    }

    @Override
    public void write(char[] units, int offset, int length) {
      write(new String(units, offset, length), 0, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
