package nook.library.csv;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/** The cells of one row, as stretches of one array that the next row will use again. */
final class RowCells {
  char[] chars = new char[256];
  int size;

  /** The line of the file on which the row starts. */
  long line;

  private int[] bounds = new int[17];
  private boolean[] quoted = new boolean[16];

  /** For each cell, where it starts and ends less its spaces. */
  private int[] inner = new int[32];

  void clear(long startingLine) {
    line = startingLine;
    size = 0;
  }

  void add(char[] source, int offset, int length, boolean inQuotes) {
    int from = bounds[size];
    int to = from + length;
    if (size == quoted.length || to > chars.length) {
      grow(to);
    }
    System.arraycopy(source, offset, chars, from, length);
    quoted[size] = inQuotes;
    bounds[size + 1] = to;
    while (from < to && isSpace(chars[from])) {
      from++;
    }
    while (from < to && isSpace(chars[to - 1])) {
      to--;
    }
    inner[2 * size] = from;
    inner[2 * size + 1] = to;
    size++;
  }

  private void grow(int length) {
    if (size == quoted.length) {
      quoted = Arrays.copyOf(quoted, 2 * size);
      bounds = Arrays.copyOf(bounds, 2 * size + 1);
      inner = Arrays.copyOf(inner, 4 * size);
    }
    if (length > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(length, 2 * chars.length));
    }
  }

  RowCells copy() {
    RowCells copy = new RowCells();
    copy.clear(line);
    for (int i = 0; i < size; i++) {
      copy.add(chars, start(i), end(i) - start(i), quoted[i]);
    }
    return copy;
  }

  int start(int cell) {
    return bounds[cell];
  }

  int end(int cell) {
    return bounds[cell + 1];
  }

  /** Where a cell starts, less its spaces. */
  int from(int cell) {
    return inner[2 * cell];
  }

  /** Where a cell ends, less its spaces. */
  int to(int cell) {
    return inner[2 * cell + 1];
  }

  boolean isQuoted(int cell) {
    return cell < size && quoted[cell];
  }

  /** Whether a cell has only spaces, or lies past the row's end. */
  boolean isEmpty(int cell) {
    return cell >= size || from(cell) == to(cell);
  }

  /** A cell's text without its spaces. */
  String trimmed(int cell) {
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
  boolean isBlank() {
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
  static boolean isSpace(char c) {
    return c < 0xa0 ? c == ' ' || c == '\t' || c == 0 : c == 0xfeff || Character.isSpaceChar(c);
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Text with its accents in the usual form, so that words that look the same are equal. */
  static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }
}
