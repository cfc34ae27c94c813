package nook.library.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.value.Numbers;
import nook.runtime.value.Operators;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The functions that give a list as long as the one they take, for {@code deriveOver}. */
public final class WindowFunctions extends Topic {
  public WindowFunctions() {
    super("Tables", "runningSum lagOf leadOf rankOf rollingMean");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "runningSum" -> new RunningSum();
      case "lagOf" -> new Shift(name, "before", "[null, 5, 6]", -1);
      case "leadOf" -> new Shift(name, "after", "[6, 7, null]", 1);
      case "rankOf" -> new RankOf();
      case "rollingMean" -> new RollingMean();
      default -> unknown(name);
    };
  }

  /** The order of {@code <}, with false before true, and then {@code nan} and null last. */
  static int compare(Builtin function, @Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return Boolean.compare(a == null, b == null);
    } else if (a instanceof String x && b instanceof String y) {
      return Operators.compareStrings(x, y);
    } else if (a instanceof Boolean x && b instanceof Boolean y) {
      return x.compareTo(y);
    } else if (a instanceof Number x && b instanceof Number y) {
      int order = Operators.compareNumbers(x, y);
      return order == Operators.UNORDERED
          ? Double.compare(x.doubleValue(), y.doubleValue())
          : order;
    }
    throw NookError.type(
            function.quoted()
                + " cannot order "
                + Values.describe(a)
                + " and "
                + Values.describe(b))
        .hint("They must all be numbers, or all be strings: `float` and `str` convert.");
  }

  private static @Nullable Object[] room(NookList list) {
    return new Object[Limits.listSize(list.size())];
  }

  private static @Nullable Number numberAt(Builtin function, NookList list, int index) {
    function.machine().poll();
    Object item = list.get(index);
    if (item != null && !(item instanceof Number)) {
      throw NookError.type(
              function.quoted()
                  + " needs numbers, but item "
                  + index
                  + " is "
                  + Values.describe(item))
          .hint("Pick a column of numbers, or make numbers of text with `map(float)`.");
    }
    return (Number) item;
  }

  private static final class RunningSum extends Unary {
    RunningSum() {
      super(
          "runningSum(xs)",
          "Gives the sum up to and with each item. A null adds nothing.",
          "runningSum([1, null, 2])",
          "[1, 1, 3]");
    }

    @Override
    protected Object run(@Nullable Object xs) {
      NookList list = list(0, xs);
      @Nullable Object[] sums = room(list);
      Object sum = 0L;
      for (int i = 0; i < sums.length; i++) {
        Number item = numberAt(this, list, i);
        sum = item == null ? sum : Operators.add(sum, item);
        sums[i] = sum;
      }
      return new NookList(sums);
    }
  }

  private static final class Shift extends Binary {
    private final int direction;

    Shift(String name, String side, String result, int direction) {
      super(
          name + "(xs, n = 1)",
          "Gives for each item the one that is `n` places " + side + " it, or null.",
          name + "([5, 6, 7])",
          result);
      this.direction = direction;
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object n) {
      NookList list = list(0, xs);
      @Nullable Object[] shifted = room(list);
      long distance = direction * Math.min(count(1, n), shifted.length);
      for (int i = 0; i < shifted.length; i++) {
        machine().poll();
        long from = i + distance;
        shifted[i] = from >= 0 && from < shifted.length ? list.get(from) : null;
      }
      return new NookList(shifted);
    }
  }

  private static final class RankOf extends Binary {
    RankOf() {
      super(
          "rankOf(xs, descending = false)",
          "Gives each item's place in sorted order, from 1. Ties share a place, and the next ones"
              + " are passed over. A null has none.",
          "rankOf([10, 20, 20, 30, null])",
          "[1, 2, 2, 4, null]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object descending) {
      @Nullable Object[] items = list(0, xs).toArray();
      int direction = bool(1, descending) ? -1 : 1;
      List<Integer> order = new ArrayList<>();
      for (int i = 0; i < items.length; i++) {
        machine().poll();
        if (items[i] != null) {
          order.add(i);
        }
      }
      Comparator<Integer> byItem =
          (a, b) -> {
            machine().poll();
            return direction * compare(this, items[a], items[b]);
          };
      order.sort(byItem);
      @Nullable Object[] ranks = new Object[items.length];
      for (int i = 0; i < order.size(); i++) {
        boolean tied = i > 0 && byItem.compare(order.get(i - 1), order.get(i)) == 0;
        ranks[order.get(i)] = tied ? ranks[order.get(i - 1)] : (Object) (i + 1L);
      }
      return new NookList(ranks);
    }
  }

  private static final class RollingMean extends Binary {
    RollingMean() {
      super(
          "rollingMean(xs, n)",
          "Gives the `mean` of each item and those before it, `n` in all; null until there are"
              + " `n`.",
          "rollingMean([1, 3, 8], 2)",
          "[null, 2.0, 5.5]");
    }

    /**
     * A window is the end of one stretch of {@code n} items and the start of the next. Adding those
     * two sums subtracts nothing, so a huge or infinite item leaves no trace once it has passed.
     */
    @Override
    protected Object run(@Nullable Object xs, @Nullable Object n) {
      NookList list = list(0, xs);
      if (integer(1, n) < 1) {
        throw invalid(1, n, "1 or more");
      }
      @Nullable Object[] means = room(list);
      int width = (int) Math.min(integer(1, n), means.length + 1L);
      double[] ends = new double[width + 1];
      double start = 0;
      int present = 0;
      for (int i = 0; i < means.length; i++) {
        if (i > 0 && i % width == 0) {
          start = 0;
          for (int back = width - 1; back >= 0; back--) {
            ends[back] = ends[back + 1] + valueAt(list, i - width + back);
          }
        }
        start += valueAt(list, i);
        present += list.get(i) == null ? 0 : 1;
        present -= i < width || list.get(i - width) == null ? 0 : 1;
        if (i >= width - 1 && present > 0) {
          means[i] = (ends[i % width + 1] + start) / present;
        }
      }
      return new NookList(means);
    }

    private double valueAt(NookList list, int index) {
      Number item = numberAt(this, list, index);
      return item == null ? 0 : Numbers.toFloat(item);
    }
  }
}
