package nook.library.collection;

import nook.runtime.collection.NookList;
import nook.runtime.value.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The start of a heap's key as a long, which can be compared without following a pointer.
 *
 * <p>Of two keys whose ranks differ in the {@link #bits} of both, the lower rank has the lesser
 * key. A number's rank is the number. A list's has its first item in the high half, and its second
 * in the low half. The difference of two ranks does not overflow.
 */
final class KeyRank {
  static final long ALL = -1;

  private static final long LOW = (1L << 31) - 1;

  private KeyRank() {}

  /** Which bits of a key's rank mean something. */
  static long bits(@Nullable Object key) {
    if (key instanceof NookList list) {
      return Double.isNaN(real(list, 0)) ? 0 : Double.isNaN(real(list, 1)) ? ~LOW : ALL;
    }
    return Double.isNaN(real(key)) ? 0 : ALL;
  }

  static long of(@Nullable Object key) {
    if (!(key instanceof NookList list)) {
      return ordered(real(key));
    }
    double first = real(list, 0);
    // A first item that was cut short is greater than the one that its half spells.
    boolean whole = (int) Double.doubleToRawLongBits(first) == 0 && Math.abs(first) < Numbers.EXACT;
    long second = (ordered(real(list, 1)) >> Integer.SIZE) + LOW / 2;
    return (ordered(first) & ~LOW) | (whole ? second & LOW : LOW);
  }

  private static double real(NookList list, int index) {
    if (list.isPair()) {
      return (double) list.heldInteger(index);
    }
    return index < list.size() ? real(list.get(index)) : Double.NaN;
  }

  private static double real(@Nullable Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** A float's highest 63 bits, as an integer of the same order. Both zeros give 0. */
  private static long ordered(double real) {
    long bits = Double.doubleToRawLongBits(real);
    return (bits < 0 ? Long.MIN_VALUE - bits : bits) >> 1;
  }
}
