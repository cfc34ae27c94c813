package nook.library.async;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.CompletableFuture;
import nook.library.web.BodySink;
import nook.library.web.WebClient;
import nook.library.web.WebRequest;
import nook.library.web.WebResponse;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Makes the scope that {@code fetch} gives. */
final class FetchedPage {
  private FetchedPage() {}

  /** Starts a request. Cancelling the result closes its connection. */
  static CompletableFuture<Object> start(
      Machine machine, WebRequest request, double timeout, @Nullable String encoding) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    BodySink sink = new BodySink(body, Limits.STRING_LENGTH, 0, true);
    CompletableFuture<Object> work =
        WebClient.of(machine)
            .send(request, sink, response -> toScope(response, body.toByteArray(), encoding));
    Deadline.set(work, timeout, "fetching " + Repr.brief(request.address().toString()));
    return work;
  }

  private static Scope toScope(WebResponse response, byte[] body, @Nullable String encoding) {
    Scope headers = new Scope();
    response.headers().forEach(headers::putKey);
    Scope page = new Scope();
    page.put("status", (long) response.status());
    page.put("headers", headers);
    page.put("text", BodyText.of(response, body, encoding));
    return page;
  }
}
