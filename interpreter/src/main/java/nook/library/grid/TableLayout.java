package nook.library.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.library.grid.ReadOptions.Header;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** Where the table is in a grid, as its first rows show. */
public final class TableLayout {
  /** In the order in which they win a tie: a comma is the likeliest to be part of the text. */
  public static final String SEPARATORS = "\t;|,";

  public static final int SAMPLE_ROWS = 200;
  private static final int MOST_TITLES = 50;

  /** The header, or the first row if there is none; null if the file has no rows. */
  private final @Nullable RowCells first;

  /** How many cells most rows have. */
  final int usualWidth;

  final long firstRowLine;

  private final Grid grid;
  private final ReadOptions options;
  private final int top;
  private final List<RowCells> sample;
  private final int titles;
  private final boolean someNameIsBare;

  TableLayout(Grid grid, ReadOptions options) {
    this.grid = grid;
    this.options = options;
    Integer given = options.top();
    top = given == null ? 0 : given;
    sample = sample(grid.rows(top), options);
    usualWidth = usualWidth(sample, 1);
    titles = given == null && options.header() != Header.ABSENT ? countTitles() : 0;
    if (hasRowNames()) {
      sample.set(titles, sample.get(titles).copy(1));
    }
    first = sample.isEmpty() ? null : sample.get(titles);
    firstRowLine = titles + 1 < sample.size() ? sample.get(titles + 1).line : 0;
    boolean bare = false;
    for (int i = 0; first != null && i < first.size; i++) {
      bare |= !first.isQuoted(i) && !first.isEmpty(i);
    }
    someNameIsBare = bare && options.header() != Header.ABSENT;
  }

  /** A pass that starts at {@link #first}. */
  Grid.Pass rows() {
    return grid.rows(first == null ? top : first.line - 1);
  }

  /** The first rows, as far as they can be parsed. The whole pass reports what cannot. */
  public static List<RowCells> sample(Grid.Pass pass, ReadOptions options) {
    List<RowCells> rows = new ArrayList<>();
    try {
      for (RowCells row; rows.size() < SAMPLE_ROWS && (row = pass.next()) != null; ) {
        if (!options.skipped().contains(row.line)) {
          rows.add(row.copy(0));
        }
      }
    } catch (NookError badQuote) {
      return rows;
    }
    return rows;
  }

  /**
   * Whether each row starts with a name that has no heading, as R writes them. A separator in each
   * row's text would also make the header one cell short, so more is asked: R's quotes, a separator
   * that text does not hold, or a name for each column from the user.
   */
  private boolean hasRowNames() {
    if (titles + 1 >= sample.size() || options.header() == Header.ABSENT || options.ragged()) {
      return false;
    }
    RowCells header = sample.get(titles);
    boolean quoted = true;
    for (int i = 0; i < header.size; i++) {
      quoted &= header.isQuoted(i);
    }
    Set<String> names = new HashSet<>();
    boolean distinct = true;
    boolean lastIsUsed = false;
    for (RowCells row : sample.subList(titles + 1, sample.size())) {
      if (row.size != header.size + 1) {
        return false;
      }
      distinct &= !row.isEmpty(0) && names.add(row.trimmed(0));
      quoted &= row.isQuoted(0);
      lastIsUsed |= !row.isEmpty(header.size);
    }
    boolean named = options.names() != null && options.names().size() == header.size + 1;
    boolean blanks = header.size > 1 && (grid.separator() == '\t' || grid.separator() == ' ');
    return lastIsUsed && (named || (distinct && (quoted || blanks)));
  }

  public static int count(List<RowCells> rows, int width) {
    int count = 0;
    for (RowCells row : rows) {
      count += row.size == width ? 1 : 0;
    }
    return count;
  }

  /** The commonest width of at least {@code least}; of equally common ones, the first to be. */
  public static int usualWidth(List<RowCells> rows, int least) {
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
          below.isValue()
              && Look.of(sample.get(later), column) == Look.TEXT
              && Look.of(sample.get(earlier), column).isValue();
      for (int i = earlier + 1; likelier && i < later; i++) {
        likelier = !Look.of(sample.get(i), column).isLike(below);
      }
      if (likelier) {
        return true;
      }
    }
    return false;
  }

  private boolean isNote(RowCells row, int width) {
    return (row.filled() == 1 && (!row.isEmpty(0) || row.size > 2))
        || (row.trimmed(0).startsWith("#") && (row.size != width || grid.separator() == ' '));
  }

  /** Whether a row that should hold names has a number or a date, as the row below it has. */
  private boolean hasValue(RowCells row) {
    int index = sample.indexOf(row);
    for (int i = 0; i < row.size; i++) {
      Look look = Look.of(row, i);
      if (look.isValue() && (index + 1 == sample.size() || look.isLike(lookBelow(index, i)))) {
        return true;
      }
    }
    return false;
  }

  /** What the cells of a column under a row have in common. */
  private Look lookBelow(int index, int column) {
    Look common = Look.EMPTY;
    for (RowCells row : sample.subList(index + 1, sample.size())) {
      Look look = Look.of(row, column);
      if (look != Look.EMPTY && look != common) {
        boolean numbers = look.isLike(common) || common.isLike(look);
        common = common == Look.EMPTY ? look : numbers ? Look.NUMBER : Look.TEXT;
      }
    }
    return common;
  }

  /** Gives {@link #first}, but fails or warns if it was taken for the header and may not be one. */
  @Nullable RowCells checkedFirst() {
    if (first == null) {
      // If the very first row cannot be parsed, this says why.
      rows().next();
    } else if (options.header() == Header.GUESSED) {
      checkHeader(first);
    }
    return first;
  }

  private void checkHeader(RowCells first) {
    if (hasSecondHeaderRow(first)) {
      throw grid.error(first.line, "the header seems to have two rows")
          .hint(
              "Add `skip = "
                  + (firstRowLine - 1)
                  + "` to take the names from the second, or `header = true` if that is data.");
    }
    int typed = 0;
    int alike = 0;
    for (int i = 0; i < first.size; i++) {
      Look below = lookBelow(titles, i);
      if (below.isValue() && !first.isEmpty(i)) {
        boolean setApart = first.isQuoted(i) && !sample.get(titles + 1).isQuoted(i);
        Look look = Look.of(first, i);
        // One number that could be a year does not make a header of a row of other numbers.
        typed += look == Look.YEAR && below == Look.NUMBER ? 0 : 1;
        alike += look.isLike(below) && !setApart ? 1 : 0;
      }
    }
    if (typed > 0 && alike == typed) {
      throw grid.error(first.line, "the first row looks like data, not like the columns' names")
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
      grid.warn(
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
      Look look = Look.of(sample.get(titles + 1), i);
      if (look == Look.NUMBER || look == Look.DATE) {
        return false;
      }
      gaps |= i > 0 && header.isEmpty(i) && look != Look.EMPTY;
      overValues |= look == Look.TEXT && lookBelow(titles + 1, i).isValue();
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
  public static boolean needsQuotes(String name) {
    for (int i = 0; i < name.length(); i++) {
      if ((SEPARATORS + "\"\r\n").indexOf(name.charAt(i)) >= 0) {
        return true;
      }
    }
    return name.isEmpty()
        || name.startsWith("#")
        || name.startsWith("```")
        || name.startsWith("~~~");
  }
}
