package nook.resolve;

import nook.ir.Expr;
import nook.ir.Expr.Form;
import nook.ir.Primitive;
import nook.ir.Variable;
import nook.runtime.value.Marker;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Short ways to write the commonest expressions. */
final class Exprs {
  private Exprs() {}

  static Expr constant(@Nullable Object value) {
    return new Expr.Constant(value);
  }

  static Expr absent() {
    return constant(Marker.ABSENT);
  }

  static Expr local(Variable variable) {
    return new Expr.Local(variable);
  }

  static Expr apply(@Nullable Span span, Primitive primitive, Expr... operands) {
    return new Expr.Apply(span, primitive, operands);
  }

  static Expr list(Expr... items) {
    return new Expr(Form.LIST, null, items);
  }

  /** A choice; the span is the condition's. */
  static Expr choose(@Nullable Span span, Expr condition, Expr then, Expr otherwise) {
    return new Expr(Form.CHOOSE, span, condition, then, otherwise);
  }

  static Expr same(Expr expr, @Nullable Object value) {
    return new Expr(Form.SAME, null, expr, constant(value));
  }

  /** The value of a held sum of {@code +=}. */
  static Expr finished(Expr sum) {
    return apply(null, Primitive.FINISHED, sum);
  }

  static Expr isAbsent(Expr expr) {
    return same(expr, Marker.ABSENT);
  }

  /** The first, or the second if the first is absent. */
  static Expr orElse(Expr first, Expr second) {
    return new Expr(Form.UNLESS, null, first, absent(), second);
  }
}
