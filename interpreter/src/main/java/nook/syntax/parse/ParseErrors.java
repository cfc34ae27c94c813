package nook.syntax.parse;

import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;

/** The errors for mistakes that the parser knows by where it stands when it meets them. */
final class ParseErrors {
  private ParseErrors() {}

  static SyntaxError pipeIntoOperator(Node piped, Node stage) {
    String left = shortOr(piped.span(), "xs");
    String hint = "Put the pipe in parentheses, as in `not (xs | any(f))`.";
    Node head = stage;
    while (head instanceof Node.Binary || head instanceof Node.Range) {
      head = head instanceof Node.Binary binary ? binary.left() : ((Node.Range) head).from();
    }
    if (!(head instanceof Node.Not || head instanceof Node.Negate)) {
      String rest = new Span(stage.span().source(), head.span().end(), stage.span().end()).text();
      hint =
          "Put the pipe in parentheses: `("
              + left
              + " | "
              + shortOr(head.span(), "f")
              + ")"
              + UnexpectedToken.clip(rest)
              + "`."
              + (piped instanceof Node.Binary ? " For either of two conditions, write `or`." : "");
    }
    return new SyntaxError(
        stage.span(),
        "`|` would pipe into all of `" + UnexpectedToken.clip(stage.span().text()) + "`",
        hint);
  }

  static SyntaxError chained(TokenCursor in, Node left) {
    if (left instanceof Node.Binary comparison) {
      String middle = shortOr(comparison.right().span(), "x");
      String next = in.at(TokenKind.NOT) ? "not in" : in.text(in.next);
      return in.error(
          in.next,
          "comparisons do not chain",
          "Join two with `and`: `"
              + shortOr(left.span(), "0 < x")
              + " and "
              + middle
              + " "
              + next
              + " …`.");
    }
    return in.error(
        in.next, "a range has only a start and an end", "For steps, use `range(0, 10, 2)`.");
  }

  /** {@code x--} would otherwise subtract the negated next line. */
  static void refuseDecrement(TokenCursor in) {
    Token after = in.peek(1);
    boolean ends =
        after.kind == TokenKind.SEMICOLON || after.kind == TokenKind.END || after.kind.closes();
    if (ends || in.breaksBefore(after)) {
      throw decrement(in, in.peek(-1), in.next);
    }
  }

  private static SyntaxError decrement(TokenCursor in, Token first, Token second) {
    return new SyntaxError(
        in.span(first).to(in.span(second)),
        "Nook has no `--`",
        first.startsLine
            ? "Start a comment with `//`, or subtract with `x -= 1`."
            : "Write `x -= 1`.");
  }

  /** Refuses a line whose sign looks as if it went on from the line above. */
  static void refuseLeadingSign(TokenCursor in) {
    Token sign = in.next;
    Token after = in.peek(1);
    boolean touching = after.start == sign.end;
    if (sign.kind == TokenKind.MINUS && after.kind == TokenKind.MINUS && touching) {
      if (in.peek(2).kind == TokenKind.NAME) {
        throw decrement(in, sign, after);
      }
    } else if (sign.startsLine && (sign.kind == TokenKind.PLUS || !touching)) {
      String text = "`" + in.text(sign) + "`";
      throw in.error(
          sign,
          "a line that starts with " + text + " does not go on from the line above",
          "Move the "
              + text
              + " to the end of the line above."
              + (sign.kind == TokenKind.MINUS
                  ? " For a negative value, remove the space: `-x`."
                  : ""));
    }
  }

  static SyntaxError tuple(TokenCursor in, Token opener) {
    Token after = in.token(opener.partner + 1);
    if (opener.partner != Token.NONE && in.text(after).equals("=>")) {
      in.position = opener.partner;
      in.take();
      return in.expected("a value", "Write `function(a, b) { … }`.");
    }
    return in.error(
        in.next,
        "parentheses hold one value",
        "For several, write a list: `[1, 2]`. A decimal number has a point: `1.5`.");
  }

  static SyntaxError twoIndexes(TokenCursor in) {
    SyntaxError habit = ForeignSyntax.word(in, in.statementStart);
    return habit != null
        ? habit
        : in.error(
            in.next,
            "an index is one value",
            "For a list inside a list write `xs[i][j]`. If these brackets are a list of their own,"
                + " put a comma before them.");
  }

