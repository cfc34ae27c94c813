package nook.library.excel;

import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import nook.library.grid.Grid;
import nook.library.grid.NumberCellParser;
import nook.library.grid.ReadOptions;
import nook.library.grid.RowCells;
import nook.library.grid.TableLayout;
import nook.library.grid.TypedTable;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Numbers;
import org.jspecify.annotations.Nullable;

/** A sheet as a grid: each cell has its value, and the text that it would have in a CSV file. */
final class SheetGrid extends Grid {
  static final int MOST_ROWS = 1 << 20;
  static final int MOST_COLUMNS = 1 << 14;
  private static final int LETTERS = 26;

  private final ExcelFile book;
  private final String name;
  private final ReadOptions options;
  private final List<String> strings;
  private final List<NumberFormat> formats;

  /** How wide the first rows are. A CSV file would have so many cells in each. */
  private int width;

  /** The last pass, which in the end is one over the table's own rows. */
  private @Nullable SheetPass latest;

  SheetGrid(Machine machine, ExcelFile book, String name, ReadOptions options) {
    super(machine);
    this.book = book;
    this.name = name;
    this.options = options;
    strings = book.readStrings();
    formats = book.readFormats();
  }

  /**
   * The sheet's table.
   *
   * @param chosen whether the user named the sheet. If not, it may be only a cover
   */
  NookList table(boolean chosen) {
    for (RowCells row :
        TableLayout.sample(rows(Objects.requireNonNullElse(options.top(), 0)), options)) {
      width = Math.max(width, row.size);
    }
    NookList table = TypedTable.read(this, options);
    SheetPass last = Objects.requireNonNull(latest);
    last.errors.report();
    last.uncalculated.report();
    List<String> sheets = book.sheetNames();
    boolean isTable =
        table.size() > 0 && table.get(0) instanceof Scope row && row.names().size() > 1;
    if (!chosen && !isTable && sheets.size() > 1) {
      warn(
          1,
          "the first sheet is read, but it may not hold the table. Add `sheet = "
              + Repr.of(sheets.get(1))
              + "` for the next one, or `sheet = 0` to confirm.");
    }
    giveWarnings();
    return table;
  }

  @Override
  public Pass rows(long top) {
    latest = new SheetPass(top);
    return latest;
  }

  @Override
  protected String place(long line) {
    return book.shown() + ", sheet " + Repr.of(name) + ", row " + line;
  }

  /** A cell's name, such as {@code AB12}. */
  private static String reference(int column, long row) {
    StringBuilder letters = new StringBuilder();
    for (int left = column + 1; left > 0; left = (left - 1) / LETTERS) {
      letters.append((char) ('A' + (left - 1) % LETTERS));
    }
    return letters.reverse().append(row).toString();
  }

  /** Cells of one sort that have no value to give, of which one warning tells. */
  private final class Losses {
    private long count;
    private long line;
    private String first = "";
    private String advice = "";

    void add(RowCells row, String predicate, String firstAdvice) {
      if (!options.skipped().contains(row.line) && count++ == 0) {
        line = row.line;
        first = "the cell " + reference(row.size, row.line) + " " + predicate;
        advice = firstAdvice;
      }
    }

    void report() {
      if (count > 0) {
        String more = count == 1 ? "" : ", like " + Repr.count(count - 1, "more cell");
        warn(line, first + ", and is read as null" + more + ". " + advice);
      }
    }
  }

  private final class SheetPass implements Pass {
    final Losses errors = new Losses();
    final Losses uncalculated = new Losses();

    private final XmlPart xml = book.sheet(name);
    private final RowCells cells = new RowCells();
    private final NumberCellParser number = new NumberCellParser();
    private final long top;

    /**
     * For how many more rows the text matters: those that show the layout, unless types are asked.
     */
    private long spelled;

    private long line;
    private boolean hasLoss;

    SheetPass(long top) {
      this.top = top;
      boolean asked = !options.typed() || !options.types().isEmpty();
      spelled = asked ? Long.MAX_VALUE : TableLayout.SAMPLE_ROWS + options.skipped().size();
    }

    @Override
    public @Nullable RowCells next() {
      while (xml.find("row")) {
        machine.poll();
        String stated = xml.attribute("r");
        long before = line;
        line = stated == null ? line + 1 : xml.natural(stated);
        if (line <= before) {
          throw xml.damaged("has row " + line + " after row " + before);
        }
        if (line > top && readRow()) {
          while (spelled > 0 && cells.size < width) {
            cells.add("", false);
          }
          spelled--;
          return cells;
        }
      }
      return null;
    }

    /** Tells whether the row has anything in it. */
    private boolean readRow() {
      cells.clear(line);
      hasLoss = false;
      int column = -1;
      for (String element; (element = xml.nextIn("row")) != null; ) {
        if (element.equals("c")) {
          column = column(xml.attribute("r"), column);
          readCell(column);
        }
      }
      return !cells.isBlank();
    }

