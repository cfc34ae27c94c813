package nook.syntax.parse;

import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** The errors for brackets, quotes and comments that are not closed, or not opened. */
final class BracketErrors {
  private BracketErrors() {}

  /** The error for the next token, a string or comment with no end. */
  static SyntaxError unclosedText(TokenCursor in) {
    Token token = in.next;
    in.ranOut = token.triple || token.kind == TokenKind.UNCLOSED_COMMENT;
    if (token.kind == TokenKind.UNCLOSED_COMMENT) {
      return new SyntaxError(
          new Span(in.source, token.start, token.start + 2),
          "this comment is never closed",
          "End it with `*/`.");
    }
    Token opener = innermost(in);
    if (opener != null && opener.kind.opensInsertion() && opener.partner == Token.NONE) {
      return neverClosed(in, opener);
    }
    String text = in.text(token);
    Token before = in.peek(-1);
    String hint;
    if (token.triple) {
      hint = "End it with `\"\"\"`.";
    } else if (in.text(before).equals("''") && text.startsWith("'") && before.end == token.start) {
      return ForeignSyntax.tripleApostrophes(in, before);
    } else if (text.endsWith("\\\"") || text.endsWith("\\\")")) {
      hint = "`\\\"` is a quote inside the string. For a backslash at its end, write `\\\\`.";
    } else {
      String quote = text.startsWith("'") || text.startsWith("r'") ? "'" : "\"";
      hint = "End it with `" + quote + "` on the same line. For many lines, use `\"\"\"`.";
    }
    return in.error(token, "this string is never closed", hint);
  }

  /** The error for the next token if a missing bracket is why it does not fit. */
  static @Nullable SyntaxError unpaired(TokenCursor in) {
    Token opener = innermost(in);
    Token token = in.next;
    if (opener == null) {
      return token.kind.closes() ? neverOpened(in) : null;
    }
    boolean wrongCloser = token.kind.closes() && opener.partner != in.position;
    if (wrongCloser && opener.partner != Token.NONE) {
      return neverOpened(in);
    } else if (wrongCloser && !token.startsLine && token.kind.spelling().length() == 1) {
      return in.error(
          token,
          UnexpectedToken.quote(in, token)
              + " does not match the `"
              + sign(opener)
              + "` that is open",
          "Close that first, with `" + opener.kind.closer().spelling() + "`.");
    }
    return isUnclosed(in) ? neverClosed(in, culprit(in, opener)) : null;
  }

  /** Whether the innermost bracket has no partner, and that is likely to be the mistake here. */
  static boolean isUnclosed(TokenCursor in) {
    Token opener = innermost(in);
    return opener != null
        && opener.partner == Token.NONE
        && (in.at(TokenKind.END)
            || in.next.kind.closes()
            || in.at(TokenKind.SEMICOLON)
            || in.at(TokenKind.OPEN_BRACE)
            || (in.next.startsLine && !in.breaksBefore(in.next)));
  }

  static @Nullable Token innermost(TokenCursor in) {
    return in.open.isEmpty() ? null : in.open.get(in.open.size() - 1);
  }

  private static SyntaxError neverOpened(TokenCursor in) {
    return in.error(
        in.next,
        "this " + UnexpectedToken.quote(in, in.next) + " has nothing to close",
        "Remove it, or add the opening bracket that is missing before it.");
  }

  static SyntaxError neverClosed(TokenCursor in, Token opener) {
    return new SyntaxError(
        new Span(in.source, opener.end - sign(opener).length(), opener.end),
        "this `" + sign(opener) + "` is never closed",
        "Add the `" + opener.kind.closer().spelling() + "` where it should end.");
  }

  private static String sign(Token opener) {
    return opener.kind.opensInsertion() ? "${" : opener.kind.spelling();
  }

  /**
   * When an inner brace is not closed, it takes the outer one's partner. Indentation gives that
   * away: the partner then starts a line further left than the line of the brace.
   */
  private static Token culprit(TokenCursor in, Token unclosed) {
    Token found = unclosed;
    int indentation = 0;
    for (Token token : in.tokens) {
      if (token.startsLine) {
        indentation = column(in, token);
      }
      boolean inside = token.start > found.start && token.partner != Token.NONE;
      if (inside && (found.partner == Token.NONE || token.partner < found.partner)) {
        Token partner = in.token(token.partner);
        if (partner.kind == unclosed.kind.closer()
            && partner.startsLine
            && column(in, partner) < indentation) {
          found = token;
        }
      }
    }
    return found;
  }

  private static int column(TokenCursor in, Token token) {
    return token.start - in.source.text().lastIndexOf('\n', token.start - 1);
  }
}
