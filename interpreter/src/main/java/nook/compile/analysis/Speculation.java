package nook.compile.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.compile.analysis.Intrinsics.Intrinsic;
import nook.ir.Closure;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Step;
import nook.ir.ValueKind;
import nook.ir.Variable;
import nook.runtime.scope.RootBinding;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** What compiled code may expect of a block's steps, going by what the tree-walker saw. */
public final class Speculation {
  /** A step that has cost this many compilations is compiled without speculation. */
  private static final int MOST_INVALIDATIONS = 3;

  private static final int ANY_KIND = -1;

  private final Inlining inlining;

  /** The block that is being compiled; null if only a loop is. */
  private final @Nullable Code whole;

  private final boolean allowed;
  private final StackForm[] stackForms;
  private boolean active;
  private boolean isOptimistic;

  public Speculation(Code code, boolean allowed, Inlining inlining, @Nullable Code whole) {
    this.allowed = allowed;
    this.inlining = inlining;
    this.whole = whole;
    stackForms = new StackForm[code.variables.size()];
    Arrays.fill(stackForms, StackForm.OBJECT);
  }

  /** Turns to a step. */
  public void enter(Step step) {
    active = allowed && step.invalidations < MOST_INVALIDATIONS;
    isOptimistic = allowed && step.invalidations == 0;
  }

  /** Whether the current step may speculate at all. */
  public boolean active() {
    return active;
  }

  /** Whether its speculation has never failed, so that it needs no path for what was not seen. */
  public boolean isOptimistic() {
    return isOptimistic;
  }

  /** Whether a step is left to the tree-walker because it has never run, and is not trivial. */
  public boolean isCold(Step step) {
    boolean trivial =
        switch (step.form) {
          case JUMP, SEQUENCE -> true;
          case EVALUATE, RETURN ->
              step.expr instanceof Expr.Constant || step.expr instanceof Expr.Local;
          default -> false;
        };
    return allowed && step.runs == 0 && !trivial;
  }

  /** The same for an operand that is evaluated only on some paths. */
  public boolean isCold(Expr expr) {
    return active && expr.seen == 0 && expr.operands.length > 0;
  }

  /** The form in which a slot is held. */
  public StackForm stackForm(Variable variable) {
    return stackForms[variable.slot];
  }

  void hold(Variable variable, StackForm stackForm) {
    stackForms[variable.slot] = stackForm;
  }

  /** The narrowest form of all that a slot has held. */
  StackForm seen(Variable variable) {
    return allowed ? StackForm.of(variable.seen) : StackForm.OBJECT;
  }

