package nook.library.async;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;

/** A time limit on slow work. */
final class Deadline {
  private Deadline() {}

  /** Fails work that is not done within some seconds, which may be infinite. */
  static void set(CompletableFuture<Object> work, double seconds, String what) {
    if (Double.isInfinite(seconds)) {
      return;
    }
    // The timer is a future of its own so that finishing the work takes it off the clock.
    CompletableFuture<Boolean> late =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(true, (long) (seconds * 1e9), TimeUnit.NANOSECONDS);
    String length =
        seconds == Math.rint(seconds)
            ? Values.count((long) seconds, "second")
            : Repr.of(seconds) + " seconds";
    whenOver(
        late,
        () ->
            work.completeExceptionally(
                new NookError(NookError.IO, what + " timed out after " + length)
                    .hint("To wait longer, pass more seconds as `timeout`.")));
    whenOver(work, () -> late.complete(false));
  }

  /** Runs an action once work has ended in any way. */
  static void whenOver(CompletableFuture<?> work, Runnable action) {
    var unused = work.whenComplete((result, failure) -> action.run());
  }
}
