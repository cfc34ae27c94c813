package nook.syntax;

/**
 * Explains a token that the grammar does not allow. The likeliest cause wins: a string or comment
 * with no end, then a habit from another language, then a bracket with no partner, and only then
 * what the parser was looking for.
 */
final class Unexpected {
  private static final int LONGEST_QUOTE = 40;

  private Unexpected() {}

  static SyntaxError instead(Cursor in, String thing, String hint) {
    Token token = in.next;
    if (token.kind == Kind.UNCLOSED_STRING || token.kind == Kind.UNCLOSED_COMMENT) {
      return Brackets.unclosedText(in);
    }
    in.ranOut = in.at(Kind.END);
    SyntaxError cause = Habits.recognise(in);
    if (cause == null) {
      cause = Brackets.unpaired(in);
    }
    if (cause != null) {
      return cause;
    } else if (in.at(Kind.END) || in.breaksBefore(token)) {
      Token last = in.peek(-1);
      return in.error(last, "expected " + thing + " after " + quote(in, last), hint);
    }
    return in.error(token, "expected " + thing + " here, but found " + quote(in, token), hint);
  }

  static SyntaxError insteadOfValue(Cursor in) {
    Token token = in.next;
    boolean startsStatement = in.position == in.statementStart;
    String word = quote(in, token);
    String hint;
    switch (token.kind) {
      case WHILE, BREAK, CONTINUE, RETURN, IMPORT, EXPORT:
        return in.error(
            token,
            word + " is a statement, and cannot be used as a value",
            "Put it on a line of its own, or inside `if … { }`.");
      case ELSE, CATCH, FINALLY, WHEN:
        return Slips.orphan(in);
      case PLUS:
        hint = "A number needs no `+` before it. To turn text into a number, use `float(text)`.";
        break;
      case COMMA:
        hint = "Remove this comma, or put a value before it.";
        break;
      case DOT:
        hint = "A dot needs something before it, as in `s.name` or `0.5`.";
        break;
      case RANGE, RANGE_BELOW:
        hint = "A range or slice needs its start, as in `0..<3`.";
        break;
      default:
        hint =
            startsStatement
                ? "To go on from the line above, put " + word + " at the end of that line."
                : "Put a value after " + quote(in, in.peek(-1)) + ", or remove it.";
    }
    if (startsStatement && !in.at(Kind.END)) {
      SyntaxError cause = in.next.kind.spelling().isEmpty() ? instead(in, "a value", hint) : null;
      cause = cause != null ? cause : Habits.recognise(in);
      cause = cause != null || !token.kind.closes() ? cause : Brackets.unpaired(in);
      return cause != null ? cause : in.error(token, "a statement cannot start with " + word, hint);
    }
    return instead(in, "a value", hint);
  }

  static SyntaxError beforeCloser(Cursor in, Kind closer) {
    String sign = "`" + closer.spelling() + "`";
    return instead(
        in, "`,` or " + sign, "Put a comma between two items, or an operator between two values.");
  }

  static SyntaxError afterStatement(Cursor in) {
    if (in.at(Kind.ELSE) || in.at(Kind.CATCH) || in.at(Kind.FINALLY)) {
      return Slips.orphan(in);
    }
    String hint = "Put each statement on a line of its own, or an operator between two values.";
    Token first = in.token(in.statementStart);
    boolean afterOneName = in.position == in.statementStart + 1 && first.kind == Kind.NAME;
    if (in.at(Kind.COMMA)) {
      hint =
          "Separate statements with a new line or `;`. To assign several names at once, write"
              + " `[a, b] = [1, 2]`.";
    } else if (in.at(Kind.OPEN_BRACE)) {
      hint = "To make a scope, write `name = { … }`. To enter one, write `with name { … }`.";
    } else if (in.at(Kind.NAME) && in.peek(1).kind == Kind.ASSIGN && afterOneName) {
      String joined = clip(in.text(first) + "_" + in.text(in.next));
      hint = "A name is one word, and needs no type before it: `" + joined + " = …`.";
    } else if (afterOneName && !in.next.kind.closes()) {
      String name = clip(in.text(first));
      hint = "To call `" + name + "`, put its arguments in parentheses: `" + name + "(…)`.";
    } else if (in.at(Kind.NAME) && in.peek(-1).kind == Kind.NAME) {
      hint = "If these words are text, put them in quotes. Otherwise an operator is missing.";
    }
    return instead(in, "the end of the statement", hint);
  }

  /** A token as a message mentions it. */
  static String quote(Cursor in, Token token) {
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
