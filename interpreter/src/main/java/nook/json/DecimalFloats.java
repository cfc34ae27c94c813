package nook.json;

/** Rounds most decimals to a float in a few operations, where the JDK needs big integers. */
public final class DecimalFloats {
  /** The powers of ten that a float holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final long EXACT_INTEGERS = 1L << 53;

  private DecimalFloats() {}

  /**
   * {@code digits * 10^scale}, correctly rounded, or NaN if that takes more than float arithmetic.
   *
   * @param digits not negative, and of 18 digits at most
   */
  public static double of(long digits, int scale) {
    if (Math.abs(scale) >= POWERS.length) {
      return Double.NaN;
    }
    double power = POWERS[Math.abs(scale)];
    double high = (double) digits;
    if (digits <= EXACT_INTEGERS) {
      // Clinger's fast path: both operands are exact, so there is one rounding.
      return scale < 0 ? high / power : high * power;
    }
    if (scale > 0) {
      return Double.NaN;
    }
    // The remainder is exact. The sum is right unless it is too near a tie to tell.
    double quotient = high / power;
    double rest = (Math.fma(-quotient, power, high) + (double) (digits - (long) high)) / power;
    double sum = quotient + rest * (1 + 1e-9);
    return sum == quotient + rest * (1 - 1e-9) ? sum : Double.NaN;
  }
}
