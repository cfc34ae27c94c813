package nook.library.number;

import java.math.BigInteger;
import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.value.Numbers;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Rounding and division. */
public final class NumberFunctions extends Topic {
  public NumberFunctions() {
    super("Numbers", "abs floor ceil round div isNaN");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "abs" -> new Abs();
      case "floor" -> new Floor();
      case "ceil" -> new Ceil();
      case "round" -> new Round();
      case "div" -> new Div();
      case "isNaN" -> new IsNaN();
      default -> unknown(name);
    };
  }

  private static final class Abs extends Unary {

    Abs() {
      super("abs(x)", "Gives a number without its sign.", "abs(-2.5)", "2.5");
    }

    @Override
    protected Object run(@Nullable Object x) {
      if (x instanceof Long whole && whole != Long.MIN_VALUE) {
        return whole < 0 ? (Object) (-whole) : whole;
      } else if (x instanceof Number whole && Values.isInteger(whole)) {
        return Values.integer(Values.big(whole).abs());
      }
      return Math.abs(number(0, x));
    }
  }

  private static final class Floor extends Unary {

    Floor() {
      super(
          "floor(x)",
          "Gives the greatest integer that is not above a number.",
          "floor(-2.5)",
          "-3");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return x != null && Values.isInteger(x) ? x : Rounding.whole(Math.floor(number(0, x)));
    }
  }

  private static final class Ceil extends Unary {

    Ceil() {
      super("ceil(x)", "Gives the least integer that is not below a number.", "ceil(2.1)", "3");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return x != null && Values.isInteger(x) ? x : Rounding.whole(Math.ceil(number(0, x)));
    }
  }

  private static final class Round extends Binary {

    Round() {
      super(
          "round(x, digits = null)",
          "Rounds to the nearest integer, or to some digits after the point (before it, if"
              + " negative). Halves, as the number prints, go away from zero.",
          "[round(2.5), round(3.14159, 2), round(1250, -2)]",
          "[3, 3.14, 1300]");
    }

    @Override
    protected Object run(@Nullable Object x, @Nullable Object digits) {
      if (x != null && Values.isInteger(x)) {
        return digits == null ? x : Rounding.integer(x, integer(1, digits));
      }
      double real = number(0, x);
      return digits == null
          ? Rounding.nearest(real)
          : (Object) Rounding.real(real, integer(1, digits));
    }
  }

  private static final class Div extends Binary {

    Div() {
      super(
          "div(a, b)",
          "Divides and rounds down. Of two integers it gives an integer.",
          "[div(7, 2), div(-7, 2)]",
          "[3, -4]");
    }

    @Override
    protected Object run(@Nullable Object a, @Nullable Object b) {
      if (a instanceof Long x && b instanceof Long y && y != 0 && x != Long.MIN_VALUE) {
        return Math.floorDiv(x, y);
      }
      return divideOthers(a, b);
    }

    private static Object divideIntegers(BigInteger x, BigInteger y) {
      if (y.signum() == 0) {
        throw Numbers.divisionByZero();
      } else if (y.signum() > 0 && y.bitCount() == 1) {
        return Values.integer(x.shiftRight(y.getLowestSetBit()));
      }
      BigInteger[] parts = x.divideAndRemainder(y);
      boolean roundedUp = parts[1].signum() == -y.signum();
      return Values.integer(roundedUp ? parts[0].subtract(BigInteger.ONE) : parts[0]);
    }

    private Object divideOthers(@Nullable Object a, @Nullable Object b) {
      if (Values.isInteger(a) && Values.isInteger(b)) {
        return divideIntegers(big(0, a), big(1, b));
      }
      double x = number(0, a);
      double y = number(1, b);
      if (y == 0) {
        throw Numbers.divisionByZero();
      }
      // Going by the remainder keeps `div(a, b) * b + a % b` at `a`, which flooring `a / b` does
      // not.
      double rest = x % y;
      return Math.rint((x - rest) / y) - (rest != 0 && (rest < 0) != (y < 0) ? 1 : 0);
    }
  }

  private static final class IsNaN extends Unary {

    IsNaN() {
      super(
          "isNaN(x)",
          "Tells whether a number is the float `nan`, which is not equal even to itself.",
          "isNaN(float(\"nan\"))",
          "true");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return !Values.isInteger(x) && Double.isNaN(number(0, x));
    }
  }
}
