package nook.compile;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SIPUSH;

import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.DeoptimisationPoint;
import nook.compile.analysis.Inlining;
import nook.compile.analysis.Intrinsics;
import nook.compile.analysis.LocalAllocator;
import nook.compile.analysis.LocalAllocator.Register;
import nook.compile.analysis.Speculation;
import nook.compile.analysis.StackForm;
import nook.compile.support.NanBoxing;
import nook.ir.Code;
import nook.ir.Step;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Writes the instructions of one copy of a block's steps, and keeps track of its positions. */
final class Emitter {
  static final String FAST = Intrinsics.FAST;
  static final String OPERATORS = Intrinsics.OPERATORS;
  static final String MACHINE = "nook/runtime/Machine";
  static final String UNIT = "nook/compile/CompiledUnit";
  static final String OBJECT = "Ljava/lang/Object;";

  /** Where a failed check goes: with nothing on the stack, or with the value that failed. */
  final Join miss;

  final Join missWithValue;

  /** The same for a method that gave up. The JVM's first compiler wants no jump to a handler. */
  final Join gaveUp;

  /** Where a step goes whose effect has given a value, now on the stack, of the wrong kind. */
  final Join missAfterEffect;

  /** The JVM local that holds the number of the current position. */
  final int position;

  /** The JVM local that holds how many calls are under way around the method's own. */
  final int depth;

  final ClassAssembler assembler;
  final StackMapFrames method;
  final LocalAllocator allocator;
  final Speculation speculation;
  final DeoptimisationPoint.Copy copy;

  /** Whether any code so far has told the machine a depth, which the method must then take back. */
  boolean deepened;

  private final Emitter outermost;

  /** What one run of a step here adds to its {@link #frequency}. */
  private double share;

  private Step step;
  private @Nullable Span span;
  private boolean spanKnown;

  /** Starts a method whose parameters are declared. */
  Emitter(
      ClassAssembler assembler,
      StackMapFrames method,
      LocalAllocator allocator,
      Speculation speculation) {
    this(assembler, method, allocator, speculation, null, outermostCopy(assembler.unit, allocator));
    share = 1.0 / allocator.analysis.mostRuns;
  }

  /** Starts a copy of a block that is inlined at the caller's current step. */
  Emitter(
      Emitter caller,
      Code code,
      LocalAllocator allocator,
      Speculation speculation,
      double frequency) {
    this(
        caller.assembler,
        caller.method,
        allocator,
        speculation,
        caller,
        caller.innerCopy(code, allocator));
    share = frequency / code.steps.runs;
  }

  private Emitter(
      ClassAssembler assembler,
      StackMapFrames method,
      LocalAllocator allocator,
      Speculation speculation,
      @Nullable Emitter caller,
      DeoptimisationPoint.Copy copy) {
    this.assembler = assembler;
    this.method = method;
    this.allocator = allocator;
    this.speculation = speculation;
    this.copy = copy;
    outermost = caller == null ? this : caller.outermost;
    step = copy.top();
    position = caller == null ? counter() : caller.position;
    depth = caller == null ? counter() : caller.depth;
    for (Register register : allocator.registers) {
      register.index = method.declare(StackMapFrames.type(register.stackForm));
      clear(register);
    }
    method.keepAll();
    miss = join();
    missWithValue = join();
    gaveUp = join();
    missAfterEffect = join();
    mark(null);
  }

  private static DeoptimisationPoint.Copy outermostCopy(
      CompiledUnit unit, LocalAllocator allocator) {
    Step top = unit.loop == null ? unit.code.steps : unit.loop.parts[0];
    return new DeoptimisationPoint.Copy(unit.code, top, allocator.homes, null, 0);
  }

  private DeoptimisationPoint.Copy innerCopy(Code code, LocalAllocator inner) {
    return new DeoptimisationPoint.Copy(
        code, code.steps, inner.homes, here(step.expr.span), copy.level() + 1);
  }

  private int counter() {
    integer(0);
    return scratch(StackForm.BOOLEAN);
  }

  /** Starts a step, whose first position has the span that is likeliest to be wanted. */
  void begin(Step next, @Nullable Span likeliest, boolean needsPosition) {
    step = next;
    method.dropScratch();
    spanKnown = false;
    if (needsPosition) {
      mark(likeliest);
      span = likeliest;
      spanKnown = true;
    }
  }

  /** How often the current step runs, where the unit's busiest has 1. */
  double frequency() {
    return share * step.runs;
  }

  /** Says that an error in the next call is to underline a span. */
  @SuppressWarnings("ReferenceEquality") // Equal spans are as good, but slow to compare.
  void mark(@Nullable Span wanted) {
    if (!spanKnown || wanted != span) {
      moveTo(here(wanted));
    }
  }

  /** Says that the step is about to be handed back, though no speculation of its own failed. */
  void markWayOut() {
    DeoptimisationPoint wayOut = here(step.expr.span);
    wayOut.counts = false;
    moveTo(wayOut);
  }

  private DeoptimisationPoint here(@Nullable Span underlined) {
    return new DeoptimisationPoint(copy, step, allocator.point(step).before, underlined);
  }

  private void moveTo(DeoptimisationPoint next) {
    spanKnown = false;
    integer(assembler.unit.add(next));
    method.visitVarInsn(ISTORE, position);
  }

  /** Pushes how many calls are under way, this one too, and so many more. */
  void pushDepth(int more) {
    method.visitVarInsn(ILOAD, depth);
    integer(1 + copy.level() + more);
    op(IADD);
  }

  /** Jumps unless so many more calls may start, and those that are inlined in the last. */
  void checkDepth(int more, Join otherwise) {
    machine();
    pushDepth(more + Inlining.MOST_LEVELS);
    invoke(MACHINE, "allows", "(I)Z");
    jump(IFEQ, otherwise);
  }

