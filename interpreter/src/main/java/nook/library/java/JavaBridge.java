package nook.library.java;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** One session's way into Java: every call passes through here, and so does what it gives. */
final class JavaBridge {
  /** Work that runs a user's Java code. */
  interface Work<T extends @Nullable Object> {
    T perform() throws Throwable;
  }

  final Machine machine;
  final JarLoader loader;
  final CallbackTurns turns;
  final JavaPreview preview;
  private final InvocationHandler caller;
  private final Map<Class<?>, JavaType> types = new HashMap<>();

  private JavaBridge(Machine machine) {
    this.machine = machine;
    loader = ClassPath.of(machine).jarLoader();
    caller = loader.newCaller();
    turns = new CallbackTurns(machine);
    preview = new JavaPreview(loader);
    SystemStreams.redirect(loader);
  }

  static JavaBridge of(Machine machine) {
    return machine.part(JavaBridge.class, JavaBridge::new);
  }

  JavaType type(Class<?> raw) {
    JavaType type = types.get(raw);
    if (type == null) {
      type = new JavaType(this, raw);
      types.put(raw, type);
    }
    return type;
  }

  /** Calls a method or a constructor with arguments that are Java's already. */
  @Nullable Object call(Executable callee, @Nullable Object target, @Nullable Object[] arguments) {
    Object result =
        guard(
            () ->
                callee instanceof Method method
                    ? caller.invoke(target, method, arguments)
                    : ((Constructor<?>) callee).newInstance(arguments));
    return toNook(result);
  }

  /** Makes a {@link LinkedCall}. It spells out {@link #guard}, so as to allocate nothing. */
  @Nullable Object call(
      MethodHandle handle,
      @Nullable Object target,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    boolean lent = turns.lend();
    Object result = null;
    Throwable failure = null;
    try {
      thread.setContextClassLoader(loader);
      result = (Object) handle.invokeExact(target, a, b, c, d);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    leave(thread, outer, lent, failure);
    return toNook(result);
  }

  /** Does work as a call is done: blocks may run meanwhile, and a failure is a Nook error. */
  @SuppressWarnings("NullAway") // There is a result unless `leave` throws.
  <T extends @Nullable Object> T guard(Work<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    boolean lent = turns.lend();
    T result = null;
    Throwable failure = null;
    try {
      thread.setContextClassLoader(loader);
      result = work.perform();
    } catch (Throwable thrown) {
      failure = thrown;
    }
    leave(thread, outer, lent, failure);
    return result;
  }

  private void leave(Thread thread, ClassLoader outer, boolean lent, @Nullable Throwable failure) {
    if (lent) {
      turns.reclaim();
    }
    thread.setContextClassLoader(outer);
    machine.poll();
    if (failure != null) {
      turns.explainEviction();
      throw JavaErrors.of(failure, this);
    }
  }

  /** The Nook form of anything that Java gives. */
  @Nullable Object toNook(@Nullable Object value) {
    if (value == null || value instanceof Long || value instanceof Double) {
      return value;
    } else if (value instanceof Integer number) {
      return number.longValue();
    } else if (value instanceof String) {
      return value;
    } else if (value instanceof Boolean truth) {
      return truth.booleanValue(); // Reflection may give a box of its own.
    } else if (value instanceof Byte || value instanceof Short) {
      return ((Number) value).longValue();
    } else if (value instanceof Float number) {
      return number.doubleValue();
    } else if (value instanceof Character) {
      return value.toString();
    }
    return value.getClass() == BigInteger.class
        ? Values.integer((BigInteger) value)
        : type(value.getClass()).wrap(value);
  }

  /** A new list of the Nook forms of some Java values. */
  NookList toNookList(Collection<?> values) {
    NookList list = new NookList();
    for (Object value : values) {
      list.add(toNook(value));
    }
    return list;
  }
}
