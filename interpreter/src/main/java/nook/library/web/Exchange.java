package nook.library.web;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import javax.net.ssl.SSLException;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.auth.BasicScheme;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.net.URIAuthority;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** One request, from its first connection through its redirects to the last byte of the body. */
final class Exchange {
  private static final int MOST_REDIRECTS = 20;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int CHUNK = 1 << 16;

  private final WebClient client;
  private final WebRequest first;
  private final BodySink sink;
  private WebRequest request;
  private @Nullable WebAddress proxy;
  private @Nullable HttpUriRequestBase underWay;
  private volatile boolean cancelled;

  Exchange(WebClient client, WebRequest request, BodySink sink) {
    this.client = client;
    this.first = request;
    this.request = request;
    this.sink = sink;
  }

  /** Closes the connection, from any thread. */
  synchronized void cancel() {
    cancelled = true;
    if (underWay != null) {
      underWay.cancel();
    }
  }

  private synchronized void track(HttpUriRequestBase message) {
    underWay = message;
    if (cancelled) {
      throw new CancellationException();
    }
  }

  WebResponse run() {
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      try {
        WebResponse response = ask();
        if (response != null) {
          return response;
        }
      } catch (IOException e) {
        throw failure(e);
      }
    }
    throw failure(
        "it redirects more than " + MOST_REDIRECTS + " times",
        "The redirects may go round in a circle, as when a site wants a cookie or a login.");
  }

  /** Gives the answer, or else null after moving on to the request that a redirect asks for. */
  private @Nullable WebResponse ask() throws IOException {
    proxy = client.proxies.choose(request.address());
    HttpUriRequestBase message = message();
    HttpClientContext context = context();
    track(message);
    try {
      return receive(client.http.executeOpen(host(request.address()), message, context), context);
    } finally {
      // Closing the answer would first read a body that is not wanted, and that may have no end.
      // A connection whose body was read whole is back in the pool by now, and stays open.
      message.cancel();
    }
  }

  private @Nullable WebResponse receive(ClassicHttpResponse answer, HttpClientContext context)
      throws IOException {
    int status = answer.getCode();
    if (request.address().secure() && context.getSSLSession() == null) {
      throw failure(
          "the proxy refused the connection, with status " + status,
          "Check `https_proxy` and the password in it, or list the host in `no_proxy`.");
    }
    Header location = answer.getFirstHeader("Location");
    if (REDIRECTS.contains(status) && location != null) {
      request = request.redirected(status, next(location.getValue()));
      return null;
    }
    SortedMap<String, String> headers = new TreeMap<>();
    for (Header header : answer.getHeaders()) {
      headers.merge(
          header.getName().toLowerCase(Locale.ROOT),
          Octets.text(header.getValue()),
          (one, other) -> one + ", " + other);
    }
    WebResponse response = new WebResponse(request.address(), status, headers);
    if (!response.succeeded() && !sink.anyStatus()) {
      throw failure(
          "the server answered with status " + status,
          "Check the address. `fetch(url)` gives what the server said, and can send headers.");
    }
    HttpEntity body = answer.getEntity();
    if (body != null) {
      requireFit(body.getContentLength());
      InputStream sent = body.getContent();
      copy(ContentCodings.decoded(sent, headers.getOrDefault("content-encoding", "")));
    }
    return response;
  }

  private WebAddress next(String location) {
    String start = "it redirects to " + WebAddress.shown(Octets.text(location));
    try {
      WebAddress to = request.address().resolve(location);
      if (request.address().secure() && !to.secure()) {
        throw failure(
            start + ", a step down from https to http",
            "Others could read or change what comes that way. To accept that, ask for that"
                + " address.");
      }
      return to;
    } catch (URISyntaxException e) {
      throw failure(start + ", which is not a web address", "Only http and https are followed.");
    }
  }

  private static HttpHost host(WebAddress address) {
    return new HttpHost(address.scheme(), address.host(), address.port());
  }

  private HttpUriRequestBase message() {
    WebAddress address = request.address();
    HttpUriRequestBase message = new HttpUriRequestBase(request.method(), URI.create("/"));
    message.setScheme(address.scheme());
    message.setAuthority(new URIAuthority(address.host(), address.statedPort()));
    message.setPath(address.target());
    request.headers().forEach(message::addHeader);
    if (proxy == null || address.secure()) {
      message.removeHeaders("Proxy-Authorization");
    }
    if (request.body() != null) {
      message.setEntity(new ByteArrayEntity(request.body().getBytes(StandardCharsets.UTF_8), null));
    }
    return message;
  }

  @SuppressWarnings("deprecation") // The other place for a connection's time-out is the whole pool.
  private HttpClientContext context() {
    HttpClientContext context = HttpClientContext.create();
    Timeout patience = Timeout.ofSeconds(sink.patience());
    context.setRequestConfig(
        RequestConfig.custom()
            .setConnectTimeout(patience)
            .setResponseTimeout(patience)
            .setProtocolUpgradeEnabled(false)
            .build());
    HttpHost target = host(request.address());
    boolean secure = request.address().secure();
    context.setAttribute(
        WebClient.ROUTE,
        proxy == null
            ? new HttpRoute(target, null, secure)
            : new HttpRoute(target, null, host(proxy), secure));
    if (proxy != null && proxy.userInfo() != null) {
      String[] pair =
          (proxy.userInfo() + (proxy.userInfo().contains(":") ? "" : ":")).split(":", 2);
      BasicScheme basic = new BasicScheme();
      basic.initPreemptive(
          new UsernamePasswordCredentials(
              Octets.text(Octets.unescaped(pair[0])),
              Octets.text(Octets.unescaped(pair[1])).toCharArray()));
      context.resetAuthExchange(host(proxy), basic);
    }
    return context;
  }

  private void copy(InputStream in) throws IOException {
    byte[] chunk = new byte[CHUNK];
    long size = 0;
    for (int length = in.read(chunk); length >= 0 && !cancelled; length = in.read(chunk)) {
      size += length;
      requireFit(size);
      try {
        sink.out().write(chunk, 0, length);
      } catch (IOException e) {
        throw failure("what came could not be stored", "Check that the disk has room.");
      }
    }
  }

  private void requireFit(long size) {
    if (size > sink.mostBytes()) {
      throw failure(
          "it is larger than the limit of " + Repr.grouped(sink.mostBytes()) + " bytes",
          "Ask the server for a part of it.");
    }
  }

  private NookError failure(IOException cause) {
    if (cause instanceof UnsupportedEncodingException) {
      return failure(
          "its body is packed as " + Repr.brief(cause.getMessage()) + ", which Nook cannot unpack",
          "Ask for gzip: `headers = { \"Accept-Encoding\" = \"gzip\" }`.");
    }
    String reason = "the connection broke, or the answer was not HTTP";
    if (cause instanceof UnknownHostException) {
      reason = "no host of that name was found";
    } else if (cause instanceof ConnectException || cause instanceof NoRouteToHostException) {
      reason = "no server took the connection";
    } else if (cause instanceof SocketTimeoutException) {
      reason = "the server was silent for too long";
    } else if (cause instanceof SSLException) {
      reason = "no secure connection could be made, or the server's certificate is not trusted";
    } else if (cause instanceof ZipException || cause instanceof EOFException) {
      reason = "its packed body is damaged or cut short";
    }
    return proxy == null
        ? failure(reason, "Check the address, and that the server and the network are up.")
        : failure(
            reason + " (through the proxy " + proxy.origin() + ")",
            "Check the address and the proxy. A host that `no_proxy` lists is asked directly.");
  }

  private NookError failure(String reason, String hint) {
    return new NookError(
            NookError.IO, "cannot fetch " + Repr.brief(first.address().toString()) + ": " + reason)
        .hint(hint);
  }
}
