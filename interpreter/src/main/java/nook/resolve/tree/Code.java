package nook.resolve.tree;

import java.util.List;
import nook.runtime.Parameters;
import nook.runtime.Root;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** A resolved block, or the top of a cell or file. All of its closures share it. */
public final class Code {
  /** The slot of the running closure. The receiver's and the direct arguments' follow it. */
  public static final int CLOSURE = 0;

  public static final int RECEIVER = 1;
  public static final int FIRST_ARGUMENT = 2;

  /** How many slots a call fills on entry. */
  public static final int ENTRY_SLOTS = FIRST_ARGUMENT + Body.DIRECT;

  /**
   * How a block presents itself.
   *
   * @param name what a trace calls it
   * @param parameters null for an open block
   */
  public record Face(
      String name,
      String signature,
      @Nullable Parameters parameters,
      Node written,
      @Nullable String doc) {}

  /** What {@code explain} says of one name. */
  public record Use(String name, String kind, boolean reassigned) {}

  public final Root root;
  public final Step steps;
  public final List<Variable> variables;

  /** Null for the top of a cell or file. */
  public final @Nullable Face face;

  public final List<Use> uses;
  public final Heat heat = new Heat();

  /** Bit n says that n positional arguments need no matching. */
  public final int directCounts;

  /** What runs a call now. An engine sets it before it makes the first closure. */
  @SuppressWarnings("NullAway.Init")
  public Body body;

  public Code(
      Root root, Step steps, List<Variable> variables, @Nullable Face face, List<Use> uses) {
    this.root = root;
    this.steps = steps;
    this.variables = variables;
    this.face = face;
    this.uses = uses;
    directCounts = face == null || face.parameters == null ? 0b11 : direct(face.parameters);
  }

  private static int direct(Parameters parameters) {
    int count = parameters.arity();
    if (count < 0 || count > Body.DIRECT) {
      return 0;
    }
    int counts = 1 << count;
    while (count > 0 && parameters.get(count - 1).optional()) {
      counts |= 1 << --count;
    }
    return counts;
  }

  /** What a trace calls this; null at the top. */
  public @Nullable String name() {
    return face == null ? null : face.name;
  }
}
