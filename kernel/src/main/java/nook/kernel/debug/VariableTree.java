package nook.kernel.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nook.kernel.wire.BadMessage;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Values as the protocol's variables. One that opens gets a number, until {@link #forget}. */
final class VariableTree {
  private static final int WIDTH = 120;
  private static final int MOST_SHOWN = 1000;

  private final List<Object> opened = new ArrayList<>();

  /** The number by which a value's parts are asked for; 0 if it has none. */
  int reference(@Nullable Object value) {
    if (value == null || !(value instanceof Scope || (Repr.nests(value) && Repr.size(value) > 0))) {
      return 0;
    }
    opened.add(value);
    return opened.size();
  }

  /** Lets go of every value. */
  void forget() {
    opened.clear();
  }

  /**
   * The parts of what has a number: from {@code start}, and {@code count} of them unless it is 0.
   */
  List<Map<String, Object>> parts(int reference, int start, int count) {
    if (reference < 1 || reference > opened.size() || start < 0 || count < 0) {
      throw new BadMessage("there is no such variable any more");
    }
    Object value = opened.get(reference - 1);
    long size = value instanceof Scope scope ? scope.allNames().size() : Repr.size(value);
    long end =
        Math.min(size, (long) start + (count == 0 ? MOST_SHOWN : Math.min(count, MOST_SHOWN)));
    List<Map<String, Object>> parts = new ArrayList<>();
    if (value instanceof Scope scope) {
      for (String name : scope.allNames().subList((int) Math.min(start, end), (int) end)) {
        parts.add(variable(name, valueOf(scope, name)));
      }
      if (scope.shape.isHeir()) {
        parts.add(variable("(inherited)", scope.parent));
      }
    } else {
      NookList items = value instanceof Value.Collection all ? all.contents(end) : (NookList) value;
      for (long i = start; i < end; i++) {
        parts.add(
            value instanceof Value.Mapping && items.get(i) instanceof NookList pair
                ? variable(Repr.brief(pair.get(0)), pair.get(1))
                : variable(Long.toString(i), items.get(i)));
      }
    }
    if (count == 0 && end < size) {
      parts.add(
          Map.of(
              "name",
              Repr.ELLIPSIS,
              "value",
              Repr.grouped(size - end) + " more",
              "variablesReference",
              0));
    }
    return parts;
  }

  /** It has no {@code type}, which JupyterLab would show in place of the value. */
  private Map<String, Object> variable(String name, @Nullable Object value) {
    return Map.of(
        "name",
        name,
        "evaluateName",
        name,
        "value",
        text(value),
        "variablesReference",
        reference(value));
  }

  /** An own name's value, by a read that does not count as a cell's. */
  static @Nullable Object valueOf(Scope scope, String name) {
    return scope instanceof Root root ? root.peek(name) : scope.own(name, true);
  }

  static String text(@Nullable Object value) {
    return Repr.brief(value, WIDTH);
  }
}
