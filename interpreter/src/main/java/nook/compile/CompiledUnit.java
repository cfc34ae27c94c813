package nook.compile;

import static nook.runtime.value.Marker.ABSENT;

import java.util.ArrayList;
import java.util.List;
import nook.compile.analysis.DeoptimisationPoint;
import nook.compile.analysis.Inlining;
import nook.compile.analysis.LocalAllocator.Home;
import nook.compile.analysis.StackForm;
import nook.compile.support.NanBoxing;
import nook.eval.Tiers;
import nook.eval.TreeWalker;
import nook.ir.Body;
import nook.ir.Closure;
import nook.ir.Code;
import nook.ir.Step;
import nook.ir.Step.Target;
import nook.ir.ValueKind;
import nook.runtime.Machine;
import nook.runtime.error.Unwind;
import org.jspecify.annotations.Nullable;

/**
 * A compiled block or loop, as its own code sees it: where errors arose, and how to deoptimise.
 * Running it as a {@link Runnable} drops it.
 */
public final class CompiledUnit implements Step.Rounds, Runnable {
  /** What compiled code hands back when the step has not had its effect. */
  static final Object AGAIN = new Object();

  /** What a method that gives an unboxed integer gives in place of a value that is none. */
  static final long NO_INTEGER = Long.MIN_VALUE;

  public final Tiers tiers;
  public final Code code;
  final Machine machine;
  public final Step.@Nullable Loop loop;

  /** The slots whose kinds a loop's code relies on. */
  final List<Home> checkedOnEntry = new ArrayList<>();

  @SuppressWarnings("NullAway.Init") // The generated class needs its unit before it can be made.
  Body body;

  private final List<DeoptimisationPoint> positions = new ArrayList<>();
  private int refusals;

  /** The value that {@link #NO_INTEGER} or a NaN stands for on its way to the caller. */
  private @Nullable Object spilt = AGAIN;

  CompiledUnit(Tiers tiers, Code code, Step.@Nullable Loop loop) {
    this.tiers = tiers;
    this.code = code;
    this.loop = loop;
    machine = code.root.machine();
  }

  /** Numbers a new position. */
  int add(DeoptimisationPoint position) {
    positions.add(position);
    return positions.size() - 1;
  }

  @Override
  @SuppressWarnings("NullAway") // A loop's code takes its slots in the receiver's place.
  public @Nullable Target run(@Nullable Object[] slots) {
    int depth = machine.depth;
    if (!fits(slots) || !machine.allows(depth + Inlining.MOST_LEVELS)) {
      return new TreeWalker(tiers, code, slots).resume(loop.parts[0], loop.parts[0], false, null);
    }
    try {
      return (Target) body.run(null, slots, ABSENT, ABSENT, ABSENT, ABSENT);
    } finally {
      machine.depth = depth;
    }
  }

  /** Sends later calls or rounds to the tree-walker, which will have this compiled afresh. */
  @Override
  public void run() {
    if (loop == null && code.body == body) {
      tiers.walk(code);
    } else if (loop != null && loop.compiled == this) {
      loop.compiled = null;
    }
  }

  private boolean fits(@Nullable Object[] slots) {
    boolean fits = true;
    for (int i = 0; i < checkedOnEntry.size(); i++) {
      Home home = checkedOnEntry.get(i);
      Object value = slots[home.variable.slot];
      StackForm stackForm = home.register.stackForm;
      if (stackForm == StackForm.MIXED
          ? !NanBoxing.fits(value)
          : ValueKind.of(value) != stackForm.kinds) {
        home.variable.note(value);
        fits = false;
        run();
      }
    }
    return fits;
  }

  /** Walks a call that is near the limit on depth, or whose arguments are of other kinds. */
  @Nullable Object refuse(
      Closure closure,
      Object receiver,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    boolean misfit = machine.allows(machine.depth + 1 + Inlining.MOST_LEVELS);
    if (misfit && ++refusals == tiers.policy().misses()) {
      run();
    }
    return TreeWalker.call(tiers, closure, receiver, a, b, c, d);
  }

  /** What was thrown at a position, as an unwind that knows so. */
  Unwind pin(Throwable thrown, int position) {
    Unwind unwind = Unwind.of(thrown);
    positions.get(position).pin(unwind);
    return unwind;
  }

  /** Ends a call that failed, and gives what to throw on. */
  Unwind fail(Throwable thrown, int position, int depth) {
    machine.depth = depth;
    Unwind unwind = pin(thrown, position);
    unwind.leave(code.name());
    return unwind;
  }

  /**
   * Deoptimises: has the tree-walker finish the call, or the loop's round.
   *
   * @param pending {@link #AGAIN}, the value that the step's effect gave, or what a loop threw
   * @param depth how many calls are under way around the one that this unit is a part of
   * @param given the loop's slots; null for a call
   * @return the call's result, or the jump that ended the round
   */
  @Nullable Object resume(
      @Nullable Object pending,
      int position,
      int depth,
      @Nullable Object given,
      @Nullable Object[] registers) {
    DeoptimisationPoint at = positions.get(position);
    DeoptimisationPoint.Copy copy = at.copy;
    @Nullable Object[] slots = given == null ? TreeWalker.slots(copy.code()) : (Object[]) given;
    at.restore(registers, slots);
    if (at.counts && ++at.misses == tiers.policy().misses()) {
      at.step.invalidations =
          (byte) Math.min(at.step.invalidations + (at.speculated ? 1 : 0), Byte.MAX_VALUE);
      run();
    }
    TreeWalker walker = new TreeWalker(tiers, copy.code(), slots);
    if (given == null && slots[Code.CLOSURE] instanceof Closure closure) {
      walker.open(closure);
    }
    machine.depth = depth + 1 + copy.level();
    try {
      Target jump = walker.resume(copy.top(), at.step, pending != AGAIN, pending);
      return given == null ? TreeWalker.result(slots) : jump;
    } finally {
      machine.depth = depth;
    }
  }

  /** Gives a failed loop's locals back to its slots, for a handler outside it to read. */
  Unwind abandon(Unwind unwind, int position, Object slots, @Nullable Object[] registers) {
    DeoptimisationPoint at = positions.get(position);
    while (at.copy.caller() != null) {
      at = at.copy.caller();
    }
    at.restore(registers, (Object[]) slots);
    return unwind;
  }

  /** A result as an integer, or else {@link #NO_INTEGER}. */
  long spillLong(@Nullable Object result) {
    spilt = result instanceof Long ? AGAIN : result;
    return result instanceof Long number ? number : NO_INTEGER;
  }

  /** A result as a float, or else a NaN. */
  double spillDouble(@Nullable Object result) {
    spilt = result instanceof Double ? AGAIN : result;
    return result instanceof Double number ? number : Double.NaN;
  }

  /** The result that an unboxed one stands for, which may be itself. */
  @Nullable Object unspill(Object result) {
    Object meant = spilt;
    spilt = AGAIN;
    return meant == AGAIN ? result : meant;
  }
}
