package nook.compile;

import nook.resolve.tree.Closure;
import nook.runtime.Access;
import nook.runtime.Binding;
import nook.runtime.Calls;
import nook.runtime.Marker;
import nook.runtime.NookList;
import nook.runtime.Numbers;
import nook.runtime.Root;
import nook.runtime.RootBinding;
import nook.runtime.Scope;
import nook.runtime.Strings;
import nook.runtime.Unpacking;
import org.jspecify.annotations.Nullable;

/**
 * What generated code calls: the common cases of operations, on unboxed values.
 *
 * <p>Outside its case a method gives up, before any effect, with an ArithmeticException, as {@link
 * Math#addExact} does. The tree-walker then does the step in full.
 */
final class Fast {
  @SuppressWarnings("StaticAssignmentOfThrowable") // It is a signal, and is never shown.
  private static final ArithmeticException GIVE_UP = new ArithmeticException();

  private static final double LONG_RANGE = 0x1p63;

  private Fast() {}

  static long loadLong(Binding binding) {
    return binding.value == Marker.LONG ? binding.bits : asLong(binding.get());
  }

  static double loadDouble(Binding binding) {
    return binding.value == Marker.DOUBLE
        ? Double.longBitsToDouble(binding.bits)
        : asDouble(binding.get());
  }

  private static long asLong(@Nullable Object value) {
    if (value instanceof Long number) {
      return number;
    }
    throw GIVE_UP;
  }

  private static double asDouble(@Nullable Object value) {
    if (value instanceof Double number) {
      return number;
    }
    throw GIVE_UP;
  }

  /** A slot's value on entry to a loop, where one that is still unassigned is never read. */
  static long enterLong(Object value) {
    return value instanceof Long number ? number : 0;
  }

  static double enterDouble(Object value) {
    return value instanceof Double number ? number : 0;
  }

  static boolean enterBoolean(Object value) {
    return value instanceof Boolean truth && truth;
  }

  static double number(@Nullable Object value) {
    return value instanceof Double number ? number : (double) asLong(value);
  }

  static double exact(@Nullable Object value) {
    return value instanceof Double number ? number : exact(asLong(value));
  }

  static double exact(long number) {
    if (number >= Numbers.EXACT || number <= -Numbers.EXACT) {
      throw GIVE_UP;
    }
    return (double) number;
  }

  static double divide(double a, double b) {
    if (b == 0) {
      throw GIVE_UP;
    }
    return a / b;
  }

  static double modulo(double a, double b) {
    if (b == 0) {
      throw GIVE_UP;
    }
    return Numbers.modulo(a, b);
  }

  static long modulo(long a, long b) {
    long rest = a % b;
    return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
  }

  static long div(long a, long b) {
    if (a == Long.MIN_VALUE) {
      throw GIVE_UP;
    }
    return Math.floorDiv(a, b);
  }

  static long power(long base, long exponent) {
    if (exponent < 0 || exponent > Long.SIZE) {
      throw GIVE_UP;
    }
    long product = 1;
    for (int i = 0; i < exponent; i++) {
      product = Math.multiplyExact(product, base);
    }
    return product;
  }

  static long shiftLeft(long bits, long count) {
    if (count < 0 || count >= Long.SIZE || (bits << count) >> count != bits) {
      throw GIVE_UP;
    }
    return bits << count;
  }

  static long shiftRight(long bits, long count) {
    if (count < 0 || count >= Long.SIZE) {
      throw GIVE_UP;
    }
    return bits >> count;
  }

  static double sqrt(double x) {
    if (x >= 0) {
      return Math.sqrt(x);
    }
    throw GIVE_UP;
  }

  static long floor(double x) {
    return truncate(Math.floor(x));
  }

  static long truncate(double x) {
    if (Math.abs(x) < LONG_RANGE) {
      return (long) x;
    }
    throw GIVE_UP;
  }

  static long min(long a, long b, long c) {
    return Math.min(Math.min(a, b), c);
  }

  static double min(double a, double b) {
    return -max(-a, -b);
  }

  static long max(long a, long b, long c) {
    return Math.max(Math.max(a, b), c);
  }

  static double max(double a, double b) {
    if (a >= b || a < b) {
      return a >= b ? a : b;
    }
    throw GIVE_UP;
  }

  static NookList unpack(@Nullable Object list, Object unpacking) {
    return ((Unpacking) unpacking).deal(list);
  }

  static @Nullable Object call(
      @Nullable Object callee, Object receiver, NookList arguments, Object names) {
    return Calls.call(callee, receiver, arguments, (String[]) names);
  }

  static long size(NookList list) {
    return list.size();
  }

  static long size(String text) {
    return Strings.length(text);
  }

  static @Nullable Object item(NookList list, long index) {
    return index >= 0 && index < list.used ? list.items[(int) index] : otherItem(list, index);
  }

  private static @Nullable Object otherItem(NookList list, long index) {
    return index >= 0 && index < list.size() ? list.get(index) : Access.index(list, index);
  }

  static @Nullable Object item(String text, long index) {
    return index >= 0 && index < Strings.length(text)
        ? Strings.at(text, Strings.offset(text, (int) index))
        : Access.index(text, index);
  }

  static @Nullable Object setItem(NookList list, long index, @Nullable Object item) {
    if (index >= 0 && index < list.used && !list.readOnly) {
      list.items[(int) index] = item;
    } else {
      Access.setIndex(list, index, item);
    }
    return null;
  }

  static @Nullable Object setItem(Scope scope, String name, @Nullable Object value) {
    scope.putKey(name, value);
    return null;
  }

  static Object push(NookList list, @Nullable Object item) {
    list.add(item);
    return list;
  }

  static boolean has(String name, Scope scope) {
    return scope.has(name);
  }

  static boolean equal(String a, String b) {
    return a.equals(b);
  }

  static boolean isPresent(Binding binding) {
    return ((RootBinding) binding).isPresent();
  }

  static Object binding(@Nullable Object value) {
    return new Binding(value);
  }

  /** Whether a bare name that a scope lacks is to be looked for no further up. */
  static boolean inheritsNothing(Scope scope) {
    return scope.parent == null || scope.parent instanceof Root;
  }

  /** Whether a callee is a closure that takes so many arguments as they are. */
  static boolean isDirect(@Nullable Object callee, int count) {
    return callee instanceof Closure closure && closure.takes(count);
  }
}
