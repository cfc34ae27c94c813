package nook.kernel.execute;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishStream;
import io.github.spencerpark.jupyter.messages.publish.PublishStream.StreamType;
import java.util.LinkedHashMap;
import java.util.Map;
import nook.kernel.wire.Message;
import nook.kernel.wire.Server;

/**
 * One cell's output, in order and in few messages.
 *
 * <p>Messages are paced to suit jupyter_server, and a cell that sends many has to wait. So text is
 * held for a moment and sent in batches, and a cell that floods in one of two other ways has those
 * batched too. The cell's thread writes; the service thread flushes on time.
 */
final class CellOutput {
  private static final long HOLD_MILLIS = 25;

  /** After so many changes between stdout and stderr, each keeps only its own order in a batch. */
  private static final int EXACT_SWITCHES = 1000;

  /** After so many updates of displays, only the last of each batch is sent. */
  private static final int EXACT_UPDATES = 500;

  /** A batch of updates leaves at once, so it must fit in what pacing leaves spare. */
  private static final int LARGEST_BATCH = 250;

  private final Server server;
  private final Message request;
  private final OutputLimit limit = new OutputLimit();
  private final Map<StreamType, StringBuilder> heldText = new LinkedHashMap<>();
  private final Map<String, DisplayData> heldUpdates = new LinkedHashMap<>();
  private long heldSince;
  private int switches;
  private int updates;

  CellOutput(Server server, Message request) {
    this.server = server;
    this.request = request;
  }

  void write(StreamType stream, String text) {
    // Both wait outside the lock, for a disk or a client, since the service thread must not wait.
    if (hold(stream, limit.admit(text))) {
      server.publisher().awaitRoom();
    }
    publishNotice();
  }

  private void publishNotice() {
    String notice = limit.takeNotice();
    if (!notice.isEmpty()) {
      publish("stream", new PublishStream(StreamType.ERR, notice));
    }
  }

  /** Adds text to the batch, and says whether that published the batch before it. */
  private synchronized boolean hold(StreamType stream, String text) {
    if (text.isEmpty()) {
      return false;
    }
    boolean published = false;
    StringBuilder held = heldText.get(stream);
    if (held == null) {
      if (!heldText.isEmpty() && switches < EXACT_SWITCHES) {
        switches++;
        limit.chargeMessage();
        flush();
        published = true;
      }
      startHolding();
      held = new StringBuilder();
      heldText.put(stream, held);
    }
    held.append(text);
    return published;
  }

  synchronized void update(String id, DisplayData data) {
    if (updates < EXACT_UPDATES) {
      updates++;
      publish("update_display_data", data);
    } else {
      startHolding();
      heldUpdates.put(id, data);
      if (heldUpdates.size() == LARGEST_BATCH) {
        flush();
      }
    }
  }

  /** Publishes a message after all that is held. */
  synchronized void publish(String type, Object content) {
    flush();
    server.publisher().post(type, request, content);
  }

  private boolean holdsNothing() {
    return heldText.isEmpty() && heldUpdates.isEmpty();
  }

  private void startHolding() {
    if (holdsNothing()) {
      heldSince = System.nanoTime();
      server.wake();
    }
  }

  /** Gives the milliseconds until it must be called again. */
  synchronized long flushIfDue() {
    long left = HOLD_MILLIS - (System.nanoTime() - heldSince) / 1_000_000;
    if (left <= 0) {
      flush();
    }
    return holdsNothing() ? Long.MAX_VALUE : left;
  }

  /** Each part is let go once it is queued, so a full heap neither loses nor repeats one. */
  synchronized void flush() {
    for (var texts = heldText.entrySet().iterator(); texts.hasNext(); texts.remove()) {
      Map.Entry<StreamType, StringBuilder> text = texts.next();
      PublishStream content = new PublishStream(text.getKey(), text.getValue().toString());
      server.publisher().post("stream", request, content);
    }
    for (var held = heldUpdates.values().iterator(); held.hasNext(); held.remove()) {
      server.publisher().post("update_display_data", request, held.next());
    }
  }

  void close() {
    limit.close();
    publishNotice();
    flush();
  }
}
