package nook.compile;

import static nook.compile.Emitter.FAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.Intrinsics.Intrinsic;
import nook.compile.analysis.LocalAllocator.Register;
import nook.compile.analysis.Speculation;
import nook.compile.analysis.StackForm;
import nook.compile.support.NanBoxing;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.ValueKind;
import nook.runtime.value.Numbers;

/** Compiles expressions for their values. Each starts on an empty stack and leaves one value. */
final class ExpressionCompiler {
  final Emitter out;
  final ConditionCompiler conditions;
  final CallCompiler invocations;
  private final Speculation speculation;
  private final LiteralCompiler structures;
  private final PropertyCompiler properties;
  private final BindingCompiler bindings;
  private final StringCompiler texts;

  ExpressionCompiler(Emitter out) {
    this.out = out;
    speculation = out.speculation;
    conditions = new ConditionCompiler(this);
    invocations = new CallCompiler(this);
    structures = new LiteralCompiler(this);
    properties = new PropertyCompiler(this);
    bindings = new BindingCompiler(this);
    texts = new StringCompiler(this);
  }

  /** Pushes a value in a form. If it has not that form, the step misses. */
  void push(Expr expr, StackForm wanted) {
    if (expr instanceof Expr.Constant constant && isQuiet(expr, wanted)) {
      constant(constant, wanted);
    } else if (wanted == StackForm.NUMBER || wanted == StackForm.EXACT) {
      number(expr, wanted);
    } else if (expr.form == Expr.Form.CHOOSE) {
      choose(expr, wanted);
    } else if (expr.form == Expr.Form.UNLESS) {
      unless(expr, wanted);
    } else {
      out.convert(pushAs(expr, wanted), wanted, out.missWithValue);
    }
  }

  /** Evaluates a value into a register that keeps it, in a form, until the step ends. */
  Register hold(Expr expr, StackForm wanted) {
    boolean checked = !wanted.isUnboxed() && wanted.kinds != StackForm.OBJECT.kinds;
    Expr part = checked ? narrow(expr) : expr;
    if (part instanceof Expr.Local local && speculation.stackForm(local.variable) == wanted) {
      return out.allocator.home(local.variable).register;
    }
    push(part, wanted);
    return new Register(wanted, out.scratch(wanted));
  }

  /** Misses unless an expression gives one block. */
  void expect(Expr expr, Object block) {
    Expr part = narrow(expr);
    if (part.form == Expr.Form.LOAD) {
      bindings.expect(part, block);
    } else {
      push(part, StackForm.OBJECT);
      out.constant(block);
      out.jump(IF_ACMPNE, out.miss);
    }
  }

  /**
   * Checks that the choices in an expression go the usual way, and gives the part that is left. The
   * caller must check that its value is not one of those that stand for none.
   */
  private Expr narrow(Expr expr) {
    Expr part = speculation.usualPart(expr);
    if (part == null) {
      return expr;
    }
    Expr[] operands = expr.operands;
    if (expr.form == Expr.Form.CHOOSE) {
      conditions.jump(operands[0], expr.span, part != operands[1], out.miss);
    } else if (part != operands[0]) {
      expectMissing(expr);
    }
    return narrow(part);
  }

  private void expectMissing(Expr unless) {
    push(unless.operands[0], StackForm.OBJECT);
    push(unless.operands[1], StackForm.OBJECT);
    out.jump(IF_ACMPNE, out.miss);
  }

  /** Whether pushing a value needs no check and no jump, so that the stack need not be empty. */
  boolean isQuiet(Expr expr, StackForm wanted) {
    boolean anything = wanted.kinds == StackForm.OBJECT.kinds;
    if (expr instanceof Expr.Constant constant) {
      boolean inexact =
          wanted == StackForm.EXACT
              && constant.value instanceof Long number
              && (number >= Numbers.EXACT || number <= -Numbers.EXACT);
      boolean large = wanted == StackForm.MIXED && !NanBoxing.fits(constant.value);
      return speculation.fits(expr, wanted) && !inexact && !large;
    }
    if (expr instanceof Expr.Local local) {
      StackForm held = speculation.stackForm(local.variable);
      boolean widens =
          wanted == StackForm.NUMBER
              ? held == StackForm.LONG || held == StackForm.DOUBLE
              : wanted == StackForm.EXACT && held == StackForm.DOUBLE;
      return anything || held == wanted || widens;
    }
    return false;
  }

