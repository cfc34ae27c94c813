package nook.kernel.render;

import java.util.List;
import nook.runtime.text.Repr;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** How the values of one column are set: numbers by their points, and words with no quotes. */
final class ColumnLayout {
  private static final String FIGURE_SPACE = String.valueOf((char) 0x2007);

  private final boolean alone;
  private final boolean numeric;
  private final boolean bare;
  private final int decimals;

  /**
   * The layout for these values, of which some may be absent.
   *
   * @param alone whether this is its table's only column, where strings keep their quotes
   */
  ColumnLayout(List<@Nullable Object> values, boolean alone) {
    this.alone = alone;
    boolean numbers = false;
    boolean others = false;
    boolean words = !alone;
    int most = 0;
    for (Object value : values) {
      if (value instanceof Number && !ValueCell.opens(value)) {
        numbers = true;
        most = Math.max(most, decimals(Repr.of(value)));
      } else if (value != null && value != Marker.ABSENT) {
        others = true;
        words &= value instanceof String text && (ValueCell.opens(text) || readsAsWords(text));
      }
    }
    numeric = numbers && !others && !(alone && values.size() == 1);
    bare = words && !numbers;
    decimals = most;
  }

  /** Whether a string without its quotes could not be taken for another value. */
  static boolean readsAsWords(String text) {
    boolean likeNumber = true;
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      likeNumber &= Character.isDigit(unit) || unit == '.' || (i == 0 && unit == '-');
    }
    return !likeNumber
        && !List.of("null", "true", "false").contains(text)
        && ValueCell.isPlain(text);
  }

  private static int decimals(String number) {
    int point = number.indexOf('.');
    return point < 0 ? 0 : number.length() - point;
  }

  int previewWidth() {
    return alone ? ValueCell.WIDE : ValueCell.NARROW;
  }

  String alignment() {
    return numeric ? Style.RIGHT : Style.LEFT;
  }

  String style(@Nullable Object value) {
    return alignment() + (bare && value instanceof String ? "" : Style.of(value));
  }

  /** The text of a value that does not open. */
  String text(@Nullable Object value) {
    if (value == Marker.ABSENT) {
      return "";
    }
    String text = bare ? Repr.text(value) : Repr.of(value);
    return numeric && value != null ? text + FIGURE_SPACE.repeat(decimals - decimals(text)) : text;
  }
}
