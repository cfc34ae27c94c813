package nook.library.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import nook.library.grid.ColumnEvidence.Spot;
import nook.library.grid.ReadOptions.ColumnType;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Numbers;
import org.jspecify.annotations.Nullable;

/** Makes a list of scopes of a grid whose cells have values already, as a workbook's do. */
public final class TypedTable {
  private static final int YEAR_DIGITS = 4;

  /** The value of a cell that holds a date, as opposed to text that looks like one. */
  public record Date(String iso) {}

  /** The value of a cell whose format says that it is meant as text, whatever it looks like. */
  public record MarkedText(String text) {}

  private final Grid grid;
  private final ReadOptions options;

  /** For each place in a row; null where none has had a value. */
  private @Nullable Column[] columns = {};

  private int rowCount;

  /** One column's values, with what it takes to give them one type. */
  private final class Column {
    @Nullable Object[] values = new Object[0];
    int typed;
    int texts;
    boolean fractional;
    String kind = "";

    /** The rows whose text stands for no value, unless the column turns out to be of text. */
    final BitSet unavailable = new BitSet();

    @Nullable Spot firstText;

    /** What a column of text alone would be in a CSV file. */
    final ColumnEvidence evidence = new ColumnEvidence(options);

    boolean allIso = true;

    void add(RowCells row, int cell) {
      Object stored = row.stored(cell);
      Object value = stored instanceof MarkedText marked ? marked.text : stored;
      if (stored instanceof String && typed == 0) {
        // The evidence would take a cell that is known to be text for a code.
        row.store(cell, null);
        evidence.see(row, cell);
        allIso =
            allIso
                && row.to(cell) - row.from(cell) > YEAR_DIGITS
                && row.chars[row.from(cell) + YEAR_DIGITS] == '-';
      }
      boolean missing =
          (value instanceof String || options.missing() != null)
              && ColumnEvidence.isMissing(row, cell, options.missing());
      if (missing && options.missing() != null) {
        return;
      } else if (missing) {
        unavailable.set(rowCount);
      } else if (!(value instanceof String)) {
        typed++;
        fractional |= value instanceof Double;
        kind =
            value instanceof Number
                ? "a number"
                : value instanceof Date ? "a date" : "true or false";
      } else if (texts++ == 0) {
        firstText = new Spot(row.line, row.trimmed(cell));
      }
      if (rowCount >= values.length) {
        values = Arrays.copyOf(values, 2 * rowCount + 1);
      }
      values[rowCount] = value instanceof Date date ? date.iso : value;
    }

    private @Nullable ColumnType likelyType() {
      for (ColumnEvidence.Reading numbers : List.of(evidence.point, evidence.comma)) {
        if (numbers.fits() && !ColumnEvidence.isCodes(numbers)) {
          return ColumnType.NUMBER;
        }
      }
      boolean dates = evidence.dayFirst.fits() || evidence.monthFirst.fits();
      return dates && !allIso ? ColumnType.DATE : null;
    }

    @Nullable Object get(int row) {
      Object value = row < values.length ? values[row] : null;
      if (value instanceof Long whole && fractional && Math.abs(whole) <= Numbers.EXACT) {
        return (double) whole;
      }
      return value instanceof String && typed > 0 && texts == 0 && unavailable.get(row)
          ? null
          : value;
    }

    void warnOfText(String name) {
      if (firstText == null || options.types().containsKey(name)) {
        return;
      }
      ColumnType likely = typed == 0 && evidence.values == texts ? likelyType() : null;
      if (likely != null) {
        grid.warn(
            firstText.line(),
            TypeInference.cell(firstText.text(), name)
                + "is stored as text, like the rest of it. Add "
                + TypeInference.types(name, likely)
                + " to convert the column, or \"string\" to confirm.");
      } else if (typed >= texts) {
        grid.warn(
            firstText.line(),
            TypeInference.cell(firstText.text(), name)
                + "is text, and not "
                + kind
                + " like the others. Add "
                + options.missingWith(firstText.text())
                + " if it stands for no value, or "
                + TypeInference.types(
                    name, kind.equals("a number") ? ColumnType.NUMBER : ColumnType.STRING)
                + " to give the column one type.");
      }
    }
  }

  private TypedTable(Grid grid, ReadOptions options) {
    this.grid = grid;
    this.options = options;
  }

  /** Each cell keeps its value, but in a column that a type is asked of: there its text is read. */
  public static NookList read(Grid grid, ReadOptions options) {
    if (!options.typed()) {
      return TextTable.read(grid, options);
    }
    TableLayout layout = new TableLayout(grid, options);
    RowCells first = layout.checkedFirst();
    return first == null ? new NookList() : new TypedTable(grid, options).read(layout, first);
  }

  private NookList read(TableLayout layout, RowCells first) {
    long most = new DataRows(grid, options, layout, first, Long.MAX_VALUE).countAboveFooter();
    DataRows body = new DataRows(grid, options, layout, first, most);
    long lastLine = 0;
    for (RowCells row; (row = body.next()) != null; rowCount++) {
      lastLine = row.line;
      add(row);
    }
    int[] places =
        ColumnNames.places(
            options,
            first,
            columns.length,
            place -> place < columns.length && columns[place] != null);
    List<String> names = ColumnNames.of(grid, options, first, places);
    NookList rows = rows(names, places);
    if (!options.types().isEmpty()) {
      convert(rows, names);
    }
    new TableWarnings(grid, options, rows).check(names, first.line, lastLine);
    return rows;
  }

  private void add(RowCells row) {
    for (int cell = 0; cell < row.size; cell++) {
      if (!row.isEmpty(cell)) {
        column(cell).add(row, cell);
      }
    }
  }

  private Column column(int place) {
    if (place >= columns.length) {
      columns = Arrays.copyOf(columns, 2 * place + 1);
    }
    Column column = columns[place];
    if (column == null) {
      column = new Column();
      columns[place] = column;
    }
    return column;
  }

  private NookList rows(List<String> names, int[] places) {
    Column[] kept = new Column[places.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = column(places[i]);
      kept[i].warnOfText(names.get(i));
    }
    Shape shape = Shape.of(names);
    NookList rows = new NookList();
    for (int row = 0; row < rowCount; row++) {
      grid.machine.poll();
      rows.add(row(shape, kept, row));
    }
    return rows;
  }

  private static Scope row(Shape shape, Column[] kept, int index) {
    Scope scope = Scope.blank(shape, null);
    for (int i = 0; i < kept.length; i++) {
      scope.setAt(i, kept[i].get(index));
    }
    return scope;
  }

  /** Replaces the columns that {@code types} names with what a CSV file would give. */
  private void convert(NookList rows, List<String> names) {
    NookList converted = TextTable.read(grid, options.withTextForTheRest(names));
    for (String name : options.types().keySet()) {
      int column = names.indexOf(name);
      for (int i = 0; i < rowCount; i++) {
        if (rows.get(i) instanceof Scope row && converted.get(i) instanceof Scope other) {
          row.setAt(column, other.at(column));
        }
      }
    }
  }
}
