package nook.library.string;

import static nook.library.string.FormatCode.NONE;
import static nook.library.string.FormatCode.NO_PRECISION;

import java.math.BigDecimal;
import java.util.Locale;
import nook.runtime.Limits;
import nook.runtime.error.NookError;
import nook.runtime.text.BoundedText;
import nook.runtime.text.FloatText;
import nook.runtime.text.Repr;
import nook.runtime.text.Strings;
import nook.runtime.value.Numbers;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Lays a value out by a {@link FormatCode}, as Python's {@code format} does. */
final class Formatting {

  private Formatting() {}

  static String format(@Nullable Object value, FormatCode code) {
    if (!(value instanceof Number number)) {
      return text(value, code);
    } else if (code.type == 's') {
      throw misfit(code, value, "Leave out the `s`, or make text of it first with `str`.");
    } else if (code.grouping != NONE
        && !code.isReal
        && code.is(code.grouping == ',' ? "bcnoxX" : "cn")) {
      throw misfit(code, value, "Leave out the `" + code.grouping + "`.");
    }
    return number instanceof Double || code.isReal
        ? real(Numbers.toFloat(number), code)
        : integer(number, code);
  }

  private static String text(@Nullable Object value, FormatCode code) {
    boolean numeric =
        code.sign != NONE
            || code.positiveZero
            || code.alternate
            || code.grouping != NONE
            || code.align == '=';
    if (numeric || (code.type != NONE && code.type != 's')) {
      String hint =
          value == null
              ? "Give null a stand-in with `??`, or test for it first."
              : "That code is for numbers. `float(text)` makes a number of text.";
      NookError error = misfit(code, value, hint);
      throw value instanceof String ? error : NookError.type(error.sentence()).hint(hint);
    }
    String text = Repr.text(value);
    if (code.precision != NO_PRECISION && code.precision < Strings.length(text)) {
      text = text.substring(0, Strings.offset(text, code.precision));
    }
    return layOut("", text, 0, code, code.align == NONE ? '<' : code.align);
  }

  private static String integer(Number value, FormatCode code) {
    if (code.precision != NO_PRECISION || code.positiveZero) {
      throw misfit(code, value, "For digits after the point, end the code with `f`: \".2f\".");
    } else if (code.type == 'c') {
      if (code.sign != NONE || code.alternate) {
        throw misfit(code, value, "A character takes no sign and no `#`.");
      }
      return number("", Character.toString(BoundedText.codePoint(value)), 0, code);
    }
    boolean small = value instanceof Long whole && whole != Long.MIN_VALUE;
    boolean negative = value.doubleValue() < 0;
    String digits =
        small
            ? Long.toString(Math.abs(value.longValue()), code.base)
            : Values.big(value).abs().toString(code.base);
    String sign = sign(negative, code);
    return number(
        code.alternate && code.base != 10 ? sign + "0" + code.type : sign,
        code.inCapitals ? digits.toUpperCase(Locale.ROOT) : digits,
        digits.length(),
        code);
  }

  private static String real(double value, FormatCode code) {
    if (code.isWhole) {
      throw misfit(code, value, "Use \".0f\" for a float, or `round` it first.");
    }
    double size = Math.abs(code.type == '%' ? 100 * value : value);
    String text = Double.isFinite(size) ? FloatDigits.of(size, code) : FloatText.of(size);
    text = code.inCapitals ? text.toUpperCase(Locale.ROOT) : text;
    boolean zero = code.positiveZero && Double.isFinite(size) && new BigDecimal(text).signum() == 0;
    boolean negative = Double.compare(value, 0.0) < 0 && !zero;
    int whole = 0;
    while (code.grouping != NONE
        && whole < text.length()
        && Character.isDigit(text.charAt(whole))) {
      whole++;
    }
    return number(sign(negative, code), code.type == '%' ? text.concat("%") : text, whole, code);
  }

  private static String sign(boolean negative, FormatCode code) {
    return negative ? "-" : code.sign == '+' ? "+" : code.sign == ' ' ? " " : "";
  }

  /** Lays out a number, of which only the first {@code whole} digits may be grouped. */
  private static String number(String prefix, String body, int whole, FormatCode code) {
    char align = code.align != NONE ? code.align : code.zeroPadded ? '=' : '>';
    if (code.grouping == NONE || whole == 0) {
      return layOut(prefix, body, 0, code, align);
    }
    // Zeros that pad a number are grouped like its digits.
    int least =
        align == '=' && code.fill.equals("0")
            ? code.width - prefix.length() - body.length() + whole
            : 0;
    // A run of n digits is n + (n - 1) / group wide.
    int zeros = least - (least - 1) / (groupSize(code) + 1) - whole;
    return zeros > 0
        ? layOut(prefix, "0".repeat(zeros).concat(body), whole + zeros, code, align)
        : layOut(prefix, body, whole, code, align);
  }

  private static int groupSize(FormatCode code) {
    return code.base == 10 ? 3 : 4;
  }

  /** Groups the first digits of a text and pads it, in one copy. */
  private static String layOut(
      String prefix, String body, int grouped, FormatCode code, char align) {
    int group = groupSize(code);
    int marks = grouped == 0 ? 0 : (grouped - 1) / group;
    int missing =
        code.width == 0
            ? 0
            : Math.max(0, code.width - prefix.length() - marks - Strings.length(body));
    if (missing == 0 && marks == 0) {
      return prefix.isEmpty() ? body : prefix.concat(body);
    }
    long size = (long) missing * code.fill.length() + prefix.length() + marks + body.length();
    char[] out = new char[Limits.stringLength(size)];
    int before = align == '<' ? 0 : align == '^' ? missing / 2 : missing;
    int at = put(out, put(out, 0, code.fill, align == '=' ? 0 : before), prefix, 1);
    at = put(out, at, code.fill, align == '=' ? before : 0);
    for (int i = 0; i < body.length(); i++) {
      out[at++] = body.charAt(i);
      if (i < grouped - 1 && (grouped - i) % group == 1) {
        out[at++] = code.grouping;
      }
    }
    put(out, at, code.fill, missing - before);
    return new String(out);
  }

  private static int put(char[] out, int from, String text, int times) {
    int at = from;
    for (int i = 0; i < text.length(); i++, at++) {
      char unit = text.charAt(i);
      for (int n = 0; n < times; n++) {
        out[at + n * text.length()] = unit;
      }
    }
    return from + times * text.length();
  }

  private static NookError misfit(FormatCode code, @Nullable Object value, String hint) {
    return NookError.value(
            "the format code " + Repr.brief(code.text) + " does not fit " + Values.describe(value))
        .hint(hint);
  }
}
