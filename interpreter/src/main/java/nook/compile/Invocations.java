package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static nook.runtime.Marker.ABSENT;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import nook.compile.Frames.Join;
import nook.compile.Layout.Register;
import nook.resolve.tree.Body;
import nook.resolve.tree.Closure;
import nook.resolve.tree.Code;
import nook.resolve.tree.Expr;
import nook.resolve.tree.Variable;
import nook.runtime.Root;
import org.jspecify.annotations.Nullable;

/**
 * Compiles calls, and primitives that have no intrinsic.
 *
 * <p>A call first looks for the blocks that it has {@link Guesses#expanded code of its own} for.
 * Any other gets a virtual call, so that the JVM keeps an inline cache of its targets.
 */
final class Invocations {
  static final String CODE = "nook/resolve/tree/Code";
  static final String BODY = "nook/resolve/tree/Body";
  static final String RUN =
      "(" + Rep.CLOSURE.descriptor + OBJECT.repeat(1 + Body.DIRECT) + ")" + OBJECT;

  private static final String CLOSURE = Rep.CLOSURE.owner;
  private static final String BLOCK = "nook/runtime/Block";
  private static final String PRIMITIVE = "nook/resolve/tree/Primitive";
  private static final String ROOT = "nook/runtime/Root";
  private static final int PRIMITIVE_OPERANDS = 4;

  /** Among a call's operands, where {@link Marker#ABSENT} is for a parameter that is left out. */
  private static final int LEFT_OUT = 0;

  private static final int CALLEE = 1;
  private static final int RECEIVER = 2;
  private static final int ARGUMENTS = 3;

  private final Values values;
  private final Emitter out;
  private final Guesses guesses;
  private final Root root;

  Invocations(Values values) {
    this.values = values;
    out = values.out;
    guesses = out.guesses;
    root = out.copy.code().root;
  }

  void push(Expr.Apply apply) {
    Operands operands = new Operands(values).addObjects(apply.operands, 0);
    out.mark(apply.span);
    out.beforeAnyCode();
    out.constant(apply.primitive, PRIMITIVE);
    out.constant(root, ROOT);
    for (int i = 0; i < PRIMITIVE_OPERANDS; i++) {
      if (i < operands.size()) {
        operands.push(i);
      } else {
        out.op(ACONST_NULL);
      }
    }
    String parameters = "L" + ROOT + ";" + OBJECT.repeat(PRIMITIVE_OPERANDS);
    out.invoke(PRIMITIVE, "apply", "(" + parameters + ")" + OBJECT);
  }

  /** Makes a call, and pushes its result in a form, or with no form drops it. */
  void call(Expr.Call call, @Nullable Rep wanted) {
    List<Code> targets = guesses.expanded(call);
    Closure steady = targets.isEmpty() ? null : guesses.steady(call);
    boolean direct = guesses.active() && call.operands[1].seen != 0 && !call.callees.indirect;
    Operands operands = new Operands(values).add(new Expr.Constant(ABSENT), Rep.OBJECT);
    if (steady == null) {
      operands.add(call.operands[0], direct || !targets.isEmpty() ? Rep.CLOSURE : Rep.OBJECT);
    } else {
      values.expect(call.operands[0], steady);
      Objects.requireNonNull(guesses.source(call.operands[0])).onChange(out.assembly.unit);
      operands.add(new Expr.Constant(steady), Rep.CLOSURE);
    }
    for (int i = 1; i < call.operands.length; i++) {
      Expr operand = call.operands[i];
      operands.add(operand, targets.isEmpty() ? Rep.OBJECT : guesses.natural(operand));
    }
    out.mark(call.span);
    Join done = out.join();
    boolean covered =
        !targets.isEmpty()
            && guesses.bold()
            && !call.callees.others
            && targets.size() == call.callees.codes().size();
    for (int i = 0; i < targets.size(); i++) {
      Join next = out.join();
      if (steady == null) {
        operands.push(CALLEE);
        out.field(CLOSURE, "code", "L" + CODE + ";");
        out.constant(targets.get(i), CODE);
        out.jump(IF_ACMPNE, covered && i == targets.size() - 1 ? out.miss : next);
      }
      expand(call, targets.get(i), out.frequency() / targets.size(), operands, wanted, done);
      out.place(next);
    }
    if (steady == null && !covered) {
      if (direct) {
        direct(call, operands);
      } else {
        general(call, operands);
      }
      take(Rep.OBJECT, wanted, done);
    }
    if (wanted == null) {
      out.place(done);
    } else {
      out.place(done, wanted);
    }
  }

  private void take(Rep got, @Nullable Rep wanted, Join done) {
    if (wanted == null) {
      out.pop(got);
    } else {
      out.convert(got, wanted, out.missAfterEffect);
    }
    out.jump(GOTO, done);
  }

