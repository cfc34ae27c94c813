package nook.compile;

import java.util.BitSet;
import java.util.List;
import nook.compile.Layout.Home;
import nook.resolve.tree.Code;
import nook.resolve.tree.Step;
import nook.runtime.Unwind;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A place in compiled code: all that an error or the tree-walker needs to know of it. */
final class Position {
  /**
   * One copy of a block's steps in a class.
   *
   * @param top the step with whose end the tree-walker is done
   * @param caller the call that this copy is inlined at, if it is
   * @param level how many such calls it is inside
   */
  record Copy(Code code, Step top, List<Home> homes, @Nullable Position caller, int level) {}

  final Copy copy;
  final Step step;
  final BitSet live;
  final @Nullable Span span;

  /** Whether handing back from here is a wrong guess, and not a way out that was meant. */
  boolean counts = true;

  /** Whether the step had run, so that a miss here shows a guess about its values to be wrong. */
  final boolean guessed;

  int misses;

  Position(Copy copy, Step step, BitSet live, @Nullable Span span) {
    this.copy = copy;
    this.step = step;
    guessed = step.runs > 0;
    this.live = live;
    this.span = span;
  }

  /** Puts the registers that were handed back from here in their slots. */
  void restore(@Nullable Object[] registers, @Nullable Object[] slots) {
    for (Home home : copy.homes) {
      if (home.saved >= 0 && (home.variable.slot == Code.CLOSURE || live.get(home.bit))) {
        slots[home.variable.slot] = registers[home.saved];
      }
    }
  }

  /** Tells an unwind that it arose here, and takes it out of the inlined calls. */
  void pin(Unwind unwind) {
    unwind.at(span);
    if (copy.caller != null) {
      unwind.leave(copy.code.name());
      copy.caller.pin(unwind);
    }
  }
}
