package nook.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import nook.syntax.parse.EarlyErrors.Region;

/** Parses branches, loops, jumps and waiting: the constructs whose braces make no scope. */
final class ControlParser {
  private ControlParser() {}

  // if = "if" expression body {"else" "if" expression body} ["else" body]
  static Node ifChain(TokenCursor in) {
    Token first = in.next;
    List<Node.Branch> branches = new ArrayList<>();
    Node.Body otherwise = null;
    while (in.take(TokenKind.IF)) {
      Node condition = ExpressionParser.nested(in);
      branches.add(new Node.Branch(condition, BodyParser.body(in, "if x > 0")));
      if (!in.take(TokenKind.ELSE)) {
        break;
      } else if (!in.at(TokenKind.IF)) {
        otherwise = BodyParser.body(in, "else");
        break;
      }
    }
    return new Node.If(in.since(first), branches, otherwise);
  }

  // switch = "switch" expression "{" {when} ["else" body] "}"
  static Node switchOver(TokenCursor in) {
    Token first = in.take();
    Node subject = ExpressionParser.nested(in);
    if (!in.at(TokenKind.OPEN_BRACE)) {
      throw ParseErrors.noBody(in, "switch x");
    }
    in.openBracket();
    List<Node.When> whens = new ArrayList<>();
    while (in.take(TokenKind.WHEN)) {
      whens.add(when(in));
      skipSeparators(in);
    }
    Node.Body otherwise = in.take(TokenKind.ELSE) ? BodyParser.body(in, "else") : null;
    skipSeparators(in);
    if (!in.at(TokenKind.CLOSE_BRACE)) {
      throw in.expected(
          otherwise == null ? "`when` or `else`" : "the `}` that ends the `switch`",
          "Write `switch x { when 1, 2 { … } else { … } }`, with `else` last.");
    }
    in.closeBracket();
    return new Node.Switch(in.since(first), subject, whens, otherwise);
  }

  // when = "when" expression {"," expression} body
  private static Node.When when(TokenCursor in) {
    List<Node> values = new ArrayList<>();
    do {
      values.add(ExpressionParser.nested(in));
    } while (in.take(TokenKind.COMMA) && !atLastBody(in));
    return new Node.When(values, BodyParser.body(in, "when 1, 2"));
  }

  /** After a comma, tells the body that follows a trailing comma from one more scope to match. */
  private static boolean atLastBody(TokenCursor in) {
    if (!in.at(TokenKind.OPEN_BRACE) || in.next.partner == Token.NONE) {
      return false;
    }
    TokenKind after = in.token(in.next.partner + 1).kind;
    return after == TokenKind.WHEN || after == TokenKind.ELSE || after == TokenKind.CLOSE_BRACE;
  }

  private static void skipSeparators(TokenCursor in) {
    while (in.at(TokenKind.SEMICOLON) || in.at(TokenKind.COMMA)) {
      in.take();
    }
  }

  // try = "try" body ["catch" [name] body] ["finally" body], with at least one of the two
  static Node tryCatch(TokenCursor in) {
    Token first = in.take();
    Node.Body body = BodyParser.body(in, "try");
    if (!in.at(TokenKind.CATCH) && !in.at(TokenKind.FINALLY)) {
      throw in.expected(
          "`catch` or `finally`", "Say what to do on an error: `try { … } catch e { … }`.");
    }
    Pattern caught = null;
    Node.Body handler = null;
    if (in.take(TokenKind.CATCH)) {
      caught = in.next.kind.isWord() ? PatternParser.pattern(in, false) : null;
      in.rules.enter(Region.CATCH, caught == null ? List.of() : PatternParser.variables(caught));
      handler = BodyParser.body(in, "catch e");
      in.rules.leave();
    }
    Node.Body last = in.take(TokenKind.FINALLY) ? BodyParser.body(in, "finally") : null;
    return new Node.Try(in.since(first), body, caught, handler, last);
  }

