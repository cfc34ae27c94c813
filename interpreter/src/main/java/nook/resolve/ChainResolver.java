package nook.resolve;

import static nook.resolve.Exprs.absent;
import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.constant;
import static nook.resolve.Exprs.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Step;
import nook.ir.Variable;
import nook.runtime.scope.ReadSite;
import nook.syntax.Node;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Resolves runs of dots, indexes and calls. */
final class ChainResolver {
  private final Resolver resolver;

  ChainResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  private static @Nullable Node before(Node link) {
    if (link instanceof Node.Member member) {
      return member.target();
    }
    if (link instanceof Node.Index index) {
      return index.target();
    }
    return link instanceof Node.Call call ? call.callee() : null;
  }

  /** The value of a whole chain, which a null after {@code ?.} ends early. */
  Expr value(Node chain) {
    Step.Target end = new Step.Target();
    Node link = before(chain);
    while (link != null && !(link instanceof Node.Member member && member.optional())) {
      link = before(link);
    }
    if (link == null) {
      return link(chain, end);
    }
    CodeBuilder builder = resolver.builder;
    Variable result = builder.keep(constant(null));
    FlowAnalysis.Branches whole = builder.flow.branches();
    builder.set(result, link(chain, end));
    builder.emit(Step.label(end, whole.optional()));
    return local(result);
  }

  private Expr link(Node link, Step.Target end) {
    if (link instanceof Node.Member member) {
      return member(member, inner(member.target(), end), false);
    }
    if (link instanceof Node.Index index) {
      return index(index, inner(index.target(), end));
    }
    return link instanceof Node.Call call ? call(call, end) : resolver.value(link);
  }

  /** A link that more links follow. */
  private Expr inner(Node link, Step.Target end) {
    return endIfNull(link, link(link, end), end);
  }

  private Expr endIfNull(Node link, Expr value, Step.Target end) {
    if (!(link instanceof Node.Member member && member.optional())) {
      return value;
    }
    Expr held = resolver.builder.hold(value);
    resolver.builder.when(Exprs.same(held, null), Step.jump(end));
    return held;
  }

  Expr member(Node.Member member, Expr target, boolean isAddend) {
    noteSpelling(member);
    ReadSite.Rule rule = member.optional() ? ReadSite.Rule.OPTIONAL : ReadSite.Rule.DOT;
    return new Expr.Probe(
        member.nameSpan(), new ReadSite(member.name(), rule, resolver.root, isAddend), target);
  }

  /** Notes {@code this.name} and {@code this["name"]} for the open block that writes them. */
  void noteSpelling(Node place) {
    Object name = place instanceof Node.Member member ? member.name() : null;
    if (place instanceof Node.Index index && index.index() instanceof Node.Constant key) {
      name = key.value();
    }
    if (name instanceof String text && before(place) instanceof Node.This) {
      LexicalContext context = resolver.context;
      while (context.kind != LexicalContext.Kind.SUBJECT
          && context.kind != LexicalContext.Kind.WITH
          && context.outer != null) {
        context = context.outer;
      }
      context.plan.learn(ScopePlan.Fact.SPELT, text);
    }
  }

  private Expr index(Node.Index index, Expr target) {
    noteSpelling(index);
    CodeBuilder.Operands operands = resolver.builder.operands().add(target);
    if (!(index.index() instanceof Node.Range range)) {
      return apply(
          index.span(), Primitive.INDEX, operands.add(resolver.value(index.index())).finish());
    }
    Node to = range.to();
    operands.add(resolver.value(range.from())).add(to == null ? absent() : resolver.value(to));
    return apply(index.span(), Primitive.SLICE, operands.add(constant(range.inclusive())).finish());
  }

