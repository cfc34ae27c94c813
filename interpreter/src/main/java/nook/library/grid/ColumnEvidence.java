package nook.library.grid;

import java.util.List;
import nook.library.grid.DateCellParser.Order;
import org.jspecify.annotations.Nullable;

/** The evidence on one column: how each way to read it fares over all of its cells. */
public final class ColumnEvidence {
  /** What stands for no value among numbers, dates or booleans, in any case. */
  public static final List<String> NOT_AVAILABLE =
      List.of(
          "na", "n/a", "nan", "null", "none", "nil", "#n/a", "n.a.", "<na>", "nat", "\\n", "-",
          "--", "\u2013", "\u2014", ".", "..", "?");

  /** A reading that has failed this often, and more often than not, is no longer tried. */
  private static final int PATIENCE = 64;

  /** A cell that a message can point to. */
  record Spot(long line, String text) {}

  /** One way to read the column. */
  static final class Reading {
    long hits;
    long misses;
    @Nullable Spot firstMiss;

    /** For numbers: whether one has a fraction, and whether one is a code. */
    boolean fractional;

    boolean code;

    /**
     * For numbers: the cells that are numbers only among clear ones, and if there is a clear one.
     */
    boolean doubtfulInteger;

    boolean doubtfulFloat;
    boolean clearInteger;
    boolean clearFloat;

    /** The first cell that the rival reading could not take for the same value. */
    @Nullable Spot telling;

    boolean isOpen() {
      return misses <= PATIENCE || misses <= hits;
    }

    boolean fits() {
      return misses == 0 && hits > 0;
    }

    /** Whether the cells that fail look like slips in a column of this kind. */
    boolean nearlyFits() {
      return misses > 0 && isOpen() && hits >= 2 * misses;
    }

    private void count(boolean hit, RowCells row, int cell) {
      if (hit) {
        hits++;
      } else if (misses++ == 0) {
        firstMiss = spot(row, cell);
      }
    }
  }

  final Reading point = new Reading();
  final Reading comma = new Reading();
  final Reading dayFirst = new Reading();
  final Reading monthFirst = new Reading();
  final Reading booleans = new Reading();

  /** How many cells are neither empty nor stand for no value. */
  long values;

  /** Whether every cell that is not empty is in quotes. */
  boolean allQuoted = true;

  boolean allDotted = true;
  @Nullable Spot shortYear;
  @Nullable Spot withUnit;
  @Nullable Spot withOtherUnit;
  String unit = "";

  private final ReadOptions options;
  private final NumberCellParser number = new NumberCellParser();
  private final DateCellParser date = new DateCellParser();
  private boolean empty = true;
  private boolean closed;
  private long unseen;

  public ColumnEvidence(ReadOptions options) {
    this.options = options;
  }

  private static Spot spot(RowCells row, int cell) {
    return new Spot(row.line, row.trimmed(cell));
  }

  /** Whether a cell that is not empty stands for no value in a column that is not text. */
  static boolean isMissing(RowCells row, int cell, @Nullable List<String> missing) {
    if (missing != null) {
      return row.isOneOf(cell, missing, false);
    }
    int to = row.to(cell);
    return to - row.from(cell) <= 4
        && !RowCells.isDigit(row.chars[to - 1])
        && row.isOneOf(cell, NOT_AVAILABLE, true);
  }

  /** Whether every cell so far was empty. */
  boolean isEmpty() {
    return empty;
  }

  /** Whether the column is text, whatever else is in it. */
  boolean isClosed() {
    return closed && !allQuoted;
  }

  /** Whether a number, read with a decimal mark, is of a sort that every open question has met. */
  boolean knowsItsLike(NumberCellParser read, char decimal) {
    Reading reading = decimal == ',' ? comma : point;
    Reading rival = decimal == ',' ? point : comma;
    return reading.misses == 0
        && !read.code
        && !read.doubtful
        && read.unit.isEmpty()
        && (read.fractional ? reading.clearFloat : reading.clearInteger)
        && (!read.marked
            || (reading.telling != null && (rival.misses > 0 || read.couldBeThousands())));
  }

  /** Whether digits alone, with no zero before them, could change nothing but the counts. */
  boolean knowsPlainIntegers(char decimal) {
    Reading reading = decimal == ',' ? comma : point;
    return reading.misses == 0 && reading.clearInteger;
  }

