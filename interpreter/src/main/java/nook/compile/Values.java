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
import nook.compile.Frames.Join;
import nook.compile.Intrinsics.Intrinsic;
import nook.compile.Layout.Register;
import nook.resolve.tree.Expr;
import nook.resolve.tree.Kind;
import nook.resolve.tree.Primitive;
import nook.runtime.Numbers;

/** Compiles expressions for their values. Each starts on an empty stack and leaves one value. */
final class Values {
  final Emitter out;
  final Conditions conditions;
  final Invocations invocations;
  private final Guesses guesses;
  private final Structures structures;
  private final Dots dots;
  private final Bindings bindings;
  private final Texts texts;

  Values(Emitter out) {
    this.out = out;
    guesses = out.guesses;
    conditions = new Conditions(this);
    invocations = new Invocations(this);
    structures = new Structures(this);
    dots = new Dots(this);
    bindings = new Bindings(this);
    texts = new Texts(this);
  }

  /** Pushes a value in a form. If it has not that form, the step misses. */
  void push(Expr expr, Rep wanted) {
    if (expr instanceof Expr.Constant constant && isQuiet(expr, wanted)) {
      constant(constant, wanted);
    } else if (wanted == Rep.NUMBER || wanted == Rep.EXACT) {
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
  Register hold(Expr expr, Rep wanted) {
    boolean checked = !wanted.isUnboxed() && wanted.kinds != Rep.OBJECT.kinds;
    Expr part = checked ? narrow(expr) : expr;
    if (part instanceof Expr.Local local && guesses.rep(local.variable) == wanted) {
      return out.layout.home(local.variable).register;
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
      push(part, Rep.OBJECT);
      out.constant(block);
      out.jump(IF_ACMPNE, out.miss);
    }
  }

  /**
   * Checks that the choices in an expression go the usual way, and gives the part that is left. The
   * caller must check that its value is not one of those that stand for none.
   */
  private Expr narrow(Expr expr) {
    Expr part = guesses.usualPart(expr);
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
    push(unless.operands[0], Rep.OBJECT);
    push(unless.operands[1], Rep.OBJECT);
    out.jump(IF_ACMPNE, out.miss);
  }

  /** Whether pushing a value needs no check and no jump, so that the stack need not be empty. */
  boolean isQuiet(Expr expr, Rep wanted) {
    boolean anything = wanted.kinds == Rep.OBJECT.kinds;
    if (expr instanceof Expr.Constant constant) {
      boolean inexact =
          wanted == Rep.EXACT
              && constant.value instanceof Long number
              && (number >= Numbers.EXACT || number <= -Numbers.EXACT);
      boolean large = wanted == Rep.MIXED && !Mixed.fits(constant.value);
      return guesses.fits(expr, wanted) && !inexact && !large;
    }
    if (expr instanceof Expr.Local local) {
      Rep held = guesses.rep(local.variable);
      boolean widens =
          wanted == Rep.NUMBER
              ? held == Rep.LONG || held == Rep.DOUBLE
              : wanted == Rep.EXACT && held == Rep.DOUBLE;
      return anything || held == wanted || widens;
    }
    return false;
  }

  private void constant(Expr.Constant constant, Rep wanted) {
    Object value = constant.value;
    if (!wanted.isUnboxed()) {
      out.constant(value, wanted.owner);
    } else if (wanted == Rep.MIXED && value instanceof Long) {
      out.constant(value);
      out.unbox(wanted);
    } else if (value instanceof Number number && wanted != Rep.LONG) {
      out.method.visitLdcInsn(number.doubleValue());
    } else if (value instanceof Boolean truth) {
      out.integer(truth ? 1 : 0);
    } else {
      out.method.visitLdcInsn(Objects.requireNonNull(value));
    }
  }

  private void number(Expr expr, Rep wanted) {
    if (expr instanceof Expr.Local && guesses.natural(expr) == Rep.MIXED) {
      push(expr, Rep.MIXED);
      out.invokeStatic(Mixed.OWNER, "number", "(D)D");
      return;
    }
    Rep known = guesses.fits(expr, Rep.NUMBER) ? Rep.of(guesses.kinds(expr)) : Rep.OBJECT;
    push(expr, known);
    if (known == Rep.LONG && wanted == Rep.NUMBER) {
      out.op(L2D);
    } else if (known != Rep.DOUBLE) {
      out.attempt(FAST, wanted == Rep.EXACT ? "exact" : "number", "(" + known.descriptor + ")D");
    }
  }

  private void choose(Expr choice, Rep wanted) {
    Join otherwise = out.join();
    Join done = out.join();
    conditions.jump(choice.operands[0], choice.span, false, otherwise);
    arm(choice.operands[1], wanted);
    out.jump(GOTO, done);
    out.place(otherwise);
    arm(choice.operands[2], wanted);
    out.place(done, wanted);
  }

  private void arm(Expr arm, Rep wanted) {
    if (guesses.isCold(arm)) {
      out.jump(GOTO, out.miss);
    } else {
      push(arm, wanted);
    }
  }

  private void unless(Expr expr, Rep wanted) {
    Expr first = expr.operands[0];
    Object missing = ((Expr.Constant) expr.operands[1]).value;
    Expr second = expr.operands[2];
    int missingKind = Kind.of(missing);
    boolean neverMissing = (guesses.kinds(first) & missingKind) == 0;
    if (neverMissing && (wanted.kinds & missingKind) == 0) {
      push(first, wanted);
      return;
    }
    if (guesses.usualPart(expr) == second) {
      expectMissing(expr);
      push(second, wanted);
      return;
    }
    push(first, Rep.OBJECT);
    out.op(DUP);
    out.constant(missing);
    if (neverMissing && second.operands.length > 0) {
      out.jump(IF_ACMPEQ, out.missWithValue);
    } else {
      Join done = out.join();
      out.jump(IF_ACMPNE, done);
      out.op(POP);
      arm(second, Rep.OBJECT);
      out.place(done, Rep.OBJECT);
    }
    out.check(wanted, out.missWithValue);
  }

  /** Pushes a value in whatever form it comes, and gives that form. */
  Rep pushAs(Expr expr, Rep preferred) {
    switch (expr.form) {
      case LOCAL -> {
        Register register = out.layout.home(((Expr.Local) expr).variable).register;
        out.load(register);
        return register.rep;
      }
      case LOAD, LOAD_ADDEND -> {
        return bindings.load(expr, preferred);
      }
      case SAME, BINARY, PRIMITIVE, CALL -> {
        return operation(expr);
      }
      case RECORD, LIST, CLOSURE -> {
        return structures.make(expr);
      }
      case PROBE -> dots.read((Expr.Probe) expr);
      case CONSTANT -> out.constant(((Expr.Constant) expr).value);
      case CHOOSE, UNLESS -> push(expr, Rep.OBJECT);
      case STORE, ADD_TO, PUT -> throw new IllegalArgumentException("a write has no value");
    }
    return Rep.OBJECT;
  }

  /** Evaluates an expression for its effect or its errors. */
  void perform(Expr expr) {
    switch (expr.form) {
      case STORE -> bindings.store(expr, expr.operands[1]);
      case ADD_TO -> bindings.addTo(expr);
      case PUT -> dots.write((Expr.Put) expr);
      default -> out.pop(pushAs(expr, Rep.OBJECT));
    }
  }

  private Rep operation(Expr expr) {
    if (expr.form == Expr.Form.SAME
        || (expr instanceof Expr.Binary binary && binary.operator.compares())) {
      Join otherwise = out.join();
      Join done = out.join();
      conditions.jump(expr, null, false, otherwise);
      out.integer(1);
      out.jump(GOTO, done);
      out.place(otherwise);
      out.integer(0);
      out.place(done, Rep.BOOLEAN);
      return Rep.BOOLEAN;
    }
    if (texts.push(expr)) {
      return Rep.STRING;
    }
    Intrinsic intrinsic = guesses.intrinsic(expr);
    if (intrinsic == null) {
      invocations.push((Expr.Apply) expr);
      return Rep.OBJECT;
    }
    return apply(expr, intrinsic);
  }

  /** Pushes what an intrinsic gives for an expression's operands. */
  Rep apply(Expr expr, Intrinsic intrinsic) {
    Expr[] operands = expr.operands;
    if (expr instanceof Expr.Call call) {
      expect(operands[0], out.copy.code().root.library(call.spelling));
      operands = Arrays.copyOfRange(operands, Expr.Call.FIRST_ARGUMENT, operands.length);
      if (call.spelling.equals("len") && intrinsic.operands().get(0) != Rep.SCOPE) {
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
        && intrinsic.operands().get(0) != Rep.LIST) {
      out.method.forgetShapes();
    }
    return intrinsic.result();
  }

  /** Pushes several values, each in its form. */
  void pushAll(Expr[] exprs, List<Rep> reps) {
    boolean restQuiet = true;
    for (int i = 1; i < exprs.length; i++) {
      restQuiet &= isQuiet(exprs[i], reps.get(i));
    }
    Operands operands = new Operands(this);
    for (int i = 0; i < exprs.length; i++) {
      if (restQuiet) {
        push(exprs[i], reps.get(i));
      } else {
        operands.add(exprs[i], reps.get(i));
      }
    }
    for (int i = 0; i < operands.size(); i++) {
      operands.push(i);
    }
  }
}
