package nook.library.list;

import java.util.Arrays;
import nook.library.define.ArgumentHints;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.LazyTable;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/**
 * The functions that call a block for each item. A block may change the list meanwhile: items that
 * it adds are not visited, and the loop ends early if the list shrinks.
 */
public final class LoopFunctions extends Topic {
  public LoopFunctions() {
    super("Lists", "map flatMap filter reduce each find any all count");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "map" -> new MapItems();
      case "flatMap" -> new FlatMap();
      case "filter" -> new Filter();
      case "reduce" -> new Reduce();
      case "each" -> new Each();
      case "find" -> new Find();
      case "any" -> new Any();
      case "all" -> new All();
      case "count" -> new Count();
      default -> unknown(name);
    };
  }

  private static final class MapItems extends Binary {

    MapItems() {
      super(
          "map(xs, f)",
          "Gives what a block gives for each item.",
          "[1, 2, 3] | map(#{ this * 10 })",
          "[10, 20, 30]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object f) {
      return map(machine(), list(0, xs), perRow(1, f));
    }
  }

  private static final class FlatMap extends Binary {

    FlatMap() {
      super(
          "flatMap(xs, f)",
          "Joins the lists that a block gives for each item.",
          "[\"a b\", \"c\"] | flatMap(split)",
          "[\"a\", \"b\", \"c\"]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object f) {
      return ListFunctions.flatten(machine(), map(machine(), list(0, xs), perRow(1, f)));
    }
  }

  private static final class Filter extends Binary {

    Filter() {
      super(
          "filter(xs, f)",
          "Gives the items for which a block gives true.",
          "1..6 | filter(#{ this % 2 == 0 })",
          "[2, 4, 6]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object f) {
      if (xs instanceof LazyTable query) {
        return query.filter(perRow(1, f));
      }
      NookList list = list(0, xs);
      Block test = perRow(1, f);
      Machine machine = machine();
      NookList kept = new NookList();
      for (long i = 0, size = list.size(); i < list.size() && i < size; i++) {
        machine.poll();
        Object item = list.get(i);
        if (holds(test, item)) {
          kept.add(item);
        }
      }
      return kept;
    }
  }

  private static final class Reduce extends Ternary {

    Reduce() {
      super(
          "reduce(xs, start, f)",
          "Folds a list into one value: calls `f(result, item)` for each item, with `start` as the"
              + " first result.",
          "reduce([2, 3, 4], 1, function(product, x) { product * x })",
          "24");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object xs, @Nullable Object start, @Nullable Object f) {
      NookList list = list(0, xs);
      if (start instanceof Block && Calls.callable(f) == null) {
        throw wrong(2, f, ArgumentHints.BLOCK)
            .hint("The start comes before the function: `reduce(xs, start, f)`.");
      }
      Block step = block(2, f);
      if (step.isOpen() && list.size() > 0) {
        throw NookError.type("`reduce` passes two values, but `#{ … }` takes only one")
            .hint("Name the two: `function(total, x) { total + x }`.");
      }
      Machine machine = machine();
      Object result = start;
      for (long i = 0, size = list.size(); i < list.size() && i < size; i++) {
        machine.poll();
        result = step.apply(result, list.get(i));
      }
      return result;
    }
  }

  private static final class Each extends Binary {

    Each() {
      super(
          "each(xs, f)",
          "Calls a block for each item, and gives null.",
          "[\"a\", \"b\"] | each(print)",
          "a\nb");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs, @Nullable Object f) {
      NookList list = list(0, xs);
      Block action = perRow(1, f);
      Machine machine = machine();
      for (long i = 0, size = list.size(); i < list.size() && i < size; i++) {
        machine.poll();
        action.apply(list.get(i));
      }
      return null;
    }
  }

  private static final class Find extends Binary {

    Find() {
      super(
          "find(xs, f)",
          "Gives the first item for which a block gives true, or null.",
          "[3, 8, 9] | find(#{ this > 5 })",
          "8");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs, @Nullable Object f) {
      Object found = first(this, list(0, xs), perRow(1, f), true);
      return found == Marker.ABSENT ? null : found;
    }
  }

  private static final class Any extends Binary {

    Any() {
      super(
          "any(xs, f = null)",
          "Tells whether a block gives true for at least one item. With no block, the items are the"
              + " answers.",
          "[3, 8] | any(#{ this > 5 })",
          "true");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object f) {
      return first(this, list(0, xs), f == null ? new Itself() : perRow(1, f), true)
          != Marker.ABSENT;
    }
  }

  private static final class All extends Binary {

    All() {
      super(
          "all(xs, f = null)",
          "Tells whether a block gives true for every item. With no block, the items are the"
              + " answers.",
          "[3, 8] | all(#{ this > 5 })",
          "false");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object f) {
      return first(this, list(0, xs), f == null ? new Itself() : perRow(1, f), false)
          == Marker.ABSENT;
    }
  }

  private static final class Count extends Binary {

    Count() {
      super(
          "count(xs, f = null)",
          "Counts the items for which a block gives true. With no block, it counts them all.",
          "[3, 8, 9] | count(#{ this > 5 })",
          "2");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object f) {
      NookList list = list(0, xs);
      if (f == null) {
        return list.size();
      }
      Block test = perRow(1, f);
      Machine machine = machine();
      long count = 0;
      for (long i = 0, size = list.size(); i < list.size() && i < size; i++) {
        machine.poll();
        count += holds(test, list.get(i)) ? 1 : 0;
      }
      return count;
    }
  }

  static NookList map(Machine machine, NookList list, Block block) {
    @Nullable Object[] results = new Object[Limits.listSize(list.size())];
    int done = 0;
    try {
      for (; done < list.size() && done < results.length; done++) {
        machine.poll();
        results[done] = block.apply(list.get(done));
      }
    } catch (NookError error) {
      // With no frames the block never started, so it was the call that did not fit.
      if (error.frames().isEmpty() && block.source() != null && block.parameterNames().size() > 1) {
        error.hint(
            "The block gets just the item. For the index too, write `for i, x in xs { … }`.");
      }
      throw error;
    }
    return new NookList(done == results.length ? results : Arrays.copyOf(results, done));
  }

  /** The first item for which a test gives an answer, or absent. */
  private static @Nullable Object first(
      Builtin function, NookList list, Block test, boolean answer) {
    Machine machine = function.machine();
    for (long i = 0, size = list.size(); i < list.size() && i < size; i++) {
      machine.poll();
      Object item = list.get(i);
      if (function.holds(test, item) == answer) {
        return item;
      }
    }
    return Marker.ABSENT;
  }

  private static final class Itself extends Block {
    @Override
    public @Nullable Object call(Object receiver, @Nullable Object[] arguments, String[] names) {
      return arguments[0];
    }

    @Override
    public String signature() {
      return "#{...}";
    }
  }
}
