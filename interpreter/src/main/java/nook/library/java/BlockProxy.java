package nook.library.java;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import nook.runtime.error.Unwind;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** A block as an object of a functional interface. */
final class BlockProxy implements InvocationHandler {
  private final JavaBridge bridge;
  private final Block block;
  private final Type wanted;
  private final BooleanSupplier cancelled;

  private BlockProxy(JavaBridge bridge, Block block, Type wanted) {
    this.bridge = bridge;
    this.block = block;
    this.wanted = wanted;
    this.cancelled = bridge.machine.cancellation();
  }

  static Object of(JavaBridge bridge, Block block, Type wanted) {
    Class<?>[] interfaces = {ToJava.erase(wanted)};
    ClassLoader home = Objects.requireNonNullElse(interfaces[0].getClassLoader(), bridge.loader);
    bridge.turns.share();
    return Proxy.newProxyInstance(home, interfaces, new BlockProxy(bridge, block, wanted));
  }

  /** The one method that an interface leaves to be written; null if it is not functional. */
  static @Nullable Method soleMethod(Class<?> type) {
    if (!type.isInterface() || type.isAnnotation() || type.isSealed()) {
      return null;
    }
    Method sole = null;
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isOfObject(method)) {
        if (sole != null
            && !(sole.getName().equals(method.getName())
                && sole.getParameterCount() == method.getParameterCount())) {
          return null;
        }
        sole = method;
      }
    }
    return sole;
  }

  private static boolean isOfObject(Method method) {
    return switch (method.getName()) {
      case "hashCode", "toString" -> method.getParameterCount() == 0;
      case "equals" -> Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
      default -> false;
    };
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] arguments = given == null ? new Object[0] : given;
    if (method.getDeclaringClass() == Object.class) {
      return switch (method.getName()) {
        case "equals" -> proxy == arguments[0];
        case "hashCode" -> System.identityHashCode(proxy);
        default -> block.signature();
      };
    } else if (method.isDefault()) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    try {
      return bridge.turns.take(cancelled, () -> run(method, arguments));
    } catch (Unwind error) {
      reportIfUncaught();
      throw error;
    }
  }

  private @Nullable Object run(Method method, Object[] given) {
    bridge.machine.poll();
    @Nullable Object[] arguments = bridge.toNookList(Arrays.asList(given)).toArray();
    Object result = block.call(Marker.ABSENT, arguments, Block.NO_NAMES);
    if (method.getReturnType() == void.class) {
      return null;
    }
    String role = "the result of a block given as " + ToJava.erase(wanted).getSimpleName();
    return new ToJava(bridge, role).convert(result, resultType(method));
  }

  /** For a {@code Function<String, Long>}, {@code Long} rather than {@code R}. */
  private Type resultType(Method method) {
    Type result = method.getGenericReturnType();
    int place = Arrays.<Type>asList(ToJava.erase(wanted).getTypeParameters()).indexOf(result);
    return place >= 0 && wanted instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[place]
        : result;
  }

  /** If the error ends a thread, the user is to see Nook's report of it and not Java's. */
  private void reportIfUncaught() {
    Thread thread = Thread.currentThread();
    if (thread.getContextClassLoader() != bridge.loader) {
      return;
    }
    if (thread.getUncaughtExceptionHandler() instanceof ThreadGroup group) {
      thread.setUncaughtExceptionHandler(
          (ended, thrown) -> {
            if (thrown instanceof Unwind unwind) {
              String report = bridge.machine.services().report(unwind).stripTrailing();
              bridge.machine.host().warn(report + "\n");
            } else {
              group.uncaughtException(ended, thrown);
            }
          });
    }
  }
}
