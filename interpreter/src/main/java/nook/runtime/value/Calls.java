package nook.runtime.value;

import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/** Finds the block that a call runs. */
public final class Calls {
  private Calls() {}

  /** A block itself, or the own {@code call} of a scope bound to that scope; otherwise null. */
  public static @Nullable Block callable(@Nullable Object value) {
    if (value instanceof Block block) {
      return block;
    }
    if (value instanceof Scope scope && scope.get("call") instanceof Block block) {
      return new Bound(block, scope);
    }
    return value instanceof Value.Callable callable ? callable.block() : null;
  }

  /** As {@link #callable}, but an error if the value cannot be called. */
  public static Block callee(@Nullable Object value) {
    return value instanceof Block block ? block : otherCallee(value, "", null);
  }

  /** The same for a callee that is written as a bare name, or else has an empty spelling. */
  public static Block callee(@Nullable Object value, String spelling, Root root) {
    return value instanceof Block block ? block : otherCallee(value, spelling, root);
  }

  private static Block otherCallee(@Nullable Object value, String spelling, @Nullable Root root) {
    Block block = callable(value);
    if (block != null) {
      return block;
    }
    NookError error = NookError.type(Values.describe(value) + " cannot be called");
    if (root != null && root.library(spelling) instanceof Block) {
      String hidden = "Your own `" + spelling + "` hides the library's. ";
      throw error.hint(hidden + "Write `std." + spelling + "(…)`, or rename yours.");
    }
    throw error.hint(hint(value));
  }

  /** The general call, which takes over a new list of the arguments. */
  public static @Nullable Object call(
      @Nullable Object callee, Object receiver, NookList arguments, String[] names) {
    boolean full = arguments.used == arguments.array().length;
    return callee(callee).call(receiver, full ? arguments.array() : arguments.toArray(), names);
  }

  /** {@code callee with { … }}: the literal's public names follow the arguments as named ones. */
  public static @Nullable Object callWith(
      @Nullable Object callee, Object receiver, NookList arguments, Scope literal) {
    Block block = callee(callee);
    if (block.isOpen() && arguments.size() == 0) {
      return block.call1(receiver, literal.copy());
    }
    arguments.addAll(Access.values(literal));
    return block.call(receiver, arguments.toArray(), literal.names().toArray(Block.NO_NAMES));
  }

  private static String hint(@Nullable Object value) {
    if (value instanceof NookList || value instanceof String) {
      return "Take an item with square brackets: `xs[0]`.";
    }
    if (value instanceof Number) {
      return "To multiply, write `*`: `2 * (a + b)`. `|` is the pipe; for bits there is `bitOr`.";
    }
    if (value instanceof Boolean) {
      return "For either of two conditions write `or`: `|` is the pipe.";
    }
    return "Only a block, a function or a scope with a block named `call` can be called.";
  }

  private static final class Bound extends Block {
    private final Block block;
    private final Scope scope;

    Bound(Block block, Scope scope) {
      this.block = block;
      this.scope = scope;
    }

    @Override
    public @Nullable Object call(Object receiver, @Nullable Object[] arguments, String[] names) {
      return block.call(scope, arguments, names);
    }

    @Override
    public String signature() {
      return block.signature();
    }

    @Override
    public boolean isOpen() {
      return block.isOpen();
    }

    @Override
    public List<String> parameterNames() {
      return block.parameterNames();
    }
  }
}
