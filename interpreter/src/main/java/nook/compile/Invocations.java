package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.IFEQ;

import nook.resolve.tree.Body;
import nook.resolve.tree.Expr;
import nook.runtime.Marker;
import nook.runtime.Root;

/**
 * Compiles calls, and primitives that have no intrinsic. Each call is a virtual call of its own, so
 * the JVM keeps an inline cache of its targets, and inlines those that are hot.
 */
final class Invocations {
  static final String CLOSURE = "nook/resolve/tree/Closure";
  static final String CODE = "nook/resolve/tree/Code";
  static final String BODY = "nook/resolve/tree/Body";
  static final String RUN = "(L" + CLOSURE + ";" + OBJECT.repeat(1 + Body.DIRECT) + ")" + OBJECT;

  private static final String BLOCK = "nook/runtime/Block";
  private static final String PRIMITIVE = "nook/resolve/tree/Primitive";
  private static final String ROOT = "nook/runtime/Root";
  private static final int PRIMITIVE_OPERANDS = 4;

  private final Values values;
  private final Emitter out;
  private final Guesses guesses;
  private final Root root;

  Invocations(Values values, Emitter out, Guesses guesses, Root root) {
    this.values = values;
    this.out = out;
    this.guesses = guesses;
    this.root = root;
  }

  void push(Expr expr) {
    Values.Prepared operands = values.prepare(expr.operands);
    out.mark(expr.span);
    int count = expr.operands.length;
    if (expr instanceof Expr.Apply apply) {
      out.constant(apply.primitive, PRIMITIVE);
      out.constant(root, ROOT);
      for (int i = 0; i < PRIMITIVE_OPERANDS; i++) {
        if (i < count) {
          operands.push(i);
        } else {
          out.op(ACONST_NULL);
        }
      }
      String parameters = "L" + ROOT + ";" + OBJECT.repeat(PRIMITIVE_OPERANDS);
      out.invoke(PRIMITIVE, "apply", "(" + parameters + ")" + OBJECT);
    } else if (guesses.active() && expr.operands[1].seen != 0 && !((Expr.Call) expr).indirect) {
      direct(operands, count);
    } else {
      operands.push(0);
      out.constant(((Expr.Call) expr).spelling, Rep.STRING.owner);
      out.constant(root, ROOT);
      String parameters = OBJECT + Rep.STRING.descriptor + "L" + ROOT + ";";
      out.invokeStatic("nook/runtime/Calls", "callee", "(" + parameters + ")L" + BLOCK + ";");
      for (int i = 1; i < count; i++) {
        operands.push(i);
      }
      out.invoke(BLOCK, "call" + (count - 2), "(" + OBJECT.repeat(count - 1) + ")" + OBJECT);
    }
  }

  /** Goes straight to a closure's body. */
  private void direct(Values.Prepared operands, int count) {
    operands.push(0);
    out.integer(count - 2);
    out.invokeStatic(Emitter.FAST, "isDirect", "(" + OBJECT + "I)Z");
    out.jump(IFEQ, out.miss);
    operands.push(0);
    out.cast(CLOSURE);
    int closure = out.method.declare(CLOSURE);
    out.store(Rep.OBJECT, closure);
    out.load(Rep.OBJECT, closure);
    out.field(CLOSURE, "code", "L" + CODE + ";");
    out.field(CODE, "body", "L" + BODY + ";");
    out.load(Rep.OBJECT, closure);
    for (int i = 1; i < 2 + Body.DIRECT; i++) {
      if (i < count) {
        operands.push(i);
      } else {
        out.constant(Marker.ABSENT);
      }
    }
    out.invoke(BODY, "run", RUN);
  }
}
