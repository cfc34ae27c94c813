package nook.kernel;

import java.io.IOException;
import java.nio.file.Path;
import nook.kernel.execute.CellHost;
import nook.kernel.execute.Interrupts;
import nook.kernel.execute.Workspace;
import nook.kernel.wire.CannotStart;
import nook.kernel.wire.Log;
import nook.kernel.wire.Server;
import nook.notebook.checkpoint.Checkpoints;
import nook.session.Session;
import org.jspecify.annotations.Nullable;

/** A kernel's life: it starts the threads, and ends them when told to. */
public final class Kernel {
  // Together these stay well within the 2.5 s after which Jupyter kills a kernel.
  private static final long CELL_ENDING_MILLIS = 800;
  private static final long CHECKPOINT_MILLIS = 800;
  private static final long CLOSING_MILLIS = 500;

  private final Server server;
  private final CellHost host;
  private final Workspace workspace;
  private final Shell shell;
  private final Handlers handlers;
  private final Interrupts interrupts = new Interrupts();

  private Kernel(Server server, @Nullable String notebook) {
    this.server = server;
    host = new CellHost(server);
    workspace = new Workspace(host, interrupts, notebook);
    shell = new Shell(server, workspace, interrupts);
    handlers = new Handlers(server, shell, workspace, host, interrupts, this::stop);
  }

  /** Serves until a client or the launcher ends it, and gives the exit code. */
  public static int run(Path connectionFile) {
    String notebook = System.getenv("JPY_SESSION_NAME");
    boolean off = "off".equalsIgnoreCase(System.getenv("NOOK_CHECKPOINTS"));
    return run(connectionFile, off || notebook == null || notebook.isEmpty() ? null : notebook);
  }

  /** The same, with the checkpoints of the notebook at a path, or with none. */
  public static int run(Path connectionFile, @Nullable String notebook) {
    try {
      new Kernel(Server.open(connectionFile), notebook).serve();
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
    Thread shellThread = Session.newThread("nook-shell", () -> shell.serve(handlers.shell));
    shellThread.setDaemon(true);
    shellThread.start();
    LauncherWatch launcher = new LauncherWatch(this::stop);
    try {
      server.serve(handlers.control, () -> Math.min(host.flushIfDue(), launcher.check()));
    } finally {
      stop();
      boolean idle = shell.awaitIdle(CELL_ENDING_MILLIS);
      Checkpoints checkpoints = workspace.checkpoints();
      if (checkpoints != null) {
        checkpoints.close(idle, CHECKPOINT_MILLIS);
      }
      server.close(CLOSING_MILLIS);
    }
  }

  private void stop() {
    shell.stop();
    server.stop();
  }
}
