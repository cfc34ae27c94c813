package nook.notebook.saved;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Value;

/** The values beyond the built-in types that have been made, and wait for their parts. */
final class Blanks {
  /** Stands on the stack for a value whose parts have all been seen to. */
  private record Ready(Value value, NookList parts) {}

  private final List<Value> order = new ArrayList<>();
  private final IdentityHashMap<Value, NookList> waiting = new IdentityHashMap<>();

  void add(Value blank, NookList parts) {
    order.add(blank);
    waiting.put(blank, parts);
  }

  /** Restores each after those inside it, since a set hashes the sets that it holds. */
  void fill(Machine machine) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> stack = new ArrayDeque<>(order);
    while (!stack.isEmpty()) {
      machine.poll();
      Object next = stack.pop();
      if (next instanceof Ready ready) {
        restore(ready.value, ready.parts);
      } else if (next instanceof Value value) {
        NookList parts = waiting.remove(value);
        if (parts != null) {
          stack.push(new Ready(value, parts));
          stack.push(parts);
        }
      } else if (!waiting.isEmpty() && seen.add(next)) {
        NookList inside =
            next instanceof Scope scope ? new NookList(scope.values()) : (NookList) next;
        for (int i = 0; i < inside.used; i++) {
          Object item = inside.held(i);
          if (item instanceof NookList
              || item instanceof Value
              || (item instanceof Scope && !(item instanceof Root))) {
            stack.push(item);
          }
        }
      }
    }
  }

  private static void restore(Value value, NookList parts) {
    try {
      value.restore(parts);
    } catch (NookError e) {
      throw Unreadable.damaged("the parts of a value of the type " + value.type() + " do not fit");
    }
  }
}
