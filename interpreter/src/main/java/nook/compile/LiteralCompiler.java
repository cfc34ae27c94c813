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
    StackForm parts = partsOf(expr);
    CheckedOperands operands = new CheckedOperands(values).addAll(expr.operands, 0, parts);
    StackForm stackForm = out.speculation.natural(expr);
    out.method.visitTypeInsn(NEW, stackForm.owner);
    out.op(DUP);
    if (expr instanceof Expr.NewScope scope) {
      out.constant(scope.shape, PropertyCompiler.SHAPE);
      operands.push(0);
      out.cast(stackForm.owner);
      construct(stackForm, "L" + PropertyCompiler.SHAPE + ";" + stackForm.descriptor);
      int local = fill(InlineFields.SCOPE, stackForm, operands, 1, scope.room);
      out.method.learnShape(local, scope.shape);
      out.load(stackForm, local);
    } else if (expr instanceof Expr.NewClosure closure) {
      out.assembler.unit.tiers.prepare(closure.code);
      out.constant(closure.code, CallCompiler.CODE);
      construct(stackForm, "L" + CallCompiler.CODE + ";");
      out.load(stackForm, fill(InlineFields.CLOSURE, stackForm, operands, 0, operands.size()));
    } else if (parts == StackForm.LONG) {
      operands.push(0);
      operands.push(1);
      construct(stackForm, "JJ");
    } else {
      operands.pushArray(0);
      construct(stackForm, "[" + OBJECT);
    }
    return stackForm;
  }

  private StackForm partsOf(Expr literal) {
    if (literal.form != Expr.Form.LIST) {
      return StackForm.OBJECT;
    }
    return out.speculation.isPair(literal) ? StackForm.LONG : StackForm.KEPT;
  }

  private void construct(StackForm stackForm, String parameters) {
    out.method.visitMethodInsn(
        INVOKESPECIAL, stackForm.owner, "<init>", "(" + parameters + ")V", false);
  }

  /** Moves the new object to a local, which it gives, and sets its values. */
  private int fill(
      InlineFields fields, StackForm stackForm, CheckedOperands operands, int first, int room) {
    int local = out.scratch(stackForm);
    fields.makeRoom(out, local, room);
    for (int i = first; i < operands.size(); i++) {
      fields.write(out, local, i - first, operands, i);
    }
    return local;
  }
}
