package nook.library.list;

import java.math.BigInteger;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.value.Access;
import nook.runtime.value.Numbers;
import nook.runtime.value.Operators;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The functions that make one value of a list, passing over nulls. */
public final class SummaryFunctions extends Topic {
  public SummaryFunctions() {
    super("Numbers", "sum mean median min max");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "sum" -> new Sum();
      case "mean" -> new Mean();
      case "median" -> new Median();
      case "min" -> new Min();
      case "max" -> new Max();
      default -> unknown(name);
    };
  }

  private static final class Sum extends Unary {

    Sum() {
      super(
          "sum(xs)",
          "Adds up a list's numbers, passing over nulls; of none, 0.",
          "sum([1, null, 2])",
          "3");
    }

    @Override
    protected Object run(@Nullable Object xs) {
      return new Total(this, list(0, xs)).value();
    }
  }

  private static final class Mean extends Unary {

    Mean() {
      super(
          "mean(xs)",
          "Gives the average of a list's numbers, passing over nulls; of none, null.",
          "mean([1, null, 2])",
          "1.5");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs) {
      Total total = new Total(this, list(0, xs));
      return total.count == 0 ? null : Operators.divide(total.value(), total.count);
    }
  }

  private static final class Median extends Unary {

    Median() {
      super(
          "median(xs)",
          "Gives the middle one of a list's numbers, or the average of the middle two, passing over"
              + " nulls; of none, null.",
          "median([5, 1, 100])",
          "5");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs) {
      NookList list = list(0, xs);
      NookList sorted = list.isRange() ? list : sortedNumbers(list);
      long size = sorted.size();
      if (size == 0) {
        return null;
      } else if (sorted.get(size - 1) instanceof Double last && last.isNaN()) {
        return last;
      }
      Object middle = sorted.get(size / 2);
      return size % 2 == 1
          ? middle
          : Operators.divide(Operators.add(sorted.get(size / 2 - 1), middle), 2L);
    }

    private NookList sortedNumbers(NookList list) {
      NookList numbers = new NookList();
      for (int i = 0; i < list.used; i++) {
        machine().poll();
        if (list.held(i) instanceof Number number) {
          numbers.add(number);
        } else if (list.held(i) != null) {
          throw notANumber(this, i, list.held(i));
        }
      }
      @Nullable Object[] items = numbers.toArray();
      return new Sorter(this, false).sort(items, items);
    }
  }

  private static final class Min extends Extreme {

    Min() {
      super(
          "min(values...)",
          "Gives the least of a list, or of several numbers or strings, passing over nulls; of"
              + " none, null.",
          "[min([3, null, 2]), min(4, 9)]",
          "[2, 4]");
    }

    @Override
    int direction() {
      return -1;
    }
  }

  private static final class Max extends Extreme {

    Max() {
      super(
          "max(values...)",
          "Gives the greatest of a list, or of several numbers or strings, passing over nulls; of"
              + " none, null.",
          "[max([3, null, 2]), max(\"a\", \"b\")]",
          "[3, \"b\"]");
    }

    @Override
    int direction() {
      return 1;
    }
  }

  private abstract static class Extreme extends Builtin {
    Extreme(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    abstract int direction();

    @Override
    protected final @Nullable Object invoke(@Nullable Object[] values) {
      NookList list = list(0, values[0]);
      NookList only = list.used == 1 ? Access.asList(list.get(0)) : null;
      if (only != null) {
        list = only;
      } else if (list.used == 2
          && list.held(0) instanceof NookList
          && !(list.held(1) instanceof NookList)) {
        throw NookError.type(
                quoted()
                    + " takes one list or several values, but got a list and "
                    + Values.describe(list.held(1)))
            .hint(
                "Use `minBy` or `maxBy` to go by a block or a column, or spread the list:"
                    + " `xs...`.");
      }
      return best(list);
    }

    private @Nullable Object best(NookList list) {
      if (list.isRange() && list.size() > 0) {
        return best(NookList.of(list.get(0), list.get(list.size() - 1)));
      }
      Order order = new Order(this);
      int direction = direction();
      Object best = null;
      for (int i = 0; i < list.used; i++) {
        machine().poll();
        best = order.beats(list.held(i), best, direction) ? list.held(i) : best;
      }
      return best;
    }

    @Override
    public final @Nullable Object call1(Object receiver, @Nullable Object a) {
      return a instanceof NookList list ? best(list) : super.call1(receiver, a);
    }

    @Override
    public final @Nullable Object call2(Object receiver, @Nullable Object a, @Nullable Object b) {
      if (a instanceof Long x && b instanceof Long y) {
        return Long.compare(y, x) == direction() ? b : a;
      } else if (a instanceof Double x && b instanceof Double y) {
        return (direction() > 0 ? y > x : y < x) || y.isNaN() ? b : a;
      }
      return super.call2(receiver, a, b);
    }
  }

  /** A list's sum, just as `+` would make it from left to right, but with no box for each step. */
  private static final class Total {
    private static final int BETWEEN_POLLS = 1 << 20;

    long count;
    private long whole;
    private BigInteger overflow = BigInteger.ZERO;
    private double real;
    private boolean isReal;

    Total(Builtin function, NookList list) {
      Machine machine = function.machine();
      if (list.isRange()) {
        count = list.size();
        long step = Ranges.step(list);
        for (long left = count, next = Ranges.at(list, 0); left > 0; left--, next += step) {
          machine.poll();
          add(next);
        }
      }
      for (int i = addSmallIntegers(list); i < list.used; i++) {
        machine.poll();
        Object item = list.held(i);
        if (item instanceof Long number && !isReal) {
          add(number);
        } else if (item instanceof BigInteger big && !isReal) {
          overflow = overflow.add(big);
        } else if (item instanceof Number number) {
          real = (isReal ? real : Numbers.toFloat(value())) + Numbers.toFloat(number);
          isReal = true;
          i = addFloatsAfter(list, i);
        } else if (item != null) {
          throw notANumber(function, i, item);
        }
        count += item == null ? 0 : 1;
      }
    }

    /** Adds the first items in a tight loop while they cannot overflow, and gives how many. */
    private int addSmallIntegers(NookList list) {
      @Nullable Object[] items = list.array();
      int end = Math.min(list.used, BETWEEN_POLLS);
      long sum = 0;
      int i = 0;
      for (; i < end && items[i] instanceof Long number && number == number.intValue(); i++) {
        sum += number;
      }
      add(sum);
      count += i;
      return i;
    }

    /** Adds the floats that follow an item in a tight loop, and gives the index of the last. */
    private int addFloatsAfter(NookList list, int index) {
      @Nullable Object[] items = list.array();
      int end = Math.min(list.used - index, BETWEEN_POLLS) + index;
      double sum = real;
      int i = index + 1;
      for (; i < end && items[i] instanceof Double number; i++) {
        sum += number;
      }
      real = sum;
      count += i - 1 - index;
      return i - 1;
    }

    private void add(long number) {
      long sum = whole + number;
      if (((whole ^ sum) & (number ^ sum)) < 0) {
        overflow = overflow.add(BigInteger.valueOf(whole));
        sum = number;
      }
      whole = sum;
    }

    Number value() {
      if (isReal) {
        return real;
      }
      return overflow.signum() == 0
          ? (Number) whole
          : Values.integer(overflow.add(BigInteger.valueOf(whole)));
    }
  }

  public static NookError notANumber(Builtin function, int index, @Nullable Object item) {
    String hint =
        switch (Values.type(item)) {
          case "scope" -> "Pick a column first, as in `rows | map(\"price\")`.";
          case "string" -> "Make numbers of text with `map(float)`, or join text with `join`.";
          case "boolean" -> "To count what is true, use `count(xs, f)`.";
          case "list" -> "Join the inner lists first, with `flatten`.";
          default -> "Call the block to get its value.";
        };
    return NookError.type(
            function.quoted()
                + " needs numbers, but item "
                + index
                + " is "
                + Values.describe(item))
        .hint(hint);
  }
}
