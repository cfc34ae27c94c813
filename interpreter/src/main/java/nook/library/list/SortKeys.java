package nook.library.list;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.value.Numbers;
import org.jspecify.annotations.Nullable;

/** Gives each key of a sort a rank: a long that never contradicts the {@link Order}. */
final class SortKeys {
  private static final int MOST_COLUMNS = 8;
  private static final int MOST_SKIPPED = 64;
  private static final int HIGHEST_UNIT = 0xff;

  private boolean integers = true;
  private boolean exact = true;

  /** How many units at the start all the strings share, and so need no room in a rank. */
  private int shared;

  /** Looks the keys over, and fails if two of them have no order. */
  SortKeys(@Nullable Object[] keys, Order order) {
    Object first = keys[0];
    shared = first instanceof String text ? Math.min(text.length(), MOST_SKIPPED) : 0;
    for (int i = 0; i < keys.length; i++) {
      if ((i & 0xfff) == 0xfff) {
        Machine.pollThread();
      }
      integers &= keys[i] instanceof Long;
      if (first instanceof String a && keys[i] instanceof String b) {
        while (!a.regionMatches(0, b, 0, shared)) {
          shared--;
        }
      } else if (!alike(first, keys[i])
          && !(first instanceof NookList && keys[i] instanceof NookList)) {
        order.compare(first, keys[i]);
      }
    }
  }

  private static boolean alike(@Nullable Object a, @Nullable Object b) {
    return (a instanceof Number && b instanceof Number)
        || (a instanceof String && b instanceof String);
  }

  /** The keys' columns, if they are short lists of one length with like items in each place. */
  static @Nullable List<@Nullable Object[]> columns(@Nullable Object[] keys) {
    if (!(keys[0] instanceof NookList first) || first.used == 0 || first.used > MOST_COLUMNS) {
      return null;
    }
    List<@Nullable Object[]> columns = new ArrayList<>();
    for (int place = 0; place < first.used; place++) {
      Machine.pollThread();
      @Nullable Object[] column = new Object[keys.length];
      for (int i = 0; i < keys.length; i++) {
        if (!(keys[i] instanceof NookList key
            && key.used == first.used
            && alike(first.held(place), key.held(place)))) {
          return null;
        }
        column[i] = key.held(place);
      }
      columns.add(column);
    }
    return columns;
  }

  /** Whether, of the keys ranked so far, those with equal ranks are equal. */
  boolean isExact() {
    return exact;
  }

  long rank(@Nullable Object key) {
    if (integers && key instanceof Long whole) {
      return whole;
    } else if (key instanceof Number number) {
      // Adding zero makes -0.0 tie with 0.0. Flipping a negative's bits puts all floats in order.
      double real = number.doubleValue() + 0.0;
      exact &= number instanceof Double || Math.abs(real) < Numbers.EXACT;
      long bits = Double.doubleToLongBits(real);
      return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    } else if (key instanceof String text) {
      return rankOfText(text);
    }
    exact = false;
    return 0;
  }

  /** A byte for each of the first characters, as far as the first that a byte cannot hold. */
  private long rankOfText(String text) {
    int length = text.length() - shared;
    exact &= length <= Long.BYTES;
    long rank = 0;
    for (int i = 0, unit = 0; i < Math.min(Long.BYTES, length) && unit < HIGHEST_UNIT; i++) {
      unit = Math.min(text.charAt(shared + i), HIGHEST_UNIT);
      exact &= unit != 0 && unit != HIGHEST_UNIT;
      rank |= (long) unit << (Long.SIZE - Byte.SIZE * (i + 1));
    }
    return rank + Long.MIN_VALUE;
  }
}
