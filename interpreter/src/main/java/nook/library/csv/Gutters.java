package nook.library.csv;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import nook.library.grid.RowCells;
import org.jspecify.annotations.Nullable;

/**
 * The blank strips between columns that spaces line up. They tell what splitting at each space
 * cannot: that a cell has two words, or none.
 */
final class Gutters {
  /** For each column after the first, the place in a line that is the last blank before it. */
  private final int[] cuts;

  private Gutters(int[] cuts) {
    this.cuts = cuts;
  }

  /**
   * The gutters that run through all of a table's lines; null if its words say as much.
   *
   * @param lines the header, and then rows
   * @param regular whether all of them have the same number of words
   */
  static @Nullable Gutters of(List<String> lines, boolean regular) {
    BitSet header = new BitSet();
    BitSet body = new BitSet();
    boolean padded = false;
    for (int row = 0; row < lines.size(); row++) {
      String line = lines.get(row).stripTrailing();
      padded |= line.contains("  ");
      for (int i = 0; i < line.length(); i++) {
        if (line.charAt(i) > ' ') {
          (row == 0 ? header : body).set(i);
        }
      }
    }
    BitSet ink = (BitSet) header.clone();
    ink.or(body);
    int[] cuts = new int[ink.length()];
    int count = 0;
    boolean narrow = false;
    int end = ink.nextClearBit(Math.max(0, ink.nextSetBit(0)));
    for (int start; (start = ink.nextSetBit(end)) >= 0; ) {
      boolean close = start == end + 1;
      end = ink.nextClearBit(start);
      // Words with no heading go on from the column before, as does a heading's second word.
      if (!header.get(start, end).isEmpty() && !(close && body.get(start, end).isEmpty())) {
        cuts[count++] = start - 1;
        narrow |= close;
      }
    }
    return padded && count > 0 && !(regular && narrow)
        ? new Gutters(Arrays.copyOf(cuts, count))
        : null;
  }

  /** Makes a cell of each column's words. A row that is out of line keeps a cell for each word. */
  void regroup(RowCells row, int lineStart) {
    int[] starts = new int[cuts.length + 1];
    int[] ends = new int[starts.length];
    int[] words = new int[starts.length];
    boolean[] quoted = new boolean[starts.length];
    for (int word = 0, column = 0; word < row.size; word++) {
      int margin = row.isQuoted(word) ? 1 : 0;
      int start = row.start(word) - margin;
      int end = row.end(word) + margin;
      while (column < cuts.length && start - lineStart > cuts[column]) {
        column++;
      }
      if (column < cuts.length && end - lineStart > cuts[column] + 1) {
        return;
      }
      if (words[column]++ == 0) {
        starts[column] = start;
      }
      ends[column] = end;
      quoted[column] = margin > 0 && words[column] == 1;
    }
    row.clear(row.line);
    for (int i = 0; i < starts.length; i++) {
      int margin = quoted[i] ? 1 : 0;
      row.mark(starts[i] + margin, ends[i] - margin, quoted[i]);
    }
  }
}
