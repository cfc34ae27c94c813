package nook.runtime.text;

import java.util.Objects;
import nook.runtime.Limits;
import nook.runtime.value.Operators;
import org.jspecify.annotations.Nullable;

/**
 * A string that {@code +=} made, and can add to without copying. It stands for the string in a
 * binding or a scope, and Nook code never sees it.
 *
 * <p>What it says never changes: it is the start of a buffer, and a sum takes over the same buffer
 * unless another sum has already.
 */
public final class GrowingText {
  /** A shorter string is as quickly copied. */
  private static final int SHORTEST = 128;

  /** Null until the first addition, since a string that is read in between needs none. */
  private final @Nullable Buffer buffer;

  private final int units;
  private @Nullable String whole;

  private static final class Buffer {
    final StringBuilder text;
    int countedUnits;
    int countedPoints;

    Buffer(String start) {
      text = new StringBuilder(start.length() + SHORTEST).append(start);
    }
  }

  private GrowingText(@Nullable Buffer buffer, int units, @Nullable String whole) {
    this.buffer = buffer;
    this.units = units;
    this.whole = whole;
  }

  /** What to keep of a sum: itself, unless it is a long string. */
  public static @Nullable Object kept(@Nullable Object sum) {
    return sum instanceof String text && text.length() >= SHORTEST
        ? new GrowingText(null, text.length(), text)
        : sum;
  }

  /** The value that something kept stands for. */
  public static @Nullable Object finished(@Nullable Object kept) {
    return kept instanceof GrowingText text ? text.toString() : kept;
  }

  /** How many code points there are. A loop can keep asking, as each is counted once. */
  public int length() {
    if (buffer == null || buffer.countedUnits > units) {
      return Strings.length(toString());
    }
    buffer.countedPoints += buffer.text.codePointCount(buffer.countedUnits, units);
    buffer.countedUnits = units;
    return buffer.countedPoints;
  }

  /** What {@code +} gives. */
  public GrowingText plus(@Nullable Object right) {
    String more = Operators.joinable(this, right);
    int sum = Limits.stringLength((long) units + more.length());
    Buffer into = buffer != null && buffer.text.length() == units ? buffer : new Buffer(toString());
    into.text.append(more);
    return new GrowingText(into, sum, null);
  }

  @Override
  public String toString() {
    if (whole == null) {
      whole = Objects.requireNonNull(buffer).text.substring(0, units);
    }
    return whole;
  }
}
