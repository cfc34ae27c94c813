package nook.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.List;
import nook.json.JsonError.Kind;
import org.jspecify.annotations.Nullable;

/** The tokens of JSON: strings, names, numbers and the three words. */
final class JsonScanner {
  /** So many digits always fit in a long. */
  private static final int LONG_DIGITS = 18;

  private static final int MOST_CACHED_NAMES = 1024;
  private static final int UNITS_PER_CACHED_NAME = 8;
  private static final int ESCAPE_LENGTH = "\\u0000".length();

  private final String text;
  private final JsonBuilder builder;

  /**
   * A byte for each unit of the text, with {@code ?} for those beyond Latin-1. All of JSON's syntax
   * is ASCII, and until the JVM has optimised this class an array is far quicker than a string.
   */
  private final byte[] units;

  /** Recent names by their hash, so that records share one string for each. */
  private final @Nullable String[] names;

  private int at;
  private int end;

  /** The digits of the number that is being read, without its point. It wraps past 18. */
  private long significand;

  JsonScanner(String text, JsonBuilder builder) {
    this.text = text;
    this.builder = builder;
    units = narrow(text);
    int room = Math.min(text.length() / UNITS_PER_CACHED_NAME + 1, MOST_CACHED_NAMES);
    names = new String[Integer.highestOneBit(room)];
  }

