package nook.session;

import java.util.List;
import nook.runtime.error.Unwind;
import org.jspecify.annotations.Nullable;

/**
 * How a cell or a file ended.
 *
 * @param value what to show; null when there is nothing to show, and after an error
 * @param error what ended it early, if anything did
 * @param assigned if the cell ended in an assignment, the root's names that the value holds
 */
public record Outcome(@Nullable Object value, @Nullable Unwind error, List<String> assigned) {
  static Outcome of(@Nullable Object value) {
    return new Outcome(value, null, List.of());
  }
}
