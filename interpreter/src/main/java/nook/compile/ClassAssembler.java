package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import nook.compile.analysis.Inlining;
import nook.compile.analysis.LocalAllocator;
import nook.compile.analysis.Speculation;
import nook.ir.Body;
import nook.ir.Code;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The class that is being written for a unit. It is loaded, with ASM, only once code is hot. */
public final class ClassAssembler extends ClassWriter {
  static final String CLASS = "nook/compile/Hot";

  /** Code with more expressions than this would not fit in a method's 64 KB. */
  private static final int LARGEST = 8_000;

  public final CompiledUnit unit;
  public final Inlining inlining = new Inlining();

  /** The method by which a recursive block calls itself. */
  @Nullable RecursiveMethod recursion;

  /** A value in a static final field, which the JVM treats as a constant. */
  record Constant(Object value, int index, String name, String owner, String descriptor) {}

  private final List<Constant> constants = new ArrayList<>();
  private final IdentityHashMap<Object, Constant> byValue = new IdentityHashMap<>();

  private ClassAssembler(CompiledUnit unit) {
    super(0);
    this.unit = unit;
  }

  /** Gives a unit its body, unless it is too large. */
  static boolean compile(CompiledUnit unit) {
    ClassAssembler assembler = new ClassAssembler(unit);
    Speculation speculation = assembler.speculate(unit.code);
    LocalAllocator allocator =
        new LocalAllocator(unit.code, unit.loop == null ? unit.code.steps : unit.loop, speculation);
    if (allocator.analysis.size > LARGEST) {
      return false;
    }
    allocator.allocate();
    try {
      assembler.visit(V17, ACC_FINAL, CLASS, null, CallCompiler.BODY, null);
      MethodCompiler.write(assembler, allocator, speculation);
      unit.body = assembler.define();
      return true;
    } catch (MethodTooLargeException e) {
      return false;
    }
  }

  Speculation speculate(Code code) {
    return new Speculation(
        code, unit.tiers.policy().speculates(), inlining, unit.loop == null ? unit.code : null);
  }

  /** The constant for a value. A new one is declared as an instance of an owner. */
  Constant constant(Object value, String owner) {
    Constant constant = byValue.get(value);
    if (constant == null) {
      int index = constants.size();
      constant = new Constant(value, index, "c" + index, owner, "L" + owner + ";");
      byValue.put(value, constant);
      constants.add(constant);
    }
    return constant;
  }

  /** For a generated class: its constants, and then room for the instance that it makes. */
  static Object[] constants(MethodHandles.Lookup lookup) throws IllegalAccessException {
    return MethodHandles.classData(lookup, "_", Object[].class);
  }

  private Body define() {
    writeConstructor();
    writeInitializer();
    Object[] data = new Object[constants.size() + 1];
    for (Constant constant : constants) {
      data[constant.index] = constant.value;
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
    method.visitMethodInsn(INVOKESPECIAL, CallCompiler.BODY, "<init>", "()V", false);
    method.visitInsn(Opcodes.RETURN);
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
        "nook/compile/ClassAssembler",
        "constants",
        "(" + lookup + ")[" + OBJECT,
        false);
    for (Constant constant : constants) {
      visitField(ACC_STATIC | ACC_FINAL, constant.name, constant.descriptor, null, null);
      method.visitInsn(DUP);
      method.visitIntInsn(SIPUSH, constant.index);
      method.visitInsn(AALOAD);
      method.visitTypeInsn(CHECKCAST, constant.owner);
      method.visitFieldInsn(PUTSTATIC, CLASS, constant.name, constant.descriptor);
    }
    method.visitIntInsn(SIPUSH, constants.size());
    method.visitTypeInsn(NEW, CLASS);
    method.visitInsn(DUP);
    method.visitMethodInsn(INVOKESPECIAL, CLASS, "<init>", "()V", false);
    method.visitInsn(AASTORE);
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(4, 0);
  }
}
