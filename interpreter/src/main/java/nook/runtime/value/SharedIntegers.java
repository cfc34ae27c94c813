package nook.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * One box for each small integer that a collection keeps. Indexes, counts and coordinates then cost
 * the collector nothing to copy, and stay in the processor's cache.
 */
public final class SharedIntegers {
  /** The least integer that is not small. */
  public static final int LIMIT = 1 << 16;

  /** Threads may race to fill a place, and either box serves. */
  private static final @Nullable Long[] BOXES = new Long[LIMIT];

  private SharedIntegers() {}

  /** A box for any integer, which is shared if the integer is small. */
  public static Object box(long value) {
    if (value < 0 || value >= LIMIT) {
      return value;
    }
    Long box = BOXES[(int) value];
    if (box == null) {
      box = value;
      BOXES[(int) value] = box;
    }
    return box;
  }
}
