package nook.resolve;

import static nook.resolve.Exprs.absent;
import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.constant;

import nook.ir.Expr;
import nook.ir.Primitive;
import nook.resolve.LexicalContext.Kind;
import nook.resolve.LexicalContext.Slot;
import nook.resolve.ScopePlan.Fact;
import nook.runtime.scope.Shape;
import nook.runtime.scope.WriteSite;
import nook.syntax.Pattern;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The constructs that hold names: how they start, take an assignment, and become a scope. */
final class ScopeResolver {
  private static final int MOST_NAMES_IN_SLOTS = 100;

  private final Resolver resolver;

  ScopeResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Enters a construct whose own text binds its names, and makes what they live in. */
  LexicalContext open(Kind kind, Object node) {
    LexicalContext context = resolver.enter(kind, node);
    CodeBuilder builder = resolver.builder;
    ScopePlan plan = context.plan;
    if (kind != Kind.EARLIER && resolver.scopesAt.contains(context.at)) {
      plan.learn(Fact.REAL);
    }
    if (plan.knows(Fact.REAL)) {
      int room = Math.min(plan.all(Fact.BINDS).size(), MOST_NAMES_IN_SLOTS);
      context.scope = builder.keep(new Expr.NewScope(Shape.EMPTY, room, parent(context)));
      return context;
    }
    for (String name : plan.all(Fact.BOXED)) {
      builder.set(context.slot(name).variable, apply(null, Primitive.BINDING, absent()));
    }
    for (String name : plan.all(Fact.CHECKED)) {
      if (!context.slot(name).boxed) {
        builder.set(context.slot(name).variable, absent());
      }
    }
    return context;
  }

  /** What a construct's scope inherits from. Inheritance never crosses a call or a do. */
  private Expr parent(LexicalContext context) {
    LexicalContext around = context.kind == Kind.LITERAL ? innermost(context.outer) : null;
    return around == null || around.kind == Kind.LOCALS ? constant(null) : scope(around);
  }

  private static @Nullable LexicalContext innermost(@Nullable LexicalContext start) {
    LexicalContext context = start;
    while (context != null && !context.holdsAssignments()) {
      context = context.outer;
    }
    return context;
  }

  /** The scope in which a construct's names live while it runs. */
  Expr scope(LexicalContext context) {
    if (context.kind == Kind.TOP) {
      return constant(resolver.root);
    }
    if (context.scope == null) {
      context.plan.learn(Fact.REAL);
      return constant(null);
    }
    return resolver.builder.reach(context.builder, context.scope, context.scopeCapture());
  }

  /** A construct's names as a scope, for a statement whose value goes to {@code destination}. */
  Expr result(LexicalContext context, Destination destination) {
    if (destination.ending() == context && context.kind == Kind.TOP) {
      return absent();
    }
    if (destination.ending() != context || !context.isWritten() || context.scope != null) {
      return scope(context);
    }
    context.plan.learn(Fact.ESCAPES);
    if (context.order.size() > MOST_NAMES_IN_SLOTS) {
      return scope(context);
    }
    Shape shape = Shape.EMPTY;
    Expr[] operands = new Expr[context.order.size() + 1];
    operands[0] = parent(context);
    for (Slot slot : context.order) {
      shape = shape.with(slot.name, slot.isPrivate);
      operands[shape.size()] = read(context, slot);
    }
    return new Expr.NewScope(shape, shape.size(), operands);
  }

  /** What {@code this} is at a place. */
  Expr subject(@Nullable LexicalContext start) {
    for (LexicalContext context = start; context != null; context = context.outer) {
      if (context.kind == Kind.SUBJECT) {
        context.plan.learn(Fact.USES_THIS);
      }
      if (context.subject != null) {
        return resolver.builder.reach(context.builder, context.subject, context.thisCapture());
      }
      if (context.kind == Kind.SUBJECT) {
        break; // The next pass knows that it needs a slot.
      }
    }
    return constant(resolver.root);
  }

  /** What {@code self} is here. */
  Expr self() {
    LexicalContext context = holder(null);
    LexicalContext call = context.outer;
    boolean opened = call != null && call.kind == Kind.SUBJECT && call.scope != null;
    return opened && context.kind == Kind.LOCALS ? subject(call) : scope(context);
  }

