package nook.runtime.scope;

import nook.runtime.collection.NookList;
import nook.runtime.text.GrowingText;
import nook.runtime.value.Marker;
import nook.runtime.value.Operators;
import org.jspecify.annotations.Nullable;

/**
 * A variable that outlives a call: a name in a root, or a local that a block captured and that is
 * assigned again.
 *
 * <p>Hot code updates one without copying: a number can be held unboxed, and a string or a list
 * that is being added to can grow in place for as long as nothing else has seen it. {@link #value}
 * is then a {@link Marker}, and the next ordinary read makes the real value.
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

  /** The {@link GrowingText} or the list that the marker stands for. */
  private @Nullable Object growing;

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
    } else if (growing != null) {
      value = growing instanceof GrowingText text ? text.toString() : growing;
      growing = null;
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
    growing = null;
    guarded = false;
  }

  /** For engines: makes the value an integer or a float, whose {@link #bits} are to be set next. */
  public final void holdUnboxed(byte kind) {
    set(kind == INTEGER ? Marker.LONG : Marker.DOUBLE);
    unboxed = kind;
  }

  /** For engines: the length of the string or list that is growing, and can go on; or else -1. */
  public final int lengthSoFar() {
    if (growing instanceof GrowingText text) {
      return text.length();
    }
    return growing instanceof NookList list ? list.used : -1;
  }

  /** For engines: the left side of {@code name += …}. Only {@link #add} may take the result. */
  public final @Nullable Object addend() {
    if (growing instanceof GrowingText text) {
      return new Prefix(text, text.units());
    } else if (value == Marker.GROWING) {
      value = Marker.LENT;
      return growing;
    }
    return get();
  }

  /** A string as it was when it was read, since the right side may add to it too. */
  private record Prefix(GrowingText text, int units) {}

  /** For engines: sets {@code left + right}, where {@code left} came from {@link #addend}. */
  public final void add(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Prefix prefix) {
      if (prefix.text == growing && prefix.text.units() == prefix.units) {
        prefix.text.add(right);
      } else {
        set(Operators.add(prefix.text.start(prefix.units), right));
      }
    } else if (left == growing && left instanceof NookList list && right instanceof NookList more) {
      list.addAll(more);
      value = Marker.GROWING;
    } else {
      setSum(Operators.add(left, right));
    }
  }

  private void setSum(Object sum) {
    set(sum);
    if (sum instanceof NookList) {
      grow(sum);
    } else if (sum instanceof String text && text.length() >= WORTH_A_BUILDER && ++appends > 1) {
      grow(new GrowingText(text));
    }
  }

  private void grow(Object held) {
    growing = held;
    value = Marker.GROWING;
    guarded = true;
  }
}
