package nook.library.json;

import nook.json.JsonError;
import nook.library.files.TextPosition;
import nook.runtime.error.NookError;

/** Turns the parser's complaint into a Nook error, with the place, an excerpt and a hint. */
final class JsonErrors {
  private static final int CONTEXT = 30;

  private JsonErrors() {}

  /** The error for a text that is called {@code shown}, and was read as far as {@code end}. */
  static NookError describe(JsonError error, String text, int end, String shown) {
    return NookError.value(
            shown
                + " is not valid JSON at "
                + TextPosition.of(text, error.offset())
                + ": "
                + error.getMessage()
                + excerpt(text, error.offset(), end))
        .hint(hint(error, end < text.length()));
  }

  private static String hint(JsonError error, boolean inLine) {
    int found = error.found();
    return switch (error.kind()) {
      case NO_VALUE ->
          instead(
              found,
              inLine,
              "A value is an object, an array, a string, a number, `true`, `false` or `null`.");
      case NO_NAME, NO_COLON -> instead(found, inLine, "Write it as in `{\"name\": 1}`.");
      case NO_COMMA -> instead(found, inLine, "Look for a missing comma, bracket or quote.");
      case NO_END ->
          instead(
              found, inLine, "JSON holds one value. For one on each line, pass `lines = true`.");
      case TRAILING_COMMA -> "JSON allows no comma before `" + (char) found + "`. Take it out.";
      case OPEN_STRING -> "End it with `\"`, and write a line break as `\\n`.";
      case CONTROL_CHARACTER -> "Write it as an escape, such as `\\t`.";
      case BAD_ESCAPE -> "For a backslash, write two: `\\\\`.";
      case LONE_SURROGATE -> "Take it out, or add the other half of its surrogate pair.";
      case HUGE_FLOAT -> "Put it in quotes to read it as text.";
      case BAD_WORD ->
          "JSON has numbers as in `0.5`, the words `true`, `false` and `null`, and text in double"
              + " quotes.";
    };
  }

  /** The hint for a character that is out of place, if it shows what the text really is. */
  private static String instead(int found, boolean inLine, String otherwise) {
    return switch (found) {
      case JsonError.END ->
          inLine
              ? "Each line must hold a whole value. For one value over many lines, pass `lines ="
                  + " false`."
              : "Check that it is not empty or cut short.";
      case '\'', '“', '”', '‘', '’' -> "JSON takes straight double quotes only: `\"`.";
      case '/', '#' -> "JSON has no comments. Take it out.";
      case '`' -> "This looks like a Markdown fence. Take out the lines of backticks.";
      case '<' -> "This looks like HTML or XML. If it came from `fetch`, look at the `status`.";
      default -> JsonError.isInvisible(found) ? "Take it out, or type a plain space." : otherwise;
    };
  }

  /** The text around the place, with a mark under it. */
  private static String excerpt(String text, int at, int end) {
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
