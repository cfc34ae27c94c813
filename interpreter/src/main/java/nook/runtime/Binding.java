package nook.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A variable that outlives a call: a name in a root, or a local that a block captured and that is
 * assigned again.
 *
 * <p>Hot code updates one without allocating: a number can be held unboxed, and a string that is
 * being added to can be held as a builder. {@link #value} is then a {@link Marker}, and the next
 * ordinary read makes the real value.
 */
public class Binding {
  public static final byte INTEGER = 1;
  public static final byte FLOAT = 2;

  private static final int WORTH_A_BUILDER = 32;

  /** For engines: the value, or a marker. */
  public @Nullable Object value;

  /** For engines: an integer, or a float's bits, if {@link #unboxed} says so. */
  public long bits;

  /** For engines: {@link #INTEGER} or {@link #FLOAT} while the value is also in {@link #bits}. */
  public byte unboxed;

  /** Whether a write must be announced. Never so while the value is the marker of a number. */
  boolean guarded;

  private @Nullable StringBuilder builder;

  /** Additions to a long string since it was last made whole. One alone is not worth a builder. */
  private byte appends;

  public Binding(@Nullable Object value) {
    this.value = value;
  }

  /** The value, or {@link Marker#ABSENT}. */
  public final @Nullable Object get() {
    Object held = value;
    return held instanceof Marker ? unpack() : held;
  }

  @Nullable Object unpack() {
    if (value == Marker.LONG) {
      value = bits;
    } else if (value == Marker.DOUBLE) {
      value = Double.longBitsToDouble(bits);
    } else if (value == Marker.TEXT) {
      value = String.valueOf(builder);
      builder = null;
      appends = 0;
    }
    return value;
  }

  public final void set(@Nullable Object newValue) {
    if (guarded) {
      beforeWrite();
    }
    value = newValue;
    unboxed = 0;
  }

  /** For engines: puts a number in {@link #bits}, and gives what {@link #unboxed} then is. */
  public final byte unbox() {
    Object held = get();
    if (held instanceof Long number) {
      bits = number;
      unboxed = INTEGER;
    } else if (held instanceof Double number) {
      bits = Double.doubleToRawLongBits(number);
      unboxed = FLOAT;
    }
    return unboxed;
  }

  /** Runs before a write while {@link #guarded} is set, and may refuse it. */
  void beforeWrite() {
    builder = null;
    guarded = false;
  }

  /** For engines: makes the value an integer or a float, whose {@link #bits} are to be set next. */
  public final void holdUnboxed(byte kind) {
    set(kind == INTEGER ? Marker.LONG : Marker.DOUBLE);
    unboxed = kind;
  }

  /**
   * For engines: the left side of {@code name += …}. A string that is being built is given as its
   * builder and length would be, so only {@link #add} may take the result.
   */
  public final @Nullable Object addend() {
    StringBuilder text = builder;
    return value == Marker.TEXT && text != null ? new Prefix(text, text.length()) : get();
  }

  private record Prefix(StringBuilder builder, int length) {}

  /** For engines: sets {@code left + right}, where {@code left} came from {@link #addend}. */
  public final void add(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Prefix prefix) {
      StringBuilder text = prefix.builder;
      if (text == builder && value == Marker.TEXT && text.length() == prefix.length) {
        String more = Operators.joinable(text, right);
        Limits.stringLength((long) prefix.length + more.length());
        text.append(more);
      } else {
        set(Operators.add(text.substring(0, prefix.length), right));
      }
      return;
    }
    Object sum = Operators.add(left, right);
    set(sum);
    if (sum instanceof String text && text.length() >= WORTH_A_BUILDER && ++appends > 1) {
      builder = new StringBuilder(text);
      value = Marker.TEXT;
      guarded = true;
    }
  }
}
