package nook.library.string;

import nook.runtime.Limits;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;

/**
 * One of Python's format codes, taken apart: {@code
 * [[fill]align][sign][z][#][0][width][grouping][.precision][type]}. A part that is left out is
 * {@link #NONE}.
 */
final class FormatCode {
  static final char NONE = 0;
  static final int NO_PRECISION = -1;

  final String text;
  final String fill;
  final char align;
  final char sign;
  final boolean positiveZero;
  final boolean alternate;
  final boolean zeroPadded;
  final int width;
  final char grouping;
  final int precision;
  final char type;

  /**
   * Whether the type lays any number out as a float, and whether with a fixed count of decimals.
   */
  final boolean isReal;

  final boolean isFixed;
  final boolean inCapitals;

  /** Whether the type is only for integers, and the base in which it writes them. */
  final boolean isWhole;

  final int base;

  private int next;

  FormatCode(String text) {
    this.text = text;
    int second = text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1);
    boolean filled = second < text.length() && "<>=^".indexOf(text.charAt(second)) >= 0;
    next = filled ? second : 0;
    align = take("<>=^");
    sign = take("+- ");
    positiveZero = take("z") != NONE;
    alternate = take("#") != NONE;
    zeroPadded = !filled && take("0") != NONE;
    fill = filled ? text.substring(0, second) : zeroPadded ? "0" : " ";
    width = number();
    grouping = take(",_");
    boolean precise = take(".") != NONE;
    int start = next;
    precision = precise ? number() : NO_PRECISION;
    boolean bareDot = precise && next == start;
    type = take("bcdeEfFgGnosxX%");
    isReal = is("eEfFgG%");
    isFixed = is("fF%");
    inCapitals = is("EFGX");
    isWhole = is("bcdoxX");
    base = is("xX") ? 16 : is("o") ? 8 : is("b") ? 2 : 10;
    if (bareDot || next < text.length()) {
      throw NookError.value(Repr.brief(text) + " is not a format code")
          .hint(
              "Write just the code, with no `{:` or `%` before it: \".2f\", \",d\", \">8\" or"
                  + " \".1%\".");
    }
  }

  private char take(String choices) {
    return next < text.length() && choices.indexOf(text.charAt(next)) >= 0
        ? text.charAt(next++)
        : NONE;
  }

  private int number() {
    int number = 0;
    for (char digit = take("0123456789"); digit != NONE; digit = take("0123456789")) {
      number = Limits.stringLength(10L * number + digit - '0');
    }
    return number;
  }

  /** Whether the type is one of some letters. */
  boolean is(String types) {
    return types.indexOf(type) >= 0;
  }
}
