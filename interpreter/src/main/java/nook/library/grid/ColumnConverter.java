package nook.library.grid;

import static java.time.format.DateTimeFormatter.BASIC_ISO_DATE;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import nook.json.DecimalFloats;
import nook.library.grid.DateCellParser.Order;
import nook.runtime.value.Marker;
import nook.runtime.value.Numbers;
import nook.runtime.value.SharedIntegers;
import org.jspecify.annotations.Nullable;

/**
 * Makes the values of one column. Each kind has a class of its own, which keeps the JVM from
 * compiling them all into one huge method: that took longer than reading a million rows.
 */
public abstract class ColumnConverter {
  /** What the cells become. */
  public enum Kind {
    /** Each cell just as it is, for {@code types = false}. */
    EXACT,
    /** Text that {@code writeCsv} marked, so that it comes back unchanged. */
    MARKED_TEXT,
    TEXT,
    INTEGER,
    FLOAT,
    BOOLEAN,
    DATE,
    /** Dates that are given as numbers. */
    DAY_COUNT
  }

  /** How a column is read. Equal rules make the same value of every cell. */
  public record Rule(Kind kind, char decimal, Order order) {
    Rule(Kind kind) {
      this(kind, '.', Order.DMY);
    }

    boolean isSameAs(Rule other) {
      return kind == other.kind && decimal == other.decimal && order == other.order;
    }
  }

  final Rule rule;
  final @Nullable List<String> missing;
  final ValueCache memory = new ValueCache();
  private boolean recalled;

  private ColumnConverter(Rule rule, @Nullable List<String> missing) {
    this.rule = rule;
    this.missing = missing;
  }

  static ColumnConverter of(Rule rule, @Nullable List<String> missing) {
    return switch (rule.kind) {
      case INTEGER, FLOAT -> new ToNumber(rule, missing);
      case BOOLEAN -> new ToBoolean(rule, missing);
      case DATE -> new ToDate(rule, missing);
      case DAY_COUNT -> new ToDateFromNumber(rule, missing);
      default -> new ToText(rule, missing);
    };
  }

  /** The value of a cell that the row has, or absent if it is not of this kind. */
  @Nullable Object convert(RowCells row, int cell) {
    if (row.isEmpty(cell)) {
      return null;
    }
    int start = row.from(cell);
    int end = row.to(cell);
    Object value = recall(row, start, end);
    return value != null ? value : memory.keep(make(row, cell, start, end));
  }

  /** As {@link #convert}, and shows the cell to a survey that has seen all before it. */
  @Nullable Object survey(RowCells row, int cell, ColumnEvidence survey) {
    Object value = convert(row, cell);
    if (value != null
        && value != Marker.ABSENT
        && row.stored(cell) == null
        && isNothingNewTo(survey)) {
      survey.seeAnotherLikeIt();
    } else {
      survey.see(row, cell);
    }
    return value;
  }

  /** As {@link #convert}, of a stretch of the cell that was not met lately. */
  abstract @Nullable Object make(RowCells row, int cell, int start, int end);

  /**
   * Whether the cell that was just converted to a value could change nothing in a survey that has
   * seen all before it, except its counts. That saves reading most cells twice.
   */
  boolean isNothingNewTo(ColumnEvidence survey) {
    return recalled;
  }

  /** The value of a stretch that was met before. If there is none, it is to be kept. */
  final @Nullable Object recall(RowCells row, int start, int end) {
    Object value = memory.find(row.chars, start, end);
    recalled = value != null;
    return value;
  }

  private static final class ToText extends ColumnConverter {
    ToText(Rule rule, @Nullable List<String> missing) {
      super(rule, missing);
    }

    @Override
    @Nullable Object convert(RowCells row, int cell) {
      boolean whole = rule.kind == Kind.EXACT || row.isQuoted(cell);
      if (row.isEmpty(cell) && (rule.kind == Kind.TEXT || !whole)) {
        return null;
      }
      int start = whole ? row.start(cell) : row.from(cell);
      int end = whole ? row.end(cell) : row.to(cell);
      Object value = recall(row, start, end);
      return value != null ? value : memory.keep(make(row, cell, start, end));
    }

    @Override
    @Nullable Object make(RowCells row, int cell, int start, int end) {
      String text = new String(row.chars, start, end - start);
      if (rule.kind == Kind.EXACT) {
        return text;
      } else if (missing != null && row.isOneOf(cell, missing, false)) {
        return null;
      }
      String plain = Formulas.unguard(text);
      return rule.kind == Kind.TEXT ? RowCells.composed(plain) : plain;
    }

    @Override
    @Nullable Object survey(RowCells row, int cell, ColumnEvidence survey) {
      if (!survey.isClosed()) {
        survey.see(row, cell);
      }
      return convert(row, cell);
    }
  }

  private static final class ToBoolean extends ColumnConverter {
    ToBoolean(Rule rule, @Nullable List<String> missing) {
      super(rule, missing);
    }

    @Override
    @Nullable Object make(RowCells row, int cell, int start, int end) {
      if (ColumnEvidence.isMissing(row, cell, missing)) {
        return null;
      }
      boolean truth = row.is(cell, "true", true);
      return truth || row.is(cell, "false", true) ? truth : Marker.ABSENT;
    }
  }

  private static final class ToDate extends ColumnConverter {
    private final DateCellParser date = new DateCellParser();

    ToDate(Rule rule, @Nullable List<String> missing) {
      super(rule, missing);
    }

