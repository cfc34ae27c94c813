package nook.runtime.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.TypeErrors;
import nook.runtime.scope.Scope;
import nook.runtime.text.GrowingText;
import nook.runtime.text.Repr;
import nook.runtime.text.Strings;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** What the operators mean, for any values. */
public final class Operators {
  /** What {@link #compare} gives when either side is not a number in the sense of IEEE 754. */
  public static final int UNORDERED = 2;

  private Operators() {}

  /** Applies any operator that evaluates both of its sides. */
  public static Object apply(Operator operator, @Nullable Object a, @Nullable Object b) {
    return switch (operator) {
      case ADD -> add(a, b);
      case SUBTRACT -> subtract(a, b);
      case MULTIPLY -> multiply(a, b);
      case DIVIDE -> divide(a, b);
      case MODULO -> modulo(a, b);
      case POWER -> power(a, b);
      case EQUAL -> equal(a, b);
      case NOT_EQUAL -> !equal(a, b);
      case LESS -> less(a, b);
      case LESS_OR_EQUAL -> lessOrEqual(a, b);
      case GREATER -> greater(a, b);
      case GREATER_OR_EQUAL -> greaterOrEqual(a, b);
      case IN -> in(a, b);
      case NOT_IN -> !in(a, b);
      case AND, OR, IF_NULL -> throw new IllegalArgumentException(operator.symbol());
    };
  }

