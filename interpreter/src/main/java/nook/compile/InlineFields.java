package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import nook.compile.analysis.StackForm;
import nook.ir.Closure;
import nook.runtime.scope.Scope;

/** The objects that hold their first values in fields, and the rest in an array. */
enum InlineFields {
  SCOPE(StackForm.SCOPE.owner, Scope.FIELDS),
  CLOSURE(StackForm.CLOSURE.owner, Closure.FIELDS);

  private static final String ARRAY = "[" + OBJECT;

  private static final String[] NAMES = {
    "value0", "value1", "value2", "value3", "value4", "value5"
  };

  final String owner;
  private final int count;

  InlineFields(String owner, int count) {
    this.owner = owner;
    this.count = count;
  }

  /** Replaces the object on the stack with one of its values. */
  void read(Emitter out, int index) {
    reach(out, index);
    if (index < count) {
      out.field(owner, NAMES[index], OBJECT);
    } else {
      out.op(AALOAD);
    }
  }

  /** Sets one of the values of the object in a local to an operand. */
  void write(Emitter out, int local, int index, CheckedOperands operands, int operand) {
    out.load(StackForm.OBJECT, local);
    reach(out, index);
    operands.pushObject(operand);
    if (index < count) {
      out.method.visitFieldInsn(PUTFIELD, owner, NAMES[index], OBJECT);
    } else {
      out.op(AASTORE);
    }
  }

  /** Gives the new object in a local room for so many values. */
  void makeRoom(Emitter out, int local, int room) {
    if (room > count) {
      out.load(StackForm.OBJECT, local);
      out.newArray(room - count);
      out.method.visitFieldInsn(PUTFIELD, owner, "rest", ARRAY);
    }
  }

  private void reach(Emitter out, int index) {
    if (index >= count) {
      out.field(owner, "rest", ARRAY);
      out.integer(index - count);
    }
  }
}
