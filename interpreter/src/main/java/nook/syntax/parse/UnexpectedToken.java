package nook.syntax.parse;

import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/**
 * Explains a token that the grammar does not allow. The likeliest cause wins: a string or comment
 * with no end, then a habit from another language, then a bracket with no partner, and only then
 * what the parser was looking for.
 */
final class UnexpectedToken {
  private static final int LONGEST_QUOTE = 40;

  private UnexpectedToken() {}

  /** What is wrong whatever the parser was looking for, if anything is. */
  private static @Nullable SyntaxError cause(TokenCursor in) {
    if (in.at(TokenKind.UNCLOSED_STRING) || in.at(TokenKind.UNCLOSED_COMMENT)) {
      return BracketErrors.unclosedText(in);
    }
    in.ranOut = in.at(TokenKind.END);
    SyntaxError habit = ForeignSyntax.recognise(in);
    return habit != null ? habit : BracketErrors.unpaired(in);
  }

  static SyntaxError instead(TokenCursor in, String thing, String hint) {
    Token token = in.next;
    SyntaxError cause = cause(in);
    if (cause != null) {
      return cause;
    } else if (in.at(TokenKind.END) || in.breaksBefore(token)) {
      Token last = in.peek(-1);
      return in.error(last, "expected " + thing + " after " + quote(in, last), hint);
    }
    return in.error(token, "expected " + thing + " here, but found " + quote(in, token), hint);
  }

  static SyntaxError insteadOfValue(TokenCursor in) {
    String word = quote(in, in.next);
    return switch (in.next.kind) {
      case WHILE, BREAK, CONTINUE, RETURN, IMPORT, EXPORT ->
          in.error(
              in.next,
              word + " is a statement, and cannot be used as a value",
              "Put it on a line of its own, or inside `if … { }`.");
      case ELSE, CATCH, FINALLY, WHEN -> ParseErrors.orphan(in);
      default ->
          in.position == in.statementStart && cause(in) == null
              ? in.error(in.next, "a statement cannot start with " + word, valueHint(in))
              : instead(in, "a value", valueHint(in));
    };
  }

  private static String valueHint(TokenCursor in) {
    return switch (in.next.kind) {
      case PLUS ->
          "A number needs no `+` before it. To turn text into a number, use `float(text)`.";
      case COMMA -> "Remove this comma, or put a value before it.";
      case DOT -> "A dot needs something before it, as in `s.name` or `0.5`.";
      case PIPE -> "Put the value to work on before the `|`. A loop or a declaration gives none.";
      case RANGE, RANGE_BELOW -> "A range or slice needs its start, as in `0..<3`.";
      default ->
          in.position == in.statementStart
              ? "To go on from the line above, put "
                  + quote(in, in.next)
                  + " at the end of that line."
              : missingValueHint(in);
    };
  }

  private static String missingValueHint(TokenCursor in) {
    TokenKind before = in.peek(-1).kind;
    return before == TokenKind.RANGE || before == TokenKind.RANGE_BELOW
        ? "Give the range an end. Only a slice may leave it out, as in `xs[1..]`."
        : "Put a name, a number or a string after " + quote(in, in.peek(-1)) + ".";
  }

  static SyntaxError beforeCloser(TokenCursor in, TokenKind closer) {
    String sign = "`" + closer.spelling() + "`";
    return instead(
        in, "`,` or " + sign, "Put a comma between two items, or an operator between two values.");
  }

  static SyntaxError afterStatement(TokenCursor in) {
    if (in.at(TokenKind.ELSE) || in.at(TokenKind.CATCH) || in.at(TokenKind.FINALLY)) {
      return ParseErrors.orphan(in);
    }
    SyntaxError cause = cause(in);
    if (cause != null) {
      return cause;
    }
    Token first = in.token(in.statementStart);
    if (in.position == in.statementStart + 1 && first.kind == TokenKind.NAME) {
      String name = clip(in.text(first));
      if (in.at(TokenKind.NAME) && in.peek(1).kind == TokenKind.ASSIGN) {
        return new SyntaxError(
            in.span(first).to(in.span(in.next)),
            "a name is one word, with no type before it",
            "Write `"
                + name
                + "_"
                + clip(in.text(in.next))
                + " = …`, or leave out `"
                + name
                + "`.");
      } else if (!in.at(TokenKind.COMMA) && !in.at(TokenKind.OPEN_BRACE)) {
        return in.error(
            in.next,
            quote(in, in.next) + " cannot follow `" + name + "` directly",
            "To call `" + name + "`, put its arguments in parentheses: `" + name + "(…)`.");
      }
    }
    return instead(in, "the end of the statement", separatorHint(in));
  }

  private static String separatorHint(TokenCursor in) {
    TokenKind before = in.peek(-1).kind;
    if (in.at(TokenKind.COMMA)) {
      return "Separate statements with a new line or `;`. To assign several names at once, write"
          + " `[a, b] = [1, 2]`.";
    } else if (in.at(TokenKind.OPEN_BRACE)) {
      return before == TokenKind.CLOSE_PAREN
          ? "To declare a function, start with `function`. To pass a block, write `f(#{ … })`."
          : "To make a scope, write `name = { … }`. To enter one, write `with name { … }`.";
    } else if (in.at(TokenKind.NAME) && in.peek(1).kind.assigns()) {
      return "Put "
          + (in.open.isEmpty() ? "`;`" : "a comma")
          + " or a new line before "
          + quote(in, in.next)
          + ".";
    } else if (in.at(TokenKind.NAME) && before == TokenKind.NAME) {
      return "If these words are text, put them in quotes. Otherwise an operator is missing.";
    }
    return "Put each statement on a line of its own, or an operator between two values.";
  }

  /** A token as a message mentions it. */
  static String quote(TokenCursor in, Token token) {
    return switch (token.kind) {
      case STRING, STRING_HEAD -> "a string";
      case STRING_MIDDLE, STRING_TAIL -> "`}`";
      default -> "`" + clip(in.text(token)) + "`";
    };
  }

  /** Code that is short enough to stand in a sentence. */
  static String clip(String code) {
    int line = code.indexOf('\n');
    int end = Math.min(line < 0 ? code.length() : line, LONGEST_QUOTE);
    if (end == code.length()) {
      return code;
    }
    return code.substring(0, Character.isLowSurrogate(code.charAt(end)) ? end - 1 : end) + "…";
  }
}
