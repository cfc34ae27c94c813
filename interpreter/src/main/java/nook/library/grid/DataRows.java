package nook.library.grid;

import java.util.Objects;
import nook.library.grid.ReadOptions.Header;
import nook.runtime.error.NookError;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** One pass over a file's rows of data, which refuses any that does not belong to the table. */
final class DataRows {
  private final Grid grid;
  private final ReadOptions options;
  private final TableLayout layout;
  private final RowCells first;
  private final Grid.Pass rows;
  private final boolean headed;

  /** The first row's cells, less nameless ones at its end. Every row must have as many. */
  private final String[] headings;

  private long left;

  /** A pass that ends after {@code most} rows. */
  DataRows(Grid grid, ReadOptions options, TableLayout layout, RowCells first, long most) {
    this.grid = grid;
    this.options = options;
    this.layout = layout;
    this.first = first;
    left = most;
    headed = options.header() != Header.ABSENT;
    int named = first.size;
    while (headed && named > 1 && first.isEmpty(named - 1)) {
      named--;
    }
    headings = new String[named];
    for (int i = 0; i < named; i++) {
      headings[i] = first.trimmed(i);
    }
    rows = layout.rows();
    if (headed) {
      rows.next();
    }
  }

  /** How many rows stand above the footer. If one is to be left out, this uses the pass up. */
  long countAboveFooter() {
    long footer = Objects.requireNonNullElse(options.footer(), 0L) - grid.closingLines();
    if (footer <= 0) {
      return Long.MAX_VALUE;
    }
    long count = 0;
    while (unchecked() != null) {
      count++;
    }
    return count - footer;
  }

  /** The next row, which is good until this is called again; null at the end. */
  @Nullable RowCells next() {
    RowCells row = left-- > 0 ? unchecked() : null;
    if (row == null) {
      return null;
    }
    if (options.header() == Header.GUESSED
        && headings.length > 1
        && isHeader(row)
        && row.isQuoted(0) == first.isQuoted(0)) {
      throw grid.error(row.line, "the header is here again, as in files that were joined")
          .hint(
              "Add `header = \"repeated\"` to leave its copies out, or `header = true` to keep"
                  + " them as data.");
    }
    if (row.size != first.size && !options.ragged() && !fits(row)) {
      throw ragged(row);
    }
    return row;
  }

  private @Nullable RowCells unchecked() {
    RowCells row = rows.next();
    while (row != null
        && ((!options.skipped().isEmpty() && options.skipped().contains(row.line))
            || (options.header() == Header.REPEATED && isHeader(row)))) {
      row = rows.next();
    }
    return row;
  }

  private boolean isHeader(RowCells row) {
    for (int i = 0; i < headings.length; i++) {
      if (!row.is(i, headings[i], false)) {
        return false;
      }
    }
    return true;
  }

  /** An empty cell too many is harmless only if it is the file's habit: else a value has moved. */
  private boolean fits(RowCells row) {
    for (int i = first.size; i < row.size; i++) {
      if (!row.isEmpty(i) || row.size != layout.usualWidth) {
        return false;
      }
    }
    return row.size >= headings.length;
  }

  private NookError ragged(RowCells row) {
    boolean isShort = row.size < headings.length;
    String head = (headed ? "the header" : "the first row") + " on line " + first.line;
    NookError error =
        grid.malformed(
            row.line,
            "this row has "
                + Values.count(row.size, "cell")
                + ", but "
                + head
                + " has "
                + first.size);
    String ways =
        isShort
            ? "Add `ragged = true` to fill short rows with null"
            : "A cell that holds the separator needs quotes. Add `ragged = true` to keep the extra"
                + " cells in columns of their own";
    ways += ", or `skip = [" + row.line + "]` to leave the row out.";
    if (row.line == layout.firstRowLine && row.size == layout.usualWidth) {
      ways += " If the header is further down, `skip = " + first.line + "` starts below this one.";
      if (headed && row.size == first.size + 1) {
        ways +=
            " If the rows start with names that have no heading, list all "
                + row.size
                + " columns in `names = [\u2026]`.";
      }
    } else if (isShort && isAtEnd()) {
      ways +=
          " If it is a note below the table, `footer = "
              + (1 + grid.closingLines())
              + "` drops it.";
    }
    return error.hint(ways + grid.howItWasSplit());
  }

  private boolean isAtEnd() {
    try {
      return unchecked() == null;
    } catch (NookError laterFault) {
      return false;
    }
  }
}
