package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.choose;
import static nook.resolve.Exprs.constant;
import static nook.resolve.Exprs.local;

import java.util.List;
import nook.ir.Capture;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Step;
import nook.ir.Variable;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Resolves choices, errors and waiting. */
final class ControlResolver {
  /** The slot of an {@code await}'s wait. */
  private record Await(CodeBuilder owner, Variable variable, int at) {}

  private final Resolver resolver;
  private @Nullable Await await;

  ControlResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Resolves a node if it is one of these, and says whether it was. */
  boolean resolve(Node node, Destination destination) {
    if (node instanceof Node.If choice) {
      branch(choice, 0, destination);
    } else if (node instanceof Node.Switch choice) {
      when(choice, 0, resolver.builder.hold(resolver.value(choice.subject())), destination);
    } else if (node instanceof Node.Try attempt) {
      attempt(attempt, destination);
    } else if (node instanceof Node.Await written) {
      await(written);
      destination.give(resolver.builder, constant(null));
    } else if (node instanceof Node.Throw thrown) {
      resolver.builder.run(apply(node.span(), Primitive.THROW, resolver.value(thrown.value())));
      resolver.builder.flow.stop();
    } else if (node instanceof Node.Return exit) {
      Node value = exit.value();
      resolver.statements.body(value == null ? List.of() : List.of(value), Destination.RETURN);
    } else {
      return false;
    }
    return true;
  }

  private void branch(Node.If choice, int index, Destination destination) {
    CodeBuilder builder = resolver.builder;
    Node.Body otherwise = choice.otherwise();
    LexicalContext ending = destination.ending();
    if (index < choice.branches().size()) {
      Node.Branch branch = choice.branches().get(index);
      Expr condition = resolver.value(branch.condition());
      FlowAnalysis.Branches branches = builder.flow.branches();
      resolver.statements.body(branch.body().statements(), destination);
      Step then = branches.otherwise();
      branch(choice, index + 1, destination);
      builder.emit(Step.choice(branch.condition().span(), condition, then, branches.last()));
    } else if (otherwise != null) {
      resolver.statements.body(otherwise.statements(), destination);
    } else if (ending != null && ending.kind == LexicalContext.Kind.LOCALS && assignsLast(choice)) {
      destination.give(builder, resolver.scopes.result(ending, destination));
    } else if (!destination.endsRound()) {
      destination.give(builder, constant(null));
    }
  }

  /** Whether some branch ends in a bare assignment. */
  private static boolean assignsLast(Node.If choice) {
    boolean assigns = assignsLast(choice.otherwise());
    for (Node.Branch branch : choice.branches()) {
      assigns |= assignsLast(branch.body());
    }
    return assigns;
  }

  private static boolean assignsLast(Node.@Nullable Body body) {
    if (body == null || body.statements().isEmpty()) {
      return false;
    }
    Node last = body.statements().get(body.statements().size() - 1);
    if (last instanceof Node.Assign assign) {
      for (Pattern leaf : PatternResolver.leaves(assign.target())) {
        if (leaf instanceof Pattern.Variable) {
          return true;
        }
      }
    }
    return last instanceof Node.If inner && assignsLast(inner);
  }

  private void when(Node.Switch choice, int index, Expr subject, Destination destination) {
    CodeBuilder builder = resolver.builder;
    Node.Body otherwise = choice.otherwise();
    if (index < choice.whens().size()) {
      Node.When when = choice.whens().get(index);
      Expr fits = fits(subject, when.values(), 0);
      FlowAnalysis.Branches branches = builder.flow.branches();
      resolver.statements.body(when.body().statements(), destination);
      Step then = branches.otherwise();
      when(choice, index + 1, subject, destination);
      builder.emit(Step.choice(null, fits, then, branches.last()));
    } else if (otherwise != null) {
      resolver.statements.body(otherwise.statements(), destination);
    } else {
      destination.give(builder, constant(null));
    }
  }

