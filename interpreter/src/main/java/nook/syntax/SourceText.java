package nook.syntax;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Reads source files as editors save them. No-break spaces are the lexer's business. */
public final class SourceText {
  /** No encoding that is read here takes more than four bytes for a UTF-16 unit. */
  public static final int MOST_BYTES = 4 * SourceLimits.LENGTH + 4;

  private static final int SAMPLE = 4096;

  private SourceText() {}

  /**
   * The text of a file in UTF-8, UTF-16 or UTF-32, with no byte-order mark and with LF line ends.
   *
   * @throws SyntaxError at the first byte that is not text, since an older code page cannot be told
   *     from the bytes
   */
  public static Source decode(byte[] bytes, String name) {
    if (bytes.length > MOST_BYTES) {
      throw SourceLimits.tooLong(new Source(name, ""));
    }
    Charset charset = charsetOf(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true);
    Source read = source(name, chars.flip().toString());
    if (result.isError()) {
      int at = read.text().length();
      throw new SyntaxError(
          new Span(source(name, new String(bytes, charset)), at, at + 1),
          "this file is not " + charset.name() + " text: this character cannot be read",
          "Open the file in an editor, and save it again with the encoding UTF-8.");
    }
    return read;
  }

  /** The same source if its lines end in LF, or else a copy in which they do. */
  public static Source withPlainLineEnds(Source source) {
    String text = source.text();
    return text.indexOf('\r') < 0
        ? source
        : new Source(
            source.name(), text.replace("\r\n", "\n").replace('\r', '\n'), source.linesAbove());
  }

  private static Source source(String name, String text) {
    boolean marked = !text.isEmpty() && text.charAt(0) == 0xfeff;
    return withPlainLineEnds(new Source(name, marked ? text.substring(1) : text));
  }

  /** The encoding that a mark or the zero bytes point to, and else UTF-8. */
  public static Charset charsetOf(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(bytes, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16BE;
    } else if (startsWith(bytes, 0xff, 0xfe) || isOftenZero(bytes, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    return isOftenZero(bytes, 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }

  /** Code is mostly ASCII, so in UTF-16 with no mark, one byte of most pairs is zero. */
  private static boolean isOftenZero(byte[] bytes, int side) {
    int pairs = Math.min(bytes.length, SAMPLE) / 2;
    int zeros = 0;
    for (int i = 0; i < pairs; i++) {
      if (bytes[2 * i + side] == 0 && bytes[2 * i + 1 - side] != 0) {
        zeros++;
      }
    }
    return zeros * 4 > pairs;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || (bytes[i] & 0xff) != mark[i]) {
        return false;
      }
    }
    return true;
  }
}
