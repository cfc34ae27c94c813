package nook.library.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import nook.runtime.Limits;
import nook.runtime.value.Equality;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** Numbers keys from 0 in order of first appearance. Keys that are {@code ==} get one number. */
final class KeyIndex {
  static final int NONE = -1;

  private final Integers integers = new Integers();
  private final Map<Object, Integer> others = new HashMap<>();
  private int size;

  /** The same for keys of several parts. It numbers each part, and then pairs of numbers. */
  static final class Compound {
    private final KeyIndex[] parts;
    private final Integers[] pairs;
    private final int[] numbers = new int[Rows.BATCH];
    private final int[] next = new int[Rows.BATCH];

    Compound(int width) {
      parts = new KeyIndex[width];
      pairs = new Integers[width];
      Arrays.setAll(parts, i -> new KeyIndex());
      Arrays.setAll(pairs, i -> new Integers());
    }

    /**
     * The numbers of a batch of keys. A new key gets the next one if {@code add}, and otherwise
     * none. So does a key with a part that is absent.
     *
     * @param keys an array for each part
     * @return an array that the next call will use again
     */
    int[] number(@Nullable Object[][] keys, int count, boolean add) {
      for (int i = 0; i < parts.length; i++) {
        parts[i].number(keys[i], count, add, i == 0 ? numbers : next);
        if (i > 0) {
          combine(pairs[i], count, add);
        }
      }
      return numbers;
    }

    private void combine(Integers pair, int count, boolean add) {
      for (int i = 0; i < count; i++) {
        long both = (long) numbers[i] << 32 | next[i];
        numbers[i] = both < 0 ? NONE : pair.number(both, add ? pair.count : NONE);
      }
    }
  }

  /** A hash table from longs to numbers with open addressing, which boxes nothing. */
  private static final class Integers {
    // A seed that data cannot know keeps a file from being made of collisions.
    private final long seed = ThreadLocalRandom.current().nextLong();

    /** Each key, and after it one more than its number; 0 there marks a free place. */
    private long[] slots = new long[32];

    int count;

    int number(long key, int ifNew) {
      int at = place(key);
      if (slots[at + 1] != 0 || ifNew == NONE) {
        return (int) slots[at + 1] - 1;
      }
      slots[at] = key;
      slots[at + 1] = ifNew + 1L;
      if (++count * 3L > slots.length) {
        grow();
      }
      return ifNew;
    }

    private int place(long key) {
      long hash = (key ^ seed) * 0x9e3779b97f4a7c15L;
      hash = (hash ^ hash >>> 32) * 0x9e3779b97f4a7c15L;
      int mask = slots.length - 2;
      int at = (int) (hash >>> 32) & mask;
      while (slots[at + 1] != 0 && slots[at] != key) {
        at = (at + 2) & mask;
      }
      return at;
    }

    private void grow() {
      long[] old = slots;
      slots = new long[Limits.listSize(2L * old.length)];
      for (int i = 0; i < old.length; i += 2) {
        if (old[i + 1] != 0) {
          int at = place(old[i]);
          slots[at] = old[i];
          slots[at + 1] = old[i + 1];
        }
      }
    }
  }

  /** A key's number, which is the next one if the key is new. */
  int add(@Nullable Object key) {
    return number(key, true);
  }

  private void number(@Nullable Object[] keys, int count, boolean add, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = keys[i] == Marker.ABSENT ? NONE : number(keys[i], add);
    }
  }

  private int number(@Nullable Object value, boolean add) {
    Object key = value instanceof String || value instanceof Long ? value : Equality.key(value);
    int number;
    if (key instanceof Long integer) {
      number = integers.number(integer, add ? size : NONE);
    } else {
      Integer known = others.get(key);
      number = known != null ? known : add ? size : NONE;
      if (known == null && add) {
        others.put(key, number);
      }
    }
    if (number == size) {
      size++;
    }
    return number;
  }
}
