package nook.compile;

import static nook.compile.Emitter.FAST;
import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import nook.compile.Frames.Join;
import nook.compile.Intrinsics.Intrinsic;
import nook.resolve.tree.Expr;
import nook.resolve.tree.Kind;
import nook.resolve.tree.Variable;
import nook.runtime.Numbers;
import nook.syntax.Operator;

/** Compiles expressions for their values. Each starts on an empty stack and leaves one value. */
final class Values {
  private static final String BINDING = Rep.BINDING.owner;

  final Emitter out;
  final Guesses guesses;
  final Conditions conditions;
  private final Unit unit;
  private final Structures structures;
  private final Invocations invocations;

  Values(Emitter out, Guesses guesses, Unit unit) {
    this.out = out;
    this.guesses = guesses;
    this.unit = unit;
    conditions = new Conditions(this, out, guesses);
    structures = new Structures(this, out, guesses, unit.tiers);
    invocations = new Invocations(this, out, guesses, unit.code.root);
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
      Rep got = pushAs(expr, wanted);
      if (got != wanted) {
        out.box(got);
        out.check(wanted, out.missWithValue);
      }
    }
  }

  /** Whether pushing a value needs no check and no jump, so that the stack need not be empty. */
  boolean isQuiet(Expr expr, Rep wanted) {
    boolean anything = wanted.kinds == Rep.OBJECT.kinds;
    if (expr instanceof Expr.Constant constant) {
      boolean inexact =
          wanted == Rep.EXACT
              && constant.value instanceof Long number
              && (number >= Numbers.EXACT || number <= -Numbers.EXACT);
      return guesses.fits(expr, wanted) && !inexact;
    }
    if (expr instanceof Expr.Local local) {
      Rep held = guesses.rep(local.variable);
      boolean widens =
          wanted == Rep.NUMBER
              ? held == Rep.LONG || held == Rep.DOUBLE
              : wanted == Rep.EXACT && held == Rep.DOUBLE;
      return anything || held == wanted || widens;
    }
    return anything && expr.form == Expr.Form.CAPTURED;
  }

  private void constant(Expr.Constant constant, Rep wanted) {
    Object value = constant.value;
    if (!wanted.isUnboxed()) {
      out.constant(value, wanted.owner);
    } else if (value instanceof Number number && wanted != Rep.LONG) {
      out.method.visitLdcInsn(number.doubleValue());
    } else if (value instanceof Boolean truth) {
      out.integer(truth ? 1 : 0);
    } else {
      out.method.visitLdcInsn(Objects.requireNonNull(value));
    }
  }

  private void number(Expr expr, Rep wanted) {
    Rep known = guesses.fits(expr, Rep.LONG) ? Rep.LONG : Rep.of(guesses.kinds(expr));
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
    push(first, Rep.OBJECT);
    if (guesses.kinds(first) == missingKind && missingKind != Kind.BOOLEAN) {
      out.constant(missing);
      out.jump(IF_ACMPNE, out.miss);
      push(second, wanted);
      return;
    }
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
        Layout.Register register = register(((Expr.Local) expr).variable);
        out.load(register.rep, register.index);
        return register.rep;
      }
      case CAPTURED -> {
        push(expr.operands[0], Rep.OBJECT);
        out.cast(Invocations.CLOSURE);
        out.field(Invocations.CLOSURE, "captured", "[" + OBJECT);
        out.integer(((Expr.Captured) expr).index);
        out.op(AALOAD);
      }
      case LOAD, LOAD_ADDEND -> {
        return load(expr, preferred);
      }
      case SAME, BINARY, PRIMITIVE, CALL -> {
        return operation(expr);
      }
      case STORE -> store(expr, expr.operands[1]);
      case ADD_TO -> addTo(expr);
      case CONSTANT -> out.constant(((Expr.Constant) expr).value);
      case CHOOSE, UNLESS -> push(expr, Rep.OBJECT);
      default -> structures.push(expr);
    }
    return Rep.OBJECT;
  }

  Layout.Register register(Variable variable) {
    return Objects.requireNonNull(out.layout.homes.get(variable)).register();
  }

  private Rep load(Expr load, Rep preferred) {
    push(load.operands[0], Rep.BINDING);
    if (preferred == Rep.LONG || preferred == Rep.DOUBLE) {
      String name = preferred == Rep.LONG ? "loadLong" : "loadDouble";
      out.attempt(FAST, name, "(" + Rep.BINDING.descriptor + ")" + preferred.descriptor);
      return preferred;
    }
    out.invoke(BINDING, load.form == Expr.Form.LOAD ? "get" : "addend", "()" + OBJECT);
    return Rep.OBJECT;
  }

  private void store(Expr store, Expr value) {
    Rep rep = guesses.natural(value);
    rep = rep == Rep.LONG || rep == Rep.DOUBLE ? rep : Rep.OBJECT;
    pushAll(new Expr[] {store.operands[0], value}, List.of(Rep.BINDING, rep));
    out.mark(store.span);
    String name = rep == Rep.OBJECT ? "set" : rep == Rep.LONG ? "setLong" : "setDouble";
    out.invoke(BINDING, name, "(" + rep.descriptor + ")V");
    out.op(ACONST_NULL);
  }

  private void addTo(Expr addition) {
    Expr[] operands = addition.operands;
    Expr sum =
        new Expr.Binary(
            Objects.requireNonNull(addition.span), Operator.ADD, operands[1], operands[2]);
    sum.seen = addition.seen;
    if (guesses.natural(sum).isUnboxed()) {
      store(addition, sum);
      return;
    }
    pushAll(operands, List.of(Rep.BINDING, Rep.OBJECT, Rep.OBJECT));
    out.mark(addition.span);
    out.invoke(BINDING, "add", "(" + OBJECT + OBJECT + ")V");
    out.op(ACONST_NULL);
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
    Intrinsic intrinsic = guesses.intrinsic(expr);
    if (intrinsic == null) {
      invocations.push(expr);
      return Rep.OBJECT;
    }
    return apply(expr, intrinsic);
  }

  /** Pushes what an intrinsic gives for an expression's operands. */
  Rep apply(Expr expr, Intrinsic intrinsic) {
    Expr[] operands = expr.operands;
    if (expr instanceof Expr.Call call) {
      push(operands[0], Rep.OBJECT);
      out.constant(unit.code.root.library(call.spelling));
      out.jump(IF_ACMPNE, out.miss);
      operands = Arrays.copyOfRange(operands, 2, operands.length);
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
    return intrinsic.result();
  }

  /** Pushes several values, each in its form. */
  void pushAll(Expr[] exprs, List<Rep> reps) {
    boolean restQuiet = true;
    for (int i = 1; i < exprs.length; i++) {
      restQuiet &= isQuiet(exprs[i], reps.get(i));
    }
    Prepared prepared = restQuiet ? null : new Prepared(exprs, reps);
    for (int i = 0; i < exprs.length; i++) {
      if (prepared == null) {
        push(exprs[i], reps.get(i));
      } else {
        prepared.push(i);
      }
    }
  }

  /** Evaluates operands as objects, to be pushed later. */
  Prepared prepare(Expr[] exprs) {
    return new Prepared(exprs, Collections.nCopies(exprs.length, Rep.OBJECT));
  }

  /** Operands whose checks are behind them, so that they can be pushed onto any stack. */
  final class Prepared {
    private final Expr[] exprs;
    private final List<Rep> reps;
    private final int[] locals;

    private Prepared(Expr[] exprs, List<Rep> reps) {
      this.exprs = exprs;
      this.reps = reps;
      locals = new int[exprs.length];
      for (int i = 0; i < exprs.length; i++) {
        if (!isQuiet(exprs[i], reps.get(i))) {
          Values.this.push(exprs[i], reps.get(i));
          locals[i] = out.scratch(reps.get(i));
        }
      }
    }

    void push(int index) {
      if (locals[index] == 0) {
        Values.this.push(exprs[index], reps.get(index));
      } else {
        out.load(reps.get(index), locals[index]);
      }
    }

    /** Pushes an array, with room for so many, of the operands from {@code first} on. */
    void pushArray(int first, int room) {
      out.newArray(room);
      for (int i = first; i < exprs.length; i++) {
        out.beginItem(i - first);
        push(i);
        out.endItem();
      }
    }
  }
}
