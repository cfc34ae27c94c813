package nook.library.collection;

import nook.runtime.collection.NookList;
import nook.runtime.value.Equality;
import org.jspecify.annotations.Nullable;

/**
 * A key as a long, which is what a {@link KeyTable} compares first.
 *
 * <p>An integer, or a list of two or three small ones, is spelt out in the code. Finding it then
 * follows no pointer, and the table need not keep it. Any other key gives its hash. The lowest two
 * bits are the count of integers.
 */
final class KeyCode {
  /** The code of no key. */
  static final long NONE = -4;

  private static final int TAG_BITS = 2;
  private static final int TAG = 3;

  private static final long ROW = 15L << TAG_BITS;
  private static final long SQUARE = (3L | 3L << 31) << TAG_BITS;

  private KeyCode() {}

  /** A code that is the same for keys that are {@code ==}. */
  static long of(@Nullable Object key) {
    long code = NONE;
    if (key instanceof String text) {
      return Integer.toUnsignedLong(text.hashCode()) << TAG_BITS;
    } else if (key instanceof NookList list) {
      code = list.size() == 2 || list.size() == 3 ? spell(list) : NONE;
    } else {
      code = ofInteger(whole(key));
    }
    return code != NONE ? code : Integer.toUnsignedLong(Equality.hash(key)) << TAG_BITS;
  }

  /** The exact code of an integer, or none if it is too large. */
  static long ofInteger(long key) {
    return (key << TAG_BITS) >> TAG_BITS == key ? (key << TAG_BITS) | 1 : NONE;
  }

  private static long spell(NookList list) {
    int count = (int) list.size();
    int width = width(count);
    long code = 0;
    for (int i = 0; i < count; i++) {
      long item = list.isPair() ? list.heldInteger(i) : whole(list.get(i));
      if (signed(item, width) != item) {
        return NONE;
      }
      code = (code << width) | (item & ((1L << width) - 1));
    }
    return (code << TAG_BITS) | count;
  }

  private static int width(int count) {
    return count == 2 ? 31 : 20;
  }

  /** The long that a value equals, or else one that is too large for any code. */
  private static long whole(@Nullable Object value) {
    if (value instanceof Long whole) {
      return whole;
    }
    return value instanceof Double real && real == Math.rint(real)
        ? real.longValue()
        : Long.MAX_VALUE;
  }

  private static long signed(long bits, int width) {
    return (bits << -width) >> -width;
  }

  /** Whether keys with this code are all equal. */
  static boolean isExact(long code) {
    return (code & TAG) != 0;
  }

  /** Whether {@link #key} gives this very key back: no float or range, which print otherwise. */
  static boolean spells(long code, @Nullable Object key) {
    if (isExact(code) && key instanceof NookList list) {
      return list.isPair()
          || (list.isArray()
              && list.held(0) instanceof Long
              && list.held(1) instanceof Long
              && list.held(list.used - 1) instanceof Long);
    }
    return isExact(code) && key instanceof Long;
  }

  /** The key that an exact code spells. */
  static Object key(long code) {
    int count = (int) (code & TAG);
    if (count == 1) {
      return code >> TAG_BITS;
    }
    Object[] items = new Object[count];
    for (int i = 0; i < count; i++) {
      items[count - 1 - i] = signed(code >> (TAG_BITS + i * width(count)), width(count));
    }
    NookList list = new NookList(items);
    list.freeze();
    return list;
  }

  /**
   * Sixteen integers in a row, or a square of sixteen pairs, differ only in the lowest bits of
   * their hashes. So a walk over a grid finds most slots in the processor's cache.
   */
  static int hash(long code) {
    boolean single = (code & TAG) == 1;
    long local = code & (single ? ROW : SQUARE);
    long mixed = (code ^ local) * 0x9e3779b97f4a7c15L;
    int far = (int) (((mixed ^ (mixed >>> Integer.SIZE)) * 0xd6e8feb86659fd93L) >>> Integer.SIZE);
    return far ^ (int) ((local >>> TAG_BITS | local >>> width(2)) & 15);
  }
}
