package nook.library.async;

import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import nook.library.files.Decoding;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** A session's HTTP client. */
final class WebClient {
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([\\w.:-]+)");

  // Over plain HTTP the client's offer of HTTP/2 confuses some servers.
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NORMAL)
          .build();

  /** Starts a request. Cancelling the result closes its connection. */
  CompletableFuture<Object> send(
      String url, String method, @Nullable String body, Scope headers, double timeout) {
    HttpRequest request = request(address(url), method, body, headers);
    CompletableFuture<Object> result = new CompletableFuture<>();
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> exchange =
        client.sendAsync(
            request,
            BodyHandlers.ofByteArrayConsumer(
                chunk ->
                    OutputCollector.attempt(
                        result,
                        () ->
                            chunk.ifPresent(
                                bytes -> OutputCollector.add(received, bytes, bytes.length)))));
    var unused =
        exchange.whenComplete(
            (response, failure) -> {
              if (failure == null) {
                OutputCollector.attempt(result, () -> result.complete(toScope(response, received)));
              } else {
                result.completeExceptionally(failure(url, failure));
              }
            });
    Deadline.whenOver(result, () -> exchange.cancel(true));
    Deadline.set(result, timeout, "fetching " + Repr.brief(url));
    return result;
  }

  private static URI address(String url) {
    String start = Repr.brief(url) + " is not a web address";
    try {
      URI address = new URI(url.replace(" ", "%20"));
      if (address.getHost() == null
          || !("http".equalsIgnoreCase(address.getScheme())
              || "https".equalsIgnoreCase(address.getScheme()))) {
        throw NookError.value(start)
            .hint("Start it with `https://` and a host's name. For a file, use `readText`.");
      }
      return address;
    } catch (URISyntaxException e) {
      throw NookError.value(start + ": " + e.getReason().toLowerCase(Locale.ROOT))
          .hint("Write a special character as `%` and its code, such as `%7C` for `|`.");
    }
  }

  private static HttpRequest request(
      URI address, String method, @Nullable String body, Scope headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(address).setHeader("User-Agent", "Nook");
    String part = "the method " + Repr.brief(method);
    try {
      request.method(
          method.toUpperCase(Locale.ROOT),
          body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body));
      for (String name : headers.names()) {
        // A header's value may be a secret, so no error shows it.
        part = "the header " + Repr.brief(name);
        if (!(headers.get(name) instanceof String value)) {
          throw NookError.type(part + " must be a string")
              .hint("`str(x)` makes text of any value.");
        }
        request.setHeader(name, value);
      }
    } catch (IllegalArgumentException e) {
      throw NookError.value("`fetch` cannot send " + part)
          .hint(
              "It must be plain text on one line, and not one that the connection sets, such as"
                  + " `Host`.");
    }
    return request.build();
  }

  private static Scope toScope(HttpResponse<Void> response, ByteArrayOutputStream body) {
    Scope headers = new Scope();
    response
        .headers()
        .map()
        .forEach(
            (name, values) ->
                headers.putKey(name.toLowerCase(Locale.ROOT), String.join(", ", values)));
    Scope page = new Scope();
    page.put("status", (long) response.statusCode());
    page.put("headers", headers);
    page.put(
        "text",
        Decoding.withoutMark(
            body.toString(charset(response.headers().firstValue("content-type").orElse("")))));
    return page;
  }

  private static Charset charset(String contentType) {
    Matcher named = CHARSET.matcher(contentType);
    try {
      return named.find() ? Charset.forName(named.group(1)) : StandardCharsets.UTF_8;
    } catch (IllegalArgumentException e) {
      return StandardCharsets.UTF_8;
    }
  }

  private static NookError failure(String url, Throwable failure) {
    String reason = "the connection broke, or the answer was not HTTP";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        reason = "no host of that name was found";
      } else if (cause instanceof ConnectException) {
        reason = "no server took the connection";
      } else if (cause instanceof SSLException) {
        reason = "no secure connection could be made, or the server's certificate is not trusted";
      } else if (cause instanceof IllegalArgumentException) {
        reason = "the address, or one that it leads to, is not valid";
      }
    }
    return new NookError(NookError.IO, "cannot fetch " + Repr.brief(url) + ": " + reason)
        .hint("Check the address, and that the server and the network are up.");
  }
}
