package nook.library.excel;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import nook.library.table.Table;
import nook.runtime.Machine;
import nook.runtime.Warnings;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes a table as a sheet, so that {@code readExcel} needs no arguments to read it back. */
final class SheetOutput {
  private static final int LONGEST_NAME = 31;
  private static final String NOT_IN_NAMES = "[]:*?/\\";
  private static final int LONGEST_TEXT = 32_767;
  private static final int WIDEST_COLUMN = 60;
  private static final int BATCH_ROWS = 1_000;
  private static final int DATE_LENGTH = 10;
  private static final double SECONDS_A_DAY = 86_400;

  /** A spreadsheet keeps 15 digits of a number. */
  private static final long LARGEST_INTEGER = 999_999_999_999_999L;

  /** Before this, spreadsheets do not agree on the count of days. */
  private static final LocalDateTime FIRST_DAY = LocalDate.of(1900, 3, 1).atStartOfDay();

  /** What a column's cells have in common. */
  private static final class ColumnStyle {
    boolean allDates = true;
    boolean longIntegers;
    int width;
  }

  private final Machine machine;
  private final String name;
  private final Table table;
  private final List<String> names;
  private final ColumnStyle[] styles;

  /** How many rows the pass that is under way has taken. */
  private int rows;

  /** Checks that a table can be written. */
  SheetOutput(Machine machine, String name, Table table) {
    this.machine = machine;
    this.name = name;
    this.table = table;
    checkName(name);
    names = table.columns();
    styles = new ColumnStyle[names.size()];
    for (int column = 0; column < styles.length; column++) {
      styles[column] = new ColumnStyle();
      styles[column].width = names.get(column).length();
    }
    table.forEach(this::survey);
  }

  private static void checkName(String name) {
    if (name.isBlank()
        || name.length() > LONGEST_NAME
        || name.startsWith("'")
        || name.endsWith("'")
        || name.chars().anyMatch(c -> c < ' ' || NOT_IN_NAMES.indexOf(c) >= 0)) {
      throw badName(name)
          .hint("Give it 1 to 31 characters, with none of [ ] : * ? / \\ and no ' at either end.");
    } else if (!CellText.unescape(name).equals(name)) {
      throw badName(name)
          .hint("A workbook takes `_x`, four digits and `_` for the code of a character.");
    }
  }

  private static NookError badName(String name) {
    return NookError.value(Repr.brief(name) + " cannot be the name of a sheet");
  }

  private void survey(@Nullable Object[] values) {
    machine.poll();
    if (rows + 1 >= SheetGrid.MOST_ROWS || values.length > SheetGrid.MOST_COLUMNS) {
      throw NookError.value(
              "the sheet "
                  + Repr.of(name)
                  + " would be too large: the limit is 1,048,575 rows of 16,384 columns")
          .hint("Split the table, or use `writeCsv`.");
    }
    for (int column = 0; column < styles.length; column++) {
      Object value = values[column];
      if (value != null) {
        survey(column, value);
      }
    }
    rows++;
  }

  private void survey(int column, Object value) {
    boolean fits =
        value instanceof String text
            ? text.length() <= LONGEST_TEXT
            : value instanceof Double x
                ? !x.isInfinite()
                : (value instanceof Number || value instanceof Boolean);
    if (!fits) {
      throw misfit(column, value);
    }
    ColumnStyle style = styles[column];
    style.allDates = style.allDates && value instanceof String text && moment(text) != null;
    style.longIntegers |=
        value instanceof BigInteger
            || (value instanceof Long n && (n > LARGEST_INTEGER || n < -LARGEST_INTEGER));
    style.width =
        Math.max(style.width, value instanceof Double ? DATE_LENGTH : value.toString().length());
  }

  private NookError misfit(int column, Object value) {
    boolean plain = value instanceof String || value instanceof Double;
    String what =
        value instanceof String ? "a text of more than 32,767 characters" : Values.describe(value);
    return new NookError(
            plain ? NookError.VALUE : NookError.TYPE,
            "the column "
                + Repr.brief(names.get(column))
                + " holds "
                + what
                + " at index "
                + rows
                + ", which a workbook's cell cannot")
        .hint("Leave it out with `select`, or change it with `derive`.");
  }

  /** The moment that a text names, if a date cell would be read back as that very text. */
  private static @Nullable LocalDateTime moment(String text) {
    if (text.length() < DATE_LENGTH || text.charAt(4) != '-') {
      return null;
    }
    try {
      boolean day = text.length() == DATE_LENGTH;
      LocalDateTime moment = day ? LocalDate.parse(text).atStartOfDay() : LocalDateTime.parse(text);
      boolean same =
          day || moment.truncatedTo(ChronoUnit.SECONDS).format(ISO_LOCAL_DATE_TIME).equals(text);
      return same && !moment.isBefore(FIRST_DAY) ? moment : null;
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  void writeTo(Workbook book) throws IOException {
    Worksheet sheet = book.newWorksheet(name);
    sheet.freezePane(0, 1);
    for (int column = 0; column < styles.length; column++) {
      sheet.value(0, column, CellText.escape(names.get(column)));
      sheet.style(0, column).bold().set();
      sheet.width(column, Math.min(styles[column].width + 2, WIDEST_COLUMN));
    }
    rows = 0;
    try {
      table.forEach(values -> writeRow(sheet, values));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    sheet.finish();
  }

  private void writeRow(Worksheet sheet, @Nullable Object[] values) {
    machine.poll();
    rows++;
    for (int column = 0; column < styles.length; column++) {
      Object value = values[column];
      if (value != null) {
        write(sheet, rows, column, value);
      }
    }
    try {
      if (rows % BATCH_ROWS == 0) {
        sheet.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text goes in a cell of text, so that it is never run as a formula. */
  private void write(Worksheet sheet, int row, int column, Object value) {
    if (value instanceof String text && styles[column].allDates) {
      long seconds =
          ChronoUnit.SECONDS.between(NumberFormat.EPOCH_1900, Objects.requireNonNull(moment(text)));
      sheet.value(row, column, seconds / SECONDS_A_DAY);
      sheet
          .style(row, column)
          .format(text.length() == DATE_LENGTH ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss")
          .set();
    } else if (value instanceof Boolean truth) {
      sheet.value(row, column, truth);
    } else if (value instanceof Double x) {
      sheet.value(row, column, x.isNaN() ? null : x);
    } else if (value instanceof Long whole && !styles[column].longIntegers) {
      sheet.value(row, column, whole);
    } else {
      String text = value.toString();
      sheet.value(row, column, CellText.escape(text));
      // The format tells a reader that what may look like a number is meant as text.
      if (text.chars().anyMatch(Character::isDigit)) {
        sheet.style(row, column).format("@").set();
      }
    }
  }

  /** Tells of columns whose integers were written as text. */
  void warn(String shown) {
    for (int column = 0; column < styles.length; column++) {
      if (styles[column].longIntegers) {
        Warnings.of(machine)
            .give(
                shown
                    + ": the integers in column "
                    + Repr.brief(names.get(column))
                    + " are written as text, since a spreadsheet keeps only 15 digits. Make them"
                    + " text with `str` to confirm.");
      }
    }
  }
}
