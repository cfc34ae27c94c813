package nook.library.async;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nook.library.files.Archives;
import nook.library.files.CodePage;
import nook.library.files.Decoding;
import nook.library.web.WebResponse;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Makes text of a response's body, as the readers do of a file. */
final class BodyText {
  private static final Pattern BINARY =
      Pattern.compile(
          "(?:image|audio|video|font)/.*|application/(?:pdf|zip|vnd\\.(?:ms-|openxml|oasis).*)");

  /** How HTML and XML state their own encoding, which they must do near the start. */
  private static final Pattern DECLARED =
      Pattern.compile(
          "(?i)<(?:meta\\b[^>]*charset|\\?xml\\b[^>]*encoding)\\s*=\\s*[\"']?([\\w.:-]+)");

  private static final int HEAD = 1024;

  private BodyText() {}

  /**
   * The text.
   *
   * @param encoding the one that the user named, if any
   */
  static String of(WebResponse response, byte[] body, @Nullable String encoding) {
    String shown = Repr.brief(response.address().toString());
    byte[] plain = body;
    try {
      plain = Archives.gunzip(body, shown);
      return encoding == null ? decoded(response, plain, shown) : asFile(plain, encoding, shown);
    } catch (NookError e) {
      // Whoever gets an error page, a part of a file or a picture needs the status all the same.
      boolean whole = response.succeeded() && response.status() != 206;
      if (encoding != null || (whole && !isBinary(response, plain))) {
        throw e;
      }
      return new String(plain, StandardCharsets.UTF_8);
    }
  }

  private static String decoded(WebResponse response, byte[] body, String shown) {
    Charset stated = hasMark(body) ? null : stated(response, body);
    if (stated == null
        || stated.equals(StandardCharsets.UTF_8)
        || stated.equals(StandardCharsets.US_ASCII)) {
      // Servers say UTF-8 of any file, so what a file shows counts for more.
      return asFile(body, null, shown);
    } else if (stated.equals(StandardCharsets.ISO_8859_1)) {
      // As in a browser: such pages have Windows' quotes and dashes, never the control codes.
      String western = new String(body, Charset.forName("windows-1252"));
      return western.indexOf('\uFFFD') < 0 ? western : new String(body, stated);
    }
    return asFile(body, stated.name(), shown);
  }

  private static String asFile(byte[] body, @Nullable String encoding, String shown) {
    return Decoding.withoutMark(
        new String(CodePage.toUtf8(body, encoding, shown), StandardCharsets.UTF_8));
  }

  private static String head(byte[] body) {
    return new String(body, 0, Math.min(body.length, HEAD), StandardCharsets.ISO_8859_1);
  }

  private static boolean hasMark(byte[] body) {
    return Stream.of("\u00ef\u00bb\u00bf", "\u00ff\u00fe", "\u00fe\u00ff")
        .anyMatch(head(body)::startsWith);
  }

  private static @Nullable Charset stated(WebResponse response, byte[] body) {
    String name = response.charset();
    Matcher declared = DECLARED.matcher(head(body));
    // A declaration that could be read as ASCII is wrong if it says UTF-16.
    if (name == null
        && response.mediaType().endsWith("ml")
        && declared.find()
        && !declared.group(1).endsWith("16")) {
      name = declared.group(1);
    }
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static boolean isBinary(WebResponse response, byte[] body) {
    String type = response.mediaType();
    return BINARY.matcher(type).matches()
        || (!type.startsWith("text/") && head(body).contains("\0"));
  }
}
