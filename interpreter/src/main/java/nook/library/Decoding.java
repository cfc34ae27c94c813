package nook.library;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import nook.runtime.NookError;
import nook.runtime.Repr;
import org.jspecify.annotations.Nullable;

/** Makes text of a file's bytes, and never guesses at a code page. */
public final class Decoding {
  private static final String MARK = "\uFEFF";
  private static final int SAMPLE = 200;

  private Decoding() {}

  /**
   * The text, without its byte-order mark.
   *
   * @param encoding the name that the user gave, or null for a form of Unicode
   * @param shown what an error calls the file
   */
  public static String text(byte[] bytes, @Nullable String encoding, String shown) {
    Charset charset = encoding == null ? unicodeForm(bytes) : named(encoding);
    String text = new String(bytes, charset);
    // Decoding leniently is much quicker, and leaves this character wherever it had to mend.
    if (text.indexOf('\uFFFD') >= 0) {
      refuseIfMalformed(bytes, charset, shown);
    }
    return withoutMark(text);
  }

  static String withoutMark(String text) {
    return text.startsWith(MARK) ? text.substring(1) : text;
  }

  private static Charset named(String encoding) {
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw NookError.value(Repr.brief(encoding) + " is not an encoding that Nook knows")
          .hint("Common ones are \"utf-8\", \"utf-16\", \"windows-1252\" and \"iso-8859-1\".");
    }
  }

  /** The form of Unicode that a byte-order mark or a pattern of zero bytes shows; else UTF-8. */
  public static Charset unicodeForm(byte[] bytes) {
    int start = bytes.length < Integer.BYTES ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (start == 0xfeff || start == 0xfffe0000) {
      return Charset.forName(start == 0xfeff ? "UTF-32BE" : "UTF-32LE");
    }
    int first = bytes.length < Character.BYTES ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (first == 0xfeff || first == 0xfffe) {
      return first == 0xfeff ? UTF_16BE : UTF_16LE;
    }
    int pairs = Math.min(bytes.length, SAMPLE) / 2;
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    boolean wide = bytes.length % 2 == 0 && 2 * Math.abs(zeros[0] - zeros[1]) > pairs;
    return !wide ? UTF_8 : zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  private static void refuseIfMalformed(byte[] bytes, Charset charset, String shown) {
    CharBuffer read = CharBuffer.allocate(bytes.length);
    if (charset.newDecoder().decode(ByteBuffer.wrap(bytes), read, true).isError()) {
      String before = read.flip().toString();
      throw NookError.value(
              shown
                  + " is not "
                  + charset.name()
                  + " text at "
                  + Position.of(before, before.length()))
          .hint(
              "Save it as UTF-8, or name its encoding. Windows in the West writes `encoding ="
                  + " \"windows-1252\"`.");
    }
  }
}