  /** The kinds of value to expect. */
  public int kinds(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return ValueKind.of(constant.value);
    }
    if (expr instanceof Expr.Local local && stackForm(local.variable).kinds != ANY_KIND) {
      return stackForm(local.variable).kinds;
    }
    return active && expr.seen != 0 ? expr.seen : ANY_KIND;
  }

  public boolean fits(Expr expr, StackForm stackForm) {
    return (kinds(expr) & ~stackForm.kinds) == 0;
  }

  /** Whether an expression is expected to make a list of two integers, which takes them unboxed. */
  public boolean isPair(Expr expr) {
    return expr.form == Expr.Form.LIST
        && expr.operands.length == 2
        && fits(expr.operands[0], StackForm.LONG)
        && fits(expr.operands[1], StackForm.LONG);
  }

  /** The form in which an expression's value comes with no boxing and no further check. */
  public StackForm natural(Expr expr) {
    return switch (expr.form) {
      case LOCAL -> stackForm(((Expr.Local) expr).variable);
      case CONSTANT -> StackForm.of(kinds(expr));
      case LOAD, LOAD_ADDEND ->
          fits(expr, StackForm.NUMBER) ? StackForm.of(kinds(expr)) : StackForm.OBJECT;
      case SAME -> StackForm.BOOLEAN;
      case RECORD -> StackForm.SCOPE;
      case LIST -> StackForm.LIST;
      case CLOSURE -> StackForm.CLOSURE;
      case CHOOSE -> either(expr, expr.operands[1], expr.operands[2]);
      case UNLESS -> either(expr, expr.operands[0], expr.operands[2]);
      default -> {
        if (expr instanceof Expr.Binary binary && binary.operator.compares()) {
          yield StackForm.BOOLEAN;
        }
        if (expr instanceof Expr.Call call && !expanded(call).isEmpty()) {
          yield StackForm.of(kinds(call));
        }
        Intrinsic intrinsic = intrinsic(expr);
        yield intrinsic == null ? StackForm.OBJECT : intrinsic.result();
      }
    };
  }

  private StackForm either(Expr whole, Expr one, Expr other) {
    boolean narrow = natural(one) != StackForm.OBJECT || natural(other) != StackForm.OBJECT;
    return narrow ? StackForm.of(kinds(whole)) : StackForm.OBJECT;
  }

  /** The operand of a choice that has always given its value, if there is one. */
  public @Nullable Expr usualPart(Expr expr) {
    Expr[] operands = expr.operands;
    if (expr.form == Expr.Form.CHOOSE && isCold(operands[1]) != isCold(operands[2])) {
      return operands[isCold(operands[1]) ? 2 : 1];
    }
    if (expr.form == Expr.Form.UNLESS) {
      int missing = kinds(operands[1]);
      int first = kinds(operands[0]);
      if (first == missing && missing != ValueKind.BOOLEAN) {
        return operands[2];
      }
      return (first & missing) == 0 ? operands[0] : null;
    }
    return null;
  }

  /** The root's binding from which an expression has always read its value, if there is one. */
  public @Nullable RootBinding source(Expr expr) {
    Expr part = usualPart(expr);
    if (part != null) {
      return source(part);
    }
    boolean fixed = expr.form == Expr.Form.LOAD && expr.operands[0] instanceof Expr.Constant;
    return fixed ? (RootBinding) ((Expr.Constant) expr.operands[0]).value : null;
  }

  /** The one closure that a call is expected to run, because a root's name holds it. */
  public @Nullable Closure steady(Expr.Call call) {
    RootBinding binding = source(call.operands[0]);
    return binding != null && binding.steadyBlock() instanceof Closure closure ? closure : null;
  }

  /**
   * The blocks for which a call may get code of its own: a copy of a small one, the unit's own
   * method, or arguments that are put in order beforehand.
   */
  public List<Code> expanded(Expr.Call call) {
    List<Code> targets = new ArrayList<>();
    if (active && kinds(call.operands[0]) == ValueKind.CLOSURE) {
      Closure steady = steady(call);
      for (Code code : steady == null ? call.callees.codes() : List.of(steady.code)) {
        boolean own = code == whole;
        if ((own || !call.isPlain() || inlining.suits(code))
            && code.order(call.count(), call.names) != null) {
          targets.add(code);
        }
      }
    }
    return targets;
  }

  /** The form of an operator, a primitive or a library call that fits, if one does. */
  public @Nullable Intrinsic intrinsic(Expr expr) {
    Object operation = operation(expr);
    if (operation == null) {
      return null;
    }
    int first = expr.form == Expr.Form.CALL ? Expr.Call.FIRST_ARGUMENT : 0;
    for (Intrinsic form : Intrinsics.of(operation)) {
      boolean fits =
          form.operands().size() == expr.operands.length - first
              && (!form.givesUp() || (active && !expr.unusual && fits(expr, form.result())));
      for (int i = first; fits && i < expr.operands.length; i++) {
        StackForm stackForm = form.operands().get(i - first);
        fits = fits(expr.operands[i], stackForm) && (active || stackForm != StackForm.EXACT);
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
      boolean library = call.seen != 0 && !call.callees.foreign && call.names.length == 0;
      return active && library ? call.spelling : null;
    }
    return expr instanceof Expr.Apply apply ? apply.primitive : null;
  }
}
