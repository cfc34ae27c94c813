package nook.compile;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.compile.Frames.Cover;
import nook.compile.Frames.Join;
import nook.resolve.tree.Expr;
import nook.resolve.tree.Step;
import nook.resolve.tree.Variable;

/** Compiles steps. Each starts and ends on an empty stack. */
final class Steps {
  static final String UNIT = "nook/compile/Unit";
  static final String MACHINE = "nook/runtime/Machine";
  static final String UNWIND = "Lnook/runtime/Unwind;";

  /** Where a call's result goes, on the stack. */
  final Join exit;

  private final Emitter out;
  private final Guesses guesses;
  private final Unit unit;
  private final Values values;
  private final Map<Step.Target, Join> targets = new HashMap<>();
  private int loops;

  Steps(Emitter out, Guesses guesses, Unit unit) {
    this.out = out;
    this.guesses = guesses;
    this.unit = unit;
    exit = out.join();
    values = new Values(out, guesses, unit);
  }

  void compile(Step step) {
    guesses.enter(step);
    out.method.dropScratch();
    if (guesses.isCold(step) || leavesLoop(step)) {
      out.begin(step, null, true);
      out.jump(GOTO, out.miss);
      return;
    }
    switch (step.form) {
      case SEQUENCE -> sequence(step);
      case EVALUATE -> evaluate(step);
      case IF -> choice(step);
      case LOOP -> rounds(step);
      case LABEL -> {
        Join end = out.join();
        targets.put(step.target, end);
        compile(step.parts[0]);
        out.place(end);
      }
      case JUMP -> out.jump(GOTO, Objects.requireNonNull(targets.get(step.target)));
      case RETURN -> {
        begin(step, Rep.OBJECT);
        values.push(step.expr, Rep.OBJECT);
        out.jump(GOTO, exit);
      }
      case TRY -> attempt(step);
    }
  }

  /** Whether a step goes out of a loop that is compiled alone. The tree-walker takes that step. */
  private boolean leavesLoop(Step step) {
    return unit.loop != null
        && (step.form == Step.Form.RETURN
            || (step.form == Step.Form.JUMP && !targets.containsKey(step.target)));
  }

  private void begin(Step step, Rep wanted) {
    out.begin(step, step.expr.span, !values.isQuiet(step.expr, wanted));
  }

  private void sequence(Step sequence) {
    for (Step part : sequence.parts) {
      compile(part);
      if (guesses.isCold(part)) {
        return;
      }
      // A dead value that went round a loop would have to be kept, and so to be allocated.
      for (Layout.Register register : out.layout.released.getOrDefault(part, List.of())) {
        if (loops > 0) {
          out.clear(register);
        }
      }
    }
  }

  private void evaluate(Step step) {
    Variable variable = step.variable;
    Expr expr = step.expr;
    Rep wanted = variable == null ? Rep.OBJECT : guesses.rep(variable);
    begin(step, wanted);
    if (variable == null) {
      out.op(values.pushAs(expr, Rep.OBJECT).size() == 2 ? POP2 : POP);
      return;
    }
    if (expr.form == Expr.Form.CALL || expr.form == Expr.Form.PRIMITIVE) {
      Rep got = values.pushAs(expr, wanted);
      if (got != wanted) {
        out.box(got);
        out.check(wanted, out.missAfterEffect);
      }
    } else {
      values.push(expr, wanted);
    }
    out.store(wanted, values.register(variable).index);
  }

  private void choice(Step step) {
    Join otherwise = out.join();
    Join done = out.join();
    out.begin(step, step.span, true);
    values.conditions.jump(step.expr, step.span, false, otherwise);
    compile(step.parts[0]);
    out.jump(GOTO, done);
    out.place(otherwise);
    compile(step.parts[1]);
    out.place(done);
  }

  /** Compiles a loop. It ends only by a jump. */
  void rounds(Step loop) {
    loops++;
    Join head = out.method.head();
    compile(loop.parts[0]);
    out.begin(loop, loop.span, true);
    out.constant(unit.code.root.machine(), MACHINE);
    out.invoke(MACHINE, "poll", "()V");
    out.jump(GOTO, head);
    loops--;
  }

  private void attempt(Step step) {
    Join done = out.join();
    Cover start = out.method.cover();
    compile(step.parts[0]);
    out.jump(GOTO, done);
    pinThrown(start);
    out.store(Rep.OBJECT, values.register(Objects.requireNonNull(step.variable)).index);
    compile(step.parts[1]);
    out.place(done);
  }

  /** Starts a handler for the code since a label, and leaves the unwind on the stack. */
  void pinThrown(Cover start) {
    handle(start);
    out.invoke(UNIT, "pin", "(Ljava/lang/Throwable;I)" + UNWIND);
  }

  /** Starts a handler, and leaves the unit, what was thrown and the position on the stack. */
  void handle(Cover start) {
    out.method.dropScratch();
    Join handler = out.join();
    out.method.handle(start, handler, null);
    out.method.place(handler, "java/lang/Throwable");
    out.constant(unit, UNIT);
    out.op(SWAP);
    out.method.visitVarInsn(ILOAD, out.position);
  }
}
