package nook.library.java;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a hot method's inline cache: the overload for arguments of certain {@linkplain
 * ArgumentFit#sort sorts}, as a method handle that takes Nook's values. It makes no array and boxes
 * no number twice, which is most of what reflection costs.
 *
 * @param handle it takes the object and {@link #MOST_ARGUMENTS} more, of which spare ones are null
 */
record LinkedCall(int count, Object a, Object b, Object c, Object d, MethodHandle handle) {
  static final int MOST_ARGUMENTS = 4;

  /** Null if the call depends on more than the sorts of its arguments, or on who makes it. */
  static @Nullable LinkedCall of(Executable callee, @Nullable Object[] arguments) {
    Object[] sorts = new Object[MOST_ARGUMENTS];
    for (int i = 0; i < sorts.length; i++) {
      Object sort = ArgumentFit.sort(i < arguments.length ? arguments[i] : null);
      if (sort == null) {
        return null;
      }
      sorts[i] = sort;
    }
    try {
      MethodHandle handle = adapt(callee, arguments);
      return new LinkedCall(arguments.length, sorts[0], sorts[1], sorts[2], sorts[3], handle);
    } catch (ReflectiveOperationException callerSensitive) {
      return null;
    }
  }

  private static MethodHandle adapt(Executable callee, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    MethodHandle handle =
        (callee instanceof Method method
                ? lookup.unreflect(method)
                : lookup.unreflectConstructor((Constructor<?>) callee))
            .asFixedArity();
    if (callee instanceof Constructor || Modifier.isStatic(callee.getModifiers())) {
      handle = MethodHandles.dropArguments(handle, 0, Object.class);
    }
    MethodHandle convert =
        MethodHandles.lookup()
            .findStatic(
                ToJava.class, "simple", methodType(Object.class, Object.class, Class.class));
    MethodType shape = handle.type();
    for (int i = 0; i < arguments.length; i++) {
      Class<?> type = shape.parameterType(i + 1);
      Object argument = arguments[i];
      if (type.isPrimitive() && argument instanceof Number number) {
        shape = shape.changeParameterType(i + 1, ArgumentFit.unboxed(number.getClass()));
      } else {
        MethodHandle filter =
            MethodHandles.insertArguments(convert, 1, type).asType(methodType(type, Object.class));
        handle = MethodHandles.filterArguments(handle, i + 1, filter);
        shape = shape.changeParameterType(i + 1, Object.class);
      }
    }
    if (ArgumentFit.isNarrower(shape.returnType(), long.class)
        && shape.returnType().isPrimitive()) {
      shape = shape.changeReturnType(long.class);
    }
    // The sorts have shown that no cast here loses anything.
    handle = MethodHandles.explicitCastArguments(handle, shape);
    handle = handle.asType(shape.wrap().changeReturnType(Object.class)).asType(shape.generic());
    List<Class<?>> spare = Collections.nCopies(MOST_ARGUMENTS - arguments.length, Object.class);
    return MethodHandles.dropArguments(handle, arguments.length + 1, spare);
  }

  boolean takes(
      int given, @Nullable Object w, @Nullable Object x, @Nullable Object y, @Nullable Object z) {
    return given == count
        && (given < 1 || ArgumentFit.sort(w) == a)
        && (given < 2 || ArgumentFit.sort(x) == b)
        && (given < 3 || ArgumentFit.sort(y) == c)
        && (given < 4 || ArgumentFit.sort(z) == d);
  }
}
