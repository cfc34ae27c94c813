package nook.library.java;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Objects;
import nook.runtime.Host;

/** Loads a session's jars. Its parent is the JDK alone, so Nook's own libraries stay out of it. */
final class JarLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  /** Where {@code System.out} leads on the threads that have this as their context. */
  final Host host;

  JarLoader(Host host) {
    super(new URL[0], getPlatformClassLoader());
    this.host = host;
  }

  void add(Path jar) throws IOException {
    addURL(jar.toUri().toURL());
  }

  /** An instance of this loader's own copy of {@link Caller}. Ask only once. */
  InvocationHandler newCaller() {
    try (InputStream file = Caller.class.getResourceAsStream("Caller.class")) {
      byte[] code = Objects.requireNonNull(file).readAllBytes();
      Class<?> copy = defineClass(Caller.class.getName(), code, 0, code.length);
      return (InvocationHandler) copy.getConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
