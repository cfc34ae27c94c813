package nook.library.list;

import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.LazyTable;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** The functions that put a list in order. */
public final class OrderFunctions extends Topic {
  public OrderFunctions() {
    super("Lists", "sort sortBy minBy maxBy");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "sort" -> new Sort();
      case "sortBy" -> new SortBy();
      case "minBy" -> new MinBy();
      case "maxBy" -> new MaxBy();
      default -> unknown(name);
    };
  }

  private static final class Sort extends Binary {

    Sort() {
      super(
          "sort(xs, descending = false)",
          "Gives numbers or strings in order. Strings go by code point, so capitals come first.",
          "sort([3, 1, 2])",
          "[1, 2, 3]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object descending) {
      NookList list = list(0, xs);
      if (descending instanceof Block || descending instanceof String) {
        throw wrong(1, descending, "true or false")
            .hint("To sort by a block or a column, use `sortBy(xs, f)`.");
      }
      @Nullable Object[] items = itemsOf(machine(), list);
      return new Sorter(this, bool(1, descending)).sort(items, items);
    }
  }

  private static final class SortBy extends Ternary {

    SortBy() {
      super(
          "sortBy(xs, f, descending = false)",
          "Gives the items in the order of what a block gives for each: a number, a string, or a"
              + " list of these to sort by several things. Ties keep their order.",
          "[\"pear\", \"fig\", \"plum\"] | sortBy(len, descending = true)",
          "[\"pear\", \"plum\", \"fig\"]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object f, @Nullable Object descending) {
      if (xs instanceof LazyTable query) {
        return query.sortBy(perRow(1, f), bool(2, descending));
      }
      NookList list = list(0, xs);
      Block key = perRow(1, f);
      Sorter sorter = new Sorter(this, bool(2, descending));
      @Nullable Object[] items = itemsOf(machine(), list);
      return sorter.sort(items, LoopFunctions.map(machine(), new NookList(items), key).array());
    }
  }

  private static final class MinBy extends ExtremeBy {

    MinBy() {
      super(
          "minBy(xs, f)",
          "Gives the first item for which a block gives the least, passing over nulls; of none,"
              + " null.",
          "[\"pear\", \"fig\", \"plum\"] | minBy(len)",
          "\"fig\"");
    }

    @Override
    int direction() {
      return -1;
    }
  }

  private static final class MaxBy extends ExtremeBy {

    MaxBy() {
      super(
          "maxBy(xs, f)",
          "Gives the first item for which a block gives the most, passing over nulls; of none,"
              + " null.",
          "[{ n = 1 }, { n = 5 }] | maxBy(\"n\")",
          "{ n = 5 }");
    }

    @Override
    int direction() {
      return 1;
    }
  }

  private abstract static class ExtremeBy extends Binary {
    ExtremeBy(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    abstract int direction();

    @Override
    protected final @Nullable Object run(@Nullable Object xs, @Nullable Object f) {
      NookList list = list(0, xs);
      Block measure = perRow(1, f);
      Order order = new Order(this);
      Object best = null;
      Object bestKey = null;
      for (long i = 0, size = list.size(); i < size && i < list.size(); i++) {
        machine().poll();
        Object item = list.get(i);
        Object key = measure.apply(item);
        if (order.beats(key, bestKey, direction())) {
          best = item;
          bestKey = key;
        }
      }
      return best;
    }
  }

  /** A list's items in a new array. Unlike {@link NookList#toArray}, it can be interrupted. */
  static @Nullable Object[] itemsOf(Machine machine, NookList list) {
    if (!list.isRange()) {
      return list.toArray();
    }
    @Nullable Object[] items = new Object[Limits.listSize(list.size())];
    for (int i = 0; i < items.length; i++) {
      machine.poll();
      items[i] = list.get(i);
    }
    return items;
  }
}
