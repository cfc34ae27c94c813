package nook.eval;

import nook.ir.Code;
import nook.ir.Statement;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** Follows the tree-walker, on the thread that runs it. While there is one, no code is compiled. */
public interface Tracer {
  /** A call starts, with the slots that it will use. {@link #left} will follow. */
  void entered(Code code, @Nullable Object[] slots);

  /** A statement of the innermost call is about to run. */
  void reached(Statement statement);

  /** An error is passing through the innermost call. It may be told of more than once. */
  void failed(NookError error);

  void left();
}