  /** The same, of such digits with a fraction. */
  boolean knowsPlainFloats(char decimal) {
    Reading reading = decimal == ',' ? comma : point;
    Reading rival = decimal == ',' ? point : comma;
    return reading.misses == 0 && reading.clearFloat && reading.telling != null && rival.misses > 0;
  }

  /** Counts a cell that is known to fit every reading that has fitted so far. */
  void seeAnotherLikeIt() {
    unseen++;
  }

  /** Brings the counts up to date. They matter only once a cell has failed, so this can wait. */
  private void settle() {
    for (Reading reading : readings()) {
      reading.hits += reading.fits() ? unseen : 0;
    }
    values += unseen;
    unseen = 0;
  }

  private List<Reading> readings() {
    return List.of(point, comma, dayFirst, monthFirst, booleans);
  }

  public void see(RowCells row, int cell) {
    int from = row.from(cell);
    if (row.isEmpty(cell)) {
      return;
    }
    empty = false;
    allQuoted &= row.isQuoted(cell);
    boolean numbers = point.isOpen() || comma.isOpen();
    boolean dates = dayFirst.isOpen() || monthFirst.isOpen();
    closed = !options.typed() || !(numbers || dates || booleans.isOpen());
    if (closed || isMissing(row, cell, options.missing())) {
      return;
    }
    if (unseen > 0) {
      settle();
    }
    values++;
    int to = row.to(cell);
    if (numbers) {
      seeNumber(row, cell, from, to);
    }
    if (dates) {
      seeDate(row, cell, date.read(row.chars, from, to));
    }
    if (booleans.isOpen()) {
      booleans.count(row.is(cell, "true", true) || row.is(cell, "false", true), row, cell);
    }
  }

  private void seeNumber(RowCells row, int cell, int from, int to) {
    boolean hit = false;
    if (point.isOpen()) {
      hit = number.read(row.chars, from, to, '.');
      note(point, hit, row, cell);
    }
    if (comma.isOpen()) {
      note(comma, (hit && !number.marked) || number.read(row.chars, from, to, ','), row, cell);
    }
  }

  private void note(Reading reading, boolean hit, RowCells row, int cell) {
    reading.count(hit, row, cell);
    if (!hit) {
      return;
    }
    reading.code |= number.code || row.stored(cell) instanceof String;
    reading.fractional |= number.fractional;
    if (number.fractional) {
      reading.doubtfulFloat |= number.doubtful;
      reading.clearFloat |= !number.doubtful;
    } else {
      reading.doubtfulInteger |= number.doubtful;
      reading.clearInteger |= !number.doubtful;
    }
    if (number.marked && reading.telling == null) {
      reading.telling = spot(row, cell);
    }
    if (!number.unit.isEmpty() && !number.unit.equals(unit) && withOtherUnit == null) {
      if (withUnit == null) {
        withUnit = spot(row, cell);
        unit = number.unit;
      } else {
        withOtherUnit = spot(row, cell);
      }
    }
  }

  private void seeDate(RowCells row, int cell, boolean shaped) {
    Order given = options.dates();
    boolean first = shaped && date.resolve(given == null ? Order.DMY : given);
    boolean second = shaped && given == null && (date.ordered ? date.resolve(Order.MDY) : first);
    dayFirst.count(first, row, cell);
    monthFirst.count(second, row, cell);
    if (!first && !second) {
      return;
    }
    if (date.shortYear && shortYear == null) {
      shortYear = spot(row, cell);
    }
    if (date.ordered) {
      allDotted &= date.dotted;
      if (first && dayFirst.telling == null && !date.isSymmetric()) {
        dayFirst.telling = spot(row, cell);
      }
      if (second && monthFirst.telling == null && !date.isSymmetric()) {
        monthFirst.telling = spot(row, cell);
      }
    }
  }

  /** Whether the column would be read as something other than text, or draw a warning. */
  public boolean suggestsAType() {
    for (Reading reading : readings()) {
      if (!reading.code && reading.isOpen() && reading.hits > 0 && reading.hits >= reading.misses) {
        return true;
      }
    }
    return false;
  }

  /** Whether a reading would take codes for numbers. */
  static boolean isCodes(Reading reading) {
    return reading.code
        || (reading.doubtfulFloat && !reading.clearFloat)
        || (reading.doubtfulInteger && !reading.clearInteger && !reading.clearFloat);
  }
}