    @Override
    @Nullable Object make(RowCells row, int cell, int start, int end) {
      if (ColumnEvidence.isMissing(row, cell, missing)) {
        return null;
      }
      boolean fits = date.read(row.chars, start, end) && date.resolve(rule.order);
      return fits ? date.iso() : Marker.ABSENT;
    }

    /** A date that does not depend on the order tells nothing once there has been one date. */
    @Override
    boolean isNothingNewTo(ColumnEvidence survey) {
      return super.isNothingNewTo(survey)
          || (!date.ordered && !date.shortYear && survey.dayFirst.fits());
    }
  }

  private static final class ToDateFromNumber extends ColumnConverter {
    /** Day 0 of a spreadsheet. Its days are wrong until March 1900, after a leap day too many. */
    private static final LocalDateTime ORIGIN = LocalDateTime.of(1899, 12, 30, 0, 0);

    private static final int FIRST_TRUE_DAY = 61;
    private static final int DAYS_TO_YEAR_10000 = 2_958_466;
    private static final int SECONDS_A_DAY = 86_400;

    private final NumberCellParser number = new NumberCellParser();

    ToDateFromNumber(Rule rule, @Nullable List<String> missing) {
      super(rule, missing);
    }

    @Override
    @Nullable Object make(RowCells row, int cell, int start, int end) {
      if (ColumnEvidence.isMissing(row, cell, missing)) {
        return null;
      }
      double days = number.read(row.chars, start, end, rule.decimal) ? number.toDouble() : 0;
      if (days >= FIRST_TRUE_DAY && days < DAYS_TO_YEAR_10000) {
        LocalDateTime moment = ORIGIN.plusSeconds(Math.round(days * SECONDS_A_DAY));
        return moment.format(number.fractional ? ISO_LOCAL_DATE_TIME : ISO_LOCAL_DATE);
      }
      try {
        return LocalDate.parse(row.trimmed(cell), BASIC_ISO_DATE).toString();
      } catch (DateTimeParseException e) {
        return Marker.ABSENT;
      }
    }
  }

  private static final class ToNumber extends ColumnConverter {
    /** A float holds any integer of so many digits, so dividing one rounds only once. */
    private static final int EXACT_DIGITS = 15;

    private final NumberCellParser number = new NumberCellParser();
    private boolean knowsIntegers;
    private boolean knowsFloats;

    ToNumber(Rule rule, @Nullable List<String> missing) {
      super(rule, missing);
    }

    /** Reading a number is as quick as looking its spelling up, so only its box is shared. */
    @Override
    @Nullable Object convert(RowCells row, int cell) {
      return row.isEmpty(cell) ? null : make(row, cell, row.from(cell), row.to(cell));
    }

    @Override
    @Nullable Object make(RowCells row, int cell, int start, int end) {
      if (ColumnEvidence.isMissing(row, cell, missing)) {
        return null;
      } else if (!number.read(row.chars, start, end, rule.decimal)) {
        return Marker.ABSENT;
      } else if (number.needsInteger()) {
        return number.toInteger();
      }
      double value = number.toDouble();
      boolean whole = rule.kind == Kind.INTEGER;
      if (whole && number.fractional && (value % 1 != 0 || Math.abs(value) > Numbers.EXACT)) {
        return Marker.ABSENT;
      }
      return box(value);
    }

    private Object box(double value) {
      Object box = memory.find(Double.doubleToRawLongBits(value));
      if (box == null) {
        box = rule.kind == Kind.INTEGER ? (Object) (long) value : (Object) value;
        memory.keep(box);
      }
      return box;
    }

    /** Nearly all numbers are plain digits, perhaps with a fraction, and are read here at once. */
    @Override
    @Nullable Object survey(RowCells row, int cell, ColumnEvidence survey) {
      char[] chars = row.chars;
      int to = row.to(cell);
      boolean negative = row.from(cell) < to && chars[row.from(cell)] == '-';
      int from = row.from(cell) + (negative ? 1 : 0);
      long digits = 0;
      int point = to;
      for (int i = from; i < to; i++) {
        char c = chars[i];
        if (RowCells.isDigit(c)) {
          digits = digits * 10 + (c - '0');
        } else {
          point = c == rule.decimal && point == to && i + 1 < to ? i : -1;
        }
      }
      if (point <= from
          || to - from > EXACT_DIGITS
          || !(point == to ? knowsIntegers : knowsFloats)
          || (chars[from] == '0' && point > from + 1)
          || row.stored(cell) != null) {
        return surveySlowly(row, cell, survey);
      }
      survey.seeAnotherLikeIt();
      if (digits < SharedIntegers.LIMIT && !negative && rule.kind == Kind.INTEGER) {
        return SharedIntegers.box(digits);
      }
      double size = point == to ? (double) digits : DecimalFloats.of(digits, point + 1 - to);
      return box(negative ? -size : size);
    }

    private @Nullable Object surveySlowly(RowCells row, int cell, ColumnEvidence survey) {
      Object value = super.survey(row, cell, survey);
      // The user's word for no value may be a number.
      knowsIntegers = missing == null && survey.knowsPlainIntegers(rule.decimal);
      knowsFloats =
          missing == null && rule.kind == Kind.FLOAT && survey.knowsPlainFloats(rule.decimal);
      return value;
    }

    @Override
    boolean isNothingNewTo(ColumnEvidence survey) {
      return survey.knowsItsLike(number, rule.decimal);
    }
  }
}
