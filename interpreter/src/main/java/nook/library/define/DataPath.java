package nook.library.define;

import java.util.ArrayDeque;
import java.util.Deque;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The way to a place in nested data, which prints as it would be written: {@code .rows[2].id}. */
public final class DataPath {
  public static final DataPath TOP = new DataPath(null, "");

  private static final int MOST_SHOWN = 24;

  private final @Nullable DataPath above;

  /** A name or an index. */
  private final Object step;

  private DataPath(@Nullable DataPath above, Object step) {
    this.above = above;
    this.step = step;
  }

  public DataPath to(Object nameOrIndex) {
    return new DataPath(this, nameOrIndex);
  }

  public boolean isTop() {
    return above == null;
  }

  /** Whether a name can follow a dot as it is. */
  private static boolean isPlain(String name) {
    return !name.isEmpty()
        && name.length() < 100
        && Character.isLetter(name.codePointAt(0))
        && name.codePoints().allMatch(c -> Character.isLetterOrDigit(c) || c == '_');
  }

  @Override
  public String toString() {
    Deque<Object> steps = new ArrayDeque<>();
    for (DataPath path = this; path.above != null; path = path.above) {
      steps.push(path.step);
    }
    StringBuilder text = new StringBuilder();
    int position = 0;
    for (Object each : steps) {
      if (position < MOST_SHOWN / 2 || position >= steps.size() - MOST_SHOWN / 2) {
        text.append(
            each instanceof String name && isPlain(name)
                ? "." + name
                : "[" + Repr.brief(each) + "]");
      } else if (position == MOST_SHOWN / 2) {
        text.append('…');
      }
      position++;
    }
    return text.toString();
  }
}
