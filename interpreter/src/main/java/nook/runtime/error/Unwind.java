package nook.runtime.error;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.Secrets;
import nook.syntax.Source;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * What ends Nook code early: an error or an interrupt.
 *
 * <p>It is thrown with no position. The engine adds one for each call that it passes through, so
 * nothing is paid for a trace until something fails.
 */
public abstract sealed class Unwind extends RuntimeException permits NookError, Interrupt {
  private static final long serialVersionUID = 1L;

  /**
   * One step of a trace.
   *
   * @param within the name of the function that holds the place, {@code #{...}} for a block with no
   *     name, or null at the top of a cell or file
   */
  public record Frame(Span span, @Nullable String within) {}

  private final transient List<Frame> frames = new ArrayList<>();
  private transient @Nullable Span place;

  Unwind(String message) {
    super(message, null, false, false);
  }

  /** Says where in the running call this arose, unless that is known already. */
  public final void at(@Nullable Span span) {
    if (place == null) {
      place = span;
    }
  }

  /** Closes the step for the running call, which this now leaves. */
  public final void leave(@Nullable String within) {
    if (place != null) {
      frames.add(new Frame(place, within));
      place = null;
    }
  }

  /** The trace, from where this arose outwards. */
  public final List<Frame> frames() {
    return frames;
  }

  /** Puts stars in the place of passwords in the source that the trace quotes. */
  public final Unwind concealing(Secrets secrets) {
    for (int i = 0; i < frames.size() && !secrets.all().isEmpty(); i++) {
      Span span = frames.get(i).span;
      Source starred = new Source(span.source().name(), secrets.starred(span.source().text()));
      frames.set(i, new Frame(new Span(starred, span.start(), span.end()), frames.get(i).within));
    }
    return this;
  }

  /** The Nook form of anything that was thrown while Nook code ran. */
  public static Unwind of(Throwable thrown) {
    if (thrown instanceof Unwind unwind) {
      return unwind;
    }
    if (thrown instanceof nook.syntax.SyntaxError error) {
      NookError found = new NookError(NookError.SYNTAX, error.sentence()).hint(error.hint());
      found.at(error.span());
      found.leave(null);
      return found;
    }
    if (thrown instanceof StackOverflowError) {
      return new NookError(NookError.RECURSION, "this nests too deeply to be worked out");
    }
    if (thrown instanceof OutOfMemoryError) {
      return NookError.outOfMemory();
    }
    NookError fault =
        new NookError(NookError.THROWN, "Nook itself went wrong here")
            .hint("Your variables are kept. Please report this, with the code that caused it.");
    fault.fault = thrown;
    return fault;
  }
}
