package nook.kernel.comm;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import nook.kernel.wire.BadMessage;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Contents.Verbatim;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Message;
import nook.kernel.wire.Payload;
import org.jspecify.annotations.Nullable;

/** The table of comm targets, the open comms, and the handlers of the four comm messages. */
public final class Comms {
  /** What a front end can open a comm to. */
  public interface Target {
    /** Accepts a {@code comm_open}. If this throws, the comm is closed. */
    Comm.Listener opened(Comm comm, Fields data, Message message);
  }

  /** Where comm messages go, as children of the request that the shell is handling. */
  public interface Outbox {
    void publish(String type, Payload payload);
  }

  private final Outbox outbox;
  private final Map<String, Target> targets = new ConcurrentHashMap<>();
  private final Map<String, Comm> open = new ConcurrentHashMap<>();

  public Comms(Outbox outbox) {
    this.outbox = outbox;
  }

  public void register(String name, Target target) {
    targets.put(name, target);
  }

  /** Opens a comm to a target in the front end. For the forms of data, see {@link Comm}. */
  public Comm open(String target, Object data, Comm.Listener listener) {
    Comm comm = new Comm(this, UUID.randomUUID().toString().replace("-", ""), target);
    comm.listener = listener;
    open.put(comm.id(), comm);
    publish("comm_open", comm, data);
    return comm;
  }

  /** Handles {@code comm_open}. The protocol says to close a comm whose target is unknown. */
  public @Nullable Object onOpen(Message message) {
    Fields content = message.content();
    Comm comm = new Comm(this, content.text("comm_id"), content.text("target_name", ""));
    if (open.putIfAbsent(comm.id(), comm) != null) {
      throw new BadMessage("that comm is already open");
    }
    try {
      Target target = targets.get(comm.target());
      if (target != null) {
        comm.listener = target.opened(comm, content.fields("data"), message);
      }
    } finally {
      if (comm.listener == null) {
        comm.close();
      }
    }
    return null;
  }

  /** Handles {@code comm_msg}. One that crossed a close on its way is normal, and is dropped. */
  public @Nullable Object onMessage(Message message) {
    Comm comm = open.get(message.content().text("comm_id"));
    Comm.Listener listener = comm == null ? null : comm.listener;
    if (listener != null) {
      listener.received(message.content().fields("data"), message);
    }
    return null;
  }

  /** Handles {@code comm_close}. */
  public @Nullable Object onClose(Message message) {
    Comm comm = open.get(message.content().text("comm_id"));
    if (comm != null) {
      forget(comm);
    }
    return null;
  }

  /** Handles {@code comm_info_request}. */
  public Object info(Message request) {
    Fields content = request.content();
    String wanted = content.has("target_name") ? content.text("target_name") : null;
    JsonObject found = new JsonObject();
    for (Comm comm : open.values()) {
      if (wanted == null || wanted.equals(comm.target())) {
        found.add(comm.id(), Contents.of("target_name", comm.target()));
      }
    }
    JsonObject reply = Contents.of("status", "ok");
    reply.add("comms", found);
    return reply;
  }

  boolean holds(Comm comm) {
    return open.get(comm.id()) == comm;
  }

  /** Closes the kernel's end, and says whether it was open. */
  boolean forget(Comm comm) {
    if (!open.remove(comm.id(), comm)) {
      return false;
    }
    Comm.Listener listener = comm.listener;
    comm.listener = null;
    if (listener != null) {
      listener.closed();
    }
    return true;
  }

  void publish(String type, Comm comm, Object data) {
    Payload given = Payload.of(data);
    Map<String, Object> content = new LinkedHashMap<>();
    content.put("comm_id", comm.id());
    if (type.equals("comm_open")) {
      content.put("target_name", comm.target());
    }
    content.put("data", new Verbatim(Contents.text(given.content())));
    outbox.publish(type, new Payload(content, given.metadata(), given.buffers()));
  }
}
