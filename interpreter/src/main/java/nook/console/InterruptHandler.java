package nook.console;

import nook.session.Session;
import org.jspecify.annotations.Nullable;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Stops a command's code on Ctrl-C, or when its output leads nowhere.
 *
 * <p>The code is interrupted, so its {@code finally} runs. A second Ctrl-C ends the process.
 */
public final class InterruptHandler implements Runnable, SignalHandler {
  private volatile @Nullable Session session;
  private volatile boolean stopped;

  public InterruptHandler(StandardStreams output) {
    output.onFailure(this);
    try {
      Signal.handle(new Signal("INT"), this);
    } catch (IllegalArgumentException ignored) {
      // With -Xrs the JVM leaves signals alone, and Ctrl-C ends the process at once.
    }
  }

  public void watch(Session next) {
    session = next;
  }

  public boolean hasStopped() {
    return stopped;
  }

  @Override
  public void handle(Signal signal) {
    if (stopped) {
      System.exit(ExitStatus.INTERRUPTED);
    }
    run();
  }

  @Override
  public void run() {
    stopped = true;
    Session running = session;
    if (running != null) {
      running.interrupt();
    }
  }
}
