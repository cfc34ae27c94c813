package nook.library.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column's values so far, in a hash table with linear probing. Most columns repeat theirs, and
 * equal cells can share one object. It starts small, as a file may have thousands of columns, and
 * gives up on a column that is nearly all new.
 */
final class ValueCache {
  private static final int FIRST_SLOTS = 16;
  private static final int GROWTH = 2;
  private static final int MOST_SLOTS = 1 << 18;
  private static final int MOST_PROBES = 8;
  private static final int TRIAL = 4096;
  private static final long MIXER = 0x9e3779b97f4a7c15L;
  private static final int LONGEST_REMEMBERED = 64;

  /** So many characters of one byte each, and their count, are a key by themselves. */
  private static final int LONGEST_PACKED = 15;

  /** As a key's high half, it says that the low half is only a hash of the spelling. */
  private static final long HASHED = -1;

  /** For each slot, the high and the low half of its key. */
  private long[] keys = new long[2 * FIRST_SLOTS];

  private @Nullable Object[] values = new Object[FIRST_SLOTS];
  private char[][] spellings = new char[FIRST_SLOTS][];
  private boolean worthAsking = true;
  private long kept;
  private long found;

  // What was last asked for in vain.
  private boolean pending;
  private long pendingHigh;
  private long pendingLow;
  private char[] pendingSpelling = {};

  /** Where a key is, or else where it goes. In a crowd it takes another's place. */
  private int slot(long high, long low) {
    int mask = values.length - 1;
    long mixed = (high * MIXER) ^ low;
    int slot = (int) (((mixed ^ (mixed >>> 32)) * MIXER) >>> 40) & mask;
    for (int left = MOST_PROBES;
        !holds(slot, high, low) && values[slot] != null && left > 0;
        left--) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean holds(int slot, long high, long low) {
    return keys[2 * slot + 1] == low && keys[2 * slot] == high;
  }

  /** The value under a number. If there is none, {@link #keep} is to follow. */
  @Nullable Object find(long key) {
    return worthAsking ? find(0, key) : null;
  }

  /** The value under a spelling. If there is none, {@link #keep} is to follow. */
  @Nullable Object find(char[] chars, int start, int end) {
    if (!worthAsking || end - start > LONGEST_REMEMBERED) {
      return null;
    } else if (end - start > LONGEST_PACKED) {
      return findByHash(chars, start, end);
    }
    long high = 0;
    long low = (long) end - start;
    int bits = 0;
    for (int i = start; i < end; i++) {
      high = (high << Byte.SIZE) | (low >>> (Long.SIZE - Byte.SIZE));
      low = (low << Byte.SIZE) | chars[i];
      bits |= chars[i];
    }
    return bits >> Byte.SIZE == 0 ? find(high, low) : findByHash(chars, start, end);
  }

  private @Nullable Object find(long high, long low) {
    int slot = slot(high, low);
    Object value = values[slot];
    if (value == null || !holds(slot, high, low)) {
      return miss(high, low);
    }
    found++;
    return value;
  }

  private @Nullable Object findByHash(char[] chars, int start, int end) {
    long hash = 1;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + chars[i];
    }
    int slot = slot(HASHED, hash);
    char[] spelling = holds(slot, HASHED, hash) ? spellings[slot] : null;
    if (spelling == null || !Arrays.equals(spelling, 0, spelling.length, chars, start, end)) {
      pendingSpelling = Arrays.copyOfRange(chars, start, end);
      return miss(HASHED, hash);
    }
    found++;
    return values[slot];
  }

  private @Nullable Object miss(long high, long low) {
    pending = true;
    pendingHigh = high;
    pendingLow = low;
    return null;
  }

  /** Puts a value under what was last asked for, and gives it back. */
  @Nullable Object keep(@Nullable Object value) {
    if (pending) {
      pending = false;
      add(value);
    }
    return value;
  }

  private void add(@Nullable Object value) {
    put(pendingHigh, pendingLow, pendingSpelling, value);
    kept++;
    // Among n different values, k new ones come with about k * k / 2n repeats.
    long expected = Math.min(kept * kept / (2L * MOST_SLOTS), kept / 2);
    worthAsking = kept < TRIAL || found >= expected;
    if (2 * kept > values.length && values.length < MOST_SLOTS) {
      grow();
    }
  }

  private void put(long high, long low, char[] spelling, @Nullable Object value) {
    int slot = slot(high, low);
    keys[2 * slot] = high;
    keys[2 * slot + 1] = low;
    values[slot] = value;
    if (high == HASHED) {
      spellings[slot] = spelling;
    }
  }

  private void grow() {
    long[] oldKeys = keys;
    @Nullable Object[] oldValues = values;
    char[][] oldSpellings = spellings;
    values = new Object[GROWTH * oldValues.length];
    keys = new long[2 * values.length];
    spellings = new char[values.length][];
    for (int i = 0; i < oldValues.length; i++) {
      if (oldValues[i] != null) {
        put(oldKeys[2 * i], oldKeys[2 * i + 1], oldSpellings[i], oldValues[i]);
      }
    }
  }
}
