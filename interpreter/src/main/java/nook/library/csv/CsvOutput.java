package nook.library.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import nook.library.csv.DateCellParser.Order;
import nook.library.table.Rows;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.FloatText;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Writes a table so that {@code readCsv} needs no arguments to read it back. */
final class CsvOutput implements QuoteStrategy {
  private final Machine machine;
  private final Rows table;
  private final List<String> names;
  private final Rows.Getter[] getters;
  private final char separator;
  private final char decimal;
  private final boolean formulas;

  /**
   * The columns of text that would be read as something else. See {@link CsvLayout#isMarkedAsText}.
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
  CsvOutput(Machine machine, Rows table, char separator, char decimal, boolean formulas) {
    this.machine = machine;
    this.table = table;
    this.separator = separator;
    this.decimal = decimal;
    this.formulas = formulas;
    names = table.columns();
    getters = table.getters(names);
    marked = new boolean[names.size()];
    cells = new String[names.size()];
    quoted = new boolean[names.size()];
    boolean someNameIsBare = false;
    for (int column = 0; column < marked.length; column++) {
      String name = names.get(column);
      marked[column] = needsMark(column) && !CsvLayout.needsQuotes(name);
      someNameIsBare |= !marked[column] && !nameNeedsQuotes(name);
    }
    // With everything in quotes, quotes would say nothing.
    if (!someNameIsBare) {
      Arrays.fill(marked, false);
    }
  }

  private boolean needsMark(int column) {
    ColumnEvidence survey = new ColumnEvidence(CsvOptions.NONE);
    DateCellParser date = new DateCellParser();
    RowCells cell = new RowCells();
    boolean allText = true;
    boolean altered = false;
    boolean allIso = true;
    for (int row = 0; row < table.size(); row++) {
      machine.poll();
      Object value = getters[column].get(table.row(row));
      if (value instanceof String plain) {
        char[] text = guarded(plain).toCharArray();
        cell.clear(row);
        cell.add(text, 0, text.length, true);
        survey.see(cell, 0);
        altered |= cell.isEmpty(0) || !RowCells.composed(plain).equals(plain);
        allIso =
            allIso
                && date.read(text, 0, text.length)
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
    }
    return allText && (altered || (!allIso && survey.suggestsAType()));
  }

  private String guarded(String text) {
    return formulas ? text : Formulas.guard(text);
  }

  void writeTo(Writer out) throws IOException {
    if (names.isEmpty()) {
      return;
    }
    CsvWriter writer =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(this)
            .build(out);
    try {
      for (int i = 0; i < cells.length; i++) {
        cells[i] = guarded(names.get(i));
        quoted[i] = marked[i] || nameNeedsQuotes(names.get(i));
      }
      writer.writeRecord(cells);
      for (int row = 0; row < table.size(); row++) {
        machine.poll();
        fill(row);
        writer.writeRecord(cells);
      }
      writer.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause() == null ? new IOException(e) : e.getCause();
    }
  }

  /** A name that looks like a number or a date is set apart from the data by its quotes. */
  private static boolean nameNeedsQuotes(String name) {
    return CsvLayout.needsQuotes(name)
        || (!Character.isLetter(name.charAt(0))
            && RowCells.isDigit(name.charAt(name.length() - 1)));
  }

  private void fill(int row) {
    boolean allNull = true;
    for (int i = 0; i < cells.length; i++) {
      Object given = getters[i].get(table.row(row));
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
            || CsvLayout.needsQuotes(text));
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

  @Override
  public boolean quoteNull(int line, int column) {
    return quoted[column];
  }

  @Override
  public boolean quoteEmpty(int line, int column) {
    return true;
  }

  @Override
  public boolean quoteValue(int line, int column, String value) {
    return quoted[column];
  }
}
