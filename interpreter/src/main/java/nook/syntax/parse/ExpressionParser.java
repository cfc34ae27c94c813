package nook.syntax.parse;

import java.util.List;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** Parses operators, by precedence climbing. A chain to the left is a loop, never recursion. */
final class ExpressionParser {
  private static final int LOOSEST = 1;
  private static final int NOT = 4;
  private static final int COMPARISON = 5;
  private static final int RANGE = 6;
  private static final int UNARY = 9;

  private ExpressionParser() {}

  // expression = call {"|" call}
  static Node expression(TokenCursor in) {
    int outerLinks = in.links;
    in.links = 0;
    Token first = in.next;
    Node left = binary(in, LOOSEST);
    if (in.goesOnWith(TokenKind.WITH)) {
      left = with(in, first, null, left);
    }
    while (in.at(TokenKind.PIPE)) {
      in.link();
      in.take();
      left = pipe(in, first, left);
    }
    in.links = Math.max(outerLinks, in.links);
    return left;
  }

  /** An expression that is part of a construct with no brackets around it. */
  static Node nested(TokenCursor in) {
    in.descend();
    Node node = expression(in);
    in.ascend();
    return node;
  }

  private static Node pipe(TokenCursor in, Token first, Node piped) {
    Node stage = binary(in, LOOSEST);
    if (stage instanceof Node.Binary
        || stage instanceof Node.Range
        || stage instanceof Node.Not
        || stage instanceof Node.Negate) {
      throw ParseErrors.pipeIntoOperator(piped, stage);
    }
    if (stage instanceof Node.Call call) {
      if (in.goesOnWith(TokenKind.WITH)) {
        throw in.error(
            in.next,
            "after `|`, a call takes its arguments in parentheses or after `with`, not both",
            "Put them all in the parentheses: `x | f(y, z)`.");
      }
      return new Node.Call(in.since(first), piped, call.callee(), call.arguments(), null);
    }
    return in.goesOnWith(TokenKind.WITH)
        ? with(in, first, piped, stage)
        : new Node.Call(in.since(first), piped, stage, List.of(), null);
  }

  // call = binary ["with" call]
  private static Node with(TokenCursor in, Token first, @Nullable Node piped, Node callee) {
    in.descend();
    in.take();
    Token start = in.next;
    Node operand = binary(in, LOOSEST);
    if (in.goesOnWith(TokenKind.WITH)) {
      operand = with(in, start, null, operand);
    }
    in.ascend();
    if (operand instanceof Node.ScopeLiteral named) {
      return new Node.Call(in.since(first), piped, callee, List.of(), named);
    }
    List<Node.Argument> arguments = List.of(new Node.Argument(operand.span(), null, operand));
    return new Node.Call(in.since(first), piped, callee, arguments, null);
  }

  // binary = (prefix binary | operand) {operator binary}, with no operator looser than `floor`
  private static Node binary(TokenCursor in, int floor) {
    Token first = in.next;
    boolean startsIndex = in.position == in.indexStart;
    boolean prefixed = in.at(TokenKind.MINUS) || in.at(TokenKind.BANG) || in.at(TokenKind.NOT);
    Node left = prefixed ? prefix(in, floor) : OperandParser.operand(in);
    int previous = 0;
    while (!in.breaksBefore(in.next)) {
      Operator operator = operator(in);
      int level = level(in, operator);
      if (level < floor) {
        break;
      } else if (level == previous && (level == COMPARISON || level == RANGE)) {
        throw ParseErrors.chained(in, left);
      }
      previous = level;
      in.link();
      if (operator == null) {
        left = range(in, left, startsIndex);
      } else {
        Node right = rightOperand(in, operator, level);
        left = new Node.Binary(in.since(first), operator, left, right);
      }
    }
    return left;
  }

