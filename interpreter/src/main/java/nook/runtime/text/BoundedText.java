package nook.runtime.text;

import java.util.Locale;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Small steps on strings that keep to the limit on their length. */
public final class BoundedText {
  private static final int PIECE = 4096;

  private BoundedText() {}

  /** Goes piece by piece, since the JDK copies all of its result for each letter that grows (ß). */
  public static String inCase(String text, boolean upper) {
    if (text.length() <= 2 * PIECE) {
      return upper ? text.toUpperCase(Locale.ROOT) : text.toLowerCase(Locale.ROOT);
    }
    StringBuilder result = new StringBuilder(text.length());
    for (int start = 0; start < text.length(); ) {
      Machine.pollThread();
      String piece =
          Repr.start(text.substring(start, Math.min(text.length(), start + PIECE + 1)), PIECE);
      // A small sigma depends on its place in the word, so words are kept whole where they can be.
      int space =
          start + piece.length() == text.length()
              ? -1
              : Math.max(piece.lastIndexOf(' '), piece.lastIndexOf('\n'));
      piece = space < 0 ? piece : piece.substring(0, space + 1);
      append(result, inCase(piece, upper));
      start += piece.length();
    }
    return result.toString();
  }

  /** Whether a character is white space. Unlike Java, this counts the spaces that do not break. */
  public static boolean isSpace(char unit) {
    if (unit < 0x80) {
      return unit == ' ' || (unit >= '\t' && unit <= '\r');
    }
    return unit == 0x85 || Character.isSpaceChar(unit);
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  public static StringBuilder append(StringBuilder out, String more) {
    Limits.stringLength((long) out.length() + more.length());
    return out.append(more);
  }

  public static String repeat(String text, long times) {
    int count = (int) Math.min(times, Integer.MAX_VALUE);
    Limits.stringLength((long) text.length() * count);
    return text.repeat(count);
  }

  /** A value as the number of a character. */
  public static int codePoint(@Nullable Object value) {
    if (value instanceof Long number
        && number >= 0
        && number <= Character.MAX_CODE_POINT
        && (number < Character.MIN_SURROGATE || number > Character.MAX_SURROGATE)) {
      return number.intValue();
    }
    throw new NookError(
            Values.isInteger(value) ? NookError.VALUE : NookError.TYPE,
            Values.describe(value) + " is not the number of a character")
        .hint("Unicode has integers from 0 to 0x10ffff, less 0xd800 to 0xdfff.");
  }
}
