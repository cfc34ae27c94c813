package nook.library.collection;

import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.value.Marker;
import nook.runtime.value.Operators;
import org.jspecify.annotations.Nullable;

/**
 * A hash table from any data to values, in the order of first insertion.
 *
 * <p>Entries lie in arrays in that order, and an open-addressed index points into them. A removed
 * entry stays as a tombstone until the arrays are next rebuilt.
 */
final class KeyTable {
  private static final int SMALLEST = 4;

  /** A search steps over the run of slots that neighbouring keys fill: see {@link KeyCode#hash}. */
  private static final int STRIDE = 17;

  private long[] codes = new long[SMALLEST];

  /** Null where the code spells the key. */
  private @Nullable Object[] keys = new Object[SMALLEST];

  private @Nullable Object[] values = new Object[SMALLEST];

  /** At most half are used. Each has an entry's number plus one, under the rest of its hash. */
  private int[] slots = new int[2 * SMALLEST];

  /** No entry before this one is live. */
  private int first;

  private int end;
  private int size;

  int size() {
    return size;
  }

  boolean has(@Nullable Object key) {
    return find(key, KeyCode.of(key)) >= 0;
  }

  /** The value under a key, or absent. */
  @Nullable Object get(@Nullable Object key) {
    int entry = find(key, KeyCode.of(key));
    return entry < 0 ? Marker.ABSENT : values[entry];
  }

  /** Sets a key's value. A key that is new is copied and frozen. */
  void put(@Nullable Object key, @Nullable Object value) {
    long code = KeyCode.of(key);
    int entry = find(key, code);
    if (entry >= 0) {
      values[entry] = value;
      return;
    }
    Object kept = KeyCode.spells(code, key) ? null : FrozenCopy.of(key);
    if (end == codes.length) {
      rebuild();
    }
    codes[end] = code;
    keys[end] = kept;
    values[end] = value;
    place(slots, code, end++);
    size++;
  }

  /** Takes a key out, and gives its value or absent. */
  @Nullable Object remove(@Nullable Object key) {
    int entry = find(key, KeyCode.of(key));
    if (entry < 0) {
      return Marker.ABSENT;
    }
    Object value = values[entry];
    codes[entry] = KeyCode.NONE;
    keys[entry] = null;
    values[entry] = null;
    size--;
    while (first < end && codes[first] == KeyCode.NONE) {
      first++;
    }
    return value;
  }

  NookList keys(long most) {
    return live(keys, most);
  }

  NookList values(long most) {
    return live(values, most);
  }

  /** A hash of the keys that ignores their order. */
  int hashOfKeys() {
    int sum = size;
    for (int entry = first; entry < end; entry++) {
      sum += codes[entry] == KeyCode.NONE ? 0 : KeyCode.hash(codes[entry]);
    }
    return sum;
  }

  private NookList live(@Nullable Object[] column, long most) {
    @Nullable Object[] items = new Object[(int) Math.min(most, size)];
    for (int entry = first, next = 0; next < items.length; entry++) {
      if (codes[entry] != KeyCode.NONE) {
        boolean spelt = column == keys && keys[entry] == null && KeyCode.isExact(codes[entry]);
        items[next++] = spelt ? KeyCode.key(codes[entry]) : column[entry];
      }
    }
    return new NookList(items);
  }

  /** The number of a key's entry, or -1. */
  private int find(@Nullable Object key, long code) {
    int hash = KeyCode.hash(code);
    int mask = slots.length - 1;
    for (int at = hash & mask; slots[at] != 0; at = (at + STRIDE) & mask) {
      int entry = (slots[at] ^ (hash & ~mask)) - 1;
      if (entry >= 0
          && entry < end
          && codes[entry] == code
          && (KeyCode.isExact(code) || isSame(key, keys[entry]))) {
        return entry;
      }
    }
    return -1;
  }

  /** It polls, since keys that were chosen to collide make a search long. */
  private static boolean isSame(@Nullable Object a, @Nullable Object b) {
    if (Operators.equal(a, b)) {
      return true;
    }
    Machine.pollThread();
    return false;
  }

  private static void place(int[] slots, long code, int entry) {
    int hash = KeyCode.hash(code);
    int mask = slots.length - 1;
    int at = hash & mask;
    while (slots[at] != 0) {
      at = (at + STRIDE) & mask;
    }
    slots[at] = (hash & ~mask) | (entry + 1);
  }

  /** Drops the tombstones and makes room. It allocates first, so a full heap loses nothing. */
  private void rebuild() {
    int room = Math.max(SMALLEST, 2 * Integer.highestOneBit(Limits.listSize(size + 1L) + size / 2));
    long[] newCodes = new long[room];
    @Nullable Object[] newKeys = new Object[room];
    @Nullable Object[] newValues = new Object[room];
    int[] newSlots = new int[2 * room];
    for (int entry = first, next = 0; entry < end; entry++) {
      if (codes[entry] != KeyCode.NONE) {
        newCodes[next] = codes[entry];
        newKeys[next] = keys[entry];
        newValues[next] = values[entry];
        place(newSlots, codes[entry], next++);
      }
    }
    codes = newCodes;
    keys = newKeys;
    values = newValues;
    slots = newSlots;
    first = 0;
    end = size;
  }
}