    private int column(@Nullable String reference, int before) {
      int count = reference == null ? before + 2 : 0;
      for (int i = 0; reference != null && i < reference.length() && count <= MOST_COLUMNS; i++) {
        char c = reference.charAt(i);
        count = c >= 'A' && c <= 'Z' ? count * LETTERS + (c - 'A' + 1) : count;
      }
      if (count <= before + 1 || count > MOST_COLUMNS) {
        throw xml.damaged("has a cell out of place in row " + line);
      }
      return count - 1;
    }

    private void readCell(int column) {
      String type = Objects.requireNonNullElse(xml.attribute("t"), "n");
      String style = xml.attribute("s");
      String text = "";
      boolean formula = false;
      for (String child; (child = xml.nextIn("c")) != null; ) {
        switch (child) {
          case "v" -> text = xml.text();
          case "is" -> text = xml.richText(child);
          default -> formula |= child.equals("f");
        }
      }
      if (text.isEmpty() && (!formula || type.equals("str"))) {
        return;
      }
      while (cells.size < column) {
        cells.add("", false);
      }
      if (text.isEmpty()) {
        uncalculated.add(
            cells,
            "has a formula with no stored value",
            "Open the workbook in Excel or LibreOffice, and save it.");
        addLoss();
        return;
      }
      switch (type) {
        case "n" -> addNumber(text, format(style));
        case "s" -> addText(sharedString(text), format(style));
        case "str" -> addText(CellText.unescape(text), format(style));
        case "b" -> addBoolean(text.equals("1") || text.equalsIgnoreCase("true"));
        case "d" -> addIsoDate(text, format(style));
        case "e" -> addError(text);
        default -> addText(text, format(style));
      }
    }

    private NumberFormat format(@Nullable String style) {
      int index = style == null ? 0 : xml.natural(style);
      return index < formats.size() ? formats.get(index) : NumberFormat.NUMBER;
    }

    private String sharedString(String index) {
      int at = xml.natural(index);
      if (at >= strings.size()) {
        throw xml.damaged("refers to a text that is missing, in " + reference(cells.size, line));
      }
      return strings.get(at);
    }

    private void add(String text, Object value) {
      cells.add(text, false);
      cells.store(cells.size - 1, value);
    }

    /** It counts as quoted, so that it keeps its spaces. One that has only spaces is empty. */
    private void addText(String text, NumberFormat format) {
      cells.add(text, !text.isBlank());
      cells.store(
          cells.size - 1, format == NumberFormat.TEXT ? new TypedTable.MarkedText(text) : text);
    }

    private void addBoolean(boolean truth) {
      add(String.valueOf(truth), truth);
    }

    private void addError(String text) {
      if (options.missing() == null || !options.missing().contains(text)) {
        errors.add(
            cells,
            "holds the error " + Repr.brief(text),
            "Add " + options.missingWith(text) + " to confirm.");
      }
      addLoss();
    }

    /** One empty cell in quotes makes a row of nulls, and not a blank line. */
    private void addLoss() {
      cells.add("", !hasLoss);
      hasLoss = true;
    }

    private void addIsoDate(String text, NumberFormat format) {
      String iso;
      try {
        iso =
            format.text(
                LocalDateTime.parse(
                    text.endsWith("Z") ? text.substring(0, text.length() - 1) : text));
      } catch (DateTimeParseException dateOrTimeAlone) {
        iso = text;
      }
      add(iso, new TypedTable.Date(iso));
    }

    private void addNumber(String text, NumberFormat format) {
      Number value = parse(text);
      String date = format.text(value.doubleValue(), book.countsFrom1904());
      if (date != null) {
        add(date, new TypedTable.Date(date));
      } else if (spelled > 0) {
        // Excel stores 1.1 as 1.1000000000000001.
        add(Repr.of(value).replace('.', Objects.requireNonNullElse(options.decimal(), '.')), value);
      } else {
        add(text, value);
      }
    }

    /** An integer if it is whole, since a workbook has one type of number. */
    private Number parse(String text) {
      char[] chars = text.toCharArray();
      double value;
      if (number.read(chars, 0, chars.length, '.')) {
        if (number.needsInteger()) {
          return number.toInteger();
        }
        value = number.toDouble();
      } else {
        try {
          value = Double.parseDouble(text);
        } catch (NumberFormatException e) {
          throw xml.damaged(
              "has " + Repr.brief(text) + " for a number, in " + reference(cells.size, line));
        }
      }
      return value == (double) (long) value && Math.abs(value) <= Numbers.EXACT
          ? (Number) (long) value
          : (Number) value;
    }
  }
}
