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
import nook.compile.Frames.Cover;
import nook.compile.Frames.Join;
import nook.compile.Layout.Home;
import nook.compile.Layout.Register;
import nook.resolve.tree.Body;
import nook.resolve.tree.Code;
import nook.resolve.tree.Step;
import nook.resolve.tree.Variable;
import org.jspecify.annotations.Nullable;

/** Writes a unit's methods: the way in, the steps, and the ways out. */
final class Routine {
  /** The JVM local of the first of {@link Body#run}'s parameters. */
  private static final int FIRST_PARAMETER = 1;

  private static final int PARAMETERS = 2 + Body.DIRECT;

  /** The parameter in which a loop gets its slots. */
  private static final int SLOTS = FIRST_PARAMETER + Code.RECEIVER;

  private final Emitter out;
  private final Unit unit;

  private Routine(Emitter out) {
    this.out = out;
    unit = out.assembly.unit;
  }

  static void write(Assembly assembly, Layout layout, Guesses guesses) {
    Unit unit = assembly.unit;
    Recursion recursion = unit.loop == null ? Recursion.of(unit.code, layout) : null;
    assembly.recursion = recursion;
    Frames run = new Frames(assembly.visitMethod(ACC_PUBLIC, "run", Invocations.RUN, null, null));
    run.declare(Assembly.CLASS);
    run.declare(Rep.CLOSURE.owner);
    for (int i = 1; i < PARAMETERS; i++) {
      run.declare(Rep.OBJECT.owner);
    }
    Routine routine = new Routine(new Emitter(assembly, run, layout, guesses));
    if (unit.loop != null) {
      routine.loop(unit.loop);
    } else {
      routine.call(recursion);
    }
    run.end();
    if (recursion != null) {
      Frames again =
          new Frames(assembly.visitMethod(ACC_STATIC, Recursion.NAME, recursion.type, null, null));
      List<Register> parameters = recursion.declare(again);
      new Routine(new Emitter(assembly, again, layout, guesses)).again(recursion, parameters);
      again.end();
    }
  }

  private void call(@Nullable Recursion recursion) {
    Join refused = out.join();
    Join refusedWithValue = out.join();
    readDepth(0);
    out.checkDepth(0, refused);
    takeArguments(refusedWithValue);
    if (recursion == null) {
      body(Rep.OBJECT, true);
    } else {
      recursion.enter(out);
      restoreDepth();
      out.op(ARETURN);
    }
    out.place(refusedWithValue, Rep.OBJECT);
    out.op(POP);
    out.place(refused);
    out.constant(unit, Emitter.UNIT);
    for (int i = 0; i < PARAMETERS; i++) {
      out.load(Rep.OBJECT, FIRST_PARAMETER + i);
    }
    out.invoke(Emitter.UNIT, "refuse", Invocations.RUN);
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
    List<Variable> arguments = Layout.arguments(unit.code);
    for (int i = 0; i < arguments.size(); i++) {
      if (out.layout.needs(arguments.get(i))) {
        Register register = out.layout.home(arguments.get(i)).register;
        if (i > Code.RECEIVER && arguments.size() > PARAMETERS) {
          item(FIRST_PARAMETER + Code.RECEIVER + 1, i - Code.RECEIVER - 1);
        } else {
          out.load(Rep.OBJECT, FIRST_PARAMETER + i);
        }
        out.convert(i == Code.CLOSURE ? Rep.CLOSURE : Rep.OBJECT, register.rep, otherwise);
        out.store(register.rep, register.index);
      }
    }
  }

  private void item(int array, int index) {
    out.load(Rep.OBJECT, array);
    out.cast("[" + OBJECT);
    out.integer(index);
    out.op(AALOAD);
  }

  private void again(Recursion recursion, List<Register> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      out.load(parameters.get(i));
      if (i < recursion.arguments.size()) {
        Register register = out.layout.home(recursion.arguments.get(i)).register;
        out.store(register.rep, register.index);
      } else {
        out.method.visitVarInsn(ISTORE, out.depth);
      }
    }
    body(recursion.result, false);
  }

  private void body(Rep result, boolean restoresDepth) {
    Join exit = out.join();
    Cover start = out.method.cover();
    Steps steps = new Steps(out, exit, result);
    steps.call();
    handBack(out);
    Recursion.spill(out, result);
    out.op(result.opcode(IRETURN));
    out.place(exit, result);
    if (restoresDepth && out.deepened) {
      restoreDepth();
    }
    out.op(result.opcode(IRETURN));
    steps.handle(start);
    out.method.visitVarInsn(ILOAD, out.depth);
    out.invoke(Emitter.UNIT, "fail", "(Ljava/lang/Throwable;II)" + Steps.UNWIND);
    out.op(ATHROW);
  }

  private void loop(Step.Loop loop) {
    readDepth(1);
    for (Home home : out.layout.homes) {
      Rep rep = home.register.rep;
      if (out.layout.needs(home.variable)) {
        item(SLOTS, home.variable.slot);
        out.unbox(rep);
        out.store(rep, home.register.index);
        if (rep.kinds != Rep.OBJECT.kinds) {
          unit.checkedOnEntry.add(home);
        }
      }
    }
    Cover start = out.method.cover();
    Steps steps = new Steps(out, null, null);
    steps.rounds(loop);
    steps.pinThrown(start);
    if (isGuarded(loop)) {
      out.constant(unit, Emitter.UNIT);
      out.op(SWAP);
      out.method.visitVarInsn(ILOAD, out.position);
      out.load(Rep.OBJECT, SLOTS);
      pushRegisters(out);
      String parameters = Steps.UNWIND + "I" + OBJECT + "[" + OBJECT;
      out.invoke(Emitter.UNIT, "abandon", "(" + parameters + ")" + Steps.UNWIND);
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
    out.place(out.gaveUp, Rep.OBJECT);
    out.op(POP);
    out.jump(GOTO, out.miss);
    out.place(out.missWithValue, Rep.OBJECT);
    out.op(POP);
    out.place(out.miss);
    out.constant(Unit.AGAIN);
    out.place(out.missAfterEffect, Rep.OBJECT);
    out.constant(out.assembly.unit, Emitter.UNIT);
    out.op(SWAP);
    out.method.visitVarInsn(ILOAD, out.position);
    out.method.visitVarInsn(ILOAD, out.depth);
    if (out.assembly.unit.loop != null && out.copy.level() == 0) {
      out.load(Rep.OBJECT, SLOTS);
    } else {
      out.op(ACONST_NULL);
    }
    pushRegisters(out);
    out.invoke(Emitter.UNIT, "resume", "(" + OBJECT + "II" + OBJECT + "[" + OBJECT + ")" + OBJECT);
  }

  private static void pushRegisters(Emitter out) {
    List<Register> saved = out.layout.saved;
    out.newArray(saved.size());
    for (int i = 0; i < saved.size(); i++) {
      out.beginItem(i);
      out.load(saved.get(i));
      out.box(saved.get(i).rep);
      out.endItem();
    }
  }
}
