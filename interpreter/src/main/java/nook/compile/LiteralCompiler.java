package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;

import nook.compile.analysis.StackForm;
import nook.ir.Expr;

/** Compiles the making of lists, scopes and closures. */
final class LiteralCompiler {
  private final ExpressionCompiler values;
  private final Emitter out;

  LiteralCompiler(ExpressionCompiler values) {
    this.values = values;
    out = values.out;
  }

  /** Pushes the new value, and gives its form. */
  StackForm make(Expr expr) {
    CheckedOperands operands = new CheckedOperands(values).addObjects(expr.operands, 0);
    StackForm rep = out.guesses.natural(expr);
    out.method.visitTypeInsn(NEW, rep.owner);
    out.op(DUP);
    if (expr instanceof Expr.NewScope scope) {
      out.constant(scope.shape, PropertyCompiler.SHAPE);
      operands.push(0);
      out.cast(rep.owner);
      construct(rep, "L" + PropertyCompiler.SHAPE + ";" + rep.descriptor);
      int local = fill(InlineFields.SCOPE, rep, operands, 1, scope.room);
      out.method.learnShape(local, scope.shape);
      out.load(rep, local);
    } else if (expr instanceof Expr.NewClosure closure) {
      out.assembly.unit.tiers.prepare(closure.code);
      out.constant(closure.code, CallCompiler.CODE);
      construct(rep, "L" + CallCompiler.CODE + ";");
      out.load(rep, fill(InlineFields.CLOSURE, rep, operands, 0, operands.size()));
    } else {
      operands.pushArray(0);
      construct(rep, "[" + OBJECT);
    }
    return rep;
  }

  private void construct(StackForm rep, String parameters) {
    out.method.visitMethodInsn(INVOKESPECIAL, rep.owner, "<init>", "(" + parameters + ")V", false);
  }

  /** Moves the new object to a local, which it gives, and sets its values. */
  private int fill(
      InlineFields fields, StackForm rep, CheckedOperands operands, int first, int room) {
    int local = out.scratch(rep);
    fields.makeRoom(out, local, room);
    for (int i = first; i < operands.size(); i++) {
      fields.write(out, local, i - first, operands, i);
    }
    return local;
  }
}