  // while = "while" expression body
  static Node whileLoop(TokenCursor in) {
    Token first = in.take();
    Node condition = ExpressionParser.nested(in);
    Node.Body body = BodyParser.body(in, "while n > 0", Region.LOOP);
    return new Node.While(in.since(first), condition, body);
  }

  // for = "for" [pattern ","] pattern "in" expression body
  static Node forLoop(TokenCursor in) {
    boolean startsStatement = in.position == in.statementStart;
    Token first = in.take();
    if (in.at(TokenKind.OPEN_PAREN)) {
      throw ParseErrors.forInParentheses(in);
    }
    Pattern key = null;
    Pattern item = PatternParser.pattern(in, false);
    List<Pattern.Variable> variables = PatternParser.variables(item);
    if (in.take(TokenKind.COMMA)) {
      key = item;
      item = PatternParser.pattern(in, false);
      variables.addAll(PatternParser.variables(item));
    }
    if (!in.take(TokenKind.IN)) {
      throw in.expected(
          "`in`", "Write `for x in xs { … }`, `for i, x in xs { … }` or `for i in 1..10 { … }`.");
    }
    Node items = ExpressionParser.nested(in);
    in.rules.enter(Region.LOOP, variables);
    Node.Body body = BodyParser.body(in, "for x in xs");
    in.rules.leave();
    // Where a word follows, a separator is missing, and that is the mistake to report.
    boolean operand = !startsStatement || !(in.atStatementEnd() || in.at(TokenKind.NAME));
    if (operand) {
      in.rules.checkCollected(body);
    }
    return new Node.For(in.since(first), key, item, items, body, operand);
  }

  // jump = "break" | "continue" | "return" [expression]
  static Node jump(TokenCursor in) {
    Token first = in.take();
    in.rules.checkJump(first.kind, in.span(first));
    if (first.kind != TokenKind.RETURN) {
      Span span = in.span(first);
      return first.kind == TokenKind.BREAK ? new Node.Break(span) : new Node.Continue(span);
    }
    Node value = in.atStatementEnd() ? null : ExpressionParser.expression(in);
    Token after = in.peek(1);
    boolean more = !after.startsLine && !after.kind.closes() && after.kind != TokenKind.END;
    if (value != null && in.at(TokenKind.COMMA) && more) {
      throw in.error(
          in.next,
          "`return` gives one value, so what follows this comma would be lost",
          "Give a list, `return [a, b]`, and take it apart with `[a, b] = f()`.");
    }
    return new Node.Return(in.since(first), value);
  }

  // throw = "throw" expression
  static Node throwValue(TokenCursor in) {
    Token first = in.take();
    if (in.breaksBefore(in.next) && !in.at(TokenKind.END)) {
      throw in.error(
          first, "`throw` needs a value on the same line", "Write `throw \"what went wrong\"`.");
    }
    Node value = ExpressionParser.nested(in);
    return new Node.Throw(in.since(first), value);
  }

  // await = "await" body
  static Node await(TokenCursor in) {
    Token first = in.take();
    if (!in.at(TokenKind.OPEN_BRACE)) {
      throw in.expected(
          "`{`",
          "A call such as `fetch(url)` waits by itself, so leave `await` out. To overlap slow work,"
              + " write `await { fetch(url, defer(page)) }`.");
    }
    Node.Body body = BodyParser.body(in, "await", Region.AWAIT);
    return new Node.Await(in.since(first), body);
  }

  // defer = "defer" "(" targets ")"
  static Node defer(TokenCursor in) {
    Token first = in.take();
    in.rules.checkDefer(in.span(first));
    if (!in.at(TokenKind.OPEN_PAREN)) {
      throw in.expected("`(`", "Say where the result goes: `defer(x)`, or `defer()` to drop it.");
    }
    Pattern.Items targets = PatternParser.items(in, true);
    in.rules.assigns(targets);
    return new Node.Defer(in.since(first), targets);
  }
}