  /** Whether the subject equals one of the values from an index on, each evaluated if needed. */
  private Expr fits(Expr subject, List<Node> values, int index) {
    Node value = values.get(index);
    Expr equal = new Expr.Binary(value.span(), Operator.EQUAL, subject, resolver.value(value));
    if (index == values.size() - 1) {
      return equal;
    }
    FlowAnalysis.Branches needed = resolver.builder.flow.branches();
    Expr others = fits(subject, values, index + 1);
    Step preparation = needed.optional();
    return preparation.parts.length == 0
        ? choose(null, equal, constant(true), others)
        : resolver.expressions.unless(equal, false, preparation, others);
  }

  private void attempt(Node.Try attempt, Destination destination) {
    Node.Body last = attempt.last();
    if (last == null) {
      catching(attempt, destination);
      return;
    }
    CodeBuilder builder = resolver.builder;
    LexicalContext ending = destination.ending();
    if (ending != null) {
      ending.plan.learn(ScopePlan.Fact.TANGLED); // What `finally` assigns belongs in its scope too.
    }
    FlowAnalysis.Guard body = builder.flow.guard();
    catching(attempt, destination);
    body.close();
    builder.run(apply(null, Primitive.PAUSE, local(body.unwind)));
    // An error or a jump in `finally` takes the place of the body's, but never of an interrupt.
    FlowAnalysis.Guard cleanUp = builder.flow.guard();
    resolver.statements.body(last.statements(), Destination.DISCARD);
    cleanUp.close();
    rethrow(body, true);
    rethrow(cleanUp, false);
    cleanUp.resume();
    rethrow(body, false);
    body.resume();
  }

  private void rethrow(FlowAnalysis.Guard guard, boolean onlyInterrupt) {
    resolver.builder.run(
        apply(null, Primitive.RETHROW, local(guard.unwind), constant(onlyInterrupt)));
  }

  private void catching(Node.Try attempt, Destination destination) {
    Node.Body handler = attempt.handler();
    if (handler == null) {
      resolver.statements.body(attempt.body().statements(), destination);
      return;
    }
    CodeBuilder builder = resolver.builder;
    Variable unwind = builder.fresh();
    FlowAnalysis.Branches branches = builder.flow.branches();
    builder.catchDepth++;
    resolver.statements.body(attempt.body().statements(), destination);
    builder.catchDepth--;
    Step body = branches.next();
    Expr error = builder.hold(apply(null, Primitive.CAUGHT, local(unwind)));
    LexicalContext context = resolver.scopes.open(LexicalContext.Kind.BOUND, handler);
    Pattern caught = attempt.caught();
    if (caught != null) {
      resolver.patterns.bindAll(context, caught, error);
    }
    resolver.statements.body(handler.statements(), destination);
    resolver.leave(context);
    builder.emit(Step.attempt(body, unwind, branches.last()));
  }

  /** A body that fails stops its work. One that ends in any other way waits for it. */
  private void await(Node.Await written) {
    CodeBuilder builder = resolver.builder;
    Await outer = await;
    Variable wait = builder.keep(apply(written.span(), Primitive.BEGIN_WAIT));
    await = new Await(builder, wait, written.body().span().start());
    FlowAnalysis.Guard body = builder.flow.guard();
    resolver.statements.body(written.body().statements(), Destination.DISCARD);
    body.close();
    await = outer;
    Span span = written.span();
    Span keyword = new Span(span.source(), span.start(), span.start() + "await".length());
    builder.emit(
        Step.choice(
            null,
            Exprs.same(local(body.unwind), null),
            Step.evaluate(null, apply(keyword, Primitive.FINISH_WAIT, local(wait))),
            Step.evaluate(null, apply(keyword, Primitive.ABANDON_WAIT, local(wait)))));
    rethrow(body, false);
    body.resume();
  }

  /** The wait of the {@code await} that is written around a {@code defer}. */
  Expr waitFor(Node.Defer defer) {
    if (await == null) {
      throw new SyntaxError(
          defer.span(),
          "`defer` has no `await` around it in the text that `run` runs",
          "Move the `await` into the block.");
    }
    return resolver.builder.reach(
        await.owner, await.variable, new Capture(Capture.Role.AWAIT, await.at));
  }
}
