package nook.library.list;

import java.util.Arrays;
import java.util.HashSet;
import nook.library.define.ArgumentHints;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.LazyTable;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.value.Equality;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The functions that make, combine and change lists. */
public final class ListFunctions extends Topic {
  public ListFunctions() {
    super("Lists", "unique flatten zip range fill push pop insert");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "unique" -> new Unique();
      case "flatten" -> new Flatten();
      case "zip" -> new Zip();
      case "range" -> new Range();
      case "fill" -> new Fill();
      case "push" -> new Push();
      case "pop" -> new Pop();
      case "insert" -> new Insert();
      default -> unknown(name);
    };
  }

  private static final class Unique extends Unary {

    Unique() {
      super(
          "unique(xs)",
          "Gives the items without repeats, each where it first stood.",
          "unique([3, 1, 3, 2, 1])",
          "[3, 1, 2]");
    }

    @Override
    protected Object run(@Nullable Object xs) {
      return xs instanceof LazyTable query ? query.unique() : distinct(machine(), list(0, xs));
    }
  }

  private static final class Flatten extends Unary {

    Flatten() {
      super(
          "flatten(xs)",
          "Puts the items of each inner list or set in its place, one level deep.",
          "flatten([[1, 2], 3, [[4]]])",
          "[1, 2, 3, [4]]");
    }

    @Override
    protected Object run(@Nullable Object xs) {
      return flatten(machine(), list(0, xs));
    }
  }

  private static final class Zip extends Builtin {

    Zip() {
      super(
          "zip(xs, more...)",
          "Gives a list of the first items of some lists, a list of the second, and so on until the"
              + " shortest ends.",
          "zip([1, 2, 3], [\"a\", \"b\"])",
          "[[1, \"a\"], [2, \"b\"]]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      NookList more = list(1, values[1]);
      NookList[] lists = new NookList[1 + more.used];
      long shortest = Long.MAX_VALUE;
      for (int i = 0; i < lists.length; i++) {
        lists[i] = i == 0 ? list(0, values[0]) : list(1, more.held(i - 1));
        shortest = Math.min(shortest, lists[i].size());
      }
      Object[] rows = new Object[Limits.listSize(shortest)];
      for (int i = 0; i < rows.length; i++) {
        machine().poll();
        @Nullable Object[] row = new Object[lists.length];
        for (int j = 0; j < row.length; j++) {
          row[j] = lists[j].get(i);
        }
        rows[i] = new NookList(row);
      }
      return new NookList(rows);
    }
  }

  private static final class Range extends Ternary {

    Range() {
      super(
          "range(from, to = null, step = 1)",
          "Gives the numbers from `from` up or down to `to`, without `to`. `range(n)` is `0..<n`."
              + " Of integers it makes a read-only list that takes no memory.",
          "[range(10, 0, -3)..., range(0, 1, 0.5)...]",
          "[10, 7, 4, 1, 0.0, 0.5]");
    }

    @Override
    protected Object run(@Nullable Object from, @Nullable Object to, @Nullable Object step) {
      Object first = to == null ? (Object) 0L : from;
      Object end = to == null ? from : to;
      if (first instanceof Long a && end instanceof Long b && step instanceof Long by && by != 0) {
        return Ranges.integers(a, b, by);
      }
      Number[] bounds = {finite(0, first), finite(to == null ? 0 : 1, end), finite(2, step)};
      if (bounds[2].doubleValue() == 0) {
        throw invalid(2, step, "a number other than 0");
      }
      return Ranges.listed(machine(), bounds[0], bounds[1], bounds[2]);
    }

    private Number finite(int at, @Nullable Object value) {
      if (!(value instanceof Number number)) {
        throw wrong(at, value, ArgumentHints.NUMBER);
      } else if (value instanceof Double real && !Double.isFinite(real)) {
        throw invalid(at, value, "a finite number");
      }
      return number;
    }
  }

  private static final class Fill extends Binary {

    Fill() {
      super(
          "fill(n, value)",
          "Gives a list of `n` items that are all the same value. For separate lists or scopes,"
              + " write `for _ in 1..n { [] }`.",
          "fill(3, 0)",
          "[0, 0, 0]");
    }

    @Override
    protected Object run(@Nullable Object n, @Nullable Object value) {
      @Nullable Object[] items = new Object[Limits.listSize(count(0, n))];
      // Copying what is filled spares the check and the collector's mark of each store.
      Arrays.fill(items, 0, Math.min(1, items.length), value);
      for (int done = 1; done < items.length; done *= 2) {
        System.arraycopy(items, 0, items, done, Math.min(done, items.length - done));
      }
      return new NookList(items);
    }
  }

  private static final class Push extends Binary {

    Push() {
      super(
          "push(xs, item)",
          "Adds an item at the end of a list, or to a set or a heap, and gives what it added to.",
          "push([1, 2], 3)",
          "[1, 2, 3]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object item) {
      if (!(xs instanceof NookList) && xs instanceof Value.Collection collection) {
        collection.push(item);
        return xs;
      }
      NookList list = changed(this, xs);
      list.add(item);
      return list;
    }
  }

  private static final class Pop extends Unary {

    Pop() {
      super(
          "pop(xs)",
          "Takes the last item out of a list, or the least out of a heap, and gives it; of none, it"
              + " is an `IndexError`.",
          "xs = [1, 2, 3]\n[pop(xs), xs]",
          "[3, [1, 2]]");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs) {
      if (!(xs instanceof NookList) && xs instanceof Value.Collection collection) {
        return collection.pop();
      }
      NookList list = changed(this, xs);
      list.refuseIfReadOnly();
      if (list.used == 0) {
        throw Indexes.empty(quoted(), "list");
      }
      return list.pop();
    }
  }

  private static final class Insert extends Ternary {

    Insert() {
      super(
          "insert(xs, index, item)",
          "Puts an item into a list before the one at an index, or at the end if the index is the"
              + " length, and gives that list.",
          "insert([\"a\", \"c\"], 1, \"b\")",
          "[\"a\", \"b\", \"c\"]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object index, @Nullable Object item) {
      NookList list = changed(this, xs);
      long at = integer(1, index);
      list.insert(at == list.size() ? at : Indexes.item(at, list), item);
      return list;
    }
  }

  /** The list that a function changes, for which the items of a set cannot stand. */
  private static NookList changed(Builtin function, @Nullable Object xs) {
    if (xs instanceof NookList list) {
      return list;
    }
    throw function.wrong(0, xs, ArgumentHints.LIST);
  }

  /** The items without repeats, each where it first stood. */
  public static NookList distinct(Machine machine, NookList list) {
    if (list.isRange()) {
      return list.slice(0, list.size());
    }
    HashSet<Object> seen = new HashSet<>();
    NookList kept = new NookList();
    for (int i = 0; i < list.used; i++) {
      machine.poll();
      if (seen.add(Equality.key(list.held(i)))) {
        kept.add(list.held(i));
      }
    }
    return kept;
  }

  static NookList flatten(Machine machine, NookList list) {
    if (list.isRange()) {
      return list.slice(0, list.size());
    }
    long total = 0;
    for (int i = 0; i < list.used; i++) {
      total =
          Limits.listSize(
              total + (list.get(i) instanceof NookList inner ? Limits.listSize(inner.size()) : 1));
    }
    NookList flat = NookList.withRoom((int) total);
    for (int i = 0; i < list.used; i++) {
      machine.poll();
      Object item = list.get(i);
      if (item instanceof NookList inner) {
        flat.addAll(inner.isRange() ? new NookList(OrderFunctions.itemsOf(machine, inner)) : inner);
      } else if (item instanceof Value.Collection inner && !(item instanceof Value.Mapping)) {
        flat.addAll(inner.items());
      } else {
        flat.add(item);
      }
    }
    return flat;
  }
}
