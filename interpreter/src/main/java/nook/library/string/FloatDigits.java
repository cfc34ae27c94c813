package nook.library.string;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import nook.library.number.Rounding;
import nook.runtime.error.NookError;
import nook.runtime.text.FloatText;
import nook.runtime.text.Strings;

/**
 * The digits that a {@link FormatCode} gives a finite float with no sign. As in Python, and unlike
 * {@code round}, they are rounded from the float's exact value, with halves to even.
 */
final class FloatDigits {
  private static final int USUAL_PRECISION = 6;

  /** No float has a digit further than this behind the point. */
  private static final int MOST_PRECISION = 1074;

  private static final int LEAST_PLAIN_EXPONENT = -4;

  /** Room for the digits that {@link Rounding#scaled} gives, and a point. */
  private static final int MOST_SCALED = 16;

  private FloatDigits() {}

  static String of(double size, FormatCode code) {
    if (code.precision > MOST_PRECISION) {
      throw NookError.value("a format code can ask for at most 1,074 digits")
          .hint("A float holds about 16 that mean anything.");
    }
    boolean given = code.precision != FormatCode.NO_PRECISION;
    int precision = given ? code.precision : USUAL_PRECISION;
    String text;
    if (code.isFixed) {
      text = fixed(size, precision);
    } else if (code.is("eE")) {
      text = scientific(significant(size, precision + 1), precision, true);
    } else {
      text =
          code.type == FormatCode.NONE && !given
              ? FloatText.of(size)
              : general(size, Math.max(1, precision), code);
    }
    if (!code.alternate || text.contains(".")) {
      return text;
    }
    return text.contains("e") ? text.replace("e", ".e") : text + ".";
  }

  private static String fixed(double size, int precision) {
    long scaled = Rounding.scaled(size, precision);
    if (scaled == Rounding.UNSURE) {
      return new BigDecimal(size).setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
    }
    byte[] text = new byte[MOST_SCALED];
    int at = text.length;
    for (int place = 0; scaled > 0 || place <= precision; place++, scaled /= 10) {
      if (place == precision && place > 0) {
        text[--at] = '.';
      }
      text[--at] = (byte) ('0' + scaled % 10);
    }
    return Strings.ofLatin1(text, at, text.length);
  }

  private static BigDecimal significant(double size, int digits) {
    return new BigDecimal(size).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  private static String scientific(BigDecimal value, int decimals, boolean keepZeros) {
    int exponent = exponent(value);
    return plain(value.scaleByPowerOfTen(-exponent), decimals, keepZeros)
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  private static String plain(BigDecimal value, int decimals, boolean keepZeros) {
    return (keepZeros
            ? value.setScale(decimals, RoundingMode.UNNECESSARY)
            : value.stripTrailingZeros())
        .toPlainString();
  }

  /** The type {@code g}; or no type, which always leaves a sign that this is a float. */
  private static String general(double size, int digits, FormatCode code) {
    BigDecimal value = significant(size, digits);
    int exponent = exponent(value);
    boolean untyped = code.type == FormatCode.NONE;
    if (exponent < LEAST_PLAIN_EXPONENT || exponent >= (untyped ? digits - 1 : digits)) {
      return scientific(value, digits - 1, code.alternate);
    }
    String text = plain(value, digits - 1 - exponent, code.alternate);
    return untyped && !text.contains(".") ? text + ".0" : text;
  }
}
