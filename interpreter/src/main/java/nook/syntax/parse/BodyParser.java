package nook.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import nook.syntax.parse.EarlyErrors.Region;

/** Parses the constructs whose braces make or enter a scope. */
final class BodyParser {
  private BodyParser() {}

  // body = "{" statements "}"
  static Node.Body body(TokenCursor in, String owner) {
    if (!in.at(TokenKind.OPEN_BRACE)) {
      throw ParseErrors.noBody(in, owner);
    }
    return braces(in);
  }

  /** A body in which the rules of another region hold. */
  static Node.Body body(TokenCursor in, String owner, Region region) {
    in.rules.enter(region);
    Node.Body body = body(in, owner);
    in.rules.leave();
    return body;
  }

  private static Node.Body braces(TokenCursor in) {
    Token first = in.openBracket();
    int outerStatement = in.statementStart;
    List<Node> statements = StatementParser.sequence(in, TokenKind.CLOSE_BRACE);
    in.statementStart = outerStatement;
    in.closeBracket();
    return new Node.Body(in.since(first), statements);
  }

  // literal = body
  static Node literal(TokenCursor in) {
    in.rules.enter(Region.SCOPE);
    Node.Body body = braces(in);
    in.rules.leave();
    in.rules.checkLiteral(body);
    return new Node.ScopeLiteral(body.span(), body);
  }

  // openBlock = "#{" statements "}"
  static Node openBlock(TokenCursor in) {
    in.rules.enter(Region.BLOCK);
    Node.Body body = braces(in);
    in.rules.leave();
    return new Node.OpenBlock(body.span(), body);
  }

  // function = "function" [name] parameters body
  static Node.Function function(TokenCursor in) {
    Token first = in.take();
    String name = in.next.kind.isWord() ? PatternParser.name(in, "a function") : null;
    if (!in.at(TokenKind.OPEN_PAREN)) {
      throw in.expected(
          "`(`", "A function lists its parameters, even if there are none: `function f() { … }`.");
    }
    in.rules.enter(Region.PARAMETERS);
    Pattern.Items parameters = PatternParser.items(in, false);
    in.rules.leave();
    EarlyErrors.checkParameters(PatternParser.variables(parameters));
    Node.Body body = body(in, "function f(a, b)", Region.BLOCK);
    return new Node.Function(in.since(first), name, parameters, body);
  }

  // entering = ("with" | "extend") expression body
  static Node entering(TokenCursor in) {
    Token first = in.take();
    Node scope = ExpressionParser.nested(in);
    if (first.kind == TokenKind.EXTEND) {
      Node.Body body = body(in, "extend base", Region.SCOPE);
      return new Node.Extend(in.since(first), scope, body);
    }
    if (first.startsLine
        && !in.at(TokenKind.OPEN_BRACE)
        && !in.at(TokenKind.END)
        && in.atStatementEnd()) {
      throw in.error(
          first,
          "a line that starts with `with` enters a scope, and this one has no body",
          "Write `with s { … }`. To call what is on the line above, put `with` at its end.");
    }
    Node.Body body = body(in, "with s", Region.SCOPE);
    return new Node.With(in.since(first), scope, body);
  }

  // do = "do" ["(" [local {"," local} [","]] ")"] body
  static Node doBody(TokenCursor in) {
    Token first = in.take();
    List<Node.Assign> parameters = new ArrayList<>();
    if (in.at(TokenKind.OPEN_PAREN)) {
      List<Pattern.Variable> names = new ArrayList<>();
      in.openBracket();
      while (!in.at(TokenKind.CLOSE_PAREN)) {
        Node.Assign local = local(in);
        parameters.add(local);
        names.addAll(PatternParser.variables(local.target()));
        if (!in.take(TokenKind.COMMA)) {
          break;
        }
      }
      in.closeBracket();
      EarlyErrors.checkParameters(names);
    }
    Node.Body body = body(in, "do", Region.SCOPE);
    return new Node.Do(in.since(first), parameters, body);
  }

  // local = name | pattern "=" expression
  private static Node.Assign local(TokenCursor in) {
    Token first = in.next;
    Pattern target = PatternParser.pattern(in, false);
    Node value;
    if (in.take(TokenKind.ASSIGN)) {
      value = ExpressionParser.expression(in);
    } else if (target instanceof Pattern.Variable variable) {
      value = in.rules.read(new Node.Name(variable.span(), variable.name()));
    } else {
      throw in.expected("`=`", "Give the pattern a value: `do ([a, b] = pair) { … }`.");
    }
    return new Node.Assign(in.since(first), target, value, null);
  }
}