  /** Gets ready for an effect that may run any code at all. */
  void beforeAnyCode() {
    machine();
    pushDepth(0);
    method.visitFieldInsn(PUTFIELD, MACHINE, "depth", "I");
    method.forgetShapes();
    outermost.deepened = true;
  }

  void machine() {
    constant(assembler.unit.machine, MACHINE);
  }

  /** Moves the top of the stack to a local that lasts until the step ends. */
  int scratch(StackForm stackForm) {
    int local = method.declare(StackMapFrames.type(stackForm));
    store(stackForm, local);
    return local;
  }

  void load(StackForm stackForm, int local) {
    method.visitVarInsn(stackForm.opcode(ILOAD), local);
  }

  void load(Register register) {
    load(register.stackForm, register.index);
  }

  void store(StackForm stackForm, int local) {
    method.visitVarInsn(stackForm.opcode(ISTORE), local);
  }

  void clear(Register register) {
    op(
        switch (register.stackForm) {
          case LONG -> LCONST_0;
          case DOUBLE, MIXED -> DCONST_0;
          case BOOLEAN -> ICONST_0;
          default -> ACONST_NULL;
        });
    store(register.stackForm, register.index);
  }

  void op(int opcode) {
    method.visitInsn(opcode);
  }

  Join join() {
    return method.new Join();
  }

  void jump(int opcode, Join to) {
    method.visitJumpInsn(opcode, to);
  }

  void place(Join join) {
    method.place(join, null);
  }

  /** Places a join at which the stack holds a value. */
  void place(Join join, StackForm onStack) {
    method.place(join, StackMapFrames.type(onStack));
  }

  void integer(int value) {
    if (value >= 0 && value <= 5) {
      op(ICONST_0 + value);
    } else if (value == (short) value) {
      method.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  void constant(@Nullable Object value) {
    constant(value, StackForm.OBJECT.owner);
  }

  /** Pushes a constant as an instance of {@code owner}. */
  void constant(@Nullable Object value, String owner) {
    if (value == null) {
      op(ACONST_NULL);
      return;
    }
    ClassAssembler.Constant constant = assembler.constant(value, owner);
    method.visitFieldInsn(GETSTATIC, ClassAssembler.CLASS, constant.name(), constant.descriptor());
    if (!constant.owner().equals(owner)) {
      cast(owner);
    }
  }

  void cast(String owner) {
    if (!owner.equals(StackForm.OBJECT.owner)) {
      method.visitTypeInsn(CHECKCAST, owner);
    }
  }

  void field(String owner, String name, String descriptor) {
    method.visitFieldInsn(GETFIELD, owner, name, descriptor);
  }

  void invoke(String owner, String name, String descriptor) {
    method.visitMethodInsn(INVOKEVIRTUAL, owner, name, descriptor, false);
  }

  void invokeStatic(String owner, String name, String descriptor) {
    method.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
  }

  /** Calls a method that may give up, which is then a failed check. */
  void attempt(String owner, String name, String descriptor) {
    StackMapFrames.Cover cover = method.cover();
    invokeStatic(owner, name, descriptor);
    method.handle(cover, gaveUp, "java/lang/ArithmeticException");
  }

  void box(StackForm stackForm) {
    if (stackForm == StackForm.MIXED) {
      invokeStatic(NanBoxing.OWNER, "box", "(D)" + OBJECT);
    } else if (stackForm.isUnboxed()) {
      invokeStatic(
          stackForm.owner, "valueOf", "(" + stackForm.descriptor + ")L" + stackForm.owner + ";");
    }
  }

  /** Checks that the object on the stack has a form, and leaves it in that form. */
  void check(StackForm stackForm, Join otherwise) {
    if (stackForm.kinds != StackForm.OBJECT.kinds) {
      op(DUP);
      if (stackForm == StackForm.MIXED) {
        invokeStatic(NanBoxing.OWNER, "fits", "(" + OBJECT + ")Z");
      } else {
        method.visitTypeInsn(INSTANCEOF, stackForm.owner);
      }
      jump(IFEQ, otherwise);
    }
    unbox(stackForm);
  }

  /** Changes the form of the value on the stack. If it cannot have the new one, jumps with it. */
  void convert(StackForm from, StackForm to, Join otherwise) {
    if (from == StackForm.LONG && to == StackForm.KEPT) {
      invokeStatic("nook/runtime/value/SharedIntegers", "box", "(J)" + OBJECT);
    } else if (from != to && (from != StackForm.DOUBLE || to != StackForm.MIXED)) {
      box(from);
      check(to, otherwise);
    }
  }

  /** As {@link #check}, for an object that is known to have the form. */
  void unbox(StackForm stackForm) {
    if (stackForm == StackForm.MIXED) {
      invokeStatic(NanBoxing.OWNER, "of", "(" + OBJECT + ")D");
      return;
    }
    cast(stackForm.owner);
    if (stackForm.isUnboxed()) {
      String name =
          stackForm == StackForm.LONG
              ? "longValue"
              : stackForm == StackForm.DOUBLE ? "doubleValue" : "booleanValue";
      invoke(stackForm.owner, name, "()" + stackForm.descriptor);
    }
  }

  void pop(StackForm stackForm) {
    op(stackForm.size() == 2 ? POP2 : POP);
  }

  void newArray(int length) {
    integer(length);
    method.visitTypeInsn(ANEWARRAY, StackForm.OBJECT.owner);
  }

  /** With an array on the stack, gets ready for {@link #endItem} to store the next value in it. */
  void beginItem(int index) {
    op(DUP);
    integer(index);
  }

  void endItem() {
    op(AASTORE);
  }
}
