package nook.compile.support;

import org.jspecify.annotations.Nullable;

/**
 * Holds an integer or a float in one JVM double, for a sum that starts at 0 and goes on in floats.
 * An integer of 32 bits is the payload of a NaN that no arithmetic makes.
 */
public final class NanBoxing {
  public static final String OWNER = "nook/compile/support/NanBoxing";

  private static final long TAG = 0x7ffc_0000L;

  private NanBoxing() {}

  public static boolean fits(@Nullable Object value) {
    return value instanceof Double || (value instanceof Long whole && whole == whole.intValue());
  }

  /** Packs a value that {@link #fits}. */
  public static double of(Object value) {
    return value instanceof Long whole
        ? Double.longBitsToDouble(TAG << Integer.SIZE | Integer.toUnsignedLong(whole.intValue()))
        : (Double) value;
  }

  private static boolean isInteger(double mixed) {
    return Double.doubleToRawLongBits(mixed) >>> Integer.SIZE == TAG;
  }

  private static int integer(double mixed) {
    return (int) Double.doubleToRawLongBits(mixed);
  }

  /** The float that equals the value. */
  public static double number(double mixed) {
    return Double.isNaN(mixed) && isInteger(mixed) ? integer(mixed) : mixed;
  }

  public static Object box(double mixed) {
    return isInteger(mixed) ? (Object) (long) integer(mixed) : (Object) mixed;
  }
}
