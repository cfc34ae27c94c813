package nook.kernel.wire;

import java.util.concurrent.locks.LockSupport;
import zmq.Msg;
import zmq.msg.MsgAllocator;
import zmq.msg.MsgAllocatorThreshold;

/**
 * Holds the other threads back while a request's code uses up the last of the heap.
 *
 * <p>An OutOfMemoryError strikes whichever thread is allocating, and inside JeroMQ it loses half a
 * message or stops a connection for good. So those threads let the code reach the end of the heap
 * alone. Code can also live with a nearly full heap, hence the wait has a bound. It is counted in
 * naps and not in time, because most of the time then goes on collections.
 */
final class HeapGate implements MsgAllocator {
  private static final int MOST_NAPS = 200;
  private static final long NAP_NANOS = 1_000_000;

  private final Runtime heap = Runtime.getRuntime();
  private final long limit = heap.maxMemory();
  private final long margin = Math.min(16 << 20, limit / 4);
  private final MsgAllocator frames = new MsgAllocatorThreshold();
  private volatile boolean handling;

  /** When a wait last reached its bound. One message passes here many times, and waits once. */
  private volatile long gaveUp = System.nanoTime() - MOST_NAPS * NAP_NANOS;

  /** Says whether the shell is in a handler. */
  void handling(boolean now) {
    handling = now;
  }

  /** Returns when it is safe to allocate a little. It allocates nothing itself. */
  void pass() {
    for (int naps = 0; isTight() && System.nanoTime() - gaveUp > MOST_NAPS * NAP_NANOS; naps++) {
      if (naps == MOST_NAPS) {
        gaveUp = System.nanoTime();
      }
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  private boolean isTight() {
    return handling && limit - heap.totalMemory() + heap.freeMemory() < margin;
  }

  /** JeroMQ calls this for each frame that arrives. */
  @Override
  public Msg allocate(int size) {
    pass();
    return frames.allocate(size);
  }
}
