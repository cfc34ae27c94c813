package nook.compile;

import static nook.runtime.Marker.ABSENT;

import java.util.ArrayList;
import java.util.List;
import nook.eval.Tiers;
import nook.eval.Walker;
import nook.resolve.tree.Body;
import nook.resolve.tree.Code;
import nook.resolve.tree.Kind;
import nook.resolve.tree.Step;
import nook.resolve.tree.Step.Target;
import nook.resolve.tree.Variable;
import nook.runtime.Unwind;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A compiled block or loop, as its own code sees it: where errors arose, and the way back. */
final class Unit implements Step.Rounds {
  /** What compiled code hands back when the step has not had its effect. */
  static final Object AGAIN = new Object();

  /** A place in the compiled code. */
  private static final class Position {
    final Step step;
    final int number;
    final @Nullable Span span;
    int misses;

    Position(Step step, int number, @Nullable Span span) {
      this.step = step;
      this.number = number;
      this.span = span;
    }
  }

  final Tiers tiers;
  final Code code;
  final Step.@Nullable Loop loop;
  final Step top;

  @SuppressWarnings("NullAway.Init") // The generated class needs its unit before it can be made.
  Body body;

  private final List<Position> positions = new ArrayList<>();
  private final List<Layout.Home> saved = new ArrayList<>();
  private final List<Layout.Home> unboxedOnEntry = new ArrayList<>();

  Unit(Tiers tiers, Code code, Step.@Nullable Loop loop) {
    this.tiers = tiers;
    this.code = code;
    this.loop = loop;
    top = loop == null ? code.steps : loop.parts[0];
  }

  void adopt(Layout layout) {
    for (Layout.Home home : layout.homes.values()) {
      if (home.register().saved >= 0) {
        saved.add(home);
      }
      if (!home.isBrief() && home.register().rep.isUnboxed()) {
        unboxedOnEntry.add(home);
      }
    }
  }

  /** Numbers a new position. */
  int position(Step step, int number, @Nullable Span span) {
    positions.add(new Position(step, number, span));
    return positions.size() - 1;
  }

  @Override
  @SuppressWarnings("NullAway") // A loop's code takes its slots in the receiver's place.
  public @Nullable Target run(@Nullable Object[] slots) {
    for (Layout.Home home : unboxedOnEntry) {
      Variable variable = home.variable();
      int kind = Kind.of(slots[variable.slot]);
      if (kind != home.register().rep.kinds && kind != Kind.ABSENT) {
        variable.seen |= kind;
        drop();
        return new Walker(tiers, code, slots).resume(top, top, false, null);
      }
    }
    return (Target) body.run(null, slots, ABSENT, ABSENT, ABSENT, ABSENT);
  }

  /** What was thrown at a position, as an unwind that knows so. */
  Unwind pin(Throwable thrown, int position) {
    Unwind unwind = Unwind.of(thrown);
    unwind.at(positions.get(position).span);
    return unwind;
  }

  /** Ends a call that failed, and gives what to throw on. */
  Unwind fail(Throwable thrown, int position, int depth) {
    code.root.machine().depth = depth;
    Unwind unwind = pin(thrown, position);
    unwind.leave(code.name());
    return unwind;
  }

  /**
   * Has the tree-walker finish the call, or the loop's round.
   *
   * @param pending {@link #AGAIN}, the value that the step's effect gave, or what a loop threw
   * @param given the loop's slots; null for a call
   * @return the call's result, or the jump that ended the round
   */
  @Nullable Object resume(
      @Nullable Object pending,
      int position,
      @Nullable Object given,
      @Nullable Object[] registers) {
    Position at = positions.get(position);
    @Nullable Object[] slots = given == null ? Walker.slots(code) : (Object[]) given;
    for (Layout.Home home : saved) {
      if (home.from() < at.number && at.number <= home.to()) {
        slots[home.variable().slot] = registers[home.register().saved];
      }
    }
    if (pending instanceof Unwind unwind) {
      throw unwind;
    }
    boolean leaves = at.step.form == Step.Form.JUMP || at.step.form == Step.Form.RETURN;
    if ((loop == null || !leaves) && ++at.misses == tiers.policy().misses()) {
      at.step.strikes = (byte) Math.min(at.step.strikes + 1, Byte.MAX_VALUE);
      drop();
    }
    Target jump = new Walker(tiers, code, slots).resume(top, at.step, pending != AGAIN, pending);
    return loop == null ? Walker.result(slots) : jump;
  }

  /** Sends later calls or rounds to the tree-walker, which will have this compiled afresh. */
  private void drop() {
    if (loop == null && code.body == body) {
      tiers.walk(code);
    } else if (loop != null && loop.compiled == this) {
      loop.compiled = null;
    }
  }
}
