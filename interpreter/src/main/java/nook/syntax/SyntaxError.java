package nook.syntax;

import org.jspecify.annotations.Nullable;

/** A mistake found before anything runs. */
public final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Span span;
  private final String sentence;
  private final @Nullable String hint;

  public SyntaxError(Span span, String sentence, @Nullable String hint) {
    super(sentence, null, false, false);
    this.span = span;
    this.sentence = sentence;
    this.hint = hint;
  }

  public Span span() {
    return span;
  }

  /** What is wrong, in the user's words. */
  public String sentence() {
    return sentence;
  }

  /** What to do next. */
  public @Nullable String hint() {
    return hint;
  }
}
