package nook.cli;

import nook.runtime.Interrupt;
import nook.runtime.Unwind;
import org.jspecify.annotations.Nullable;

/** Exit statuses. The last two are what a shell reports for SIGINT and SIGPIPE. */
final class Exit {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int USAGE = 2;
  static final int INTERRUPTED = 130;
  static final int PIPE_CLOSED = 141;

  private Exit() {}

  static int after(@Nullable Unwind error) {
    if (error == null) {
      return OK;
    }
    return error instanceof Interrupt ? INTERRUPTED : FAILED;
  }
}
