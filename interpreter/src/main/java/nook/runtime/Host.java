package nook.runtime;

import org.jspecify.annotations.Nullable;

/** Where a session's output goes and its input comes from: a kernel, a terminal or a test. */
public interface Host {
  /** What the user is looking at. */
  enum Surface {
    NOTEBOOK,
    TERMINAL,
    /** A pipe or a file, where nothing can be redrawn. */
    PLAIN
  }

  Surface surface();

  /** Writes to standard output. */
  void print(String text);

  /** Writes to standard error. */
  void warn(String text);

  /**
   * Asks for a line, and gives it without its line break.
   *
   * @throws NookError if no input can be had
   * @throws InterruptedException if the session is interrupted meanwhile
   */
  String input(String prompt, boolean password) throws InterruptedException;

  /** Shows a value as a cell's result is shown. With an id, it can be replaced later. */
  void display(@Nullable Object value, @Nullable String id);

  /** Replaces what was shown under an id. */
  void updateDisplay(@Nullable Object value, String id);

  /** Clears the running cell's output; with {@code wait}, only once there is more. */
  void clearOutput(boolean wait);
}
