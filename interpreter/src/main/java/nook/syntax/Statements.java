package nook.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses runs of statements, and the statements that assign. */
final class Statements {
  private Statements() {}

  // statements = {statement (newline | ";" | ",")}, the comma only inside braces
  static List<Node> sequence(Cursor in, Kind closer) {
    boolean braced = closer != Kind.END;
    List<Node> statements = new ArrayList<>();
    while (!in.at(closer)) {
      if (in.take(Kind.SEMICOLON)) {
        continue;
      }
      Node statement = statement(in);
      boolean separated =
          (braced && in.take(Kind.COMMA))
              || in.next.startsLine
              || in.at(Kind.SEMICOLON)
              || in.at(closer);
      if (!separated) {
        throw Unexpected.afterStatement(in);
      }
      statements.add(statement);
    }
    for (int i = 0; braced && i < statements.size() - 1; i++) {
      Rules.checkUseful(statements.get(i));
    }
    return statements;
  }

  // statement = import | export | while | jump | assignment | expression [update expression]
  private static Node statement(Cursor in) {
    in.statementStart = in.position;
    Token first = in.next;
    if (first.kind.isReserved() && in.peek(1).kind.assigns()) {
      throw Slips.reservedTarget(in);
    } else if (atAssignment(in)) {
      return assignment(in, first);
    }
    return switch (first.kind) {
      case IMPORT -> Modules.importNames(in);
      case EXPORT -> Modules.exportNames(in);
      case WHILE -> Control.whileLoop(in);
      case BREAK, CONTINUE, RETURN -> Control.jump(in);
      default -> expressionOrUpdate(in);
    };
  }

  private static Node expressionOrUpdate(Cursor in) {
    Token first = in.next;
    if (in.at(Kind.PLUS) || in.at(Kind.MINUS)) {
      Slips.refuseLeadingSign(in);
    }
    Node node = Expressions.expression(in);
    return in.next.kind.assigns() && !in.next.startsLine ? toPlace(in, first, node) : node;
  }

  /** Whether a declaration starts here, or an assignment to a name or a pattern. */
  static boolean atAssignment(Cursor in) {
    Token after;
    if (in.at(Kind.NAME) || in.at(Kind.STRING)) {
      after = in.peek(1);
    } else if (in.at(Kind.OPEN_BRACE) || in.at(Kind.OPEN_BRACKET)) {
      if (in.next.partner == Token.NONE) {
        in.unclosedStart = in.position;
        return in.position == in.assumedPattern;
      }
      after = in.token(in.next.partner + 1);
    } else {
      return in.at(Kind.FUNCTION) && in.peek(1).kind.isWord();
    }
    return after.kind == Kind.ASSIGN && !after.startsLine;
  }

  // assignment = (name | STRING | listPattern | scopePattern) "=" expression | function
  static Node.Assign assignment(Cursor in, Token documented) {
    Token first = in.next;
    Token name = first.kind == Kind.FUNCTION ? in.peek(1) : first;
    Pattern target;
    Node value;
    if (first.kind == Kind.FUNCTION) {
      value = Bodies.function(in);
      target = new Pattern.Variable(in.span(name), in.text(name), false);
    } else {
      target = target(in);
      in.take();
      value = Expressions.expression(in);
    }
    Node.Assign assign = new Node.Assign(in.since(first), target, value, doc(in, documented));
    in.rules.assigns(assign);
    return assign;
  }

  private static Pattern target(Cursor in) {
    Span span = in.span(in.next);
    if (in.at(Kind.STRING)) {
      return new Pattern.Variable(span, StringText.plain(in), true);
    }
    return in.at(Kind.NAME)
        ? new Pattern.Variable(span, in.text(in.take()), false)
        : Patterns.pattern(in, true);
  }

  // place ("=" | update) expression | name update expression
  private static Node toPlace(Cursor in, Token first, Node target) {
    Kind sign = in.next.kind;
    if (target instanceof Node.Name name) {
      in.rules.assigns(new Pattern.Variable(name.span(), name.name(), false));
    } else if (!Patterns.isPlace(target)) {
      throw Slips.notAssignable(target, sign);
    }
    in.take();
    Node value = Expressions.expression(in);
    Span span = in.since(first);
    return sign == Kind.ASSIGN
        ? new Node.Assign(span, new Pattern.Place(target.span(), target), value, doc(in, first))
        : new Node.Update(span, target, Expressions.ofUpdate(sign), value);
  }

  /** The text of the {@code //} lines directly above a token. */
  private static @Nullable String doc(Cursor in, Token token) {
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
