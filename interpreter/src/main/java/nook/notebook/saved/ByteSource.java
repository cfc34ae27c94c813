package nook.notebook.saved;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link ByteSink} wrote, and throws {@link Unreadable} at anything else. */
public final class ByteSource {
  private final byte[] bytes;
  private final int end;
  private int at;

  public ByteSource(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  ByteSource(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.end = end;
    at = start;
  }

  /** Fails unless so many bytes are left. It comes before every allocation. */
  void need(long count) {
    if (count < 0 || count > end - at) {
      throw Unreadable.damaged("a length is greater than what follows it");
    }
  }

  public void finish() {
    if (at != end) {
      throw Unreadable.damaged("there are bytes after its end");
    }
  }

  public int octet() {
    need(1);
    return bytes[at++] & 0xff;
  }

  public boolean flag() {
    return below(2) == 1;
  }

  public long number() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = octet();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw Unreadable.damaged("a number does not end");
  }

  public int below(int limit) {
    long value = number();
    if (value < 0 || value >= limit) {
      throw Unreadable.damaged("a number is out of range");
    }
    return (int) value;
  }

  /** How many things follow, each of which takes at least a byte. */
  public int count() {
    long count = number();
    need(count);
    return (int) count;
  }

  public long signed() {
    long value = number();
    return value >>> 1 ^ -(value & 1);
  }

  public long fixed() {
    need(Long.BYTES);
    long value = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      value = value << 8 | (bytes[at++] & 0xff);
    }
    return value;
  }

  public byte[] bytes(int count) {
    need(count);
    at += count;
    return Arrays.copyOfRange(bytes, at - count, at);
  }

  public void copy(int count, byte[] into, int start) {
    need(count);
    System.arraycopy(bytes, at, into, start, count);
    at += count;
  }

  public String text() {
    long head = number();
    boolean wide = (head & 1) != 0;
    long size = wide ? head - 1 : head >>> 1;
    need(size);
    int start = at;
    at += (int) size;
    return wide
        ? ByteBuffer.wrap(bytes, start, at - start).asCharBuffer().toString()
        : new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
  }

  public @Nullable String optionalText() {
    return flag() ? text() : null;
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      texts.add(text());
    }
    return texts;
  }
}
