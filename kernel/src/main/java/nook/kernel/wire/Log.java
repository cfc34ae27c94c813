package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The kernel's log: its standard error, which Jupyter adds to the server's own. */
public final class Log {
  private static final int LONGEST_LINE = 500;

  private Log() {}

  /** Writes one line, whatever a client put in the text, in UTF-8 under any locale. */
  public static void line(String text) {
    StringBuilder line = new StringBuilder("nook kernel: ");
    for (int i = 0; i < Math.min(text.length(), LONGEST_LINE); i++) {
      line.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    System.err.writeBytes(line.append('\n').toString().getBytes(UTF_8));
    System.err.flush();
  }

  /** Records a bug in the kernel, with the trace that a report of it needs. */
  public static void fault(String where, Throwable fault) {
    line("internal error in " + where);
    fault.printStackTrace(System.err);
  }
}
