package nook.library.collection;

import java.util.HashSet;
import java.util.Set;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.list.ListFunctions;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Access;
import nook.runtime.value.Equality;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The functions that make sets, maps and heaps, and that combine sets. */
public final class CollectionFunctions extends Topic {
  public CollectionFunctions() {
    super("Collections", "setOf mapOf heapOf union intersect without");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "setOf" -> new SetOf();
      case "mapOf" -> new MapOf();
      case "heapOf" -> new HeapOf();
      case "union" -> new Union();
      case "intersect" -> new Intersect();
      case "without" -> new Without();
      default -> unknown(name);
    };
  }

  @Override
  public @Nullable Value blank(String type, Root root) {
    return switch (type) {
      case "set" -> new NookSet();
      case "map" -> new NookMap();
      case "heap" -> new NookHeap((Builtin) root.library("heapOf"), null);
      default -> null;
    };
  }

  static NookError damaged(Value value) {
    return NookError.value("a saved " + value.type() + " is damaged");
  }

  private static final class SetOf extends Unary {
    SetOf() {
      super(
          "setOf(items = [])",
          "Makes a set of a list's items, a string's characters or a map's keys. `in`, `len`,"
              + " `for`, `push` and `remove` work on it.",
          "seen = setOf([3, 1, 3])\npush(seen, [0, 0])\n[seen, [0, 0] in seen]",
          "[setOf([3, 1, [0, 0]]), true]");
    }

    @Override
    protected Object run(@Nullable Object items) {
      return NookSet.of(
          items instanceof String || items instanceof Value.Mapping
              ? Access.items(items)
              : list(0, items));
    }
  }

  private static final class MapOf extends Unary {
    MapOf() {
      super(
          "mapOf(pairs = [])",
          "Makes a map of `[key, value]` pairs, a scope or another map. It is used as a scope is,"
              + " with any data as a key: `m[k]`, `in`, `len`, `for k, v in m`, `get`, `remove`,"
              + " `keys`, `values` and `entries`.",
          "steps = mapOf([[[0, 0], 1]])\nsteps[[0, 0]] += 1\nsteps[7] = 0\nsteps",
          "mapOf([[[0, 0], 2], [7, 0]])");
    }

    @Override
    protected Object run(@Nullable Object pairs) {
      NookMap map = new NookMap();
      if (pairs instanceof Scope || pairs instanceof Value.Mapping) {
        NookList keys = Access.items(pairs);
        NookList values = Access.values(pairs);
        for (int i = 0; i < keys.used; i++) {
          map.put(keys.get(i), values.get(i));
        }
        return map;
      }
      NookList list = list(0, pairs);
      for (long i = 0; i < list.size(); i++) {
        if (!(list.get(i) instanceof NookList pair && pair.size() == 2)) {
          throw NookError.type(
                  "`mapOf` needs `[key, value]` pairs, but item "
                      + i
                      + " is "
                      + Repr.brief(list.get(i)))
              .hint("Write `mapOf([[1, \"a\"], [2, \"b\"]])`, or `mapOf(zip(keys, values))`.");
        }
        map.put(pair.get(0), pair.get(1));
      }
      return map;
    }
  }

  private static final class HeapOf extends Binary {
    HeapOf() {
      super(
          "heapOf(items = [], by = null)",
          "Makes a heap, to which `push` adds. `pop` and `head` give the least item, in the order"
              + " of `sortBy`, and of equals the one that came first.",
          "jobs = heapOf([{ n = 3 }, { n = 1 }], by = \"n\")\n[pop(jobs), head(jobs), len(jobs)]",
          "[{ n = 1 }, { n = 3 }, 1]");
    }

    @Override
    protected Object run(@Nullable Object items, @Nullable Object by) {
      NookHeap heap = new NookHeap(this, by);
      for (Object item : list(0, items).toArray()) {
        heap.push(item);
      }
      return heap;
    }
  }

  private static final class Union extends SetOperation {
    Union() {
      super(
          "union(xs, others...)",
          "Gives what is in any of some sets or lists, each item once. It is a set if the first is"
              + " one, and otherwise a list.",
          "union(setOf([1, 2]), [2, 3])",
          "setOf([1, 2, 3])");
    }

    @Override
    NookList combine(NookList items, NookList other) {
      NookList both = new NookList(items.toArray());
      both.addAll(other);
      return distinct(both);
    }
  }

  private static final class Intersect extends SetOperation {
    Intersect() {
      super(
          "intersect(xs, others...)",
          "Gives what is in all of some sets or lists, each item once, in the kind and order of the"
              + " first.",
          "intersect([3, 1, 3, 2], setOf([2, 3]))",
          "[3, 2]");
    }

    @Override
    NookList combine(NookList items, NookList other) {
      return distinct(those(items, other, true));
    }
  }

  private static final class Without extends SetOperation {
    Without() {
      super(
          "without(xs, others...)",
          "Gives the items of a set or a list that are in none of the others. A list keeps its"
              + " repeats.",
          "without([3, 1, 3, 2], [1])",
          "[3, 3, 2]");
    }

    @Override
    NookList combine(NookList items, NookList other) {
      return those(items, other, false);
    }
  }

  private abstract static class SetOperation extends Builtin {
    SetOperation(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    abstract NookList combine(NookList items, NookList other);

    @Override
    protected final Object invoke(@Nullable Object[] values) {
      NookList others = list(1, values[1]);
      NookList items = list(0, values[0]);
      if (others.used == 0) {
        throw NookError.type(quoted() + " needs two or more sets or lists")
            .hint("To combine a list of them, spread it: `sets...`.");
      }
      for (int i = 0; i < others.used; i++) {
        items = combine(items, list(1, others.get(i)));
      }
      return values[0] instanceof NookSet ? NookSet.of(items) : items;
    }

    /** The items that are in another list, or those that are not. */
    static NookList those(NookList items, NookList other, boolean inside) {
      Set<Object> keys = new HashSet<>();
      for (Object item : other.toArray()) {
        keys.add(Equality.key(item));
      }
      NookList kept = new NookList();
      for (Object item : items.toArray()) {
        Machine.pollThread();
        if (keys.contains(Equality.key(item)) == inside) {
          kept.add(item);
        }
      }
      return kept;
    }

    NookList distinct(NookList items) {
      return ListFunctions.distinct(machine(), items);
    }
  }
}
