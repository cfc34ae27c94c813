package nook.kernel.wire;

import java.util.concurrent.atomic.AtomicInteger;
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

  /** How many naps JeroMQ's threads have begun. */
  private final AtomicInteger zmqNaps = new AtomicInteger();

  HeapGate() {
    LockSupport.parkNanos(0); // Linking the first nap takes memory, of which there is none by then.
  }

  /** Says whether the shell is in a handler. */
  void handling(boolean now) {
    handling = now;
  }

  /** Returns when it is safe to allocate a little. It allocates nothing itself. */
  void pass() {
    for (int naps = 0; isShut(); naps++) {
      if (naps == MOST_NAPS) {
        gaveUp = System.nanoTime();
      }
      if (Thread.currentThread() instanceof ZmqThread) {
        zmqNaps.incrementAndGet();
      }
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  /**
   * For the shell, which has just woken JeroMQ with a message: waits until that is held here. A
   * thread that is woken has passed already, and code can fill a tight heap before it is back.
   */
  void awaitZmq() {
    int before = zmqNaps.get();
    for (int naps = 0; naps < MOST_NAPS && isShut() && zmqNaps.get() == before; naps++) {
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  private boolean isShut() {
    return handling
        && limit - heap.totalMemory() + heap.freeMemory() < margin
        && System.nanoTime() - gaveUp > MOST_NAPS * NAP_NANOS;
  }

  /** JeroMQ calls this for each frame that arrives. */
  @Override
  public Msg allocate(int size) {
    pass();
    return frames.allocate(size);
  }
}
