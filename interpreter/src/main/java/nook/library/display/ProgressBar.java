package nook.library.display;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import nook.runtime.CurrentRun;
import nook.runtime.Host;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Markup;
import nook.runtime.text.Repr;
import nook.runtime.value.Media;

/** Follows one walk through a list, and redraws a bar a few times a second. */
final class ProgressBar implements NookList.Follower {
  private static final long PAUSE_NANOS = 250_000_000;
  private static final int CELLS = 20;
  private static final int LONGEST_LABEL = 40;

  private final Host host;
  private final LongSupplier clock;
  private final String label;
  private final long total;
  private final long started;
  private final String id = Display.newId();
  private Runnable onEnd = () -> {};
  private long drawn;
  private long taken;
  private int lineLength;
  private boolean ended;

  ProgressBar(Host host, LongSupplier clock, String label, long total) {
    this(host, clock, total, label);
    draw(0, "");
  }

  /** A bar that counts nothing, and is drawn with {@link #show}. */
  ProgressBar(Host host, String label) {
    this(host, System::nanoTime, 0, label);
  }

  private ProgressBar(Host host, LongSupplier clock, long total, String label) {
    this.host = host;
    this.clock = clock;
    this.total = total;
    String line = Repr.start(label, LONGEST_LABEL).replace('\n', ' ');
    this.label = line.isEmpty() ? "" : line + " ";
    started = clock.getAsLong();
    drawn = started;
  }

  /** The bars of a session that have not ended. The end of the run ends them. */
  private static final class Open {
    final Set<ProgressBar> bars = new LinkedHashSet<>();
    boolean awaitsEnd;

    void endAll(boolean completed) {
      awaitsEnd = false;
      for (ProgressBar bar : List.copyOf(bars)) {
        bar.end(completed);
      }
    }
  }

  static ProgressBar start(Machine machine, String label, long total) {
    ProgressBar bar = new ProgressBar(machine.host(), System::nanoTime, label, total);
    Open open = machine.part(Open.class, unused -> new Open());
    if (!open.awaitsEnd) {
      open.awaitsEnd = true;
      CurrentRun.atEnd(machine, open::endAll);
    }
    open.bars.add(bar);
    bar.onEnd = () -> open.bars.remove(bar);
    return bar;
  }

  @Override
  public void taken(long index) {
    // Only a walk in order counts: a look at some other item says nothing about the work.
    if (index != taken || ended) {
      return;
    }
    taken++;
    long now = clock.getAsLong();
    if (index > 0 && now - drawn >= PAUSE_NANOS) {
      drawn = now;
      draw(index, duration((double) (now - started) / index * (total - index)) + " left");
    }
  }

  @Override
  public void measured() {
    if (taken == total) {
      end(true);
    }
  }

  /** Draws the bar for the last time. Unless {@code completed}, the item in hand is not done. */
  void end(boolean completed) {
    if (ended) {
      return;
    }
    ended = true;
    onEnd.run();
    long done = completed ? taken : Math.max(0, taken - 1);
    String time = duration((double) (clock.getAsLong() - started));
    draw(done, done == total ? "done in " + time : "stopped");
  }

  static String duration(double nanos) {
    long seconds = Math.round(nanos / 1e9);
    if (nanos < 9.95e9) {
      return Math.round(nanos / 1e8) / 10.0 + " s";
    } else if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? seconds / 60 + " min " + seconds % 60 + " s"
        : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
  }

  private void draw(long done, String time) {
    int percent = done == total ? 100 : (int) Math.min(99, 100.0 * done / total);
    String counts = percent + "%  " + Repr.grouped(done) + "/" + Repr.grouped(total);
    show(percent, time.isEmpty() ? counts : counts + "  " + time, ended);
  }

  void show(int percent, String status, boolean last) {
    ended = last;
    int full = percent * CELLS / 100;
    String line = label + "[" + "#".repeat(full) + "-".repeat(CELLS - full) + "] " + status;
    if (host.surface() == Host.Surface.TERMINAL) {
      String blank = " ".repeat(Math.max(0, lineLength - line.length()));
      host.warn("\r" + line + blank + (ended ? "\n" : ""));
    } else if (host.surface() == Host.Surface.NOTEBOOK) {
      Media bar = OutputFunctions.media(new Scope(), line, "text/html", html(percent, status));
      if (lineLength == 0) {
        host.display(bar, id);
      } else {
        host.updateDisplay(bar, id);
      }
    }
    lineLength = line.length();
  }

  private String html(int percent, String status) {
    String colour = percent == 100 ? "#2f9e5b" : ended ? "#d98e04" : "#2b7bd6";
    return "<div class=\"nook-progress "
        + Markup.NO_MATHS
        + "\" style=\"white-space:pre;font-size:13px\">"
        + Markup.escape(label)
        + "<span style=\"display:inline-block;width:240px;margin-right:10px;border-radius:4px;"
        + "background-color:rgba(128,128,128,0.25)\"><span style=\"display:block;height:8px;"
        + "border-radius:4px;background-color:"
        + colour
        + ";width:"
        + percent
        + "%\"></span></span>"
        + status
        + "</div>";
  }
}
