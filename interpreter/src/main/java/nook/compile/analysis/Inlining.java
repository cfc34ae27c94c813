package nook.compile.analysis;

import java.util.HashMap;
import java.util.Map;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Step;

/** Decides which blocks one class gets copies of, in place of calls. */
public final class Inlining {
  /** How many inlined calls may be inside one another. */
  public static final int MOST_LEVELS = 4;

  /** The weight of a block that is inlined even at a call that seldom runs. */
  private static final int TINY = 10;

  /** How much more it may weigh at a call that runs as often as anything around it. */
  private static final int SMALL = 100;

  /** The weight of all the copies together. The JVM's time to compile a method grows faster. */
  private static final int BUDGET = 150;

  private static final int UNFIT = 1 << 16;

  private final Map<Code, Integer> weights = new HashMap<>();
  private int spent;

  /** Whether a block has run, is small, and has had no loop or handler to run. */
  public boolean suits(Code code) {
    return weight(code) <= TINY + SMALL;
  }

  /**
   * Whether one more copy of a block is worth its room, which is then counted.
   *
   * @param frequency how often it would run, from 0 to 1 for the unit's busiest step
   */
  public boolean admits(Code code, DeoptimisationPoint.Copy into, double frequency) {
    for (DeoptimisationPoint.Copy copy = into; copy.caller() != null; copy = copy.caller().copy) {
      if (copy.code() == code) {
        return false;
      }
    }
    int most = Math.min(BUDGET - spent, TINY + (int) (SMALL * Math.min(1, frequency)));
    boolean admits = into.level() < MOST_LEVELS && weight(code) <= most;
    spent += admits ? weight(code) : 0;
    return admits;
  }

  private int weight(Code code) {
    Integer weight = weights.get(code);
    if (weight == null) {
      weight = code.steps.runs > 0 ? weight(code.steps, code) : UNFIT;
      weights.put(code, weight);
    }
    return weight;
  }

  private static int weight(Step step, Code code) {
    if (step.runs == 0) {
      return 0;
    }
    boolean recursive = step.expr instanceof Expr.Call call && call.callees.codes().contains(code);
    if (recursive || step.form == Step.Form.LOOP || step.form == Step.Form.TRY) {
      return UNFIT;
    }
    int weight = weight(step.expr);
    for (int i = 0; i < step.parts.length && weight < UNFIT; i++) {
      weight += weight(step.parts[i], code);
    }
    return weight;
  }

  /** Counts the operations that have run. Constants, slots and the search for a name are free. */
  private static int weight(Expr expr) {
    if (expr.seen == 0 || expr.operands.length == 0) {
      return 0;
    }
    int weight = expr.form == Expr.Form.UNLESS ? 0 : 2;
    for (Expr operand : expr.operands) {
      weight += weight(operand);
    }
    return weight;
  }
}
