package nook.kernel.wire;

/**
 * A token bucket for published messages.
 *
 * <p>jupyter_server drops all output, results and errors included, past 3,000 messages in three
 * seconds, and starts to count again at each idle. This allows 2,500, since a busy server reads
 * messages closer together than they were sent.
 */
final class Pacer {
  private static final int BURST = 1000;
  private static final int PER_SECOND = 500;
  private static final long NANOS_EACH = 1_000_000_000 / PER_SECOND;

  /** When the bucket will be full again. */
  private long fullAt = System.nanoTime();

  void refill() {
    fullAt = System.nanoTime();
  }

  /** Takes a token, on credit if there is none. */
  void take() {
    long now = System.nanoTime();
    fullAt = now + Math.max(0, fullAt - now) + NANOS_EACH;
  }

  /** How long it is until the bucket is out of debt, or else zero or less. */
  long millisOwed() {
    return (fullAt - System.nanoTime() - BURST * NANOS_EACH) / 1_000_000;
  }
}
