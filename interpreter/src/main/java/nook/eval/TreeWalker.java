package nook.eval;

import java.util.Arrays;
import java.util.Objects;
import nook.ir.Body;
import nook.ir.Closure;
import nook.ir.Code;
import nook.ir.Statement;
import nook.ir.Step;
import nook.ir.Step.Target;
import nook.ir.Variable;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** Walks the steps of one call. */
public final class TreeWalker {
  private final Tiers tiers;
  private final Code code;
  private final Machine machine;
  private final @Nullable Object[] slots;
  private final Evaluator evaluator;
  private @Nullable Tracer tracer;

  public TreeWalker(Tiers tiers, Code code, @Nullable Object[] slots) {
    this.tiers = tiers;
    this.code = code;
    this.slots = slots;
    machine = code.root.machine();
    evaluator = new Evaluator(tiers, code.root, slots);
  }

  /** Walks a whole call. Its parameters are as for {@link Body#run}. */
  public static @Nullable Object call(
      Tiers tiers,
      Closure closure,
      Object receiver,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    Code code = closure.code;
    TreeWalker walker = new TreeWalker(tiers, code, slots(code));
    walker.open(closure);
    walker.set(code.variables.get(Code.RECEIVER), receiver);
    int count = code.parameters.size();
    @Nullable Object[] arguments =
        count > Body.DIRECT ? (Object[]) Objects.requireNonNull(a) : new Object[] {a, b, c, d};
    for (int i = 0; i < count; i++) {
      walker.set(code.parameters.get(i), arguments[i]);
    }
    int depth = walker.machine.enter();
    Tracer tracer = tiers.tracer;
    try {
      if (tracer != null) {
        walker.tracer = tracer;
        tracer.entered(code, walker.slots);
      }
      walker.run(code.steps);
      return result(walker.slots);
    } catch (RuntimeException | VirtualMachineError thrown) {
      Unwind unwind = walker.pin(thrown);
      unwind.leave(code.name());
      throw unwind;
    } finally {
      walker.machine.depth = depth;
      if (tracer != null) {
        tracer.left();
      }
    }
  }

  /** Empty slots for a call, and a last one for its result. */
  public static @Nullable Object[] slots(Code code) {
    @Nullable Object[] slots = new Object[code.variables.size() + 1];
    Arrays.fill(slots, Marker.ABSENT);
    return slots;
  }

  /** Fills the slots of the closure and of what it captured. */
  public void open(Closure closure) {
    slots[Code.CLOSURE] = closure;
    for (int i = 0; i < code.captures.size(); i++) {
      set(code.captures.get(i), closure.captured(i));
    }
  }

  /** What a call that has returned gave. */
  public static @Nullable Object result(@Nullable Object[] slots) {
    return slots[slots.length - 1];
  }

  /** What was thrown as an unwind that knows where in this call it arose. */
  public Unwind pin(Throwable thrown) {
    Unwind unwind = Unwind.of(thrown);
    unwind.at(evaluator.place);
    if (tracer != null && unwind instanceof NookError error) {
      tracer.failed(error);
    }
    return unwind;
  }

  /** Runs a step, and gives the jump that ended it, if one did. */
  @Nullable Target run(Step step) {
    step.runs++;
    if (tracer != null && step.statements != null) {
      for (Statement statement : step.statements) {
        tracer.reached(statement);
      }
    }
    return switch (step.form) {
      case EVALUATE, RETURN -> take(step, evaluator.evaluate(step.expr));
      case SEQUENCE -> runParts(step, 0);
      case IF -> run(step.parts[evaluator.test(step.expr, step.span) ? 0 : 1]);
      case LOOP -> {
        ((Step.Loop) step).hotness.starts++;
        yield runRounds((Step.Loop) step);
      }
      case LABEL -> {
        Target jump = run(step.parts[0]);
        yield jump == step.target ? null : jump;
      }
      case JUMP -> step.target;
      case TRY -> attempt(step);
    };
  }

  /** Does with the value of a step's expression what the step says. */
  private @Nullable Target take(Step step, @Nullable Object value) {
    if (step.form == Step.Form.RETURN) {
      slots[slots.length - 1] = value;
      return Target.CALL;
    }
    set(step.variable, value);
    return null;
  }

  private void set(@Nullable Variable variable, @Nullable Object value) {
    if (variable != null) {
      variable.note(value);
      slots[variable.slot] = value;
    }
  }

  private @Nullable Target runParts(Step sequence, int first) {
    Step[] parts = sequence.parts;
    for (int i = first; i < parts.length; i++) {
      Target jump = run(parts[i]);
      if (jump != null) {
        return jump;
      }
    }
    return null;
  }

  private @Nullable Target runRounds(Step.Loop loop) {
    while (true) {
      Step.Rounds compiled = tiers.rounds(code, loop);
      Target jump = compiled == null ? run(loop.parts[0]) : compiled.run(slots);
      if (jump != null) {
        return jump;
      }
      poll(loop);
    }
  }

  private void poll(Step loop) {
    evaluator.place = loop.span;
    machine.poll();
  }

  private @Nullable Target attempt(Step attempt) {
    try {
      return run(attempt.parts[0]);
    } catch (RuntimeException | VirtualMachineError thrown) {
      set(attempt.variable, pin(thrown));
    }
    return run(attempt.parts[1]);
  }

  /**
   * Takes over from compiled code, and runs to the end of {@code top}.
   *
   * @param step where to go on
   * @param done whether that step's effect has happened, and gave {@code value}
   */
  public @Nullable Target resume(Step top, Step step, boolean done, @Nullable Object value) {
    Target jump = null;
    Unwind unwind = null;
    try {
      if (done) {
        step.expr.note(value);
        jump = take(step, value);
      } else {
        jump = run(step);
      }
    } catch (RuntimeException | VirtualMachineError thrown) {
      unwind = pin(thrown);
    }
    for (Step part = step; part != top && part.parent != null; part = part.parent) {
      Step whole = part.parent;
      try {
        if (unwind == null) {
          jump = finish(whole, part, jump);
        } else if (whole.form == Step.Form.TRY && part.place == 0) {
          set(whole.variable, unwind);
          unwind = null;
          jump = run(whole.parts[1]);
        }
      } catch (RuntimeException | VirtualMachineError thrown) {
        unwind = pin(thrown);
      }
    }
    if (unwind != null) {
      throw unwind;
    }
    return jump;
  }

  /** Runs what is left of a step after one of its parts has ended. */
  private @Nullable Target finish(Step whole, Step part, @Nullable Target jump) {
    if (jump != null) {
      return whole.form == Step.Form.LABEL && jump == whole.target ? null : jump;
    }
    if (whole instanceof Step.Loop loop) {
      poll(loop);
      return runRounds(loop);
    }
    return whole.form == Step.Form.SEQUENCE ? runParts(whole, part.place + 1) : null;
  }
}
