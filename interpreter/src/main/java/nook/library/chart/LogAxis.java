package nook.library.chart;

import java.math.BigDecimal;
import java.util.List;

/** Chooses the labels of an axis on which each power of ten takes the same room. */
final class LogAxis {
  private static final int LEAST_TICKS = 3;
  private static final int PLAIN_EXPONENTS = 9;

  private LogAxis() {}

  /** Both ends are above zero. */
  static Axis of(String title, double from, double to, boolean whole, int ticks) {
    boolean narrow = to / from < 1 + 1e-9;
    Axis axis = new Axis(title, narrow ? positive(from / 2) : from, narrow ? positive(to * 2) : to);
    axis.log = true;
    double decades = StrictMath.log10(axis.high) - StrictMath.log10(axis.low);
    if (decades * 3 <= ticks + 2) {
      tick(axis, 1, 1, 2, 5);
    } else if (decades < LEAST_TICKS) {
      tick(axis, 1, 1, 3);
    } else {
      tick(axis, NumberAxis.step(0, decades, ticks + 1, true).intValue(), 1);
    }
    if (decades < 1 && axis.ticks.size() < LEAST_TICKS) {
      List<Axis.Tick> even = NumberAxis.of(title, axis.low, axis.high, whole, ticks).ticks;
      even.removeIf(tick -> tick.place() < axis.low || tick.place() > axis.high);
      if (even.size() > axis.ticks.size()) {
        axis.ticks.clear();
        axis.ticks.addAll(even);
      }
    }
    axis.whole = whole;
    return axis;
  }

  /** An axis for the lengths of bars, which stand on a power of ten below the shortest. */
  static Axis forBars(String title, double shortest, double longest, int ticks) {
    double low = power(Math.ceil(StrictMath.log10(shortest)) - 1);
    return of(title, low, positive(longest * 1.25), false, ticks);
  }

  /** Ten to a power, kept within the floats above zero. */
  static double power(double exponent) {
    return positive(StrictMath.pow(10, exponent));
  }

  private static double positive(double number) {
    return Math.max(Double.MIN_VALUE, NumberAxis.finite(number));
  }

  /** Labels some multiples of every so many powers of ten. */
  private static void tick(Axis axis, int step, int... multiples) {
    int first = Math.floorDiv((int) Math.floor(StrictMath.log10(axis.low)), step) * step;
    int last = (int) Math.floor(StrictMath.log10(axis.high));
    boolean plain = first > -PLAIN_EXPONENTS / 2 - 1 && last <= PLAIN_EXPONENTS;
    for (int exponent = first; exponent <= last + 1; exponent += step) {
      for (int multiple : multiples) {
        BigDecimal tick = BigDecimal.valueOf(multiple, -exponent);
        if (tick.doubleValue() >= axis.low && tick.doubleValue() <= axis.high) {
          String label = plain ? NumberAxis.plain(tick, last >= 4) : multiple + "e" + exponent;
          axis.ticks.add(new Axis.Tick(tick.doubleValue(), label));
        }
      }
    }
  }
}
