package nook.compile;

import java.util.ArrayList;
import java.util.List;
import nook.compile.analysis.LocalAllocator.Register;
import nook.compile.analysis.StackForm;
import nook.ir.Expr;
import org.jspecify.annotations.Nullable;

/** Operands whose checks are behind them, so that they can be pushed onto any stack. */
final class CheckedOperands {
  private final ExpressionCompiler values;
  private final Emitter out;
  private final List<Expr> exprs = new ArrayList<>();
  private final List<StackForm> stackForms = new ArrayList<>();
  private final List<@Nullable Register> held = new ArrayList<>();

  CheckedOperands(ExpressionCompiler values) {
    this.values = values;
    out = values.out;
  }

  /** Evaluates one more in a form. */
  CheckedOperands add(Expr expr, StackForm stackForm) {
    exprs.add(expr);
    stackForms.add(stackForm);
    held.add(values.isQuiet(expr, stackForm) ? null : values.hold(expr, stackForm));
    return this;
  }

  /** Evaluates those from {@code first} on in a form. */
  CheckedOperands addAll(Expr[] more, int first, StackForm stackForm) {
    for (int i = first; i < more.length; i++) {
      add(more[i], stackForm);
    }
    return this;
  }

  int size() {
    return exprs.size();
  }

  StackForm stackForm(int index) {
    return stackForms.get(index);
  }

  void push(int index) {
    Register register = held.get(index);
    if (register == null) {
      values.push(exprs.get(index), stackForms.get(index));
    } else {
      out.load(register);
    }
  }

  void pushObject(int index) {
    if (held.get(index) == null) {
      boolean isKept = stackForms.get(index) == StackForm.KEPT;
      values.push(exprs.get(index), isKept ? StackForm.KEPT : StackForm.OBJECT);
    } else {
      push(index);
      out.box(stackForms.get(index));
    }
  }

  /** Pushes an array of the operands from {@code first} on. */
  void pushArray(int first) {
    out.newArray(size() - first);
    for (int i = first; i < size(); i++) {
      out.beginItem(i - first);
      pushObject(i);
      out.endItem();
    }
  }

  /** The form in which to hand an operand to code that would like it in some form. */
  StackForm offer(int index, StackForm liked) {
    boolean open = stackForms.get(index) == StackForm.OBJECT;
    return open && out.speculation.fits(exprs.get(index), liked) ? liked : stackForms.get(index);
  }

  /** A register with an operand in a form. If it has not that form, the step misses. */
  Register register(int index, StackForm stackForm) {
    Register register = held.get(index);
    if (register == null) {
      return values.hold(exprs.get(index), stackForm);
    }
    if (register.stackForm == stackForm) {
      return register;
    }
    out.load(register);
    out.convert(register.stackForm, stackForm, out.missWithValue);
    return new Register(stackForm, out.scratch(stackForm));
  }
}
