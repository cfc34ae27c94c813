package nook.kernel.wire;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import zmq.Msg;
import zmq.msg.MsgAllocator;
import zmq.msg.MsgAllocatorThreshold;

/**
 * Holds the other threads back while a request's code uses up the last of the heap.
 *
 * <p>An OutOfMemoryError is thrown in whichever thread is allocating, and inside JeroMQ it loses
 * half a message or stops a connection for good. So those threads sleep, and the cell gets the
 * error. Code can also live with a nearly full heap, hence the wait has a bound. It is counted in
 * sleeps and not in time, because most of the time then goes on collections.
 */
final class HeapGate implements MsgAllocator {
  private static final int MOST_SLEEPS = 200;
  private static final long SLEEP_NANOS = 1_000_000;

  private final Runtime heap = Runtime.getRuntime();
  private final long limit = heap.maxMemory();
  private final long margin = Math.min(16 << 20, limit / 4);
  private final MsgAllocator frames = new MsgAllocatorThreshold();
  private volatile boolean handling;

  /** When a wait last reached its bound. One message passes here many times, and waits once. */
  private volatile long lastTimeout = System.nanoTime() - MOST_SLEEPS * SLEEP_NANOS;

  /** How many sleeps JeroMQ's threads have begun. */
  private final AtomicInteger zmqSleeps = new AtomicInteger();

  HeapGate() {
    // Linking the first sleep takes memory, of which there is none by then.
    LockSupport.parkNanos(0);
  }

  /** Says whether the shell is in a handler. */
  void handling(boolean now) {
    handling = now;
  }

  /** Returns when it is safe to allocate a little. It allocates nothing itself. */
  void pass() {
    for (int sleeps = 0; isClosed(); sleeps++) {
      if (sleeps == MOST_SLEEPS) {
        lastTimeout = System.nanoTime();
      }
      if (Thread.currentThread() instanceof ZmqThread) {
        zmqSleeps.incrementAndGet();
      }
      LockSupport.parkNanos(SLEEP_NANOS);
    }
  }

  /**
   * For the shell, which has just woken JeroMQ with a message: waits until JeroMQ's thread is
   * blocked here again. That thread checks the gate only before it waits for events, so a cell
   * could otherwise fill the heap while it is still sending.
   */
  void awaitZmq() {
    int before = zmqSleeps.get();
    for (int sleeps = 0;
        sleeps < MOST_SLEEPS && isClosed() && zmqSleeps.get() == before;
        sleeps++) {
      LockSupport.parkNanos(SLEEP_NANOS);
    }
  }

  private boolean isClosed() {
    return handling
        && limit - heap.totalMemory() + heap.freeMemory() < margin
        && System.nanoTime() - lastTimeout > MOST_SLEEPS * SLEEP_NANOS;
  }

  /** JeroMQ calls this for each frame that arrives. */
  @Override
  public Msg allocate(int size) {
    pass();
    return frames.allocate(size);
  }
}
