package nook.compile;

import nook.resolve.tree.Kind;
import org.objectweb.asm.Opcodes;

/** A way for a value to stand on the JVM's stack, and the kinds of value that can stand so. */
enum Rep {
  LONG('J', "J", "java/lang/Long", Kind.LONG),
  DOUBLE('D', "D", "java/lang/Double", Kind.DOUBLE),
  BOOLEAN('Z', "Z", "java/lang/Boolean", Kind.BOOLEAN),
  /** An integer or a float, as the nearest float. */
  NUMBER('N', "D", "", Kind.LONG | Kind.DOUBLE),
  /** An integer or a float, as a float that equals it. */
  EXACT('X', "D", "", Kind.LONG | Kind.DOUBLE),
  /** An integer or a float, as {@link Mixed} holds it. */
  MIXED('M', "D", "", Kind.LONG | Kind.DOUBLE),
  LIST('L', "Lnook/runtime/NookList;", "nook/runtime/NookList", Kind.LIST),
  STRING('S', "Ljava/lang/String;", "java/lang/String", Kind.STRING),
  SCOPE('C', "Lnook/runtime/Scope;", "nook/runtime/Scope", Kind.SCOPE),
  CLOSURE('F', "Lnook/resolve/tree/Closure;", "nook/resolve/tree/Closure", Kind.CLOSURE),
  /** Known to be a binding, so it needs no check. */
  BINDING('B', "Lnook/runtime/Binding;", "nook/runtime/Binding", -1),
  OBJECT('O', "Ljava/lang/Object;", "java/lang/Object", -1);

  /** How {@link Intrinsics} spells this. */
  final char letter;

  final String descriptor;

  /** The class of such a value as an object. */
  final String owner;

  final int kinds;

  private final boolean unboxed;

  Rep(char letter, String descriptor, String owner, int kinds) {
    this.letter = letter;
    this.descriptor = descriptor;
    this.owner = owner;
    this.kinds = kinds;
    unboxed = descriptor.length() == 1;
  }

  static Rep spelt(char letter) {
    for (Rep rep : values()) {
      if (rep.letter == letter) {
        return rep;
      }
    }
    throw new IllegalArgumentException(String.valueOf(letter));
  }

  /** The narrowest form of a set of kinds. */
  static Rep of(int kinds) {
    return switch (kinds) {
      case Kind.LONG -> LONG;
      case Kind.DOUBLE -> DOUBLE;
      case Kind.BOOLEAN -> BOOLEAN;
      case Kind.LIST -> LIST;
      case Kind.STRING -> STRING;
      case Kind.SCOPE -> SCOPE;
      case Kind.CLOSURE -> CLOSURE;
      default -> OBJECT;
    };
  }

  boolean isUnboxed() {
    return unboxed;
  }

  /** How many of the JVM's locals it takes. */
  int size() {
    return isUnboxed() && this != BOOLEAN ? 2 : 1;
  }

  /** Its form of ILOAD, ISTORE or IRETURN. */
  int opcode(int forInt) {
    int offset = Opcodes.ALOAD - Opcodes.ILOAD;
    if (isUnboxed()) {
      offset = this == BOOLEAN ? 0 : (this == LONG ? Opcodes.LLOAD : Opcodes.DLOAD) - Opcodes.ILOAD;
    }
    return forInt + offset;
  }
}
