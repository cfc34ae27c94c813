package nook.runtime.text;

import nook.runtime.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Where a session puts one string together at a time, so that a short one costs a single copy and
 * leaves no garbage. A long one, or one beyond Latin-1, moves on to a {@link StringBuilder}.
 */
public final class TextBuffer {
  private static final int ROOM = 256;
  private static final int MOST_DIGITS = 19;
  private static final int LAST_IN_BYTE = 0xff;

  private final byte[] bytes = new byte[ROOM];
  private int used;
  private @Nullable StringBuilder large;

  public TextBuffer() {}

  /** Empties this. No Nook code may run until {@link #finish}. */
  public TextBuffer start() {
    used = 0;
    large = null;
    return this;
  }

  /** Adds the text that {@code print} shows for a value. */
  public TextBuffer add(@Nullable Object value) {
    return value instanceof Long number ? add(number.longValue()) : add(Repr.text(value));
  }

  public TextBuffer add(String text) {
    int length = text.length();
    int at = used;
    if (large != null || length > ROOM - at) {
      return addToLarge(text);
    }
    for (int i = 0; i < length; i++) {
      char unit = text.charAt(i);
      if (unit > LAST_IN_BYTE) {
        return addToLarge(text);
      }
      bytes[at + i] = (byte) unit;
    }
    used = at + length;
    return this;
  }

  public TextBuffer add(long number) {
    if (large != null || number < 0 || MOST_DIGITS > ROOM - used) {
      return add(Long.toString(number));
    }
    int end = used + 1;
    for (long rest = number; rest >= 10; rest /= 10) {
      end++;
    }
    long rest = number;
    for (int at = end; at > used; rest /= 10) {
      bytes[--at] = (byte) ('0' + rest % 10);
    }
    used = end;
    return this;
  }

  private TextBuffer addToLarge(String text) {
    StringBuilder all = large == null ? new StringBuilder(finish()) : large;
    large = null; // If this fails, the text is not kept.
    Limits.stringLength((long) all.length() + text.length());
    large = all.append(text);
    return this;
  }

  /** The string so far. */
  public String finish() {
    StringBuilder all = large;
    large = null;
    return all == null ? Strings.ofLatin1(bytes, 0, used) : all.toString();
  }
}
