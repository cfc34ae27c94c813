package nook.kernel.wire;

import java.util.Arrays;

/**
 * The signatures of the latest messages, by which a replay is known.
 *
 * <p>They are kept in two open hash tables, of which the older is emptied when the newer holds
 * {@link #REMEMBERED}. So memory is bounded, and at least so many are always known.
 */
final class ReplayGuard {
  static final int REMEMBERED = 1 << 16;

  private static final int FIRST_SLOTS = 1 << 8;
  private static final int SLOTS = 2 * REMEMBERED;
  private static final int HEX_DIGITS = 16;

  private long[] newer = new long[FIRST_SLOTS];
  private long[] older = {0};
  private int count;

  /** Remembers a valid signature, and says whether it is new. */
  synchronized boolean add(String signature) {
    // 64 bits of an HMAC are as good as random. Zero marks an empty slot.
    long key = Long.parseUnsignedLong(signature, 0, HEX_DIGITS, HEX_DIGITS) | Long.MIN_VALUE;
    if (newer[slot(newer, key)] == key || older[slot(older, key)] == key) {
      return false;
    }
    if (count == REMEMBERED) {
      long[] emptied = older.length == SLOTS ? older : new long[SLOTS];
      Arrays.fill(emptied, 0);
      older = newer;
      newer = emptied;
      count = 0;
    } else if (2 * count == newer.length) {
      newer = doubled(newer);
    }
    newer[slot(newer, key)] = key;
    count++;
    return true;
  }

  private static long[] doubled(long[] table) {
    long[] larger = new long[2 * table.length];
    for (long key : table) {
      if (key != 0) {
        larger[slot(larger, key)] = key;
      }
    }
    return larger;
  }

  private static int slot(long[] table, long key) {
    int mask = table.length - 1;
    int slot = (int) key & mask;
    while (table[slot] != 0 && table[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
