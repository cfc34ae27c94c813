package nook.library.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.library.csv.CsvOptions.Header;
import nook.library.csv.DateCellParser.Order;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** Where the table is in a file, and what separates its cells, as its first rows show. */
final class CsvLayout {
  /** In the order in which they win a tie: a comma is the likeliest to be part of the text. */
  static final String SEPARATORS = "\t;|,";

  private static final int SAMPLE_ROWS = 200;
  private static final int MOST_TITLES = 50;

  final char separator;

  /** The header, or the first row if there is none; null if the file has no rows. */
  final @Nullable RowCells first;

  /** How many cells most rows have. */
  final int usualWidth;

  final long firstRowLine;

  private final CsvFile file;
  private final CsvOptions options;
  private final int top;
  private final List<RowCells> sample;
  private final int titles;
  private final boolean someNameIsBare;
  private final NumberCellParser number = new NumberCellParser();
  private final DateCellParser date = new DateCellParser();

  private enum Look {
    EMPTY,
    TEXT,
    YEAR,
    NUMBER,
    DATE
  }

  CsvLayout(CsvFile file, CsvOptions options) {
    this.file = file;
    this.options = options;
    Character declared = file.declaredSeparator();
    Integer given = options.top();
    top = Math.max(declared == null ? 0 : 1, given == null ? 0 : given);
    Character named = options.separator() == null ? declared : options.separator();
    separator = named == null || named == options.quote() ? findSeparator() : named;
    sample = sample(separator);
    usualWidth = usualWidth(sample, 1);
    titles = given == null && options.header() != Header.ABSENT ? countTitles() : 0;
    first = sample.isEmpty() ? null : sample.get(titles);
    firstRowLine = titles + 1 < sample.size() ? sample.get(titles + 1).line : 0;
    boolean bare = false;
    for (int i = 0; first != null && i < first.size; i++) {
      bare |= !first.isQuoted(i) && !first.isEmpty(i);
    }
    someNameIsBare = bare && options.header() != Header.ABSENT;
  }

  /** A pass that starts at {@link #first}. */
  CsvFile.Rows rows() {
    return file.rows(separator, options.quote(), first == null ? top : (int) first.line - 1);
  }

  /** The first rows, as far as they can be parsed. The whole pass reports what cannot. */
  private List<RowCells> sample(char candidate) {
    List<RowCells> rows = new ArrayList<>();
    CsvFile.Rows pass = file.rows(candidate, options.quote(), top);
    try {
      for (RowCells row; rows.size() < SAMPLE_ROWS && (row = pass.next()) != null; ) {
        if (!options.skipped().contains(row.line)) {
          rows.add(row.copy());
        }
      }
    } catch (NookError badQuote) {
      return rows;
    }
    return rows;
  }

