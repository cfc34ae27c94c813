package nook.compile;

import static nook.compile.Emitter.CLASS;
import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import nook.eval.Compiler;
import nook.eval.Tiers;
import nook.resolve.tree.Body;
import nook.resolve.tree.Code;
import nook.resolve.tree.Step;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;

/**
 * Makes a class of a block or a loop. The class is hidden and nothing but the code refers to it, so
 * it is unloaded when the block is.
 */
public final class BytecodeCompiler implements Compiler {
  /** Code with more steps and expressions than this would not fit in a method's 64 KB. */
  private static final int LARGEST = 8_000;

  @Override
  public @Nullable Body block(Tiers tiers, Code code) {
    Unit unit = new Unit(tiers, code, null);
    return Generator.compile(unit) ? unit.body : null;
  }

  @Override
  public Step.@Nullable Rounds loop(Tiers tiers, Code code, Step.Loop loop) {
    Unit unit = new Unit(tiers, code, loop);
    return Generator.compile(unit) ? unit : null;
  }

  /** For a generated class: its constants, and then room for the instance that it makes. */
  static Object[] constants(MethodHandles.Lookup lookup) throws IllegalAccessException {
    return MethodHandles.classData(lookup, "_", Object[].class);
  }

  /** A class apart, so that ASM is not loaded until something is hot. */
  private static final class Generator extends ClassWriter {
    private final List<Emitter.Constant> constants = new ArrayList<>();

    private Generator() {
      super(0);
    }

    static boolean compile(Unit unit) {
      Guesses guesses = new Guesses(unit.tiers.policy().guesses(), unit.code.variables.size());
      Layout layout = new Layout(unit.code, unit.top, guesses);
      if (layout.size > LARGEST) {
        return false;
      }
      layout.allocate(unit.code);
      unit.adopt(layout);
      try {
        unit.body = new Generator().define(unit, layout, guesses);
        return true;
      } catch (MethodTooLargeException e) {
        return false;
      }
    }

    private Body define(Unit unit, Layout layout, Guesses guesses) {
      visit(V17, ACC_FINAL, CLASS, null, Invocations.BODY, null);
      MethodVisitor run = visitMethod(ACC_PUBLIC, "run", Invocations.RUN, null, null);
      Emitter out = new Emitter(run, unit, layout, constants);
      new Routine(out, guesses, unit).write();
      writeConstructor();
      writeInitializer();
      Object[] data = new Object[constants.size() + 1];
      for (int i = 0; i < constants.size(); i++) {
        data[i] = constants.get(i).value();
      }
      try {
        MethodHandles.lookup().defineHiddenClassWithClassData(toByteArray(), data, true);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
      return (Body) data[constants.size()];
    }

    private void writeConstructor() {
      MethodVisitor method = visitMethod(0, "<init>", "()V", null, null);
      method.visitVarInsn(ALOAD, 0);
      method.visitMethodInsn(INVOKESPECIAL, Invocations.BODY, "<init>", "()V", false);
      method.visitInsn(RETURN);
      method.visitMaxs(1, 1);
    }

    /** The class makes its own instance, which spares the start-up cost of reflection. */
    private void writeInitializer() {
      String lookup = "Ljava/lang/invoke/MethodHandles$Lookup;";
      MethodVisitor method = visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
      method.visitMethodInsn(
          INVOKESTATIC, "java/lang/invoke/MethodHandles", "lookup", "()" + lookup, false);
      method.visitMethodInsn(
          INVOKESTATIC,
          "nook/compile/BytecodeCompiler",
          "constants",
          "(" + lookup + ")[" + OBJECT,
          false);
      for (int i = 0; i < constants.size(); i++) {
        String owner = constants.get(i).owner();
        visitField(ACC_STATIC | ACC_FINAL, "c" + i, "L" + owner + ";", null, null);
        method.visitInsn(DUP);
        method.visitIntInsn(SIPUSH, i);
        method.visitInsn(AALOAD);
        method.visitTypeInsn(CHECKCAST, owner);
        method.visitFieldInsn(PUTSTATIC, CLASS, "c" + i, "L" + owner + ";");
      }
      method.visitIntInsn(SIPUSH, constants.size());
      method.visitTypeInsn(NEW, CLASS);
      method.visitInsn(DUP);
      method.visitMethodInsn(INVOKESPECIAL, CLASS, "<init>", "()V", false);
      method.visitInsn(AASTORE);
      method.visitInsn(RETURN);
      method.visitMaxs(4, 0);
    }
  }
}
