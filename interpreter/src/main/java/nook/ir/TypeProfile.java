package nook.ir;

import org.jspecify.annotations.Nullable;

/** What the tree-walker has seen of the values of an expression or a slot. */
public class TypeProfile {
  /** After so many floats in a row, the integers before them are taken to be only a start. */
  private static final int STREAK = 100;

  /** Every {@link ValueKind} that there has been; none if there was no value yet. */
  public int seen;

  /** Whether there has been an integer of more than 32 bits. */
  public boolean wide;

  /** It stays at {@link #STREAK} once it is there, so that integers are forgotten only once. */
  private byte floats;

  public final void note(@Nullable Object value) {
    int kind = ValueKind.of(value);
    seen |= kind;
    wide |= value instanceof Long whole && whole != whole.intValue();
    if (seen == (ValueKind.LONG | ValueKind.DOUBLE) && floats < STREAK) {
      floats = (byte) (kind == ValueKind.DOUBLE ? floats + 1 : 0);
      seen = floats == STREAK ? ValueKind.DOUBLE : seen;
    }
  }
}
