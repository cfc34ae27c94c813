package nook.compile;

import java.util.Arrays;
import nook.compile.Intrinsics.Intrinsic;
import nook.resolve.tree.Expr;
import nook.resolve.tree.Kind;
import nook.resolve.tree.Step;
import nook.resolve.tree.Variable;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** What compiled code may expect of a step, going by what the tree-walker saw. */
final class Guesses {
  /** A step that has cost this many compilations is compiled with no guesses. */
  private static final int MOST_STRIKES = 3;

  private static final int ANY_KIND = -1;

  private final boolean allowed;
  private final Rep[] reps;
  private boolean active;

  Guesses(boolean allowed, int slots) {
    this.allowed = allowed;
    reps = new Rep[slots];
    Arrays.fill(reps, Rep.OBJECT);
  }

  /** Turns to a step. */
  void enter(Step step) {
    active = allowed && step.strikes < MOST_STRIKES;
  }

  /** Whether the current step may guess at all. */
  boolean active() {
    return active;
  }

  /** Whether a step is left to the tree-walker because it has never run. */
  boolean isCold(Step step) {
    boolean trivial =
        step.form == Step.Form.JUMP || (step.form == Step.Form.SEQUENCE && step.parts.length == 0);
    return allowed && !step.reached && !trivial;
  }

  /** The same for an operand that is evaluated only on some paths. */
  boolean isCold(Expr expr) {
    return active && expr.seen == 0 && expr.operands.length > 0;
  }

  Rep rep(Variable variable) {
    return reps[variable.slot];
  }

  void unbox(Variable variable) {
    if (allowed) {
      reps[variable.slot] = Rep.of(variable.seen);
    }
  }

  /** The kinds of value to expect. */
  int kinds(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return Kind.of(constant.value);
    }
    if (expr instanceof Expr.Local local && rep(local.variable).isUnboxed()) {
      return rep(local.variable).kinds;
    }
    return active && expr.seen != 0 ? expr.seen : ANY_KIND;
  }

  boolean fits(Expr expr, Rep rep) {
    return (kinds(expr) & ~rep.kinds) == 0;
  }

  /** The form in which an expression's value comes with no boxing. */
  Rep natural(Expr expr) {
    return switch (expr.form) {
      case LOCAL -> rep(((Expr.Local) expr).variable);
      case CONSTANT -> Rep.of(kinds(expr));
      case LOAD, LOAD_ADDEND -> kinds(expr) == Kind.BOOLEAN ? Rep.OBJECT : Rep.of(kinds(expr));
      case SAME -> Rep.BOOLEAN;
      case CHOOSE -> either(expr, expr.operands[1], expr.operands[2]);
      case UNLESS -> either(expr, expr.operands[0], expr.operands[2]);
      default -> {
        if (expr instanceof Expr.Binary binary && binary.operator.compares()) {
          yield Rep.BOOLEAN;
        }
        Intrinsic intrinsic = intrinsic(expr);
        yield intrinsic == null ? Rep.OBJECT : intrinsic.result();
      }
    };
  }

  private Rep either(Expr whole, Expr one, Expr other) {
    boolean unboxed = natural(one).isUnboxed() || natural(other).isUnboxed();
    return unboxed ? Rep.of(kinds(whole)) : Rep.OBJECT;
  }

  /** The form of an operator, a primitive or a library call that fits, if one does. */
  @Nullable Intrinsic intrinsic(Expr expr) {
    Object operation = operation(expr);
    if (operation == null) {
      return null;
    }
    int first = expr.form == Expr.Form.CALL ? 2 : 0;
    for (Intrinsic form : Intrinsics.of(operation)) {
      boolean fits =
          form.operands().size() == expr.operands.length - first
              && (!form.givesUp() || kinds(expr) == form.result().kinds);
      for (int i = first; fits && i < expr.operands.length; i++) {
        Rep rep = form.operands().get(i - first);
        fits = fits(expr.operands[i], rep) && (active || rep != Rep.EXACT);
      }
      if (fits) {
        return form;
      }
    }
    return null;
  }

  private @Nullable Object operation(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return switch (binary.operator) {
        case NOT_EQUAL -> Operator.EQUAL;
        case NOT_IN -> Operator.IN;
        default -> binary.operator;
      };
    }
    if (expr instanceof Expr.Call call) {
      return active && call.seen != 0 && !call.foreign ? call.spelling : null;
    }
    return expr instanceof Expr.Apply apply ? apply.primitive : null;
  }
}
