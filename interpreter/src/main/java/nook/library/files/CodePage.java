package nook.library.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/**
 * Finds a data file's encoding. Any bytes can be read as Windows-1252, so that is taken only when
 * the result looks like a Western language.
 */
public final class CodePage {
  private static final int CHUNK = 1 << 16;

  /** No Western word has this many accented letters in a row; most other scripts' words do. */
  private static final int FOREIGN_RUN = 4;

  /** Signs that do not stand inside a word, where other code pages have letters. */
  private static final String NOT_IN_WORDS = "¡¢£¤¥¦§¨©«¬®¯±²³¶¸¹»¼½¾¿†‡ˆ‰‹›˜";

  private final byte[] bytes;
  private final String shown;

  /** Where the first byte is that is not UTF-8. */
  private final int fault;

  private CodePage(byte[] bytes, String shown, int fault) {
    this.bytes = bytes;
    this.shown = shown;
    this.fault = fault;
  }

  /**
   * A file's text in UTF-8: the same bytes, if they are that already.
   *
   * @param encoding the one that the user named, if any
   */
  public static byte[] toUtf8(byte[] bytes, @Nullable String encoding, String shown) {
    Charset unicode = Decoding.unicodeForm(bytes);
    if (encoding != null || !unicode.equals(UTF_8)) {
      // Java takes "utf-16" with no mark to be big-endian, and most such files are not.
      boolean vague = "utf-16".equalsIgnoreCase(encoding) && !unicode.equals(UTF_8);
      return Decoding.text(bytes, vague ? null : encoding, shown).getBytes(UTF_8);
    }
    int fault = firstFault(bytes);
    return fault < 0 ? bytes : new CodePage(bytes, shown, fault).western().getBytes(UTF_8);
  }

  /** Where the first byte is that is not UTF-8; -1 if there is none. */
  private static int firstFault(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(CHUNK);
    CharsetDecoder decoder = UTF_8.newDecoder();
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return result.isError() ? in.position() : -1;
  }

  private String western() {
    long high = 0;
    for (byte b : bytes) {
      high += b < 0 ? 1 : 0;
    }
    // Each byte that is not UTF-8 becomes one replacement, so the rest past ASCII was UTF-8.
    long utf8 = new String(bytes, UTF_8).chars().filter(c -> c >= 0x80 && c != 0xfffd).count();
    if (utf8 * 3 >= high) {
      throw failure("this line is not UTF-8 text, though other parts of the file look like it");
    }
    String text = new String(bytes, Charset.forName("windows-1252"));
    if (text.indexOf('\uFFFD') >= 0 || 5 * (oddities(text) + utf8) >= high) {
      throw failure("this is not UTF-8 text, and it does not look like Windows-1252 either");
    }
    return text;
  }

  private static long oddities(String text) {
    long count = 0;
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // A row of dashes or no-break spaces is no word.
      run = c < 0x80 || c == 0xa0 || (i > 0 && c == text.charAt(i - 1) && run > 1) ? 0 : run + 1;
      if (run >= FOREIGN_RUN) {
        count += run == FOREIGN_RUN ? run : 1;
      } else if (c == 'ƒ' || (run > 0 && isMisplaced(text, i))) {
        count++;
      }
    }
    return count;
  }

  private static boolean isMisplaced(String text, int at) {
    char c = text.charAt(at);
    char before = at == 0 ? ' ' : text.charAt(at - 1);
    boolean goesOn = at + 1 < text.length() && Character.isLowerCase(text.charAt(at + 1));
    if (Character.isUpperCase(c)) {
      return Character.isLowerCase(before) || (Character.isLetter(before) && goesOn);
    }
    return Character.isLetter(before) && goesOn && NOT_IN_WORDS.indexOf(c) >= 0;
  }

  private NookError failure(String sentence) {
    long line = new String(bytes, 0, fault + 1, UTF_8).lines().count();
    return NookError.value(shown + ", line " + line + ": " + sentence)
        .hint(
            "Save it as UTF-8, or name its encoding: `encoding = \"windows-1252\"` (Western), or"
                + " \"windows-1250\", \"windows-1251\", \"gbk\", \"shift_jis\", \"euc-kr\".");
  }
}
