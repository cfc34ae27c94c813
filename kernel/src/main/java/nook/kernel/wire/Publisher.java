package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import zmq.ZMQ;

/**
 * The IOPub socket, with a backlog in front of it. Any thread may use it.
 *
 * <p>A client that reads slowly loses nothing: messages wait in the backlog, and when that is full
 * the code that makes them waits. A client that takes nothing for {@link #SLOW_CLIENT_MILLIS}, and
 * holds up the code or another client, has its messages dropped until it reads again, so it costs
 * the others one pause and no more memory.
 *
 * <p>A client's sockets connect one by one, so its first request can come before it subscribes.
 * Hence the backlog also holds all that is published until the first subscription.
 */
public final class Publisher {
  private static final long SLOW_CLIENT_MILLIS = 8_000;
  private static final long BACKLOG_BYTES =
      Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 16);

  /** Roughly what the arrays of a queued message take besides their bytes. */
  private static final int OVERHEAD = 200;

  private static final byte SUBSCRIBE = 1;

  private final Port port;
  private final Envelope envelope;
  private final Selector service;
  private final Deque<byte[][]> backlog = new ArrayDeque<>();
  private final Pacer pacer = new Pacer();
  private final long opened = System.nanoTime();
  private long bytes;
  private boolean blocked;
  private long blockedSince;
  private boolean closed;
  private boolean subscribed;

  Publisher(Port port, Envelope envelope, Selector service) {
    this.port = port;
    this.envelope = envelope;
    this.service = service;
  }

  /** Publishes now if the socket has room. Not for a thread that may be interrupted meanwhile. */
  public synchronized void send(String type, @Nullable Message parent, Object content) {
    enqueue(type, parent, content);
    boolean wasBlocked = blocked;
    pump();
    if (blocked && !wasBlocked) {
      service.wakeup();
    }
  }

  /** Publishes by way of the service thread, in order with {@link #send}. */
  public synchronized void post(String type, @Nullable Message parent, Object content) {
    boolean first = backlog.isEmpty();
    enqueue(type, parent, content);
    if (first) {
      service.wakeup();
    }
  }

  /**
   * Waits until the backlog has room and the {@link Pacer} allows a message. Whatever publishes
   * without end must call this. An interrupt ends the wait, and is left for the caller's next poll.
   */
  public synchronized void awaitRoom() {
    try {
      while (bytes > BACKLOG_BYTES && !closed) {
        service.wakeup();
        wait();
      }
      for (long owed = pacer.millisOwed(); owed > 0 && !closed; owed = pacer.millisOwed()) {
        wait(owed);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void wakeService() {
    service.wakeup();
  }

  private void enqueue(String type, @Nullable Message parent, Object content) {
    byte[][] frames = serialize(type.getBytes(UTF_8), type, parent, content);
    if (type.equals("status")) {
      pacer.refill();
    } else {
      pacer.take();
    }
    backlog.addLast(frames);
    bytes += size(frames);
  }

  private byte[][] serialize(byte[] topic, String type, @Nullable Message parent, Object content) {
    return envelope.serialize(
        List.of(topic), envelope.nextId(), type, parent, Payload.of(content).encode());
  }

  private static long size(byte[][] frames) {
    long size = OVERHEAD;
    for (byte[] frame : frames) {
      size += frame.length;
    }
    return size;
  }

  /** Sends what the socket will take, and gives the milliseconds until it must be called again. */
  synchronized long pump() {
    while (!closed) {
      welcome();
      byte[][] frames = backlog.peekFirst();
      if (frames == null) {
        break;
      }
      if (!subscribed) {
        long left = Port.CONNECT_MILLIS - (System.nanoTime() - opened) / 1_000_000;
        if (left > 0) {
          return left;
        }
      }
      if (!port.send(frames)) {
        long left = millisUntilDropping();
        if (left > 0) {
          return left;
        }
        if (bytes <= BACKLOG_BYTES && port.clients() == 1) {
          break; // No cell or other client is waiting for it yet.
        }
        dropForSlowClients(frames);
      }
      blocked = false;
      backlog.removeFirst();
      boolean wasFull = bytes > BACKLOG_BYTES;
      bytes -= size(frames);
      if (wasFull) {
        notifyAll();
      }
    }
    return Long.MAX_VALUE;
  }

  private long millisUntilDropping() {
    long now = System.nanoTime();
    if (!blocked) {
      blocked = true;
      blockedSince = now;
    }
    return SLOW_CLIENT_MILLIS - (now - blockedSince) / 1_000_000;
  }

  /** Once JeroMQ has dropped a message for a client, it waits no more for it until it reads. */
  private void dropForSlowClients(byte[][] frames) {
    Log.line("a client is not reading its output, and gets no more until it does");
    port.set(ZMQ.ZMQ_XPUB_NODROP, false);
    try {
      port.send(frames);
    } finally {
      port.set(ZMQ.ZMQ_XPUB_NODROP, true);
    }
  }

  /** Greets each new subscription, ahead of all that waits. */
  private void welcome() {
    for (List<byte[]> event = port.receive(0); event != null; event = port.receive(0)) {
      byte[] frame = event.get(0);
      if (frame.length > 0 && frame[0] == SUBSCRIBE && bytes <= 2 * BACKLOG_BYTES) {
        byte[] topic = Arrays.copyOfRange(frame, 1, frame.length);
        Object content = Contents.welcome(new String(topic, UTF_8));
        byte[][] frames = serialize(topic, "iopub_welcome", null, content);
        subscribed = true;
        backlog.addFirst(frames);
        bytes += size(frames);
      }
    }
  }

  /** Sends what it can, and leaves the socket alone from then on. */
  synchronized void close() {
    pump();
    closed = true;
    notifyAll();
  }
}
