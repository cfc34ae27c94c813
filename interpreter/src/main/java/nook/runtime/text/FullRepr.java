package nook.runtime.text;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Writes the whole of a list or a scope, with a stack of its own.
 *
 * <p>A long part that occurs again is only noted, and is copied in at the end. So the length of a
 * list that was doubled 60 times is known, and refused, before any memory goes to it.
 */
final class FullRepr {
  private static final int SEARCHED_IN_ORDER = 16;
  private static final int WORTH_NOTING = 1024;

  private final StringBuilder out = new StringBuilder();
  private final List<Open> path = new ArrayList<>();
  private final List<Repeat> repeats = new ArrayList<>(0);
  private @Nullable IdentityHashMap<Object, Open> deepPath;
  private @Nullable IdentityHashMap<Object, Part> written;
  private long repeated;
  private long cycles;

  /** Where a part stands in the finished text. */
  private record Part(int start, int end) {}

  /** A part that belongs at an offset of {@link #out}. */
  private record Repeat(int offset, Part part) {}

  /** A list or a scope that is being written. */
  private static final class Open {
    final Object container;
    final List<String> names;
    final NookList items;
    final long size;
    final int start;
    final long cyclesBefore;
    int next;

    Open(Object container, int start, long cyclesBefore) {
      this.container = container;
      this.start = start;
      this.cyclesBefore = cyclesBefore;
      names = container instanceof Scope scope ? scope.names() : List.of();
      size = Repr.size(container);
      items = Repr.items(container, size);
    }
  }

  String write(@Nullable Object value) {
    begin(value);
    for (int steps = 1; !path.isEmpty(); steps++) {
      if ((steps & 0xff) == 0) {
        Machine.pollThread();
        length();
      }
      step(path.get(path.size() - 1));
    }
    int length = length();
    if (repeats.isEmpty()) {
      return out.toString();
    }
    StringBuilder whole = new StringBuilder(length);
    int copied = 0;
    for (Repeat repeat : repeats) {
      Machine.pollThread();
      whole.append(out, copied, repeat.offset);
      whole.append(whole.substring(repeat.part.start, repeat.part.end));
      copied = repeat.offset;
    }
    return whole.append(out, copied, out.length()).toString();
  }

  private int length() {
    return Limits.stringLength(out.length() + repeated);
  }

  private void step(Open open) {
    if (open.next == open.size) {
      end(open);
      return;
    }
    if (open.next > 0) {
      out.append(", ");
    }
    if (open.container instanceof Scope scope) {
      String name = open.names.get(open.next++);
      Quoting.name(out, name).append(" = ");
      begin(scope.get(name));
    } else {
      begin(open.items.get(open.next++));
    }
  }

  private void begin(@Nullable Object value) {
    if (value == null || !Repr.nests(value)) {
      Repr.appendSimple(out, value);
      return;
    }
    Part part = written == null ? null : written.get(value);
    if (part != null) {
      repeats.add(new Repeat(out.length(), part));
      repeated += part.end - part.start;
    } else if (isOpen(value)) {
      cycles++;
      out.append(Repr.cycle(value));
    } else {
      open(new Open(value, length(), cycles));
    }
  }

  private void open(Open open) {
    if (open.container instanceof NookList list && list.isRange()) {
      refuseIfTooLong(list);
    }
    if (path.size() >= SEARCHED_IN_ORDER) {
      if (deepPath == null) {
        deepPath = new IdentityHashMap<>();
      }
      deepPath.put(open.container, open);
    }
    path.add(open);
    out.append(Repr.opening(open.container));
  }

  /** Few of a range's items are much shorter than its longest, which is at one of its ends. */
  private void refuseIfTooLong(NookList range) {
    if (range.size() > WORTH_NOTING) {
      int longest = Math.max(width(range.get(0)), width(range.get(range.size() - 1)));
      Limits.stringLength(length() + Math.min(range.size(), Integer.MAX_VALUE) * longest);
    }
  }

  private static int width(@Nullable Object integer) {
    return String.valueOf(integer).length();
  }

  private boolean isOpen(Object container) {
    for (int i = Math.min(path.size(), SEARCHED_IN_ORDER) - 1; i >= 0; i--) {
      if (path.get(i).container == container) {
        return true;
      }
    }
    return deepPath != null && deepPath.containsKey(container);
  }

  private void end(Open open) {
    out.append(Repr.closing(open.container));
    path.remove(path.size() - 1);
    if (deepPath != null && path.size() >= SEARCHED_IN_ORDER) {
      deepPath.remove(open.container);
    }
    // The text of a part with a cycle in it depends on the way there.
    if (cycles == open.cyclesBefore && length() - open.start >= WORTH_NOTING) {
      if (written == null) {
        written = new IdentityHashMap<>();
      }
      written.put(open.container, new Part(open.start, length()));
    }
  }
}
