package nook.kernel;

import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.messages.comm.CommCloseCommand;
import io.github.spencerpark.jupyter.messages.reply.CommInfoReply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import nook.kernel.execute.CellHost;
import nook.kernel.execute.Execution;
import nook.kernel.execute.History;
import nook.kernel.execute.Interrupts;
import nook.kernel.execute.Workspace;
import nook.kernel.wire.CannotStart;
import nook.kernel.wire.Channel;
import nook.kernel.wire.Channel.Handler;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Log;
import nook.kernel.wire.Message;
import nook.kernel.wire.Server;
import nook.session.Session;
import org.jspecify.annotations.Nullable;

/** A kernel's life, and the table from message type to handler. */
public final class Kernel {
  // Together these stay well within the 2.5 s after which Jupyter kills a kernel.
  private static final long CELL_ENDING_MILLIS = 800;
  private static final long CLOSING_MILLIS = 500;

  /**
   * The longest gap between requests that count as one queue. A cell can fail before the rest of a
   * "run all" has arrived.
   */
  private static final int QUEUE_GAP_MILLIS = 20;

  private final Server server;
  private final CellHost host;
  private final Workspace workspace;
  private final Interrupts interrupts = new Interrupts();
  private final History history = new History();
  private final Execution execution;

  /** The control channel's handlers, which never wait. The shell has these and the rest. */
  private final Map<String, Handler> control = new HashMap<>();

  private final Map<String, Handler> shell = new HashMap<>();

  /** Requests that were sent before a cell's failure was known. */
  private final Deque<Message> behindFailure = new ArrayDeque<>();

  private final ReentrantLock answering = new ReentrantLock();
  private boolean aborting;
  private volatile boolean stopping;

  private Kernel(Server server) {
    this.server = server;
    host = new CellHost(server);
    workspace = new Workspace(host, interrupts);
    execution = new Execution(server.publisher(), workspace, host, history);
    EditorRequests editor = new EditorRequests(workspace);

    control.put("kernel_info_request", request -> KernelInfo.reply());
    control.put("interrupt_request", this::interrupt);
    control.put("shutdown_request", this::shutDown);
    shell.putAll(control);
    shell.put("execute_request", new Queueing());
    shell.put("complete_request", editor::complete);
    shell.put("inspect_request", editor::inspect);
    shell.put("is_complete_request", editor::isComplete);
    shell.put("history_request", history::reply);
    shell.put("comm_info_request", request -> Contents.ok(new CommInfoReply(Map.of())));
    shell.put("comm_open", this::closeComm);
    shell.put("comm_msg", request -> null);
    shell.put("comm_close", request -> null);
  }

  /** Serves until a client or the launcher ends it, and gives the exit code. */
  public static int run(Path connectionFile) {
    try {
      new Kernel(Server.open(connectionFile)).serve();
      return 0;
    } catch (CannotStart e) {
      Log.line(String.valueOf(e.getMessage()));
    } catch (IOException | InterruptedException e) {
      Log.line("stopped by a failure of the system: " + e);
    }
    return 1;
  }

  private void serve() throws IOException, InterruptedException {
    Signals.onInterrupt(interrupts::now);
    Thread shellThread = Session.newThread("nook-shell", this::serveShell);
    shellThread.setDaemon(true);
    shellThread.start();
    LauncherWatch launcher = new LauncherWatch(this::stop);
    try {
      server.serve(control, () -> Math.min(host.flushIfDue(), launcher.check()));
    } finally {
      stop();
      if (answering.tryLock(CELL_ENDING_MILLIS, TimeUnit.MILLISECONDS)) {
        answering.unlock();
      }
      server.close(CLOSING_MILLIS);
    }
  }

  private void serveShell() {
    Channel channel = server.shell();
    boolean starved = false;
    while (!stopping) {
      try {
        if (starved) {
          starved = false;
          Log.line("a message may have been lost for want of memory");
        }
        server.publisher().awaitRoom();
        aborting = !behindFailure.isEmpty();
        Message request = aborting ? behindFailure.remove() : channel.receive(-1);
        if (request != null) {
          answer(channel, request);
        }
      } catch (OutOfMemoryError e) {
        starved = true; // Even a line of the log takes memory.
      } catch (RuntimeException | InterruptedException e) {
        Log.fault("the shell", e);
      }
    }
    channel.close();
  }

  private void answer(Channel channel, Message request) {
    answering.lock();
    try {
      interrupts.begin(request);
      if (!stopping) {
        channel.answer(request, shell);
        workspace.warmUp();
      }
    } finally {
      interrupts.end();
      answering.unlock();
    }
  }

  /** Runs cells, but none that was waiting when an earlier one failed. */
  private final class Queueing implements Handler {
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
      return reply.content();
    }

    @Override
    public void amend(JsonObject failure) {
      execution.counted(failure);
    }
  }

  /** Nook has no comm targets, and the protocol says to close a comm whose target is unknown. */
  private @Nullable Object closeComm(Message request) {
    String id = request.content().text("comm_id");
    server.publisher().send("comm_close", request, new CommCloseCommand(id, new JsonObject()));
    return null;
  }

  private Object interrupt(Message request) {
    interrupts.requested(request);
    return Contents.of("status", "ok");
  }

  private Object shutDown(Message request) {
    JsonObject reply = Contents.of("status", "ok");
    reply.addProperty("restart", request.content().flag("restart", false));
    stop();
    return reply;
  }

  private void stop() {
    stopping = true;
    // Jupyter interrupts first, and a second interrupt would cut the cell's `finally` short.
    interrupts.once();
    server.stop();
  }
}