  static SyntaxError afterDot(TokenCursor in, Token dot) {
    if (in.peek(-2).kind == TokenKind.NUMBER && !in.at(TokenKind.NUMBER)) {
      return in.error(dot, "a number cannot end in a point", "Add a digit after it, as in `1.0`.");
    } else if (in.at(TokenKind.NUMBER)) {
      return in.error(
          dot,
          "a number cannot follow this dot",
          "Take an item with `xs[0]`. A decimal number has one point, with a digit before it.");
    }
    return in.expected(
        "a name",
        dot.kind == TokenKind.OPTIONAL_DOT
            ? "Write `s?.name`. For a name that is worked out, use `get(s, name, null)`."
            : "Write `s.name`, or `s[\"two words\"]` for a name that is not one word.");
  }

  static SyntaxError unnamedAfterNamed(TokenCursor in, Node value) {
    Token opener = BracketErrors.innermost(in);
    if (opener != null && opener.partner == Token.NONE) {
      in.ranOut = in.at(TokenKind.END);
      return BracketErrors.neverClosed(in, opener);
    }
    return new SyntaxError(
        value.span(),
        "an argument with no name cannot follow one with a name",
        "Move it before the named arguments, or name it too.");
  }

  /** The error for a missing opening brace; {@code owner} shows what should stand before it. */
  static SyntaxError noBody(TokenCursor in, String owner) {
    String form = "`" + owner + " { … }`";
    if (in.at(TokenKind.COLON)) {
      String header = new Span(in.source, in.token(in.statementStart).start, in.next.start).text();
      boolean fits =
          UnexpectedToken.clip(header).equals(header) && header.startsWith(owner.split(" ", 2)[0]);
      return in.error(
          in.next,
          "a body goes in braces, not after `:`",
          "Write " + (fits ? "`" + header.strip() + " { … }`" : form) + ".");
    } else if (in.atWord("as") && owner.startsWith("with")) {
      return in.error(
          in.next,
          "`with` enters a scope, and has no `as`",
          "Write " + form + ". To read a file, call `readText(path)`; nothing needs closing.");
    } else if (isHeaderMissing(in)) {
      Token keyword = in.token(in.statementStart);
      return in.error(
          keyword,
          "`" + in.text(keyword) + "` needs a value before its body",
          "Write " + form + ".");
    } else if (owner.startsWith("catch") && !in.atStatementEnd()) {
      return in.error(
          in.next,
          "`catch` takes one name, with no parentheses or type",
          "Write " + form + ", and look at `e.kind` inside it.");
    } else if (owner.equals("else") && !in.atStatementEnd()) {
      return in.expected("`{` or `if`", "Write " + form + ", or `else if x > 0 { … }`.");
    }
    return in.expected("`{`", "The body always goes in braces: " + form + ".");
  }

  /** Whether the body was taken for the value that should stand before it, as in {@code if { }}. */
  private static boolean isHeaderMissing(TokenCursor in) {
    TokenKind keyword = in.token(in.statementStart).kind;
    return (keyword == TokenKind.IF || keyword == TokenKind.WHILE || keyword == TokenKind.SWITCH)
        && in.token(in.statementStart + 1).kind == TokenKind.OPEN_BRACE
        && in.token(in.statementStart + 1).partner == in.position - 1;
  }

  static SyntaxError forInParentheses(TokenCursor in) {
    return in.error(
        in.next,
        "`for` takes no parentheses",
        "Write `for x in xs { … }`. To count, write `for i in 0..<n { … }`; to take pairs apart,"
            + " `for [a, b] in pairs { … }`.");
  }

  /** The error for a word that can only go on from a construct that is not there. */
  static SyntaxError orphan(TokenCursor in) {
    String word = UnexpectedToken.quote(in, in.next);
    if (in.at(TokenKind.WHEN)) {
      return in.error(
          in.next,
          "`when` can only stand directly inside a `switch`",
          "Write `switch x { when 1 { … } }`, or use `if`.");
    }
    Token opener = BracketErrors.innermost(in);
    String owner = in.at(TokenKind.ELSE) ? "`if`" : "`try`";
    String hint = "Put it right after the `}` of its " + owner + ", with no `;` between.";
    if (opener != null && opener.partner == Token.NONE) {
      hint = "Close the body before it with `}`.";
    } else if (in.at(TokenKind.CATCH) && in.token(in.statementStart).kind == TokenKind.TRY) {
      hint = "A `try` has one `catch`, before any `finally`. Tell errors apart by `e.kind`.";
    }
    return in.error(in.next, "this " + word + " has no " + owner + " to belong to", hint);
  }

  static SyntaxError reservedTarget(TokenCursor in) {
    String word = in.text(in.next);
    return in.error(
        in.next,
        "`" + word + "` is a reserved word, so it cannot be assigned",
        "Choose another name, or put it in quotes: `\"" + word + "\" = …`.");
  }

