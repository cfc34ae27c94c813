package nook.runtime.text;

import nook.runtime.Limits;
import nook.runtime.value.Operators;
import org.jspecify.annotations.Nullable;

/** A string that a {@code Binding} adds to in place, and whose length a loop can keep asking. */
public final class GrowingText {
  private static final int SPARE = 256;

  private final StringBuilder text;
  private int countedUnits;
  private int countedPoints;

  public GrowingText(String start) {
    text = new StringBuilder(start.length() + SPARE).append(start);
  }

  /** How many code points there are. */
  public int length() {
    countedPoints += text.codePointCount(countedUnits, text.length());
    countedUnits = text.length();
    return countedPoints;
  }

  public int units() {
    return text.length();
  }

  /** Adds what {@code +} would. */
  public void add(@Nullable Object right) {
    String more = Operators.joinable(text, right);
    Limits.stringLength((long) text.length() + more.length());
    text.append(more);
  }

  /** The first so many UTF-16 units. */
  public String start(int units) {
    return text.substring(0, units);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
