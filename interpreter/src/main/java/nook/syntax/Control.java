package nook.syntax;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Rules.Region;

/** Parses branches, loops, jumps and waiting: the constructs whose braces make no scope. */
final class Control {
  private Control() {}

  // if = "if" expression body {"else" "if" expression body} ["else" body]
  static Node ifChain(Cursor in) {
    Token first = in.next;
    List<Node.Branch> branches = new ArrayList<>();
    Node.Body otherwise = null;
    while (in.take(Kind.IF)) {
      Node condition = Expressions.nested(in);
      branches.add(new Node.Branch(condition, Bodies.body(in, "if x > 0")));
      if (!in.take(Kind.ELSE)) {
        break;
      } else if (!in.at(Kind.IF)) {
        otherwise = Bodies.body(in, "else");
        break;
      }
    }
    return new Node.If(in.since(first), branches, otherwise);
  }

  // switch = "switch" expression "{" {when} ["else" body] "}"
  static Node switchOver(Cursor in) {
    Token first = in.take();
    Node subject = Expressions.nested(in);
    if (!in.at(Kind.OPEN_BRACE)) {
      throw Slips.noBody(in, "switch x");
    }
    in.openBracket();
    List<Node.When> whens = new ArrayList<>();
    while (in.take(Kind.WHEN)) {
      whens.add(when(in));
      skipSeparators(in);
    }
    Node.Body otherwise = in.take(Kind.ELSE) ? Bodies.body(in, "else") : null;
    skipSeparators(in);
    if (!in.at(Kind.CLOSE_BRACE)) {
      throw in.expected(
          otherwise == null ? "`when` or `else`" : "the `}` that ends the `switch`",
          "Write `switch x { when 1, 2 { … } else { … } }`, with `else` last.");
    }
    in.closeBracket();
    return new Node.Switch(in.since(first), subject, whens, otherwise);
  }

  // when = "when" expression {"," expression} body
  private static Node.When when(Cursor in) {
    List<Node> values = new ArrayList<>();
    do {
      values.add(Expressions.nested(in));
    } while (in.take(Kind.COMMA) && !atLastBody(in));
    return new Node.When(values, Bodies.body(in, "when 1, 2"));
  }

  /** After a comma, tells the body that follows a trailing comma from one more scope to match. */
  private static boolean atLastBody(Cursor in) {
    if (!in.at(Kind.OPEN_BRACE) || in.next.partner == Token.NONE) {
      return false;
    }
    Kind after = in.token(in.next.partner + 1).kind;
    return after == Kind.WHEN || after == Kind.ELSE || after == Kind.CLOSE_BRACE;
  }

  private static void skipSeparators(Cursor in) {
    while (in.at(Kind.SEMICOLON) || in.at(Kind.COMMA)) {
      in.take();
    }
  }

  // try = "try" body ["catch" [name] body] ["finally" body], with at least one of the two
  static Node tryCatch(Cursor in) {
    Token first = in.take();
    Node.Body body = Bodies.body(in, "try");
    if (!in.at(Kind.CATCH) && !in.at(Kind.FINALLY)) {
      throw in.expected(
          "`catch` or `finally`", "Say what to do on an error: `try { … } catch e { … }`.");
    }
    Pattern caught = null;
    Node.Body handler = null;
    if (in.take(Kind.CATCH)) {
      caught = in.next.kind.isWord() ? Patterns.pattern(in, false) : null;
      in.rules.enter(Region.CATCH, caught == null ? List.of() : Patterns.variables(caught));
      handler = Bodies.body(in, "catch e");
      in.rules.leave();
    }
    Node.Body last = in.take(Kind.FINALLY) ? Bodies.body(in, "finally") : null;
    return new Node.Try(in.since(first), body, caught, handler, last);
  }

  // while = "while" expression body
  static Node whileLoop(Cursor in) {
    Token first = in.take();
    Node condition = Expressions.nested(in);
    Node.Body body = Bodies.body(in, "while n > 0", Region.LOOP);
    return new Node.While(in.since(first), condition, body);
  }

  // for = "for" [pattern ","] pattern "in" expression body
  static Node forLoop(Cursor in) {
    boolean startsStatement = in.position == in.statementStart;
    Token first = in.take();
    if (in.at(Kind.OPEN_PAREN)) {
      throw Slips.forInParentheses(in);
    }
    Pattern key = null;
    Pattern item = Patterns.pattern(in, false);
    List<Pattern.Variable> variables = Patterns.variables(item);
    if (in.take(Kind.COMMA)) {
      key = item;
      item = Patterns.pattern(in, false);
      variables.addAll(Patterns.variables(item));
    }
    if (!in.take(Kind.IN)) {
      throw in.expected(
          "`in`", "Write `for x in xs { … }`, `for i, x in xs { … }` or `for i in 1..10 { … }`.");
    }
    Node items = Expressions.nested(in);
    in.rules.enter(Region.LOOP, variables);
    Node.Body body = Bodies.body(in, "for x in xs");
    in.rules.leave();
    // Where a word follows, a separator is missing, and that is the mistake to report.
    boolean operand = !startsStatement || !(in.atStatementEnd() || in.at(Kind.NAME));
    if (operand) {
      in.rules.checkCollected(body);
    }
    return new Node.For(in.since(first), key, item, items, body, operand);
  }

  // jump = "break" | "continue" | "return" [expression]
  static Node jump(Cursor in) {
    Token first = in.take();
    in.rules.checkJump(first.kind, in.span(first));
    if (first.kind != Kind.RETURN) {
      Span span = in.span(first);
      return first.kind == Kind.BREAK ? new Node.Break(span) : new Node.Continue(span);
    }
    Node value = in.atStatementEnd() ? null : Expressions.expression(in);
    Token after = in.peek(1);
    boolean more = !after.startsLine && !after.kind.closes() && after.kind != Kind.END;
    if (value != null && in.at(Kind.COMMA) && more) {
      throw in.error(
          in.next,
          "`return` gives one value, so what follows this comma would be lost",
          "Give a list, `return [a, b]`, and take it apart with `[a, b] = f()`.");
    }
    return new Node.Return(in.since(first), value);
  }

  // throw = "throw" expression
  static Node throwValue(Cursor in) {
    Token first = in.take();
    if (in.breaksBefore(in.next) && !in.at(Kind.END)) {
      throw in.error(
          first, "`throw` needs a value on the same line", "Write `throw \"what went wrong\"`.");
    }
    Node value = Expressions.nested(in);
    return new Node.Throw(in.since(first), value);
  }

  // await = "await" body
  static Node await(Cursor in) {
    Token first = in.take();
    if (!in.at(Kind.OPEN_BRACE)) {
      throw in.expected(
          "`{`",
          "A call such as `fetch(url)` waits by itself, so leave `await` out. To overlap slow work,"
              + " write `await { fetch(url, defer(page)) }`.");
    }
    Node.Body body = Bodies.body(in, "await", Region.AWAIT);
    return new Node.Await(in.since(first), body);
  }

  // defer = "defer" "(" targets ")"
  static Node defer(Cursor in) {
    Token first = in.take();
    in.rules.checkDefer(in.span(first));
    if (!in.at(Kind.OPEN_PAREN)) {
      throw in.expected("`(`", "Say where the result goes: `defer(x)`, or `defer()` to drop it.");
    }
    Pattern.Items targets = Patterns.items(in, true);
    in.rules.assigns(targets);
    return new Node.Defer(in.since(first), targets);
  }
}
