package nook.ir;

import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** The kinds of value that the tree-walker notes for the compiler, as bits of a set. */
public final class ValueKind {
  public static final int LONG = 1;
  public static final int DOUBLE = 1 << 1;
  public static final int BOOLEAN = 1 << 2;
  public static final int STRING = 1 << 3;
  public static final int LIST = 1 << 4;
  public static final int SCOPE = 1 << 5;
  public static final int CLOSURE = 1 << 6;
  public static final int OTHER_BLOCK = 1 << 7;
  public static final int NULL = 1 << 8;
  public static final int ABSENT = 1 << 9;
  public static final int OTHER = 1 << 10;

  private ValueKind() {}

  public static int of(@Nullable Object value) {
    if (value instanceof Long) {
      return LONG;
    } else if (value instanceof Double) {
      return DOUBLE;
    } else if (value instanceof Boolean) {
      return BOOLEAN;
    } else if (value instanceof String) {
      return STRING;
    } else if (value instanceof NookList) {
      return LIST;
    } else if (value instanceof Scope) {
      return SCOPE;
    } else if (value instanceof Block) {
      return value instanceof Closure ? CLOSURE : OTHER_BLOCK;
    }
    return value == null ? NULL : value == Marker.ABSENT ? ABSENT : OTHER;
  }
}
