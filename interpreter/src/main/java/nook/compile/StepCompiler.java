package nook.compile;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import nook.compile.StackMapFrames.Cover;
import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.LocalAllocator;
import nook.compile.analysis.LocalAllocator.Home;
import nook.compile.analysis.LocalAllocator.Register;
import nook.compile.analysis.Speculation;
import nook.compile.analysis.StackForm;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Step;
import nook.ir.Variable;
import org.jspecify.annotations.Nullable;

/** Compiles steps. Each starts and ends on an empty stack. */
final class StepCompiler {
  static final String UNWIND = "Lnook/runtime/error/Unwind;";

  private final Emitter out;
  private final Speculation speculation;
  private final LocalAllocator allocator;
  private final ExpressionCompiler values;
  private final @Nullable Join exit;
  private final @Nullable StackForm result;
  private final Map<Step.Target, Join> targets = new HashMap<>();

  /**
   * Gets ready for the steps of a call or of a loop.
   *
   * @param exit where a call goes when it returns; null for a loop that is compiled alone
   * @param result the form in which the call's result is then on the stack; null to drop it
   */
  StepCompiler(Emitter out, @Nullable Join exit, @Nullable StackForm result) {
    this.out = out;
    this.exit = exit;
    this.result = result;
    speculation = out.speculation;
    allocator = out.allocator;
    values = new ExpressionCompiler(out);
  }

  /** Compiles a whole call, whose arguments are in their registers. */
  void call() {
    Code code = out.copy.code();
    for (int i = 0; i < code.captures.size(); i++) {
      Variable variable = code.captures.get(i);
      if (allocator.analysis.isUsed(variable)) {
        Register register = allocator.home(variable).register;
        out.load(allocator.home(code.variables.get(Code.CLOSURE)).register);
        InlineFields.CLOSURE.read(out, i);
        out.check(register.stackForm, out.missWithValue);
        out.store(register.stackForm, register.index);
      }
    }
    compile(code.steps);
  }

  private void compile(Step step) {
    speculation.enter(step);
    out.method.dropScratch();
    if (speculation.isCold(step)) {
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
      case JUMP -> leave(step, targets.get(step.target));
      case RETURN -> leave(step, exit);
      case TRY -> attempt(step);
    }
  }

  /** Jumps or returns. A step that goes out of a loop that is compiled alone is handed back. */
  private void leave(Step step, @Nullable Join to) {
    if (to == null) {
      out.begin(step, null, false);
      out.markWayOut();
    } else if (step.form == Step.Form.RETURN) {
      produce(step, result);
    }
    out.jump(GOTO, to == null ? out.miss : to);
  }

  private void sequence(Step sequence) {
    for (Step part : sequence.parts) {
      compile(part);
      if (speculation.isCold(part)) {
        return;
      }
    }
  }

  private void evaluate(Step step) {
    BitSet after = allocator.point(step).after;
    Home home = step.variable == null ? null : allocator.home(step.variable);
    if (home == null || !after.get(home.bit)) {
      produce(step, null);
    } else {
      produce(step, home.register.stackForm);
      out.store(home.register.stackForm, home.register.index);
    }
    release(step, after);
  }

  /**
   * Clears what has died. Any check would keep it for the tree-walker, and so have it allocated.
   */
  private void release(Step step, BitSet live) {
    for (Home home : allocator.dying(allocator.point(step).before, live)) {
      out.clear(home.register);
    }
  }

  /** Pushes the value of a step's expression in a form, or with no form only evaluates it. */
  private void produce(Step step, @Nullable StackForm wanted) {
    Expr expr = step.expr;
    out.begin(step, expr.span, !values.isQuiet(expr, wanted == null ? StackForm.OBJECT : wanted));
    if (expr instanceof Expr.Call call && speculation.intrinsic(call) == null) {
      values.invocations.call(call, wanted);
    } else if (wanted == null) {
      values.perform(expr);
    } else if (expr.form == Expr.Form.CALL || expr.form == Expr.Form.PRIMITIVE) {
      out.convert(values.pushAs(expr, wanted), wanted, out.missAfterEffect);
    } else {
      values.push(expr, wanted);
    }
  }

  private void choice(Step step) {
    Join otherwise = out.join();
    Join done = out.join();
    out.begin(step, step.span, true);
    values.conditions.jump(step.expr, step.span, false, otherwise);
    branch(step, step.parts[0]);
    out.jump(GOTO, done);
    out.place(otherwise);
    branch(step, step.parts[1]);
    out.place(done);
  }

  private void branch(Step choice, Step branch) {
    if (!speculation.isCold(branch)) {
      release(choice, allocator.point(branch).before);
    }
    compile(branch);
  }

  /** Compiles a loop. It ends only by a jump. */
  void rounds(Step loop) {
    Join head = out.method.head();
    compile(loop.parts[0]);
    out.begin(loop, loop.span, true);
    out.machine();
    out.invoke(Emitter.MACHINE, "poll", "()V");
    out.jump(GOTO, head);
  }

  private void attempt(Step step) {
    Join done = out.join();
    Cover start = out.method.cover();
    compile(step.parts[0]);
    out.jump(GOTO, done);
    pinThrown(start);
    out.store(
        StackForm.OBJECT, allocator.home(Objects.requireNonNull(step.variable)).register.index);
    compile(step.parts[1]);
    out.place(done);
  }

  /** Starts a handler for the code since a label, and leaves the unwind on the stack. */
  void pinThrown(Cover start) {
    handle(start);
    out.invoke(Emitter.UNIT, "pin", "(Ljava/lang/Throwable;I)" + UNWIND);
  }

  /** Starts a handler, and leaves the unit, what was thrown and the position on the stack. */
  void handle(Cover start) {
    out.method.dropScratch();
    Join handler = out.join();
    out.method.handle(start, handler, null);
    out.method.place(handler, "java/lang/Throwable");
    out.constant(out.assembler.unit, Emitter.UNIT);
    out.op(SWAP);
    out.method.visitVarInsn(ILOAD, out.position);
  }
}
