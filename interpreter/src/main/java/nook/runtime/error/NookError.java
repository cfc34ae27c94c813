package nook.runtime.error;

import java.util.List;
import java.util.function.Supplier;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * An error that Nook code can catch.
 *
 * <p>Its sentence starts in lower case, has no full stop, and puts code in backticks. Its hint is
 * whole sentences that say what to do next.
 */
public final class NookError extends Unwind {
  public static final String SYNTAX = "SyntaxError";
  public static final String NAME = "NameError";
  public static final String TYPE = "TypeError";
  public static final String VALUE = "ValueError";
  public static final String INDEX = "IndexError";
  public static final String ARITHMETIC = "ArithmeticError";
  public static final String ASSERTION = "AssertionError";
  public static final String IMPORT = "ImportError";
  public static final String IO = "IOError";
  public static final String RECURSION = "RecursionError";
  public static final String MEMORY = "MemoryError";
  public static final String THROWN = "Error";

  private static final long serialVersionUID = 1L;

  /** Apart, since this class may first be needed when the heap is full, and must load even so. */
  private static final class Caught {
    static final Shape SHAPE = Shape.of(List.of("kind", "message"));
  }

  private final String kind;
  private final String sentence;
  private @Nullable String hint;
  private transient @Nullable Supplier<String> laterHint;
  private transient @Nullable Scope thrown;
  @Nullable Throwable fault;

  public NookError(String kind, String sentence) {
    super(sentence);
    this.kind = kind;
    this.sentence = sentence;
  }

  public static NookError type(String sentence) {
    return new NookError(TYPE, sentence);
  }

  public static NookError value(String sentence) {
    return new NookError(VALUE, sentence);
  }

  public static NookError name(String sentence) {
    return new NookError(NAME, sentence);
  }

  public static NookError index(String sentence) {
    return new NookError(INDEX, sentence);
  }

  static NookError outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new NookError(MEMORY, "there is no memory left (the limit is " + megabytes + " MB)")
        .hint(
            "Free a large variable, as in `big = null`, or raise the limit: set"
                + " NOOK_JAVA_OPTS=-Xmx"
                + (megabytes / 512 + 1)
                + "g and start Nook again.");
  }

  /** The error that {@code throw value} raises. */
  public static NookError thrown(@Nullable Object value) {
    if (value instanceof String text) {
      return new NookError(THROWN, text);
    }
    if (!(value instanceof Scope scope)) {
      return type("`throw` takes a string or a scope, but got " + Values.describe(value))
          .hint("Write `throw \"what went wrong\"`.");
    }
    NookError error = new NookError(textOf(scope, "kind", THROWN), textOf(scope, "message", ""));
    error.thrown = scope.copy();
    return error;
  }

  private static String textOf(Scope scope, String name, String fallback) {
    Object found = scope.extended(name);
    return found == Marker.ABSENT || found == null ? fallback : Repr.text(found);
  }

  /** Sets what to do next, and gives this error. */
  public NookError hint(@Nullable String text) {
    hint = text;
    laterHint = null;
    return this;
  }

  /** The same for a hint that takes a search, which an error that is caught never needs. */
  NookError hintWhenShown(Supplier<String> search) {
    laterHint = search;
    return this;
  }

  public @Nullable String hint() {
    if (laterHint != null) {
      hint(laterHint.get());
    }
    return hint;
  }

  public String kind() {
    return kind;
  }

  public String sentence() {
    return sentence;
  }

  /** The Java exception behind this error if it is a bug in Nook: for a log, not for the user. */
  public @Nullable Throwable fault() {
    return fault;
  }

  /** What {@code catch} gets. */
  public Scope toScope() {
    Scope caught = new Scope(Caught.SHAPE, null);
    caught.value0 = kind;
    caught.value1 = sentence;
    if (thrown != null && thrown.shape != Caught.SHAPE) {
      for (String name : thrown.names()) {
        if (!caught.has(name)) {
          caught.put(name, thrown.get(name));
        }
      }
    }
    return caught;
  }
}
