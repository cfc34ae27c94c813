package nook.library.list;

import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.value.Values;

/** Positions in lists, of which the negative ones count from the end. */
public final class Indexes {
  private Indexes() {}

  public static long fromEnd(long index, long size) {
    return index < 0 ? index + size : index;
  }

  /** The position of an item that must be there. */
  public static long item(long index, NookList list) {
    long position = fromEnd(index, list.size());
    if (position < 0 || position >= list.size()) {
      throw outside(index, list);
    }
    return position;
  }

  static NookError empty(String function, String type) {
    return NookError.index(function + " needs at least one item, but this " + type + " is empty")
        .hint("Test for that first: `if len(xs) > 0 { … }`.");
  }

  private static NookError outside(long index, NookList list) {
    return NookError.index(
            "index " + index + " is outside a list of " + Values.count(list.size(), "item"))
        .hint("The first item is at 0 and the last at -1. `push(xs, x)` adds one at the end.");
  }
}
