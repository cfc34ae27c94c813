package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.ArrayList;
import java.util.List;
import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.LocalAllocator;
import nook.compile.analysis.LocalAllocator.Register;
import nook.compile.analysis.StackForm;
import nook.ir.Code;
import nook.ir.ValueKind;
import nook.ir.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The static method in which a block that calls itself has its steps. It takes numbers unboxed, and
 * the depth as a last argument. It gives a number unboxed too: if the tree-walker finishes a call
 * with something else, the unit keeps that, and a rare number stands for it.
 */
final class RecursiveMethod {
  static final String NAME = "again";
  static final int MOST_PARAMETERS = 8;

  /** Those of {@link LocalAllocator#arguments} that the method takes. */
  final List<Variable> arguments = new ArrayList<>();

  final List<StackForm> stackForms = new ArrayList<>();
  final StackForm result;
  final String type;

  private RecursiveMethod(Code code, LocalAllocator allocator) {
    StringBuilder descriptor = new StringBuilder("(");
    for (Variable argument : LocalAllocator.arguments(code)) {
      if (allocator.needs(argument)) {
        StackForm stackForm = allocator.home(argument).register.stackForm;
        arguments.add(argument);
        stackForms.add(stackForm);
        descriptor.append(stackForm.descriptor);
      }
    }
    int returned = allocator.analysis.returned;
    result =
        returned == ValueKind.LONG || returned == ValueKind.DOUBLE
            ? StackForm.of(returned)
            : StackForm.OBJECT;
    type = descriptor.append("I)").append(result.descriptor).toString();
  }

  /** The method for a block, if it is to have one. */
  static @Nullable RecursiveMethod of(Code code, LocalAllocator allocator) {
    boolean wanted = allocator.analysis.recursive && code.parameters.size() <= MOST_PARAMETERS;
    return wanted ? new RecursiveMethod(code, allocator) : null;
  }

  /** Declares the method's parameters, and gives them. */
  List<Register> declare(StackMapFrames method) {
    List<Register> parameters = new ArrayList<>();
    for (int i = 0; i <= stackForms.size(); i++) {
      StackForm stackForm = i < stackForms.size() ? stackForms.get(i) : StackForm.BOOLEAN;
      parameters.add(new Register(stackForm, method.declare(StackMapFrames.type(stackForm))));
    }
    return parameters;
  }

  /** Makes the outermost call, whose arguments are in their registers, and pushes its result. */
  void enter(Emitter out) {
    for (Variable argument : arguments) {
      out.load(out.allocator.home(argument).register);
    }
    out.pushDepth(-1);
    out.invokeStatic(ClassAssembler.CLASS, NAME, type);
    if (result != StackForm.OBJECT) {
      unspill(out);
    }
  }

  /** Makes a call whose arguments are on the stack, and pushes its result. */
  void call(Emitter out) {
    out.pushDepth(0);
    out.invokeStatic(ClassAssembler.CLASS, NAME, type);
    out.method.forgetShapes();
    if (result == StackForm.OBJECT) {
      return;
    }
    Join itself = out.join();
    out.op(DUP2);
    if (result == StackForm.LONG) {
      out.method.visitLdcInsn(CompiledUnit.NO_INTEGER);
      out.op(LCMP);
      out.jump(IFNE, itself);
    } else {
      out.op(DUP2);
      out.op(DCMPL);
      out.jump(IFEQ, itself);
    }
    unspill(out);
    out.jump(GOTO, out.missAfterEffect);
    out.place(itself, result);
  }

  private void unspill(Emitter out) {
    out.box(result);
    out.constant(out.assembler.unit, Emitter.UNIT);
    out.op(SWAP);
    out.invoke(Emitter.UNIT, "unspill", "(" + OBJECT + ")" + OBJECT);
  }

  /** Gives the object on the stack the form of a method's result. */
  static void spill(Emitter out, StackForm result) {
    if (result != StackForm.OBJECT) {
      out.constant(out.assembler.unit, Emitter.UNIT);
      out.op(SWAP);
      String name = result == StackForm.LONG ? "spillLong" : "spillDouble";
      out.invoke(Emitter.UNIT, name, "(" + OBJECT + ")" + result.descriptor);
    }
  }
}
