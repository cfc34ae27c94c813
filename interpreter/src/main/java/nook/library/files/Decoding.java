package nook.library.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** Makes text of a file's bytes, and never guesses at a code page. */
public final class Decoding {
  private static final String MARK = "\uFEFF";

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

  public static String withoutMark(String text) {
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
    // Unlike code, data may hold zeros of its own, and only UTF-8 can have an odd length.
    return bytes.length % 2 == 1 && bytes[0] >= 0
        ? StandardCharsets.UTF_8
        : SourceText.charsetOf(bytes);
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
                  + TextPosition.of(before, before.length()))
          .hint(
              "Save it as UTF-8, or name its encoding. Windows in the West writes `encoding ="
                  + " \"windows-1252\"`.");
    }
  }
}
