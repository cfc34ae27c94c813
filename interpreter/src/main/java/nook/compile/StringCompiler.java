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
  private final Speculation guesses;

  StringCompiler(ExpressionCompiler values) {
    this.values = values;
    out = values.out;
    guesses = out.guesses;
  }

  /** Pushes an expression's string if it is one of these, and says whether it was. */
  boolean push(Expr expr) {
    CheckedOperands parts = new CheckedOperands(values);
    if (expr instanceof Expr.Apply apply && apply.primitive == Primitive.TEXT) {
      for (Expr part : expr.operands[0].operands) {
        StackForm rep = StackForm.of(guesses.kinds(part));
        parts.add(part, isPart(part) ? rep : StackForm.OBJECT);
      }
    } else if (isJoin(expr) && (isJoin(expr.operands[0]) || !isTwoStrings(expr))) {
      addTerms(expr, parts);
    } else {
      return false;
    }
    out.mark(expr.span);
    out.constant(out.assembly.unit.machine.text, BUFFER);
    out.invoke(BUFFER, "start", "()" + TYPE);
    for (int i = 0; i < parts.size(); i++) {
      parts.push(i);
      out.invoke(BUFFER, "add", "(" + parts.rep(i).descriptor + ")" + TYPE);
    }
    out.invoke(BUFFER, "finish", "()" + StackForm.STRING.descriptor);
    return true;
  }

  private boolean isPart(Expr expr) {
    return guesses.fits(expr, StackForm.STRING) || guesses.fits(expr, StackForm.LONG);
  }

  private boolean isTwoStrings(Expr sum) {
    return guesses.fits(sum.operands[0], StackForm.STRING)
        && guesses.fits(sum.operands[1], StackForm.STRING);
  }

  private boolean isJoin(Expr expr) {
    return guesses.bold()
        && expr instanceof Expr.Binary sum
        && sum.operator == Operator.ADD
        && isPart(sum.operands[0])
        && isPart(sum.operands[1])
        && (guesses.fits(sum.operands[0], StackForm.STRING)
            || guesses.fits(sum.operands[1], StackForm.STRING));
  }

  /** Each term is checked to be short, so that none of the joins that are put off could fail. */
  private void addTerms(Expr expr, CheckedOperands parts) {
    if (isJoin(expr)) {
      addTerms(expr.operands[0], parts);
      addTerms(expr.operands[1], parts);
      return;
    }
    StackForm rep = StackForm.of(guesses.kinds(expr));
    parts.add(expr, rep);
    if (rep == StackForm.STRING && !(expr instanceof Expr.Constant)) {
      parts.push(parts.size() - 1);
      out.attempt(Emitter.FAST, "checkShort", "(" + rep.descriptor + ")V");
    }
  }
}
