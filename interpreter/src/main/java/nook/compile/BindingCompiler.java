package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.util.List;
import java.util.Objects;
import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.StackForm;
import nook.ir.Expr;
import nook.runtime.scope.Binding;
import nook.runtime.value.Marker;
import nook.syntax.Operator;
import nook.syntax.Span;

/**
 * Compiles reads and writes of bindings. Each has its own branch to the slow way, so that the JVM
 * leaves that out wherever it is not taken.
 */
final class BindingCompiler {
  private static final String BINDING = StackForm.BINDING.owner;
  private static final String DOUBLE = StackForm.DOUBLE.owner;

  private final ExpressionCompiler values;
  private final Emitter out;

  BindingCompiler(ExpressionCompiler values) {
    this.values = values;
    out = values.out;
  }

  private CheckedOperands binding(Expr user) {
    return new CheckedOperands(values).add(user.operands[0], StackForm.BINDING);
  }

  private static int kind(StackForm number) {
    return number == StackForm.LONG ? Binding.INTEGER : Binding.FLOAT;
  }

  /** Pushes a binding's value, unboxed if a number is preferred, and gives its form. */
  StackForm load(Expr load, StackForm preferred) {
    CheckedOperands binding = binding(load);
    Join ready = out.join();
    binding.push(0);
    if (preferred != StackForm.LONG && preferred != StackForm.DOUBLE) {
      out.field(BINDING, "value", OBJECT);
      out.op(DUP);
      out.method.visitTypeInsn(INSTANCEOF, "nook/runtime/value/Marker");
      out.jump(IFEQ, ready);
      out.op(POP);
      binding.push(0);
      out.invoke(BINDING, load.form == Expr.Form.LOAD ? "get" : "addend", "()" + OBJECT);
      out.place(ready, StackForm.OBJECT);
      return StackForm.OBJECT;
    }
    out.field(BINDING, "unboxed", "B");
    out.integer(kind(preferred));
    out.jump(IF_ICMPEQ, ready);
    binding.push(0);
    out.invoke(BINDING, "unbox", "()B");
    out.integer(kind(preferred));
    out.jump(IF_ICMPNE, out.miss);
    out.place(ready);
    binding.push(0);
    out.field(BINDING, "bits", "J");
    if (preferred == StackForm.DOUBLE) {
      out.invokeStatic(DOUBLE, "longBitsToDouble", "(J)D");
    }
    return preferred;
  }

  /** Pushes the length of a binding's string or list, which can then go on growing in place. */
  StackForm length(Expr load) {
    binding(load).push(0);
    out.attempt(Emitter.FAST, "size", "(" + StackForm.BINDING.descriptor + ")J");
    return StackForm.LONG;
  }

  /** Misses unless a binding holds one object. */
  void expect(Expr load, Object value) {
    CheckedOperands binding = binding(load);
    Join same = out.join();
    binding.push(0);
    out.field(BINDING, "value", OBJECT);
    out.constant(value);
    out.jump(IF_ACMPEQ, same);
    binding.push(0);
    out.invoke(BINDING, "get", "()" + OBJECT);
    out.constant(value);
    out.jump(IF_ACMPNE, out.miss);
    out.place(same);
  }

  void store(Expr store, Expr value) {
    StackForm stackForm = out.speculation.natural(value);
    boolean number = stackForm == StackForm.LONG || stackForm == StackForm.DOUBLE;
    CheckedOperands operands = binding(store).add(value, number ? stackForm : StackForm.OBJECT);
    out.mark(store.span);
    operands.push(0);
    if (!number) {
      operands.push(1);
      out.invoke(BINDING, "set", "(" + OBJECT + ")V");
      return;
    }
    Join ready = out.join();
    out.field(BINDING, "value", OBJECT);
    out.constant(stackForm == StackForm.LONG ? Marker.LONG : Marker.DOUBLE);
    out.jump(IF_ACMPEQ, ready);
    operands.push(0);
    out.integer(kind(stackForm));
    out.invoke(BINDING, "holdUnboxed", "(B)V");
    out.place(ready);
    operands.push(0);
    operands.push(1);
    if (stackForm == StackForm.DOUBLE) {
      out.invokeStatic(DOUBLE, "doubleToRawLongBits", "(D)J");
    }
    out.method.visitFieldInsn(PUTFIELD, BINDING, "bits", "J");
  }

  void addTo(Expr addition) {
    Expr[] operands = addition.operands;
    Span span = Objects.requireNonNull(addition.span);
    Expr sum = new Expr.Binary(span, Operator.ADD, operands[1], operands[2]);
    sum.seen = addition.seen;
    if (out.speculation.natural(sum).isUnboxed()) {
      store(addition, sum);
      return;
    }
    values.pushAll(operands, List.of(StackForm.BINDING, StackForm.OBJECT, StackForm.OBJECT));
    out.mark(span);
    out.invoke(BINDING, "add", "(" + OBJECT + OBJECT + ")V");
  }
}
