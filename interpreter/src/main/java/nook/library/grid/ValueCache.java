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
  private static final int GROWTH = 4;
  private static final int MOST_SLOTS = 1 << 18;
  private static final int MOST_PROBES = 8;
  private static final int TRIAL = 4096;

  private long[] keys = new long[FIRST_SLOTS];
  private @Nullable Object[] values = new Object[FIRST_SLOTS];
  private char[][] spellings = new char[FIRST_SLOTS][];
  private boolean worthAsking = true;
  private long kept;
  private long found;

  boolean isWorthAsking() {
    return worthAsking;
  }

  /** Where a key is, or else where it goes. In a crowd it takes another's place. */
  private int slot(long key) {
    int mask = keys.length - 1;
    int slot = (int) (((key ^ (key >>> 32)) * 0x9e3779b97f4a7c15L) >>> 40) & mask;
    for (int left = MOST_PROBES; keys[slot] != key && values[slot] != null && left > 0; left--) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** The value under a key that stands for no other. */
  @Nullable Object find(long key) {
    int slot = slot(key);
    if (keys[slot] != key) {
      return null;
    }
    found++;
    return values[slot];
  }

  /** The value under a spelling, whose hash is {@code key}. */
  @Nullable Object find(long key, char[] chars, int start, int end) {
    int slot = slot(key);
    char[] spelling = spellings[slot];
    if (keys[slot] != key
        || spelling == null
        || !Arrays.equals(spelling, 0, spelling.length, chars, start, end)) {
      return null;
    }
    found++;
    return values[slot];
  }

  void keep(long key, char @Nullable [] spelling, @Nullable Object value) {
    put(key, spelling, value);
    kept++;
    // Among n different values, k new ones come with about k * k / 2n repeats.
    long expected = Math.min(kept * kept / (2L * MOST_SLOTS), kept / 2);
    worthAsking = kept < TRIAL || found >= expected;
    if (2 * kept > keys.length && keys.length < MOST_SLOTS) {
      grow();
    }
  }

  @SuppressWarnings("NullAway") // Numbers have no spelling.
  private void put(long key, char @Nullable [] spelling, @Nullable Object value) {
    int slot = slot(key);
    keys[slot] = key;
    values[slot] = value;
    spellings[slot] = spelling;
  }

  private void grow() {
    long[] oldKeys = keys;
    @Nullable Object[] oldValues = values;
    char[][] oldSpellings = spellings;
    keys = new long[GROWTH * oldKeys.length];
    values = new Object[keys.length];
    spellings = new char[keys.length][];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldValues[i] != null) {
        put(oldKeys[i], oldSpellings[i], oldValues[i]);
      }
    }
  }
}
