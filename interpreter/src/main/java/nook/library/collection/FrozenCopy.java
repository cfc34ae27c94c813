package nook.library.collection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.value.Media;
import org.jspecify.annotations.Nullable;

/** Copies a key at every depth and freezes the copy, so that its hash can never change. */
final class FrozenCopy {
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

  /** The originals whose copies are still empty. */
  private final Deque<Object> pending = new ArrayDeque<>();

  private FrozenCopy() {}

  static @Nullable Object of(@Nullable Object key) {
    if (!canChange(key)) {
      return key;
    }
    if (key instanceof NookList list && isFlat(list)) {
      NookList copy = list.readOnly && list.isArray() ? list : new NookList(list.toArray());
      copy.freeze();
      return copy;
    }
    FrozenCopy copier = new FrozenCopy();
    Object copy = copier.start(key);
    while (!copier.pending.isEmpty()) {
      Machine.pollThread();
      copier.fill(copier.pending.pop());
    }
    return copy;
  }

  private static boolean canChange(@Nullable Object value) {
    if (value instanceof NookList list) {
      return !list.isRange();
    }
    return value instanceof Scope
        ? !(value instanceof Media)
        : value instanceof Keyed || value instanceof NookHeap;
  }

  private static boolean isFlat(NookList list) {
    for (int i = 0; i < list.used; i++) {
      if (canChange(list.get(i))) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object start(@Nullable Object value) {
    if (value == null || !canChange(value)) {
      return value;
    }
    if (value instanceof NookHeap) {
      throw NookError.type("a heap cannot be a key").hint("Use a list of its items: `[heap...]`.");
    }
    Object copy = copies.get(value);
    if (copy == null) {
      if (value instanceof Keyed keyed) {
        copy = keyed.empty();
      } else {
        copy = value instanceof Scope ? new Scope() : new NookList();
      }
      copies.put(value, copy);
      pending.push(value);
    }
    return copy;
  }

  private void fill(Object original) {
    Object copy = copies.get(original);
    if (original instanceof NookList list && copy instanceof NookList to) {
      for (Object item : list.toArray()) {
        to.add(start(item));
      }
      to.freeze();
    } else if (original instanceof Scope scope && copy instanceof Scope to) {
      for (String name : scope.names()) {
        if (scope.shape.isDictionary()) {
          to.putKey(name, start(scope.get(name)));
        } else {
          to.put(name, start(scope.get(name)));
        }
      }
      to.freeze();
    } else if (original instanceof Keyed keyed && copy instanceof Keyed to) {
      NookList keys = keyed.items();
      NookList values = keyed.table.values(keys.used);
      for (int i = 0; i < keys.used; i++) {
        to.table.put(keys.get(i), start(values.get(i)));
      }
      to.freeze();
    }
  }
}
