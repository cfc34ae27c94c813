package nook.json;

import org.jspecify.annotations.Nullable;

/**
 * Makes the values of a text, from the inside out. The parser itself makes null, Boolean, String,
 * Double and most Longs.
 */
public interface JsonBuilder {
  /** Makes an array's value, and may keep {@code items}. */
  Object array(@Nullable Object[] items);

  /**
   * Makes an object's value from {@code members[from..to)}, which are names and values in turn. A
   * name may repeat. The array is the parser's own.
   */
  Object object(@Nullable Object[] members, int from, int to);

  /** Makes an integer that may not fit in a long. */
  Object longInteger(String digits);

  /** Called every so often, so that a builder can stop a long parse by throwing. */
  default void poll() {}

  /**
   * Whether to take what other programs write though JSON has no place for it: {@code NaN}, {@code
   * Infinity}, a float out of range, and in a string a control character or a lone surrogate.
   */
  default boolean isLenient() {
    return false;
  }
}
