package nook.console;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines in a way that an interrupt can end, which a plain read of standard input is not.
 *
 * <p>A read that may block is made on another thread. If the wait for it is given up, the next call
 * takes its bytes, so nothing is lost.
 */
final class LineInput {
  private final InputStream in;
  private final Charset charset;
  private final byte[] buffer = new byte[1 << 16];
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private int start;
  private int end;
  private boolean first = true;
  private @Nullable FutureTask<Integer> reading;

  LineInput(InputStream in, Charset charset) {
    this.in = in;
    this.charset = charset;
  }

  /** The next line without its line break, or null at the end. */
  @Nullable String next() throws IOException, InterruptedException {
    do {
      int stop = start;
      while (stop < end && buffer[stop] != '\n') {
        stop++;
      }
      line.write(buffer, start, stop - start);
      start = Math.min(stop + 1, end);
      if (stop < end) {
        return take();
      }
    } while (fill());
    return line.size() == 0 ? null : take();
  }

  /** The start of what comes next, as far as it has arrived. This does not wait. */
  String peek() {
    return new String(buffer, start, Math.min(end - start, 200), charset);
  }

  /** Whether {@link #next} may have to wait. */
  boolean isDrained() {
    return start == end;
  }

  private String take() {
    String text = line.toString(charset);
    line.reset();
    int from = first && text.startsWith("\uFEFF") ? 1 : 0;
    first = false;
    return text.substring(from, text.length() - (text.endsWith("\r") ? 1 : 0));
  }

  private boolean fill() throws IOException, InterruptedException {
    if (reading == null) {
      reading = new FutureTask<>(() -> in.read(buffer));
      Thread reader = new Thread(reading, "nook-input");
      reader.setDaemon(true);
      reader.start();
    }
    try {
      end = Math.max(reading.get(), 0);
    } catch (ExecutionException e) {
      reading = null;
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
    reading = null;
    start = 0;
    return end > 0;
  }
}
