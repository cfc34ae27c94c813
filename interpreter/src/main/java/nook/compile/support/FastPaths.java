package nook.compile.support;

import nook.runtime.collection.NookList;
import nook.runtime.collection.Unpacking;
import nook.runtime.scope.Binding;
import nook.runtime.scope.Root;
import nook.runtime.scope.RootBinding;
import nook.runtime.scope.Scope;
import nook.runtime.text.Strings;
import nook.runtime.value.Access;
import nook.runtime.value.Marker;
import nook.runtime.value.Numbers;
import nook.runtime.value.Operators;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What generated code calls: the common cases of operations, on unboxed values.
 *
 * <p>Outside its case a method gives up, before any effect, with an ArithmeticException, as {@link
 * Math#addExact} does. The tree-walker then does the step in full.
 */
public final class FastPaths {
  @SuppressWarnings("StaticAssignmentOfThrowable") // It is a signal, and is never shown.
  private static final ArithmeticException GIVE_UP = new ArithmeticException();

  private static final double LONG_RANGE = 0x1p63;

  private static final int SHORT_TEXT = 1024;

  private FastPaths() {}

  private static long asLong(@Nullable Object value) {
    if (value instanceof Long number) {
      return number;
    }
    throw GIVE_UP;
  }

  public static double number(@Nullable Object value) {
    return value instanceof Double number ? number : (double) asLong(value);
  }

  public static double exact(@Nullable Object value) {
    return value instanceof Double number ? number : exact(asLong(value));
  }

  public static double exact(long number) {
    if (number >= Numbers.EXACT || number <= -Numbers.EXACT) {
      throw GIVE_UP;
    }
    return (double) number;
  }

  public static double divide(double a, double b) {
    if (b == 0) {
      throw GIVE_UP;
    }
    return a / b;
  }

  public static double modulo(double a, double b) {
    if (b == 0) {
      throw GIVE_UP;
    }
    return Numbers.modulo(a, b);
  }

  public static long modulo(long a, long b) {
    long rest = a % b;
    return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
  }

  public static long div(long a, long b) {
    if (a == Long.MIN_VALUE) {
      throw GIVE_UP;
    }
    return Math.floorDiv(a, b);
  }

  public static long power(long base, long exponent) {
    if (exponent < 0 || exponent > Long.SIZE) {
      throw GIVE_UP;
    }
    long product = 1;
    for (int i = 0; i < exponent; i++) {
      product = Math.multiplyExact(product, base);
    }
    return product;
  }

  public static long shiftLeft(long bits, long count) {
    if (count < 0 || count >= Long.SIZE || (bits << count) >> count != bits) {
      throw GIVE_UP;
    }
    return bits << count;
  }

  public static long shiftRight(long bits, long count) {
    if (count < 0 || count >= Long.SIZE) {
      throw GIVE_UP;
    }
    return bits >> count;
  }

  public static double sqrt(double x) {
    if (x >= 0) {
      return Math.sqrt(x);
    }
    throw GIVE_UP;
  }

  public static long floor(double x) {
    return truncate(Math.floor(x));
  }

  public static long truncate(double x) {
    if (Math.abs(x) < LONG_RANGE) {
      return (long) x;
    }
    throw GIVE_UP;
  }

  public static long min(long a, long b, long c) {
    return Math.min(Math.min(a, b), c);
  }

  public static double min(double a, double b) {
    return -max(-a, -b);
  }

  public static long max(long a, long b, long c) {
    return Math.max(Math.max(a, b), c);
  }

  public static double max(double a, double b) {
    if (a >= b || a < b) {
      return a >= b ? a : b;
    }
    throw GIVE_UP;
  }

  public static NookList unpack(@Nullable Object list, Object unpacking) {
    return ((Unpacking) unpacking).deal(list);
  }

  public static long size(NookList list) {
    return list.size();
  }

  public static long size(String text) {
    return Strings.length(text);
  }

  public static long size(Binding binding) {
    int growing = binding.lengthSoFar();
    if (growing >= 0) {
      return growing;
    }
    Object value = binding.get();
    if (value instanceof NookList list) {
      return size(list);
    } else if (value instanceof String text) {
      return size(text);
    }
    throw GIVE_UP;
  }

  public static long size(Scope scope) {
    return scope.size();
  }

  public static long used(NookList list) {
    if (list.isArray()) {
      return list.used;
    }
    throw GIVE_UP;
  }

  public static @Nullable Object item(NookList list, long index) {
    return list.held(within(list, index));
  }

  public static long integer(NookList list, long index) {
    long item = index >= 0 && index < list.used ? list.heldInteger((int) index) : Long.MIN_VALUE;
    if (item == Long.MIN_VALUE) {
      throw GIVE_UP;
    }
    return item;
  }

  private static int within(NookList list, long index) {
    if (index >= 0 && index < list.used) {
      return (int) index;
    }
    throw GIVE_UP;
  }

  public static @Nullable Object anyItem(NookList list, long index) {
    long at = index < 0 ? index + list.used : index;
    return at >= 0 && at < list.used ? list.held((int) at) : otherItem(list, index);
  }

  public static @Nullable Object anyItem(@Nullable Object target, long index) {
    Object found =
        target instanceof Value.Collection && target instanceof Value.Mapping mapping
            ? mapping.getInteger(index)
            : Marker.ABSENT;
    return found == Marker.ABSENT ? Access.index(target, index) : found;
  }

  private static @Nullable Object otherItem(NookList list, long index) {
    return index >= 0 && index < list.size() ? list.get(index) : Access.index(list, index);
  }

  public static NookList items(NookList list) {
    return list.forLoop();
  }

  public static @Nullable Object noKeys(NookList list) {
    return null;
  }

  public static String item(String text, long index) {
    int length = Strings.length(text);
    long at = index < 0 ? index + length : index;
    if (at < 0 || at >= length) {
      throw GIVE_UP;
    }
    return Strings.at(text, length == text.length() ? (int) at : Strings.offset(text, (int) at));
  }

  public static String slice(String text, long from, long to, boolean inclusive) {
    if (from < 0 || to < 0) {
      throw GIVE_UP;
    }
    int length = Strings.length(text);
    int start = (int) Math.min(from, length);
    int end = to < length ? (int) to + (inclusive ? 1 : 0) : length;
    return Strings.slice(text, start, Math.max(start, end));
  }

  public static void checkShort(String text) {
    if (text.length() > SHORT_TEXT) {
      throw GIVE_UP;
    }
  }

  public static @Nullable Object get(Scope scope, String name, @Nullable Object fallback) {
    Object value = scope.get(name);
    return value == Marker.ABSENT ? fallback : value;
  }

  public static @Nullable Object setItem(NookList list, long index, @Nullable Object item) {
    if (list.readOnly) {
      throw GIVE_UP;
    }
    list.hold(within(list, index), item);
    return null;
  }

  public static @Nullable Object setAnyItem(
      @Nullable Object target, @Nullable Object index, @Nullable Object item) {
    Access.setIndex(target, index, item);
    return null;
  }

  public static @Nullable Object setAnyItem(
      @Nullable Object target, long index, @Nullable Object item) {
    if (target instanceof Value.Collection && target instanceof Value.Mapping mapping) {
      mapping.putInteger(index, item);
    } else {
      Access.setIndex(target, index, item);
    }
    return null;
  }

  public static @Nullable Object setItem(Scope scope, String name, @Nullable Object value) {
    scope.putKey(name, value);
    return null;
  }

  public static Object push(NookList list, @Nullable Object item) {
    list.add(item);
    return list;
  }

  public static @Nullable Object pop(NookList list) {
    if (list.readOnly || list.used == 0) {
      throw GIVE_UP;
    }
    return list.pop();
  }

  public static boolean has(String name, Scope scope) {
    return scope.has(name);
  }

  public static boolean has(String part, String text) {
    return Strings.indexOf(text, part, 0) >= 0;
  }

  public static boolean has(long number, NookList list) {
    if (!list.isArray()) {
      return Operators.in(number, list);
    }
    for (int i = 0; i < list.used; i++) {
      if (equal(list.held(i), number)) {
        return true;
      }
    }
    return false;
  }

  public static boolean has(long number, @Nullable Object whole) {
    return whole instanceof Value.Collection collection
        ? collection.containsInteger(number)
        : Operators.in(number, whole);
  }

  /** {@code number in from..to}, unless the range is too long to exist. */
  public static boolean isWithin(long number, long from, long to, boolean inclusive) {
    long count = Math.incrementExact(Math.subtractExact(to, from)) - (inclusive ? 0 : 1);
    // One comparison, so that the JVM does not compile it again when a number first passes an end.
    return Long.compareUnsigned(number - from, Math.max(count, 0)) < 0;
  }

  public static boolean equal(@Nullable Object a, String b) {
    return b.equals(a);
  }

  public static boolean equal(@Nullable Object a, long b) {
    return a instanceof Long whole ? whole == b : a instanceof Double && Operators.equal(a, b);
  }

  public static boolean isUnit(String text, int unit) {
    return text.length() == 1 && text.charAt(0) == unit;
  }

  public static boolean less(String a, String b) {
    return Operators.compareStrings(a, b) < 0;
  }

  public static boolean lessOrEqual(String a, String b) {
    return Operators.compareStrings(a, b) <= 0;
  }

  public static boolean greater(String a, String b) {
    return Operators.compareStrings(a, b) > 0;
  }

  public static boolean greaterOrEqual(String a, String b) {
    return Operators.compareStrings(a, b) >= 0;
  }

  public static boolean isPresent(Binding binding) {
    return ((RootBinding) binding).isPresent();
  }

  public static Binding binding(@Nullable Object value) {
    return new Binding(value);
  }

  /** Whether a bare name that a scope lacks is to be looked for no further up. */
  public static boolean inheritsNothing(Scope scope) {
    return scope.parent == null || scope.parent instanceof Root;
  }
}