  private void expand(
      Expr.Call call,
      Code code,
      double frequency,
      Operands operands,
      @Nullable Rep wanted,
      Join done) {
    int[] order = Objects.requireNonNull(code.order(call.count(), call.names));
    int[] sources = new int[2 + order.length];
    sources[Code.CLOSURE] = CALLEE;
    sources[Code.RECEIVER] = RECEIVER;
    for (int i = 0; i < order.length; i++) {
      sources[2 + i] = order[i] < 0 ? LEFT_OUT : ARGUMENTS + order[i];
    }
    Recursion recursion = out.assembly.recursion;
    if (recursion != null && code == out.assembly.unit.code) {
      recur(recursion, code, operands, sources);
      take(recursion.result, wanted, done);
    } else if (out.assembly.inlining.admits(code, out.copy, frequency)) {
      inline(code, frequency, operands, sources, wanted, done);
    } else {
      run(operands, sources);
      take(Rep.OBJECT, wanted, done);
    }
  }

  private void recur(Recursion recursion, Code code, Operands operands, int[] sources) {
    List<Variable> all = Layout.arguments(code);
    List<Register> given = new ArrayList<>();
    for (int i = 0; i < recursion.arguments.size(); i++) {
      int source = sources[all.indexOf(recursion.arguments.get(i))];
      given.add(operands.register(source, recursion.reps.get(i)));
    }
    out.checkDepth(1, out.miss);
    for (Register register : given) {
      out.load(register);
    }
    recursion.call(out);
  }

  /** Writes a copy of a block. If that misses, the tree-walker finishes both it and the caller. */
  private void inline(
      Code code,
      double frequency,
      Operands operands,
      int[] sources,
      @Nullable Rep wanted,
      Join done) {
    Guesses inner = new Guesses(out.assembly, code);
    Layout layout = new Layout(code, code.steps, inner);
    List<Variable> arguments = Layout.arguments(code);
    for (int i = 0; i < arguments.size(); i++) {
      Variable argument = arguments.get(i);
      if (layout.needs(argument)) {
        Rep rep = operands.offer(sources[i], inner.rep(argument));
        layout.borrow(argument, operands.register(sources[i], rep));
      }
    }
    layout.allocate();
    int lasting = out.method.keepAll();
    Emitter inside = new Emitter(out, code, layout, inner, frequency);
    new Steps(inside, done, wanted).call();
    Routine.handBack(inside);
    out.method.keepOnly(lasting);
    out.markWayOut();
    out.jump(GOTO, out.missAfterEffect);
  }

  /** Goes straight to the body of a closure that takes the arguments as they are. */
  private void direct(Expr.Call call, Operands operands) {
    operands.push(CALLEE);
    out.integer(call.count());
    out.invoke(CLOSURE, "takes", "(I)Z");
    out.jump(IFEQ, out.miss);
    int[] sources = new int[2 + call.count()];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = CALLEE + i;
    }
    run(operands, sources);
  }

  /** Calls {@link Body#run}, given which operand is each of {@link Layout#arguments}. */
  private void run(Operands operands, int[] sources) {
    out.beforeAnyCode();
    operands.push(CALLEE);
    out.field(CLOSURE, "code", "L" + CODE + ";");
    out.field(CODE, "body", "L" + BODY + ";");
    operands.push(CALLEE);
    operands.pushObject(RECEIVER);
    int count = sources.length - 2;
    int pushed = 0;
    if (count > Body.DIRECT) {
      out.newArray(count);
      for (int i = 0; i < count; i++) {
        out.beginItem(i);
        operands.pushObject(sources[2 + i]);
        out.endItem();
      }
      pushed = 1;
    }
    for (int i = pushed; i < Body.DIRECT; i++) {
      operands.pushObject(i < count && count <= Body.DIRECT ? sources[2 + i] : LEFT_OUT);
    }
    out.invoke(BODY, "run", RUN);
  }

  private void general(Expr.Call call, Operands operands) {
    out.beforeAnyCode();
    operands.push(CALLEE);
    out.constant(call.spelling, Rep.STRING.owner);
    out.constant(root, ROOT);
    String parameters = OBJECT + Rep.STRING.descriptor + "L" + ROOT + ";";
    out.invokeStatic("nook/runtime/Calls", "callee", "(" + parameters + ")L" + BLOCK + ";");
    operands.pushObject(RECEIVER);
    if (call.isPlain()) {
      for (int i = ARGUMENTS; i < operands.size(); i++) {
        operands.pushObject(i);
      }
      out.invoke(
          BLOCK, "call" + call.count(), "(" + OBJECT.repeat(1 + call.count()) + ")" + OBJECT);
    } else {
      String names = "[" + Rep.STRING.descriptor;
      operands.pushArray(ARGUMENTS);
      out.constant(call.names);
      out.cast(names);
      out.invoke(BLOCK, "call", "(" + OBJECT + "[" + OBJECT + names + ")" + OBJECT);
    }
  }
}
