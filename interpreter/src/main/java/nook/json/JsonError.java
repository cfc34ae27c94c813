package nook.json;

import java.util.Locale;

/** The first fault in a text. Its message says what is wrong, and may quote a word of the text. */
public final class JsonError extends RuntimeException {
  /** What {@link #found} gives where the text ends. */
  public static final int END = -1;

  private static final long serialVersionUID = 1L;
  private static final int LONGEST_WORD = 30;

  /** The kinds of fault. The first five name what should have come next. */
  public enum Kind {
    NO_VALUE,
    NO_NAME,
    NO_COLON,
    NO_COMMA,
    NO_END,
    TRAILING_COMMA,
    OPEN_STRING,
    CONTROL_CHARACTER,
    BAD_ESCAPE,
    LONE_SURROGATE,
    BAD_WORD,
    HUGE_FLOAT
  }

  private final Kind kind;
  private final int offset;
  private final int found;

  JsonError(Kind kind, int offset, int found, String problem) {
    super(problem, null, false, false);
    this.kind = kind;
    this.offset = offset;
    this.found = found;
  }

  JsonError(Kind kind, int offset, String problem) {
    this(kind, offset, 0, problem);
  }

  static JsonError unexpected(Kind kind, int offset, int found, String wanted) {
    String there;
    if (found == END) {
      there = "it ends";
    } else if (isInvisible(found)) {
      there = String.format(Locale.ROOT, "there is the unseen character U+%04X", found);
    } else {
      there = "there is `" + Character.toString(found) + "`";
    }
    return new JsonError(kind, offset, found, there + " where " + wanted + " should be");
  }

  static JsonError badWord(int offset, String word) {
    int cut = Math.min(word.length(), LONGEST_WORD);
    cut -= Character.isHighSurrogate(word.charAt(cut - 1)) ? 1 : 0;
    return new JsonError(Kind.BAD_WORD, offset, "`" + word.substring(0, cut) + "` is not a value");
  }

  public static boolean isInvisible(int point) {
    return Character.isISOControl(point)
        || Character.isSpaceChar(point)
        || Character.getType(point) == Character.FORMAT;
  }

  public Kind kind() {
    return kind;
  }

  /** Where the fault is, in UTF-16 units from the start of the whole text. */
  public int offset() {
    return offset;
  }

  /** The code point that stands where another should, or that follows a trailing comma. */
  public int found() {
    return found;
  }
}
