package nook.library.string;

import static nook.library.string.FormatCode.NONE;
import static nook.library.string.FormatCode.NO_PRECISION;

import java.math.BigDecimal;
import java.util.Locale;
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
  private static final String FLOAT_TYPES = "eEfFgG%";

  private Formatting() {}

  static String format(@Nullable Object value, FormatCode code) {
    if (!(value instanceof Number number)) {
      return text(value, code);
    } else if (code.is("s")) {
      throw misfit(code, value, "Leave out the `s`, or make text of it first with `str`.");
    } else if (code.grouping != NONE && code.is(code.grouping == ',' ? "bcnoxX" : "cn")) {
      throw misfit(code, value, "Leave out the `" + code.grouping + "`.");
    }
    return number instanceof Double || code.is(FLOAT_TYPES)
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
    if (numeric || (code.type != NONE && !code.is("s"))) {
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
    return pad("", text, code, code.align == NONE ? '<' : code.align);
  }

  private static String integer(Number value, FormatCode code) {
    if (code.precision != NO_PRECISION || code.positiveZero) {
      throw misfit(code, value, "For digits after the point, end the code with `f`: \".2f\".");
    } else if (code.is("c")) {
      if (code.sign != NONE || code.alternate) {
        throw misfit(code, value, "A character takes no sign and no `#`.");
      }
      return number("", "", Character.toString(BoundedText.codePoint(value)), code);
    }
    int base = code.is("xX") ? 16 : code.is("o") ? 8 : code.is("b") ? 2 : 10;
    String signed =
        value instanceof Long small ? Long.toString(small, base) : Values.big(value).toString(base);
    boolean negative = signed.startsWith("-");
    String digits = negative ? signed.substring(1) : signed;
    String prefix = sign(negative, code) + (code.alternate && base != 10 ? "0" + code.type : "");
    return number(prefix, code.is("X") ? digits.toUpperCase(Locale.ROOT) : digits, "", code);
  }

  private static String real(double value, FormatCode code) {
    if (code.is("bcdoxX")) {
      throw misfit(code, value, "Use \".0f\" for a float, or `round` it first.");
    }
    double size = Math.abs(code.is("%") ? 100 * value : value);
    String text = Double.isFinite(size) ? FloatDigits.of(size, code) : FloatText.of(size);
    text = code.is("EFG") ? text.toUpperCase(Locale.ROOT) : text;
    boolean zero = code.positiveZero && Double.isFinite(size) && new BigDecimal(text).signum() == 0;
    boolean negative = Double.compare(value, 0.0) < 0 && !zero;
    int whole = 0;
    while (whole < text.length() && Character.isDigit(text.charAt(whole))) {
      whole++;
    }
    return number(
        sign(negative, code),
        text.substring(0, whole),
        text.substring(whole) + (code.is("%") ? "%" : ""),
        code);
  }

  private static String sign(boolean negative, FormatCode code) {
    return negative ? "-" : code.sign == '+' ? "+" : code.sign == ' ' ? " " : "";
  }

  /** Lays out a number, of which only {@code digits} are grouped. */
  private static String number(String prefix, String digits, String rest, FormatCode code) {
    char align = code.align != NONE ? code.align : code.zeroPadded ? '=' : '>';
    if (code.grouping == NONE || digits.isEmpty()) {
      return pad(prefix, digits.concat(rest), code, align);
    }
    int group = code.is("boxX") ? 4 : 3;
    // Zeros that pad a number are grouped like its digits.
    int least =
        align == '=' && code.fill.equals("0") ? code.width - prefix.length() - rest.length() : 0;
    // A run of n digits is n + (n - 1) / group wide.
    int count = Math.max(digits.length(), least - (least - 1) / (group + 1));
    StringBuilder grouped = new StringBuilder();
    for (int left = count; left > 0; left--) {
      grouped.append(left > digits.length() ? '0' : digits.charAt(digits.length() - left));
      if (left > 1 && left % group == 1) {
        grouped.append(code.grouping);
      }
    }
    return pad(prefix, grouped.append(rest).toString(), code, align);
  }

  private static String pad(String prefix, String body, FormatCode code, char align) {
    int missing = code.width == 0 ? 0 : code.width - prefix.length() - Strings.length(body);
    if (missing <= 0) {
      return prefix.concat(body);
    }
    int before = align == '<' ? 0 : align == '^' ? missing / 2 : missing;
    String left = BoundedText.repeat(code.fill, before);
    String start = align == '=' ? prefix.concat(left) : left.concat(prefix);
    return start.concat(body).concat(BoundedText.repeat(code.fill, missing - before));
  }

  private static NookError misfit(FormatCode code, @Nullable Object value, String hint) {
    return NookError.value(
            "the format code " + Repr.brief(code.text) + " does not fit " + Values.describe(value))
        .hint(hint);
  }
}
