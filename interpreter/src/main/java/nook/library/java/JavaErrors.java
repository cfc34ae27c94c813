package nook.library.java;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Turns what Java throws into a Nook error. */
final class JavaErrors {
  private static final String KIND = "JavaError";
  private static final int LONGEST_CHAIN = 20;
  private static final int LONGEST_LINE = 500;

  private JavaErrors() {}

  static Unwind of(Throwable caught, JavaBridge bridge) {
    Throwable thrown =
        caught instanceof InvocationTargetException && caught.getCause() != null
            ? caught.getCause()
            : caught;
    if (thrown instanceof StackOverflowError || thrown instanceof OutOfMemoryError) {
      return Unwind.of(thrown);
    }
    Throwable root = thrown;
    for (int i = 0; i < LONGEST_CHAIN && !(root instanceof Unwind); i++) {
      root = Objects.requireNonNullElse(root.getCause(), root);
    }
    // A block's own error comes out as itself, even from inside an ExecutionException.
    if (root instanceof NookError || thrown instanceof Interrupt) {
      return (Unwind) root;
    }
    Scope error = new Scope();
    error.put("kind", KIND);
    error.put("message", line(thrown) + (saysTooLittle(thrown, root) ? ": " + line(root) : ""));
    error.put("className", thrown.getClass().getName());
    error.put("stackTrace", trace(thrown));
    error.put("exception", bridge.toNook(thrown));
    return NookError.thrown(error).hint(hint(thrown));
  }

  private static boolean saysTooLittle(Throwable thrown, Throwable root) {
    return root != thrown && message(thrown).isEmpty();
  }

  private static String line(Throwable thrown) {
    String message = message(thrown);
    String first = Repr.start(message.lines().findFirst().orElse(""), LONGEST_LINE);
    String more = first.length() < message.length() ? Repr.ELLIPSIS : "";
    return thrown.getClass().getName() + (first.isEmpty() ? "" : ": " + first + more);
  }

  private static String message(Throwable thrown) {
    try {
      return Objects.requireNonNullElse(thrown.getMessage(), "").strip();
    } catch (RuntimeException broken) {
      return "";
    }
  }

  /** Java's own trace, down to where Nook made the call. */
  private static String trace(Throwable thrown) {
    StringWriter text = new StringWriter();
    try {
      thrown.printStackTrace(new PrintWriter(text));
    } catch (RuntimeException broken) {
      return line(thrown);
    }
    List<String> kept = new ArrayList<>();
    boolean inNook = false;
    for (String line : text.toString().lines().toList()) {
      String bare = line.strip();
      inNook = bare.startsWith("at ") && (inNook || bare.startsWith("at nook."));
      if (!inNook && !bare.contains("/jdk.internal.reflect.")) {
        kept.add(line);
      }
    }
    return String.join("\n", kept);
  }

  private static @Nullable String hint(Throwable thrown) {
    if (thrown instanceof UnsupportedClassVersionError) {
      return "It needs a newer Java than this, which is " + Runtime.version().feature() + ".";
    } else if (thrown instanceof ClassNotFoundException
        || thrown.getCause() instanceof ClassNotFoundException) {
      return "Import the library that has this class, with `import \"maven:…\"`.";
    }
    return null;
  }
}
