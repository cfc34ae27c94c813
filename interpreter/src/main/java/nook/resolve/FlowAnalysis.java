package nook.resolve;

import static nook.resolve.Exprs.constant;
import static nook.resolve.Exprs.local;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import nook.ir.Expr;
import nook.ir.Step;
import nook.ir.Step.Target;
import nook.ir.Variable;
import org.jspecify.annotations.Nullable;

/** Follows the paths through one block: where jumps go, and which locals are surely assigned. */
final class FlowAnalysis {
  /** Where a jump goes, and how many guards are around that place. */
  record Exit(Target target, int guards) {
    static final Exit CALL = new Exit(Target.CALL, 0);
  }

  /** Where {@code break} and {@code continue} go. */
  record Loop(Exit after, Exit next) {}

  final List<Loop> loops = new ArrayList<>();

  /** How many branches are around the code being resolved. */
  int branchDepth;

  private final CodeBuilder builder;
  private final List<Guard> guards = new ArrayList<>();
  private final List<LexicalContext.Slot> assigned = new ArrayList<>();
  private final List<LexicalContext.Slot> possible = new ArrayList<>();
  private boolean dead;

  FlowAnalysis(CodeBuilder builder) {
    this.builder = builder;
  }

  Exit exit() {
    return new Exit(new Target(), guards.size());
  }

  /** Notes that a local is assigned on every path from here. */
  void assign(LexicalContext.Slot slot) {
    if (!slot.definite) {
      slot.definite = true;
      assigned.add(slot);
    }
  }

  /** Notes that a local is assigned on some path from here. */
  void mayAssign(LexicalContext.Slot slot) {
    if (!slot.possible) {
      slot.possible = true;
      possible.add(slot);
    }
  }

  /** Notes that no path goes on from here. */
  void stop() {
    dead = true;
  }

  /** Jumps, with a value if it is out of the call. A guard on the way stops the jump for now. */
  void jump(Exit exit, @Nullable Expr value) {
    if (guards.size() > exit.guards) {
      guards.get(guards.size() - 1).intercept(exit, value);
    } else {
      builder.emit(value == null ? Step.jump(exit.target) : Step.give(builder.claim(value)));
    }
    stop();
  }

  /** Starts the first of some branches. */
  Branches branches() {
    return new Branches();
  }

  /** Branches of which exactly one runs. */
  final class Branches {
    private final int mark = assigned.size();
    private final int possibleMark = possible.size();
    private final List<LexicalContext.Slot> setAside = new ArrayList<>();
    private final boolean wasDead = dead;
    private @Nullable Set<LexicalContext.Slot> common;

    private Branches() {
      branchDepth++;
      builder.open();
    }

    /** Ends a branch and starts the next. */
    Step next() {
      Step steps = leave();
      builder.open();
      return steps;
    }

    /** As {@link #next}, where none of this branch has run if the next one does. */
    Step otherwise() {
      List<LexicalContext.Slot> added = possible.subList(possibleMark, possible.size());
      for (LexicalContext.Slot slot : added) {
        slot.possible = false;
        setAside.add(slot);
      }
      added.clear();
      return next();
    }

    /** Ends the last branch. */
    Step last() {
      Step steps = leave();
      for (LexicalContext.Slot slot : setAside) {
        mayAssign(slot);
      }
      branchDepth--;
      dead = common == null;
      if (common != null) {
        for (LexicalContext.Slot slot : common) {
          assign(slot);
        }
      }
      return steps;
    }

    /** Ends a single branch that may not run, or may not run to its end. */
    Step optional() {
      Step steps = next();
      last();
      return steps;
    }

    private Step leave() {
      List<LexicalContext.Slot> added = assigned.subList(mark, assigned.size());
      if (!dead && common == null) {
        common = new HashSet<>(added);
      } else if (!dead && common != null) {
        common.retainAll(new HashSet<>(added));
      }
      for (LexicalContext.Slot slot : added) {
        slot.definite = false;
      }
      added.clear();
      dead = wasDead;
      return builder.close();
    }
  }

  /** Starts code after which something must run, however that code ends. */
  Guard guard() {
    return new Guard();
  }

  /** Code whose errors and outward jumps are held back until {@link #resume}. */
  final class Guard {
    /** What the code threw, or null. */
    final Variable unwind = builder.keep(constant(null));

    private final Variable jumped = builder.keep(constant(null));
    private final Variable result = builder.fresh();
    private final Target end = new Target();
    private final List<Exit> exits = new ArrayList<>();
    private final Branches body = branches();

    private Guard() {
      guards.add(this);
    }

    private void intercept(Exit exit, @Nullable Expr value) {
      if (value != null) {
        builder.set(result, value);
      }
      if (!exits.contains(exit)) {
        exits.add(exit);
      }
      builder.set(jumped, constant(exit.target));
      builder.emit(Step.jump(end));
    }

    /** Ends the guarded code. */
    void close() {
      guards.remove(guards.size() - 1);
      builder.emit(Step.attempt(Step.label(end, body.optional()), unwind, Step.sequence()));
    }

    /** Makes the jump that was held back, if one was. */
    void resume() {
      for (Exit exit : exits) {
        Branches taken = branches();
        jump(exit, exit.target == Target.CALL ? local(result) : null);
        builder.when(Exprs.same(local(jumped), exit.target), taken.optional());
      }
    }
  }
}