  static SyntaxError reservedName(TokenCursor in, String bearer) {
    String word = in.text(in.next);
    String hint = "Choose another name, such as `" + word + "_`.";
    if (in.at(TokenKind.SELF) || in.at(TokenKind.THIS)) {
      hint = "Leave it out: in a call such as `s.f()`, the function gets `s` as `this`.";
    } else if (in.at(TokenKind.IN)) {
      hint = "Put a name before it, as in `for x in xs { … }`.";
    }
    return in.error(
        in.next, "`" + word + "` is a reserved word, so it cannot name " + bearer, hint);
  }

  static SyntaxError assignmentAsValue(TokenCursor in) {
    TokenKind first = in.token(in.statementStart).kind;
    String hint = "To compare, write `==`. To assign, use a statement of its own.";
    if (first == TokenKind.FOR && in.position == in.statementStart + 2) {
      return in.error(in.next, "`for` takes `in`, not `=`", "Write `for i in 1..10 { … }`.");
    } else if (!in.at(TokenKind.ASSIGN)) {
      hint = "Write the update as a statement of its own, before this one.";
    } else if (in.peek(-2).kind == TokenKind.ASSIGN) {
      hint = "Assign one name at a time: `a = 0; b = 0`. To compare, write `==`.";
    } else if (first == TokenKind.IF || first == TokenKind.WHILE) {
      hint = "To compare, write `==`.";
    }
    Token opener = BracketErrors.innermost(in);
    if (opener != null && opener.partner == Token.NONE && in.peek(-1).startsLine) {
      return BracketErrors.neverClosed(in, opener);
    }
    return in.error(
        in.next,
        UnexpectedToken.quote(in, in.next) + " assigns, and cannot be used inside a value",
        hint);
  }

  static SyntaxError notAssignable(Node target, TokenKind sign) {
    String code = UnexpectedToken.clip(target.span().text());
    String hint = "Put the name on the left and its value on the right. To compare, write `==`.";
    if (PatternParser.isOptional(target)) {
      hint = "`?.` only reads. Assign with a plain dot, inside `if s != null { … }`.";
    } else if (target instanceof Node.Call) {
      hint = "To make a function, write `function f(x) { … }`. To set an item, `xs[i] = …`.";
    } else if (target instanceof Node.Template) {
      hint = "For a name that is worked out, write `self[" + code + "] = …`.";
    } else if (target instanceof Node.Binary binary && binary.operator() == Operator.SUBTRACT) {
      hint = "A name cannot hold `-`. Use `_`, or put the name in quotes: `\"" + code + "\" = …`.";
    } else if (target instanceof Node.ListLiteral || target instanceof Node.ScopeLiteral) {
      hint = "A pattern takes only `=`. Update each name in a statement of its own.";
    } else if (sign != TokenKind.ASSIGN && code.startsWith("\"")) {
      hint = "Update a quoted name through its scope: `self[" + code + "] += 1`.";
    }
    return new SyntaxError(target.span(), "`" + code + "` cannot be assigned to", hint);
  }

  static SyntaxError importWithoutFile(TokenCursor in, Token first, String hint) {
    if (in.at(TokenKind.STRING) || in.at(TokenKind.UNCLOSED_STRING)) {
      return in.expected("`from`", hint);
    }
    return new SyntaxError(in.since(first), "this import does not say which file to read", hint);
  }

  static SyntaxError useless(Node statement) {
    String code = UnexpectedToken.clip(statement.span().text());
    String hint = "Only the last statement gives a value. Give this one a name, or `print` it.";
    if (statement instanceof Node.Name) {
      hint = "In a scope, write `" + code + " = " + code + "`. For a list, use `[a, b]`.";
    } else if (code.startsWith("\"\"\"")) {
      hint = "Document a function with `//` lines directly above it.";
    } else if (statement instanceof Node.Constant) {
      hint = "For several values, use a list: `[1, 2]`. To show one, use `print`.";
    } else if (statement instanceof Node.Member) {
      hint = "To call it, write `" + code + "()`. To keep it, give it a name: `x = " + code + "`.";
    } else if (statement instanceof Node.Binary binary && binary.operator() == Operator.EQUAL) {
      hint = "To assign, write `=`. To check it, write `assert(" + code + ")`.";
    }
    return new SyntaxError(
        statement.span(), "`" + code + "` does nothing here: its value is not used", hint);
  }

  private static String shortOr(Span span, String other) {
    String text = span.text();
    return UnexpectedToken.clip(text).equals(text) ? text : other;
  }
}
