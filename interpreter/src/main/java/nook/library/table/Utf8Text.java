package nook.library.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * UTF-8 bytes as the parser's input: without a byte-order mark, and followed by an empty line. The
 * parser accepts a quote that is left open, but only such a row can run into the very end.
 *
 * <p>Java 17's decoder slows down severalfold from a buffer's first accent on, so ASCII is passed
 * over here and only the stretches between are given to it.
 */
final class Utf8Text extends Reader {
  static final int PADDING = 2;

  private static final int CHUNK = 1 << 13;
  private static final int MARK_BYTES = 3;
  private static final int LONGEST_CHARACTER = 4;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private final byte[] bytes;
  private final ByteBuffer in;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final char[] chunk = new char[CHUNK];
  private final CharBuffer out = CharBuffer.wrap(chunk);
  private int at;
  private int given;
  private int filled;
  private boolean malformed;
  private boolean padded;
  private boolean ended;

  Utf8Text(byte[] bytes) {
    this.bytes = bytes;
    in = ByteBuffer.wrap(bytes);
    boolean marked =
        new String(bytes, 0, Math.min(bytes.length, MARK_BYTES), UTF_8).equals("\uFEFF");
    at = marked ? MARK_BYTES : 0;
  }

  /** Where the first byte is that is not UTF-8; -1 if there is none. */
  static int firstFault(byte[] bytes) {
    Utf8Text text = new Utf8Text(bytes);
    while (text.at < bytes.length && !text.malformed) {
      text.skipAscii();
      text.fill(1);
    }
    return text.malformed ? text.at : -1;
  }

  /** Whether the parser has asked for more than there is. */
  boolean hasEnded() {
    return ended;
  }

  private void skipAscii() {
    in.limit(bytes.length);
    while (at <= bytes.length - Long.BYTES && (in.getLong(at) & HIGH_BITS) == 0) {
      at += Long.BYTES;
    }
  }

  /** Decodes at least so many characters, if there are as many. */
  private void fill(int least) {
    given = filled = 0;
    while (at < bytes.length && filled < least && !malformed) {
      copyAscii();
      int limit = at + Math.min(bytes.length - at, CHUNK - filled);
      int end = at;
      while (end < limit && bytes[end] < 0) {
        end++;
      }
      if (end > at) {
        // A character that the chunk's end cuts is left for the next one.
        boolean whole = end < limit || end == bytes.length;
        in.limit(end).position(at);
        malformed = decoder.reset().decode(in, out.position(filled), whole).isError();
        at = in.position();
        filled = out.position();
      }
    }
  }

  private void copyAscii() {
    int from = at;
    int to = filled;
    int most = Math.min(bytes.length - from, CHUNK - to);
    int count = 0;
    for (; count < most && bytes[from + count] >= 0; count++) {
      chunk[to + count] = (char) bytes[from + count];
    }
    at += count;
    filled += count;
  }

  @Override
  public int read(char[] buffer, int offset, int length) {
    if (given == filled) {
      fill(CHUNK - LONGEST_CHARACTER);
    }
    if (!padded && filled == 0) {
      padded = true;
      chunk[0] = chunk[1] = '\n';
      filled = PADDING;
    }
    ended = filled == 0;
    int count = Math.min(length, filled - given);
    System.arraycopy(chunk, given, buffer, offset, count);
    given += count;
    return ended ? -1 : count;
  }

  @Override
  public void close() {}
}
