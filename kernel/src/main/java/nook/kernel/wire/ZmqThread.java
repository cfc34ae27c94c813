package nook.kernel.wire;

/** A thread for one of JeroMQ's loops, which outlives a full heap and does not spin. */
final class ZmqThread extends Thread {
  private final Runnable loop;
  private final HeapGate gate;
  private final SelectorBackoff backoff = new SelectorBackoff();

  ZmqThread(Runnable loop, String name, HeapGate gate) {
    super(name);
    this.loop = loop;
    this.gate = gate;
    setDaemon(true);
  }

  @Override
  public void run() {
    boolean ended = false;
    while (!ended) {
      try {
        loop.run();
        ended = true;
      } catch (OutOfMemoryError e) {
        // The loop keeps its state in fields, and the cell that filled the heap is about to fail.
      }
    }
  }

  /** A selector asks this before each wait, which makes it the only hook into JeroMQ's loop. */
  @Override
  public boolean isInterrupted() {
    if (this == currentThread()) {
      backoff.turn();
      gate.pass();
    }
    return super.isInterrupted();
  }
}
