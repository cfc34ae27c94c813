package nook.library.display;

import nook.runtime.Host;
import org.jspecify.annotations.Nullable;

/** Shows that work of unknown length is going on, once it has taken long enough to wonder. */
public final class Activity {
  private static final long QUIET_NANOS = 2_000_000_000;
  private static final long PAUSE_NANOS = 240_000_000;

  private final Host host;
  private final String label;
  private final long started = System.nanoTime();
  private long drawn = started;
  private @Nullable ProgressBar bar;

  public Activity(Host host, String label) {
    this.host = host;
    this.label = label;
  }

  /** Tells how far the work has come, in percent; a negative number if that is not known. */
  public void tick(double percent) {
    long now = System.nanoTime();
    if (now - started >= QUIET_NANOS && now - drawn >= PAUSE_NANOS) {
      drawn = now;
      bar = bar == null ? new ProgressBar(host, label) : bar;
      int done = (int) Math.min(99, percent);
      bar.show(Math.max(0, done), (percent < 0 ? "" : done + "%  ") + elapsed(), false);
    }
  }

  public void end(boolean completed) {
    if (bar != null) {
      bar.show(completed ? 100 : 0, completed ? "done in " + elapsed() : "stopped", true);
    }
  }

  private String elapsed() {
    return ProgressBar.duration((double) (System.nanoTime() - started));
  }
}