  /** The construct in which {@code =} here assigns a name. */
  LexicalContext holder(Pattern.@Nullable Variable target) {
    LexicalContext context = resolver.context;
    while (!context.holdsAssignments() && context.outer != null) {
      if (context.kind == Kind.BOUND
          && target != null
          && !target.quoted()
          && context.hasTouched(target.name())) {
        break;
      }
      context = context.outer;
    }
    return context;
  }

  /** The value of a name that is in a slot, or absent. */
  Expr read(LexicalContext context, Slot slot) {
    Expr held = reach(context, slot);
    return slot.boxed ? new Expr(Expr.Form.LOAD, null, held) : held;
  }

  /** What a slot itself holds: the value, or the binding with the value. */
  Expr reach(LexicalContext context, Slot slot) {
    ScopePlan plan = context.plan;
    boolean changes = !slot.boxed && (!slot.definite || plan.knows(Fact.REASSIGNED, slot.name));
    if (context.builder != resolver.builder) {
      plan.learn(Fact.TANGLED);
      if (changes) {
        plan.learn(Fact.BOXED, slot.name);
      }
    } else if (changes) {
      context.builder.markChanging(slot.variable);
    }
    return resolver.builder.reach(context.builder, slot.variable, context.capture(slot));
  }

  /** Assigns a name in a construct. */
  void assign(LexicalContext context, Pattern.Variable target, Expr value) {
    String name = target.name();
    CodeBuilder builder = resolver.builder;
    if (context.kind == Kind.TOP && !(target.quoted() && name.startsWith("_"))) {
      resolver.names.assignedAtTop.add(name);
      store(target.span(), constant(resolver.root.binding(name)), value);
      return;
    }
    Slot slot = context.isWritten() ? declare(context, target) : null;
    if (slot == null || context.scope != null) {
      WriteSite site = WriteSite.assignment(name, !target.quoted());
      builder.run(new Expr.Put(target.span(), site, scope(context), value));
    } else {
      write(context, slot, target.span(), value);
      if (context.builder == builder) {
        builder.flow.assign(slot);
      }
    }
  }

  /** Assigns a parameter. If nothing changes it, it stays in the slot that it came in. */
  void assignParameter(LexicalContext context, Pattern.Variable target, Expr value) {
    String name = target.name();
    resolver.builder.uses.note(name, NameUses.Role.PARAMETER, context.plan, false);
    if (value instanceof Expr.Local given
        && context.scope == null
        && !context.slot(name).boxed
        && !context.plan.knows(Fact.CHECKED, name)
        && !context.plan.knows(Fact.REASSIGNED, name)) {
      Slot slot = declare(context, target);
      slot.variable = given.variable;
      resolver.builder.flow.assign(slot);
    } else {
      assign(context, target, value);
    }
  }

  private Slot declare(LexicalContext context, Pattern.Variable target) {
    String name = target.name();
    Slot slot = context.slot(name);
    context.plan.learn(Fact.BINDS, name);
    context.builder.uses.note(name, NameUses.Role.LOCAL, context.plan, false);
    if (slot.possible || context.repeats(resolver.builder)) {
      context.plan.learn(Fact.REASSIGNED, name);
    }
    context.builder.flow.mayAssign(slot);
    if (!slot.touched) {
      slot.touched = true;
      slot.declaredAt = target.span().start();
      slot.isPrivate = !target.quoted() && name.startsWith("_");
      context.order.add(slot);
      if (context.builder.flow.branchDepth > context.branchDepth) {
        context.plan.learn(Fact.TANGLED);
      }
    } else if (slot.isPrivate && target.quoted()) {
      context.plan.learn(Fact.REAL); // A scope refuses this, in the usual words.
    }
    return slot;
  }

  /** Sets a name that is in a slot. */
  void write(LexicalContext context, Slot slot, Span span, Expr value) {
    if (context.builder != resolver.builder) {
      context.plan.learn(Fact.BOXED, slot.name);
    }
    if (slot.boxed || context.builder != resolver.builder) {
      store(span, reach(context, slot), value);
    } else {
      resolver.builder.set(slot.variable, value);
    }
  }

  void store(Span span, Expr binding, Expr value) {
    resolver.builder.run(new Expr(Expr.Form.STORE, span, binding, value));
  }
}
