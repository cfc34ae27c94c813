package nook.library.java;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.value.Access;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * How well a Nook value suits a Java type, from best to worst.
 *
 * <p>A value counts as the literal that Java would write for it: an integer is an {@code int} if
 * one holds it, and otherwise a {@code long}.
 */
enum ArgumentFit {
  /** Java would pass it as it is, or widened. */
  STRICT,
  /** Java would box it. */
  BOXED,
  /** A list, made into an array. */
  ARRAY,
  /** Java would ask for a cast, but nothing is lost beyond a {@code float}'s rounding. */
  LOOSE,
  NONE;

  /** A {@code float} holds every integer of so many bits. */
  private static final int FLOAT_BITS = 24;

  private static final Object[] SORT_BY_BITS = new Object[Long.SIZE];

  static {
    Arrays.fill(SORT_BY_BITS, long.class);
    Arrays.fill(SORT_BY_BITS, 0, Integer.SIZE, int.class);
    Arrays.fill(SORT_BY_BITS, 0, FLOAT_BITS + 1, float.class);
    Arrays.fill(SORT_BY_BITS, 0, Short.SIZE, short.class);
    Arrays.fill(SORT_BY_BITS, 0, Byte.SIZE, byte.class);
  }

  private static final List<Class<?>> WIDENING =
      List.of(byte.class, short.class, int.class, long.class, float.class, double.class);

  private static final Map<Class<?>, Class<?>> PRIMITIVES =
      Map.of(
          Boolean.class, boolean.class,
          Character.class, char.class,
          Byte.class, byte.class,
          Short.class, short.class,
          Integer.class, int.class,
          Long.class, long.class,
          Float.class, float.class,
          Double.class, double.class);

  /** The primitive type in a box, or else the type itself. */
  static Class<?> unboxed(Class<?> type) {
    return type.isPrimitive() ? type : PRIMITIVES.getOrDefault(type, type);
  }

  /**
   * A token that is the same for values which suit every type alike; null if it depends on more.
   */
  static @Nullable Object sort(@Nullable Object value) {
    return value instanceof Long number ? SORT_BY_BITS[bits(number)] : otherSort(value);
  }

  /** How many bits an integer takes, less its sign. */
  private static int bits(long number) {
    return Long.SIZE - Long.numberOfLeadingZeros(number ^ (number >> (Long.SIZE - 1)));
  }

  private static @Nullable Object otherSort(@Nullable Object value) {
    if (value instanceof Double number) {
      return Math.abs(number) <= Float.MAX_VALUE ? double.class : null;
    } else if (value instanceof String text) {
      return text.length() == 1 ? char.class : String.class;
    } else if (value instanceof JavaObject object) {
      return object.type;
    } else if (value instanceof Boolean) {
      return boolean.class;
    }
    return value == null ? void.class : null;
  }

  static ArgumentFit of(@Nullable Object value, Class<?> type, JavaBridge bridge) {
    if (value == null) {
      return when(!type.isPrimitive(), STRICT);
    } else if (value instanceof Number number) {
      return ofNumber(number, type);
    } else if (value instanceof String text) {
      return type.isAssignableFrom(String.class)
          ? STRICT
          : when(text.length() == 1 && unboxed(type) == char.class, LOOSE);
    } else if (value instanceof Boolean) {
      return type == boolean.class ? STRICT : when(type.isAssignableFrom(Boolean.class), BOXED);
    } else if (value instanceof JavaObject object) {
      return when(type.isInstance(object.target), STRICT);
    } else if (value instanceof JavaClass && type.isAssignableFrom(Class.class)) {
      return STRICT;
    }
    ArgumentFit asData = container(value, type, bridge);
    Block block = asData == NONE ? Calls.callable(value) : null;
    return block == null ? asData : block(block, bridge.type(type).soleMethod());
  }

  static ArgumentFit ofNumber(Number number, Class<?> type) {
    if (number instanceof BigInteger big) {
      boolean inDouble = unboxed(type) == double.class && Double.isFinite(big.doubleValue());
      return type.isInstance(big) ? STRICT : when(inDouble || type == BigDecimal.class, LOOSE);
    }
    return number instanceof Long whole ? integer(whole, type) : decimal((Double) number, type);
  }

