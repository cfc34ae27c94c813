package nook.console;

import nook.runtime.error.Interrupt;
import nook.runtime.error.Unwind;
import org.jspecify.annotations.Nullable;

/** Exit statuses. The last two are what a shell reports for SIGINT and SIGPIPE. */
public final class ExitStatus {
  public static final int OK = 0;
  public static final int FAILED = 1;
  public static final int USAGE = 2;
  public static final int INTERRUPTED = 130;
  static final int PIPE_CLOSED = 141;

  private ExitStatus() {}

  static int after(@Nullable Unwind error) {
    if (error == null) {
      return OK;
    }
    return error instanceof Interrupt ? INTERRUPTED : FAILED;
  }
}
