package nook.notebook.graph;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.OptionalLong;
import nook.ir.Closure;
import nook.library.define.Builtin;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Binding;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Media;
import nook.runtime.value.Value;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Program;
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

  /** What one sample may spend. */
  private static final int SAMPLE_BUDGET = 20_000;

  /** How many items a sample takes of a list that is too long for it. */
  private static final int SAMPLED_ITEMS = 32;

  /**
   * A digest of as much of a value as is quick to look at.
   *
   * @param whole whether that was all of it, so that an equal digest means no change
   */
  record Sample(long digest, boolean whole, long cost) {}

  private final boolean sampling;
  private long budget;
  private long digest;
  private boolean whole = true;

  /** The closures, and what they captured, that have been met. Many are inside themselves. */
  private @Nullable IdentityHashMap<Object, Object> met;

  Fingerprint() {
    this(false, BUDGET);
  }

  private Fingerprint(boolean sampling, long budget) {
    this.sampling = sampling;
    this.budget = budget;
  }

  /** The digest, or nothing if the value is too large or deep for what is left of the budget. */
  OptionalLong of(@Nullable Object value) {
    digest = 0;
    met = null;
    return add(value, 0) ? OptionalLong.of(digest) : OptionalLong.empty();
  }

  static Sample sample(@Nullable Object value) {
    Fingerprint print = new Fingerprint(true, SAMPLE_BUDGET);
    boolean fitted = print.add(value, 0);
    return new Sample(print.digest, fitted && print.whole, SAMPLE_BUDGET - print.budget);
  }

  /** The text of each block written at the top. It captures nothing, so that is all there is. */
  static Map<String, String> declaredBlocks(Program program) {
    Map<String, String> declared = new HashMap<>();
    for (Node statement : program.statements()) {
      Node plain = statement instanceof Node.ExportAssign export ? export.assign() : statement;
      if (plain instanceof Node.Assign assign && assign.target() instanceof Pattern.Variable to) {
        if (assign.value() instanceof Node.Function || assign.value() instanceof Node.OpenBlock) {
          declared.put(to.name(), assign.value().span().text());
        } else {
          declared.remove(to.name());
        }
      }
    }
    return declared;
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
      return sampling ? addHash(text) : addText(text);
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
      // A block is the same only if it is the same block, and what it captured is too.
      mix(5, System.identityHashCode(value));
      return !(value instanceof Closure closure) || addCaptured(closure, depth + 1);
    }
    return true;
  }

  private boolean addCaptured(Closure closure, int depth) {
    for (int i = 0; i < closure.code.captures.size(); i++) {
      Object captured = closure.captured(i);
      met = met == null ? new IdentityHashMap<>() : met;
      boolean plain = captured == null || captured instanceof Number || captured instanceof String;
      if ((plain || met.put(captured, closure) == null)
          && !add(captured instanceof Binding variable ? variable.get() : captured, depth)) {
        return false;
      }
    }
    return true;
  }

  private boolean addOther(Value value, int depth) {
    if (value instanceof Value.Collection all && all.size() > budget) {
      mix(9, all.size());
      return passOver();
    }
    NookList parts = value.saved();
    if (parts == null) {
      return sampling;
    }
    return addText(value.type()) && addList(parts, depth);
  }

  /** A sample goes on past what is too large for it, and a whole digest fails. */
  private boolean passOver() {
    whole = false;
    return sampling;
  }

  /** A string keeps its hash, so a sample of a long one is cheap the second time. */
  private boolean addHash(String text) {
    mix(3, (long) text.length() << Integer.SIZE ^ text.hashCode());
    return true;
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

  private boolean addList(NookList given, int depth) {
    NookList list = given.unfollowed();
    if (sampling && list.readOnly) {
      mix(10, 0);
    }
    mix(6, list.size());
    long count = list.isRange() ? Math.min(2, list.size()) : list.size();
    if (count > budget || (sampling && count > SAMPLE_BUDGET / 4)) {
      for (int i = 0; i <= SAMPLED_ITEMS && sampling && count > 0; i++) {
        add(list.get((count - 1) * i / SAMPLED_ITEMS), depth);
      }
      return passOver();
    }
    for (long i = 0; i < count; i++) {
      if (!add(list.get(i), depth)) {
        return false;
      }
    }
    return true;
  }

  private boolean addScope(Scope scope, int depth) {
    mix(7, scope instanceof Media media ? media.bundle().hashCode() : scope.size());
    if (scope.size() > budget) {
      return passOver();
    }
    if (sampling && scope.isFrozen()) {
      mix(10, 0);
    }
    for (String name : scope.allNames()) {
      if (!(sampling ? addHash(name) : addText(name)) || !add(scope.own(name, true), depth)) {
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
