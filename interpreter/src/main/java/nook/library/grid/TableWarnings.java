package nook.library.grid;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import nook.library.grid.ReadOptions.ColumnType;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Access;
import org.jspecify.annotations.Nullable;

/**
 * Warns of what was read just as the file has it, but is probably not what the user takes it for.
 */
final class TableWarnings {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt(summe)?|totaal|totale)\\W*");
  private static final Pattern DATE_NAME =
      Pattern.compile("(?i)^day$|(?<![a-z])(date|datum)(?![a-z])|(?-i:[a-z]Date)");

  /** A spreadsheet's numbers for days from 1954 to 2064. */
  private static final int FIRST_DAY = 20_000;

  private static final int LAST_DAY = 60_000;

  private final Grid grid;
  private final ReadOptions options;
  private final NookList rows;

  TableWarnings(Grid grid, ReadOptions options, NookList rows) {
    this.grid = grid;
    this.options = options;
    this.rows = rows;
  }

  void check(List<String> names, long headerLine, long lastLine) {
    checkForTotals(lastLine);
    checkForDayCounts(names, headerLine);
  }

  private @Nullable Object cell(int row, int column) {
    return rows.get(row) instanceof Scope scope ? scope.at(column) : null;
  }

  /** A row of totals is kept, since it may be data, but it would double every sum unnoticed. */
  private void checkForTotals(long lastLine) {
    int last = rows.used - 1;
    if (options.footer() != null || last < 1 || !(rows.get(last) instanceof Scope totals)) {
      return;
    }
    @Nullable Object[] cells = Access.values(totals).array();
    int label = 0;
    while (label < cells.length - 1 && cells[label] == null) {
      label++;
    }
    if (Arrays.stream(cells).noneMatch(Number.class::isInstance)
        || !(cells[label] instanceof String text)
        || !TOTAL.matcher(text).matches()) {
      return;
    }
    for (int i = 0; i < last; i++) {
      if (text.equals(cell(i, label))) {
        return;
      }
    }
    grid.warn(
        lastLine,
        "the last row looks like totals, and is kept. Add `footer = "
            + (1 + grid.closingLines())
            + "` to leave it out, or `footer = 0` to confirm.");
  }

  /** A spreadsheet saves a date as a count of days if its cell has lost its format. */
  private void checkForDayCounts(List<String> names, long headerLine) {
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      if (!options.types().containsKey(name)
          && DATE_NAME.matcher(name).find()
          && holdsDayCounts(column)) {
        grid.warn(
            headerLine,
            "the numbers in column "
                + Repr.brief(name)
                + " look like a spreadsheet's dates. Add "
                + TypeInference.types(name, ColumnType.DATE)
                + " to convert them, or \"number\" to confirm.");
      }
    }
  }

  private boolean holdsDayCounts(int column) {
    boolean some = false;
    for (int row = 0; row < rows.used; row++) {
      Object value = cell(row, column);
      double days = value instanceof Number number ? number.doubleValue() : 0;
      if (value != null && (days < FIRST_DAY || days > LAST_DAY)) {
        return false;
      }
      some |= value != null;
    }
    return some;
  }
}
