package nook.runtime.collection;

import nook.runtime.error.NookError;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The form of a list pattern, which deals a list's items out to its places. */
public final class Unpacking {
  /** What one place takes. */
  public enum Place {
    REQUIRED,
    OPTIONAL,
    /** {@code rest...} */
    REST,
    /** A bare {@code ...} */
    SKIPPED
  }

  private final Place[] places;
  private final boolean strict;
  private final int required;
  private final boolean elastic;

  /**
   * A list pattern.
   *
   * @param strict whether a list that does not fit is an error; if not, places go without
   */
  public Unpacking(Place[] places, boolean strict) {
    this.places = places;
    this.strict = strict;
    int needed = 0;
    boolean splat = false;
    for (Place place : places) {
      needed += place == Place.REQUIRED ? 1 : 0;
      splat |= place == Place.REST || place == Place.SKIPPED;
    }
    required = needed;
    elastic = splat;
  }

  /** A list with an item for each place: absent where a place goes without. */
  public NookList deal(@Nullable Object value) {
    if (!(value instanceof NookList list)) {
      throw NookError.type("this pattern needs a list, but got " + Values.describe(value))
          .hint("`[a, b]` takes a list apart, and `{a, b}` a scope.");
    }
    return list.used == places.length && !elastic && !list.isRange() ? list : dealOut(list);
  }

  private NookList dealOut(NookList list) {
    long size = list.size();
    if (strict && (size < required || (!elastic && size > places.length))) {
      throw misfit(size);
    }
    long spare = Math.max(0, size - required);
    long rest = Math.max(0, size - (places.length - 1));
    @Nullable Object[] dealt = new Object[places.length];
    long next = 0;
    for (int i = 0; i < places.length; i++) {
      if (places[i] == Place.REST || places[i] == Place.SKIPPED) {
        NookList part = places[i] == Place.REST ? list.slice(next, next + rest) : null;
        dealt[i] = part != null && part.isRange() ? new NookList(part.toArray()) : part;
        next += rest;
      } else if (next < size && (places[i] == Place.REQUIRED || spare-- > 0)) {
        dealt[i] = list.get(next++);
      } else {
        dealt[i] = Marker.ABSENT;
      }
    }
    return new NookList(dealt);
  }

  private NookError misfit(long size) {
    boolean few = size < required;
    String bound = required == places.length ? "" : few ? "at least " : "at most ";
    String wanted = bound + Values.count(few ? required : places.length, "item");
    return NookError.value("this pattern takes " + wanted + ", but the list has " + size)
        .hint(
            few
                ? "Give a place a default, as in `[a, b = 0]`."
                : "Let `...` take the rest, as in `[a, b, ...]`.");
  }
}
