package nook.kernel.wire;

/**
 * Gives up the processor when a loop over a selector turns without waiting.
 *
 * <p>JeroMQ signals a thread by writing a byte to a pipe and then counting it, and the reader takes
 * no byte that is not counted. If the write lets the reader push the writer off its processor, the
 * reader is woken again and again for a whole time slice: milliseconds, for each message.
 */
final class SelectorBackoff {
  private static final long QUICK_TURN_NANOS = 30_000;
  private static final int QUICK_TURNS = 3;

  private long lastTurn;
  private int quickTurns;

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the scheduler here.
  void turn() {
    long now = System.nanoTime();
    quickTurns = now - lastTurn < QUICK_TURN_NANOS ? quickTurns + 1 : 0;
    lastTurn = now;
    if (quickTurns >= QUICK_TURNS) {
      quickTurns = 0;
      Thread.yield();
    }
  }
}
