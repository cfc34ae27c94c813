package nook.library.web;

import java.net.IDN;
import java.net.URISyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * An http or https address, as RFC 3986 takes it apart. {@code java.net.URI} will not do: it
 * follows RFC 2396, which resolves {@code ?page=2} otherwise and has no host with an underscore.
 *
 * @param userInfo the {@code user:password} before the host, in {@link Octets}
 * @param host in small ASCII letters; an IPv6 address has no brackets
 * @param path escaped, as the query is
 */
public record WebAddress(
    boolean secure,
    @Nullable String userInfo,
    String host,
    int port,
    String path,
    @Nullable String query) {
  private static final Pattern PARTS =
      Pattern.compile(
          "(?s)(?:(?<scheme>[a-zA-Z][a-zA-Z0-9+.-]*):)?(?://(?<authority>[^/?#]*))?"
              + "(?<path>[^?#]*)(?:\\?(?<query>[^#]*))?(?:#.*)?");
  private static final Pattern AUTHORITY =
      Pattern.compile(
          "(?:(?<user>[^\\\\]*)@)?(?:\\[(?<ip>[\\p{XDigit}:.]+(?:%\\w+)?)]|(?<name>[^:@\\[\\]]+))"
              + "(?::(?<port>\\d{0,5}))?");
  private static final Pattern HOST = Pattern.compile("[\\w.~-]+");

  /** The JDK's IDNA 2003 maps these to other letters, and so would ask another host. */
  private static final Pattern DEVIATIONS = Pattern.compile("[ßς\\u200c\\u200d]");

  /** From a user these are more often a slip, such as a `{id}` that was not filled in. */
  private static final Pattern SPECIAL =
      Pattern.compile("[\\p{Cntrl}\"<>\\\\^`{|}]|%(?!\\p{XDigit}{2})");

  private static final int LAST_PORT = 65_535;

  /** Reads what a user wrote. A space or a letter that is not ASCII is escaped. */
  public static WebAddress of(String text) {
    try {
      Matcher parts = parts(Octets.of(text.strip()));
      WebAddress address = absolute(parts);
      if (SPECIAL.matcher(parts.group("path") + "?" + parts.group("query")).find()) {
        throw NookError.value(shown(text) + " is not a web address: it has a special character")
            .hint("Write a special character as `%` and its code, such as `%7C` for `|`.");
      }
      return address;
    } catch (URISyntaxException e) {
      throw NookError.value(shown(text) + " is not a web address" + e.getReason())
          .hint(
              e.getReason().isEmpty()
                  ? "Start it with `https://` and a host's name. For a file, use `readText`."
                  : "In a password, write `/`, `?` and `#` as `%2F`, `%3F` and `%23`.");
    }
  }

  /** An address as a message shows it: quoted, and with no password. */
  public static String shown(String text) {
    return Repr.brief(
        text.replaceFirst("(?s)^([^/]*//)?(?:[^/?#]*|[^/?#:]*:(?!\\d+[/?#]|//).*)@", "$1"));
  }

  private static Matcher parts(String octets) {
    Matcher parts = PARTS.matcher(octets);
    if (!parts.matches()) {
      throw new AssertionError("every part is optional");
    }
    return parts;
  }

  private static WebAddress absolute(Matcher parts) throws URISyntaxException {
    boolean secure = "https".equalsIgnoreCase(parts.group("scheme"));
    String written = parts.group("authority");
    if (!(secure || "http".equalsIgnoreCase(parts.group("scheme")))
        || written == null
        || written.isEmpty()) {
      throw new URISyntaxException("", "");
    }
    Matcher authority = AUTHORITY.matcher(written);
    if (!authority.matches()) {
      throw new URISyntaxException("", ": its host or its port is not valid");
    }
    String digits = authority.group("port");
    int port = digits == null || digits.isEmpty() ? usualPort(secure) : Integer.parseInt(digits);
    if (port > LAST_PORT) {
      throw new URISyntaxException("", ": its port is past " + LAST_PORT);
    }
    String host =
        authority.group("ip") == null ? hostName(authority.group("name")) : authority.group("ip");
    String path = parts.group("path");
    return new WebAddress(
        secure,
        authority.group("user"),
        host.toLowerCase(Locale.ROOT),
        port,
        path.isEmpty() ? "/" : Octets.escaped(path),
        query(parts));
  }

  private static int usualPort(boolean secure) {
    return secure ? 443 : 80;
  }

  private static String hostName(String octets) throws URISyntaxException {
    String name = Octets.text(Octets.unescaped(octets));
    if (DEVIATIONS.matcher(name).find()) {
      throw new URISyntaxException("", ": this host must be written in its `xn--` form");
    }
    String ascii;
    try {
      ascii = IDN.toASCII(name, IDN.ALLOW_UNASSIGNED);
    } catch (IllegalArgumentException e) {
      ascii = "";
    }
    if (!HOST.matcher(ascii).matches()) {
      throw new URISyntaxException("", ": its host is not valid");
    }
    return ascii;
  }

  private static @Nullable String query(Matcher parts) {
    return parts.group("query") == null ? null : Octets.escaped(parts.group("query"));
  }

  /** Where a reference in {@link Octets} leads from here, by section 5.2 of the RFC. */
  WebAddress resolve(String reference) throws URISyntaxException {
    Matcher parts = parts(reference);
    if (parts.group("scheme") != null) {
      WebAddress other = absolute(parts);
      return other.at(other.path, other.query);
    } else if (parts.group("authority") != null) {
      return resolve(scheme() + ":" + reference);
    }
    String to = Octets.escaped(parts.group("path"));
    if (to.isEmpty()) {
      return at(path, parts.group("query") == null ? query : query(parts));
    }
    return at(
        to.startsWith("/") ? to : path.substring(0, path.lastIndexOf('/') + 1) + to, query(parts));
  }

  private WebAddress at(String dotted, @Nullable String newQuery) {
    Deque<String> kept = new ArrayDeque<>();
    String[] segments = dotted.substring(1).split("/", -1);
    for (int i = 0; i < segments.length; i++) {
      if (segments[i].equals("..")) {
        kept.pollLast();
      }
      if (!segments[i].equals(".") && !segments[i].equals("..")) {
        kept.add(segments[i]);
      } else if (i == segments.length - 1) {
        kept.add("");
      }
    }
    return new WebAddress(secure, userInfo, host, port, "/" + String.join("/", kept), newQuery);
  }

  boolean hasOriginOf(WebAddress other) {
    return secure == other.secure && host.equals(other.host) && port == other.port;
  }

  String scheme() {
    return secure ? "https" : "http";
  }

  /** The port, or -1 if it goes without saying. */
  int statedPort() {
    return port == usualPort(secure) ? -1 : port;
  }

  /** What a request asks the host for. */
  String target() {
    return query == null ? path : path + "?" + query;
  }

  String origin() {
    return scheme()
        + "://"
        + (host.contains(":") ? "[" + host + "]" : host)
        + (statedPort() < 0 ? "" : ":" + port);
  }

  /** The address, with no password. */
  @Override
  public String toString() {
    return origin() + target();
  }
}
