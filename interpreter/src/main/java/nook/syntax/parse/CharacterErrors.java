package nook.syntax.parse;

import java.util.Locale;
import nook.syntax.Source;
import nook.syntax.Span;
import nook.syntax.SyntaxError;

/** The errors for single characters and escapes that cannot stand where they do. */
final class CharacterErrors {
  private static final String CURLY_QUOTES = "“”„‟«»‘’‚‛´″′";
  private static final String LOOKALIKES = "–—−‐‑×·∗÷≤≥≠（）［］｛｝，、；＝＋。…²³";
  private static final String[] PLAIN =
      "- - - - - * * * / <= >= != ( ) [ ] { } , , ; = + . ... **2 **3".split(" ", -1);
  private static final String BACKSLASH =
      "For a backslash itself write `\\\\`, or put `r` before the string to take it as typed:"
          + " `r\"C:\\data\"`, `r\"\\d+\"`.";

  private CharacterErrors() {}

  /** The error for a character that is no part of the language. */
  static SyntaxError stray(Span span) {
    String text = span.text();
    int code = text.codePointAt(0);
    if (CURLY_QUOTES.contains(text)) {
      return new SyntaxError(
          span,
          "`" + text + "` is a curly quote, and a string needs straight ones",
          "Type `\"` at both ends of the text. Word processors and web pages curl quotes.");
    }
    int lookalike = LOOKALIKES.indexOf(text);
    if (lookalike >= 0) {
      return new SyntaxError(
          span,
          "`" + text + "` (" + describe(code) + ") cannot be used in code",
          "Type `" + PLAIN[lookalike] + "` in its place.");
    }
    if (isInvisible(code)) {
      return new SyntaxError(
          span,
          "there is an invisible character here (" + describe(code) + ")",
          "Delete it, or type the line again. Such characters come along with copied text.");
    }
    return new SyntaxError(
        span,
        "`" + text + "` cannot be used in code",
        "Text goes in quotes. A name has only letters, digits and `_`.");
  }

  private static boolean isInvisible(int code) {
    return switch (Character.getType(code)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.NON_SPACING_MARK,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }

  private static String describe(int code) {
    String name = Character.getName(code);
    return String.format(Locale.ROOT, "U+%04X", code)
        + (name == null ? "" : ", " + name.toLowerCase(Locale.ROOT));
  }

  /** Where plain spaces were turned into odd ones, nobody can tell what a string should hold. */
  static SyntaxError pastedSpace(Span span) {
    int code = span.text().charAt(0);
    return new SyntaxError(
        span,
        "this string has a special space ("
            + describe(code)
            + "), as does the code around it, so it may have been changed by copying",
        String.format(
            Locale.ROOT, "Type a plain space here, or `\\u%04x` if you mean this one.", code));
  }

  static SyntaxError octalEscape(Source source, int at) {
    String text = source.text();
    int end = at + 1;
    while (end < at + 4 && NumberLiteral.isDigit(text, end, 8)) {
      end++;
    }
    if (end == at + 1) {
      return unknownEscape(source, at);
    }
    Span span = new Span(source, at, end);
    int code = Integer.parseInt(text, at + 1, end, 8);
    String escape = String.format(Locale.ROOT, code > 0xff ? "\\u%04x" : "\\x%02x", code);
    return new SyntaxError(
        span,
        "`" + span.text() + "` is an octal escape, which Nook does not have",
        "For that character write `" + escape + "`. " + BACKSLASH);
  }

  static SyntaxError unknownEscape(Source source, int at) {
    if (source.text().charAt(at + 1) == '\n') {
      return new SyntaxError(
          new Span(source, at, at + 1),
          "a backslash cannot join two lines of a string",
          "Remove it, or write `\\\\` for a backslash itself.");
    }
    Span span = new Span(source, at, source.text().offsetByCodePoints(at, 2));
    return new SyntaxError(span, "`" + span.text() + "` is not an escape", BACKSLASH);
  }

  static SyntaxError shortEscape(Source source, int at) {
    Span span = new Span(source, at, at + 2);
    String form =
        span.text().endsWith("x")
            ? "two hexadecimal digits, as in `\\xe9`"
            : "four hexadecimal digits, or up to six in braces, as in `\\u{1f600}`";
    return new SyntaxError(span, "`" + span.text() + "` needs " + form, BACKSLASH);
  }

  static SyntaxError noSuchCharacter(Span span) {
    return new SyntaxError(
        span,
        "`" + span.text() + "` is not a whole character",
        "Give a code point up to 10ffff and outside d800 to dfff, as in `\\u{1f600}`.");
  }
}
