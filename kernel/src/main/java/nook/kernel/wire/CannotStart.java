package nook.kernel.wire;

/** Why a kernel cannot start, in one line that never holds the key. */
public final class CannotStart extends Exception {
  private static final long serialVersionUID = 1L;

  CannotStart(String reason) {
    super(reason, null, false, false);
  }
}
