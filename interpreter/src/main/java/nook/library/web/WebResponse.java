package nook.library.web;

import java.util.Locale;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A server's last answer, less its body.
 *
 * @param address where the redirects led
 * @param headers by name in small letters; the values of a repeated one are joined by commas
 */
public record WebResponse(WebAddress address, int status, SortedMap<String, String> headers) {
  private static final Pattern CHARSET =
      Pattern.compile("(?i);\\s*charset\\s*=\\s*[\"']?([\\w.:-]+)");

  public boolean succeeded() {
    return status / 100 == 2;
  }

  /** Such as {@code text/html}; empty if none is stated. */
  public String mediaType() {
    return headers
        .getOrDefault("content-type", "")
        .split(";", -1)[0]
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  /** The name of the encoding that the server states, if it states one. */
  public @Nullable String charset() {
    Matcher named = CHARSET.matcher(headers.getOrDefault("content-type", ""));
    return named.find() ? named.group(1) : null;
  }
}
