package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static nook.compile.Steps.MACHINE;
import static nook.compile.Steps.UNIT;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.LinkedHashSet;
import java.util.Set;
import nook.resolve.tree.Code;
import nook.resolve.tree.Step;

/** Writes a unit's one method: the way in, the steps, and the ways out. */
final class Routine {
  /** The parameter in which a loop gets its slots. */
  private static final int SLOTS = 1 + Code.RECEIVER;

  private final Emitter out;
  private final Unit unit;
  private final Steps steps;

  Routine(Emitter out, Guesses guesses, Unit unit) {
    this.out = out;
    this.unit = unit;
    steps = new Steps(out, guesses, unit);
  }

  void write() {
    Step.Loop loop = unit.loop;
    if (loop == null) {
      call();
    } else {
      loop(loop);
    }
    out.method.end();
  }

  private void call() {
    out.constant(unit.code.root.machine(), MACHINE);
    out.invoke(MACHINE, "enter", "()I");
    out.method.visitVarInsn(ISTORE, out.depth);
    Frames.Cover start = out.method.cover();
    steps.compile(unit.top);
    handBack();
    out.place(steps.exit, Rep.OBJECT);
    out.constant(unit.code.root.machine(), MACHINE);
    out.method.visitVarInsn(ILOAD, out.depth);
    out.method.visitFieldInsn(PUTFIELD, MACHINE, "depth", "I");
    out.op(ARETURN);
    steps.handle(start);
    out.method.visitVarInsn(ILOAD, out.depth);
    out.invoke(UNIT, "fail", "(Ljava/lang/Throwable;II)" + Steps.UNWIND);
    out.op(ATHROW);
  }

  private void loop(Step.Loop loop) {
    for (Layout.Home home : out.layout.homes.values()) {
      if (!home.isBrief()) {
        takeOver(home);
      }
    }
    Frames.Cover start = out.method.cover();
    steps.rounds(loop);
    steps.pinThrown(start);
    if (isGuarded(loop)) {
      out.jump(GOTO, out.missAfterEffect);
    } else {
      out.op(ATHROW);
    }
    handBack();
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

  private void takeOver(Layout.Home home) {
    Rep rep = home.register().rep;
    out.load(Rep.OBJECT, SLOTS);
    out.cast("[" + OBJECT);
    out.integer(home.variable().slot);
    out.op(AALOAD);
    if (rep.isUnboxed()) {
      String name = "enter" + rep.owner.substring(rep.owner.lastIndexOf('/') + 1);
      out.invokeStatic(Emitter.FAST, name, "(" + OBJECT + ")" + rep.descriptor);
    }
    out.store(rep, home.register().index);
  }

  /** Where every miss ends up: it leaves what the tree-walker gave on the stack. */
  private void handBack() {
    out.jump(GOTO, out.miss);
    out.place(out.gaveUp, Rep.OBJECT);
    out.op(POP);
    out.jump(GOTO, out.miss);
    out.place(out.missWithValue, Rep.OBJECT);
    out.op(POP);
    out.place(out.miss);
    out.constant(Unit.AGAIN);
    out.place(out.missAfterEffect, Rep.OBJECT);
    out.constant(unit, UNIT);
    out.op(SWAP);
    out.method.visitVarInsn(ILOAD, out.position);
    if (unit.loop == null) {
      out.op(ACONST_NULL);
    } else {
      out.load(Rep.OBJECT, SLOTS);
    }
    Set<Layout.Register> saved = new LinkedHashSet<>();
    for (Layout.Home home : out.layout.homes.values()) {
      if (home.register().saved >= 0) {
        saved.add(home.register());
      }
    }
    out.newArray(saved.size());
    for (Layout.Register register : saved) {
      out.beginItem(register.saved);
      out.load(register.rep, register.index);
      out.box(register.rep);
      out.endItem();
    }
    out.invoke(UNIT, "resume", "(" + OBJECT + "I" + OBJECT + "[" + OBJECT + ")" + OBJECT);
  }
}
