package nook.library.grid;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one row, as stretches of one array that the next row will use again. The array is
 * either the row's own, which {@link #add} fills, or a tokenizer's, in which {@link #mark} points.
 */
public final class RowCells {
  /** For each cell: where it starts and ends, and the same less its spaces. */
  private static final int BOUNDS = 4;

  public char[] chars = new char[256];
  public int size;

  /** The line of the file on which the row starts. */
  public long line;

  private int[] bounds = new int[16 * BOUNDS];
  private boolean[] quoted = new boolean[16];

  /** What the file says that each cell holds, beside its text; null if it says that of none. */
  private @Nullable Object @Nullable [] stored;

  public void clear(long startingLine) {
    line = startingLine;
    size = 0;
    stored = null;
  }

  /** Adds a cell that is in {@link #chars} already. */
  public void mark(int start, int end, boolean inQuotes) {
    if (size == quoted.length) {
      quoted = Arrays.copyOf(quoted, 2 * size);
      bounds = Arrays.copyOf(bounds, 2 * size * BOUNDS);
    }
    quoted[size] = inQuotes;
    move(size++, start, end);
  }

  /** Says where a cell is now. */
  public void move(int cell, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isSpace(chars[from])) {
      from++;
    }
    while (from < to && isSpace(chars[to - 1])) {
      to--;
    }
    int at = cell * BOUNDS;
    bounds[at] = start;
    bounds[at + 1] = end;
    bounds[at + 2] = from;
    bounds[at + 3] = to;
  }

  /** Adds a copy of a text as a cell. */
  public void add(String text, boolean inQuotes) {
    int start = size == 0 ? 0 : end(size - 1);
    int end = start + text.length();
    if (end > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(end, 2 * chars.length));
    }
    text.getChars(0, text.length(), chars, start);
    mark(start, end, inQuotes);
  }

  /** Notes the value that the file gives a cell, which its text then does not have to show. */
  public void store(int cell, @Nullable Object value) {
    if (stored == null || cell >= stored.length) {
      stored = stored == null ? new Object[quoted.length] : Arrays.copyOf(stored, quoted.length);
    }
    stored[cell] = value;
  }

  @Nullable Object stored(int cell) {
    return stored == null || cell >= stored.length ? null : stored[cell];
  }

  /** A row of its own, with some empty cells before these. */
  public RowCells copy(int indent) {
    RowCells copy = new RowCells();
    copy.clear(line);
    for (int i = 0; i < indent; i++) {
      copy.add("", false);
    }
    for (int i = 0; i < size; i++) {
      copy.add(new String(chars, start(i), end(i) - start(i)), quoted[i]);
      copy.store(indent + i, stored(i));
    }
    return copy;
  }

  public int start(int cell) {
    return bounds[cell * BOUNDS];
  }

  public int end(int cell) {
    return bounds[cell * BOUNDS + 1];
  }

  /** Where a cell starts, less its spaces. */
  public int from(int cell) {
    return bounds[cell * BOUNDS + 2];
  }

  /** Where a cell ends, less its spaces. */
  public int to(int cell) {
    return bounds[cell * BOUNDS + 3];
  }

  public boolean isQuoted(int cell) {
    return cell < size && quoted[cell];
  }

  /** Whether a cell has only spaces, or lies past the row's end. */
  public boolean isEmpty(int cell) {
    return cell >= size || from(cell) == to(cell);
  }

  /** A cell's text without its spaces. */
  public String trimmed(int cell) {
    return isEmpty(cell) ? "" : new String(chars, from(cell), to(cell) - from(cell));
  }

  /** How many cells are not empty. */
  int filled() {
    int filled = 0;
    for (int i = 0; i < size; i++) {
      filled += isEmpty(i) ? 0 : 1;
    }
    return filled;
  }

  /** Whether this is no row of data. A row of nulls is written with just one cell in quotes. */
  public boolean isBlank() {
    int inQuotes = 0;
    for (int i = 0; i < size; i++) {
      if (!isEmpty(i)) {
        return false;
      }
      inQuotes += quoted[i] ? 1 : 0;
    }
    return inQuotes == 0 || (inQuotes == size && size > 1);
  }

  /** Whether a cell, less its spaces, is a word. */
  boolean is(int cell, String word, boolean anyCase) {
    if (isEmpty(cell)) {
      return word.isEmpty();
    }
    int from = from(cell);
    return to(cell) - from == word.length() && startsWith(chars, from, word, anyCase);
  }

  boolean isOneOf(int cell, List<String> words, boolean anyCase) {
    for (int i = 0; i < words.size(); i++) {
      if (is(cell, words.get(i), anyCase)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a word is at a place with room for it. With {@code anyCase} it is in lower case. */
  static boolean startsWith(char[] chars, int at, String word, boolean anyCase) {
    for (int i = 0; i < word.length(); i++) {
      char found = chars[at + i];
      if ((anyCase && found >= 'A' && found <= 'Z' ? found | ' ' : found) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** A byte-order mark counts, since files that were joined have one in the middle. */
  public static boolean isSpace(char c) {
    return c < 0xa0 ? c == ' ' || c == '\t' || c == 0 : c == 0xfeff || Character.isSpaceChar(c);
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Text with its accents in the usual form, so that words that look the same are equal. */
  public static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }
}
