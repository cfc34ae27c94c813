package nook.kernel.comm;

import java.util.Map;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Message;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's end of one comm. Any thread but the service thread may use it.
 *
 * <p>Data is a JSON object in a form that {@link Contents} writes, or a {@link Payload} of one.
 */
public final class Comm {
  /** Hears the front end's side of a comm, on the shell thread. */
  public interface Listener {
    /**
     * Takes a {@code comm_msg}. Throwing {@link BadMessage} drops it, and the comm stays open.
     *
     * @param data its {@code data} field
     */
    void received(Fields data, Message message);

    /** Called once, on the thread that closed the comm, whichever side did. */
    default void closed() {}
  }

  private final Comms comms;
  private final String id;
  private final String target;
  volatile @Nullable Listener listener;

  Comm(Comms comms, String id, String target) {
    this.comms = comms;
    this.id = id;
    this.target = target;
  }

  public String id() {
    return id;
  }

  public String target() {
    return target;
  }

  public boolean isOpen() {
    return comms.holds(this);
  }

  /** Sends a {@code comm_msg}, unless the comm is closed. It waits for a slow client. */
  public void send(Object data) {
    if (isOpen()) {
      comms.publish("comm_msg", this, data);
    }
  }

  /** Closes both ends, unless that has happened. */
  public void close() {
    if (comms.forget(this)) {
      comms.publish("comm_close", this, Map.of());
    }
  }
}
