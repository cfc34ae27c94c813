package nook.library.statistics;

import java.util.ArrayList;
import java.util.List;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.list.SummaryFunctions;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.value.Numbers;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Measures of spread and of association, which pass over nulls. */
public final class StatisticsFunctions extends Topic {
  public StatisticsFunctions() {
    super("Statistics", "stdev variance quantile correlation");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "stdev" -> new Stdev();
      case "variance" -> new Variance();
      case "quantile" -> new Quantile();
      case "correlation" -> new Correlation();
      default -> unknown(name);
    };
  }

  private static final class Stdev extends Unary {
    Stdev() {
      super(
          "stdev(xs)",
          "Gives the standard deviation of a sample, passing over nulls; of fewer than two numbers,"
              + " null.",
          "stdev([2, 4, null, 6])",
          "2.0");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs) {
      Deviations all = deviations(this, xs);
      return all == null ? null : Math.sqrt(all.variance()) * all.scale();
    }
  }

  private static final class Variance extends Unary {
    Variance() {
      super(
          "variance(xs)",
          "Gives the variance of a sample, which divides by one less than the count, passing over"
              + " nulls; of fewer than two numbers, null.",
          "variance([2, 4, null, 6])",
          "4.0");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs) {
      Deviations all = deviations(this, xs);
      return all == null ? null : all.variance() * all.scale() * all.scale();
    }
  }

  private static final class Quantile extends Binary {
    Quantile() {
      super(
          "quantile(xs, q)",
          "Gives the number that a share `q`, from 0 to 1, of a list's numbers lie below, passing"
              + " over nulls; of none, null. Between two numbers it follows a straight line, as R"
              + " and NumPy do.",
          "quantile([1, 2, 3, 4], 0.25)",
          "1.75");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs, @Nullable Object q) {
      List<Number> numbers = numbers(this, xs);
      double share = number(1, q);
      if (Double.isNaN(share) || share < 0 || share > 1) {
        throw invalid(1, q, "a number from 0 to 1")
            .hint("The 90th percentile is `quantile(xs, 0.9)`.");
      }
      if (numbers.isEmpty()) {
        return null;
      }
      double[] sorted = numbers.stream().mapToDouble(Numbers::toFloat).sorted().toArray();
      if (Double.isNaN(sorted[sorted.length - 1])) {
        return Double.NaN;
      }
      double place = share * (sorted.length - 1);
      return between(
          sorted[(int) place], sorted[(int) Math.ceil(place)], place - Math.floor(place));
    }

    private static double between(double low, double high, double part) {
      double gap = high - low;
      if (low == high) {
        return low;
      } else if (Double.isInfinite(gap)) {
        return low * (1 - part) + high * part;
      }
      // Measuring from the nearer end keeps the result from passing either.
      return part < 0.5 ? low + gap * part : high - gap * (1 - part);
    }
  }

  private static final class Correlation extends Binary {
    Correlation() {
      super(
          "correlation(xs, ys)",
          "Gives Pearson's correlation of two lists of the same length, from -1 to 1, passing over"
              + " each pair that has a null. With fewer than two pairs, or if either list never"
              + " varies, it gives null.",
          "correlation([1, 2, 3, 4], [9, 7, null, 3])",
          "-1.0");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs, @Nullable Object ys) {
      NookList left = list(0, xs);
      NookList right = list(1, ys);
      if (left.size() != right.size()) {
        throw NookError.value(
                "`correlation` needs lists of the same length, but got "
                    + left.size()
                    + " and "
                    + Values.count(right.size(), "item"))
            .hint("Take both from the same rows. Nulls may stay in: their pairs are passed over.");
      }
      List<Number> firsts = new ArrayList<>();
      List<Number> seconds = new ArrayList<>();
      for (int i = 0; i < Limits.listSize(left.size()); i++) {
        Number first = item(this, left, i);
        Number second = item(this, right, i);
        if (first != null && second != null) {
          firsts.add(first);
          seconds.add(second);
        }
      }
      return firsts.size() < 2
          ? null
          : pearson(Deviations.of(firsts, machine()), Deviations.of(seconds, machine()));
    }

    private static @Nullable Double pearson(Deviations xs, Deviations ys) {
      double spread = Math.sqrt(xs.products(xs) * ys.products(ys));
      return spread == 0 ? null : Math.max(-1, Math.min(1, xs.products(ys) / spread));
    }
  }

  private static @Nullable Deviations deviations(Builtin function, @Nullable Object xs) {
    List<Number> numbers = numbers(function, xs);
    return numbers.size() < 2 ? null : Deviations.of(numbers, function.machine());
  }

  private static List<Number> numbers(Builtin function, @Nullable Object xs) {
    NookList list = function.list(0, xs);
    List<Number> numbers = new ArrayList<>(Limits.listSize(list.size()));
    for (int i = 0; i < list.size(); i++) {
      Number number = item(function, list, i);
      if (number != null) {
        numbers.add(number);
      }
    }
    return numbers;
  }

  private static @Nullable Number item(Builtin function, NookList list, int index) {
    function.machine().poll();
    Object item = list.get(index);
    if (item != null && !(item instanceof Number)) {
      throw SummaryFunctions.notANumber(function, index, item);
    }
    return (Number) item;
  }
}
