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
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.SIPUSH;

import java.util.IdentityHashMap;
import java.util.List;
import nook.compile.Frames.Join;
import nook.resolve.tree.Step;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;

/** Writes the instructions of one method, and keeps track of its constants and positions. */
final class Emitter {
  static final String CLASS = "nook/compile/Hot";
  static final String FAST = "nook/compile/Fast";
  static final String OPERATORS = "nook/runtime/Operators";
  static final String OBJECT = "Ljava/lang/Object;";

  /** A value for a static final field, which the JVM treats as a constant. */
  record Constant(Object value, String owner) {}

  /** Where a failed check goes: with nothing on the stack, or with the value that failed. */
  final Join miss;

  final Join missWithValue;

  /** The same for a method that gave up. The JVM's first compiler wants no jump to a handler. */
  final Join gaveUp;

  /** Where a step goes whose effect has given a value, now on the stack, of the wrong kind. */
  final Join missAfterEffect;

  /** The JVM local that holds the number of the current position. */
  final int position;

  /** The JVM local that holds the depth of calls on entry. */
  final int depth;

  final Frames method;
  final Layout layout;

  private final Unit unit;
  private final List<Constant> constants;
  private final IdentityHashMap<Object, Integer> constantIndexes = new IdentityHashMap<>();
  private Step step;
  private @Nullable Span span;
  private boolean spanKnown;

  /** Starts a method: declares its lasting locals, and gives each a first value. */
  Emitter(MethodVisitor visitor, Unit unit, Layout layout, List<Constant> constants) {
    method = new Frames(visitor);
    this.unit = unit;
    this.layout = layout;
    this.constants = constants;
    step = unit.top;
    method.declare(CLASS);
    method.declare(Invocations.CLOSURE);
    for (int i = 2; i < Layout.FIRST_FREE; i++) {
      method.declare(Rep.OBJECT.owner);
    }
    for (Layout.Register register : layout.registers) {
      method.declare(Frames.type(register.rep));
      clear(register);
    }
    integer(unit.position(step, 0, null));
    position = scratch(Rep.BOOLEAN);
    integer(0);
    depth = scratch(Rep.BOOLEAN);
    method.endLasting();
    miss = join();
    missWithValue = join();
    gaveUp = join();
    missAfterEffect = join();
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

  /** Says that an error in the next call is to underline a span. */
  @SuppressWarnings("ReferenceEquality") // Equal spans are as good, but slow to compare.
  void mark(@Nullable Span wanted) {
    if (!spanKnown || wanted != span) {
      spanKnown = false;
      integer(unit.position(step, layout.number(step), wanted));
      method.visitVarInsn(ISTORE, position);
    }
  }

  /** Moves the top of the stack to a local that lasts until the step ends. */
  int scratch(Rep rep) {
    int local = method.declare(Frames.type(rep));
    store(rep, local);
    return local;
  }

  void load(Rep rep, int local) {
    method.visitVarInsn(rep.opcode(ILOAD), local);
  }

  void store(Rep rep, int local) {
    method.visitVarInsn(rep.opcode(ISTORE), local);
  }

  void clear(Layout.Register register) {
    op(
        switch (register.rep) {
          case LONG -> LCONST_0;
          case DOUBLE -> DCONST_0;
          case BOOLEAN -> ICONST_0;
          default -> ACONST_NULL;
        });
    store(register.rep, register.index);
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
  void place(Join join, Rep onStack) {
    method.place(join, Frames.type(onStack));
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
    constant(value, Rep.OBJECT.owner);
  }

  /** Pushes a constant as an instance of {@code owner}. */
  void constant(@Nullable Object value, String owner) {
    if (value == null) {
      op(ACONST_NULL);
      return;
    }
    int index = index(value, owner);
    String declared = constants.get(index).owner;
    method.visitFieldInsn(GETSTATIC, CLASS, "c" + index, "L" + declared + ";");
    if (!declared.equals(owner)) {
      cast(owner);
    }
  }

  /** Where a value is among the class's constants. */
  int index(Object value, String owner) {
    Integer index = constantIndexes.get(value);
    if (index == null) {
      index = constants.size();
      constantIndexes.put(value, index);
      constants.add(new Constant(value, owner));
    }
    return index;
  }

  void cast(String owner) {
    if (!owner.equals(Rep.OBJECT.owner)) {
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
    Frames.Cover cover = method.cover();
    invokeStatic(owner, name, descriptor);
    method.handle(cover, gaveUp, "java/lang/ArithmeticException");
  }

  void box(Rep rep) {
    if (rep.isUnboxed()) {
      invokeStatic(rep.owner, "valueOf", "(" + rep.descriptor + ")L" + rep.owner + ";");
    }
  }

  /** Checks that the object on the stack has a form, and leaves it in that form. */
  void check(Rep rep, Join otherwise) {
    if (rep.kinds != Rep.OBJECT.kinds) {
      op(DUP);
      method.visitTypeInsn(INSTANCEOF, rep.owner);
      jump(IFEQ, otherwise);
    }
    cast(rep.owner);
    if (rep.isUnboxed()) {
      String name =
          rep == Rep.LONG ? "longValue" : rep == Rep.DOUBLE ? "doubleValue" : "booleanValue";
      invoke(rep.owner, name, "()" + rep.descriptor);
    }
  }

  void newArray(int length) {
    integer(length);
    method.visitTypeInsn(ANEWARRAY, Rep.OBJECT.owner);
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
