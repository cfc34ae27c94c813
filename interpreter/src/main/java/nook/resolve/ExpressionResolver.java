package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.choose;
import static nook.resolve.Exprs.constant;
import static nook.resolve.Exprs.local;

import java.util.List;
import java.util.Objects;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Step;
import nook.ir.Variable;
import nook.runtime.value.Operators;
import nook.syntax.Node;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Resolves operands. What has an effect becomes steps, and an expression without one is left. */
final class ExpressionResolver {
  private final Resolver resolver;

  ExpressionResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** A node's value, which the very next step must use or hold. */
  Expr value(Node node) {
    if (node instanceof Node.Constant written) {
      // Equal strings are then often the same object, which is the quickest to compare.
      return constant(written.value() instanceof String text ? text.intern() : written.value());
    } else if (node instanceof Node.Name name) {
      return resolver.names.read(name);
    } else if (node instanceof Node.Binary binary) {
      return binary(binary);
    } else if (node instanceof Node.Call
        || node instanceof Node.Member
        || node instanceof Node.Index) {
      return resolver.chains.value(node);
    } else if (node instanceof Node.Group group) {
      return value(group.inner());
    } else if (node instanceof Node.This) {
      return resolver.scopes.subject(resolver.context);
    } else if (node instanceof Node.Self) {
      return resolver.scopes.self();
    } else if (node instanceof Node.ListLiteral list) {
      return list(null, list.items(), Primitive.SPREAD);
    } else if (node instanceof Node.Template template) {
      for (Node part : template.parts()) {
        resolver.names.note(part, LibraryRead.Use.DATA);
      }
      return apply(node.span(), Primitive.TEXT, list(null, template.parts(), Primitive.SPREAD));
    } else if (node instanceof Node.Negate negate) {
      return negate(negate);
    } else if (node instanceof Node.Not not) {
      return choose(not.operand().span(), value(not.operand()), constant(false), constant(true));
    } else if (node instanceof Node.Range range) {
      Expr[] ends = pair(range.from(), Objects.requireNonNull(range.to()));
      return apply(node.span(), Primitive.RANGE, ends[0], ends[1], constant(range.inclusive()));
    } else if (node instanceof Node.Function || node instanceof Node.OpenBlock) {
      return resolver.blocks.closure(node, null, null);
    } else if (node instanceof Node.Defer defer) {
      return resolver.blocks.defer(defer);
    }
    Variable result = resolver.builder.fresh();
    resolver.statements.statement(node, new Destination(Destination.Way.SET, result, null));
    return node instanceof Node.ScopeLiteral literal && isPlain(literal)
        ? resolver.builder.offer(result)
        : local(result);
  }

  /** Whether a literal surely gives its value in one last step. */
  private static boolean isPlain(Node.ScopeLiteral literal) {
    List<Node> body = literal.body().statements();
    return body.isEmpty() || body.get(body.size() - 1) instanceof Node.Assign;
  }

  Expr[] pair(Node first, Node second) {
    return resolver.builder.operands().add(value(first)).add(value(second)).finish();
  }

  /** A list of the items, some of which may be spread, perhaps after a value that is held. */
  Expr list(@Nullable Expr first, List<Node> items, Primitive spreading) {
    CodeBuilder builder = resolver.builder;
    CodeBuilder.Operands plain = builder.operands();
    if (first != null) {
      plain.add(first);
    }
    int next = 0;
    while (next < items.size() && !(items.get(next) instanceof Node.Spread)) {
      plain.add(value(items.get(next++)));
    }
    Expr list = Exprs.list(plain.finish());
    for (Node item : items.subList(next, items.size())) {
      list = builder.hold(list);
      builder.run(
          item instanceof Node.Spread spread
              ? apply(item.span(), spreading, list, value(spread.list()))
              : apply(item.span(), Primitive.PUSH, list, value(item)));
    }
    return list;
  }

  private Expr negate(Node.Negate negate) {
    return negate.operand() instanceof Node.Constant written && written.value() instanceof Number
        ? constant(Operators.negate(written.value()))
        : apply(negate.span(), Primitive.NEGATE, value(negate.operand()));
  }

  /** Whether the text alone shows that a value is no function, and holds none. */
  private static boolean isData(Node node) {
    if (node instanceof Node.ListLiteral list) {
      return list.items().isEmpty() || isData(list.items().get(0));
    }
    return node instanceof Node.Constant
        || node instanceof Node.Template
        || node instanceof Node.Negate
        || node instanceof Node.Range;
  }

  private Expr binary(Node.Binary binary) {
    Operator operator = binary.operator();
    if (operator == Operator.IF_NULL || (operator.compares() && isData(binary.right()))) {
      resolver.names.note(binary.left(), LibraryRead.Use.DATA);
    } else if (operator.compares() && isData(binary.left())) {
      resolver.names.note(binary.right(), LibraryRead.Use.DATA);
    }
    if (operator != Operator.AND && operator != Operator.OR && operator != Operator.IF_NULL) {
      Expr[] sides = pair(binary.left(), binary.right());
      return new Expr.Binary(binary.span(), operator, sides[0], sides[1]);
    }
    CodeBuilder builder = resolver.builder;
    Expr left = value(binary.left());
    FlowAnalysis.Branches needed = builder.flow.branches();
    Expr right = value(binary.right());
    Step preparation = needed.optional();
    if (operator == Operator.IF_NULL) {
      return unless(left, null, preparation, right);
    }
    right = choose(binary.right().span(), right, constant(true), constant(false));
    Expr settled = constant(operator == Operator.OR);
    if (preparation.parts.length == 0) {
      return operator == Operator.AND
          ? choose(binary.left().span(), left, right, settled)
          : choose(binary.left().span(), left, settled, right);
    }
    Variable result = builder.fresh();
    Step longWay = Step.sequence(preparation, Step.evaluate(result, right));
    Step shortWay = Step.evaluate(result, settled);
    builder.emit(
        operator == Operator.AND
            ? Step.choice(binary.left().span(), left, longWay, shortWay)
            : Step.choice(binary.left().span(), left, shortWay, longWay));
    return local(result);
  }

  /** {@code first}, unless that is {@code missing}: only then the steps and then {@code second}. */
  Expr unless(Expr first, @Nullable Object missing, Step preparation, Expr second) {
    if (preparation.parts.length == 0) {
      return new Expr(Expr.Form.UNLESS, null, first, constant(missing), second);
    }
    CodeBuilder builder = resolver.builder;
    Variable result = builder.keep(first);
    builder.when(
        Exprs.same(local(result), missing),
        Step.sequence(preparation, Step.evaluate(result, second)));
    return local(result);
  }
}
