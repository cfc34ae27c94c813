package nook.compile;

import nook.compile.analysis.Speculation;
import nook.compile.analysis.StackForm;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.syntax.Operator;

/** Compiles strings with insertions, and runs of {@code +} on strings, to make only the result. */
final class StringCompiler {
  private static final String BUFFER = "nook/runtime/text/TextBuffer";
  private static final String TYPE = "L" + BUFFER + ";";

  private final ExpressionCompiler values;
  private final Emitter out;
  private final Speculation speculation;

  StringCompiler(ExpressionCompiler values) {
    this.values = values;
    out = values.out;
    speculation = out.speculation;
  }

  /** Pushes an expression's string if it is one of these, and says whether it was. */
  boolean push(Expr expr) {
    CheckedOperands parts = new CheckedOperands(values);
    if (expr instanceof Expr.Apply apply && apply.primitive == Primitive.TEXT) {
      for (Expr part : expr.operands[0].operands) {
        StackForm stackForm = StackForm.of(speculation.kinds(part));
        parts.add(part, isPart(part) ? stackForm : StackForm.OBJECT);
      }
    } else if (isJoin(expr) && (isJoin(expr.operands[0]) || !isTwoStrings(expr))) {
      addTerms(expr, parts);
    } else {
      return false;
    }
    out.mark(expr.span);
    out.constant(out.assembler.unit.machine.text, BUFFER);
    out.invoke(BUFFER, "start", "()" + TYPE);
    for (int i = 0; i < parts.size(); i++) {
      parts.push(i);
      out.invoke(BUFFER, "add", "(" + parts.stackForm(i).descriptor + ")" + TYPE);
    }
    out.invoke(BUFFER, "finish", "()" + StackForm.STRING.descriptor);
    return true;
  }

  private boolean isPart(Expr expr) {
    return speculation.fits(expr, StackForm.STRING) || speculation.fits(expr, StackForm.LONG);
  }

  private boolean isTwoStrings(Expr sum) {
    return speculation.fits(sum.operands[0], StackForm.STRING)
        && speculation.fits(sum.operands[1], StackForm.STRING);
  }

  private boolean isJoin(Expr expr) {
    return speculation.isOptimistic()
        && expr instanceof Expr.Binary sum
        && sum.operator == Operator.ADD
        && isPart(sum.operands[0])
        && isPart(sum.operands[1])
        && (speculation.fits(sum.operands[0], StackForm.STRING)
            || speculation.fits(sum.operands[1], StackForm.STRING));
  }

  /** Each term is checked to be short, so that none of the joins that are put off could fail. */
  private void addTerms(Expr expr, CheckedOperands parts) {
    if (isJoin(expr)) {
      addTerms(expr.operands[0], parts);
      addTerms(expr.operands[1], parts);
      return;
    }
    StackForm stackForm = StackForm.of(speculation.kinds(expr));
    parts.add(expr, stackForm);
    if (stackForm == StackForm.STRING && !(expr instanceof Expr.Constant)) {
      parts.push(parts.size() - 1);
      out.attempt(Emitter.FAST, "checkShort", "(" + stackForm.descriptor + ")V");
    }
  }
}
