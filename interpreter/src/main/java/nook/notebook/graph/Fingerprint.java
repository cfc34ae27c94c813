package nook.notebook.graph;

import java.math.BigInteger;
import java.util.OptionalLong;
import nook.library.define.Builtin;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Media;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A 64-bit digest of a value's content. It tells whether a cell gave a name the same value again,
 * without keeping the old one alive, and whatever was done to that one since.
 */
final class Fingerprint {
  /** What one cell may spend, in values: about ten milliseconds. */
  private static final int BUDGET = 1_000_000;

  private static final int CHARACTERS_PER_VALUE = 8;

  /** Also what ends a cycle. */
  private static final int DEEPEST = 100;

  private long budget = BUDGET;
  private long digest;

  /** The digest, or nothing if the value is too large or deep for what is left of the budget. */
  OptionalLong of(@Nullable Object value) {
    digest = 0;
    return add(value, 0) ? OptionalLong.of(digest) : OptionalLong.empty();
  }

  private boolean add(@Nullable Object value, int depth) {
    if (depth > DEEPEST || budget-- < 0) {
      return false;
    }
    if (value instanceof Long integer) {
      mix(1, integer);
    } else if (value instanceof Double number) {
      mix(2, Double.doubleToLongBits(number));
    } else if (value instanceof String text) {
      return addText(text);
    } else if (value instanceof BigInteger big) {
      budget -= big.bitLength() / Long.SIZE;
      for (byte part : big.toByteArray()) {
        mix(4, part);
      }
    } else if (value instanceof NookList list) {
      return addList(list, depth + 1);
    } else if (value instanceof Scope scope && !(value instanceof Root)) {
      return addScope(scope, depth + 1);
    } else if (value instanceof Boolean || value instanceof Builtin) {
      mix(8, value.hashCode());
    } else if (value instanceof Value other) {
      return addOther(other, depth + 1);
    } else {
      // What a block has captured cannot be seen, so it is the same only if it is the same block.
      mix(5, System.identityHashCode(value));
    }
    return true;
  }

  private boolean addOther(Value value, int depth) {
    NookList parts =
        value instanceof Value.Collection all && all.size() > budget ? null : value.saved();
    return parts != null && addText(value.type()) && addList(parts, depth);
  }

  private boolean addText(String text) {
    if (text.length() / CHARACTERS_PER_VALUE > budget) {
      return false;
    }
    budget -= text.length() / CHARACTERS_PER_VALUE;
    for (int i = 0; i < text.length(); i++) {
      digest = (digest ^ text.charAt(i)) * 0x100000001b3L;
    }
    mix(3, text.length());
    return true;
  }

  private boolean addList(NookList list, int depth) {
    mix(6, list.size());
    long count = list.isRange() ? Math.min(2, list.size()) : list.size();
    if (count > budget) {
      return false;
    }
    for (long i = 0; i < count; i++) {
      if (!add(list.get(i), depth)) {
        return false;
      }
    }
    return true;
  }

  private boolean addScope(Scope scope, int depth) {
    if (scope.size() > budget) {
      return false;
    }
    mix(7, scope instanceof Media media ? media.bundle().hashCode() : scope.size());
    for (String name : scope.allNames()) {
      if (!addText(name) || !add(scope.own(name, true), depth)) {
        return false;
      }
    }
    return !scope.shape.isHeir() || add(scope.parent, depth);
  }

  private void mix(int kind, long bits) {
    long mixed = (digest + kind) * 0x9e3779b97f4a7c15L;
    mixed = ((mixed ^ (mixed >>> 32)) + bits) * 0xd6e8feb86659fd93L;
    digest = mixed ^ (mixed >>> 32);
  }
}
