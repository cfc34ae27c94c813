package nook.ir;

import java.util.List;
import java.util.Map;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Root;
import nook.runtime.value.Parameters;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** A resolved block, or the top of a cell or file. All of its closures share it. */
public final class Code {
  /** The slot of the running closure. */
  public static final int CLOSURE = 0;

  public static final int RECEIVER = 1;

  /**
   * A block's slots.
   *
   * @param parameters those that a call fills with its arguments: for an open block, one
   * @param captures those that it fills with what the closure captured
   */
  public record Slots(List<Variable> all, List<Variable> parameters, List<Variable> captures) {}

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

  /**
   * A place around a block that may have a name.
   *
   * @param capture which of the closure's captured values it is
   * @param rule how to look in it, if it is a scope; null if it is the value or its binding
   */
  public record Outer(int capture, ReadSite.@Nullable Rule rule, boolean isVariable) {}

  /** For each free name, where to look for it before the root, from the inside out. */
  public Map<String, List<Outer>> free = Map.of();

  public final Root root;
  public final Step steps;
  public final List<Variable> variables;
  public final List<Variable> parameters;
  public final List<Variable> captures;

  /** Null for the top of a cell or file. */
  public final @Nullable Face face;

  public final List<Use> uses;
  public final Hotness hotness = new Hotness();

  /** What each of {@link #captures} is. The callback of a {@code defer} leaves some out. */
  public List<Capture> captured = List.of();

  /** Null for the top of a cell or file. */
  public @Nullable Outermost outermost;

  /** Bit n says that n positional arguments need no matching. */
  public final int directCounts;

  /** What runs a call now. An engine sets it before it makes the first closure. */
  @SuppressWarnings("NullAway.Init")
  public Body body;

  public Code(Root root, Step steps, Slots slots, @Nullable Face face, List<Use> uses) {
    this.root = root;
    this.steps = steps;
    variables = slots.all;
    parameters = slots.parameters;
    captures = slots.captures;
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

  /**
   * For each parameter, which of so many arguments it gets, or -1 for none. Null if the call fails,
   * or has to gather its arguments in a list or a scope.
   */
  public int @Nullable [] order(int count, String[] names) {
    Parameters matching = face == null ? null : face.parameters;
    if (matching == null) {
      return count <= 1 && names.length == 0 ? new int[] {count - 1} : null;
    }
    return matching.order(count, names);
  }

  /** What a trace calls this; null at the top. */
  public @Nullable String name() {
    return face == null ? null : face.name;
  }
}
