package nook.runtime;

import nook.runtime.error.NookError;
import nook.syntax.SourceLimits;

/** The sizes past which a running program is refused. The language reference states them. */
public final class Limits {
  /** How deep calls may nest. */
  public static final int CALL_DEPTH = 20_000;

  /** The most items in a list that takes memory. */
  public static final int LIST_ITEMS = 250_000_000;

  /** The most UTF-16 units in a string. */
  public static final int STRING_LENGTH = 500_000_000;

  /** The most bits in an integer: one step of arithmetic on more could not be interrupted. */
  public static final int INTEGER_BITS = SourceLimits.INTEGER_BITS;

  private Limits() {}

  /** Gives {@code items} if a list may be that long. */
  public static int listSize(long items) {
    if (items > LIST_ITEMS) {
      throw tooLarge("list", LIST_ITEMS, "items");
    }
    return (int) items;
  }

  /** Gives {@code length} if a string may be that long. */
  public static int stringLength(long length) {
    if (length > STRING_LENGTH) {
      throw tooLarge("string", STRING_LENGTH, "characters");
    }
    return (int) length;
  }

  /** Refuses an integer of so many bits if it is past the limit. */
  public static void integerBits(double bits) {
    if (bits > INTEGER_BITS) {
      throw tooLarge("integer", INTEGER_BITS, "bits (about 300,000 digits)");
    }
  }

  private static NookError tooLarge(String what, int limit, String unit) {
    return new NookError(
        NookError.MEMORY,
        String.format(
            java.util.Locale.ROOT,
            "this %s would be too large: the limit is %,d %s",
            what,
            limit,
            unit));
  }
}
