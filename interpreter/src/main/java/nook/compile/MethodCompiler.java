package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.List;
import nook.compile.StackMapFrames.Cover;
import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.LocalAllocator;
import nook.compile.analysis.LocalAllocator.Home;
import nook.compile.analysis.LocalAllocator.Register;
import nook.compile.analysis.Speculation;
import nook.compile.analysis.StackForm;
import nook.ir.Body;
import nook.ir.Code;
import nook.ir.Step;
import nook.ir.Variable;
import org.jspecify.annotations.Nullable;

/** Writes a unit's methods: the way in, the steps, and the ways out. */
final class MethodCompiler {
  /** The JVM local of the first of {@link Body#run}'s parameters. */
  private static final int FIRST_PARAMETER = 1;

  private static final int PARAMETERS = 2 + Body.DIRECT;

  /** The parameter in which a loop gets its slots. */
  private static final int SLOTS = FIRST_PARAMETER + Code.RECEIVER;

  private final Emitter out;
  private final CompiledUnit unit;

  private MethodCompiler(Emitter out) {
    this.out = out;
    unit = out.assembler.unit;
  }

  static void write(ClassAssembler assembler, LocalAllocator allocator, Speculation speculation) {
    CompiledUnit unit = assembler.unit;
    RecursiveMethod recursion = unit.loop == null ? RecursiveMethod.of(unit.code, allocator) : null;
    assembler.recursion = recursion;
    StackMapFrames run =
        new StackMapFrames(assembler.visitMethod(ACC_PUBLIC, "run", CallCompiler.RUN, null, null));
    run.declare(ClassAssembler.CLASS);
    run.declare(StackForm.CLOSURE.owner);
    for (int i = 1; i < PARAMETERS; i++) {
      run.declare(StackForm.OBJECT.owner);
    }
    MethodCompiler methodCompiler =
        new MethodCompiler(new Emitter(assembler, run, allocator, speculation));
    if (unit.loop != null) {
      methodCompiler.loop(unit.loop);
    } else {
      methodCompiler.call(recursion);
    }
    run.end();
    if (recursion != null) {
      StackMapFrames again =
          new StackMapFrames(
              assembler.visitMethod(ACC_STATIC, RecursiveMethod.NAME, recursion.type, null, null));
      List<Register> parameters = recursion.declare(again);
      new MethodCompiler(new Emitter(assembler, again, allocator, speculation))
          .again(recursion, parameters);
      again.end();
    }
  }

  private void call(@Nullable RecursiveMethod recursion) {
    Join refused = out.join();
    Join refusedWithValue = out.join();
    readDepth(0);
    out.checkDepth(0, refused);
    takeArguments(refusedWithValue);
    if (recursion == null) {
      body(StackForm.OBJECT, true);
    } else {
      recursion.enter(out);
      restoreDepth();
      out.op(ARETURN);
    }
    out.place(refusedWithValue, StackForm.OBJECT);
    out.op(POP);
    out.place(refused);
    out.constant(unit, Emitter.UNIT);
    for (int i = 0; i < PARAMETERS; i++) {
      out.load(StackForm.OBJECT, FIRST_PARAMETER + i);
    }
    out.invoke(Emitter.UNIT, "refuse", CallCompiler.RUN);
    out.op(ARETURN);
  }

  private void readDepth(int less) {
    out.machine();
    out.field(Emitter.MACHINE, "depth", "I");
    out.method.visitVarInsn(ISTORE, out.depth);
    if (less > 0) {
      out.method.visitIincInsn(out.depth, -less);
    }
  }

  private void restoreDepth() {
    out.machine();
    out.method.visitVarInsn(ILOAD, out.depth);
    out.method.visitFieldInsn(PUTFIELD, Emitter.MACHINE, "depth", "I");
  }

  private void takeArguments(Join otherwise) {
    List<Variable> arguments = LocalAllocator.arguments(unit.code);
    for (int i = 0; i < arguments.size(); i++) {
      if (out.allocator.needs(arguments.get(i))) {
        Register register = out.allocator.home(arguments.get(i)).register;
        if (i > Code.RECEIVER && arguments.size() > PARAMETERS) {
          item(FIRST_PARAMETER + Code.RECEIVER + 1, i - Code.RECEIVER - 1);
        } else {
          out.load(StackForm.OBJECT, FIRST_PARAMETER + i);
        }
        out.convert(
            i == Code.CLOSURE ? StackForm.CLOSURE : StackForm.OBJECT,
            register.stackForm,
            otherwise);
        out.store(register.stackForm, register.index);
      }
    }
  }

