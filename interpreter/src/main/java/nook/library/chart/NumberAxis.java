package nook.library.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import nook.runtime.text.FloatText;
import nook.runtime.text.Repr;

/** Chooses round numbers for an axis. They are decimals, so no label shows a float's error. */
final class NumberAxis {
  private static final double NARROWEST = 1e-13;
  private static final double SMALLEST = 1e-300;
  private static final double PLAIN_BELOW = 1e12;
  private static final int MOST_DECIMALS = 6;

  private NumberAxis() {}

  /** With {@code whole}, no label has a fraction. */
  static Axis of(String title, double from, double to, boolean whole, int ticks) {
    Axis axis = new Axis(title, finite(from), finite(to));
    axis.whole = whole;
    double size = Math.max(Math.abs(axis.low), Math.abs(axis.high));
    if (axis.high - axis.low <= Math.max(size * NARROWEST, SMALLEST)) {
      double margin = size < SMALLEST ? 1 : Math.max(whole ? 1 : 0, size / 1000);
      axis.low = finite(axis.low - margin);
      axis.high = finite(axis.high + margin);
    }
    BigDecimal step = step(axis.low, axis.high, ticks, whole);
    boolean plain = size < PLAIN_BELOW && step.scale() <= MOST_DECIMALS;
    BigDecimal tick = multiple(axis.low, step, RoundingMode.CEILING);
    for (; tick.doubleValue() <= axis.high; tick = tick.add(step)) {
      String label = plain ? plain(tick, size >= 10_000) : text(tick.doubleValue());
      axis.ticks.add(new Axis.Tick(tick.doubleValue(), label));
    }
    return axis;
  }

  /** An axis that includes zero and ends on round numbers: for the lengths of bars. */
  static Axis fromZero(String title, double min, double max, boolean whole, int ticks) {
    double low = finite(Math.min(0, min));
    double high = max <= 0 && low == 0 ? 1 : finite(Math.max(0, max));
    BigDecimal step = step(low, high, ticks - 1, whole);
    return of(
        title,
        multiple(low, step, RoundingMode.FLOOR).doubleValue(),
        multiple(high, step, RoundingMode.CEILING).doubleValue(),
        whole,
        ticks + 1);
  }

  static double finite(double number) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, number));
  }

  /** The least of 1, 2 and 5 times a power of ten that cuts a stretch into so many parts. */
  static BigDecimal step(double low, double high, int parts, boolean whole) {
    double rough = Math.max(whole ? 1 : SMALLEST, finite((high / 2 - low / 2) / parts * 2));
    int exponent = (int) Math.floor(StrictMath.log10(rough));
    for (int digit : new int[] {1, 2, 5}) {
      BigDecimal step = BigDecimal.valueOf(digit, -exponent);
      if (step.doubleValue() >= rough * (1 - NARROWEST)) {
        return step;
      }
    }
    return BigDecimal.valueOf(1, -exponent - 1);
  }

  static BigDecimal multiple(double number, BigDecimal step, RoundingMode direction) {
    return new BigDecimal(FloatText.of(number)).divide(step, 0, direction).multiply(step);
  }

  /** Years and other small numbers have no commas. */
  static String plain(BigDecimal number, boolean grouped) {
    String digits = number.abs().toPlainString();
    int point = digits.indexOf('.');
    String whole = Long.toString(number.abs().longValue());
    return (number.signum() < 0 ? "-" : "")
        + (grouped ? Repr.grouped(number.abs().longValue()) : whole)
        + (point < 0 ? "" : digits.substring(point));
  }

  /** A number by itself. */
  static String text(double number) {
    if (Math.abs(number) >= PLAIN_BELOW) {
      return new BigDecimal(FloatText.of(number)).stripTrailingZeros().toString().replace('E', 'e');
    }
    return number == Math.rint(number) ? Long.toString((long) number) : FloatText.of(number);
  }
}
