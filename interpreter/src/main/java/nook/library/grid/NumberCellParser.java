package nook.library.grid;

import static nook.library.grid.RowCells.isDigit;

import java.math.BigInteger;
import nook.json.DecimalFloats;
import nook.runtime.value.Numbers;
import nook.runtime.value.Values;

/** Reads numbers as people write them. One instance is used again for each cell. */
public final class NumberCellParser {
  /** Reading an integer takes time by the square of its length. */
  private static final int MOST_CHARACTERS = 10_000;

  private static final int LONG_DIGITS = 18;
  private static final int PHONE_DIGITS = 7;
  private static final int LONGEST_UNIT = 3;
  private static final char MINUS = '\u2212';
  private static final String GROUP_MARKS = " \u00a0\u202f\u2009'\u2019";
  private static final String[] INFINITIES = {"inf", "infinity"};

  /** Whether it has a fraction or an exponent. */
  boolean fractional;

  /** Whether it has a point or a comma, so that it matters which is the decimal one. */
  boolean marked;

  /** Whether its spelling would be lost as a number: {@code 00501}, {@code +4712345678}. */
  boolean code;

  /** Whether it is a number only among clear ones: {@code 0E0}, {@code (1)}, an IP address. */
  boolean doubtful;

  /** The currency sign or unit that stands beside it. */
  String unit = "";

  private char[] text = {};
  private int at;
  private int end;
  private boolean negative;
  private boolean infinite;
  private int first;
  private int last;
  private long mantissa;
  private int significant;
  private int scale;

  /** Whether a stretch, which is not empty, is a number with {@code point} as its decimal mark. */
  public boolean read(char[] chars, int from, int to, char point) {
    text = chars;
    at = from;
    end = to;
    fractional = marked = code = doubtful = negative = infinite = false;
    unit = "";
    mantissa = significant = scale = 0;
    if (to - from > MOST_CHARACTERS) {
      return false;
    }
    boolean plus = chars[from] == '+';
    boolean accounting = (!isDigit(chars[from]) || !isDigit(chars[to - 1])) && strip();
    if (at == end) {
      return false;
    }
    if (!isDigit(chars[at]) && chars[at] != point) {
      infinite = fractional = isInfinity();
      return infinite;
    }
    boolean read = digits(point) && (at == end || exponent());
    code |= plus && !fractional && significant >= PHONE_DIGITS;
    doubtful |= accounting && !marked;
    return read && at == end && (significant + scale < 300 || isInRange());
  }

  /** Takes off signs and a unit, and tells if the sign was an accountant's. */
  private boolean strip() {
    boolean brackets = end - at > 2 && text[at] == '(' && text[end - 1] == ')';
    boolean trailing = end - at > 1 && isDigit(text[at]) && text[end - 1] == '-';
    negative = brackets || trailing;
    at += brackets ? 1 : 0;
    end -= negative ? 1 : 0;
    boolean signed = negative || sign();
    if (at < end && Character.getType(text[at]) == Character.CURRENCY_SYMBOL) {
      unit = String.valueOf(text[at++]);
      at += at < end && RowCells.isSpace(text[at]) ? 1 : 0;
      if (!signed) {
        sign();
      }
    } else if (at < end && isDigit(text[at])) {
      stripSuffix();
    }
    return brackets || trailing;
  }

  private boolean sign() {
    char c = at < end ? text[at] : ' ';
    negative = c == '-' || c == MINUS;
    at += negative || c == '+' ? 1 : 0;
    return negative || c == '+';
  }

  private void stripSuffix() {
    int start = end;
    while (Character.isLetter(text[start - 1])) {
      start--;
    }
    char before = text[start - 1];
    boolean word = start < end && end - start <= LONGEST_UNIT && RowCells.isSpace(before);
    boolean sign =
        start == end && (before == '%' || Character.getType(before) == Character.CURRENCY_SYMBOL);
    if (word || sign) {
      start -= sign ? 1 : 0;
      unit = new String(text, start, end - start);
      end = RowCells.isSpace(text[start - 1]) ? start - 1 : start;
    }
  }

