package nook.kernel;

import com.google.gson.JsonObject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import nook.kernel.comm.Comms;
import nook.kernel.execute.Execution;
import nook.kernel.execute.Interrupts;
import nook.kernel.execute.Workspace;
import nook.kernel.wire.Channel;
import nook.kernel.wire.Channel.Handler;
import nook.kernel.wire.Log;
import nook.kernel.wire.Message;
import nook.kernel.wire.Payload;
import nook.kernel.wire.Server;
import nook.notebook.checkpoint.Checkpoints;
import org.jspecify.annotations.Nullable;

/** The shell thread's loop, which handles one request at a time, in the order they came. */
final class Shell implements Comms.Outbox, Checkpoints.Requests {
  /**
   * The longest gap between requests that count as one queue. A cell can fail before the rest of a
   * "run all" has arrived.
   */
  private static final int QUEUE_GAP_MILLIS = 20;

  private final Server server;
  private final Workspace workspace;
  private final Interrupts interrupts;

  /** Requests that were sent before a cell's failure was known. */
  private final Deque<Message> behindFailure = new ArrayDeque<>();

  private final ReentrantLock answering = new ReentrantLock();
  private @Nullable Consumer<Message> postponed;
  private volatile @Nullable Message current;

  /** A request that was taken only to learn that there is one. */
  private @Nullable Message next;

  /** Whether a request was waiting before the last cell's reply went. */
  private boolean queued;

  private boolean aborting;
  private volatile boolean stopping;

  Shell(Server server, Workspace workspace, Interrupts interrupts) {
    this.server = server;
    this.workspace = workspace;
    this.interrupts = interrupts;
  }

  /** Makes this thread the shell thread until {@link #stop}. */
  void serve(Map<String, Handler> handlers) {
    Channel channel = server.shell();
    boolean outOfMemory = false;
    while (!stopping) {
      try {
        if (outOfMemory) {
          outOfMemory = false;
          Log.line("a message may have been lost for want of memory");
        }
        server.publisher().awaitRoom();
        aborting = !behindFailure.isEmpty();
        Message request = aborting ? behindFailure.remove() : receive();
        if (request != null) {
          queued = false;
          answer(request, handlers);
          checkpoint();
        }
      } catch (OutOfMemoryError e) {
        outOfMemory = true; // Even a line of the log takes memory.
      } catch (RuntimeException e) {
        Log.fault("the shell", e);
      }
    }
    channel.close();
  }

  private @Nullable Message receive() {
    arriveWithin(-1);
    Message request = next;
    next = null;
    return request;
  }

  @Override
  public boolean arriveWithin(int millis) {
    if (next == null && behindFailure.isEmpty()) {
      next = server.shell().receive(millis);
    }
    return next != null || !behindFailure.isEmpty();
  }

  private void checkpoint() {
    Checkpoints checkpoints = workspace.checkpoints();
    answering.lock();
    try {
      if (checkpoints != null && !stopping) {
        checkpoints.whileIdle(queued, this);
      }
    } finally {
      answering.unlock();
    }
  }

  private void answer(Message request, Map<String, Handler> handlers) {
    answering.lock();
    try {
      current = request;
      interrupts.begin(request);
      if (!stopping) {
        server.shell().answer(request, handlers);
        doPostponed();
        workspace.warmUp();
      }
    } finally {
      current = null;
      interrupts.end();
      answering.unlock();
    }
  }

  /** A handler that runs cells, but none that was waiting when an earlier one failed. */
  Handler queueing(Execution execution) {
    return new Handler() {
      @Override
      public Object handle(Message request) {
        if (aborting) {
          return execution.aborted(request);
        }
        Execution.Reply reply = execution.execute(request);
        if (reply.stopsQueue() && !stopping) {
          // Before the reply goes, so that nothing sent in answer to it can be among these.
          behindFailure.addAll(server.shell().gather(QUEUE_GAP_MILLIS));
        }
        queued = workspace.checkpoints() != null && arriveWithin(0);
        return reply.content();
      }

      @Override
      public void amend(JsonObject failure) {
        execution.counted(failure);
      }
    };
  }

  @Override
  public void publish(String type, Payload payload) {
    server.publisher().awaitRoom();
    server.publisher().post(type, current, payload);
  }

  /** Does work for the current request, or if more are waiting, after the last of those. */
  void whenQuiet(Consumer<Message> work) {
    postponed = work;
    doPostponed();
  }

  private void doPostponed() {
    Consumer<Message> work = postponed;
    if (work != null && current != null && !arriveWithin(0)) {
      postponed = null;
      work.accept(current);
    }
  }

  /** Runs a task on this thread once no request is being handled, and lets none start meanwhile. */
  void betweenRequests(Runnable task) {
    answering.lock();
    try {
      task.run();
      Checkpoints checkpoints = workspace.checkpoints();
      if (checkpoints != null) {
        checkpoints.ranBetweenCells();
      }
    } finally {
      answering.unlock();
    }
  }

  /** Takes no more requests, and interrupts the one that is being handled. */
  void stop() {
    stopping = true;
    // Jupyter interrupts first, and a second interrupt would cut the cell's `finally` short.
    interrupts.once();
  }

  /** Waits, for no longer than this, until no request is being handled. Tells whether none is. */
  boolean awaitIdle(long millis) throws InterruptedException {
    boolean idle = answering.tryLock(millis, TimeUnit.MILLISECONDS);
    if (idle) {
      answering.unlock();
    }
    return idle;
  }
}
