package nook.syntax.parse;

import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** Recognises another language's way of writing something, and gives Nook's. */
final class ForeignSyntax {
  private ForeignSyntax() {}

  /** The habit that explains why the next token does not fit, if one does. */
  static @Nullable SyntaxError recognise(TokenCursor in) {
    Token token = in.next;
    Token before = in.peek(-1);
    boolean joined = in.position > in.statementStart && !in.breaksBefore(token);
    SyntaxError found = joined ? word(in, in.position - 1) : null;
    if (found == null && joined && in.open.size() == depthOfStatement(in)) {
      found = word(in, in.statementStart);
    }
    if (found == null && in.position > in.statementStart && !BracketErrors.isUnclosed(in)) {
      found = word(in, in.position);
    }
    if (found == null && token.kind == TokenKind.FOREIGN) {
      found = foreign(in, token);
    }
    if (found == null && joined) {
      found = afterValue(in, token, before);
    }
    return found != null ? found : sign(in, token);
  }

  /** How many brackets were open where the innermost statement began. */
  private static int depthOfStatement(TokenCursor in) {
    int depth = in.open.size();
    while (depth > 0 && in.open.get(depth - 1).start >= in.token(in.statementStart).start) {
      depth--;
    }
    return depth;
  }

  /** The habit that the token at an index shows, if it is a foreign word. */
  static @Nullable SyntaxError word(TokenCursor in, int index) {
    Token token = in.token(index);
    String hint = token.kind == TokenKind.NAME ? ForeignWords.word(in.text(token)) : null;
    if (hint == null || !isUsedAsKeyword(in, index)) {
      return null;
    }
    if (in.text(token).equals("new")) {
      hint = ForeignWords.afterNew(in.text(in.token(index + 1)), hint);
    }
    return lacks(in, token, "`" + in.text(token) + "`", hint);
  }

  /** Words such as {@code new} and {@code match} are good names too. What follows tells which. */
  private static boolean isUsedAsKeyword(TokenCursor in, int index) {
    Token token = in.token(index);
    Token after = in.token(index + 1);
    String word = in.text(token);
    if (in.token(index - 1).kind == TokenKind.DOT) {
      return false;
    }
    return switch (after.kind) {
      case COLON -> word.equals("except") || word.equals("lambda");
      case OPEN_PAREN, OPEN_BRACKET -> after.start > token.end || word.startsWith("el");
      case NAME, NUMBER, STRING, STRING_HEAD, OPEN_BRACE, BANG, NOT, NULL, TRUE, FALSE, FUNCTION ->
          !after.startsLine || word.equals("then");
      default -> false;
    };
  }

  private static SyntaxError foreign(TokenCursor in, Token token) {
    String text = in.text(token);
    if (text.startsWith("#")) {
      return in.error(
          token,
          "`#` does not start a comment in Nook",
          "Start a comment with `//`. A block starts with `#{`, with no space.");
    }
    String hint = ForeignWords.sign(text);
    if (text.equals("++") && in.peek(-1).kind == TokenKind.NAME && !token.startsLine) {
      hint = "Write `" + UnexpectedToken.clip(in.text(in.peek(-1))) + " += 1`.";
    } else if (text.equals("=>") && isInCondition(in)) {
      hint = "Write `>=`.";
    }
    if (hint == null) {
      return CharacterErrors.stray(in.span(token));
    }
    boolean backtick = text.equals("`");
    return lacks(in, token, backtick ? "strings in backticks" : "`" + text + "`", hint);
  }

  private static boolean isInCondition(TokenCursor in) {
    TokenKind first = in.token(in.statementStart).kind;
    return (first == TokenKind.IF || first == TokenKind.WHILE)
        && in.open.size() == depthOfStatement(in);
  }

  /** Habits that show in what follows a whole value on the same line. */
  private static @Nullable SyntaxError afterValue(TokenCursor in, Token token, Token before) {
    String first = in.text(in.token(in.statementStart));
    boolean touching = before.end == token.start;
    if (first.equals("from") && hasImportAhead(in)) {
      return in.error(
          in.token(in.statementStart),
          "an import starts with `import`",
          "Write `import { a, b } from \"./file.nook\"`. The standard library needs no import.");
    } else if (token.kind == TokenKind.STRING || token.kind == TokenKind.STRING_HEAD) {
      return touching ? touchingString(in, token, before) : null;
    } else if (touching && before.kind == TokenKind.STRING && token.kind.isWord()) {
      return in.error(
          token,
          "the string ends at the quote before this",
          "For a quote inside a string, put `\\` before it or use the other kind around the text:"
              + " `\"it's\"`. To join, use `+`.");
    } else if (token.kind == TokenKind.IF && before.kind != TokenKind.CLOSE_BRACE) {
      return in.error(token, "`if` cannot follow a value", ForeignWords.CHOICE);
    } else if (token.kind == TokenKind.FOR && before.kind != TokenKind.CLOSE_BRACE) {
      return in.error(
          token,
          "`for` cannot follow a value",
          "Put it first, and it collects a list: `for x in xs { if x > 0 { x * 2 } }`.");
    } else if (token.kind == TokenKind.WHILE && first.equals("do")) {
      return lacks(in, token, "`do … while`", "Write `while true { …; if done { break } }`.");
    } else if (token.kind == TokenKind.COMMA
        && before.kind == TokenKind.NUMBER
        && touching
        && in.peek(1).kind == TokenKind.NUMBER
        && in.peek(1).start == token.end) {
      return in.error(
          token,
          "a number cannot hold a comma",
          "Write `1_000` for a thousand, `1.5` for one and a half, or `[1, 5]` for a list.");
    } else if (before.kind == TokenKind.ELLIPSIS && token.kind == TokenKind.NUMBER) {
      return in.error(before, "a range has two dots", "Write `1..5`, or `1..<5` to stop before 5.");
    } else if (before.kind == TokenKind.ELLIPSIS && token.kind == TokenKind.NAME) {
      return spread(in, before);
    } else if (before.kind == TokenKind.PERCENT && in.peek(-2).kind == TokenKind.NUMBER) {
      return in.error(
          before, "`%` gives a remainder, and needs a value on each side", "For 5%, write `0.05`.");
    }
    return null;
  }

