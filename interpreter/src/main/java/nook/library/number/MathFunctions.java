package nook.library.number;

import java.math.BigInteger;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Constant;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.scope.Root;
import org.jspecify.annotations.Nullable;

/** Roots, logarithms and angles. */
public final class MathFunctions extends Topic {
  public MathFunctions() {
    super("Numbers", "sqrt exp log sin cos tan asin acos atan pi");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "sqrt" -> new Sqrt();
      case "exp" -> new Exp();
      case "log" -> new Log();
      case "sin" -> new Sin();
      case "cos" -> new Cos();
      case "tan" -> new Tan();
      case "asin" -> new Asin();
      case "acos" -> new Acos();
      case "atan" -> new Atan();
      case "pi" -> new Pi();
      default -> unknown(name);
    };
  }

  private static final class Sqrt extends Unary {

    Sqrt() {
      super("sqrt(x)", "Gives the square root.", "sqrt(16)", "4.0");
    }

    @Override
    protected Object run(@Nullable Object x) {
      double real = number(0, x);
      if (real < 0) {
        throw invalid(0, x, "0 or more");
      }
      return Math.sqrt(real);
    }
  }

  private static final class Exp extends Unary {

    Exp() {
      super("exp(x)", "Gives e to the power of a number.", "exp(0)", "1.0");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Math.exp(number(0, x));
    }
  }

  private static final class Log extends Binary {

    Log() {
      super(
          "log(x, base = null)",
          "Gives the natural logarithm, or that to a base.",
          "[log(1), log(1000, 10)]",
          "[0.0, 3.0]");
    }

    @Override
    protected Object run(@Nullable Object x, @Nullable Object base) {
      double natural = natural(0, x);
      if (base == null) {
        return natural;
      }
      double unit = natural(1, base);
      if (unit == 0) {
        throw invalid(1, base, "a number other than 1");
      }
      // The quotient of two logarithms can just miss a whole power.
      double power = Math.rint(natural / unit);
      boolean whole =
          x instanceof Number n
              && Double.isFinite(n.doubleValue())
              && Math.pow(number(1, base), power) == n.doubleValue();
      return whole ? power : natural / unit;
    }

    private double natural(int at, @Nullable Object value) {
      if (value instanceof BigInteger big
          && big.signum() > 0
          && big.bitLength() > Double.MAX_EXPONENT) {
        int excess = big.bitLength() - Long.SIZE;
        return Math.log(big.shiftRight(excess).doubleValue()) + excess * Math.log(2);
      }
      double real = number(at, value);
      if (real <= 0) {
        throw invalid(at, value, "more than 0");
      }
      return Math.log(real);
    }
  }

  private static final class Sin extends Unary {

    Sin() {
      super("sin(x)", "Gives the sine of an angle in radians.", "sin(pi / 2)", "1.0");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Math.sin(number(0, x));
    }
  }

  private static final class Cos extends Unary {

    Cos() {
      super("cos(x)", "Gives the cosine of an angle in radians.", "cos(pi)", "-1.0");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Math.cos(number(0, x));
    }
  }

  private static final class Tan extends Unary {

    Tan() {
      super("tan(x)", "Gives the tangent of an angle in radians.", "round(tan(pi / 4), 6)", "1.0");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Math.tan(number(0, x));
    }
  }

  private static final class Asin extends Unary {

    Asin() {
      super("asin(x)", "Gives the angle, in radians, that has this sine.", "asin(1) / pi", "0.5");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Math.asin(ratio(this, x));
    }
  }

  private static final class Acos extends Unary {

    Acos() {
      super(
          "acos(x)", "Gives the angle, in radians, that has this cosine.", "acos(-1) / pi", "1.0");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Math.acos(ratio(this, x));
    }
  }

  private static final class Atan extends Binary {

    Atan() {
      super(
          "atan(y, x = 1)",
          "Gives the angle, in radians, that has this tangent, or that of the point at `x` and"
              + " `y`.",
          "[atan(1) / pi, atan(1, -1) / pi]",
          "[0.25, 0.75]");
    }

    @Override
    protected Object run(@Nullable Object y, @Nullable Object x) {
      return Math.atan2(number(0, y), number(1, x));
    }
  }

  private static final class Pi extends Constant {

    Pi() {
      super("pi", "A circle's circumference over its diameter.", "pi", "3.141592653589793");
    }

    @Override
    public Object valueIn(Root root) {
      return Math.PI;
    }
  }

  private static double ratio(Builtin function, @Nullable Object x) {
    double real = function.number(0, x);
    if (Math.abs(real) > 1) {
      throw function.invalid(0, x, "-1 to 1");
    }
    return real;
  }
}
