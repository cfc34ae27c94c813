package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.constant;
import static nook.resolve.Exprs.local;

import java.util.ArrayList;
import java.util.List;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Variable;
import nook.resolve.LexicalContext.Kind;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Shape;
import nook.syntax.Node;

/** Resolves bodies, and the constructs that make or enter a scope. */
final class StatementResolver {
  private static final int ROOM_IN_HEIR = 16;

  private final Resolver resolver;

  StatementResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Resolves statements, the last of which gives the value. */
  void body(List<Node> statements, Destination destination) {
    if (statements.isEmpty()) {
      giveNothing(destination);
    }
    for (int i = 0; i < statements.size(); i++) {
      statement(statements.get(i), i == statements.size() - 1 ? destination : Destination.DISCARD);
    }
  }

  /** Gives null, or the literal that ends here. */
  void giveNothing(Destination destination) {
    LexicalContext ending = destination.ending();
    boolean literal = ending != null && ending.kind == Kind.LITERAL;
    destination.give(
        resolver.builder,
        ending != null && literal ? resolver.scopes.result(ending, destination) : constant(null));
  }

  void statement(Node node, Destination destination) {
    LexicalContext ending = destination.ending();
    if (ending != null && ending.kind == Kind.LITERAL && leavesLiteral(node)) {
      statement(node, Destination.DISCARD);
      giveNothing(destination);
      return;
    }
    resolver.builder.startStatement(node.span(), resolver.context);
    if (node instanceof Node.Assign assign) {
      resolver.assignments.assign(assign, destination);
    } else if (node instanceof Node.Update update) {
      resolver.assignments.update(update, destination);
    } else if (node instanceof Node.ScopeLiteral literal) {
      LexicalContext context = resolver.scopes.open(Kind.LITERAL, literal);
      body(literal.body().statements(), destination.ending(context));
      resolver.leave(context);
    } else if (node instanceof Node.With with) {
      LexicalContext context = enter(Kind.WITH, with, checked(with.scope(), "`with`"));
      context.subject = context.scope;
      body(with.body().statements(), destination.ending(context));
      resolver.leave(context);
    } else if (node instanceof Node.Extend extend) {
      extend(extend, destination);
    } else if (node instanceof Node.Do block) {
      privately(block, destination);
    } else if (!resolver.control.resolve(node, destination)
        && !resolver.loops.resolve(node, destination)
        && !ModuleResolver.resolve(resolver, node, destination)) {
      destination.give(resolver.builder, resolver.value(node));
    }
  }

  /** Whether a literal that ends in this statement evaluates to itself. */
  private static boolean leavesLiteral(Node node) {
    return node instanceof Node.Assign
        || node instanceof Node.Update
        || node instanceof Node.While
        || (node instanceof Node.For loop && !loop.operand())
        || node instanceof Node.With
        || node instanceof Node.Await
        || (node instanceof Node.If choice && choice.otherwise() == null);
  }

  /** Runs a literal, and gives its scope whatever its last statement is. */
  Expr scopeOf(Node.ScopeLiteral literal) {
    LexicalContext context = resolver.scopes.open(Kind.LITERAL, literal);
    body(literal.body().statements(), Destination.DISCARD);
    Expr scope = resolver.scopes.result(context, Destination.RETURN.ending(context));
    resolver.leave(context);
    return scope;
  }

  private Expr checked(Node scope, String user) {
    return apply(scope.span(), Primitive.SCOPE, resolver.value(scope), constant(user));
  }

  private LexicalContext enter(Kind kind, Node node, Expr scope) {
    Variable variable = resolver.builder.keep(scope);
    LexicalContext context = resolver.enter(kind, node);
    context.scope = variable;
    context.rule = ReadSite.Rule.ENTERED;
    return context;
  }

  private void extend(Node.Extend extend, Destination destination) {
    List<Node> body = extend.body().statements();
    int room = Math.min(body.size(), ROOM_IN_HEIR);
    Expr heir = new Expr.NewScope(Shape.EMPTY_HEIR, room, checked(extend.base(), "`extend`"));
    LexicalContext context = enter(Kind.EXTEND, extend, heir);
    body(body, Destination.DISCARD);
    destination.give(resolver.builder, resolver.scopes.scope(context));
    resolver.leave(context);
  }

  /** {@code do}: its parameters are evaluated outside it, but see the earlier ones. */
  private void privately(Node.Do block, Destination destination) {
    LexicalContext earlier = resolver.scopes.open(Kind.EARLIER, block.body());
    List<PatternResolver.Match> matches = new ArrayList<>();
    for (Node.Assign parameter : block.parameters()) {
      Expr value = local(resolver.builder.keep(resolver.value(parameter.value())));
      for (PatternResolver.Match match : resolver.patterns.match(parameter.target(), value)) {
        matches.add(match);
        resolver.patterns.bind(earlier, match);
      }
    }
    resolver.leave(earlier);
    LexicalContext locals = resolver.scopes.open(Kind.LOCALS, block);
    for (PatternResolver.Match match : matches) {
      resolver.patterns.bind(locals, match);
    }
    body(block.body().statements(), destination.ending(locals));
    resolver.leave(locals);
  }
}
