package nook.compile;

import java.util.ArrayList;
import java.util.List;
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
final class Frames extends MethodVisitor {
  /** No expression is evaluated on top of another, so this is more than any needs. */
  private static final int MOST_ON_STACK = 12;

  /** A place to jump to, where the scratch locals are those that there were when it was made. */
  final class Join extends Label {
    private final int locals = types.size();
    private boolean wanted;
  }

  private final List<Object> types = new ArrayList<>();
  private List<Object> lastWritten = List.of();
  private int nextLocal;
  private int mostLocals;
  private int lasting;
  private boolean live = true;
  private boolean justFramed;
  private int instructions;

  Frames(MethodVisitor method) {
    super(Opcodes.ASM9, method);
  }

  /** How a frame spells a value that has a form. */
  static Object type(Rep rep) {
    if (!rep.isUnboxed()) {
      return rep.owner;
    }
    return rep == Rep.BOOLEAN ? Opcodes.INTEGER : rep == Rep.LONG ? Opcodes.LONG : Opcodes.DOUBLE;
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

  /** Says that the locals so far last for the whole method. */
  void endLasting() {
    lasting = types.size();
  }

  void dropScratch() {
    keep(lasting);
  }

  private void keep(int count) {
    while (types.size() > count) {
      nextLocal -= size(types.remove(types.size() - 1));
    }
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
    Object[] stack = onStack == null ? new Object[0] : new Object[] {onStack};
    if (types.equals(lastWritten)) {
      super.visitFrame(
          onStack == null ? Opcodes.F_SAME : Opcodes.F_SAME1, 0, null, stack.length, stack);
    } else {
      lastWritten = List.copyOf(types);
      super.visitFrame(Opcodes.F_FULL, types.size(), types.toArray(), stack.length, stack);
    }
    live = true;
    justFramed = true;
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
    }
    return live;
  }

  @Override
  public void visitInsn(int opcode) {
    if (reached()) {
      super.visitInsn(opcode);
      live = opcode != Opcodes.ARETURN && opcode != Opcodes.ATHROW;
    }
  }

  @Override
  public void visitJumpInsn(int opcode, Label join) {
    if (reached()) {
      super.visitJumpInsn(opcode, join);
      ((Join) join).wanted = true;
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
    if (reached()) {
      super.visitVarInsn(opcode, local);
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