  private static byte[] narrow(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    if (bytes.length < text.length()) { // It gave one byte for a surrogate pair.
      bytes = new byte[text.length()];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (text.charAt(i) > 0xff ? '?' : text.charAt(i));
      }
    }
    return bytes;
  }

  void reset(int start, int end) {
    at = start;
    this.end = end;
  }

  /** Passes white space, and gives the next unit or {@link JsonError#END}. */
  int peek() {
    for (; at < end; at++) {
      int unit = units[at] & 0xff;
      if (unit > ' ' || (unit != ' ' && unit != '\n' && unit != '\r' && unit != '\t')) {
        return unit;
      }
    }
    return JsonError.END;
  }

  /** Passes what {@link #peek} gave. */
  void skip() {
    at++;
  }

  void comma(char closer) {
    int comma = at++;
    if (peek() == closer) {
      throw new JsonError(Kind.TRAILING_COMMA, comma, closer, "nothing follows this comma");
    }
  }

  /** Reads a member's name and its colon. */
  String name() {
    if (peek() != '"') {
      throw unexpected(Kind.NO_NAME, "a name in double quotes");
    }
    int start = at + 1;
    int stop = plainUntil(start);
    String name = unitAt(stop) == '"' ? cached(start, stop) : escaped(stop);
    if (peek() != ':') {
      throw unexpected(Kind.NO_COLON, "`:`");
    }
    at++;
    return name;
  }

  private String cached(int start, int stop) {
    int hash = 0;
    for (int i = start; i < stop; i++) {
      hash = 31 * hash + units[i];
    }
    int slot = (hash ^ hash >>> 10) & (names.length - 1);
    String name = names[slot];
    if (name == null || name.length() != stop - start || !text.startsWith(name, start)) {
      name = text.substring(start, stop);
      names[slot] = name;
    }
    at = stop + 1;
    return name;
  }

  String string() {
    int start = at + 1;
    int stop = plainUntil(start);
    if (unitAt(stop) != '"') {
      return escaped(stop);
    }
    at = stop + 1;
    return text.substring(start, stop);
  }

  private int plainUntil(int start) {
    int stop = start;
    for (; stop < end; stop++) {
      int unit = units[stop] & 0xff;
      if (unit == '"' || unit == '\\' || unit < ' ') {
        break;
      }
    }
    return stop;
  }

  /** Reads a string that is plain only as far as {@code first}. */
  private String escaped(int first) {
    int quote = at;
    StringBuilder out = new StringBuilder().append(text, quote + 1, first);
    at = first;
    for (int unit = unitAt(at); unit != '"'; unit = unitAt(at)) {
      if (unit == '\\') {
        escape(out);
      } else if (unit != JsonError.END && builder.isLenient()) {
        out.append(text.charAt(at++));
      } else if (unit == JsonError.END || unit == '\n' || unit == '\r') {
        throw new JsonError(Kind.OPEN_STRING, quote, "this string is not closed on its line");
      } else {
        throw new JsonError(Kind.CONTROL_CHARACTER, at, "a string holds a control character");
      }
      int start = at;
      at = plainUntil(start);
      out.append(text, start, at);
      builder.poll();
    }
    at++;
    return out.toString();
  }

  private void escape(StringBuilder out) {
    int simple = "\"\\/bfnrt".indexOf(unitAt(at + 1));
    if (simple >= 0) {
      out.append("\"\\/\b\f\n\r\t".charAt(simple));
      at += 2;
      return;
    }
    int unit = hexEscape(at);
    if (unit < 0) {
      throw new JsonError(Kind.BAD_ESCAPE, at, "this is not an escape that JSON has");
    }
    out.append((char) unit);
    if (Character.isSurrogate((char) unit) && !builder.isLenient()) {
      char low = (char) hexEscape(at + ESCAPE_LENGTH);
      if (!Character.isSurrogatePair((char) unit, low)) {
        throw new JsonError(Kind.LONE_SURROGATE, at, "this escape is half of a character");
      }
      out.append(low);
      at += ESCAPE_LENGTH;
    }
    at += ESCAPE_LENGTH;
  }

  /** The unit that a backslash, a {@code u} and four digits stand for, or else -1. */
  private int hexEscape(int start) {
    int value = unitAt(start) == '\\' && unitAt(start + 1) == 'u' ? 0 : -1;
    for (int i = start + 2; i < start + ESCAPE_LENGTH && value >= 0; i++) {
      value = HexFormat.isHexDigit(unitAt(i)) ? 16 * value + HexFormat.fromHexDigit(unitAt(i)) : -1;
    }
    return value;
  }

  /** Reads a value that has no quotes or brackets. */
  @Nullable Object word() {
    int start = at;
    int first = unitAt(at);
    if (first == 't' && takes("true")) {
      return true;
    } else if (first == 'f' && takes("false")) {
      return false;
    } else if (first == 'n' && takes("null")) {
      return null;
    }
    Object number = number();
    if (number != null) {
      return number;
    }
    at = start;
    while (isInWord(at)) {
      at += Character.charCount(text.codePointAt(at));
    }
    if (at == start) {
      throw unexpected(Kind.NO_VALUE, "a value");
    }
    String word = text.substring(start, at);
    if (builder.isLenient() && List.of("NaN", "Infinity", "-Infinity").contains(word)) {
      return Double.valueOf(word);
    }
    throw JsonError.badWord(start, word);
  }

  private boolean takes(String word) {
    int after = at + word.length();
    boolean found = after <= end && text.startsWith(word, at) && !isInWord(after);
    at = found ? after : at;
    return found;
  }

  /** An error names all of a word such as {@code 0x1f}, and not just its first wrong letter. */
  private boolean isInWord(int index) {
    int unit = unitAt(index);
    if (unit == ',' || unit == '}' || unit == ']' || unit <= ' ') {
      return false;
    }
    return "0123456789_.+-".indexOf(unit) >= 0 || Character.isLetter(text.codePointAt(index));
  }

  /** Reads a number, or gives null if the word here is not one. */
  private @Nullable Object number() {
    int start = at;
    boolean negative = unitAt(at) == '-';
    at += negative ? 1 : 0;
    boolean leadingZero = unitAt(at) == '0';
    significand = 0;
    int whole = digits();
    int fraction = -1;
    if (unitAt(at) == '.') {
      at++;
      fraction = digits();
    }
    boolean scaled = unitAt(at) == 'e' || unitAt(at) == 'E';
    if (scaled) {
      at += unitAt(at + 1) == '+' || unitAt(at + 1) == '-' ? 2 : 1;
    }
    if (whole == 0
        || (leadingZero && whole > 1)
        || fraction == 0
        || (scaled && digits() == 0)
        || isInWord(at)) {
      return null;
    }
    if (!scaled && fraction < 0) {
      return whole <= LONG_DIGITS
          ? (Object) (negative ? -significand : significand)
          : builder.longInteger(text.substring(start, at));
    }
    boolean fits = !scaled && (leadingZero ? 0 : whole) + fraction <= LONG_DIGITS;
    double size = fits ? DecimalFloats.of(significand, -fraction) : Double.NaN;
    if (Double.isNaN(size)) {
      return anyFloat(start);
    }
    return negative ? -size : size;
  }

  private Double anyFloat(int start) {
    double real = Double.parseDouble(text.substring(start, at));
    if (Double.isInfinite(real) && !builder.isLenient()) {
      throw new JsonError(Kind.HUGE_FLOAT, start, "this number is too large for a float");
    }
    return real;
  }

  /** Adds digits to the significand, and gives how many there were. */
  private int digits() {
    int start = at;
    int stop = start;
    long value = significand;
    for (; stop < end; stop++) {
      int digit = units[stop] - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      value = 10 * value + digit;
    }
    significand = value;
    at = stop;
    return stop - start;
  }

  private int unitAt(int index) {
    return index < end ? units[index] & 0xff : JsonError.END;
  }

  JsonError unexpected(Kind kind, String wanted) {
    return JsonError.unexpected(kind, at, at < end ? text.codePointAt(at) : JsonError.END, wanted);
  }
}
