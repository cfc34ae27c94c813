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
import nook.compile.Frames.Join;
import nook.resolve.tree.Expr;
import nook.runtime.Binding;
import nook.runtime.Marker;
import nook.syntax.Operator;
import nook.syntax.Span;

/**
 * Compiles reads and writes of bindings. Each has its own branch to the slow way, so that the JVM
 * leaves that out wherever it is not taken.
 */
final class Bindings {
  private static final String BINDING = Rep.BINDING.owner;
  private static final String DOUBLE = Rep.DOUBLE.owner;

  private final Values values;
  private final Emitter out;

  Bindings(Values values) {
    this.values = values;
    out = values.out;
  }

  private Operands binding(Expr user) {
    return new Operands(values).add(user.operands[0], Rep.BINDING);
  }

  private static int kind(Rep number) {
    return number == Rep.LONG ? Binding.INTEGER : Binding.FLOAT;
  }

  /** Pushes a binding's value, unboxed if a number is preferred, and gives its form. */
  Rep load(Expr load, Rep preferred) {
    Operands binding = binding(load);
    Join ready = out.join();
    binding.push(0);
    if (preferred != Rep.LONG && preferred != Rep.DOUBLE) {
      out.field(BINDING, "value", OBJECT);
      out.op(DUP);
      out.method.visitTypeInsn(INSTANCEOF, "nook/runtime/Marker");
      out.jump(IFEQ, ready);
      out.op(POP);
      binding.push(0);
      out.invoke(BINDING, load.form == Expr.Form.LOAD ? "get" : "addend", "()" + OBJECT);
      out.place(ready, Rep.OBJECT);
      return Rep.OBJECT;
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
    if (preferred == Rep.DOUBLE) {
      out.invokeStatic(DOUBLE, "longBitsToDouble", "(J)D");
    }
    return preferred;
  }

  /** Pushes the length of a binding's string or list, which can then go on growing in place. */
  Rep length(Expr load) {
    binding(load).push(0);
    out.attempt(Emitter.FAST, "size", "(" + Rep.BINDING.descriptor + ")J");
    return Rep.LONG;
  }

  /** Misses unless a binding holds one object. */
  void expect(Expr load, Object value) {
    Operands binding = binding(load);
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
    Rep rep = out.guesses.natural(value);
    boolean number = rep == Rep.LONG || rep == Rep.DOUBLE;
    Operands operands = binding(store).add(value, number ? rep : Rep.OBJECT);
    out.mark(store.span);
    operands.push(0);
    if (!number) {
      operands.push(1);
      out.invoke(BINDING, "set", "(" + OBJECT + ")V");
      return;
    }
    Join ready = out.join();
    out.field(BINDING, "value", OBJECT);
    out.constant(rep == Rep.LONG ? Marker.LONG : Marker.DOUBLE);
    out.jump(IF_ACMPEQ, ready);
    operands.push(0);
    out.integer(kind(rep));
    out.invoke(BINDING, "holdUnboxed", "(B)V");
    out.place(ready);
    operands.push(0);
    operands.push(1);
    if (rep == Rep.DOUBLE) {
      out.invokeStatic(DOUBLE, "doubleToRawLongBits", "(D)J");
    }
    out.method.visitFieldInsn(PUTFIELD, BINDING, "bits", "J");
  }

  void addTo(Expr addition) {
    Expr[] operands = addition.operands;
    Span span = Objects.requireNonNull(addition.span);
    Expr sum = new Expr.Binary(span, Operator.ADD, operands[1], operands[2]);
    sum.seen = addition.seen;
    if (out.guesses.natural(sum).isUnboxed()) {
      store(addition, sum);
      return;
    }
    values.pushAll(operands, List.of(Rep.BINDING, Rep.OBJECT, Rep.OBJECT));
    out.mark(span);
    out.invoke(BINDING, "add", "(" + OBJECT + OBJECT + ")V");
  }
}
