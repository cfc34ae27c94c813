package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.constant;
import static nook.resolve.Exprs.local;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Step;
import nook.ir.Variable;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Pattern;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Resolves loops. All of a loop's state is in slots, so either engine can run its next round. */
final class LoopResolver {
  /** The variables of the loops that have ended so far, for the hint when one is used later. */
  final Set<String> variables = new HashSet<>();

  private final Resolver resolver;

  LoopResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Resolves a node if it is a loop or leaves one, and says whether it was. */
  boolean resolve(Node node, Destination destination) {
    CodeBuilder builder = resolver.builder;
    if (node instanceof Node.While loop) {
      Rounds rounds = new Rounds(loop.span(), loop.body());
      rounds.whileTrue(loop.condition().span(), resolver.value(loop.condition()));
      rounds.body(Destination.DISCARD);
      rounds.end();
      destination.give(builder, constant(null));
    } else if (node instanceof Node.For loop && (loop.operand() || destination.endsRound())) {
      Variable list = builder.keep(Exprs.list());
      each(loop, new Destination(Destination.Way.COLLECT, list, null));
      destination.give(builder, local(list));
    } else if (node instanceof Node.For loop) {
      each(loop, Destination.DISCARD);
      destination.give(builder, constant(null));
    } else if (node instanceof Node.Break || node instanceof Node.Continue) {
      List<FlowAnalysis.Loop> loops = builder.flow.loops;
      FlowAnalysis.Loop loop = loops.get(loops.size() - 1);
      builder.flow.jump(node instanceof Node.Break ? loop.after() : loop.next(), null);
    } else {
      return false;
    }
    return true;
  }

  private void each(Node.For loop, Destination destination) {
    Node items = loop.items();
    while (items instanceof Node.Group group) {
      items = group.inner();
    }
    if (items instanceof Node.Range range && loop.key() == null) {
      count(loop, range, destination);
    } else {
      walk(loop, destination);
    }
  }

  /** Runs over a range that is written in place, without making it. */
  private void count(Node.For loop, Node.Range range, Destination destination) {
    CodeBuilder builder = resolver.builder;
    Span span = range.span();
    Expr[] ends = resolver.expressions.pair(range.from(), Objects.requireNonNull(range.to()));
    Variable counter = builder.keep(apply(span, Primitive.BOUND, ends[0]));
    Expr last =
        ends[1] instanceof Expr.Constant written && written.value instanceof Long
            ? ends[1]
            : builder.hold(apply(span, Primitive.BOUND, ends[1]));
    Rounds rounds = new Rounds(loop.span(), loop.body());
    Operator within = range.inclusive() ? Operator.LESS_OR_EQUAL : Operator.LESS;
    rounds.whileTrue(span, new Expr.Binary(span, within, local(counter), last));
    round(loop, rounds, null, local(counter), destination);
    rounds.advance(counter);
  }

  private void walk(Node.For loop, Destination destination) {
    CodeBuilder builder = resolver.builder;
    Span span = loop.items().span();
    boolean keyed = loop.key() != null;
    Expr source = builder.hold(resolver.value(loop.items()));
    Expr items = builder.hold(apply(span, keyed ? Primitive.VALUES : Primitive.ITEMS, source));
    Expr keys = keyed ? builder.hold(apply(span, Primitive.KEYS, source)) : constant(null);
    Variable index = builder.keep(constant(0L));
    Rounds rounds = new Rounds(loop.span(), loop.body());
    Expr size = apply(span, Primitive.SIZE, items);
    rounds.whileTrue(span, new Expr.Binary(span, Operator.LESS, local(index), size));
    Expr name = apply(span, Primitive.INDEX, keys, local(index));
    Expr key = Exprs.choose(span, Exprs.same(keys, null), local(index), name);
    round(loop, rounds, key, apply(span, Primitive.INDEX, items, local(index)), destination);
    rounds.advance(index);
  }

  private void round(
      Node.For loop, Rounds rounds, @Nullable Expr key, Expr item, Destination destination) {
    LexicalContext context = resolver.scopes.open(LexicalContext.Kind.BOUND, loop);
    Pattern keyPattern = loop.key();
    if (keyPattern != null && key != null) {
      Expr held =
          resolver.builder.hold(item); // A default in the first pattern may change the list.
      resolver.patterns.bindAll(context, keyPattern, key);
      resolver.patterns.bindAll(context, loop.item(), held);
    } else {
      resolver.patterns.bindAll(context, loop.item(), item);
    }
    rounds.body(destination);
    resolver.leave(context);
    for (LexicalContext.Slot slot : context.order) {
      variables.add(slot.name);
    }
  }

  /** A loop that is being resolved. */
  private final class Rounds {
    private final CodeBuilder builder = resolver.builder;
    private final FlowAnalysis.Loop exits =
        new FlowAnalysis.Loop(builder.flow.exit(), builder.flow.exit());
    private final FlowAnalysis.Branches whole = builder.flow.branches();
    private final Span head;
    private final Node.Body body;

    Rounds(Span span, Node.Body body) {
      head = new Span(span.source(), span.start(), body.span().start() + 1);
      this.body = body;
      builder.flow.loops.add(exits);
      builder.open();
    }

    void whileTrue(Span span, Expr condition) {
      builder.emit(
          Step.choice(span, condition, Step.sequence(), Step.jump(exits.after().target())));
    }

    void body(Destination destination) {
      resolver.statements.body(body.statements(), destination);
      builder.emit(Step.label(exits.next().target(), builder.close()));
    }

    void advance(Variable counter) {
      builder.set(counter, new Expr.Binary(head, Operator.ADD, local(counter), constant(1L)));
      end();
    }

    void end() {
      builder.flow.loops.remove(builder.flow.loops.size() - 1);
      builder.emit(Step.label(exits.after().target(), new Step.Loop(head, whole.optional())));
    }
  }
}
