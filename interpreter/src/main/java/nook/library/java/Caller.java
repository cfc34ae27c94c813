package nook.library.java;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;

/**
 * Makes a session's calls. Each session's loader has its own copy of this class, so that methods
 * which ask who called them, as {@code Class.forName} and {@code DriverManager} do, see the jars
 * that were imported. It can therefore use nothing of Nook's.
 */
public final class Caller implements InvocationHandler {
  @Override
  public Object invoke(Object target, Method method, Object[] arguments)
      throws ReflectiveOperationException {
    return method.invoke(target, arguments);
  }
}
