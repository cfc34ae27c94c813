package nook.library.java;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Access;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Converts Nook values to Java types. Lists and scopes are copied. */
final class ToJava {
  static final int DEEPEST = 500;

  private final JavaBridge bridge;
  private final String role;
  private int depth;

  /** A converter for what errors call {@code role}. */
  ToJava(JavaBridge bridge, String role) {
    this.bridge = bridge;
    this.role = role;
  }

  static Class<?> erase(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    } else if (type instanceof ParameterizedType generic) {
      return erase(generic.getRawType());
    } else if (type instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    } else if (type instanceof WildcardType wildcard) {
      return erase(wildcard.getUpperBounds()[0]);
    }
    return erase(((TypeVariable<?>) type).getBounds()[0]);
  }

  static boolean isSet(Object value) {
    return value instanceof Value other && other.type().equals("set");
  }

  /** Converts a value that has an {@link ArgumentFit#sort} and is known to suit the type. */
  static @Nullable Object simple(@Nullable Object value, Class<?> type) {
    if (value instanceof Long number) {
      return integer(number, type);
    } else if (value instanceof Double number) {
      if (type == float.class || type == Float.class) {
        return number.floatValue();
      }
      return type == BigDecimal.class ? BigDecimal.valueOf(number) : value;
    } else if (value instanceof String text) {
      return type == char.class || type == Character.class ? (Object) text.charAt(0) : text;
    }
    return value instanceof JavaObject object ? object.target : value;
  }

  private static Object integer(Long number, Class<?> type) {
    if (type == int.class) {
      return number.intValue();
    } else if (type == long.class || type == Long.class) {
      return number;
    } else if (type == double.class || type == Double.class) {
      return number.doubleValue();
    } else if (type == float.class || type == Float.class) {
      return number.floatValue();
    } else if (type == short.class || type == Short.class) {
      return number.shortValue();
    } else if (type == byte.class || type == Byte.class) {
      return number.byteValue();
    } else if (type == BigInteger.class) {
      return BigInteger.valueOf(number);
    } else if (type == BigDecimal.class) {
      return BigDecimal.valueOf(number);
    }
    return number == number.intValue() ? (Object) number.intValue() : number;
  }

  /** Converts any value, or fails with a TypeError. */
  @Nullable Object convert(@Nullable Object value, Type wanted) {
    Class<?> type = erase(wanted);
    boolean intoArray = type.isArray() && value instanceof NookList;
    if (!intoArray && ArgumentFit.of(value, type, bridge) == ArgumentFit.NONE) {
      String where = depth == 0 ? role : "an item in " + role;
      throw NookError.type(
              where
                  + " must fit Java's `"
                  + type.getSimpleName()
                  + "`, but is "
                  + Values.describe(value))
          .hint(misfit(value, type));
    } else if (value instanceof Double || ArgumentFit.sort(value) != null) {
      return simple(value, type);
    } else if (value instanceof BigInteger big) {
      if (type.isInstance(big)) {
        return big;
      }
      return type == BigDecimal.class ? new BigDecimal(big) : (Object) big.doubleValue();
    } else if (value instanceof JavaClass named && type.isAssignableFrom(Class.class)) {
      return named.raw();
    }
    Block block = Calls.callable(value);
    if (block != null && !(value instanceof Scope && type.isAssignableFrom(LinkedHashMap.class))) {
      return BlockProxy.of(bridge, block, wanted);
    } else if (++depth > DEEPEST) {
      throw NookError.value(role + " holds itself, or nests more than " + DEEPEST + " deep");
    }
    Object copy = copy(Objects.requireNonNull(value), type, wanted);
    depth--;
    return copy;
  }

  private Object copy(Object value, Class<?> type, Type wanted) {
    if (value instanceof Scope || value instanceof Value.Mapping) {
      List<@Nullable Object> keys = all(Access.items(value), argument(wanted, 0));
      List<@Nullable Object> values = all(Access.values(value), argument(wanted, 1));
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      return bridge.guard(
          () -> {
            for (int i = 0; i < keys.size(); i++) {
              map.put(keys.get(i), values.get(i));
            }
            return map;
          });
    }
    NookList items = Access.items(value);
    if (type.isArray()) {
      Type component =
          wanted instanceof GenericArrayType array
              ? array.getGenericComponentType()
              : type.getComponentType();
      return array(items, component);
    }
    List<@Nullable Object> list = all(items, argument(wanted, 0));
    boolean asSet =
        isSet(value)
            ? type.isAssignableFrom(LinkedHashSet.class)
            : !type.isAssignableFrom(ArrayList.class);
    return asSet ? bridge.guard(() -> new LinkedHashSet<>(list)) : list;
  }

  /** An array of the items, each converted by itself. */
  Object array(NookList items, Type component) {
    int count = Limits.listSize(items.size());
    Object array = Array.newInstance(erase(component), count);
    for (int i = 0; i < count; i++) {
      bridge.machine.poll();
      Array.set(array, i, convert(items.get(i), component));
    }
    return array;
  }

  private List<@Nullable Object> all(NookList items, Type type) {
    int count = Limits.listSize(items.size());
    List<@Nullable Object> converted = new ArrayList<>(count);
    boolean hasLong = false;
    for (int i = 0; i < count; i++) {
      bridge.machine.poll();
      Object item = convert(items.get(i), type);
      hasLong |= item instanceof Long;
      converted.add(item);
    }
    if (hasLong) {
      // Java cannot compare an Integer with a Long.
      converted.replaceAll(item -> item instanceof Integer small ? Long.valueOf(small) : item);
    }
    return converted;
  }

  /** The type of a collection's items, keys or values, as far as the declaration tells. */
  private static Type argument(Type container, int place) {
    return container instanceof ParameterizedType generic
            && place < generic.getActualTypeArguments().length
        ? generic.getActualTypeArguments()[place]
        : Object.class;
  }

  /** Why a number does not suit a type for numbers; null if that is not the trouble. */
  static @Nullable String misfit(@Nullable Object value, Class<?> type) {
    Class<?> bare = ArgumentFit.unboxed(type);
    if (value instanceof NookList list && type.isArray()) {
      for (long i = 0; i < Math.min(list.size(), 1000); i++) {
        String reason = misfit(list.get(i), type.getComponentType());
        if (reason != null) {
          return reason;
        }
      }
    }
    if (!(value instanceof Number number)
        || !ArgumentFit.isNarrower(bare, double.class)
        || ArgumentFit.ofNumber(number, bare) != ArgumentFit.NONE) {
      return null;
    }
    String start = Repr.brief(value, 30) + " does not fit in Java's `" + bare + "`.";
    boolean wantsInteger = value instanceof Double && ArgumentFit.isNarrower(bare, long.class);
    return wantsInteger ? start + " Make it an integer with `round` or `floor`." : start;
  }
}
