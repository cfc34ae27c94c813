package nook.runtime.text;

import java.math.BigInteger;

/**
 * Writes a float as Python's {@code repr} does: the fewest digits that read back as the same float,
 * and of those the closest. Java 17's {@code Double.toString} promises neither.
 *
 * <p>The method is Giulietti's Schubfach: scale the interval of numbers that round to the float so
 * that it is from 1 to 10 wide. It then holds a whole number, and at most one multiple of ten. The
 * scaling here is exact, so there is no table of powers to load.
 */
public final class FloatText {
  private static final int FRACTION_BITS = 52;
  private static final int LOWEST_EXPONENT = -1074;
  private static final double LOG_OF_TWO = Math.log10(2);
  private static final double LOG_OF_THREE_QUARTERS = Math.log10(0.75);
  private static final long[] POWERS_OF_FIVE = new long[28];

  static {
    POWERS_OF_FIVE[0] = 1;
    for (int i = 1; i < POWERS_OF_FIVE.length; i++) {
      POWERS_OF_FIVE[i] = 5 * POWERS_OF_FIVE[i - 1];
    }
  }

  private FloatText() {}

  /** {@code 0.1}, {@code 3.0}, {@code 2e+23}, {@code 1e-05}, {@code inf} or {@code nan}. */
  public static String of(double value) {
    return append(new StringBuilder(24), value).toString();
  }

  /** Adds what {@link #of} gives to {@code out}. */
  public static StringBuilder append(StringBuilder out, double value) {
    if (Double.isNaN(value)) {
      return out.append("nan");
    }
    if (Double.doubleToRawLongBits(value) < 0) {
      out.append('-');
    }
    double size = Math.abs(value);
    if (size < 1e15 && size == (double) (long) size) {
      return out.append((long) size).append(".0");
    }
    return Double.isInfinite(size) ? out.append("inf") : appendShortest(out, size);
  }

  private static StringBuilder appendShortest(StringBuilder out, double size) {
    long bits = Double.doubleToRawLongBits(size);
    int biased = (int) (bits >>> FRACTION_BITS);
    long fraction = bits & ((1L << FRACTION_BITS) - 1);
    long quarters = 4 * (biased == 0 ? fraction : fraction | 1L << FRACTION_BITS);
    int twos = LOWEST_EXPONENT + Math.max(0, biased - 1);
    // Below a power of two, floats are twice as close together as above it.
    boolean lopsided = fraction == 0 && biased > 1;
    int tens = (int) Math.floor(twos * LOG_OF_TWO + (lopsided ? LOG_OF_THREE_QUARTERS : 0));
    // A tie rounds to the even float, so an odd one does not own the ends of its interval.
    long open = fraction & 1;
    long low = scale(quarters - (lopsided ? 1 : 2), twos, tens) + open;
    long high = scale(quarters + 2, twos, tens) - open;
    return appendDecimal(out, choose(low, scale(quarters, twos, tens), high), tens);
  }

  /** The best whole number from {@code low} to {@code high}. All three are in quarters. */
  private static long choose(long low, long exact, long high) {
    long below = exact >> 2;
    long round = below / 10 * 10;
    if (low <= 4 * round) {
      return round;
    }
    if (4 * (round + 10) <= high) {
      return round + 10;
    }
    boolean nearerBelow = (exact & 3) < 2 || ((exact & 3) == 2 && (below & 1) == 0);
    return low <= 4 * below && (nearerBelow || 4 * (below + 1) > high) ? below : below + 1;
  }

  /** {@code number * 2^twos / 10^tens}, made odd if it is not whole, which keeps comparisons. */
  private static long scale(long number, int twos, int tens) {
    int shift = tens - twos;
    if (tens <= 0 && -tens < POWERS_OF_FIVE.length && shift > 0 && shift < Long.SIZE) {
      long upper = Math.multiplyHigh(number, POWERS_OF_FIVE[-tens]);
      long lower = number * POWERS_OF_FIVE[-tens];
      long lost = lower << (Long.SIZE - shift);
      return upper << (Long.SIZE - shift) | lower >>> shift | (lost == 0 ? 0 : 1);
    }
    BigInteger top = BigInteger.TEN.pow(Math.max(0, -tens)).shiftLeft(Math.max(0, twos));
    BigInteger bottom = BigInteger.TEN.pow(Math.max(0, tens)).shiftLeft(Math.max(0, -twos));
    BigInteger[] parts = top.multiply(BigInteger.valueOf(number)).divideAndRemainder(bottom);
    return parts[0].longValue() | parts[1].signum();
  }

  private static StringBuilder appendDecimal(StringBuilder out, long whole, int tens) {
    long digits = whole;
    int zeros = 0;
    for (; digits % 10_000 == 0; digits /= 10_000) {
      zeros += 4;
    }
    for (; digits % 10 == 0; digits /= 10) {
      zeros++;
    }
    int start = out.length();
    int count = out.append(digits).length() - start;
    int point = count + zeros + tens;
    if (point > 16 || point < -3) {
      if (count > 1) {
        out.insert(start + 1, '.');
      }
      int exponent = Math.abs(point - 1);
      return out.append(point > 0 ? "e+" : "e-").append(exponent < 10 ? "0" : "").append(exponent);
    }
    if (point <= 0) {
      return out.insert(start, "0.000", 0, 2 - point);
    }
    return point < count
        ? out.insert(start + point, '.')
        : out.append("0".repeat(point - count)).append(".0");
  }
}
