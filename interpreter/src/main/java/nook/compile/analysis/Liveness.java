package nook.compile.analysis;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Step;
import nook.ir.Step.Target;
import nook.ir.Variable;
import org.jspecify.annotations.Nullable;

/** Which of some slots may yet be read, before and after each of some steps. */
public final class Liveness {
  /** A step's number in written order, and the bits of the slots that are live around it. */
  public static final class Point {
    final int number;
    public BitSet before = NONE;
    public BitSet after = NONE;

    Point(int number) {
      this.number = number;
    }
  }

  /** No set here is changed once it is made, so steps share them. */
  private static final BitSet NONE = new BitSet();

  private final int[] bits;
  private final Map<Step, Point> points;
  private final Map<Target, BitSet> atTargets = new HashMap<>();

  /** What the handlers around the current step may read. */
  private BitSet handled = NONE;

  private boolean recording = true;

  private Liveness(int[] bits, Map<Step, Point> points) {
    this.bits = bits;
    this.points = points;
  }

  /**
   * Fills in the points, going by all of a block's steps, since the tree-walker may run any.
   *
   * @param bits the bit for each slot, or -1 for one that is of no interest
   */
  static void find(Code code, int[] bits, Map<Step, Point> points) {
    new Liveness(bits, points).before(code.steps, NONE);
  }

  private BitSet before(Step step, BitSet after) {
    Step[] parts = step.parts;
    BitSet before =
        switch (step.form) {
          case EVALUATE -> reading(step.expr, union(without(after, step.variable), handled));
          case RETURN -> reading(step.expr, handled);
          case IF -> reading(step.expr, union(before(parts[0], after), before(parts[1], after)));
          case SEQUENCE -> {
            BitSet live = after;
            for (int i = parts.length - 1; i >= 0; i--) {
              live = before(parts[i], live);
            }
            yield live;
          }
          case LABEL -> {
            atTargets.put(step.target, after);
            yield before(parts[0], after);
          }
          case JUMP -> union(atTargets.getOrDefault(step.target, NONE), handled);
          case LOOP -> beforeLoop(step);
          case TRY -> beforeAttempt(step, after);
        };
    Point point = recording ? points.get(step) : null;
    if (point != null) {
      point.before = before;
      point.after = after;
    }
    return before;
  }

  /** One pass finds what a round needs. Only the points inside need a second. */
  private BitSet beforeLoop(Step loop) {
    boolean wasRecording = recording;
    recording = false;
    BitSet head = before(loop.parts[0], handled);
    recording = wasRecording;
    return recording ? before(loop.parts[0], head) : head;
  }

  private BitSet beforeAttempt(Step attempt, BitSet after) {
    BitSet outer = handled;
    handled = union(outer, without(before(attempt.parts[1], after), attempt.variable));
    BitSet live = before(attempt.parts[0], union(after, handled));
    handled = outer;
    return live;
  }

  private BitSet reading(Expr expr, BitSet live) {
    int bit = expr instanceof Expr.Local local ? bits[local.variable.slot] : -1;
    BitSet more = bit < 0 || live.get(bit) ? live : flipped(live, bit);
    for (Expr operand : expr.operands) {
      more = reading(operand, more);
    }
    return more;
  }

  private BitSet without(BitSet live, @Nullable Variable variable) {
    int bit = variable == null ? -1 : bits[variable.slot];
    return bit >= 0 && live.get(bit) ? flipped(live, bit) : live;
  }

  private static BitSet flipped(BitSet set, int bit) {
    BitSet copy = new BitSet();
    copy.or(set);
    copy.flip(bit);
    return copy;
  }

  private static BitSet union(BitSet one, BitSet other) {
    if (other.isEmpty()) {
      return one;
    }
    BitSet both = new BitSet();
    both.or(one);
    both.or(other);
    return both;
  }
}
