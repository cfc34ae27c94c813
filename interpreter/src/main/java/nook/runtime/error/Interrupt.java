package nook.runtime.error;

/** The user stopped the code. It runs {@code finally}, but {@code catch} does not see it. */
public final class Interrupt extends Unwind {
  private static final long serialVersionUID = 1L;

  public Interrupt() {
    super("the code was stopped");
  }
}