  private static Node rightOperand(TokenCursor in, Operator operator, int level) {
    Token sign = in.take();
    if (operator == Operator.NOT_IN) {
      in.take();
    } else if (operator == Operator.SUBTRACT
        && in.at(TokenKind.MINUS)
        && in.next.start == sign.end) {
      ParseErrors.refuseDecrement(in);
    } else if (operator == Operator.POWER) {
      in.descend();
      Node exponent = binary(in, UNARY);
      in.ascend();
      return exponent;
    }
    return binary(in, level + 1);
  }

  // prefix = "-" | "!" | "not"
  private static Node prefix(TokenCursor in, int floor) {
    if (in.at(TokenKind.NOT) && floor > NOT) {
      throw in.error(
          in.next,
          "`not` cannot follow `" + in.text(in.peek(-1)) + "` directly",
          "Put it in parentheses: `(not x)`. To test that two values differ, write `a != b`.");
    }
    in.descend();
    Token sign = in.take();
    Node operand = binary(in, sign.kind == TokenKind.NOT ? NOT : UNARY);
    in.ascend();
    return sign.kind == TokenKind.MINUS
        ? new Node.Negate(in.since(sign), operand)
        : new Node.Not(in.since(sign), operand);
  }

  private static Node range(TokenCursor in, Node from, boolean startsIndex) {
    Token sign = in.take();
    boolean inclusive = sign.kind == TokenKind.RANGE;
    if (inclusive && startsIndex && in.at(TokenKind.CLOSE_BRACKET)) {
      return new Node.Range(from.span().to(in.span(sign)), from, null, true);
    }
    Node to = binary(in, RANGE + 1);
    return new Node.Range(from.span().to(to.span()), from, to, inclusive);
  }

  /** The operator that the next tokens spell, if any. */
  private static @Nullable Operator operator(TokenCursor in) {
    return switch (in.next.kind) {
      case IF_NULL -> Operator.IF_NULL;
      case OR, OR_SIGN -> Operator.OR;
      case AND, AND_SIGN -> Operator.AND;
      case EQUAL -> Operator.EQUAL;
      case NOT_EQUAL -> Operator.NOT_EQUAL;
      case LESS -> Operator.LESS;
      case LESS_OR_EQUAL -> Operator.LESS_OR_EQUAL;
      case GREATER -> Operator.GREATER;
      case GREATER_OR_EQUAL -> Operator.GREATER_OR_EQUAL;
      case IN -> Operator.IN;
      case NOT -> in.peek(1).kind == TokenKind.IN ? Operator.NOT_IN : null;
      case PLUS -> Operator.ADD;
      case MINUS -> Operator.SUBTRACT;
      case STAR -> Operator.MULTIPLY;
      case SLASH -> Operator.DIVIDE;
      case PERCENT -> Operator.MODULO;
      case POWER -> Operator.POWER;
      default -> null;
    };
  }

  /** The operator that an update such as {@code +=} applies; null for {@code :=}. */
  static @Nullable Operator ofUpdate(TokenKind kind) {
    return switch (kind) {
      case PLUS_UPDATE -> Operator.ADD;
      case MINUS_UPDATE -> Operator.SUBTRACT;
      case STAR_UPDATE -> Operator.MULTIPLY;
      case SLASH_UPDATE -> Operator.DIVIDE;
      case PERCENT_UPDATE -> Operator.MODULO;
      default -> null;
    };
  }

  /** How tightly the next operator or range sign binds; 0 if there is none. */
  private static int level(TokenCursor in, @Nullable Operator operator) {
    if (operator == null) {
      return in.at(TokenKind.RANGE) || in.at(TokenKind.RANGE_BELOW) ? RANGE : 0;
    }
    return switch (operator) {
      case IF_NULL -> LOOSEST;
      case OR -> LOOSEST + 1;
      case AND -> NOT - 1;
      case ADD, SUBTRACT -> RANGE + 1;
      case MULTIPLY, DIVIDE, MODULO -> UNARY - 1;
      case POWER -> UNARY + 1;
      default -> COMPARISON;
    };
  }
}
