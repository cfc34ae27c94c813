package nook.library.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import nook.runtime.error.NookError;
import nook.runtime.text.FloatText;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;

/** Rounds numbers, with halves going away from zero. */
public final class Rounding {
  /** What {@link #scaled} gives when floats cannot settle the rounding. */
  public static final long UNSURE = -1;

  private static final double[] TENS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12
  };

  /** No float has a digit further than this from the point, as it prints. */
  private static final int FARTHEST_DIGIT = 400;

  private Rounding() {}

  /** The integer that a whole float is. */
  public static Number whole(double value) {
    if (Math.abs(value) < 0x1p63) {
      return (long) value;
    } else if (!Double.isFinite(value)) {
      throw NookError.value("no integer is near " + Repr.of(value))
          .hint("Leave such values out first: `abs(x) < float(\"inf\")` is true of all others.");
    }
    return Values.integer(new BigDecimal(value).toBigInteger());
  }

  static Number nearest(double value) {
    double size = Math.abs(value);
    double floor = Math.floor(size);
    return whole(Math.copySign(size - floor >= 0.5 ? floor + 1 : floor, value));
  }

  /**
   * A size times ten to some digits, rounded; or {@link #UNSURE}. Below 1e12 the product is off by
   * much less than a thousandth, so further than that from a half every rule of rounding agrees.
   */
  public static long scaled(double size, long digits) {
    if (digits < 0 || digits >= TENS.length) {
      return UNSURE;
    }
    double product = size * TENS[(int) digits];
    double rounded = Math.rint(product);
    return product < 1e12 && Math.abs(product - rounded) < 0.499 ? (long) rounded : UNSURE;
  }

  /** Rounds the digits that a float prints with, so 2.675 is a half although it is held as less. */
  static double real(double value, long digits) {
    long scaled = scaled(Math.abs(value), digits);
    if (scaled != UNSURE) {
      return Math.copySign((double) scaled / TENS[(int) digits], value);
    } else if (!Double.isFinite(value) || digits > FARTHEST_DIGIT) {
      return value;
    }
    BigDecimal rounded =
        new BigDecimal(FloatText.of(value))
            .setScale((int) Math.max(digits, -FARTHEST_DIGIT), RoundingMode.HALF_UP);
    return Math.copySign(Double.parseDouble(rounded.toString()), value);
  }

  static Object integer(Object value, long digits) {
    BigInteger whole = Values.big(value);
    if (digits >= 0) {
      return value;
    } else if (digits < -(whole.bitLength() / 3 + 1)) {
      return 0L;
    }
    return Values.integer(
        new BigDecimal(whole).setScale((int) digits, RoundingMode.HALF_UP).toBigInteger());
  }
}
