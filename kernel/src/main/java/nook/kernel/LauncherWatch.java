package nook.kernel;

import java.util.Optional;
import nook.kernel.wire.Log;
import org.jspecify.annotations.Nullable;

/**
 * Notices the death of the process that Jupyter names in {@code JPY_PARENT_PID}.
 *
 * <p>Java is told of no death but a child's, so this looks twice a second. A dead process that
 * nobody has waited for still counts as alive, so it also looks whether it is still an ancestor.
 */
final class LauncherWatch {
  private static final long PERIOD_MILLIS = 500;
  private static final long INIT = 1;

  private final Runnable onDeath;
  private @Nullable ProcessHandle launcher;
  private boolean wasAncestor;
  private long lastLook = System.nanoTime();

  LauncherWatch(Runnable onDeath) {
    this.onDeath = onDeath;
    long pid = launcherPid();
    if (pid <= 0) {
      return;
    }
    launcher = ProcessHandle.of(pid).orElse(null);
    if (launcher != null) {
      wasAncestor = isAncestor(launcher);
      return;
    }
    // It is dead already, or out of sight from this container: then the parent stands in for it.
    launcher = ProcessHandle.current().parent().orElse(null);
    wasAncestor = true;
    if (launcher != null && launcher.pid() == INIT) {
      died();
    }
  }

  private static long launcherPid() {
    try {
      return Long.parseLong(System.getenv().getOrDefault("JPY_PARENT_PID", "0"));
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  private static boolean isAncestor(ProcessHandle process) {
    Optional<ProcessHandle> next = ProcessHandle.current().parent();
    while (next.isPresent() && !next.get().equals(process)) {
      next = next.get().parent();
    }
    return next.isPresent();
  }

  /** Looks if it is time to, and gives the milliseconds until the next look. */
  long check() {
    ProcessHandle watched = launcher;
    if (watched == null) {
      return Long.MAX_VALUE;
    }
    long now = System.nanoTime();
    long left = PERIOD_MILLIS - (now - lastLook) / 1_000_000;
    if (left > 0) {
      return left;
    }
    lastLook = now;
    if (!watched.isAlive() || (wasAncestor && !isAncestor(watched))) {
      died();
    }
    return PERIOD_MILLIS;
  }

  private void died() {
    Log.line("the process that launched this kernel has gone, so the kernel ends too");
    onDeath.run();
  }
}
