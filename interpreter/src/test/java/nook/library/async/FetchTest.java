package nook.library.async;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NookError;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class FetchTest {
  private final Sandbox sandbox = new Sandbox();
  private Loopback server;

  @BeforeEach
  void start() throws IOException {
    server = new Loopback();
    sandbox.value("site = '" + server.address() + "'");
  }

  @AfterEach
  void stop() {
    sandbox.close();
    server.close();
  }

  @Test
  void requestsOverlap() {
    // No request is answered until all have arrived.
    CountDownLatch arrived = new CountDownLatch(8);
    server.on(
        "/",
        exchange -> {
          arrived.countDown();
          arrived.await();
          Loopback.reply(exchange, 200, exchange.getRequestURI().getPath());
        });
    sandbox.value(
        "pages = fill(8, null); await { for i in 0..7 { fetch(site + '/' + i, defer(pages[i])) }"
            + " }");
    assertThat(sandbox.repr("pages | map('text') | join")).isEqualTo("\"/0/1/2/3/4/5/6/7\"");
  }

  @Test
  void aBadStatusIsAResultAndRedirectsAreFollowed() {
    server.on(
        "/old",
        exchange -> {
          exchange.getResponseHeaders().set("Location", "/new");
          Loopback.reply(exchange, 302, "moved");
        });
    server.on(
        "/new",
        exchange -> {
          exchange.getResponseHeaders().put("X-Two", List.of("a", "b"));
          Loopback.reply(exchange, 404, "é😀");
        });
    assertThat(sandbox.repr("p = fetch(site + '/old'); [p.status, p.headers['x-two'], p.text]"))
        .isEqualTo("[404, \"a, b\", \"é😀\"]");
  }

  @Test
  void theNamedCharsetIsUsed() {
    server.on(
        "/",
        exchange ->
            Loopback.reply(
                exchange, 200, "text/plain; charset=ISO-8859-1", new byte[] {(byte) 0xe9}));
    assertThat(sandbox.value("fetch(site).text")).isEqualTo("é");
  }

  @Test
  void methodBodyAndHeadersAreSent() {
    server.on(
        "/",
        exchange -> {
          String body =
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
          String key = exchange.getRequestHeaders().getFirst("key");
          Loopback.reply(exchange, 200, exchange.getRequestMethod() + " " + key + " " + body);
        });
    assertThat(sandbox.value("fetch(site, body = 'é', headers = { key = 'k' }).text"))
        .isEqualTo("POST k é");
    assertThat(sandbox.value("fetch(site, method = 'delete').text")).isEqualTo("DELETE null ");
  }

  @Test
  void aHeaderCannotStartAnotherAndItsValueIsNotShown() {
    assertThat(sandbox.error("fetch(site, headers = { key = 'secret\\r\\nOther: 1' })").sentence())
        .isEqualTo("`fetch` cannot send the header \"key\"");
  }

  @Test
  void theTimeOutCoversTheBodyAndClosesTheConnection() throws InterruptedException {
    CountDownLatch closed = serveWithoutEnd(new CountDownLatch(1));
    // Setting up the client must not use up the time.
    server.on("/ready", exchange -> Loopback.reply(exchange, 200, "yes"));
    sandbox.value("fetch(site + '/ready')");
    NookError error = sandbox.error("fetch(site, timeout = 1.5)");
    assertThat(error.kind()).isEqualTo(NookError.IO);
    assertThat(error.sentence()).endsWith("timed out after 1.5 seconds");
    closed.await();
  }

  @Test
  void anInterruptStopsTheRequest() throws Exception {
    CountDownLatch arrived = new CountDownLatch(1);
    CountDownLatch closed = serveWithoutEnd(arrived);
    var cell =
        CompletableFuture.supplyAsync(
            () -> sandbox.run("await { fetch(site, defer(p), timeout = null) }"));
    arrived.await();
    sandbox.session().interrupt();
    assertThat(cell.get().error()).isInstanceOf(Interrupt.class);
    closed.await();
  }

  /** Gives a latch that opens when the client hangs up. */
  private CountDownLatch serveWithoutEnd(CountDownLatch arrived) {
    CountDownLatch closed = new CountDownLatch(1);
    server.on(
        "/",
        exchange -> {
          try {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
              exchange.getResponseBody().write('.');
              exchange.getResponseBody().flush();
              arrived.countDown();
              Thread.sleep(20);
            }
          } finally {
            closed.countDown();
          }
        });
    return closed;
  }

  @Test
  void aFailureIsThrownAtTheAwait() throws IOException {
    // A port that this test holds, and on which nothing listens.
    try (Socket held = new Socket()) {
      held.bind(new InetSocketAddress("127.0.0.1", 0));
      NookError error =
          sandbox.error(
              "await { fetch('http://127.0.0.1:"
                  + held.getLocalPort()
                  + "', defer(p)); print('body') }");
      assertThat(error.sentence()).endsWith("no server took the connection");
      assertThat(sandbox.takePrinted()).isEqualTo("body\n");
    }
  }
}
