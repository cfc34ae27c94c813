package nook.resolve;

import static nook.resolve.Exprs.local;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.ir.Capture;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Statement;
import nook.ir.Step;
import nook.ir.Variable;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Collects the steps, slots and captures of one block. */
final class CodeBuilder {
  final @Nullable CodeBuilder outer;
  final FlowAnalysis flow = new FlowAnalysis(this);
  final NameUses uses = new NameUses();
  final Code.Slots slots = new Code.Slots(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  /** What the block around this one evaluates to make a closure of it. */
  final List<Expr> captures = new ArrayList<>();

  /** For each name that this block does not surely bind, the constructs around it that may. */
  final Map<String, List<LexicalContext>> free = new LinkedHashMap<>();

  /** What each of those is. */
  final List<Capture> captured = new ArrayList<>();

  private final Map<Variable, Variable> copies = new HashMap<>();
  private final BitSet changing = new BitSet();

  /** The innermost open sequence. A null is a gap that {@link Operands} may fill. */
  private List<@Nullable Step> steps = new ArrayList<>();

  private final List<List<@Nullable Step>> suspended = new ArrayList<>();
  private int emitted;

  /** How many {@code try} bodies with a {@code catch} are open. */
  int catchDepth;

  /** A statement, and the place in an open sequence where its first step will stand. */
  private record Start(Statement statement, int sequence, int step) {}

  private final List<Start> starts = new ArrayList<>();

  /** A slot that the last step set, and that has one reader, who may take that step over. */
  private @Nullable Variable unclaimed;

  CodeBuilder(@Nullable CodeBuilder outer) {
    this.outer = outer;
    for (int i = 0; i <= Code.RECEIVER; i++) {
      fresh();
    }
  }

  /** The slot of one of the running call's arguments. */
  Variable parameter(int index) {
    while (slots.parameters().size() <= index) {
      slots.parameters().add(fresh());
    }
    return slots.parameters().get(index);
  }

  Variable fresh() {
    Variable variable = new Variable(slots.all().size());
    slots.all().add(variable);
    return variable;
  }

  /** Notes that a slot may be assigned again while a value read from it is waiting to be used. */
  void markChanging(Variable variable) {
    changing.set(variable.slot);
  }

  /** Reads a slot of this block or of one around it, which is then captured. */
  Expr reach(CodeBuilder owner, Variable variable, @Nullable Capture what) {
    if (owner == this || outer == null) {
      return local(variable);
    }
    Variable copy = copies.get(variable);
    if (copy == null) {
      copy = fresh();
      copies.put(variable, copy);
      slots.captures().add(copy);
      captures.add(outer.reach(owner, variable, what));
      if (what != null) {
        captured.add(what);
      }
    }
    return local(copy);
  }

  /** Which of the captures holds a slot of a block around this one, or -1. */
  int captureOf(Variable variable) {
    return slots.captures().indexOf(copies.get(variable));
  }

  void emit(Step step) {
    steps.add(step);
    emitted++;
    unclaimed = null;
  }

  /** Notes that the next step of the innermost sequence starts a statement. */
  void startStatement(Span span, LexicalContext context) {
    starts.add(
        new Start(
            new StatementInfo(span, catchDepth > 0, this, context),
            suspended.size(),
            steps.size()));
  }

  /** Gives each statement of the innermost sequence to its first step. */
  private void markStarts() {
    while (!starts.isEmpty() && starts.get(starts.size() - 1).sequence == suspended.size()) {
      Start start = starts.remove(starts.size() - 1);
      for (Step step : steps.subList(Math.min(start.step, steps.size()), steps.size())) {
        if (step != null) {
          step.starts(start.statement);
          break;
        }
      }
    }
  }

  /** Starts a nested sequence. */
  void open() {
    suspended.add(steps);
    steps = new ArrayList<>();
    unclaimed = null;
  }

  /** Ends the innermost sequence and gives it. */
  Step close() {
    markStarts();
    List<Step> filled = new ArrayList<>();
    for (Step step : steps) {
      if (step != null) {
        filled.add(step);
      }
    }
    steps = suspended.isEmpty() ? new ArrayList<>() : suspended.remove(suspended.size() - 1);
    unclaimed = null;
    return Step.sequence(filled.toArray(new Step[0]));
  }

  /** Performs an effect now, and gives an expression for its value. */
  Expr effect(Expr expr) {
    Variable result = fresh();
    emit(Step.evaluate(result, expr));
    return offer(result);
  }

  /** Reads a slot that one step sets and nothing else reads. */
  Expr offer(Variable variable) {
    Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    if (last != null && last.form == Step.Form.EVALUATE && last.variable == variable) {
      unclaimed = variable;
    }
    return local(variable);
  }

  /** Takes back the last step if all it does is to prepare {@code expr}, and gives its work. */
  Expr claim(Expr expr) {
    if (expr instanceof Expr.Local read && read.variable == unclaimed) {
      Step last = steps.remove(steps.size() - 1);
      unclaimed = null;
      return last == null ? expr : last.expr;
    }
    return expr;
  }

  void set(Variable variable, Expr expr) {
    emit(Step.evaluate(variable, claim(expr)));
  }

  /** Evaluates an expression now for its effect or its errors. */
  void run(Expr expr) {
    Expr work = claim(expr);
    if (work.form != Expr.Form.CONSTANT && work.form != Expr.Form.LOCAL) {
      emit(Step.evaluate(null, work));
    }
  }

  /** Evaluates an expression now into a slot of its own. */
  Variable keep(Expr expr) {
    Variable variable = fresh();
    set(variable, expr);
    return variable;
  }

  /** Evaluates an expression now, and gives one that may be used later and more than once. */
  Expr hold(Expr expr) {
    unclaimed = null;
    return isStable(expr) ? expr : local(keep(expr));
  }

  private boolean isStable(Expr expr) {
    return expr instanceof Expr.Local read
        ? !changing.get(read.variable.slot)
        : expr.form == Expr.Form.CONSTANT;
  }

  /** Emits a step that runs if a condition that cannot fail is true. */
  void when(Expr condition, Step then) {
    emit(Step.choice(null, condition, then, Step.sequence()));
  }

  Operands operands() {
    return new Operands();
  }

  /**
   * Keeps operands in the order in which they are written. If a later one needs steps, the earlier
   * ones are evaluated into slots before those steps.
   */
  final class Operands {
    private final List<Expr> exprs = new ArrayList<>();
    private final List<Gap> gaps = new ArrayList<>();

    private record Gap(int operand, int step, int emitted) {}

    Operands add(Expr expr) {
      unclaimed = null;
      if (!isStable(expr)) {
        gaps.add(new Gap(exprs.size(), steps.size(), emitted));
        steps.add(null);
      }
      exprs.add(expr);
      return this;
    }

    /** The operands, which the very next step must use. */
    Expr[] finish() {
      int now = emitted;
      for (Gap gap : gaps) {
        if (gap.emitted < now) {
          Variable variable = fresh();
          steps.set(gap.step, Step.evaluate(variable, exprs.get(gap.operand)));
          exprs.set(gap.operand, local(variable));
        }
      }
      return exprs.toArray(new Expr[0]);
    }
  }
}