  private static ArgumentFit when(boolean fits, ArgumentFit fit) {
    return fits ? fit : NONE;
  }

  private static ArgumentFit integer(long number, Class<?> type) {
    boolean isInt = number == (int) number;
    if (type == long.class || type == double.class || (type == int.class && isInt)) {
      return STRICT;
    } else if (type == float.class && bits(number) <= FLOAT_BITS) {
      return STRICT;
    } else if (type.isAssignableFrom(isInt ? Integer.class : Long.class)) {
      return BOXED;
    }
    Class<?> bare = unboxed(type);
    return when(
        (bare == byte.class && number == (byte) number)
            || (bare == short.class && number == (short) number)
            || WIDENING.indexOf(bare) > WIDENING.indexOf(int.class)
            || type == BigInteger.class
            || type == BigDecimal.class,
        LOOSE);
  }

  private static ArgumentFit decimal(double number, Class<?> type) {
    if (type == double.class) {
      return STRICT;
    } else if (type.isAssignableFrom(Double.class)) {
      return BOXED;
    } else if (!Double.isFinite(number)) {
      return when(unboxed(type) == float.class, LOOSE);
    }
    boolean inFloat = unboxed(type) == float.class && Math.abs(number) <= Float.MAX_VALUE;
    return when(inFloat || type == BigDecimal.class, LOOSE);
  }

  private static ArgumentFit container(Object value, Class<?> type, JavaBridge bridge) {
    if (value instanceof Scope || value instanceof Value.Mapping) {
      return when(type.isAssignableFrom(LinkedHashMap.class), STRICT);
    } else if (!(value instanceof NookList || value instanceof Value.Iterable)) {
      return NONE;
    } else if (!type.isArray()) {
      boolean isSet = ToJava.isSet(value);
      return type.isAssignableFrom(isSet ? LinkedHashSet.class : ArrayList.class)
          ? STRICT
          : when(type.isAssignableFrom(isSet ? ArrayList.class : LinkedHashSet.class), LOOSE);
    }
    NookList items = Access.items(value);
    ArgumentFit worst = ARRAY;
    for (int i = 0, count = Limits.listSize(items.size()); i < count && worst != NONE; i++) {
      bridge.machine.poll();
      worst = worst.orWorse(of(items.get(i), type.getComponentType(), bridge));
    }
    return worst;
  }

  private static ArgumentFit block(Block block, @Nullable Method method) {
    if (method == null) {
      return NONE;
    }
    int count = method.getParameterCount();
    return (block.isOpen() ? count <= 1 : count == block.parameterNames().size()) ? STRICT : LOOSE;
  }

  ArgumentFit orWorse(ArgumentFit other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Whether, of two types that both take a value, the first is at least as specific. */
  static boolean prefers(@Nullable Object value, Class<?> a, Class<?> b, JavaBridge bridge) {
    if (a == b) {
      return true;
    }
    int order = of(value, a, bridge).compareTo(of(value, b, bridge));
    if (order != 0) {
      return order < 0;
    } else if (a.isArray() && b.isArray() && value instanceof NookList list) {
      return prefersItems(list, a.getComponentType(), b.getComponentType(), bridge);
    } else if (value instanceof Block && !b.isAssignableFrom(a) && !a.isAssignableFrom(b)) {
      return givesResult(a, bridge) && !givesResult(b, bridge);
    }
    return isNarrower(a, b);
  }

  /** An empty list has nothing to tell arrays apart by, so there {@code Object[]} comes first. */
  private static boolean prefersItems(NookList list, Class<?> a, Class<?> b, JavaBridge bridge) {
    return list.size() == 0
        ? a == Object.class || (b != Object.class && isNarrower(a, b))
        : prefers(list.get(0), a, b, bridge);
  }

  static boolean isNarrower(Class<?> a, Class<?> b) {
    int rank = WIDENING.indexOf(unboxed(a));
    return b.isAssignableFrom(a) || (rank >= 0 && rank < WIDENING.indexOf(unboxed(b)));
  }

  private static boolean givesResult(Class<?> functional, JavaBridge bridge) {
    Method method = bridge.type(functional).soleMethod();
    return method != null && method.getReturnType() != void.class;
  }
}
