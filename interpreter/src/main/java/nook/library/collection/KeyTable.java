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

  /** A column takes no room until it has something but null, which a set's values never do. */
  private static final Object[] ALL_NULL = {};

  private long[] codes = new long[SMALLEST];

  /** Null where the code spells the key. */
  private @Nullable Object[] keys = ALL_NULL;

  private @Nullable Object[] values = ALL_NULL;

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
    return entry < 0 ? Marker.ABSENT : cell(values, entry);
  }

  @Nullable Object getInteger(long key) {
    long code = KeyCode.ofInteger(key);
    if (code == KeyCode.NONE) {
      return get(key);
    }
    int entry = find(null, code);
    return entry < 0 ? Marker.ABSENT : cell(values, entry);
  }

  /** Sets a key's value. A key that is new is copied and frozen. */
  void put(@Nullable Object key, @Nullable Object value) {
    put(key, KeyCode.of(key), value);
  }

  void putInteger(long key, @Nullable Object value) {
    long code = KeyCode.ofInteger(key);
    if (code == KeyCode.NONE) {
      put(key, value);
    } else {
      put(null, code, value);
    }
  }

  private void put(@Nullable Object key, long code, @Nullable Object value) {
    int entry = find(key, code);
    if (entry >= 0) {
      values = with(values, entry, value);
      return;
    }
    Object kept = key == null || KeyCode.spells(code, key) ? null : FrozenCopy.of(key);
    if (end == codes.length) {
      rebuild();
    }
    keys = with(keys, end, kept);
    values = with(values, end, value);
    codes[end] = code;
    place(slots, code, end++);
    size++;
  }

  /** Takes a key out, and gives its value or absent. */
  @Nullable Object remove(@Nullable Object key) {
    int entry = find(key, KeyCode.of(key));
    if (entry < 0) {
      return Marker.ABSENT;
    }
    Object value = cell(values, entry);
    codes[entry] = KeyCode.NONE;
    keys = with(keys, entry, null);
    values = with(values, entry, null);
    size--;
    while (first < end && codes[first] == KeyCode.NONE) {
      first++;
    }
    return value;
  }

  NookList keys(long most) {
    return live(keys, most, true);
  }

  NookList values(long most) {
    return live(values, most, false);
  }

  /** A hash of the keys that ignores their order. */
  int hashOfKeys() {
    int sum = size;
    for (int entry = first; entry < end; entry++) {
      sum += codes[entry] == KeyCode.NONE ? 0 : KeyCode.hash(codes[entry]);
    }
    return sum;
  }

  private static @Nullable Object cell(@Nullable Object[] column, int entry) {
    return entry < column.length ? column[entry] : null;
  }

  private @Nullable Object[] with(@Nullable Object[] column, int entry, @Nullable Object cell) {
    @Nullable Object[] held =
        column == ALL_NULL && cell != null ? new Object[codes.length] : column;
    if (entry < held.length) {
      held[entry] = cell;
    }
    return held;
  }

  private NookList live(@Nullable Object[] column, long most, boolean ofKeys) {
    @Nullable Object[] items = new Object[(int) Math.min(most, size)];
    for (int entry = first, next = 0; next < items.length; entry++) {
      if (codes[entry] != KeyCode.NONE) {
        Object cell = cell(column, entry);
        boolean spelt = ofKeys && cell == null && KeyCode.isExact(codes[entry]);
        items[next++] = spelt ? KeyCode.key(codes[entry]) : cell;
      }
    }
    return new NookList(items);
  }

  /** The number of a key's entry, or -1. */
  private int find(@Nullable Object key, long code) {
    int hash = KeyCode.hash(code);
    int mask = slots.length - 1;
    for (int at = hash & mask; slots[at] != 0; at = (at + STRIDE) & mask) {
      // Another hash leads to the last entry, which is in the cache, and so needs no rare branch.
      int entry = Math.min(((slots[at] ^ (hash & ~mask)) - 1) & Integer.MAX_VALUE, end - 1);
      if (codes[entry] == code && (KeyCode.isExact(code) || isSame(key, cell(keys, entry)))) {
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
    @Nullable Object[] newKeys = keys == ALL_NULL ? keys : new Object[room];
    @Nullable Object[] newValues = values == ALL_NULL ? values : new Object[room];
    int[] newSlots = new int[2 * room];
    for (int entry = first, next = 0; entry < end; entry++) {
      if (codes[entry] != KeyCode.NONE) {
        newCodes[next] = codes[entry];
        newKeys = with(newKeys, next, cell(keys, entry));
        newValues = with(newValues, next, cell(values, entry));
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
