package nook.library.collection;

import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.value.Equality;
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

  private @Nullable Object[] keys = new Object[SMALLEST];
  private @Nullable Object[] values = new Object[SMALLEST];
  private int[] hashes = new int[SMALLEST];

  /** For each slot, its entry plus one, or 0 if it is free. It is at most half full. */
  private int[] index = new int[2 * SMALLEST];

  /** No entry before this one is live. */
  private int first;

  private int end;
  private int size;

  int size() {
    return size;
  }

  /** The value under a key, or absent. */
  @Nullable Object get(@Nullable Object key) {
    int entry = index[slot(key, Equality.hash(key))] - 1;
    return entry < 0 ? Marker.ABSENT : values[entry];
  }

  /** Sets a key's value. A key that is new is copied and frozen. */
  void put(@Nullable Object key, @Nullable Object value) {
    int hash = Equality.hash(key);
    int slot = slot(key, hash);
    if (index[slot] != 0) {
      values[index[slot] - 1] = value;
      return;
    }
    Object kept = FrozenCopy.of(key);
    if (end == keys.length) {
      rebuild();
      slot = freeSlot(index, hash);
    }
    keys[end] = kept;
    values[end] = value;
    hashes[end] = hash;
    index[slot] = ++end;
    size++;
  }

  /** Takes a key out, and gives its value or absent. */
  @Nullable Object remove(@Nullable Object key) {
    int entry = index[slot(key, Equality.hash(key))] - 1;
    if (entry < 0) {
      return Marker.ABSENT;
    }
    Object value = values[entry];
    keys[entry] = Marker.ABSENT;
    values[entry] = null;
    size--;
    while (first < end && keys[first] == Marker.ABSENT) {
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
      sum += keys[entry] == Marker.ABSENT ? 0 : spread(hashes[entry]);
    }
    return sum;
  }

  private NookList live(@Nullable Object[] column, long most) {
    @Nullable Object[] items = new Object[(int) Math.min(most, size)];
    for (int entry = first, next = 0; next < items.length; entry++) {
      if (keys[entry] != Marker.ABSENT) {
        items[next++] = column[entry];
      }
    }
    return new NookList(items);
  }

  /** The slot that has a key, or else the free one where it would go. */
  private int slot(@Nullable Object key, int hash) {
    int mask = index.length - 1;
    for (int slot = spread(hash) & mask; ; slot = (slot + 1) & mask) {
      int entry = index[slot] - 1;
      if (entry < 0 || (hashes[entry] == hash && Operators.equal(key, keys[entry]))) {
        return slot;
      }
    }
  }

  private static int freeSlot(int[] index, int hash) {
    int slot = spread(hash) & (index.length - 1);
    while (index[slot] != 0) {
      slot = (slot + 1) & (index.length - 1);
    }
    return slot;
  }

  private static int spread(int hash) {
    int mixed = hash * 0x9e3779b1;
    return mixed ^ (mixed >>> 16);
  }

  /** Drops the tombstones and makes room. It allocates first, so a full heap loses nothing. */
  private void rebuild() {
    int room = Math.max(SMALLEST, 2 * Integer.highestOneBit(Limits.listSize(size + 1L) + size / 2));
    @Nullable Object[] newKeys = new Object[room];
    @Nullable Object[] newValues = new Object[room];
    int[] newHashes = new int[room];
    int[] newIndex = new int[2 * room];
    for (int entry = first, next = 0; entry < end; entry++) {
      if (keys[entry] != Marker.ABSENT) {
        newKeys[next] = keys[entry];
        newValues[next] = values[entry];
        newHashes[next] = hashes[entry];
        newIndex[freeSlot(newIndex, hashes[entry])] = ++next;
      }
    }
    keys = newKeys;
    values = newValues;
    hashes = newHashes;
    index = newIndex;
    first = 0;
    end = size;
  }
}
