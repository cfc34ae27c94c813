package nook.library.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import nook.library.grid.ColumnEvidence;
import nook.library.grid.DateCellParser;
import nook.library.grid.DateCellParser.Order;
import nook.library.grid.Formulas;
import nook.library.grid.ReadOptions;
import nook.library.grid.RowCells;
import nook.library.grid.TableLayout;
import nook.library.table.Table;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.FloatText;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Writes a table so that {@code readCsv} needs no arguments to read it back. */
final class CsvOutput {
  /** How many characters are gathered for one write. */
  private static final int BATCH = 1 << 13;

  private final Machine machine;
  private final Table table;
  private final List<String> names;
  private final char separator;
  private final char decimal;
  private final boolean formulas;

  /**
   * The columns of text that would be read as something else. See {@code
   * TableLayout.isMarkedAsText}.
   */
  private final boolean[] marked;

  /** The row being written, and which of its cells are to be in quotes. */
  private final @Nullable String[] cells;

  private final boolean[] quoted;

  /**
   * Checks that a table can be written.
   *
   * @param formulas whether text is left free to become a formula
   */
  CsvOutput(Machine machine, Table table, char separator, char decimal, boolean formulas) {
    this.machine = machine;
    this.table = table;
    this.separator = separator;
    this.decimal = decimal;
    this.formulas = formulas;
    names = table.columns();
    marked = new boolean[names.size()];
    cells = new String[names.size()];
    quoted = new boolean[names.size()];
    Survey[] surveys = new Survey[names.size()];
    Arrays.setAll(surveys, Survey::new);
    table.forEach(
        values -> {
          for (int column = 0; column < surveys.length; column++) {
            surveys[column].see(values[column]);
          }
        });
    boolean someNameIsBare = false;
    for (int column = 0; column < marked.length; column++) {
      String name = names.get(column);
      marked[column] = surveys[column].needsMark() && !TableLayout.needsQuotes(name);
      someNameIsBare |= !marked[column] && !nameNeedsQuotes(name);
    }
    // With everything in quotes, quotes would say nothing.
    if (!someNameIsBare) {
      Arrays.fill(marked, false);
    }
  }

  /** Checks a column's values, and finds out what reading would make of them. */
  private final class Survey {
    private final int column;
    private final ColumnEvidence evidence = new ColumnEvidence(ReadOptions.NONE);
    private final DateCellParser date = new DateCellParser();
    private final RowCells cell = new RowCells();
    private boolean allText = true;
    private boolean altered;
    private boolean allIso = true;
    private long row;

    Survey(int column) {
      this.column = column;
    }

    void see(@Nullable Object value) {
      machine.poll();
      if (value instanceof String plain) {
        cell.clear(row);
        cell.add(guarded(plain), true);
        evidence.see(cell, 0);
        altered |= cell.isEmpty(0) || !RowCells.composed(plain).equals(plain);
        allIso =
            allIso
                && date.read(cell.chars, 0, cell.end(0))
                && date.resolve(Order.DMY)
                && date.iso().equals(plain);
      } else if (value instanceof Number || value instanceof Boolean) {
        allText = false;
      } else if (value != null) {
        throw NookError.type(
                "the column "
                    + Repr.brief(names.get(column))
                    + " holds "
                    + Values.describe(value)
                    + " at index "
                    + row
                    + ", which a CSV cell cannot")
            .hint("Leave it out with `select`, make it text with `derive`, or use `writeJson`.");
      }
      row++;
    }

    boolean needsMark() {
      return allText && (altered || (!allIso && evidence.suggestsAType()));
    }
  }

  private String guarded(String text) {
    return formulas ? text : Formulas.guard(text);
  }

  void writeTo(Writer out) throws IOException {
    if (names.isEmpty()) {
      return;
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      cells[i] = guarded(names.get(i));
      quoted[i] = marked[i] || nameNeedsQuotes(names.get(i));
    }
    appendRow(text);
    try {
      table.forEach(
          values -> {
            machine.poll();
            fill(values);
            appendRow(text);
            if (text.length() > BATCH) {
              drain(text, out);
            }
          });
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    out.append(text);
  }

  private static void drain(StringBuilder text, Writer out) {
    try {
      out.append(text);
      text.setLength(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Any cell may hold the separator, which can be a digit or a letter. */
  private void appendRow(StringBuilder text) {
    for (int i = 0; i < cells.length; i++) {
      String cell = cells[i] == null ? "" : cells[i];
      if (quoted[i] || cell.indexOf(separator) >= 0) {
        text.append('"').append(cell.replace("\"", "\"\"")).append('"');
      } else {
        text.append(cell);
      }
      text.append(i == cells.length - 1 ? '\n' : separator);
    }
  }

  /** A name that looks like a number or a date is set apart from the data by its quotes. */
  private static boolean nameNeedsQuotes(String name) {
    return TableLayout.needsQuotes(name)
        || (!Character.isLetter(name.charAt(0))
            && RowCells.isDigit(name.charAt(name.length() - 1)));
  }

  private void fill(@Nullable Object[] values) {
    boolean allNull = true;
    for (int i = 0; i < cells.length; i++) {
      Object given = values[i];
      Object value = !marked[i] && given instanceof String text && text.isEmpty() ? null : given;
      allNull &= value == null;
      if (value instanceof String text) {
        cells[i] = guarded(text);
        quoted[i] = marked[i] || needsQuotes(text) || (i == 0 && text.equals(names.get(0)));
      } else {
        cells[i] = value == null ? null : value instanceof Double x ? text(x) : value.toString();
        quoted[i] = false;
      }
    }
    // One pair of quotes tells a row of nulls from a blank line. In marked text it would mean "".
    for (int i = 0; allNull && i < cells.length; i++) {
      quoted[i] = !marked[i];
      allNull = !quoted[i];
    }
  }

  /** Quotes keep the spaces at a text's ends, and keep its marks from looking like separators. */
  private static boolean needsQuotes(String text) {
    return !text.isEmpty()
        && (RowCells.isSpace(text.charAt(0))
            || RowCells.isSpace(text.charAt(text.length() - 1))
            || text.charAt(text.length() - 1) == CsvFile.END_OF_FILE
            || TableLayout.needsQuotes(text));
  }

  private String text(double value) {
    String text = FloatText.of(value);
    int point = text.indexOf('.');
    // Outside a plain CSV file 1.234 could be a thousand, and 1.2340 cannot.
    boolean doubtful =
        (separator != ',' || decimal != '.')
            && point == text.length() - 4
            && point > 0
            && Math.abs(value) >= 1
            && Math.abs(value) < 1000;
    return (doubtful ? text + "0" : text).replace('.', decimal);
  }
}
