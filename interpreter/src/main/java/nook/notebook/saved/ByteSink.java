package nook.notebook.saved;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Collects bytes, numbers and text in memory. */
public final class ByteSink {
  /** More was written than the limit allows. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TooLarge() {
      super(null, null, false, false);
    }
  }

  private static final int LONGEST_NUMBER = 10;

  private final long limit;
  private byte[] bytes = new byte[64];
  private int size;

  public ByteSink(long limit) {
    this.limit = limit;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(long more) {
    if (more > bytes.length - size) {
      grow(size + more);
    }
  }

  private void grow(long needed) {
    if (needed > limit) {
      throw new TooLarge();
    }
    bytes = Arrays.copyOf(bytes, (int) Math.min(limit, Math.max(needed, 2L * bytes.length)));
  }

  public void octet(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void flag(boolean value) {
    octet(value ? 1 : 0);
  }

  /** An unsigned number, seven bits to a byte, the lowest first. */
  public void number(long value) {
    reserve(LONGEST_NUMBER);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  public void signed(long value) {
    number(value << 1 ^ value >> 63);
  }

  public void fixed(long value) {
    reserve(Long.BYTES);
    for (int shift = 56; shift >= 0; shift -= 8) {
      bytes[size++] = (byte) (value >> shift);
    }
  }

  public void bytes(byte[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
  }

  /** Latin-1 if that will do, or else UTF-16. UTF-8 could not hold half of a surrogate pair. */
  @SuppressWarnings("deprecation") // It is right for Latin-1, and copies only once.
  public void text(String text) {
    int length = text.length();
    int all = 0;
    for (int i = 0; i < length; i++) {
      all |= text.charAt(i);
    }
    boolean wide = all > 0xff;
    number(2L * length + (wide ? 1 : 0));
    reserve(wide ? 2L * length : length);
    if (wide) {
      ByteBuffer.wrap(bytes, size, 2 * length).asCharBuffer().put(text);
    } else {
      text.getBytes(0, length, bytes, size);
    }
    size += wide ? 2 * length : length;
  }

  public void optionalText(@Nullable String text) {
    flag(text != null);
    if (text != null) {
      text(text);
    }
  }

  public void texts(Collection<String> texts) {
    number(texts.size());
    for (String text : texts) {
      text(text);
    }
  }
}
