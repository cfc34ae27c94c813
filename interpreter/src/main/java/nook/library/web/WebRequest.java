package nook.library.web;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * What to ask of a server.
 *
 * @param headers by name in any case, with values in {@link Octets}
 */
public record WebRequest(
    WebAddress address, String method, @Nullable String body, Map<String, String> headers) {
  private static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\t]]");
  private static final Set<String> SET_BY_CONNECTION =
      Set.of("connection", "content-length", "expect", "host", "transfer-encoding", "upgrade");
  private static final List<String> SECRETS = List.of("Authorization", "Cookie");

  /** Checks the parts that a user gave. */
  public static WebRequest of(String url, String method, @Nullable String body, Scope headers) {
    WebAddress address = WebAddress.of(url);
    if (!TOKEN.matcher(method).matches() || method.equalsIgnoreCase("connect")) {
      throw cannotSend("the method " + Repr.brief(method));
    }
    Map<String, String> sent = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : headers.names()) {
      // A header's value may be a secret, so no error shows it.
      String part = "the header " + Repr.brief(name);
      if (!(headers.get(name) instanceof String value)) {
        throw NookError.type(part + " must be a string").hint("`str(x)` makes text of any value.");
      }
      if (!TOKEN.matcher(name).matches()
          || SET_BY_CONNECTION.contains(name.toLowerCase(Locale.ROOT))
          || CONTROL.matcher(value).find()
          || !StandardCharsets.UTF_8.newEncoder().canEncode(value)) {
        throw cannotSend(part);
      }
      sent.put(name, Octets.of(value));
    }
    sent.putIfAbsent("User-Agent", "Nook");
    if (address.userInfo() != null) {
      sent.putIfAbsent("Authorization", Octets.basic(address.userInfo()));
    }
    return new WebRequest(address, method.toUpperCase(Locale.ROOT), body, sent);
  }

  private static NookError cannotSend(String part) {
    return NookError.value("`fetch` cannot send " + part)
        .hint(
            "It must be plain text on one line, and not one that the connection sets, such as"
                + " `Host`.");
  }

  /** The request that follows a redirect, by section 15.4 of RFC 9110. */
  WebRequest redirected(int status, WebAddress to) {
    Map<String, String> sent = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    sent.putAll(headers);
    if (!to.hasOriginOf(address)) {
      SECRETS.forEach(sent::remove);
    }
    if (to.userInfo() != null) {
      sent.putIfAbsent("Authorization", Octets.basic(to.userInfo()));
    }
    boolean becomesGet =
        status == 303 ? !method.equals("HEAD") : status < 303 && method.equals("POST");
    if (!becomesGet) {
      return new WebRequest(to, method, body, sent);
    }
    sent.keySet().removeIf(name -> name.toLowerCase(Locale.ROOT).startsWith("content-"));
    return new WebRequest(to, "GET", null, sent);
  }
}
