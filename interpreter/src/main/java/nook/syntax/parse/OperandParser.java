package nook.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Node;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** Parses what operators work on: literals and names, and the dots, indexes and calls on them. */
final class OperandParser {
  private OperandParser() {}

  // operand = primary {("." | "?.") word | "[" expression "]" | "(" arguments ")"}
  static Node operand(TokenCursor in) {
    Token first = in.next;
    Node node = primary(in);
    while (true) {
      if (in.at(TokenKind.DOT) || in.at(TokenKind.OPTIONAL_DOT)) {
        node = member(in, first, node);
      } else if (in.goesOnWith(TokenKind.OPEN_BRACKET)) {
        node = index(in, first, node);
      } else if (in.goesOnWith(TokenKind.OPEN_PAREN)) {
        in.link();
        List<Node.Argument> arguments = arguments(in);
        node = new Node.Call(in.since(first), null, node, arguments, null);
      } else {
        return node;
      }
    }
  }

  private static Node primary(TokenCursor in) {
    return switch (in.next.kind) {
      case NAME -> name(in);
      case NUMBER -> constant(in, NumberLiteral.value(in.span(in.next)));
      case STRING, STRING_HEAD -> StringLiteral.string(in);
      case TRUE -> constant(in, true);
      case FALSE -> constant(in, false);
      case NULL -> constant(in, null);
      case THIS -> new Node.This(in.span(in.take()));
      case SELF -> in.rules.read(new Node.Self(in.span(in.take())));
      case OPEN_PAREN -> group(in);
      case OPEN_BRACKET -> list(in);
      case OPEN_BRACE -> BodyParser.literal(in);
      case OPEN_BLOCK -> BodyParser.openBlock(in);
      case FUNCTION -> BodyParser.function(in);
      case EXTEND, WITH -> BodyParser.entering(in);
      case DO -> BodyParser.doBody(in);
      case IF -> ControlParser.ifChain(in);
      case SWITCH -> ControlParser.switchOver(in);
      case TRY -> ControlParser.tryCatch(in);
      case FOR -> ControlParser.forLoop(in);
      case THROW -> ControlParser.throwValue(in);
      case AWAIT -> ControlParser.await(in);
      case DEFER -> ControlParser.defer(in);
      default -> throw UnexpectedToken.insteadOfValue(in);
    };
  }

  static Node.Name name(TokenCursor in) {
    Token token = in.take();
    return in.rules.read(new Node.Name(in.span(token), in.text(token)));
  }

  private static Node constant(TokenCursor in, @Nullable Object value) {
    return new Node.Constant(in.span(in.take()), value);
  }

  private static Node group(TokenCursor in) {
    Token first = in.openBracket();
    Node inner = ExpressionParser.expression(in);
    if (in.at(TokenKind.COMMA)) {
      throw ParseErrors.tuple(in, first);
    }
    in.closeBracket();
    return new Node.Group(in.since(first), inner);
  }

  // list = "[" [item {"," item} [","]] "]"
  private static Node list(TokenCursor in) {
    Token first = in.openBracket();
    List<Node> items = new ArrayList<>();
    while (!in.at(TokenKind.CLOSE_BRACKET)) {
      items.add(item(in));
      if (!in.take(TokenKind.COMMA)) {
        break;
      }
    }
    in.closeBracket();
    return new Node.ListLiteral(in.since(first), items);
  }

  // item = expression ["..."]
  private static Node item(TokenCursor in) {
    Token first = in.next;
    Node value = ExpressionParser.expression(in);
    return in.take(TokenKind.ELLIPSIS) ? new Node.Spread(in.since(first), value) : value;
  }

  private static Node member(TokenCursor in, Token first, Node target) {
    in.link();
    Token dot = in.take();
    if (!in.next.kind.isWord()) {
      throw ParseErrors.afterDot(in, dot);
    }
    Token name = in.take();
    return new Node.Member(
        in.since(first), target, in.text(name), in.span(name), dot.kind == TokenKind.OPTIONAL_DOT);
  }

  private static Node index(TokenCursor in, Token first, Node target) {
    in.link();
    in.openBracket();
    in.indexStart = in.position;
    Node index = ExpressionParser.expression(in);
    if (in.at(TokenKind.COMMA)) {
      throw ParseErrors.twoIndexes(in);
    }
    in.closeBracket();
    return new Node.Index(in.since(first), target, index);
  }

  // arguments = "(" {item ","} {((name | STRING) "=" expression | expression "...") ","} ")",
  // the last comma optional
  private static List<Node.Argument> arguments(TokenCursor in) {
    in.openBracket();
    List<Node.Argument> arguments = new ArrayList<>();
    boolean named = false;
    while (!in.at(TokenKind.CLOSE_PAREN)) {
      Token first = in.next;
      String name = argumentName(in);
      Node value = name == null ? item(in) : ExpressionParser.expression(in);
      if (named && name == null && !(value instanceof Node.Spread)) {
        throw ParseErrors.unnamedAfterNamed(in, value);
      }
      named |= name != null;
      arguments.add(new Node.Argument(in.since(first), name, value));
      if (!in.take(TokenKind.COMMA)) {
        break;
      }
    }
    in.closeBracket();
    return arguments;
  }

  private static @Nullable String argumentName(TokenCursor in) {
    if (in.peek(1).kind != TokenKind.ASSIGN
        || !(in.next.kind.isWord() || in.at(TokenKind.STRING))) {
      return null;
    }
    String name =
        in.at(TokenKind.STRING) ? StringLiteral.plain(in) : PatternParser.name(in, "an argument");
    in.take();
    return name;
  }
}
