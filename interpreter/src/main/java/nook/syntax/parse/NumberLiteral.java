package nook.syntax.parse;

import java.math.BigInteger;
import nook.syntax.SourceLimits;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Words;

/** Gives a number token its value. */
final class NumberLiteral {
  /** Up to so many digits always fit a long, in any base up to 16. */
  private static final int SHORT = 15;

  /** Past so many digits, halving them beats BigInteger's quadratic parser. */
  private static final int LONG = 1000;

  private NumberLiteral() {}

  // number = digits ["." digits] [("e" | "E") ["+" | "-"] digits] | ("0x" | "0o" | "0b") digits
  static Object value(Span span) {
    String text = span.text();
    int radix = radix(text);
    int from = radix == 10 ? 0 : 2;
    int wholeEnd = digits(text, from, radix);
    int end = radix == 10 ? exponent(text, fraction(text, wholeEnd)) : wholeEnd;
    if (end < text.length() || end == from) {
      throw malformed(span, radix, end);
    }
    String plain = text.substring(from).replace("_", "");
    if (radix == 10 && text.charAt(0) == '0' && wholeEnd > 1) {
      throw leadingZero(span, plain);
    }
    if (end > wholeEnd) {
      return Double.valueOf(plain);
    }
    return plain.length() <= SHORT ? Long.valueOf(plain, radix) : large(span, plain, radix);
  }

  private static int radix(String text) {
    int prefix = text.length() > 1 && text.charAt(0) == '0' ? text.charAt(1) : 0;
    return switch (prefix) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  /** The end of the digits that start at {@code from}; one {@code _} may stand between two. */
  private static int digits(String text, int from, int radix) {
    int at = from;
    while (isDigit(text, at, radix)) {
      at += text.startsWith("_", at + 1) && isDigit(text, at + 2, radix) ? 2 : 1;
    }
    return at;
  }

  static boolean isDigit(String text, int at, int radix) {
    return at < text.length()
        && text.charAt(at) < 128
        && Character.digit(text.charAt(at), radix) >= 0;
  }

  private static int fraction(String text, int at) {
    return text.startsWith(".", at) ? digits(text, at + 1, 10) : at;
  }

  private static int exponent(String text, int at) {
    if (!text.startsWith("e", at) && !text.startsWith("E", at)) {
      return at;
    }
    int from = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
    return isDigit(text, from, 10) ? digits(text, from, 10) : at;
  }

  private static Object large(Span span, String plain, int radix) {
    String digits = withoutLeadingZeros(plain);
    if ((digits.length() - 1) * Math.log(radix) / Math.log(2) > SourceLimits.INTEGER_BITS) {
      throw SourceLimits.tooManyBits(span);
    }
    BigInteger value = integer(digits, radix);
    if (value.bitLength() > SourceLimits.INTEGER_BITS) {
      throw SourceLimits.tooManyBits(span);
    }
    return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
  }

  private static BigInteger integer(String digits, int radix) {
    if (digits.length() <= LONG) {
      return new BigInteger(digits, radix);
    }
    int half = digits.length() / 2;
    return integer(digits.substring(0, half), radix)
        .multiply(BigInteger.valueOf(radix).pow(digits.length() - half))
        .add(integer(digits.substring(half), radix));
  }

  private static String withoutLeadingZeros(String plain) {
    int at = 0;
    while (plain.charAt(at) == '0' && isDigit(plain, at + 1, 16) && plain.charAt(at + 1) != 'e') {
      at++;
    }
    return plain.substring(at);
  }

  private static SyntaxError leadingZero(Span span, String plain) {
    String bare = UnexpectedToken.clip(withoutLeadingZeros(plain));
    boolean octal = digits(plain, 0, 8) == plain.length() && !bare.equals("0");
    String hint =
        "Write `"
            + bare
            + (octal ? "`, or `0o" + bare + "` for octal" : "`")
            + ". To keep the zeros of a code, make it a string: `\""
            + UnexpectedToken.clip(span.text())
            + "\"`.";
    if (span.source().text().startsWith(",", span.start() - 1) && plain.length() == 3) {
      hint = "Group digits with `_`, not with a comma: `1_000`.";
    }
    return new SyntaxError(span, "a number cannot start with a zero", hint);
  }

  private static SyntaxError malformed(Span span, int radix, int end) {
    String text = span.text();
    String rest = text.substring(end);
    String number = UnexpectedToken.clip(text.substring(0, end));
    String hint;
    if (radix != 10) {
      String allowed = radix == 16 ? "0 to 9 and a to f" : "0 to " + (radix - 1);
      hint = "After `" + text.substring(0, 2) + "`, write digits from " + allowed + ".";
    } else if (rest.startsWith("_") && !Words.isName(rest.replace("_", ""))) {
      hint = "A single `_` may stand between two digits, as in `1_000`.";
    } else if (rest.equals("n") || rest.equals("L")) {
      hint = "Write `" + number + "`: an integer can be of any size.";
    } else {
      hint =
          "To multiply, write `"
              + number
              + " * "
              + UnexpectedToken.clip(rest)
              + "`. A name cannot start with a digit, and text needs quotes.";
    }
    return new SyntaxError(span, "`" + UnexpectedToken.clip(text) + "` is not a number", hint);
  }
}
