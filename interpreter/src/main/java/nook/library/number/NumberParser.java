package nook.library.number;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import nook.json.DecimalFloats;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.BoundedText;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;

/** Reads numbers from text, as Python's {@code int} and {@code float} do. */
public final class NumberParser {
  /** Up to this many digits, the JDK's quadratic way of reading is the quickest. */
  private static final int FEW_DIGITS = 400;

  /** So many digits of any base fit in a long. */
  private static final int LONG_DIGITS = 12;

  private NumberParser() {}

  public static Number integer(String text, int base) {
    int length = text.length();
    long value = 0;
    int at = 0;
    for (; at < length && text.charAt(at) >= '0' && text.charAt(at) <= '9'; at++) {
      value = value * 10 + (text.charAt(at) - '0');
    }
    boolean plain = base == 10 && at == length && length > 0 && length <= LONG_DIGITS;
    return plain ? (Number) value : anyInteger(text, base);
  }

  private static Number anyInteger(String text, int base) {
    String trimmed = BoundedText.trim(text);
    boolean negative = trimmed.startsWith("-");
    int start = negative || trimmed.startsWith("+") ? 1 : 0;
    String prefix = base == 16 ? "0x" : base == 8 ? "0o" : base == 2 ? "0b" : "";
    start += trimmed.regionMatches(true, start, prefix, 0, prefix.length()) ? prefix.length() : 0;
    int end = trimmed.length();
    long value = 0;
    boolean afterDigit = false;
    for (int i = start; i < end; i++) {
      int digit = Character.digit(trimmed.charAt(i), base);
      if (digit < 0 && !(afterDigit && trimmed.charAt(i) == '_')) {
        throw notAnInteger(text, base);
      }
      afterDigit = digit >= 0;
      value = afterDigit ? value * base + digit : value;
    }
    if (!afterDigit) {
      throw notAnInteger(text, base);
    } else if (end - start <= (base == 10 ? 18 : LONG_DIGITS)) {
      return negative ? -value : value;
    }
    String digits = trimmed.substring(start).replace("_", "");
    Limits.integerBits((digits.length() - 1) * Math.log(base) / Math.log(2));
    BigInteger size = big(digits, base);
    return Values.integer(negative ? size.negate() : size);
  }

  private static BigInteger big(String digits, int base) {
    if (digits.length() <= FEW_DIGITS) {
      return new BigInteger(digits, base);
    }
    Machine.pollThread();
    int half = digits.length() / 2;
    return big(digits.substring(0, half), base)
        .multiply(BigInteger.valueOf(base).pow(digits.length() - half))
        .add(big(digits.substring(half), base));
  }

  private static NookError notAnInteger(String text, int base) {
    boolean fractional = base == 10 && isReal(BoundedText.trim(text));
    return NookError.value(
            Repr.brief(text) + " is not an integer" + (base == 10 ? "" : " in base " + base))
        .hint(
            fractional
                ? "Read it with `float(text)`, and then `round` it if you like."
                : advice(text));
  }

  public static double real(String text) {
    String trimmed = BoundedText.trim(text);
    double plain = plainDecimal(trimmed);
    if (!Double.isNaN(plain)) {
      return plain;
    } else if (isReal(trimmed)) {
      return Double.parseDouble(trimmed.replace("_", ""));
    }
    return switch (trimmed.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "nan", "+nan", "-nan" -> Double.NaN;
      default -> throw NookError.value(Repr.brief(text) + " is not a number").hint(advice(text));
    };
  }

  private static boolean isReal(String text) {
    char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
    return (last == '.' || (last >= '0' && last <= '9')) && Forms.REAL.matcher(text).matches();
  }

  /** Digits with at most a minus and a point, as nearly all numbers are; NaN for anything else. */
  private static double plainDecimal(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int point = -1;
    long digits = 0;
    for (int i = first; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (unit >= '0' && unit <= '9') {
        digits = digits * 10 + (unit - '0');
      } else if (unit == '.' && point < 0) {
        point = i;
      } else {
        return Double.NaN;
      }
    }
    int count = text.length() - first - (point < 0 ? 0 : 1);
    double size =
        count == 0 || count > 18
            ? Double.NaN
            : DecimalFloats.of(digits, point < 0 ? 0 : point + 1 - text.length());
    return first == 0 ? size : -size;
  }

  private static String advice(String text) {
    if (text.isBlank()) {
      return "Test for empty text first: `if trim(text) != \"\" { … }`.";
    } else if (text.contains(",")) {
      return "Take out commas that group thousands, or make a decimal comma a point, with"
          + " `replace`.";
    }
    return "Take out all but the number first, with `replace` or `match`.";
  }

  /** Apart, so that only unusual text loads the regular expressions. */
  private static final class Forms {
    private static final String DIGITS = "\\d++(?:_\\d++)*+";
    static final Pattern REAL =
        Pattern.compile("[+-]?(?:D(?:\\.(?:D)?)?|\\.D)(?:[eE][+-]?D)?".replace("D", DIGITS));
  }
}
