package nook.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Standard output and standard error.
 *
 * <p>Standard output is buffered, but never for longer than the eye notices, and never across a
 * write to standard error: sent to one place, the two stay in order.
 */
public final class StandardStreams {
  private static final int BUFFER_BYTES = 1 << 15;
  private static final long HOLD_MILLIS = 20;

  private final OutputStream out;
  private final OutputStream err;
  private final Charset charset;
  private boolean holding;
  private boolean hasFlusher;
  private boolean barShows;
  private @Nullable IOException failure;
  private @Nullable Runnable onFailure;

  StandardStreams(OutputStream out, OutputStream err, Charset charset) {
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    this.err = err;
    this.charset = charset;
  }

  public static StandardStreams standard() {
    return new StandardStreams(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        standardCharset());
  }

  /** UTF-8, except on a Windows console, which reads and writes only its own code page. */
  static Charset standardCharset() {
    Console console = File.separatorChar == '\\' ? System.console() : null;
    return console != null && Terminals.isInteractive() ? console.charset() : UTF_8;
  }

  /** Sets what to do, once, when standard output turns out to lead nowhere. */
  synchronized void onFailure(Runnable action) {
    onFailure = action;
  }

  synchronized boolean hasFailed() {
    return failure != null;
  }

  public synchronized void print(String text) {
    if (failure != null) {
      return;
    }
    eraseBar();
    try {
      out.write(text.getBytes(charset));
    } catch (IOException e) {
      fail(e);
    }
    if (!holding) {
      holding = true;
      if (!hasFlusher) {
        hasFlusher = true;
        new Flusher().start();
      }
      notifyAll();
    }
  }

  public synchronized void warn(String text) {
    flush();
    boolean redraws = text.startsWith("\r");
    if (!redraws && !text.equals("\n")) {
      eraseBar();
    }
    barShows = redraws && !text.endsWith("\n");
    writeError(text);
  }

  /** Takes away a progress bar, so that text does not land at its end. It draws itself again. */
  private void eraseBar() {
    if (barShows) {
      barShows = false;
      writeError("\r\033[K");
    }
  }

  private void writeError(String text) {
    try {
      err.write(text.getBytes(charset));
    } catch (IOException ignored) {
      // There is nowhere left to say so.
    }
  }

  synchronized void flush() {
    holding = false;
    if (failure == null) {
      try {
        out.flush();
      } catch (IOException e) {
        fail(e);
      }
    }
  }

  /** Writes what is left, and gives the status to exit with: lost output is no success. */
  public synchronized int finish(int status) {
    flush();
    if (failure == null) {
      return status;
    }
    String reason = String.valueOf(failure.getMessage());
    if (reason.toLowerCase(Locale.ROOT).contains("pipe")) {
      return ExitStatus.PIPE_CLOSED; // The reader, such as `head`, has all that it wants.
    }
    warn("nook: standard output cannot be written: " + reason + "\n");
    return ExitStatus.FAILED;
  }

  private void fail(IOException cause) {
    failure = cause;
    if (onFailure != null) {
      onFailure.run();
    }
  }

  private synchronized void awaitText() throws InterruptedException {
    while (!holding) {
      wait();
    }
  }

  private final class Flusher extends Thread {
    Flusher() {
      super("nook-flusher");
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        while (true) {
          awaitText();
          sleep(HOLD_MILLIS);
          flush();
        }
      } catch (InterruptedException e) {
        flush();
      }
    }
  }
}
