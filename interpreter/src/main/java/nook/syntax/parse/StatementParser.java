package nook.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Lexer;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** Parses runs of statements, and the statements that assign. */
final class StatementParser {
  private StatementParser() {}

  // statements = {statement (newline | ";" | ",")}, the comma only inside braces
  static List<Node> sequence(TokenCursor in, TokenKind closer) {
    boolean braced = closer != TokenKind.END;
    List<Node> statements = new ArrayList<>();
    while (!in.at(closer)) {
      if (in.take(TokenKind.SEMICOLON)) {
        continue;
      }
      Node statement = statement(in);
      boolean separated =
          (braced && in.take(TokenKind.COMMA))
              || in.next.startsLine
              || in.at(TokenKind.SEMICOLON)
              || in.at(closer);
      if (!separated) {
        throw UnexpectedToken.afterStatement(in);
      }
      statements.add(statement);
    }
    for (int i = 0; braced && i < statements.size() - 1; i++) {
      EarlyErrors.checkUseful(statements.get(i));
    }
    return statements;
  }

  // statement = import | export | while | jump | assignment | expression [update expression]
  private static Node statement(TokenCursor in) {
    in.statementStart = in.position;
    Token first = in.next;
    if (first.kind.isReserved() && in.peek(1).kind.assigns()) {
      throw ParseErrors.reservedTarget(in);
    } else if (atAssignment(in)) {
      return assignment(in, first);
    }
    return switch (first.kind) {
      case IMPORT -> ModuleParser.importNames(in);
      case EXPORT -> ModuleParser.exportNames(in);
      case WHILE -> ControlParser.whileLoop(in);
      case BREAK, CONTINUE, RETURN -> ControlParser.jump(in);
      default -> expressionOrUpdate(in);
    };
  }

  private static Node expressionOrUpdate(TokenCursor in) {
    Token first = in.next;
    if (in.at(TokenKind.PLUS) || in.at(TokenKind.MINUS)) {
      ParseErrors.refuseLeadingSign(in);
    }
    Node node = ExpressionParser.expression(in);
    return in.next.kind.assigns() && !in.next.startsLine ? toPlace(in, first, node) : node;
  }

  /** Whether a declaration starts here, or an assignment to a name or a pattern. */
  static boolean atAssignment(TokenCursor in) {
    Token after;
    if (in.at(TokenKind.NAME) || in.at(TokenKind.STRING)) {
      after = in.peek(1);
    } else if (in.at(TokenKind.OPEN_BRACE) || in.at(TokenKind.OPEN_BRACKET)) {
      if (in.next.partner == Token.NONE) {
        in.unclosedStart = in.position;
        return in.position == in.assumedPattern;
      }
      after = in.token(in.next.partner + 1);
    } else {
      return in.at(TokenKind.FUNCTION) && in.peek(1).kind.isWord();
    }
    return after.kind == TokenKind.ASSIGN && !after.startsLine;
  }

  // assignment = (name | STRING | listPattern | scopePattern) "=" expression | function
  static Node.Assign assignment(TokenCursor in, Token documented) {
    Token first = in.next;
    Token name = first.kind == TokenKind.FUNCTION ? in.peek(1) : first;
    Pattern target;
    Node value;
    if (first.kind == TokenKind.FUNCTION) {
      value = BodyParser.function(in);
      target = new Pattern.Variable(in.span(name), in.text(name), false);
    } else {
      target = target(in);
      in.take();
      value = ExpressionParser.expression(in);
    }
    Node.Assign assign = new Node.Assign(in.since(first), target, value, doc(in, documented));
    in.rules.assigns(assign);
    return assign;
  }

  private static Pattern target(TokenCursor in) {
    Span span = in.span(in.next);
    if (in.at(TokenKind.STRING)) {
      return new Pattern.Variable(span, StringLiteral.plain(in), true);
    }
    return in.at(TokenKind.NAME)
        ? new Pattern.Variable(span, in.text(in.take()), false)
        : PatternParser.pattern(in, true);
  }

  // place ("=" | update) expression | name update expression
  private static Node toPlace(TokenCursor in, Token first, Node target) {
    TokenKind sign = in.next.kind;
    if (target instanceof Node.Name name) {
      in.rules.assigns(new Pattern.Variable(name.span(), name.name(), false));
    } else if (!PatternParser.isPlace(target)) {
      throw ParseErrors.notAssignable(target, sign);
    }
    in.take();
    Node value = ExpressionParser.expression(in);
    Span span = in.since(first);
    return sign == TokenKind.ASSIGN
        ? new Node.Assign(span, new Pattern.Place(target.span(), target), value, doc(in, first))
        : new Node.Update(span, target, ExpressionParser.ofUpdate(sign), value);
  }

  /** The text of the {@code //} lines directly above a token. */
  private static @Nullable String doc(TokenCursor in, Token token) {
    if (token.docStart == Token.NONE) {
      return null;
    }
    String text = in.source.text();
    StringBuilder doc = new StringBuilder();
    int end = text.lastIndexOf('\n', token.start);
    for (int at = token.docStart; at < end; ) {
      int from = text.indexOf("//", at) + 2;
      at = text.indexOf('\n', from);
      boolean spaced = text.charAt(from) == ' ' || Lexer.isOddSpace(text.charAt(from));
      doc.append(text.substring(spaced ? from + 1 : from, at).stripTrailing()).append('\n');
    }
    return doc.toString().stripTrailing();
  }
}
