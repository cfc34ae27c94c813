package nook.library.java;

import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.scope.Root;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The library's functions for Java values. */
public final class JavaFunctions extends Topic {
  public JavaFunctions() {
    super("Java", "fromJava");
  }

  @Override
  public Entry make(String name) {
    return new Copy();
  }

  @Override
  public @Nullable Value blank(String type, Root root) {
    return type.equals(JavaObject.TYPE) ? new JavaClass(root.machine(), "") : null;
  }

  private static final class Copy extends Unary {
    Copy() {
      super(
          "fromJava(x)",
          "Copies Java's collections, arrays and records into data, at every depth. A stream or an"
              + " iterator gives a list, and any other value is given back as it is.",
          "import { TreeMap } from \"java:java.util\"\nfromJava(TreeMap({ b = [2], a = 1 }))",
          "{ a = 1, b = [2] }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object x) {
      return x instanceof JavaObject object ? new FromJava(object.type.bridge).copy(object) : x;
    }
  }
}
