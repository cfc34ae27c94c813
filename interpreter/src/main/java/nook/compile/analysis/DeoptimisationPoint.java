package nook.compile.analysis;

import java.util.BitSet;
import java.util.List;
import nook.compile.analysis.LocalAllocator.Home;
import nook.ir.Code;
import nook.ir.Step;
import nook.runtime.error.Unwind;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A place in compiled code: all that an error or the tree-walker needs to know of it. */
public final class DeoptimisationPoint {
  /**
   * One copy of a block's steps in a class.
   *
   * @param top the step with whose end the tree-walker is done
   * @param caller the call that this copy is inlined at, if it is
   * @param level how many such calls it is inside
   */
  public record Copy(
      Code code, Step top, List<Home> homes, @Nullable DeoptimisationPoint caller, int level) {}

  public final Copy copy;
  public final Step step;
  final BitSet live;
  final @Nullable Span span;

  /** Whether deoptimising here means a failed speculation, and not a planned exit. */
  public boolean counts = true;

  /**
   * Whether the step had run, so that a miss here shows a speculation on its values to be wrong.
   */
  public final boolean speculated;

  public int misses;

  public DeoptimisationPoint(Copy copy, Step step, BitSet live, @Nullable Span span) {
    this.copy = copy;
    this.step = step;
    speculated = step.runs > 0;
    this.live = live;
    this.span = span;
  }

  /** Puts the registers that were handed back from here in their slots. */
  public void restore(@Nullable Object[] registers, @Nullable Object[] slots) {
    for (Home home : copy.homes) {
      if (home.saved >= 0 && (home.variable.slot == Code.CLOSURE || live.get(home.bit))) {
        slots[home.variable.slot] = registers[home.saved];
      }
    }
  }

  /** Tells an unwind that it arose here, and takes it out of the inlined calls. */
  public void pin(Unwind unwind) {
    unwind.at(span);
    if (copy.caller != null) {
      unwind.leave(copy.code.name());
      copy.caller.pin(unwind);
    }
  }
}
