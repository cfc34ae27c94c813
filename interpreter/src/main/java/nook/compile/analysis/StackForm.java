package nook.compile.analysis;

import nook.ir.ValueKind;
import org.objectweb.asm.Opcodes;

/** A way for a value to stand on the JVM's stack, and the kinds of value that can stand so. */
public enum StackForm {
  LONG('J', "J", "java/lang/Long", ValueKind.LONG),
  DOUBLE('D', "D", "java/lang/Double", ValueKind.DOUBLE),
  BOOLEAN('Z', "Z", "java/lang/Boolean", ValueKind.BOOLEAN),
  /** An integer or a float, as the nearest float. */
  NUMBER('N', "D", "", ValueKind.LONG | ValueKind.DOUBLE),
  /** An integer or a float, as a float that equals it. */
  EXACT('X', "D", "", ValueKind.LONG | ValueKind.DOUBLE),
  /** An integer or a float, as {@code NanBoxing} holds it. */
  MIXED('M', "D", "", ValueKind.LONG | ValueKind.DOUBLE),
  LIST(
      'L',
      "Lnook/runtime/collection/NookList;",
      "nook/runtime/collection/NookList",
      ValueKind.LIST),
  STRING('S', "Ljava/lang/String;", "java/lang/String", ValueKind.STRING),
  SCOPE('C', "Lnook/runtime/scope/Scope;", "nook/runtime/scope/Scope", ValueKind.SCOPE),
  CLOSURE('F', "Lnook/ir/Closure;", "nook/ir/Closure", ValueKind.CLOSURE),
  /** Known to be a binding, so it needs no check. */
  BINDING('B', "Lnook/runtime/scope/Binding;", "nook/runtime/scope/Binding", -1),
  /** Any value, on its way into a collection. A small integer gets a shared box. */
  KEPT('K', "Ljava/lang/Object;", "java/lang/Object", -1),
  OBJECT('O', "Ljava/lang/Object;", "java/lang/Object", -1);

  /** How {@code Intrinsics} spells this. */
  final char letter;

  public final String descriptor;

  /** The class of such a value as an object. */
  public final String owner;

  public final int kinds;

  private final boolean unboxed;

  StackForm(char letter, String descriptor, String owner, int kinds) {
    this.letter = letter;
    this.descriptor = descriptor;
    this.owner = owner;
    this.kinds = kinds;
    unboxed = descriptor.length() == 1;
  }

  public static StackForm spelt(char letter) {
    for (StackForm stackForm : values()) {
      if (stackForm.letter == letter) {
        return stackForm;
      }
    }
    throw new IllegalArgumentException(String.valueOf(letter));
  }

  /** The narrowest form of a set of kinds. */
  public static StackForm of(int kinds) {
    return switch (kinds) {
      case ValueKind.LONG -> LONG;
      case ValueKind.DOUBLE -> DOUBLE;
      case ValueKind.BOOLEAN -> BOOLEAN;
      case ValueKind.LIST -> LIST;
      case ValueKind.STRING -> STRING;
      case ValueKind.SCOPE -> SCOPE;
      case ValueKind.CLOSURE -> CLOSURE;
      default -> OBJECT;
    };
  }

  public boolean isUnboxed() {
    return unboxed;
  }

  /** How many of the JVM's locals it takes. */
  public int size() {
    return isUnboxed() && this != BOOLEAN ? 2 : 1;
  }

  /** Its form of ILOAD, ISTORE or IRETURN. */
  public int opcode(int forInt) {
    int offset = Opcodes.ALOAD - Opcodes.ILOAD;
    if (isUnboxed()) {
      offset = this == BOOLEAN ? 0 : (this == LONG ? Opcodes.LLOAD : Opcodes.DLOAD) - Opcodes.ILOAD;
    }
    return forInt + offset;
  }
}
