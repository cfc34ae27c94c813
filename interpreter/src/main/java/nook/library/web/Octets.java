package nook.library.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HTTP's fields are bytes. They are held as strings with one character for each byte. */
final class Octets {
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  /** What RFC 3986 does not allow in a path or a query, less the brackets that servers expect. */
  private static final Pattern UNSAFE =
      Pattern.compile("[^\\w.~!$&'()*+,;=:@/?\\[\\]%-]|%(?!\\p{XDigit}{2})");

  private Octets() {}

  static String of(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  /** The text in UTF-8 if it is that, and otherwise in ISO 8859-1, as HTTP first had it. */
  static String text(String octets) {
    String text = new String(octets.getBytes(ISO_8859_1), UTF_8);
    return of(text).equals(octets) ? text : octets;
  }

  /** Writes as {@code %} and its code each byte that needs it, and leaves such codes alone. */
  static String escaped(String octets) {
    return UNSAFE
        .matcher(octets)
        .replaceAll(
            match ->
                "%" + HexFormat.of().withUpperCase().toHexDigits((byte) match.group().charAt(0)));
  }

  static String unescaped(String octets) {
    return ESCAPE
        .matcher(octets)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    Character.toString(HexFormat.fromHexDigits(match.group(1)))));
  }

  /** The value of an authorization header for {@code user:password}, as an address spells it. */
  static String basic(String userInfo) {
    String pair = unescaped(userInfo) + (userInfo.contains(":") ? "" : ":");
    return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(ISO_8859_1));
  }
}
