package nook.library.csv;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column's recent values. Most columns repeat theirs, and equal cells can share one object. It
 * starts small, as a file may have thousands of columns, and gives up on a column that is all new.
 */
final class ValueCache {
  private static final int FIRST_SLOTS = 16;
  private static final int GROWTH = 8;
  private static final int MOST_SLOTS = 1 << 13;
  private static final int TRIAL = 2 * MOST_SLOTS;

  private long[] keys = new long[FIRST_SLOTS];
  private @Nullable Object[] values = new Object[FIRST_SLOTS];
  private char[][] spellings = new char[FIRST_SLOTS][];
  private long kept;
  private long found;

  boolean isWorthAsking() {
    return kept <= TRIAL + 2 * found;
  }

  private int slot(long key) {
    return (int) (((key ^ (key >>> 32)) * 0x9e3779b97f4a7c15L) >>> 40) & (keys.length - 1);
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
    Object value = find(key);
    char[] spelling = spellings[slot(key)];
    return value != null && Arrays.equals(spelling, 0, spelling.length, chars, start, end)
        ? value
        : null;
  }

  void keep(long key, @Nullable Object value) {
    int slot = slot(key);
    keys[slot] = key;
    values[slot] = value;
    if (++kept > keys.length && keys.length < MOST_SLOTS) {
      keys = new long[GROWTH * keys.length];
      values = new Object[keys.length];
      spellings = new char[keys.length][];
    }
  }

  void keep(long key, char[] spelling, @Nullable Object value) {
    spellings[slot(key)] = spelling;
    keep(key, value);
  }
}
