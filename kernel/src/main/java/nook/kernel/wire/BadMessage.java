package nook.kernel.wire;

/** What is wrong with a message that a client sent. */
public final class BadMessage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadMessage(String reason) {
    super(reason, null, false, false);
  }
}
