package nook.notebook.saved;

/** Bytes that are not what they should be. The message follows "because". */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether the file is sound, but of a later version of the format. */
  public final boolean newer;

  public Unreadable(String reason) {
    this(reason, false);
  }

  Unreadable(String reason, boolean newer) {
    super(reason, null, false, false);
    this.newer = newer;
  }

  public static Unreadable damaged(String detail) {
    return new Unreadable("it is damaged (" + detail + ")");
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
