package nook.compile.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Step;
import nook.ir.Variable;

/** Reads the steps that are to be compiled, and chooses the form in which each slot is held. */
public final class SlotAnalysis {
  /** The value is calculated with or looked into, so its kind has to be checked anyway. */
  private static final int OPENED = 1;

  /** The value is kept as an object, so a number would have to be boxed again. */
  private static final int KEPT = 2;

  private static final int BINDING = 4;
  private static final int PASSED = 8;
  private static final int WRITTEN = 16;

  /** The steps that have run, and the first of those that have not. */
  final Map<Step, Liveness.Point> points = new LinkedHashMap<>();

  /** The slots that these use. */
  final List<Variable> used = new ArrayList<>();

  /** How many expressions are to be compiled. */
  public int size;

  /** How often the busiest step has run. */
  public long mostRuns = 1;

  /** Every kind that has been returned. */
  public int returned;

  /** Whether the block is to call itself directly. */
  public boolean recursive;

  private final Speculation speculation;
  private final Code code;
  private final int[] uses;
  private final List<Step> writers = new ArrayList<>();

  SlotAnalysis(Code code, Step top, Speculation speculation) {
    this.code = code;
    this.speculation = speculation;
    uses = new int[code.variables.size()];
    read(top);
    inheritUses();
    for (Variable variable : used) {
      int how = uses[variable.slot];
      StackForm seen = speculation.seen(variable);
      if ((how & BINDING) != 0) {
        speculation.hold(variable, StackForm.BINDING);
      } else if ((how & OPENED) != 0 && ((how & KEPT) == 0 || !seen.isUnboxed())) {
        speculation.hold(variable, seen);
      }
    }
    for (Step writer : writers) {
      speculation.enter(writer);
      Variable variable = Objects.requireNonNull(writer.variable);
      StackForm natural = speculation.natural(writer.expr);
      if (speculation.stackForm(variable) == StackForm.OBJECT && natural != StackForm.OBJECT) {
        boolean mixed = natural == StackForm.DOUBLE && variable.seen == StackForm.MIXED.kinds;
        speculation.hold(
            variable, mixed && !variable.wide ? StackForm.MIXED : speculation.seen(variable));
      }
    }
  }

  public boolean isUsed(Variable variable) {
    return uses[variable.slot] != 0;
  }

  boolean isWritten(Variable variable) {
    return (uses[variable.slot] & WRITTEN) != 0;
  }

  /** A slot that is copied into another, as a pattern's items are, is opened if that one is. */
  private void inheritUses() {
    for (int i = writers.size() - 1; i >= 0; i--) {
      Step writer = writers.get(i);
      if (writer.expr instanceof Expr.Local source) {
        int how = uses[Objects.requireNonNull(writer.variable).slot];
        uses[source.variable.slot] |= (how & KEPT) == 0 ? how & OPENED : 0;
      }
    }
  }

  private void read(Step step) {
    points.put(step, new Liveness.Point(points.size()));
    if (speculation.isCold(step)) {
      return;
    }
    speculation.enter(step);
    mostRuns = Math.max(mostRuns, step.runs);
    read(step.expr, step.form == Step.Form.IF ? OPENED : PASSED);
    returned |= step.form == Step.Form.RETURN ? step.expr.seen : 0;
    if (step.variable != null) {
      use(step.variable, WRITTEN);
      if (step.form == Step.Form.EVALUATE) {
        writers.add(step);
      }
    }
    for (Step part : step.parts) {
      read(part);
      if (step.form == Step.Form.SEQUENCE && speculation.isCold(part)) {
        break;
      }
    }
  }

  private void use(Variable variable, int how) {
    if (uses[variable.slot] == 0) {
      used.add(variable);
    }
    uses[variable.slot] |= how;
  }

  private void read(Expr expr, int how) {
    size++;
    if (expr instanceof Expr.Apply apply && apply.primitive == Primitive.TEXT) {
      for (Expr part : expr.operands[0].operands) {
        read(part, OPENED);
      }
      return;
    }
    if (expr instanceof Expr.Local local) {
      use(local.variable, how);
    }
    int arguments = KEPT;
    if (expr instanceof Expr.Call call) {
      List<Code> targets = speculation.expanded(call);
      recursive |= targets.contains(code);
      arguments = !targets.isEmpty() ? PASSED : speculation.intrinsic(call) != null ? OPENED : KEPT;
    }
    for (int i = 0; i < expr.operands.length; i++) {
      boolean mayBeSkipped =
          i > 0 && (expr.form == Expr.Form.CHOOSE || expr.form == Expr.Form.UNLESS);
      if (mayBeSkipped && speculation.isCold(expr.operands[i])) {
        skim(expr.operands[i]);
      } else {
        read(expr.operands[i], speculation.isPair(expr) ? OPENED : use(expr, i, how, arguments));
      }
    }
  }

  /** Notes the slots of an expression that has never run, which have no say in any form. */
  private void skim(Expr expr) {
    if (expr instanceof Expr.Local local) {
      use(local.variable, PASSED);
    }
    for (Expr operand : expr.operands) {
      skim(operand);
    }
  }

  /** What an expression does with one of its operands, given what is done with its own value. */
  private static int use(Expr expr, int operand, int how, int arguments) {
    return switch (expr.form) {
      case LOAD, LOAD_ADDEND, STORE, ADD_TO -> operand == 0 ? BINDING : PASSED;
      case CHOOSE -> operand == 0 ? OPENED : how;
      case UNLESS -> how;
      case SAME -> PASSED;
      case RECORD, LIST, CLOSURE -> KEPT;
      case PUT -> operand == 0 ? OPENED : KEPT;
      case CALL -> {
        boolean pushed = ((Expr.Call) expr).spelling.equals("push") && operand == 3;
        yield operand == 0 ? OPENED : pushed ? KEPT : arguments;
      }
      case PRIMITIVE -> {
        Primitive primitive = ((Expr.Apply) expr).primitive;
        boolean stores = primitive == Primitive.SET_INDEX || primitive == Primitive.PUSH;
        yield stores && operand == expr.operands.length - 1 ? KEPT : OPENED;
      }
      default -> OPENED;
    };
  }
}
