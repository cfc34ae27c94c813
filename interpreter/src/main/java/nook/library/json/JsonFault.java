package nook.library.json;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.library.files.TextPosition;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * Finds and words the first fault in text that Gson has refused. Gson's own messages speak of its
 * settings, and their columns are often one or two past the place.
 */
public final class JsonFault {
  static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\d_.+-]++");
  private static final Pattern SURROGATE = Pattern.compile("\\\\u[dD][89a-fA-F]\\p{XDigit}{2}");
  private static final Pattern PAIR =
      Pattern.compile("\\\\u[dD][89abAB]\\p{XDigit}{2}\\\\u[dD][c-fC-F]\\p{XDigit}{2}");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[\"\\\\/bfnrt]|u\\p{XDigit}{4})");
  private static final int CONTEXT = 30;
  private static final int END = -1;

  private final String text;
  private final int end;

  /** The brackets that would close what is open, the innermost last. */
  private final StringBuilder closers = new StringBuilder();

  private int at;
  private String problem = "it cannot be read";
  private @Nullable String hint;

  public JsonFault(String text, int start, int end) {
    this.text = text;
    this.end = end;
    at = start;
  }

  static boolean isInteger(String number) {
    return number.indexOf('.') < 0 && number.indexOf('e') < 0 && number.indexOf('E') < 0;
  }

  public NookError describe(String shown) {
    while (value() && toNextValue()) {
      Machine.pollThread();
    }
    return NookError.value(
            shown
                + " is not valid JSON at "
                + TextPosition.of(text, at)
                + ": "
                + problem
                + excerpt())
        .hint(hint);
  }

  /** Passes a simple value or an empty bracket, and the brackets that open before it. */
  private boolean value() {
    for (int first = peek(); first == '[' || first == '{'; first = peek()) {
      char closer = first == '[' ? ']' : '}';
      at++;
      if (peek() == closer) {
        at++;
        return true;
      }
      closers.append(closer);
      if (first == '{' && !name()) {
        return false;
      }
    }
    return peek() == '"' ? string() : word();
  }

  private boolean toNextValue() {
    while (!closers.isEmpty()) {
      char closer = closers.charAt(closers.length() - 1);
      if (peek() == ',') {
        int comma = at++;
        if (peek() == closer) {
          at = comma;
          return fail(
              "nothing follows this comma",
              "JSON allows no comma before `" + closer + "`. Take it out.");
        }
        return closer == ']' || name();
      } else if (peek() != closer) {
        return expected("`,` or `" + closer + "`", "Look for a missing comma, bracket or quote.");
      }
      at++;
      closers.setLength(closers.length() - 1);
    }
    return expected("the end", "JSON holds one value. For one on each line, pass `lines = true`.");
  }

  private boolean name() {
    if (peek() != '"') {
      return expected("a name in double quotes", "Write it as in `{\"name\": 1}`.");
    } else if (!string()) {
      return false;
    } else if (peek() != ':') {
      return expected("`:`", "Write it as in `{\"name\": 1}`.");
    }
    at++;
    return true;
  }

  private boolean string() {
    int start = at++;

    while (at < end && "\"\r\n".indexOf(text.charAt(at)) < 0) {
      if (text.charAt(at) < ' ') {
        return fail("a string holds a control character", "Write it as an escape, such as `\\t`.");
      } else if (text.charAt(at) != '\\') {
        at++;
      } else if (SURROGATE.matcher(text).region(at, end).lookingAt()) {
        if (!pass(PAIR)) {
          return fail(
              "this escape is half of a character",
              "Take it out, or add the other half of its surrogate pair.");
        }
      } else if (!pass(ESCAPE)) {
        return fail("this is not an escape that JSON has", "For a backslash, write two: `\\\\`.");
      }
    }
    if (at < end && text.charAt(at++) == '"') {
      return true;
    }
    at = start;
    return fail(
        "this string is not closed on its line",
        "End it with `\"`, and write a line break as `\\n`.");
  }

  private boolean pass(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, end);
    boolean found = matcher.lookingAt();
    at = found ? matcher.end() : at;
    return found;
  }

  private boolean word() {
    Matcher matcher = WORD.matcher(text).region(at, end);
    if (!matcher.lookingAt()) {
      return expected(
          "a value",
          "A value is an object, an array, a string, a number, `true`, `false` or `null`.");
    }
    String word = matcher.group();
    boolean number = NUMBER.matcher(word).matches();
    if (number && !isInteger(word) && Double.isInfinite(Double.parseDouble(word))) {
      return fail("this number is too large for a float", "Put it in quotes to read it as text.");
    } else if (!number && !List.of("true", "false", "null").contains(word)) {
      return fail(
          "`" + Repr.start(word, CONTEXT) + "` is not a value",
          "JSON has numbers as in `0.5`, the words `true`, `false` and `null`, and text in double"
              + " quotes.");
    }
    at = matcher.end();
    return true;
  }

  private int peek() {
    while (at < end && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at < end ? text.codePointAt(at) : END;
  }

  private boolean expected(String wanted, String advice) {
    int found = peek();
    if (found == END) {
      return fail(
          "it ends where " + wanted + " should be",
          end < text.length()
              ? "Each line must hold a whole value. For one value over many lines, pass `lines ="
                  + " false`."
              : "Check that it is not empty or cut short.");
    }
    boolean unseen =
        Character.isISOControl(found)
            || Character.isSpaceChar(found)
            || Character.getType(found) == Character.FORMAT;
    String shown =
        unseen
            ? String.format(Locale.ROOT, "the unseen character U+%04X", found)
            : "`" + Character.toString(found) + "`";
    String special =
        switch (found) {
          case '\'', '“', '”', '‘', '’' -> "JSON takes straight double quotes only: `\"`.";
          case '/', '#' -> "JSON has no comments. Take it out.";
          case '`' -> "This looks like a Markdown fence. Take out the lines of backticks.";
          case '<' -> "This looks like HTML or XML. If it came from `fetch`, look at the `status`.";
          default -> unseen ? "Take it out, or type a plain space." : advice;
        };
    return fail("there is " + shown + " where " + wanted + " should be", special);
  }

  private boolean fail(String what, String advice) {
    problem = what;
    hint = advice;
    return false;
  }

  /** The text around the place, with a mark under it. */
  private String excerpt() {
    int from = at;
    int to = at;
    while (from > 0 && at - from < CONTEXT && text.charAt(from - 1) >= ' ') {
      from -= Character.charCount(text.codePointBefore(from));
    }
    while (to < end && to - at < CONTEXT && text.charAt(to) >= ' ') {
      to += Character.charCount(text.codePointAt(to));
    }
    return from == to
        ? ""
        : "\n  "
            + text.substring(from, to)
            + "\n  "
            + " ".repeat(text.codePointCount(from, at))
            + "^";
  }
}