  private static boolean hasImportAhead(TokenCursor in) {
    int ahead = 0;
    while (in.peek(ahead).kind == TokenKind.NAME || in.peek(ahead).kind == TokenKind.DOT) {
      ahead++;
    }
    return in.peek(ahead).kind == TokenKind.IMPORT;
  }

  private static @Nullable SyntaxError touchingString(TokenCursor in, Token token, Token before) {
    if (in.text(before).equals("f")) {
      return in.error(
          before,
          "a string needs no `f` before it",
          "Put a `$` before each brace instead: `\"Hello ${name}\"`.");
    } else if (in.text(before).equals("''")) {
      return tripleApostrophes(in, before);
    }
    return before.kind == TokenKind.STRING
        ? in.error(token, "two strings stand side by side", "Join them with `+`.")
        : null;
  }

  /** The error for three single quotes, which read as an empty string and the start of another. */
  static SyntaxError tripleApostrophes(TokenCursor in, Token empty) {
    return new SyntaxError(
        new Span(in.source, empty.start, empty.end + 1),
        "Nook has no `'''`",
        "Text of many lines goes between `\"\"\"` and `\"\"\"`.");
  }

  /** Habits that show in one of Nook's own signs, used in another sense. */
  private static @Nullable SyntaxError sign(TokenCursor in, Token token) {
    TokenKind before = in.peek(-1).kind;
    boolean startsItem = before == TokenKind.OPEN_PAREN || before == TokenKind.COMMA;
    if (token.kind == TokenKind.COLON) {
      return colon(in, token);
    } else if (token.kind.assigns() && in.position > in.statementStart) {
      return ParseErrors.assignmentAsValue(in);
    } else if (token.kind == TokenKind.ELLIPSIS
        || (startsItem && (token.kind == TokenKind.STAR || token.kind == TokenKind.POWER))) {
      return spread(in, token);
    } else if (token.kind == TokenKind.CLOSE_PAREN && in.text(in.peek(1)).equals("=>")) {
      return foreign(in, in.peek(1));
    } else if (token.kind == TokenKind.SLASH && (startsItem || before == TokenKind.ASSIGN)) {
      return in.error(
          token,
          "a value cannot start with `/`",
          "A regular expression or a path is a string: `r\"\\d+\"`, `\"/data/a.csv\"`.");
    }
    Token first = in.token(in.statementStart);
    if ((first == token && first.kind == TokenKind.PERCENT)
        || (first.kind == TokenKind.BANG && first == in.peek(-2))) {
      String commands = "`" + in.text(first) + "` commands";
      return lacks(
          in,
          first,
          commands,
          first.kind == TokenKind.BANG
              ? "Run a program with `exec([\"program\", \"argument\"])`."
              : "A cell holds only Nook. `help()` lists its functions, and `exec` runs a program.");
    }
    return null;
  }

  private static SyntaxError spread(TokenCursor in, Token token) {
    Token opener = BracketErrors.innermost(in);
    if (opener == null || opener.kind.closer() == TokenKind.CLOSE_BRACE) {
      return in.error(
          token,
          "`...` only spreads a list, inside `[ ]` or a call",
          "Write a range as `1..5`. Combine scopes with `merge(a, b)` or `extend a { … }`.");
    }
    return in.error(
        token,
        UnexpectedToken.quote(in, token) + " cannot stand before a name",
        "To spread or gather a list, put three dots after it: `f(xs...)`, `[first, rest...]`.");
  }

  private static SyntaxError colon(TokenCursor in, Token token) {
    Token opener = BracketErrors.innermost(in);
    TokenKind bracket = opener == null ? TokenKind.END : opener.kind;
    Token key = in.peek(-1);
    String name =
        key.kind == TokenKind.NAME || key.kind == TokenKind.STRING ? in.text(key) : "name";
    String assigned = UnexpectedToken.clip(name) + " = …";
    if (bracket == TokenKind.OPEN_BRACKET) {
      return in.error(
          token,
          "a slice is written with a range, not with `:`",
          "Write `xs[1..<3]` for items 1 and 2, `xs[1..]` for all from 1 on, or `reverse(xs)`.");
    } else if (bracket.opensInsertion()) {
      return in.error(
          token, "a format cannot follow `:` here", "Write `\"${format(x, \".2f\")}\"`.");
    } else if (bracket == TokenKind.OPEN_PAREN && in.rules.inParameters()) {
      return in.error(
          token, "a parameter has no type", "Write its name alone: `function f(x) { … }`.");
    } else if (bracket == TokenKind.OPEN_PAREN) {
      return in.error(
          token, "an argument is named with `=`, not `:`", "Write `f(" + assigned + ")`.");
    }
    String written = opener == null ? assigned : "{ " + assigned + " }";
    return in.error(token, "a name gets its value with `=`, not `:`", "Write `" + written + "`.");
  }

  private static SyntaxError lacks(TokenCursor in, Token token, String thing, String hint) {
    in.ranOut = false;
    return in.error(token, "Nook has no " + thing, hint);
  }
}
