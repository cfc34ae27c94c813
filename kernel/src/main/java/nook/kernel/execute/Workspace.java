package nook.kernel.execute;

import io.github.spencerpark.jupyter.messages.publish.PublishExecuteInput;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import nook.console.UserFolders;
import nook.kernel.wire.Contents;
import nook.notebook.checkpoint.Checkpoints;
import nook.runtime.Host;
import nook.session.Session;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/**
 * The notebook's session, which is made and warmed in the background once the first request has
 * been answered. Only the shell thread uses this, or one that keeps the shell idle.
 */
public final class Workspace {
  /** Loads what most first cells need. It leaves nothing in the root, and nobody sees it. */
  private static final String WARM_UP_CELL =
      "do { f = function(x) { x * 2 }; print(\"${f(1)}\"); [{ a = 1 + 1, b = [0.5, \"c\"] }] }";

  private final Host host;
  private final Interrupts interrupts;
  private volatile @Nullable Session session;
  private @Nullable Thread warming;
  private final List<Consumer<Session>> onMade = new ArrayList<>();

  /** The notebook's path, or null if no checkpoints are to be kept. */
  private final @Nullable String notebook;

  /** Null until the warm-up is over. */
  private volatile @Nullable Checkpoints checkpoints;

  public Workspace(Host host, Interrupts interrupts, @Nullable String notebook) {
    this.notebook = notebook;
    this.host = host;
    this.interrupts = interrupts;
  }

  /** Starts to make the session, unless that has begun. */
  public void warmUp() {
    if (warming == null && session == null) {
      warming = Session.newThread("nook-warm-up", () -> runWarmUpCell(make()));
      warming.setDaemon(true);
      warming.start();
    }
  }

  /** The session. Waiting for the warm-up loses little, since a cell would load the same code. */
  public Session session() {
    while (warming != null) {
      try {
        warming.join();
        warming = null;
      } catch (InterruptedException e) {
        // Only running code is ever interrupted, and none runs on this thread now.
      }
    }
    Session made = session;
    made = made == null ? make() : made;
    if (notebook != null && checkpoints == null) {
      checkpoints = made.keepCheckpoints(UserFolders.ofUser().checkpoints(), notebook);
    }
    return made;
  }

  public @Nullable Checkpoints checkpoints() {
    return checkpoints;
  }

  private Session make() {
    Session made = new Session(host, Path.of(""));
    interrupts.deliverTo(made);
    synchronized (this) {
      session = made;
      for (Consumer<Session> action : onMade) {
        action.accept(made);
      }
    }
    return made;
  }

  /** Gives the session to an action, now or once it is made. Any thread may call this. */
  public synchronized void whenMade(Consumer<Session> action) {
    onMade.add(action);
    if (session != null) {
      action.accept(session);
    }
  }

  private static void runWarmUpCell(Session session) {
    Object value = session.runQuietly(new Source("the warm-up", WARM_UP_CELL)).value();
    Contents.encode(new PublishExecuteInput("", 0));
    Contents.encode(new PublishExecuteResult(0, MimeBundles.of(value)));
  }
}
