package nook.library.async;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import nook.library.web.Downloads;
import nook.runtime.error.NookError;
import nook.session.Outcome;
import nook.session.Sandbox;
import nook.session.Session;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Redirects, credentials and bodies, against RFC 9110. */
@Timeout(60)
class FetchProtocolTest {
  private static final String TEXT = "Le café coûte 5 €, “déjà”.";

  private final Sandbox sandbox = new Sandbox();
  private Loopback server;

  @BeforeEach
  void start() throws IOException {
    server = new Loopback();
    sandbox.value("site = '" + server.address() + "'");
    server.on("/echo", FetchProtocolTest::echo);
  }

  @AfterEach
  void stop() {
    sandbox.close();
    server.close();
  }

  /** Answers with the method, the headers that a redirect may drop, and the body. */
  private static void echo(HttpExchange exchange) throws IOException {
    List<String> parts = new ArrayList<>(List.of(exchange.getRequestMethod()));
    for (String name : List.of("authorization", "cookie", "content-type", "name")) {
      parts.addAll(exchange.getRequestHeaders().getOrDefault(name, List.of()));
    }
    parts.add(new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1));
    Loopback.reply(
        exchange, 200, "text/plain", String.join(" ", parts).strip().getBytes(ISO_8859_1));
  }

  private static Loopback.Handler redirect(int status, String to) {
    return exchange -> {
      exchange.getResponseHeaders().set("Location", new String(to.getBytes(UTF_8), ISO_8859_1));
      Loopback.reply(exchange, status, "moved");
    };
  }

  private void serve(int status, String type, String coding, byte[] body) {
    server.on(
        "/",
        exchange -> {
          exchange.getResponseHeaders().set("Content-Encoding", coding);
          Loopback.reply(exchange, status, type, body);
        });
  }

  private static byte[] packed(String how, byte[] body) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        how.equals("gzip")
            ? new GZIPOutputStream(bytes)
            : new DeflaterOutputStream(bytes, new Deflater(1, how.equals("raw")))) {
      out.write(body);
    }
    return bytes.toByteArray();
  }

  @Test
  void secretsStayWithTheirOrigin() throws IOException {
    try (Loopback other = new Loopback()) {
      other.on("/echo", FetchProtocolTest::echo);
      other.on("/back", redirect(307, server.address() + "/echo"));
      server.on("/same", redirect(302, "/echo"));
      server.on("/other", redirect(302, other.address() + "/echo"));
      server.on("/round", redirect(302, other.address() + "/back"));
      sandbox.value("paths = ['/same', '/other', '/round']");
      assertThat(
              sandbox.repr(
                  "h = { authorization = 'a', COOKIE = 'c', name = 'é€' }\n"
                      + "paths | map(#{ fetch(site + this, headers = h).text })"))
          .isEqualTo("[\"GET a c é€\", \"GET é€\", \"GET é€\"]");
      assertThat(
              sandbox.repr("paths | map(#{ fetch(replace(site, '//', '//é:p%40@') + this).text })"))
          .isEqualTo("[\"GET Basic w6k6cEA=\", \"GET\", \"GET\"]");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "301,POST,GET",
    "302,POST,GET",
    "302,PUT,PUT t b",
    "303,PUT,GET",
    "307,POST,POST t b",
    "308,PATCH,PATCH t b",
    "307,GET,GET t b",
    "300,POST,moved"
  })
  void aRedirectKeepsOrChangesTheMethod(int status, String method, String answer) {
    server.on("/old", redirect(status, "/echo"));
    assertThat(
            sandbox.value(
                "fetch(site + '/old', null, '" + method + "', 'b', { 'Content-Type' = 't' }).text"))
        .isEqualTo(answer);
  }

  @Test
  void twentyRedirectsAreFollowed() {
    server.on(
        "/dir/list",
        exchange -> {
          int left = Integer.parseInt(exchange.getRequestURI().getQuery());
          redirect(302, left == 1 ? "é x" : "?" + (left - 1)).handle(exchange);
        });
    server.on("/", exchange -> Loopback.reply(exchange, 200, exchange.getRequestURI().toString()));
    assertThat(sandbox.value("fetch(site + '/dir/list?20').text")).isEqualTo("/dir/%C3%A9%20x");
    NookError error = sandbox.error("fetch(site + '/dir/list?21')");
    assertThat(error.kind()).isEqualTo(NookError.IO);
    assertThat(error.sentence()).endsWith("it redirects more than 20 times");
  }

  @Test
  void aRedirectLeadsOnlyToTheWeb() {
    server.on("/", redirect(302, "file:///a.txt"));
    assertThat(sandbox.error("fetch(site)").sentence()).endsWith("which is not a web address");
  }

  @ParameterizedTest
  @CsvSource({
    "text/plain,UTF-16",
    "text/plain,UTF-16LE",
    "text/plain;charset=utf-16,UTF-16LE",
    "text/plain;charset=iso-8859-1,UTF-16",
    "text/csv,windows-1252",
    "text/csv;charset=utf-8,windows-1252",
    "text/csv; Charset=\"latin1\",windows-1252",
    "text/plain;charset=nonsense,UTF-8",
    "text/html,windows-1250"
  })
  void aBodyIsDecoded(String type, String encoding) {
    String page = "<meta charset='windows-1250'>" + (type.endsWith("html") ? "Łódź" : TEXT);
    serve(200, type, "identity", page.getBytes(Charset.forName(encoding)));
    assertThat(sandbox.value("fetch(site).text")).isEqualTo(page);
  }

  @ParameterizedTest
  @CsvSource({"gzip,gzip", "gzip,identity", "zlib,deflate", "raw,Deflate"})
  void aBodyIsUnpacked(String how, String coding) throws IOException {
    serve(200, "text/plain", coding, packed(how, TEXT.getBytes(UTF_8)));
    assertThat(sandbox.value("fetch(site).text")).isEqualTo(TEXT);
    assertThat(sandbox.value("readText(site)")).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @CsvSource({"gzip,damaged or cut short", "br,which Nook cannot unpack"})
  void aBodyThatCannotBeUnpackedIsAnError(String coding, String reason) throws IOException {
    serve(200, "text/plain", coding, Arrays.copyOf(packed("gzip", TEXT.getBytes(UTF_8)), 20));
    assertThat(sandbox.error("fetch(site)").sentence()).endsWith(reason);
  }

  @Test
  void textInAnUnknownEncodingIsRefusedUntilItIsNamed() {
    serve(200, "text/plain", "identity", "Привет, мир".getBytes(Charset.forName("windows-1251")));
    assertThat(sandbox.error("fetch(site)").hint()).contains("`encoding = ");
    assertThat(sandbox.value("fetch(site, encoding = 'windows-1251').text"))
        .isEqualTo("Привет, мир");
  }

  @ParameterizedTest
  @CsvSource({"200,image/png", "200,application/octet-stream", "404,text/plain", "206,text/plain"})
  void whatIsNotTextStillHasItsStatus(int status, String type) {
    serve(status, type, "identity", new byte[] {(byte) 0x81, 0, 0, (byte) 0x8d, 1});
    assertThat(sandbox.value("fetch(site).status")).isEqualTo((long) status);
  }

  @Test
  void aBodyThatIsCutShortIsAnError() {
    server.on(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().write('a');
          exchange.getResponseBody().flush();
          throw new IOException("the server fails");
        });
    assertThat(sandbox.error("fetch(site)").sentence()).contains("the connection broke");
  }

  @Test
  void aRequestIsSentOnceAndItsConnectionIsKept() {
    List<Integer> ports = new CopyOnWriteArrayList<>();
    server.on(
        "/",
        exchange -> {
          ports.add(exchange.getRemoteAddress().getPort());
          exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=a");
          Loopback.reply(exchange, Integer.parseInt(exchange.getRequestURI().getQuery()), "no");
        });
    assertThat(sandbox.repr("[401, 429, 503] | map(#{ fetch(site + '?' + this).status })"))
        .isEqualTo("[401, 429, 503]");
    assertThat(ports).hasSize(3).containsOnly(ports.get(0));
  }

  @Test
  void aDownloadStopsAtItsLimit() throws IOException {
    serve(200, "text/plain", "gzip", packed("gzip", new byte[1_000_000]));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Session session = sandbox.session();
    Outcome outcome =
        session.call(() -> Downloads.fetch(session.machine(), server.address(), out, 100_000));
    assertThat(outcome.error()).hasMessageEndingWith("larger than the limit of 100,000 bytes");
    assertThat(out.size()).isLessThanOrEqualTo(100_000);
  }
}