  private void constant(Expr.Constant constant, StackForm wanted) {
    Object value = constant.value;
    if (!wanted.isUnboxed()) {
      out.constant(value, wanted.owner);
    } else if (wanted == StackForm.MIXED && value instanceof Long) {
      out.constant(value);
      out.unbox(wanted);
    } else if (value instanceof Number number && wanted != StackForm.LONG) {
      out.method.visitLdcInsn(number.doubleValue());
    } else if (value instanceof Boolean truth) {
      out.integer(truth ? 1 : 0);
    } else {
      out.method.visitLdcInsn(Objects.requireNonNull(value));
    }
  }

  private void number(Expr expr, StackForm wanted) {
    if (expr instanceof Expr.Local && speculation.natural(expr) == StackForm.MIXED) {
      push(expr, StackForm.MIXED);
      out.invokeStatic(NanBoxing.OWNER, "number", "(D)D");
      return;
    }
    StackForm known =
        speculation.fits(expr, StackForm.NUMBER)
            ? StackForm.of(speculation.kinds(expr))
            : StackForm.OBJECT;
    push(expr, known);
    if (known == StackForm.LONG && wanted == StackForm.NUMBER) {
      out.op(L2D);
    } else if (known != StackForm.DOUBLE) {
      out.attempt(
          FAST, wanted == StackForm.EXACT ? "exact" : "number", "(" + known.descriptor + ")D");
    }
  }

  private void choose(Expr choice, StackForm wanted) {
    Join otherwise = out.join();
    Join done = out.join();
    conditions.jump(choice.operands[0], choice.span, false, otherwise);
    arm(choice.operands[1], wanted);
    out.jump(GOTO, done);
    out.place(otherwise);
    arm(choice.operands[2], wanted);
    out.place(done, wanted);
  }

  private void arm(Expr arm, StackForm wanted) {
    if (speculation.isCold(arm)) {
      out.jump(GOTO, out.miss);
    } else {
      push(arm, wanted);
    }
  }

  private void unless(Expr expr, StackForm wanted) {
    Expr first = expr.operands[0];
    Object missing = ((Expr.Constant) expr.operands[1]).value;
    Expr second = expr.operands[2];
    int missingKind = ValueKind.of(missing);
    boolean neverMissing = (speculation.kinds(first) & missingKind) == 0;
    if (neverMissing && (wanted.kinds & missingKind) == 0) {
      push(first, wanted);
      return;
    }
    if (speculation.usualPart(expr) == second) {
      expectMissing(expr);
      push(second, wanted);
      return;
    }
    push(first, StackForm.OBJECT);
    out.op(DUP);
    out.constant(missing);
    if (neverMissing && second.operands.length > 0) {
      out.jump(IF_ACMPEQ, out.missWithValue);
    } else {
      Join done = out.join();
      out.jump(IF_ACMPNE, done);
      out.op(POP);
      arm(second, StackForm.OBJECT);
      out.place(done, StackForm.OBJECT);
    }
    out.check(wanted, out.missWithValue);
  }

  /** Pushes a value in whatever form it comes, and gives that form. */
  StackForm pushAs(Expr expr, StackForm preferred) {
    switch (expr.form) {
      case LOCAL -> {
        Register register = out.allocator.home(((Expr.Local) expr).variable).register;
        out.load(register);
        return register.stackForm;
      }
      case LOAD, LOAD_ADDEND -> {
        return bindings.load(expr, preferred);
      }
      case SAME, BINARY, PRIMITIVE, CALL -> {
        return operation(expr, preferred);
      }
      case RECORD, LIST, CLOSURE -> {
        return structures.make(expr);
      }
      case PROBE -> properties.read((Expr.Probe) expr);
      case CONSTANT -> out.constant(((Expr.Constant) expr).value);
      case CHOOSE, UNLESS -> push(expr, StackForm.OBJECT);
      case STORE, ADD_TO, PUT -> throw new IllegalArgumentException("a write has no value");
    }
    return StackForm.OBJECT;
  }

