package nook.notebook.saved;

import java.util.Arrays;

/**
 * Numbers objects by identity, in the order in which they are met. Beside an {@code
 * IdentityHashMap} it boxes nothing, and its large array holds nothing for the collector to trace.
 */
final class ObjectNumbers {
  private Object[] objects = new Object[16];

  /** An object's hash, and below it its number plus one. At most half are used. */
  private long[] slots = new long[32];

  private int size;

  int size() {
    return size;
  }

  Object get(int number) {
    return objects[number];
  }

  /** An object's number, or -1. */
  int find(Object object) {
    int hash = System.identityHashCode(object);
    int mask = slots.length - 1;
    for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask) {
      if ((int) (slots[at] >>> Integer.SIZE) == hash && objects[(int) slots[at] - 1] == object) {
        return (int) slots[at] - 1;
      }
    }
    return -1;
  }

  /** Gives the next number to an object that has none. */
  void add(Object object) {
    if (size == objects.length) {
      objects = Arrays.copyOf(objects, 2 * size);
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long slot : old) {
        if (slot != 0) {
          place(slot);
        }
      }
    }
    objects[size++] = object;
    place((long) System.identityHashCode(object) << Integer.SIZE | size);
  }

  private void place(long slot) {
    int mask = slots.length - 1;
    int at = (int) (slot >>> Integer.SIZE) & mask;
    while (slots[at] != 0) {
      at = (at + 1) & mask;
    }
    slots[at] = slot;
  }
}
