package nook.library.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import nook.library.table.Conversion.Kind;
import nook.library.table.CsvOptions.Header;
import nook.library.table.DateText.Order;
import nook.runtime.Marker;
import nook.runtime.NookError;
import nook.runtime.NookList;
import nook.runtime.Repr;
import nook.runtime.Scope;
import nook.runtime.Shape;
import nook.runtime.Spelling;
import nook.runtime.Values;
import org.jspecify.annotations.Nullable;

/** Makes a list of scopes of a CSV file. */
final class CsvInput {
  private static final int MOST_NAMES_SHOWN = 20;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt(summe)?|totaal|totale)\\W*");

  private final CsvFile file;
  private final CsvOptions options;
  private final Layout layout;
  private final Cells first;
  private final boolean headed;
  private final List<String> headings = new ArrayList<>();
  private final List<Survey> surveys = new ArrayList<>();

  /** How many cells a row must have: the first row's, less nameless ones at its end. */
  private final int width;

  /** The columns that have no name but do have a value. The other nameless ones are left out. */
  private final Set<Integer> usedWithoutName = new HashSet<>();

  private int rowCount;
  private long lastLine;

  private CsvInput(CsvFile file, CsvOptions options, Layout layout, Cells first) {
    this.file = file;
    this.options = options;
    this.layout = layout;
    this.first = first;
    headed = options.header() != Header.ABSENT;
    for (int i = 0; i < first.size; i++) {
      headings.add(first.trimmed(i));
    }
    int named = first.size;
    while (headed && named > 1 && first.isEmpty(named - 1)) {
      named--;
    }
    width = named;
  }

  static NookList read(CsvFile file, CsvOptions options) {
    Layout layout = new Layout(file, options);
    if (layout.first == null) {
      // If the very first row cannot be parsed, this says why.
      layout.rows().next();
      return new NookList();
    }
    layout.checkHeader();
    return new CsvInput(file, options, layout, layout.first).read();
  }

  private NookList read() {
    survey();
    List<Integer> columns = new ArrayList<>();
    for (int i = 0; i < surveys.size(); i++) {
      if ((headed ? !first.isEmpty(i) : i < first.size) || usedWithoutName.contains(i)) {
        columns.add(i);
      }
    }
    List<String> names = names(columns);
    checkTypes(names);
    Verdicts verdicts = new Verdicts(file, options, layout);
    for (int i = 0; i < names.size(); i++) {
      verdicts.weigh(columns.get(i), names.get(i), surveys.get(columns.get(i)));
    }
    Conversion[] conversions = new Conversion[names.size()];
    for (int i = 0; i < conversions.length; i++) {
      conversions[i] =
          options.typed()
              ? verdicts.decide(columns.get(i), names.get(i), surveys.get(columns.get(i)))
              : new Conversion(Kind.EXACT, '.', Order.DMY, null);
    }
    Object[] rows = convert(columns.stream().mapToInt(i -> i).toArray(), names, conversions);
    verdicts.report();
    warnOfTotals(rows);
    return new NookList(rows);
  }

  private CsvFile.Rows body() {
    CsvFile.Rows rows = layout.rows();
    if (headed) {
      rows.next();
    }
    return rows;
  }

  private @Nullable Cells next(CsvFile.Rows rows) {
    Cells row = rows.next();
    while (row != null
        && ((!options.skipped().isEmpty() && options.skipped().contains(row.line))
            || (options.header() == Header.REPEATED && isHeader(row)))) {
      row = rows.next();
    }
    return row;
  }

  private boolean isHeader(Cells row) {
    for (int i = 0; i < width; i++) {
      if (!row.is(i, headings.get(i), false)) {
        return false;
      }
    }
    return true;
  }

  private void survey() {
    long wanted = Long.MAX_VALUE;
    Long footer = options.footer();
    if (footer != null && footer > 0) {
      wanted = -footer;
      for (CsvFile.Rows rows = body(); next(rows) != null; ) {
        wanted++;
      }
    }
    widen(first.size);
    CsvFile.Rows rows = body();
    boolean watchful = options.header() == Header.GUESSED && width > 1;
    for (Cells row; rowCount < wanted && (row = next(rows)) != null; rowCount++) {
      if (watchful && isHeader(row) && row.isQuoted(0) == first.isQuoted(0)) {
        throw file.error(row.line, "the header is here again, as in files that were joined")
            .hint(
                "Add `header = \"repeated\"` to leave its copies out, or `header = true` to keep"
                    + " them as data.");
      }
      if (row.size != first.size) {
        checkWidth(row, rows);
      }
      see(row);
    }
  }

  private void widen(int size) {
    while (surveys.size() < size) {
      surveys.add(new Survey(options));
    }
  }

  private void see(Cells row) {
    lastLine = row.line;
    for (int i = 0; i < row.size; i++) {
      if (options.typed()) {
        surveys.get(i).see(row, i);
      }
      if ((i >= first.size || headings.get(i).isEmpty()) && !row.isEmpty(i)) {
        usedWithoutName.add(i);
      }
    }
  }

  private void checkWidth(Cells row, CsvFile.Rows rest) {
    widen(row.size);
    // An empty cell too many is harmless only if it is the file's habit: else a value has moved.
    boolean fits = row.size >= width && (row.size < first.size || row.size == layout.usualWidth);
    for (int i = width; i < row.size; i++) {
      fits &= row.isEmpty(i);
    }
    if (fits || options.ragged()) {
      return;
    }
    NookError error =
        file.error(
            row.line,
            "this row has "
                + Values.count(row.size, "cell")
                + ", but "
                + (headed ? "the header" : "the first row")
                + " on line "
                + first.line
                + " has "
                + first.size);
    String ways =
        (row.size < width
                ? "Add `ragged = true` to fill short rows with null"
                : "A cell that holds the separator needs quotes. Add `ragged = true` to keep the"
                    + " extra cells in columns of their own")
            + ", or `skip = ["
            + row.line
            + "]` to leave the row out.";
    if (row.line == layout.firstRowLine && row.size == layout.usualWidth) {
      ways += " If the header is further down, `skip = " + first.line + "` starts below this one.";
    } else if (row.size < width && isLast(rest)) {
      ways += " If it is a note below the table, `footer = 1` drops it.";
    }
    throw error.hint(
        ways
            + " The separator was taken to be `separator = "
            + Repr.of("" + layout.separator)
            + "`.");
  }

  private boolean isLast(CsvFile.Rows rest) {
    try {
      return next(rest) == null;
    } catch (NookError laterFault) {
      return false;
    }
  }

  private List<String> names(List<Integer> columns) {
    List<String> given = options.names();
    if (given != null && given.size() != columns.size()) {
      throw file.error(
              first.line,
              "there are "
                  + Values.count(columns.size(), "column")
                  + ", but `names` has "
                  + given.size())
          .hint("Give one name for each column. `select` picks some of them afterwards.");
    } else if (given != null) {
      return given;
    }
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>(headings);
    Set<String> seen = new HashSet<>();
    String twice = null;
    for (int column : columns) {
      boolean named = headed && !first.isEmpty(column);
      String name = named ? Cells.composed(Formulas.unguard(headings.get(column))) : "";
      if (!named || !seen.add(name)) {
        twice = named && twice == null ? name : twice;
        String stem = named ? name + "_" : "column";
        int number = named ? 2 : column + 1;
        while (!taken.add(stem + number)) {
          number++;
        }
        name = stem + number;
      }
      names.add(name);
    }
    if (twice != null) {
      String list = names.size() > MOST_NAMES_SHOWN ? "[…]" : Repr.of(NookList.copyOf(names));
      throw file.error(first.line, "the header has the name " + Repr.brief(twice) + " twice")
          .hint("Give each column a name of its own: add `names = " + list + "`.");
    }
    return names;
  }

  private void checkTypes(List<String> names) {
    for (String name : options.types().keySet()) {
      if (!names.contains(name)) {
        String nearest = Spelling.nearest(name, names);
        throw file.error(first.line, "`types` names " + Repr.brief(name) + ", which is no column")
            .hint(
                nearest == null
                    ? "The columns are " + Repr.brief(NookList.copyOf(names), 300) + "."
                    : "Did you mean " + Repr.of(nearest) + "?");
      }
    }
  }

  private Object[] convert(int[] columns, List<String> names, Conversion[] conversions) {
    Shape shape = Shape.of(names);
    Object[] scopes = new Object[rowCount];
    CsvFile.Rows rows = body();
    Cells row;
    for (int index = 0; index < rowCount && (row = next(rows)) != null; index++) {
      scopes[index] = new Scope(shape, values(row, columns, names, conversions), null);
    }
    return scopes;
  }

  private @Nullable Object[] values(
      Cells row, int[] columns, List<String> names, Conversion[] conversions) {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < columns.length; i++) {
      values[i] = conversions[i].convert(row, columns[i]);
      if (values[i] == Marker.ABSENT) {
        throw file.error(
                row.line,
                Verdicts.cell(row.trimmed(columns[i]), names.get(i)) + "is not an integer")
            .hint("Ask for \"number\" in `types`, and `round` the values afterwards.");
      }
    }
    return values;
  }

  /** A row of totals is kept, since it may be data, but it would double every sum unnoticed. */
  private void warnOfTotals(Object[] rows) {
    if (options.footer() != null || rows.length < 2) {
      return;
    }
    @Nullable Object[] last = ((Scope) rows[rows.length - 1]).values;
    int label = 0;
    while (label < last.length - 1 && last[label] == null) {
      label++;
    }
    boolean sums = false;
    for (Object value : last) {
      sums |= value instanceof Number;
    }
    if (!sums || !(last[label] instanceof String text) || !TOTAL.matcher(text).matches()) {
      return;
    }
    for (int i = 0; i < rows.length - 1; i++) {
      if (text.equals(((Scope) rows[i]).values[label])) {
        return;
      }
    }
    file.warn(
        lastLine,
        "the last row looks like totals, and is kept. Add `footer = 1` to leave it out, or"
            + " `footer = 0` to confirm.");
  }
}
