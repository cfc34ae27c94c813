package nook.library.async;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.CompletableFuture;
import nook.runtime.Limits;

/** Gathers what slow work sends, on threads where no failure may be lost. */
final class OutputCollector {
  private OutputCollector() {}

  /** Adds bytes, as long as all could still be one string. */
  static void add(ByteArrayOutputStream received, byte[] bytes, int length) {
    Limits.stringLength((long) received.size() + length);
    received.write(bytes, 0, length);
  }

  /** Runs a step of some work, and fails the work if the step fails. */
  static void attempt(CompletableFuture<Object> work, Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      work.completeExceptionally(e);
    }
  }
}
