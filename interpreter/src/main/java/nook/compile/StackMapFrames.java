package nook.compile;

import static org.objectweb.asm.Opcodes.F_APPEND;
import static org.objectweb.asm.Opcodes.F_CHOP;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.F_SAME1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.compile.analysis.StackForm;
import nook.runtime.scope.Shape;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes a method's stack map frames, and leaves out the code that nothing reaches.
 *
 * <p>ASM can work frames out, but that analysis would be most of the time that a compilation takes.
 * Here they are known: the lasting locals never change type, scratch locals come and go like a
 * stack, and where paths meet the operand stack holds at most one value.
 */
final class StackMapFrames extends MethodVisitor {
  /** No expression is evaluated on top of another, so this is more than any needs. */
  private static final int MOST_ON_STACK = 12 + 2 * RecursiveMethod.MOST_PARAMETERS;

  /** How many locals a frame may add or take away without listing all. */
  private static final int MOST_CHANGED = 3;

  /** A place to jump to, where the scratch locals are those that there were when it was made. */
  final class Join extends Label {
    private final int locals = types.size();
    private boolean wanted;
    private KnownShapes shapes = KnownShapes.NONE;
  }

  private final List<Object> types = new ArrayList<>();

  /** The locals of the last frame, and how many of them have been declared ever since. */
  private Object[] written = {};

  private int unchanged;
  private int nextLocal;
  private int mostLocals;
  private int lasting;
  private boolean live = true;
  private boolean justFramed;
  private int instructions;
  private KnownShapes shapes = KnownShapes.NONE;

  /** The shape of the scope that the last instruction loaded, if that is known. */
  private @Nullable Shape loaded;

  StackMapFrames(MethodVisitor method) {
    super(Opcodes.ASM9, method);
  }

  /** How a frame spells a value that has a form. */
  static Object type(StackForm stackForm) {
    if (!stackForm.isUnboxed()) {
      return stackForm.owner;
    }
    return stackForm == StackForm.BOOLEAN
        ? Opcodes.INTEGER
        : stackForm == StackForm.LONG ? Opcodes.LONG : Opcodes.DOUBLE;
  }

  private static int size(Object type) {
    return type.equals(Opcodes.LONG) || type.equals(Opcodes.DOUBLE) ? 2 : 1;
  }

  /** Adds a local, which must be assigned before the next join. */
  int declare(Object type) {
    int local = nextLocal;
    types.add(type);
    nextLocal += size(type);
    mostLocals = Math.max(mostLocals, nextLocal);
    return local;
  }

  /** Says that the locals so far last from step to step, and gives how many did before. */
  int keepAll() {
    int before = lasting;
    lasting = types.size();
    return before;
  }

  /** Undoes {@link #keepAll}. */
  void keepOnly(int count) {
    lasting = count;
  }

  /** The shape that the scope in a local has on every way to here, if it has one. */
  @Nullable Shape shapeOf(int local) {
    return shapes.of(local);
  }

  void learnShape(int local, Shape shape) {
    shapes = shapes.with(local, shape);
  }

  /** Says that any scope may have changed its shape. */
  void forgetShapes() {
    shapes = KnownShapes.NONE;
  }

  /** Says that any scope of one shape may have changed it. */
  void forgetShape(Shape shape) {
    shapes = shapes.without(shape);
  }

  void dropScratch() {
    keep(lasting);
  }

  private void keep(int count) {
    while (types.size() > count) {
      nextLocal -= size(types.remove(types.size() - 1));
    }
    unchanged = Math.min(unchanged, count);
  }

  /** Places a join, at which the stack holds a value of a type, or nothing. */
  void place(Join join, @Nullable Object onStack) {
    keep(join.locals);
    if (!join.wanted) {
      return;
    }
    if (justFramed) {
      super.visitInsn(Opcodes.NOP); // Two frames cannot share an instruction.
    }
    super.visitLabel(join);
    shapes = live ? shapes.meet(join.shapes) : join.shapes;
    loaded = null;
    writeFrame(onStack == null ? new Object[0] : new Object[] {onStack});
    live = true;
    justFramed = true;
  }

  /** Writes a frame as a change to the last if it can, since a full one takes long. */
  private void writeFrame(Object[] stack) {
    Object[] now = types.toArray();
    int shared = Math.min(now.length, written.length);
    while (unchanged < shared && now[unchanged].equals(written[unchanged])) {
      unchanged++;
    }
    int more = now.length - written.length;
    boolean alike = written.length > 0 && unchanged == shared && Math.abs(more) <= MOST_CHANGED;
    if (alike && more == 0) {
      super.visitFrame(stack.length == 0 ? F_SAME : F_SAME1, 0, null, stack.length, stack);
    } else if (alike && stack.length == 0) {
      Object[] added = Arrays.copyOfRange(now, shared, now.length);
      super.visitFrame(more < 0 ? F_CHOP : F_APPEND, Math.abs(more), added, 0, null);
    } else {
      super.visitFrame(F_FULL, now.length, now, stack.length, stack);
    }
    written = now;
    unchanged = now.length;
  }

  /** Places the head of a loop, to which a later jump comes back. */
  Join head() {
    Join head = new Join();
    head.wanted = live;
    place(head, null);
    return head;
  }

  /** The start of some code whose exceptions are handled. */
  record Cover(Label start, int instructions) {}

  Cover cover() {
    Label start = new Label();
    super.visitLabel(start);
    return new Cover(start, instructions);
  }

  /** Sends exceptions of a class, or all, in the code since a cover began to a join. */
  void handle(Cover cover, Join handler, @Nullable String exception) {
    if (instructions > cover.instructions) {
      Label end = new Label();
      super.visitLabel(end);
      super.visitTryCatchBlock(cover.start, end, handler, exception);
      handler.wanted = true;
      handler.shapes = KnownShapes.NONE;
    }
  }

  void end() {
    super.visitMaxs(MOST_ON_STACK, mostLocals);
  }

  /** Whether the next instruction is to be written. */
  private boolean reached() {
    if (live) {
      instructions++;
      justFramed = false;
      loaded = null;
    }
    return live;
  }

  @Override
  public void visitInsn(int opcode) {
    if (reached()) {
      super.visitInsn(opcode);
      live = (opcode < Opcodes.IRETURN || opcode > Opcodes.RETURN) && opcode != Opcodes.ATHROW;
    }
  }

  @Override
  public void visitJumpInsn(int opcode, Label label) {
    if (reached()) {
      super.visitJumpInsn(opcode, label);
      Join join = (Join) label;
      join.shapes = join.wanted ? join.shapes.meet(shapes) : shapes;
      join.wanted = true;
      live = opcode != Opcodes.GOTO;
    }
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    if (reached()) {
      super.visitIntInsn(opcode, operand);
    }
  }

  @Override
  public void visitVarInsn(int opcode, int local) {
    Shape stored = loaded;
    if (reached()) {
      super.visitVarInsn(opcode, local);
      if (opcode == Opcodes.ASTORE) {
        shapes = shapes.with(local, stored);
      } else if (opcode == Opcodes.ALOAD) {
        loaded = shapes.of(local);
      }
    }
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    if (reached()) {
      super.visitTypeInsn(opcode, type);
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    if (reached()) {
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean onInterface) {
    if (reached()) {
      super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
    }
  }

  @Override
  public void visitInvokeDynamicInsn(String name, String type, Handle link, Object... arguments) {
    if (reached()) {
      super.visitInvokeDynamicInsn(name, type, link, arguments);
    }
  }

  @Override
  public void visitLdcInsn(Object value) {
    if (reached()) {
      super.visitLdcInsn(value);
    }
  }
}