  /** Evaluates an expression for its effect or its errors. */
  void perform(Expr expr) {
    switch (expr.form) {
      case STORE -> bindings.store(expr, expr.operands[1]);
      case ADD_TO -> bindings.addTo(expr);
      case PUT -> properties.write((Expr.Put) expr);
      default -> {
        if (!isResultOfAddition(expr)) {
          out.pop(pushAs(expr, StackForm.OBJECT));
        }
      }
    }
  }

  /** A block that ends in {@code +=} gives the sum, which for a growing string would be a copy. */
  private static boolean isResultOfAddition(Expr expr) {
    return expr instanceof Expr.Apply apply
        ? apply.primitive == Primitive.FINISHED
        : expr.form == Expr.Form.LOAD && expr.operands[0].operands.length == 0;
  }

  private StackForm operation(Expr expr, StackForm preferred) {
    if (expr.form == Expr.Form.SAME
        || (expr instanceof Expr.Binary binary && binary.operator.compares())) {
      Join otherwise = out.join();
      Join done = out.join();
      conditions.jump(expr, null, false, otherwise);
      out.integer(1);
      out.jump(GOTO, done);
      out.place(otherwise);
      out.integer(0);
      out.place(done, StackForm.BOOLEAN);
      return StackForm.BOOLEAN;
    }
    if (texts.push(expr)) {
      return StackForm.STRING;
    }
    Intrinsic intrinsic = speculation.intrinsic(expr);
    if (intrinsic == null) {
      invocations.push((Expr.Apply) expr);
      return StackForm.OBJECT;
    }
    return apply(expr, intrinsic.giving(preferred));
  }

  /** Pushes what an intrinsic gives for an expression's operands. */
  StackForm apply(Expr expr, Intrinsic intrinsic) {
    Expr[] operands = expr.operands;
    if (expr instanceof Expr.Call call) {
      expect(operands[0], out.copy.code().root.library(call.spelling));
      operands = Arrays.copyOfRange(operands, Expr.Call.FIRST_ARGUMENT, operands.length);
      if (call.spelling.equals("len") && intrinsic.operands().get(0) != StackForm.SCOPE) {
        operands[0] = narrow(operands[0]);
        if (operands[0].form == Expr.Form.LOAD) {
          return bindings.length(operands[0]);
        }
      }
    }
    pushAll(operands, intrinsic.operands());
    if (intrinsic.givesUp()) {
      out.attempt(intrinsic.owner(), intrinsic.method(), intrinsic.descriptor());
    } else if (!intrinsic.owner().isEmpty()) {
      out.mark(expr.span);
      out.invokeStatic(intrinsic.owner(), intrinsic.method(), intrinsic.descriptor());
    } else if (intrinsic.opcode() != NOP) {
      out.op(intrinsic.opcode());
    }
    if (expr instanceof Expr.Apply apply
        && apply.primitive == Primitive.SET_INDEX
        && intrinsic.operands().get(0) != StackForm.LIST) {
      out.method.forgetShapes();
    } else if (expr instanceof Expr.Apply apply
        && apply.primitive == Primitive.SIZE
        && !intrinsic.givesUp()) {
      out.method.forgetShapes(); // Drawing the next item of a Java stream may run blocks.
    }
    return intrinsic.result();
  }

  /** Pushes several values, each in its form. */
  void pushAll(Expr[] exprs, List<StackForm> stackForms) {
    boolean restQuiet = true;
    for (int i = 1; i < exprs.length; i++) {
      restQuiet &= isQuiet(exprs[i], stackForms.get(i));
    }
    CheckedOperands operands = new CheckedOperands(this);
    for (int i = 0; i < exprs.length; i++) {
      if (restQuiet) {
        push(exprs[i], stackForms.get(i));
      } else {
        operands.add(exprs[i], stackForms.get(i));
      }
    }
    for (int i = 0; i < operands.size(); i++) {
      operands.push(i);
    }
  }
}
