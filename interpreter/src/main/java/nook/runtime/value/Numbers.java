package nook.runtime.value;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import nook.runtime.Limits;
import nook.runtime.error.NookError;
import nook.runtime.error.TypeErrors;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Arithmetic off the common path: mixed types, big integers, division and powers. */
public final class Numbers {
  /** Every integer smaller than this is a float exactly. */
  public static final long EXACT = 1L << 53;

  private Numbers() {}

  static Object mixed(Operator operator, @Nullable Object a, @Nullable Object b) {
    if (!(a instanceof Number x) || !(b instanceof Number y)) {
      throw TypeErrors.operands(operator, a, b);
    }
    if (x instanceof Double || y instanceof Double) {
      return floats(operator, toFloat(x), toFloat(y));
    }
    if (operator == Operator.DIVIDE && isExact(x) && isExact(y)) {
      return floats(operator, x.doubleValue(), y.doubleValue());
    }
    if (operator == Operator.POWER) {
      return power(x, Values.big(y));
    }
    return integers(operator, Values.big(x), Values.big(y));
  }

  private static boolean isExact(Number integer) {
    return integer instanceof Long x && x < EXACT && x > -EXACT;
  }

  /** A number as a float, unless it is an integer too large for one. */
  public static double toFloat(Number number) {
    double value = number.doubleValue();
    if (number instanceof BigInteger && Double.isInfinite(value)) {
      throw tooLargeForFloat();
    }
    return value;
  }

  private static NookError tooLargeForFloat() {
    return new NookError(NookError.ARITHMETIC, "this integer is too large to be a float")
        .hint("Keep to integers: `div(a, b)` divides without making a float.");
  }

  /** The error for a zero divisor. */
  public static NookError divisionByZero() {
    return new NookError(NookError.ARITHMETIC, "division by zero")
        .hint("Check the divisor first, as in `if b == 0 { null } else { a / b }`.");
  }

  private static double floats(Operator operator, double x, double y) {
    if (y == 0 && (operator == Operator.DIVIDE || operator == Operator.MODULO)) {
      throw divisionByZero();
    }
    return switch (operator) {
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case MODULO -> modulo(x, y);
      default -> power(x, y);
    };
  }

  /** {@code x % y} for a divisor that is not zero. */
  public static double modulo(double x, double y) {
    double rest = x % y;
    if (rest == 0) {
      return Math.copySign(0, y);
    }
    return rest < 0 != y < 0 ? rest + y : rest;
  }

  /** {@code x ** y} for floats. */
  public static double power(double x, double y) {
    if (x == 0 && y < 0) {
      throw divisionByZero();
    }
    if (x < 0 && Double.isFinite(y) && y != Math.rint(y)) {
      throw new NookError(NookError.ARITHMETIC, "a negative number has no fractional power");
    }
    return y == 2 ? x * x : x == 1 ? 1 : Math.pow(x, y);
  }

  private static Object integers(Operator operator, BigInteger x, BigInteger y) {
    if (y.signum() == 0 && (operator == Operator.DIVIDE || operator == Operator.MODULO)) {
      throw divisionByZero();
    }
    return switch (operator) {
      case ADD -> Values.integer(x.add(y));
      case SUBTRACT -> Values.integer(x.subtract(y));
      case MULTIPLY -> {
        Limits.integerBits(x.bitLength() + y.bitLength() - 1.0);
        yield Values.integer(x.multiply(y));
      }
      case DIVIDE -> quotient(x, y);
      default -> {
        boolean powerOfTwo = y.signum() > 0 && y.bitCount() == 1;
        BigInteger rest = powerOfTwo ? x.and(y.subtract(ONE)) : x.mod(y.abs());
        yield Values.integer(y.signum() < 0 && rest.signum() != 0 ? rest.add(y) : rest);
      }
    };
  }

  /** Divides with one rounding: to 64 bits or more, of which the last says if any were lost. */
  private static double quotient(BigInteger x, BigInteger y) {
    int shift = Long.SIZE + y.bitLength() - x.bitLength();
    BigInteger[] parts =
        x.abs()
            .shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(y.abs().shiftLeft(Math.max(-shift, 0)));
    BigInteger digits = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
    double quotient = Math.scalb(digits.doubleValue(), -shift);
    if (Double.isInfinite(quotient)) {
      throw tooLargeForFloat();
    }
    return x.signum() < 0 != y.signum() < 0 ? -quotient : quotient;
  }

  private static Object power(Number base, BigInteger exponent) {
    if (exponent.signum() < 0) {
      return power(toFloat(base), exponent.doubleValue());
    }
    BigInteger x = Values.big(base);
    if (x.abs().bitLength() <= 1) {
      return x.pow(exponent.signum() == 0 ? 0 : exponent.testBit(0) ? 1 : 2).longValue();
    }
    double size = Math.abs(x.doubleValue());
    double bits = Double.isInfinite(size) ? x.bitLength() - 1 : Math.log(size) / Math.log(2);
    Limits.integerBits(bits * exponent.doubleValue());
    if (bits * exponent.doubleValue() < Long.SIZE - 2) {
      long product = 1;
      for (int i = exponent.intValue(); i > 0; i--) {
        product *= base.longValue();
      }
      return product;
    }
    return Values.integer(x.pow(exponent.intValue()));
  }
}
