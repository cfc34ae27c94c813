package nook.library.list;

import nook.library.define.Builtin;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.value.Operators;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * The order that sorting and the extremes go by: that of {@code <}, with {@code nan} last and with
 * lists compared item by item.
 */
public final class Order {
  private static final int DEEPEST = 1000;

  private final Builtin function;

  public Order(Builtin function) {
    this.function = function;
  }

  public int compare(@Nullable Object a, @Nullable Object b) {
    return compare(a, b, 0);
  }

  private int compare(@Nullable Object a, @Nullable Object b, int depth) {
    function.machine().poll();
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    } else if (a instanceof String x && b instanceof String y) {
      return Operators.compareStrings(x, y);
    } else if (a instanceof Number x && b instanceof Number y) {
      int order = Operators.compareNumbers(x, y);
      return order == Operators.UNORDERED ? Boolean.compare(isNaN(x), isNaN(y)) : order;
    } else if (a instanceof NookList x && b instanceof NookList y) {
      return x == y ? 0 : lists(x, y, depth);
    }
    throw unordered(a, b);
  }

  private int lists(NookList a, NookList b, int depth) {
    if (depth == DEEPEST) {
      throw NookError.value(
              function.quoted() + " cannot order lists that nest more than 1,000 deep")
          .hint("Order them by something simpler, with `sortBy`.");
    }
    for (long i = 0; i < Math.min(a.size(), b.size()); i++) {
      int order = compare(a.get(i), b.get(i), depth + 1);
      if (order != 0) {
        return order;
      }
    }
    return Long.compare(a.size(), b.size());
  }

  /**
   * Whether a value is a better extreme than the best so far. Null never is, and {@code nan} always
   * is, so that it cannot pass unseen.
   *
   * @param direction 1 for the greatest, -1 for the least
   */
  boolean beats(@Nullable Object value, @Nullable Object best, int direction) {
    if (value instanceof Long x && best instanceof Long y) {
      return direction > 0 ? x > y : x < y;
    } else if (value == null) {
      return false;
    }
    int order = compare(best == null ? value : best, value);
    return best == null || (!isNaN(best) && (isNaN(value) || order == -direction));
  }

  private static boolean isNaN(Object value) {
    return value instanceof Double real && real.isNaN();
  }

  private NookError unordered(@Nullable Object a, @Nullable Object b) {
    String hint;
    if (a == null || b == null) {
      hint = "Leave nulls out first, with `dropNull` or `filter`, or give them a place with `??`.";
    } else if (a instanceof Scope || b instanceof Scope) {
      hint = "Say what to go by, as in `sortBy(rows, \"price\")` or `maxBy(rows, \"price\")`.";
    } else if (a instanceof Boolean || b instanceof Boolean) {
      hint = "Make numbers of booleans with `int`.";
    } else {
      hint = "They must all be numbers, or all be strings: `float` and `str` convert.";
    }
    String what =
        Values.type(a).equals(Values.type(b))
            ? (a instanceof Value other ? other.noun() : Values.type(a)) + "s"
            : Values.describe(a) + " and " + Values.describe(b);
    return NookError.type(function.quoted() + " cannot order " + what).hint(hint);
  }
}
