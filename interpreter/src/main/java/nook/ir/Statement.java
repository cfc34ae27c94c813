package nook.ir;

import java.util.List;
import java.util.Map;
import nook.runtime.scope.Scope;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Debug information: where a statement of the source starts, and what its names mean there. */
public interface Statement {
  /**
   * One link of the scope chain.
   *
   * @param scope the scope that has its names, or null if slots do
   * @param variables for each name its slot, which holds the value, a binding or absent
   */
  record Link(Kind kind, @Nullable Scope scope, Map<String, Variable> variables) {}

  /** The constructs that offer names. */
  enum Kind {
    LOCALS,
    LOOP,
    LITERAL,
    ENTERED,
    SUBJECT
  }

  Span span();

  /** Whether a {@code catch} of the same block gets what this throws. */
  boolean isCaught();

  /** The chain below the root, innermost first, with what the block has in its slots. */
  List<Link> chain(@Nullable Object[] slots);

  /** What {@code this} is, or absent if that is the root. */
  @Nullable Object subject(@Nullable Object[] slots);
}