  public static Object add(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long sum = x + y;
      if (((x ^ sum) & (y ^ sum)) >= 0) {
        return sum;
      }
    } else if (a instanceof Double x && b instanceof Double y) {
      return x + y;
    }
    return addOthers(a, b);
  }

  private static Object addOthers(@Nullable Object a, @Nullable Object b) {
    if (a instanceof String text) {
      return join(text, joinable(text, b));
    }
    if (a instanceof GrowingText text) {
      return text.plus(b);
    }
    if (b instanceof String text && (a instanceof Number || a instanceof Boolean)) {
      return join(Repr.text(a), text);
    }
    if (a instanceof NookList first && b instanceof NookList second) {
      return first.plus(second);
    }
    return Numbers.mixed(Operator.ADD, a, b);
  }

  /** {@code a + b} for two strings. */
  public static String join(String a, String b) {
    Limits.stringLength((long) a.length() + b.length());
    return a.concat(b);
  }

  /** The text that {@code left + right} adds to a string. */
  public static String joinable(Object left, @Nullable Object right) {
    if (right instanceof String text) {
      return text;
    }
    if (right instanceof Number || right instanceof Boolean) {
      return Repr.text(right);
    }
    throw TypeErrors.operands(Operator.ADD, left.toString(), right);
  }

  public static Object subtract(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long difference = x - y;
      if (((x ^ y) & (x ^ difference)) >= 0) {
        return difference;
      }
    } else if (a instanceof Double x && b instanceof Double y) {
      return x - y;
    }
    return Numbers.mixed(Operator.SUBTRACT, a, b);
  }

  public static Object multiply(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long product = x * y;
      if (Math.multiplyHigh(x, y) == product >> 63) {
        return product;
      }
    } else if (a instanceof Double x && b instanceof Double y) {
      return x * y;
    }
    return Numbers.mixed(Operator.MULTIPLY, a, b);
  }

  public static Object divide(@Nullable Object a, @Nullable Object b) {
    return Numbers.mixed(Operator.DIVIDE, a, b);
  }

  public static Object modulo(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y && y != 0) {
      return Math.floorMod(x, y);
    }
    return Numbers.mixed(Operator.MODULO, a, b);
  }

  public static Object power(@Nullable Object a, @Nullable Object b) {
    return Numbers.mixed(Operator.POWER, a, b);
  }

  public static Object negate(@Nullable Object a) {
    if (a instanceof Double x) {
      return -x;
    }
    if (a instanceof Number) {
      return subtract(0L, a);
    }
    throw NookError.type("`-` needs a number, but got " + Values.describe(a));
  }

  /** A condition's value, which must be a boolean. */
  public static boolean test(@Nullable Object condition) {
    if (condition instanceof Boolean truth) {
      return truth;
    }
    throw TypeErrors.condition(condition);
  }

  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return a == b;
    }
    if (a instanceof String text) {
      return text.equals(b);
    }
    if (a instanceof Long x && b instanceof Long y) {
      return x.longValue() == y.longValue();
    }
    return Equality.equal(a, b);
  }

  public static boolean less(@Nullable Object a, @Nullable Object b) {
    return compare(Operator.LESS, a, b) == -1;
  }

  public static boolean lessOrEqual(@Nullable Object a, @Nullable Object b) {
    return compare(Operator.LESS_OR_EQUAL, a, b) <= 0;
  }

  public static boolean greater(@Nullable Object a, @Nullable Object b) {
    return compare(Operator.GREATER, a, b) == 1;
  }

  public static boolean greaterOrEqual(@Nullable Object a, @Nullable Object b) {
    int order = compare(Operator.GREATER_OR_EQUAL, a, b);
    return order == 0 || order == 1;
  }

  /** Orders two numbers or two strings: -1, 0, 1 or {@link #UNORDERED}. */
  public static int compare(Operator operator, @Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (a instanceof Number x && b instanceof Number y) {
      return compareNumbers(x, y);
    }
    if (a instanceof String x && b instanceof String y) {
      return compareStrings(x, y);
    }
    throw TypeErrors.operands(operator, a, b);
  }

  /** Orders two numbers exactly, even an integer that no float equals. */
  public static int compareNumbers(Number a, Number b) {
    double x = a.doubleValue();
    double y = b.doubleValue();
    // Rounding keeps order, so only a tie needs a closer look.
    if (x != y) {
      return x < y ? -1 : x > y ? 1 : UNORDERED;
    }
    if ((a instanceof Double && b instanceof Double) || Math.abs(x) < Numbers.EXACT) {
      return 0;
    }
    if (a instanceof Double && Double.isInfinite(x)) {
      return x > 0 ? 1 : -1;
    }
    if (b instanceof Double && Double.isInfinite(y)) {
      return y > 0 ? -1 : 1;
    }
    return whole(a).compareTo(whole(b));
  }

  private static BigInteger whole(Number number) {
    return number instanceof Double x ? new BigDecimal(x).toBigInteger() : Values.big(number);
  }

  /** Orders two strings by code point. */
  public static int compareStrings(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return a.codePointAt(i) < b.codePointAt(i) ? -1 : 1;
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  public static boolean in(@Nullable Object item, @Nullable Object whole) {
    if (whole instanceof Scope scope && item instanceof String name) {
      return scope.has(name);
    }
    if (whole instanceof String text && item instanceof String part) {
      return Strings.indexOf(text, part, 0) >= 0;
    }
    if (!(whole instanceof NookList list)) {
      if (whole instanceof Value.Collection collection) {
        return collection.contains(item);
      } else if (whole instanceof Value.Mapping mapping) {
        return mapping.get(item) != Marker.ABSENT;
      } else if (whole instanceof Value.Iterable iterable) {
        return in(item, iterable.items());
      }
      throw TypeErrors.operands(Operator.IN, item, whole);
    }
    if (list.isRange()) {
      return (item instanceof Long number && list.isRun())
          ? list.runHolds(number)
          : inRange(item, list);
    }
    for (int i = 0; i < list.used; i++) {
      if (equal(item, list.held(i))) {
        return true;
      }
    }
    return false;
  }

  private static boolean inRange(@Nullable Object item, NookList range) {
    if (!(item instanceof Number number)) {
      return false;
    }
    boolean falling = range.size() > 1 && less(range.get(1), range.get(0));
    long low = 0;
    long high = range.size() - 1;
    while (low <= high) {
      long middle = (low + high) >>> 1;
      int order = compare(Operator.IN, number, range.get(middle));
      if (order == 0) {
        return true;
      } else if (order < 0 != falling) {
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return false;
  }
}
