package nook.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands left of {@code =}, in a parameter list, after {@code for} or in {@code defer}. */
public sealed interface Pattern {
  Span span();

  /** {@code name}, or {@code "two words"} when quoted. */
  record Variable(Span span, String name, boolean quoted) implements Pattern {}

  /** {@code _} inside a pattern or parameter list, and what a bare {@code ...} fills. */
  record Skip(Span span) implements Pattern {}

  /** {@code s.a} or {@code xs[i]}: a {@link Node.Member} or a {@link Node.Index}. */
  record Place(Span span, Node place) implements Pattern {}

  /** {@code [a, b = 0, rest...]}, and also a list of parameters or of targets to defer. */
  record Items(Span span, List<Item> items) implements Pattern {}

  /** {@code {name, age: years, city = "?"}}. */
  record Fields(Span span, List<Field> fields) implements Pattern {}

  /** One place in {@link Items}. */
  record Item(Pattern pattern, @Nullable Node fallback, boolean splat) {}

  /** One name in {@link Fields}. */
  record Field(Span span, String name, Pattern pattern, @Nullable Node fallback) {}
}
