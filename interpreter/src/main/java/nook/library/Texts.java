package nook.library;

import nook.runtime.Limits;
import nook.runtime.NookError;
import nook.runtime.Values;
import org.jspecify.annotations.Nullable;

/** Small steps on strings that keep to the limit on their length. */
final class Texts {
  private Texts() {}

  /** Whether a character is white space. Unlike Java, this counts the spaces that do not break. */
  static boolean isSpace(char unit) {
    if (unit < 0x80) {
      return unit == ' ' || (unit >= '\t' && unit <= '\r');
    }
    return unit == 0x85 || Character.isSpaceChar(unit);
  }

  static String trim(String text) {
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

  static StringBuilder append(StringBuilder out, String more) {
    Limits.stringLength((long) out.length() + more.length());
    return out.append(more);
  }

  static String repeat(String text, long times) {
    int count = (int) Math.min(times, Integer.MAX_VALUE);
    Limits.stringLength((long) text.length() * count);
    return text.repeat(count);
  }

  /** A value as the number of a character. */
  static int codePoint(@Nullable Object value) {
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
