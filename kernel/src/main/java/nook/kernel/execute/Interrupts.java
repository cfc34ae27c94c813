package nook.kernel.execute;

import nook.kernel.wire.Message;
import nook.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * Gets each interrupt to the request that it was meant for. Any thread may use this.
 *
 * <p>An interrupt can come before the request's code has started. And as it travels on another
 * socket, it can overtake a request that was sent just before it, or fall behind one sent just
 * after.
 */
public final class Interrupts {
  private @Nullable Session session;
  private @Nullable Message current;
  private @Nullable Message whileIdle;
  private boolean due;

  synchronized void deliverTo(Session target) {
    session = target;
    target.onStart(this::deliverIfDue);
  }

  private synchronized void deliverIfDue() {
    if (due && session != null) {
      session.interrupt();
    }
  }

  /** Notes that the shell starts on a request. */
  public synchronized void begin(Message request) {
    current = request;
    due = whileIdle != null && request.precedes(whileIdle);
    whileIdle = null;
  }

  public synchronized void end() {
    current = null;
  }

  /** Acts on an {@code interrupt_request}. */
  public synchronized void requested(Message interrupt) {
    if (current == null) {
      whileIdle = interrupt;
    } else if (!interrupt.precedes(current)) {
      now();
    }
  }

  /** Stops the request that is being handled. */
  public synchronized void now() {
    due = true;
    deliverIfDue();
  }

  /** As {@link #now}, unless this request has had an interrupt. */
  public synchronized void once() {
    if (!due) {
      now();
    }
  }
}
