package nook.library.java;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.BiConsumer;
import nook.runtime.Host;
import org.jspecify.annotations.Nullable;

/**
 * Leads {@code System.out} and {@code System.err} to the session whose Java code writes to them.
 *
 * <p>That code is known by its thread's context class loader, which the threads that it starts
 * inherit. Nook's own threads keep the process's streams.
 */
final class SystemStreams extends OutputStream {
  /** For the common pool, whose threads belong to no session. */
  private static volatile WeakReference<@Nullable JarLoader> latest = new WeakReference<>(null);

  private final PrintStream original;
  private final BiConsumer<Host, String> sink;
  private final CharsetDecoder decoder =
      StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);

  /** The start of a character whose other bytes are yet to come. */
  private ByteBuffer unfinished = ByteBuffer.allocate(0);

  private SystemStreams(PrintStream original, BiConsumer<Host, String> sink) {
    this.original = original;
    this.sink = sink;
  }

  static synchronized void redirect(JarLoader loader) {
    latest = new WeakReference<>(loader);
    if (!(System.out instanceof Redirected)) {
      System.setOut(new Redirected(new SystemStreams(System.out, Host::print)));
      System.setErr(new Redirected(new SystemStreams(System.err, Host::warn)));
    }
  }

  private static @Nullable JarLoader writer() {
    Thread thread = Thread.currentThread();
    for (ClassLoader at = thread.getContextClassLoader(); at != null; at = at.getParent()) {
      if (at instanceof JarLoader loader) {
        return loader;
      }
    }
    return thread instanceof ForkJoinWorkerThread ? latest.get() : null;
  }

  @Override
  public void write(int unit) {
    write(new byte[] {(byte) unit}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int start, int length) {
    JarLoader writer = writer();
    if (writer == null) {
      original.write(bytes, start, length);
      original.flush();
      return;
    }
    unfinished =
        ByteBuffer.allocate(unfinished.remaining() + length)
            .put(unfinished)
            .put(bytes, start, length)
            .flip();
    CharBuffer text = CharBuffer.allocate(unfinished.remaining());
    decoder.decode(unfinished, text, false);
    sink.accept(writer.host, text.flip().toString());
  }

  private static final class Redirected extends PrintStream {
    Redirected(OutputStream out) {
      super(out, true, StandardCharsets.UTF_8);
    }

    /** A library that closes its writer must not silence every later cell. */
    @Override
    public void close() {
      flush();
    }
  }
}
