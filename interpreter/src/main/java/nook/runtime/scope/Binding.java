package nook.runtime.scope;

import nook.runtime.collection.NookList;
import nook.runtime.text.GrowingText;
import nook.runtime.value.Marker;
import nook.runtime.value.Operators;
import nook.runtime.value.SharedIntegers;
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
      value = SharedIntegers.box(bits);
    } else if (value == Marker.DOUBLE) {
      value = Double.longBitsToDouble(bits);
    } else if (growing != null) {
      value = GrowingText.finished(growing);
      growing = null;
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
    if (growing instanceof GrowingText) {
      return growing;
    } else if (value == Marker.GROWING) {
      value = Marker.LENT;
      return growing;
    }
    return get();
  }

  /** For engines: sets {@code left + right}, where {@code left} came from {@link #addend}. */
  public final void add(@Nullable Object left, @Nullable Object right) {
    if (left == growing && left instanceof GrowingText text) {
      growing = text.plus(right);
    } else if (left == growing && left instanceof NookList list && right instanceof NookList more) {
      list.addAll(more);
      value = Marker.GROWING;
    } else {
      setSum(Operators.add(left, right));
    }
  }

  private void setSum(Object sum) {
    Object kept = GrowingText.kept(sum);
    set(kept);
    if (kept instanceof NookList || kept instanceof GrowingText) {
      growing = kept;
      value = Marker.GROWING;
      guarded = true;
    }
  }
}
