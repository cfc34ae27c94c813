package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static nook.runtime.value.Marker.ABSENT;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.LocalAllocator;
import nook.compile.analysis.LocalAllocator.Register;
import nook.compile.analysis.Speculation;
import nook.compile.analysis.StackForm;
import nook.ir.Body;
import nook.ir.Closure;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Variable;
import nook.runtime.scope.Root;
import org.jspecify.annotations.Nullable;

/**
 * Compiles calls, and primitives that have no intrinsic.
 *
 * <p>A call first looks for the blocks that it has {@link Speculation#expanded code of its own}
 * for. Any other gets a virtual call, so that the JVM keeps an inline cache of its targets.
 */
final class CallCompiler {
  static final String CODE = "nook/ir/Code";
  static final String BODY = "nook/ir/Body";
  static final String RUN =
      "(" + StackForm.CLOSURE.descriptor + OBJECT.repeat(1 + Body.DIRECT) + ")" + OBJECT;

  private static final String CLOSURE = StackForm.CLOSURE.owner;
  private static final String BLOCK = "nook/runtime/value/Block";
  private static final String PRIMITIVE = "nook/ir/Primitive";
  private static final String ROOT = "nook/runtime/scope/Root";
  private static final int PRIMITIVE_OPERANDS = 4;

  /** Among a call's operands, where {@link Marker#ABSENT} is for a parameter that is left out. */
  private static final int LEFT_OUT = 0;

  private static final int CALLEE = 1;
  private static final int RECEIVER = 2;
  private static final int ARGUMENTS = 3;

  private final ExpressionCompiler values;
  private final Emitter out;
  private final Speculation speculation;
  private final Root root;

  CallCompiler(ExpressionCompiler values) {
    this.values = values;
    out = values.out;
    speculation = out.speculation;
    root = out.copy.code().root;
  }

  void push(Expr.Apply apply) {
    CheckedOperands operands =
        new CheckedOperands(values).addAll(apply.operands, 0, StackForm.OBJECT);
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
  void call(Expr.Call call, @Nullable StackForm wanted) {
    List<Code> targets = speculation.expanded(call);
    Closure steady = targets.isEmpty() ? null : speculation.steady(call);
    boolean direct = speculation.active() && call.operands[1].seen != 0 && !call.callees.indirect;
    CheckedOperands operands =
        new CheckedOperands(values).add(new Expr.Constant(ABSENT), StackForm.OBJECT);
    if (steady == null) {
      operands.add(
          call.operands[0], direct || !targets.isEmpty() ? StackForm.CLOSURE : StackForm.OBJECT);
    } else {
      values.expect(call.operands[0], steady);
      Objects.requireNonNull(speculation.source(call.operands[0])).onChange(out.assembler.unit);
      operands.add(new Expr.Constant(steady), StackForm.CLOSURE);
    }
    for (int i = 1; i < call.operands.length; i++) {
      Expr operand = call.operands[i];
      operands.add(operand, targets.isEmpty() ? StackForm.OBJECT : speculation.natural(operand));
    }
    out.mark(call.span);
    Join done = out.join();
    boolean covered =
        !targets.isEmpty()
            && speculation.isOptimistic()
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
      take(StackForm.OBJECT, wanted, done);
    }
    if (wanted == null) {
      out.place(done);
    } else {
      out.place(done, wanted);
    }
  }

  private void take(StackForm got, @Nullable StackForm wanted, Join done) {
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
      CheckedOperands operands,
      @Nullable StackForm wanted,
      Join done) {
    int[] order = Objects.requireNonNull(code.order(call.count(), call.names));
    int[] sources = new int[2 + order.length];
    sources[Code.CLOSURE] = CALLEE;
    sources[Code.RECEIVER] = RECEIVER;
    for (int i = 0; i < order.length; i++) {
      sources[2 + i] = order[i] < 0 ? LEFT_OUT : ARGUMENTS + order[i];
    }
    RecursiveMethod recursion = out.assembler.recursion;
    if (recursion != null && code == out.assembler.unit.code) {
      recur(recursion, code, operands, sources);
      take(recursion.result, wanted, done);
    } else if (out.assembler.inlining.admits(code, out.copy, frequency)) {
      inline(code, frequency, operands, sources, wanted, done);
    } else {
      run(operands, sources);
      take(StackForm.OBJECT, wanted, done);
    }
  }

  private void recur(
      RecursiveMethod recursion, Code code, CheckedOperands operands, int[] sources) {
    List<Variable> all = LocalAllocator.arguments(code);
    List<Register> given = new ArrayList<>();
    for (int i = 0; i < recursion.arguments.size(); i++) {
      int source = sources[all.indexOf(recursion.arguments.get(i))];
      given.add(operands.register(source, recursion.stackForms.get(i)));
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
      CheckedOperands operands,
      int[] sources,
      @Nullable StackForm wanted,
      Join done) {
    Speculation inner = out.assembler.speculate(code);
    LocalAllocator allocator = new LocalAllocator(code, code.steps, inner);
    List<Variable> arguments = LocalAllocator.arguments(code);
    for (int i = 0; i < arguments.size(); i++) {
      Variable argument = arguments.get(i);
      if (allocator.needs(argument)) {
        StackForm stackForm = operands.offer(sources[i], inner.stackForm(argument));
        allocator.borrow(argument, operands.register(sources[i], stackForm));
      }
    }
    allocator.allocate();
    int lasting = out.method.keepAll();
    Emitter inside = new Emitter(out, code, allocator, inner, frequency);
    new StepCompiler(inside, done, wanted).call();
    MethodCompiler.handBack(inside);
    out.method.keepOnly(lasting);
    out.markWayOut();
    out.jump(GOTO, out.missAfterEffect);
  }

  /** Goes straight to the body of a closure that takes the arguments as they are. */
  private void direct(Expr.Call call, CheckedOperands operands) {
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

  /** Calls {@link Body#run}, given which operand is each of {@link LocalAllocator#arguments}. */
  private void run(CheckedOperands operands, int[] sources) {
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

  private void general(Expr.Call call, CheckedOperands operands) {
    out.beforeAnyCode();
    operands.push(CALLEE);
    out.constant(call.spelling, StackForm.STRING.owner);
    out.constant(root, ROOT);
    String parameters = OBJECT + StackForm.STRING.descriptor + "L" + ROOT + ";";
    out.invokeStatic("nook/runtime/value/Calls", "callee", "(" + parameters + ")L" + BLOCK + ";");
    operands.pushObject(RECEIVER);
    if (call.isPlain()) {
      for (int i = ARGUMENTS; i < operands.size(); i++) {
        operands.pushObject(i);
      }
      out.invoke(
          BLOCK, "call" + call.count(), "(" + OBJECT.repeat(1 + call.count()) + ")" + OBJECT);
    } else {
      String names = "[" + StackForm.STRING.descriptor;
      operands.pushArray(ARGUMENTS);
      out.constant(call.names);
      out.cast(names);
      out.invoke(BLOCK, "call", "(" + OBJECT + "[" + OBJECT + names + ")" + OBJECT);
    }
  }
}