  private Expr call(Node.Call call, Step.Target end) {
    CodeBuilder builder = resolver.builder;
    String spelling = call.callee() instanceof Node.Name name ? name.name() : "";
    String lastWord = call.callee() instanceof Node.Member member ? member.name() : spelling;
    Assertion assertion = new Assertion(lastWord.equals("assert"));
    Node piped = call.piped();
    Expr first = piped == null ? null : builder.hold(assertion.argument(piped));
    CodeBuilder.Operands operands = callee(call.callee(), end);
    Span span = piped == null ? call.span() : call.callee().span().to(call.span());

    List<Node> arguments = new ArrayList<>();
    List<String> names = new ArrayList<>();
    boolean spreads = false;
    for (Node.Argument argument : call.arguments()) {
      arguments.add(argument.value());
      if (argument.value() instanceof Node.OpenBlock block
          && block.body().statements().size() == 1) {
        resolver.names.note(block.body().statements().get(0), LibraryRead.Use.DATA); // A column.
      }
      spreads |= argument.value() instanceof Node.Spread;
      if (argument.name() != null || !names.isEmpty()) {
        names.add(Objects.requireNonNullElse(argument.name(), "..."));
      }
    }
    if (first == null && assertion.wanted && arguments.size() > names.size() && !spreads) {
      first = builder.hold(assertion.argument(arguments.remove(0)));
    }

    Node.ScopeLiteral literal = call.named();
    String[] named = names.toArray(new String[0]);
    if (literal == null && !spreads) {
      if (first != null) {
        operands.add(first);
      }
      for (Node argument : arguments) {
        operands.add(resolver.value(argument));
      }
      assertion.announce();
      return assertion.made(new Expr.Call(span, spelling, named, operands.finish()));
    }
    operands.add(gathered(first, arguments, names.size()));
    operands.add(literal == null ? constant(named) : resolver.statements.scopeOf(literal));
    assertion.announce();
    Primitive how = literal == null ? Primitive.CALL : Primitive.CALL_WITH;
    return assertion.made(apply(span, how, operands.finish()));
  }

  /** The arguments as one list, in which each of the last {@code named} takes one place. */
  private Expr gathered(@Nullable Expr first, List<Node> arguments, int named) {
    int positional = arguments.size() - named;
    Expr list =
        resolver.expressions.list(
            first, arguments.subList(0, positional), Primitive.SPREAD_ARGUMENTS);
    for (Node argument : arguments.subList(positional, arguments.size())) {
      list = resolver.builder.hold(list);
      Span span = argument.span();
      if (argument instanceof Node.Spread spread) {
        Expr user = constant("`...` after a named argument");
        Expr scope = apply(span, Primitive.SCOPE, resolver.value(spread.list()), user);
        resolver.builder.run(apply(span, Primitive.SPREAD_ARGUMENTS, list, scope));
      } else {
        resolver.builder.run(apply(span, Primitive.PUSH, list, resolver.value(argument)));
      }
    }
    return list;
  }

  /** The callee and the receiver. */
  private CodeBuilder.Operands callee(Node written, Step.Target end) {
    CodeBuilder builder = resolver.builder;
    Node callee = written;
    while (callee instanceof Node.Group group) {
      callee = group.inner();
    }
    resolver.names.note(callee, LibraryRead.Use.CALLED);
    boolean grouped = written instanceof Node.Group;
    Node owner = callee instanceof Node.Call ? null : before(callee);
    if (owner == null) {
      Expr block = grouped ? resolver.value(callee) : inner(callee, end);
      return builder.operands().add(block).add(absent());
    }
    Expr target = builder.hold(grouped ? resolver.value(owner) : inner(owner, end));
    if (callee instanceof Node.Member member) {
      Expr method = endIfNull(written, member(member, target, false), end);
      return builder.operands().add(method).add(target);
    }
    Expr item = index((Node.Index) callee, target);
    return builder.operands().add(item).add(apply(null, Primitive.RECEIVER, target));
  }

  /** Lets a call that is spelt {@code assert} know what its condition compared. */
  private final class Assertion {
    private final boolean wanted;
    private Expr @Nullable [] claim;

    Assertion(boolean wanted) {
      this.wanted = wanted;
    }

    Expr argument(Node argument) {
      if (!wanted) {
        return resolver.value(argument);
      }
      Node condition = argument;
      while (condition instanceof Node.Group group) {
        condition = group.inner();
      }
      Expr span = constant(condition.span());
      if (!(condition instanceof Node.Binary binary && binary.operator().compares())) {
        claim = new Expr[] {span};
        return resolver.value(condition);
      }
      Expr left = resolver.builder.hold(resolver.value(binary.left()));
      Expr right = resolver.builder.hold(resolver.value(binary.right()));
      claim = new Expr[] {span, constant(binary.operator()), left, right};
      return new Expr.Binary(binary.span(), binary.operator(), left, right);
    }

    void announce() {
      if (claim != null) {
        resolver.builder.run(apply(null, Primitive.CLAIM, claim));
      }
    }

    /** Makes the call, after which no claim is left for another. */
    Expr made(Expr call) {
      Expr result = resolver.builder.effect(call);
      if (claim != null) {
        resolver.builder.run(apply(null, Primitive.CLAIM));
      }
      return result;
    }
  }
}
