package nook.compile;

import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.LCMP;

import java.util.List;
import java.util.Objects;
import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.Speculation;
import nook.compile.analysis.StackForm;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.syntax.Operator;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Compiles conditions to jumps. */
final class ConditionCompiler {
  private final ExpressionCompiler values;
  private final Emitter out;
  private final Speculation speculation;

  ConditionCompiler(ExpressionCompiler values) {
    this.values = values;
    out = values.out;
    speculation = out.speculation;
  }

  /** Jumps if a condition is {@code when}. If it is no boolean, the error underlines the span. */
  void jump(Expr condition, @Nullable Span span, boolean when, Join to) {
    if (condition instanceof Expr.Constant constant && constant.value instanceof Boolean truth) {
      if (truth == when) {
        out.jump(GOTO, to);
      }
    } else if (condition.form == Expr.Form.CHOOSE) {
      choose(condition, span, when, to);
    } else if (condition.form == Expr.Form.SAME) {
      same(condition, when, to);
    } else if (condition instanceof Expr.Binary binary && binary.operator.compares()) {
      boolean negated = binary.operator == Operator.NOT_EQUAL || binary.operator == Operator.NOT_IN;
      compare(binary, when != negated, to);
    } else {
      if (speculation.fits(condition, StackForm.BOOLEAN)) {
        values.push(condition, StackForm.BOOLEAN);
      } else {
        values.push(condition, StackForm.OBJECT);
        out.mark(span);
        out.invokeStatic(Emitter.OPERATORS, "test", "(" + Emitter.OBJECT + ")Z");
      }
      out.jump(when ? IFNE : IFEQ, to);
    }
  }

  private void choose(Expr choice, @Nullable Span span, boolean when, Join to) {
    Join otherwise = out.join();
    Join done = out.join();
    jump(choice.operands[0], choice.span, false, otherwise);
    arm(choice.operands[1], span, when, to);
    out.jump(GOTO, done);
    out.place(otherwise);
    arm(choice.operands[2], span, when, to);
    out.place(done);
  }

  private void arm(Expr arm, @Nullable Span span, boolean when, Join to) {
    if (speculation.isCold(arm)) {
      out.jump(GOTO, out.miss);
    } else {
      jump(arm, span, when, to);
    }
  }

  private void same(Expr test, boolean when, Join to) {
    values.pushAll(test.operands, List.of(StackForm.OBJECT, StackForm.OBJECT));
    out.jump(when ? IF_ACMPEQ : IF_ACMPNE, to);
  }

  private static boolean isNull(Expr expr) {
    return expr instanceof Expr.Constant constant && constant.value == null;
  }

  /** The UTF-16 unit of a string constant that has only one; or else -1. */
  private static int oneUnit(Expr expr) {
    return expr instanceof Expr.Constant constant
            && constant.value instanceof String text
            && text.length() == 1
        ? text.charAt(0)
        : -1;
  }

  /** Jumps on a comparison, taking {@code !=} as {@code ==} and {@code not in} as {@code in}. */
  private void compare(Expr.Binary binary, boolean when, Join to) {
    Expr left = binary.operands[0];
    Expr right = binary.operands[1];
    Operator operator = binary.operator;
    boolean equality = operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
    boolean ordering = !equality && operator != Operator.IN && operator != Operator.NOT_IN;
    if (equality && (isNull(left) || isNull(right))) {
      same(binary, when, to);
    } else if (equality && both(binary, StackForm.STRING) && oneUnit(right) >= 0) {
      values.push(left, StackForm.STRING);
      out.integer(oneUnit(right));
      out.invokeStatic(Emitter.FAST, "isUnit", "(" + StackForm.STRING.descriptor + "I)Z");
      out.jump(when ? IFNE : IFEQ, to);
    } else if ((equality || ordering) && both(binary, StackForm.LONG)) {
      values.pushAll(binary.operands, List.of(StackForm.LONG, StackForm.LONG));
      out.op(LCMP);
      out.jump(test(operator, when), to);
    } else if ((equality || ordering) && speculation.active() && both(binary, StackForm.EXACT)) {
      values.pushAll(binary.operands, List.of(StackForm.EXACT, StackForm.EXACT));
      // Either way, a NaN must make the comparison false.
      out.op(operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL ? DCMPG : DCMPL);
      out.jump(test(operator, when), to);
    } else if (!equality && !ordering && speculation.isOptimistic() && isRangeTest(left, right)) {
      Expr[] operands = {left, right.operands[0], right.operands[1], right.operands[2]};
      values.pushAll(
          operands, List.of(StackForm.LONG, StackForm.LONG, StackForm.LONG, StackForm.BOOLEAN));
      out.attempt(Emitter.FAST, "isWithin", "(JJJZ)Z");
      out.jump(when ? IFNE : IFEQ, to);
    } else {
      values.apply(binary, Objects.requireNonNull(speculation.intrinsic(binary)));
      out.jump(when ? IFNE : IFEQ, to);
    }
  }

  /** Whether an integer is looked for in a range that is written in place, and need not be made. */
  private boolean isRangeTest(Expr item, Expr whole) {
    return whole instanceof Expr.Apply range
        && range.primitive == Primitive.RANGE
        && both(range, StackForm.LONG)
        && speculation.fits(item, StackForm.LONG);
  }

  private boolean both(Expr binary, StackForm stackForm) {
    return speculation.fits(binary.operands[0], stackForm)
        && speculation.fits(binary.operands[1], stackForm);
  }

  private static int test(Operator operator, boolean when) {
    return switch (operator) {
      case LESS -> when ? IFLT : IFGE;
      case LESS_OR_EQUAL -> when ? IFLE : IFGT;
      case GREATER -> when ? IFGT : IFLE;
      case GREATER_OR_EQUAL -> when ? IFGE : IFLT;
      default -> when ? IFEQ : IFNE;
    };
  }
}
