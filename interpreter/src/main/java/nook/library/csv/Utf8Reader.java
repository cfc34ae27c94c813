package nook.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * UTF-8 bytes as the parser's input: without a byte-order mark, and followed by an empty line. The
 * parser accepts a quote that is left open, but only such a row can run into the very end.
 *
 * <p>Java 17's decoder slows down severalfold from a buffer's first accent on, so ASCII is copied
 * here and only the stretches between are given to it.
 */
final class Utf8Reader extends Reader {
  private static final int CHUNK = 1 << 15;
  private static final String PADDING = "\n\n";

  /** Whether there was a byte that is not UTF-8. The text ends there. */
  boolean malformed;

  /**
   * Whether there was a space beside a quote, or a CR with no LF. FastCSV's quicker parser refuses
   * the one, and can lose a quoted cell that holds the other.
   */
  boolean irregular;

  /** Whether the parser has asked for more than there is. */
  boolean ended;

  private final FileBytes source;
  private final byte[] bytes = new byte[CHUNK];
  private final char[] chars = new char[CHUNK + PADDING.length()];
  private final ByteBuffer in = ByteBuffer.wrap(bytes).limit(0);
  private final CharBuffer out = CharBuffer.wrap(chars);
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private long position;
  private boolean more = true;
  private int given;
  private int filled;
  private int previous = '\n';

  Utf8Reader(FileBytes source) {
    this.source = source;
  }

  private void fill() {
    boolean first = position == 0;
    int left = in.compact().position();
    more = source.read(position, in);
    int limit = in.position();
    position += limit - left;
    filled = 0;
    int at = 0;
    for (int before = -1; at < limit && at > before && !malformed; ) {
      before = at;
      at = bytes[at] < 0 ? decode(at, limit) : copy(at, limit);
    }
    in.limit(limit).position(at);
    given = first && filled > 0 && chars[0] == '\uFEFF' ? 1 : 0;
    more &= !malformed;
    if (!more) {
      PADDING.getChars(0, PADDING.length(), chars, filled);
      filled += PADDING.length();
    }
  }

  /** Takes a stretch that is not ASCII, less a character that the chunk's end cuts. */
  private int decode(int from, int limit) {
    int end = from;
    while (end < limit && bytes[end] < 0) {
      end++;
    }
    in.limit(end).position(from);
    malformed = decoder.reset().decode(in, out.position(filled), end < limit || !more).isError();
    filled = out.position();
    irregular |= previous == '\r';
    previous = Character.MAX_VALUE;
    return in.position();
  }

  /** Takes a quote, a CR, or a stretch of other ASCII. */
  private int copy(int from, int limit) {
    byte first = bytes[from];
    irregular |=
        previous == '\r'
            ? first != '\n'
            : previous == '"' ? isSpace(first) : first == '"' && isSpace(previous);
    int shift = filled - from;
    int at = from;
    chars[filled] = (char) bytes[at++];
    if (first != '"' && first != '\r') {
      for (byte b; at < limit && (b = bytes[at]) >= 0 && b != '"' && b != '\r'; at++) {
        chars[at + shift] = (char) b;
      }
    }
    filled = at + shift;
    previous = bytes[at - 1];
    return at;
  }

  private static boolean isSpace(int c) {
    return c <= ' ' && c != '\r' && c != '\n';
  }

  @Override
  public int read(char[] buffer, int offset, int length) {
    while (given == filled && more) {
      fill();
    }
    ended = given == filled;
    int count = Math.min(length, filled - given);
    System.arraycopy(chars, given, buffer, offset, count);
    given += count;
    return ended ? -1 : count;
  }

  @Override
  public void close() {}
}