  private void item(int array, int index) {
    out.load(StackForm.OBJECT, array);
    out.cast("[" + OBJECT);
    out.integer(index);
    out.op(AALOAD);
  }

  private void again(RecursiveMethod recursion, List<Register> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      out.load(parameters.get(i));
      if (i < recursion.arguments.size()) {
        Register register = out.allocator.home(recursion.arguments.get(i)).register;
        out.store(register.stackForm, register.index);
      } else {
        out.method.visitVarInsn(ISTORE, out.depth);
      }
    }
    body(recursion.result, false);
  }

  private void body(StackForm result, boolean restoresDepth) {
    Join exit = out.join();
    Cover start = out.method.cover();
    StepCompiler steps = new StepCompiler(out, exit, result);
    steps.call();
    handBack(out);
    RecursiveMethod.spill(out, result);
    out.op(result.opcode(IRETURN));
    out.place(exit, result);
    if (restoresDepth && out.deepened) {
      restoreDepth();
    }
    out.op(result.opcode(IRETURN));
    steps.handle(start);
    out.method.visitVarInsn(ILOAD, out.depth);
    out.invoke(Emitter.UNIT, "fail", "(Ljava/lang/Throwable;II)" + StepCompiler.UNWIND);
    out.op(ATHROW);
  }

  private void loop(Step.Loop loop) {
    readDepth(1);
    for (Home home : out.allocator.homes) {
      StackForm stackForm = home.register.stackForm;
      if (out.allocator.needs(home.variable)) {
        item(SLOTS, home.variable.slot);
        out.unbox(stackForm);
        out.store(stackForm, home.register.index);
        if (stackForm.kinds != StackForm.OBJECT.kinds) {
          unit.checkedOnEntry.add(home);
        }
      }
    }
    Cover start = out.method.cover();
    StepCompiler steps = new StepCompiler(out, null, null);
    steps.rounds(loop);
    steps.pinThrown(start);
    if (isGuarded(loop)) {
      out.constant(unit, Emitter.UNIT);
      out.op(SWAP);
      out.method.visitVarInsn(ILOAD, out.position);
      out.load(StackForm.OBJECT, SLOTS);
      pushRegisters(out);
      String parameters = StepCompiler.UNWIND + "I" + OBJECT + "[" + OBJECT;
      out.invoke(Emitter.UNIT, "abandon", "(" + parameters + ")" + StepCompiler.UNWIND);
    }
    out.op(ATHROW);
    handBack(out);
    out.op(ARETURN);
  }

  /** Whether the call may go on after the loop has failed, and so needs the loop's locals. */
  private static boolean isGuarded(Step loop) {
    Step step = loop;
    while (step != null && step.form != Step.Form.TRY) {
      step = step.parent;
    }
    return step != null;
  }

  /** Where every miss of a copy ends up: it leaves what the tree-walker gave on the stack. */
  static void handBack(Emitter out) {
    out.jump(GOTO, out.miss);
    out.place(out.gaveUp, StackForm.OBJECT);
    out.op(POP);
    out.jump(GOTO, out.miss);
    out.place(out.missWithValue, StackForm.OBJECT);
    out.op(POP);
    out.place(out.miss);
    out.constant(CompiledUnit.AGAIN);
    out.place(out.missAfterEffect, StackForm.OBJECT);
    out.constant(out.assembler.unit, Emitter.UNIT);
    out.op(SWAP);
    out.method.visitVarInsn(ILOAD, out.position);
    out.method.visitVarInsn(ILOAD, out.depth);
    if (out.assembler.unit.loop != null && out.copy.level() == 0) {
      out.load(StackForm.OBJECT, SLOTS);
    } else {
      out.op(ACONST_NULL);
    }
    pushRegisters(out);
    out.invoke(Emitter.UNIT, "resume", "(" + OBJECT + "II" + OBJECT + "[" + OBJECT + ")" + OBJECT);
  }

  private static void pushRegisters(Emitter out) {
    List<Register> saved = out.allocator.saved;
    out.newArray(saved.size());
    for (int i = 0; i < saved.size(); i++) {
      out.beginItem(i);
      out.load(saved.get(i));
      out.box(saved.get(i).stackForm);
      out.endItem();
    }
  }
}