  private char findSeparator() {
    char best = ',';
    int mostRows = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char candidate = SEPARATORS.charAt(i);
      List<RowCells> rows = candidate == options.quote() ? List.of() : sample(candidate);
      int width = usualWidth(rows, 2);
      int start = 0;
      while (start < rows.size() && rows.get(start).size < 2) {
        start++;
      }
      int split = rows.size() - count(rows, 1);
      int agreeing = count(rows, width);
      // A mark that is in the text of a few cells does not split the first row, or most others.
      boolean plausible = start == 0 || (split > 1 && 2 * split > rows.size() - start);
      if (plausible && agreeing > mostRows) {
        best = candidate;
        mostRows = agreeing;
      }
    }
    return best == ',' && isOneColumnOfNumbers() ? '\t' : best;
  }

  /** Whether the commas are all inside the numbers of a single column. */
  private boolean isOneColumnOfNumbers() {
    List<RowCells> lines = sample('\t');
    if (lines.size() < 2 || lines.get(0).trimmed(0).contains(",")) {
      return false;
    }
    boolean commas = false;
    for (RowCells line : lines.subList(1, lines.size())) {
      if (line.size > 1 || look(line, 0) == Look.TEXT) {
        return false;
      }
      commas |= line.trimmed(0).contains(",");
    }
    return commas && look(lines.get(0), 0) == Look.TEXT;
  }

  private static int count(List<RowCells> rows, int width) {
    int count = 0;
    for (RowCells row : rows) {
      count += row.size == width ? 1 : 0;
    }
    return count;
  }

  /** The commonest width of at least {@code least}; of equally common ones, the first to be. */
  private static int usualWidth(List<RowCells> rows, int least) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (RowCells row : rows) {
      if (row.size >= least
          && counts.merge(row.size, 1, Integer::sum) > counts.getOrDefault(usual, 0)) {
        usual = row.size;
      }
    }
    return usual;
  }

  /** How many rows stand above the header. None is dropped unless a header clearly follows. */
  private int countTitles() {
    int width = usualWidth(sample, 2);
    int count = 0;
    int fullest = 0;
    for (int i = 0; i < Math.min(sample.size() - 1, MOST_TITLES); i++) {
      RowCells row = sample.get(i);
      RowCells below = sample.get(i + 1);
      // An empty corner belongs to a header, so nothing from there on can be a note.
      fullest = Math.max(fullest, row.isEmpty(0) && row.filled() > 1 ? width : row.filled());
      // Notes such as "Exported,2024-01-31" are told from a header by a blank line below them.
      boolean gap = below.line > row.line + 1 && below.filled() >= width - 1;
      if ((count == i && isNote(row, width))
          || (gap && (below.filled() > fullest || isLikelierHeader(count, i + 1)))) {
        count = i + 1;
      }
    }
    boolean headed =
        count < sample.size()
            && 2 * count(sample.subList(count, sample.size()), 1) < sample.size() - count
            && !hasValue(sample.get(count));
    return headed ? count : 0;
  }

  /** Whether a later row has text over a typed column where the rows above it are no table. */
  private boolean isLikelierHeader(int earlier, int later) {
    for (int column = 0; column < sample.get(later).size; column++) {
      Look below = lookBelow(later, column);
      boolean likelier =
          isValue(below)
              && look(sample.get(later), column) == Look.TEXT
              && isValue(look(sample.get(earlier), column));
      for (int i = earlier + 1; likelier && i < later; i++) {
        likelier = !isLike(look(sample.get(i), column), below);
      }
      if (likelier) {
        return true;
      }
    }
    return false;
  }

  private static boolean isValue(Look look) {
    return look != Look.EMPTY && look != Look.TEXT;
  }

  private static boolean isNote(RowCells row, int width) {
    return (row.filled() == 1 && (!row.isEmpty(0) || row.size > 2))
        || (row.trimmed(0).startsWith("#") && row.size != width);
  }

  /** Whether a row that should hold names has a number or a date, as the row below it has. */
  private boolean hasValue(RowCells row) {
    int index = sample.indexOf(row);
    for (int i = 0; i < row.size; i++) {
      Look look = look(row, i);
      if (isValue(look) && (index + 1 == sample.size() || isLike(look, lookBelow(index, i)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLike(Look cell, Look column) {
    return cell == column || (cell == Look.NUMBER && column == Look.YEAR);
  }

  /** What the cells of a column under a row have in common. */
  private Look lookBelow(int index, int column) {
    Look common = Look.EMPTY;
    for (RowCells row : sample.subList(index + 1, sample.size())) {
      Look look = look(row, column);
      if (look != Look.EMPTY && look != common) {
        boolean numbers = isLike(look, common) || isLike(common, look);
        common = common == Look.EMPTY ? look : numbers ? Look.NUMBER : Look.TEXT;
      }
    }
    return common;
  }

  private Look look(RowCells row, int cell) {
    if (row.isEmpty(cell) || ColumnEvidence.isMissing(row, cell, null)) {
      return Look.EMPTY;
    }
    int from = row.from(cell);
    int to = row.to(cell);
    if (number.read(row.chars, from, to, '.') || number.read(row.chars, from, to, ',')) {
      double value = number.toDouble();
      boolean year = to - from == 4 && value >= 1800 && value < 2200;
      boolean plain = number.unit.isEmpty() && Double.isFinite(value);
      return !plain ? Look.TEXT : year ? Look.YEAR : Look.NUMBER;
    }
    boolean isDate =
        date.read(row.chars, from, to) && (date.resolve(Order.DMY) || date.resolve(Order.MDY));
    return isDate ? Look.DATE : Look.TEXT;
  }

  /** Fails or warns if what was taken for the header may not be one. */
  void checkHeader() {
    if (first == null || options.header() != Header.GUESSED) {
      return;
    }
    if (hasSecondHeaderRow(first)) {
      throw file.error(first.line, "the header seems to have two rows")
          .hint(
              "Add `skip = "
                  + (firstRowLine - 1)
                  + "` to take the names from the second, or `header = true` if that is data.");
    }
    int typed = 0;
    int alike = 0;
    for (int i = 0; i < first.size; i++) {
      Look below = lookBelow(titles, i);
      if (isValue(below) && !first.isEmpty(i)) {
        boolean setApart = first.isQuoted(i) && !sample.get(titles + 1).isQuoted(i);
        Look look = look(first, i);
        // One number that could be a year does not make a header of a row of other numbers.
        typed += look == Look.YEAR && below == Look.NUMBER ? 0 : 1;
        alike += isLike(look, below) && !setApart ? 1 : 0;
      }
    }
    if (typed > 0 && alike == typed) {
      throw file.error(first.line, "the first row looks like data, not like the columns' names")
          .hint(
              "Add `header = false` if it is data, perhaps with `names = [\"a\", \"b\"]`, or"
                  + " `header = true` if it is the header.");
    }
    RowCells above = titles == 0 ? null : sample.get(titles - 1);
    // A line directly above text that has separators in it may be the name of a single column.
    if (typed == 0
        && above != null
        && first.line == above.line + 1
        && !above.trimmed(0).startsWith("#")) {
      file.warn(
          above.line,
          "the header is taken to be below this line. Add `skip = 0` if it is the first line,"
              + " or `skip = "
              + above.line
              + "` to confirm.");
    }
  }

  /** Whether the header names groups of columns, with gaps, above a row that names each. */
  private boolean hasSecondHeaderRow(RowCells header) {
    boolean gaps = false;
    boolean overValues = false;
    for (int i = 0; titles + 2 < sample.size() && i < header.size; i++) {
      Look look = look(sample.get(titles + 1), i);
      if (look == Look.NUMBER || look == Look.DATE) {
        return false;
      }
      gaps |= i > 0 && header.isEmpty(i) && look != Look.EMPTY;
      overValues |= look == Look.TEXT && isValue(lookBelow(titles + 1, i));
    }
    return gaps && overValues;
  }

  /**
   * Whether a column is marked as {@code writeCsv} marks text that would be read as something else:
   * its cells and its name are in quotes that the name does not need, and another name is not.
   */
  boolean isMarkedAsText(int column, ColumnEvidence survey) {
    return someNameIsBare
        && survey.allQuoted
        && first != null
        && first.isQuoted(column)
        && !needsQuotes(first.trimmed(column));
  }

  /** Whether a name must be in quotes for the header to be found and split rightly. */
  static boolean needsQuotes(String name) {
    for (int i = 0; i < name.length(); i++) {
      if ((SEPARATORS + "\"\r\n").indexOf(name.charAt(i)) >= 0) {
        return true;
      }
    }
    return name.isEmpty() || name.startsWith("#");
  }
}
