package nook.library.web;

import java.io.OutputStream;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import nook.runtime.EventLoop;
import nook.runtime.Machine;
import nook.runtime.scope.Scope;

/** Brings a file from the web, for the functions that read one. */
public final class Downloads {
  private static final int PATIENCE_SECONDS = 30;

  private Downloads() {}

  /** Whether what stands in the place of a path is an http or https address. */
  public static boolean isAddress(String path) {
    return "http://".regionMatches(true, 0, path, 0, 7)
        || "https://".regionMatches(true, 0, path, 0, 8);
  }

  /**
   * Copies the body at an address to a stream, and waits in a way that can be interrupted. A status
   * that is not 2xx, a body past the limit or a server that falls silent is an IOError.
   */
  public static WebResponse fetch(
      Machine machine, String address, OutputStream out, long mostBytes) {
    WebRequest request = WebRequest.of(address, "GET", null, new Scope());
    BodySink sink = new BodySink(out, mostBytes, PATIENCE_SECONDS, false);
    CompletableFuture<Object> work =
        WebClient.of(machine).send(request, sink, response -> response);
    return (WebResponse) Objects.requireNonNull(EventLoop.of(machine).result(work));
  }
}
