package nook.kernel.wire;

import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.messages.reply.ErrorReply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The shell or the control socket, for the one thread that owns it. Every request gets busy, one
 * reply and idle here, whatever happens in its handler.
 */
public final class Channel {
  /** Handles one type of message. */
  public interface Handler {
    /**
     * Gives the content or {@link Payload} of the reply, or null for a type that has none. On
     * control it may give a {@link CompletableFuture} of that, and the reply waits for it.
     */
    @Nullable Object handle(Message request);

    /** Adds what this type's reply has whatever its status, when {@link #handle} has thrown. */
    default void amend(JsonObject failure) {}
  }

  private static final String REQUEST = "_request";
  private static final Object BUSY = Contents.status("busy");
  private static final Object IDLE = Contents.status("idle");
  private static final long LONGEST_GATHERING_NANOS = 1_000_000_000;

  private final Port port;
  private final Envelope envelope;
  private final Publisher publisher;

  /** The replies that other threads have finished, for this channel's thread to send. */
  private final Queue<Runnable> finished = new ConcurrentLinkedQueue<>();

  /** For the channel whose handlers run code. */
  private final @Nullable HeapGate gate;

  Channel(Port port, Envelope envelope, Publisher publisher, @Nullable HeapGate gate) {
    this.gate = gate;
    this.port = port;
    this.envelope = envelope;
    this.publisher = publisher;
  }

  /** The next message, or null if none comes in time or the server has closed; -1 is for ever. */
  public @Nullable Message receive(int millis) {
    return port.receive(envelope, millis);
  }

  /** Takes the messages that wait, and those that follow them with no longer gap than this. */
  public List<Message> gather(int gapMillis) {
    List<Message> gathered = new ArrayList<>();
    long start = System.nanoTime();
    Message next = receive(gapMillis);
    while (next != null) {
      gathered.add(next);
      next = System.nanoTime() - start < LONGEST_GATHERING_NANOS ? receive(gapMillis) : null;
    }
    return gathered;
  }

  /** Handles a message with the handler for its type. */
  public void answer(Message request, Map<String, Handler> handlers) {
    boolean deferred = false;
    try {
      begin(request);
      Handler handler = handlers.get(request.type());
      Object content = handler == null ? null : content(request, handler);
      if (handler == null) {
        port.logRefusal("its type is unknown: " + request.type());
      } else if (content instanceof CompletableFuture<?> later) {
        deferred = true;
        var unused = later.thenAccept(result -> finish(request, result));
      } else {
        reply(request, (byte[][]) content);
      }
    } finally {
      handling(false);
      if (!deferred) {
        publisher.send("status", request, IDLE);
      }
    }
  }

  private void finish(Message request, Object content) {
    byte[][] encoded = Payload.of(content).encode();
    finished.add(
        () -> {
          reply(request, encoded);
          publisher.send("status", request, IDLE);
        });
    publisher.wakeService();
  }

  /** Sends the replies that had to wait. */
  void sendFinished() {
    for (Runnable send = finished.poll(); send != null; send = finished.poll()) {
      send.run();
    }
  }

  private void begin(Message request) {
    handling(true);
    publisher.send("status", request, BUSY);
    if (gate != null) {
      gate.awaitZmq();
    }
  }

  private void handling(boolean now) {
    if (gate != null) {
      gate.handling(now);
    }
  }

  /** The reply's frames, or the future of its content. */
  private @Nullable Object content(Message request, Handler handler) {
    try {
      Object content = handle(request, handler);
      return content == null || content instanceof CompletableFuture
          ? content
          : Payload.of(content).encode();
    } catch (BadMessage e) {
      port.logRefusal("in this " + request.type() + ", " + e.getMessage());
      return error(handler, "BadRequest", String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return error(handler, "MemoryError", "there is no memory left to answer this request");
    } catch (RuntimeException | Error e) {
      Log.fault(request.type(), e);
      return error(handler, "Error", "the kernel went wrong here; its log has the details");
    }
  }

  private @Nullable Object handle(Message request, Handler handler) {
    try {
      return handler.handle(request);
    } finally {
      handling(false);
    }
  }

  private static byte[][] error(Handler handler, String name, String text) {
    JsonObject failure = Contents.tree(new ErrorReply(name, text, List.of(name + ": " + text)));
    handler.amend(failure);
    return Payload.of(failure).encode();
  }

  private void reply(Message request, byte @Nullable [][] content) {
    String type = request.type();
    if (content != null && type.endsWith(REQUEST)) {
      String replyType = type.substring(0, type.length() - REQUEST.length()) + "_reply";
      port.send(
          envelope.serialize(request.identities, envelope.nextId(), replyType, request, content));
    }
  }

  /** Closes the socket, which {@link Server#close} waits for. */
  public void close() {
    port.shut();
  }
}
