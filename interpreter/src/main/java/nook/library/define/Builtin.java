package nook.library.define;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Access;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import nook.runtime.value.Numbers;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A function of the library. One with one to three parameters and no splat extends {@link Unary},
 * {@link Binary} or {@link Ternary}, whose calls make no array.
 *
 * <p>The checks take a parameter's position and its value. They give the value as its Java type, or
 * fail with an error that names the function and the parameter.
 */
public abstract class Builtin extends Block implements Entry {
  private final Declaration declaration;
  private @Nullable Signature signature;

  @SuppressWarnings("NullAway.Init") // Nook code can only get a function through valueIn.
  private Root root;

  /** Takes the parts of a {@link Declaration}. */
  protected Builtin(String signature, String sentence, String example, String result) {
    declaration = new Declaration(signature, sentence, example, result);
  }

  /** Does the work, given a value for each parameter: defaults filled in, a list for a splat. */
  protected abstract @Nullable Object invoke(@Nullable Object[] values);

  @Override
  public final @Nullable Object call(
      Object receiver, @Nullable Object[] arguments, String[] names) {
    return invoke(parsed().bind(arguments, names));
  }

  public final Signature parsed() {
    Signature known = signature;
    if (known == null) {
      known = new Signature(declaration);
      signature = known;
    }
    return known;
  }

  @Override
  public final Declaration declaration() {
    return declaration;
  }

  @Override
  public final Object valueIn(Root user) {
    root = user;
    return this;
  }

  /** The root of the code that named this function. */
  public final Root root() {
    return root;
  }

  public final Machine machine() {
    return root.machine();
  }

  @Override
  public final String signature() {
    return "function " + declaration.signature();
  }

  @Override
  public final List<String> parameterNames() {
    return parsed().parameters.names();
  }

  @Override
  public final String doc() {
    return declaration.doc();
  }

  /** Each root has its own instance of a function, and all are the same function. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Builtin builtin && builtin.declaration.equals(declaration);
  }

  @Override
  public final int hashCode() {
    return declaration.name().hashCode();
  }

  /** The function's name in backticks, for a message. */
  public final String quoted() {
    return "`" + declaration.name() + "`";
  }

  /** A list to read, or the items of a set or the like. */
  public final NookList list(int at, @Nullable Object value) {
    NookList list = Access.asList(value);
    if (list == null) {
      throw wrong(at, value, ArgumentHints.LIST);
    }
    return list;
  }

  public final String string(int at, @Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw wrong(at, value, ArgumentHints.STRING);
  }

  public final Scope scope(int at, @Nullable Object value) {
    if (value instanceof Scope scope) {
      return scope;
    }
    throw wrong(at, value, "a scope");
  }

  public final boolean bool(int at, @Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw wrong(at, value, "true or false");
  }

  /** An integer. One too large for a long is given as the nearest long. */
  public final long integer(int at, @Nullable Object value) {
    if (value instanceof Long number) {
      return number;
    }
    if (value instanceof BigInteger big) {
      return big.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    throw wrong(at, value, ArgumentHints.INTEGER);
  }

  /** An integer of any size. */
  public final BigInteger big(int at, @Nullable Object value) {
    if (value != null && Values.isInteger(value)) {
      return Values.big(value);
    }
    throw wrong(at, value, ArgumentHints.INTEGER);
  }

  /** As {@link #integer}, and not negative. */
  public final long count(int at, @Nullable Object value) {
    long count = integer(at, value);
    if (count < 0) {
      throw invalid(at, value, "0 or more");
    }
    return count;
  }

  /** Any number, as a float. */
  public final double number(int at, @Nullable Object value) {
    if (value instanceof Double number) {
      return number;
    }
    if (value instanceof Number number) {
      return Numbers.toFloat(number);
    }
    throw wrong(at, value, ArgumentHints.NUMBER);
  }

  /** A length of time. */
  public final double seconds(int at, @Nullable Object value) {
    double seconds = number(at, value);
    if (seconds < 0 || Double.isNaN(seconds)) {
      throw invalid(at, value, "0 or more");
    }
    return seconds;
  }

  /** Anything that can be called. */
  public final Block block(int at, @Nullable Object value) {
    Block block = Calls.callable(value);
    if (block == null) {
      throw wrong(at, value, ArgumentHints.BLOCK);
    }
    return block;
  }

  /** A block to call for each row, or a column's name that stands for one. */
  public final Block perRow(int at, @Nullable Object value) {
    return value instanceof String name ? new ColumnGetter(name) : block(at, value);
  }

  /** A file's path, relative to the working directory. */
  public final Path path(int at, @Nullable Object value) {
    return machine().resolve(string(at, value));
  }

  /** What a block that was given as a test answers for an item. */
  public final boolean holds(Block test, @Nullable Object item) {
    Object answer = test.apply(item);
    if (answer instanceof Boolean truth) {
      return truth;
    }
    throw notAnAnswer(answer);
  }

  private NookError notAnAnswer(@Nullable Object answer) {
    return NookError.type(
            quoted() + " needs true or false for each item, but got " + Values.describe(answer))
        .hint(
            answer instanceof Scope
                ? "To compare, write `==`: one `=` assigns."
                : "End the block with a comparison, as in `#{ this > 0 }` or `#{ age != null }`.");
  }

  /** The TypeError for an argument that is not {@code wanted}, such as "a list or a string". */
  public final NookError wrong(int at, @Nullable Object value, String wanted) {
    String advice = ArgumentHints.toGet(wanted, value);
    return NookError.type(complaint(at, value, wanted))
        .hint(advice == null ? usage() : advice + " " + usage());
  }

  /** The ValueError for an argument of the right type that is not {@code wanted}. */
  public final NookError invalid(int at, @Nullable Object value, String wanted) {
    return NookError.value(complaint(at, value, wanted)).hint(usage());
  }

  private String complaint(int at, @Nullable Object value, String wanted) {
    String label = parsed().parameters.get(at).label();
    return quoted()
        + " needs "
        + wanted
        + " for `"
        + label
        + "`, but got "
        + Values.describe(value);
  }

  private String usage() {
    return "Call it as `"
        + declaration.signature()
        + "`; `help("
        + declaration.name()
        + ")` shows an example.";
  }
}