  private boolean isInfinity() {
    for (String word : INFINITIES) {
      if (end - at == word.length() && RowCells.startsWith(text, at, word, true)) {
        return true;
      }
    }
    return false;
  }

  private boolean digits(char point) {
    first = at;
    int leading = run();
    boolean zero = leading > 0 && text[first] == '0';
    code = zero && leading > 1;
    if (at < end && text[at] != point && isGroupMark(text[at]) && (zero || !groups(leading))) {
      return false;
    }
    if (at < end && text[at] == point) {
      at++;
      scale = -run();
      fractional = marked = true;
      if (scale == 0) {
        return false;
      }
    }
    last = at;
    return true;
  }

  private static boolean isGroupMark(char c) {
    return c == ',' || c == '.' || GROUP_MARKS.indexOf(c) >= 0;
  }

  /** Groups of three; or of two and then one of three, as in India. */
  private boolean groups(int leading) {
    char mark = text[at];
    marked = mark == ',' || mark == '.';
    int count = 0;
    int previous = 0;
    int size = 0;
    while (at < end && text[at] == mark) {
      if (count > 1 && size != previous) {
        return false;
      }
      at++;
      previous = size;
      size = run();
      count++;
    }
    doubtful = mark == '.' && count == 3 && at == end;
    boolean indian = previous == 2 && mark == ',' && leading < 3;
    return leading >= 1 && leading <= 3 && size == 3 && (count == 1 || previous == 3 || indian);
  }

  private int run() {
    int start = at;
    int next = at;
    long value = mantissa;
    int count = significant;
    for (; next < end && isDigit(text[next]); next++) {
      value = value * 10 + (text[next] - '0');
      count += count > 0 || value != 0 ? 1 : 0;
    }
    mantissa = value;
    significant = count;
    at = next;
    return next - start;
  }

  private boolean exponent() {
    char letter = text[at++];
    boolean signed = at < end && (text[at] == '-' || text[at] == '+');
    boolean down = signed && text[at] == '-';
    at += signed ? 1 : 0;
    if ((letter != 'e' && letter != 'E') || at == end || end - at > 3) {
      return false;
    }
    int power = 0;
    for (; at < end && isDigit(text[at]); at++) {
      power = power * 10 + (text[at] - '0');
    }
    boolean usual = letter == 'e' && last - first == 1 && mantissa != 0;
    doubtful = !fractional && !signed && !usual;
    fractional = true;
    scale += down ? -power : power;
    return true;
  }

  private boolean isInRange() {
    return !fractional || Double.isFinite(toDouble());
  }

  /** Whether it is like {@code 1.234}, whose mark could as well set off the thousands. */
  boolean couldBeThousands() {
    return scale == -3
        && last == end
        && last - first == significant + 1
        && significant > 3
        && significant <= 6;
  }

  /** Whether making this a float would change a whole number, as it would a long id. */
  public boolean needsInteger() {
    return !fractional && (significant > LONG_DIGITS || mantissa > Numbers.EXACT);
  }

  /** The value, which must not be fractional. */
  public Number toInteger() {
    if (significant <= LONG_DIGITS) {
      return negative ? -mantissa : mantissa;
    }
    BigInteger big = new BigInteger(allDigits());
    return Values.integer(negative ? big.negate() : big);
  }

  /** The nearest float. */
  public double toDouble() {
    double size = infinite ? Double.POSITIVE_INFINITY : quickSize();
    if (Double.isNaN(size)) {
      size = Double.parseDouble(allDigits() + "e" + scale);
    }
    return negative ? -size : size;
  }

  /** The correctly rounded size, or NaN if that takes more than float arithmetic. */
  private double quickSize() {
    return significant > LONG_DIGITS ? Double.NaN : DecimalFloats.of(mantissa, scale);
  }

  private String allDigits() {
    StringBuilder digits = new StringBuilder(last - first);
    for (int i = first; i < last; i++) {
      if (isDigit(text[i])) {
        digits.append(text[i]);
      }
    }
    return digits.toString();
  }
}
