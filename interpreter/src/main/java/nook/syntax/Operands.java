package nook.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses what operators work on: literals and names, and the dots, indexes and calls on them. */
final class Operands {
  private Operands() {}

  // operand = primary {("." | "?.") word | "[" expression "]" | "(" arguments ")"}
  static Node operand(Cursor in) {
    Token first = in.next;
    Node node = primary(in);
    while (true) {
      if (in.at(Kind.DOT) || in.at(Kind.OPTIONAL_DOT)) {
        node = member(in, first, node);
      } else if (in.goesOnWith(Kind.OPEN_BRACKET)) {
        node = index(in, first, node);
      } else if (in.goesOnWith(Kind.OPEN_PAREN)) {
        in.link();
        List<Node.Argument> arguments = arguments(in);
        node = new Node.Call(in.since(first), null, node, arguments, null);
      } else {
        return node;
      }
    }
  }

  private static Node primary(Cursor in) {
    return switch (in.next.kind) {
      case NAME -> name(in);
      case NUMBER -> constant(in, NumberText.value(in.span(in.next)));
      case STRING, STRING_HEAD -> StringText.string(in);
      case TRUE -> constant(in, true);
      case FALSE -> constant(in, false);
      case NULL -> constant(in, null);
      case THIS -> new Node.This(in.span(in.take()));
      case SELF -> in.rules.read(new Node.Self(in.span(in.take())));
      case OPEN_PAREN -> group(in);
      case OPEN_BRACKET -> list(in);
      case OPEN_BRACE -> Bodies.literal(in);
      case OPEN_BLOCK -> Bodies.openBlock(in);
      case FUNCTION -> Bodies.function(in);
      case EXTEND, WITH -> Bodies.entering(in);
      case DO -> Bodies.doBody(in);
      case IF -> Control.ifChain(in);
      case SWITCH -> Control.switchOver(in);
      case TRY -> Control.tryCatch(in);
      case FOR -> Control.forLoop(in);
      case THROW -> Control.throwValue(in);
      case AWAIT -> Control.await(in);
      case DEFER -> Control.defer(in);
      default -> throw Unexpected.insteadOfValue(in);
    };
  }

  static Node.Name name(Cursor in) {
    Token token = in.take();
    return in.rules.read(new Node.Name(in.span(token), in.text(token)));
  }

  private static Node constant(Cursor in, @Nullable Object value) {
    return new Node.Constant(in.span(in.take()), value);
  }

  private static Node group(Cursor in) {
    Token first = in.openBracket();
    Node inner = Expressions.expression(in);
    if (in.at(Kind.COMMA)) {
      throw Slips.tuple(in, first);
    }
    in.closeBracket();
    return new Node.Group(in.since(first), inner);
  }

  // list = "[" [item {"," item} [","]] "]"
  private static Node list(Cursor in) {
    Token first = in.openBracket();
    List<Node> items = new ArrayList<>();
    while (!in.at(Kind.CLOSE_BRACKET)) {
      items.add(item(in));
      if (!in.take(Kind.COMMA)) {
        break;
      }
    }
    in.closeBracket();
    return new Node.ListLiteral(in.since(first), items);
  }

  // item = expression ["..."]
  private static Node item(Cursor in) {
    Token first = in.next;
    Node value = Expressions.expression(in);
    return in.take(Kind.ELLIPSIS) ? new Node.Spread(in.since(first), value) : value;
  }

  private static Node member(Cursor in, Token first, Node target) {
    in.link();
    Token dot = in.take();
    if (!in.next.kind.isWord()) {
      throw Slips.afterDot(in, dot);
    }
    Token name = in.take();
    return new Node.Member(
        in.since(first), target, in.text(name), in.span(name), dot.kind == Kind.OPTIONAL_DOT);
  }

  private static Node index(Cursor in, Token first, Node target) {
    in.link();
    in.openBracket();
    in.indexStart = in.position;
    Node index = Expressions.expression(in);
    if (in.at(Kind.COMMA)) {
      throw Slips.twoIndexes(in);
    }
    in.closeBracket();
    return new Node.Index(in.since(first), target, index);
  }

  // arguments = "(" {item ","} {(name | STRING) "=" expression ","} ")", the last comma optional
  private static List<Node.Argument> arguments(Cursor in) {
    in.openBracket();
    List<Node.Argument> arguments = new ArrayList<>();
    boolean named = false;
    while (!in.at(Kind.CLOSE_PAREN)) {
      Token first = in.next;
      String name = argumentName(in);
      Node value = name == null ? item(in) : Expressions.expression(in);
      if (named && name == null) {
        throw Slips.unnamedAfterNamed(in, value);
      }
      named = name != null;
      arguments.add(new Node.Argument(in.since(first), name, value));
      if (!in.take(Kind.COMMA)) {
        break;
      }
    }
    in.closeBracket();
    return arguments;
  }

  private static @Nullable String argumentName(Cursor in) {
    if (in.peek(1).kind != Kind.ASSIGN || !(in.next.kind.isWord() || in.at(Kind.STRING))) {
      return null;
    }
    String name = in.at(Kind.STRING) ? StringText.plain(in) : Patterns.name(in, "an argument");
    in.take();
    return name;
  }
}
