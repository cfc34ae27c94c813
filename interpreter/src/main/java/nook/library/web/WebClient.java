package nook.library.web;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.NoSuchAlgorithmException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.DefaultRequestRetryStrategy;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.DefaultHttpResponseParserFactory;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.SessionOutputBuffer;
import org.apache.hc.core5.util.TimeValue;

/** A session's HTTP client. It keeps connections for the next request, and nothing else. */
public final class WebClient {
  /** The attribute of a request's context that holds its {@link HttpRoute}. */
  static final String ROUTE = "route";

  private static final int MOST_AT_ONCE = 500;
  private static final int MOST_HEADERS = 1000;
  private static final int LONGEST_HEADER = 1 << 17;

  final Proxies proxies = new Proxies(System.getenv());
  final CloseableHttpClient http =
      HttpClients.custom()
          .setConnectionManager(connections())
          .setRoutePlanner((target, context) -> (HttpRoute) context.getAttribute(ROUTE))
          .setRequestRetryStrategy(new RetryOnce())
          .disableRedirectHandling()
          .disableContentCompression()
          .disableCookieManagement()
          .disableAuthCaching()
          .disableConnectionState()
          .build();

  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          MOST_AT_ONCE,
          MOST_AT_ONCE,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          WebClient::daemon);

  private WebClient() {
    threads.allowCoreThreadTimeOut(true);
  }

  public static WebClient of(Machine machine) {
    return machine.part(WebClient.class, unused -> new WebClient());
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "nook-web");
    thread.setDaemon(true);
    return thread;
  }

  private static PoolingHttpClientConnectionManager connections() {
    // Java's own check of a certificate's name refuses every host with an underscore.
    var tls =
        new DefaultClientTlsStrategy(
            trusting(), HostnameVerificationPolicy.CLIENT, new DefaultHostnameVerifier());
    Http1Config limits =
        Http1Config.custom()
            .setMaxHeaderCount(MOST_HEADERS)
            .setMaxLineLength(LONGEST_HEADER)
            .build();
    return PoolingHttpClientConnectionManagerBuilder.create()
        .setTlsSocketStrategy(tls)
        .setConnectionFactory(
            ManagedHttpClientConnectionFactory.builder()
                .requestWriterFactory(() -> WebClient::writeHead)
                .http1Config(limits)
                .responseParserFactory(new DefaultHttpResponseParserFactory(limits))
                .build())
        .setDefaultConnectionConfig(
            ConnectionConfig.custom()
                .setValidateAfterInactivity(TimeValue.ZERO_MILLISECONDS)
                .build())
        .setMaxConnTotal(MOST_AT_ONCE)
        .setMaxConnPerRoute(MOST_AT_ONCE)
        .build();
  }

  /** The library's own writer puts `?` for the bytes from 0x80 to 0x9f, which UTF-8 needs. */
  private static void writeHead(
      ClassicHttpRequest request, SessionOutputBuffer buffer, OutputStream out) throws IOException {
    StringBuilder head =
        new StringBuilder(request.getMethod() + " " + request.getRequestUri() + " HTTP/1.1\r\n");
    for (Header header : request.getHeaders()) {
      head.append(header.getName()).append(": ").append(header.getValue()).append("\r\n");
    }
    buffer.write(head.append("\r\n").toString().getBytes(StandardCharsets.ISO_8859_1), out);
  }

  private static SSLContext trusting() {
    try {
      return SSLContext.getDefault();
    } catch (NoSuchAlgorithmException e) {
      throw new NookError(NookError.IO, "Java's store of certificates cannot be read")
          .hint("Check the `-Djavax.net.ssl` settings in NOOK_JAVA_OPTS.");
    }
  }

  /**
   * Starts a request on another thread. Ending the result in any way closes its connection.
   *
   * @param finish makes the result, on that thread, once the whole body is in the sink
   */
  public CompletableFuture<Object> send(
      WebRequest request, BodySink sink, Function<WebResponse, Object> finish) {
    CompletableFuture<Object> result = new CompletableFuture<>();
    Exchange exchange = new Exchange(this, request, sink);
    var unused = result.whenComplete((value, failure) -> exchange.cancel());
    threads.execute(
        () -> {
          try {
            result.complete(finish.apply(exchange.run()));
          } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
          }
        });
    return result;
  }

  /** A server may close a kept connection just as it is used again. A status is never retried. */
  private static final class RetryOnce extends DefaultRequestRetryStrategy {
    RetryOnce() {
      super(1, TimeValue.ofMilliseconds(1));
    }

    @Override
    protected boolean isRetriable(int status) {
      return false;
    }
  }
}
