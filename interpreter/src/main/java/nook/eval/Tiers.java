package nook.eval;

import nook.resolve.tree.Body;
import nook.resolve.tree.Closure;
import nook.resolve.tree.Code;
import nook.resolve.tree.Heat;
import nook.resolve.tree.Step;
import nook.runtime.Machine;
import nook.runtime.Unwind;
import org.jspecify.annotations.Nullable;

/** Decides which engine runs a block or a loop. */
public final class Tiers {
  /**
   * When code moves between the engines.
   *
   * @param calls how many calls of a block are walked before it is compiled
   * @param rounds the same for the rounds of a loop
   * @param misses how many wrong guesses at one step compiled code survives
   */
  public record Policy(int calls, int rounds, int misses) {
    /** Whether code is walked first, so that there is something to base a guess on. */
    public boolean guesses() {
      return calls > 0;
    }
  }

  private static final int MOST_DOUBLINGS = 10;

  private final Policy policy;
  private final @Nullable Compiler compiler;

  /** With no compiler, all code is walked. */
  public Tiers(Policy policy, @Nullable Compiler compiler) {
    this.policy = policy;
    this.compiler = compiler;
  }

  public Policy policy() {
    return policy;
  }

  /** Makes code ready to be called. */
  public void prepare(Code code) {
    if (code.body == null) {
      walk(code);
    }
  }

  /** Sends a block's calls to the tree-walker until it is hot again. */
  public void walk(Code code) {
    code.body = new Walked(code);
  }

  /** Counts a call or a round. Code that keeps being dropped waits twice as long each time. */
  private static boolean turnsHot(Heat heat, int threshold) {
    if (heat.refused || heat.count++ < threshold << Math.min(heat.compilations, MOST_DOUBLINGS)) {
      return false;
    }
    heat.count = 0;
    heat.compilations++;
    return true;
  }

  /** Counts a round of a loop, and gives its compiled form if it has one. */
  Step.@Nullable Rounds rounds(Code code, Step.Loop loop) {
    if (loop.compiled == null && compiler != null && turnsHot(loop.heat, policy.rounds)) {
      loop.compiled = compiler.loop(this, code, loop);
      loop.heat.refused = loop.compiled == null;
    }
    return loop.compiled;
  }

  private final class Walked extends Body {
    private final Code code;

    Walked(Code code) {
      this.code = code;
    }

    @Override
    public @Nullable Object run(
        Closure closure,
        Object receiver,
        @Nullable Object a,
        @Nullable Object b,
        @Nullable Object c,
        @Nullable Object d) {
      if (compiler != null && turnsHot(code.heat, policy.calls)) {
        Body compiled = compiler.block(Tiers.this, code);
        code.heat.refused = compiled == null;
        if (compiled != null) {
          code.body = compiled;
          return compiled.run(closure, receiver, a, b, c, d);
        }
      }
      Machine machine = code.root.machine();
      @Nullable Object[] slots = Walker.slots(code);
      slots[Code.CLOSURE] = closure;
      slots[Code.RECEIVER] = receiver;
      slots[Code.FIRST_ARGUMENT] = a;
      slots[Code.FIRST_ARGUMENT + 1] = b;
      slots[Code.FIRST_ARGUMENT + 2] = c;
      slots[Code.FIRST_ARGUMENT + 3] = d;
      Walker walker = new Walker(Tiers.this, code, slots);
      int depth = machine.enter();
      try {
        walker.run(code.steps);
        return Walker.result(slots);
      } catch (RuntimeException | VirtualMachineError thrown) {
        Unwind unwind = walker.pin(thrown);
        unwind.leave(code.name());
        throw unwind;
      } finally {
        machine.depth = depth;
      }
    }
  }
}
