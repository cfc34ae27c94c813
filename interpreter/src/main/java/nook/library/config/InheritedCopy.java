package nook.library.config;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Media;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * Copies nested data, with what each scope has through {@code extend} filled in. What was shared,
 * or inside itself, is so in the copy too.
 */
public final class InheritedCopy {
  /** What becomes of a block. */
  public enum Blocks {
    KEEP,
    CALL,
    DROP
  }

  private static final int MOST_NESTED_CALLS = 1000;

  /**
   * A copy that is still empty.
   *
   * @param calls how many of the values around it came from calling a block
   */
  private record Unfilled(Object source, Object copy, int calls) {}

  private final Root root;
  private final Blocks blocks;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
  private final Deque<Unfilled> unfilled = new ArrayDeque<>();

  private InheritedCopy(Root root, Blocks blocks) {
    this.root = root;
    this.blocks = blocks;
  }

  public static @Nullable Object of(@Nullable Object value, Blocks blocks, Root root) {
    InheritedCopy copying = new InheritedCopy(root, blocks);
    Object copy = copying.start(value, 0);
    while (!copying.unfilled.isEmpty()) {
      copying.fill(copying.unfilled.pop());
    }
    return copy;
  }

  private @Nullable Object start(@Nullable Object value, int calls) {
    root.machine().poll();
    Object copy = copies.get(value);
    if (value == null || copy != null) {
      return copy;
    } else if (value instanceof Scope && !(value instanceof Media)) {
      copy = new Scope();
    } else if (value instanceof NookList list && !list.isRange()) {
      copy = new NookList();
    } else if (value instanceof Value.Mapping && Values.type(value).equals("map")) {
      copy = Objects.requireNonNull(((Block) root.library("mapOf")).apply());
    } else {
      return value;
    }
    copies.put(value, copy);
    unfilled.push(new Unfilled(value, copy, calls));
    return copy;
  }

  private void fill(Unfilled next) {
    if (next.source instanceof Scope scope) {
      fillScope(scope, (Scope) next.copy, next.calls);
      return;
    }
    NookList items =
        next.source instanceof Value.Mapping map ? map.values() : (NookList) next.source;
    NookList keys = next.source instanceof Value.Mapping map ? map.items() : null;
    for (int i = 0; i < items.size(); i++) {
      if (isDropped(items.get(i))) {
        continue;
      }
      Object item = start(items.get(i), next.calls);
      if (keys == null) {
        ((NookList) next.copy).add(item);
      } else {
        ((Value.Mapping) next.copy).put(keys.get(i), item);
      }
    }
  }

  private boolean isDropped(@Nullable Object value) {
    return blocks == Blocks.DROP && value instanceof Block;
  }

  private void fillScope(Scope source, Scope copy, int calls) {
    for (String name : names(source)) {
      Object value = source.extended(name);
      if (blocks == Blocks.CALL && value instanceof Block block && block.isOpen()) {
        if (calls == MOST_NESTED_CALLS) {
          throw new NookError(
                  NookError.RECURSION,
                  "the block " + Repr.brief(name) + " keeps giving scopes with more blocks to call")
              .hint(
                  "Make it a `function`, which is not called, or leave blocks out with `blocks ="
                      + " \"drop\"`.");
        }
        copy.putKey(name, start(block.call0(source), calls + 1));
      } else if (value != Marker.ABSENT && !isDropped(value)) {
        copy.putKey(name, start(value, calls));
      }
    }
  }

  /** The names of a scope and of those that it extends, from the base on. */
  private static Set<String> names(Scope heir) {
    Deque<Scope> line = new ArrayDeque<>();
    for (Scope scope = heir; scope != null; scope = scope.shape.isHeir() ? scope.parent : null) {
      line.push(scope);
    }
    Set<String> names = new LinkedHashSet<>();
    line.forEach(scope -> names.addAll(scope.names()));
    return names;
  }
}
