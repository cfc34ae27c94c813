package nook.runtime.value;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ==} means, and a hash that agrees with it.
 *
 * <p>Lists and scopes are compared with a stack of pairs. Once a comparison has gone on for a
 * while, each pair is taken to be equal as it is met, in a union-find. If that was wrong, the whole
 * answer is "no" anyway; so cycles end, and a shared part is compared once.
 */
public final class Equality {
  private static final int UNRECORDED_STEPS = 256;
  private static final int SMALL = 16;
  private static final int HASHED_VALUES = 1 << 16;
  private static final int HASHED_DEPTH = 10;
  private static final int FLOAT_BITS = 53;

  private @Nullable List<Object> pending;
  private @Nullable IdentityHashMap<Object, Object> leaders;
  private long steps;

  private Equality() {}

  /** Whether {@code a == b}. */
  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    return (a != null && b != null && alike(a, b)) ? new Equality().deep(a, b) : simple(a, b);
  }

  private static boolean alike(Object a, Object b) {
    if (a instanceof NookList) {
      return b instanceof NookList;
    } else if (a instanceof Scope) {
      return b instanceof Scope;
    }
    // Testing for an interface is slow where it fails, so the commonest values are ruled out first.
    return !(a instanceof Number || a instanceof String)
        && a instanceof Value.Collection
        && a.getClass() == b.getClass();
  }

  private static boolean simple(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x.longValue() == y.longValue();
    } else if (a instanceof Number x && b instanceof Number y) {
      return Operators.compareNumbers(x, y) == 0;
    }
    return a == null ? b == null : a.equals(b);
  }

  private boolean deep(Object a, Object b) {
    boolean equal = containers(a, b);
    while (equal && pending != null && !pending.isEmpty()) {
      Object right = pending.remove(pending.size() - 1);
      equal = containers(pending.remove(pending.size() - 1), right);
    }
    return equal;
  }

  /** Compares the simple values in two lists or two scopes, and leaves the others pending. */
  private boolean containers(Object a, Object b) {
    long size = Repr.size(a);
    if (a == b || size != Repr.size(b)) {
      return a == b;
    }
    if (size > SMALL && alreadyMet(a, b)) {
      return true;
    }
    int before = pending == null ? 0 : pending.size();
    if (!parts(a, b)) {
      return false;
    }
    // A small pair that leads nowhere, such as two rows, is cheaper to compare than to record.
    if (size <= SMALL && pending != null && pending.size() > before && alreadyMet(a, b)) {
      pending.subList(before, pending.size()).clear();
    }
    return true;
  }

  private boolean parts(Object a, Object b) {
    if (a instanceof NookList list) {
      return lists(list, (NookList) b);
    } else if (a instanceof Scope scope) {
      return scopes(scope, (Scope) b);
    }
    Value.Collection collection = (Value.Collection) a;
    NookList aligned = collection.aligned((Value.Collection) b);
    return aligned != null && lists(collection.contents(collection.size()), aligned);
  }

  private boolean lists(NookList a, NookList b) {
    long count = a.isRange() && b.isRange() ? Math.min(2, a.size()) : a.size();
    for (long i = 0; i < count; i++) {
      if (!items(a.get(i), b.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean scopes(Scope a, Scope b) {
    Shape shape = a.shape;
    if (shape == b.shape && !shape.isDictionary()) {
      for (int i = 0; i < shape.size(); i++) {
        if (!shape.isPrivate(i) && !items(a.at(i), b.at(i))) {
          return false;
        }
      }
      return true;
    }
    for (String name : a.names()) {
      if (!items(a.get(name), b.get(name))) {
        return false;
      }
    }
    return true;
  }

  private boolean items(@Nullable Object a, @Nullable Object b) {
    if ((++steps & 0xff) == 0) {
      Machine.pollThread();
    }
    if (a == null || b == null || !alike(a, b)) {
      return simple(a, b);
    }
    if (pending == null) {
      pending = new ArrayList<>();
    }
    pending.add(a);
    pending.add(b);
    return true;
  }

  /** Whether two containers are already taken to be equal. From now on they are. */
  private boolean alreadyMet(Object a, Object b) {
    if (steps < UNRECORDED_STEPS) {
      return false;
    }
    if (leaders == null) {
      leaders = new IdentityHashMap<>();
    }
    Object left = leader(leaders, a);
    Object right = leader(leaders, b);
    if (left != right) {
      leaders.put(left, right);
    }
    return left == right;
  }

  private static Object leader(Map<Object, Object> leaders, Object member) {
    Object at = member;
    for (Object next = leaders.get(at); next != null; next = leaders.get(at)) {
      Object further = leaders.getOrDefault(next, next);
      leaders.put(at, further);
      at = further;
    }
    return at;
  }

  /** A key for a Java map or set. Two values have equal keys just when they are {@code ==}. */
  public static Object key(@Nullable Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? new Object() : canonical(number);
    } else if (value instanceof BigInteger number) {
      return canonical(number);
    } else if (value instanceof Long || value instanceof String) {
      return value;
    }
    return value == null || Repr.nests(value) ? new Key(value, hash(value)) : value;
  }

  private record Key(@Nullable Object value, int hash) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && hash == key.hash && equal(value, key.value);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** One form for numbers that are equal: a Long if possible, or else a Double if possible. */
  private static Object canonical(Number number) {
    double real = number.doubleValue();
    if (number instanceof BigInteger big) {
      boolean exact =
          Double.isFinite(real) && big.bitLength() - big.getLowestSetBit() <= FLOAT_BITS;
      return exact ? (Object) real : big;
    }
    boolean whole = real < 0x1p63 && real == (double) (long) real;
    return whole ? (Object) (long) real : number;
  }

  /** A hash that is the same for values that are {@code ==}. */
  public static int hash(@Nullable Object value) {
    Machine.pollThread();
    return hash(value, HASHED_VALUES, HASHED_DEPTH);
  }

  /** How far this looks depends only on sizes, which equal values share, cycles or not. */
  private static int hash(@Nullable Object value, int budget, int depth) {
    if (value instanceof NookList list) {
      int hash = Long.hashCode(list.size());
      int count = depth == 0 ? 0 : (int) Math.min(list.size(), budget);
      for (int i = 0; i < count; i++) {
        hash = mix(hash + hash(list.get(i), budget / count, depth - 1));
      }
      return hash;
    }
    if (value instanceof Scope scope) {
      int hash = ~scope.size();
      if (depth > 0 && scope.size() <= budget) {
        for (String name : scope.names()) {
          int inner = hash(scope.get(name), budget / scope.size(), depth - 1);
          hash += mix(mix(name.hashCode()) + inner);
        }
      }
      return hash;
    }
    if (value instanceof Double || value instanceof BigInteger) {
      return canonical((Number) value).hashCode();
    }
    if (value == null || value instanceof Long || value instanceof String) {
      return Objects.hashCode(value);
    }
    return value instanceof Value.Collection collection
        ? collection.contentHash()
        : value.hashCode();
  }

  private static int mix(int hash) {
    int spread = hash * 0x9e3779b1;
    return spread ^ (spread >>> 15);
  }
}
