package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;

import nook.resolve.tree.Expr;

/** Compiles the making of lists, scopes and closures. */
final class Structures {
  private final Values values;
  private final Emitter out;

  Structures(Values values) {
    this.values = values;
    out = values.out;
  }

  /** Pushes the new value, and gives its form. */
  Rep make(Expr expr) {
    Operands operands = new Operands(values).addObjects(expr.operands, 0);
    Rep rep = out.guesses.natural(expr);
    out.method.visitTypeInsn(NEW, rep.owner);
    out.op(DUP);
    if (expr instanceof Expr.NewScope scope) {
      out.constant(scope.shape, Dots.SHAPE);
      operands.push(0);
      out.cast(rep.owner);
      construct(rep, "L" + Dots.SHAPE + ";" + rep.descriptor);
      int local = fill(Fields.SCOPE, rep, operands, 1, scope.room);
      out.method.learnShape(local, scope.shape);
      out.load(rep, local);
    } else if (expr instanceof Expr.NewClosure closure) {
      out.assembly.unit.tiers.prepare(closure.code);
      out.constant(closure.code, Invocations.CODE);
      construct(rep, "L" + Invocations.CODE + ";");
      out.load(rep, fill(Fields.CLOSURE, rep, operands, 0, operands.size()));
    } else {
      operands.pushArray(0);
      construct(rep, "[" + OBJECT);
    }
    return rep;
  }

  private void construct(Rep rep, String parameters) {
    out.method.visitMethodInsn(INVOKESPECIAL, rep.owner, "<init>", "(" + parameters + ")V", false);
  }

  /** Moves the new object to a local, which it gives, and sets its values. */
  private int fill(Fields fields, Rep rep, Operands operands, int first, int room) {
    int local = out.scratch(rep);
    fields.makeRoom(out, local, room);
    for (int i = first; i < operands.size(); i++) {
      fields.write(out, local, i - first, operands, i);
    }
    return local;
  }
}
