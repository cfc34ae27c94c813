package nook.library.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import nook.library.grid.ColumnConverter.Kind;
import nook.library.grid.ColumnConverter.Rule;
import nook.library.grid.ColumnEvidence.Reading;
import nook.library.grid.ColumnEvidence.Spot;
import nook.library.grid.DateCellParser.Order;
import nook.library.grid.ReadOptions.ColumnType;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Decides each column's type from its survey, with the other columns as evidence. */
final class TypeInference {
  private static final int MOST_WARNINGS = 5;
  static final int LONGEST_SHOWN = 60;

  private record Warning(long line, String sentences) {}

  private final Grid grid;
  private final ReadOptions options;
  private final TableLayout layout;
  private final List<Warning> warnings = new ArrayList<>();

  // What the columns that can be read in only one way say about the file.
  private boolean usesPoint;
  private boolean usesComma;
  private boolean usesDayFirst;
  private boolean usesMonthFirst;

  TypeInference(Grid grid, ReadOptions options, TableLayout layout) {
    this.grid = grid;
    this.options = options;
    this.layout = layout;
  }

  /** Notes what a column shows of the file's habits. All columns come before any verdict. */
  void weigh(int column, String name, ColumnEvidence survey) {
    if (options.types().get(name) == ColumnType.STRING || layout.isMarkedAsText(column, survey)) {
      return;
    }
    usesPoint |= settles(survey.point, survey.comma) && !ColumnEvidence.isCodes(survey.point);
    usesComma |= settles(survey.comma, survey.point) && !ColumnEvidence.isCodes(survey.comma);
    usesDayFirst |= settles(survey.dayFirst, survey.monthFirst);
    usesMonthFirst |= settles(survey.monthFirst, survey.dayFirst);
  }

  private static boolean settles(Reading reading, Reading rival) {
    return reading.fits() && !rival.fits() && reading.telling != null;
  }

  Rule decide(int column, String name, ColumnEvidence survey) {
    if (!options.typed()) {
      return new Rule(Kind.EXACT);
    }
    ColumnType asked = options.types().get(name);
    if (asked == null && layout.isMarkedAsText(column, survey)) {
      return new Rule(Kind.MARKED_TEXT);
    }
    if (asked == ColumnType.STRING || (asked == null && survey.values == 0)) {
      return new Rule(Kind.TEXT);
    }
    Reading numbers = better(survey.point, survey.comma, options.decimal());
    Reading dates = better(survey.dayFirst, survey.monthFirst, null);
    if (asked == ColumnType.DATE && numbers.fits()) {
      return new Rule(Kind.DAY_COUNT, numbers == survey.comma ? ',' : '.', Order.DMY);
    } else if (asked != null) {
      return insist(name, survey, asked, asked == ColumnType.DATE ? dates : numbers);
    }
    if (survey.booleans.fits()) {
      return new Rule(Kind.BOOLEAN);
    } else if (dates.fits()) {
      return dates(name, survey);
    } else if (numbers.fits() && !ColumnEvidence.isCodes(numbers) && survey.withUnit == null) {
      return numbers(name, survey, ColumnType.NUMBER);
    }
    explainText(name, survey, numbers, dates);
    return new Rule(Kind.TEXT);
  }

  private static Reading better(Reading first, Reading second, @Nullable Character decimal) {
    return (decimal == null ? second.hits > first.hits : decimal == ',') ? second : first;
  }

  private Rule insist(String name, ColumnEvidence survey, ColumnType asked, Reading likeliest) {
    Spot miss = (asked == ColumnType.BOOLEAN ? survey.booleans : likeliest).firstMiss;
    if (miss != null) {
      String wanted =
          asked == ColumnType.DATE || asked == ColumnType.BOOLEAN ? word(asked) : "number";
      throw error(miss, name, "is not a " + wanted + " like the column's others")
          .hint("If it stands for no value, add " + options.missingWith(miss.text()) + ".");
    }
    if (survey.withOtherUnit != null && asked != ColumnType.DATE) {
      throw error(survey.withOtherUnit, name, "is not in " + survey.unit + " as those above are")
          .hint(
              "Read the column as text, with "
                  + types(name, ColumnType.STRING)
                  + ", and convert it.");
    }
    return switch (asked) {
      case BOOLEAN -> new Rule(Kind.BOOLEAN);
      case DATE -> dates(name, survey);
      default -> numbers(name, survey, asked);
    };
  }

  private Rule numbers(String name, ColumnEvidence survey, ColumnType asked) {
    Character given = options.decimal();
    char decimal = given == null ? decimal(name, survey) : given;
    boolean fractional = (decimal == ',' ? survey.comma : survey.point).fractional;
    boolean floats = asked == ColumnType.FLOAT || (asked == ColumnType.NUMBER && fractional);
    return new Rule(floats ? Kind.FLOAT : Kind.INTEGER, decimal, Order.DMY);
  }

  private char decimal(String name, ColumnEvidence survey) {
    Spot spot = survey.point.telling;
    if (!survey.point.fits() || !survey.comma.fits() || spot == null) {
      return survey.comma.fits() && !survey.point.fits() ? ',' : '.';
    }
    boolean withComma = spot.text().contains(",");
    boolean commaSeparated = grid.separator() == ',';
    // In a file of commas, "1,2" may be a list, which must not turn 1.234 into a thousand.
    if (usesPoint != usesComma && (usesPoint || withComma || !commaSeparated)) {
      return usesPoint ? '.' : ',';
    }
    // A program that writes three decimals seldom writes none in the same column.
    boolean uneven = !commaSeparated && survey.point.clearInteger;
    if (withComma || usesComma || uneven || grid.separator() == ';') {
      throw error(spot, name, "could have decimals or be in the thousands")
          .hint(
              "Say which mark is the decimal one: add `decimal = \".\"` or `decimal = \",\"`."
                  + orText(name));
    }
    if (!commaSeparated) {
      warn(
          spot,
          name,
          "is read with a decimal point. Add `decimal = \",\"` if the point marks thousands, or"
              + " `decimal = \".\"` to confirm.");
    }
    return '.';
  }

  private Rule dates(String name, ColumnEvidence survey) {
    Order given = options.dates();
    Order order = given == null ? order(name, survey) : given;
    if (given == null && survey.shortYear != null) {
      warn(
          survey.shortYear,
          name,
          "is read with its year last, from 1969 to 2068. Add `dates = \""
              + word(order)
              + "\"` to confirm, or `dates = \"ymd\"` if the year comes first.");
    }
    return new Rule(Kind.DATE, '.', order);
  }

  private Order order(String name, ColumnEvidence survey) {
    Spot spot = survey.dayFirst.telling;
    if (!survey.dayFirst.fits() || !survey.monthFirst.fits() || spot == null) {
      return survey.monthFirst.fits() && !survey.dayFirst.fits() ? Order.MDY : Order.DMY;
    }
    if (usesDayFirst != usesMonthFirst) {
      return usesDayFirst ? Order.DMY : Order.MDY;
    }
    if (survey.allDotted) {
      return Order.DMY;
    }
    throw error(spot, name, "could have its day or its month first, and no other date tells")
        .hint(
            "Add `dates = \"dmy\"` if the day comes first, or `dates = \"mdy\"` if the month does."
                + orText(name));
  }

  /** Says why a column that looks like something else stays text. */
  private void explainText(String name, ColumnEvidence survey, Reading numbers, Reading dates) {
    if (numbers.code && numbers.hits > dates.hits + survey.booleans.hits) {
      return;
    }
    if (numbers.fits() && survey.withUnit != null && survey.withOtherUnit == null) {
      warn(
          survey.withUnit,
          name,
          "has a unit, so the column is text. Add "
              + types(name, ColumnType.NUMBER)
              + " for the numbers alone.");
    } else if (isSlip(numbers, survey.point, survey.comma, survey) && survey.withUnit == null) {
      warnOfSlip(name, numbers, "a number");
    } else if (isSlip(dates, survey.dayFirst, survey.monthFirst, survey)) {
      warnOfSlip(name, dates, "a date");
    } else if (survey.booleans.nearlyFits()) {
      warnOfSlip(name, survey.booleans, "true or false");
    }
  }

  /** Whether a few cells spoil the column, or its cells are spelt in two rival ways. */
  private static boolean isSlip(Reading best, Reading one, Reading rival, ColumnEvidence survey) {
    return best.nearlyFits()
        || (best.misses > 0
            && one.telling != null
            && rival.telling != null
            && one.hits + rival.hits >= survey.values
            && !one.telling.equals(rival.telling))
        || (best.hits == 0 && one.hits + rival.hits == survey.values);
  }

  private void warnOfSlip(String name, Reading reading, String kind) {
    Spot miss = Objects.requireNonNull(reading.firstMiss);
    String skip =
        miss.line() == layout.firstRowLine
            ? "`skip = [" + miss.line() + "]` to drop its row, "
            : "";
    warn(
        miss,
        name,
        "is not "
            + kind
            + " like the others, so the column is text. Add "
            + options.missingWith(miss.text())
            + " if it stands for no value, "
            + skip
            + "or "
            + types(name, ColumnType.STRING)
            + " to confirm.");
  }

  private static String orText(String name) {
    return " " + types(name, ColumnType.STRING) + " keeps the text.";
  }

  static String types(String name, ColumnType type) {
    return "`types = { " + Repr.name(name) + " = \"" + word(type) + "\" }`";
  }

  static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  static String cell(String text, String name) {
    return Repr.brief(text, LONGEST_SHOWN) + " in column " + Repr.brief(name, LONGEST_SHOWN) + " ";
  }

  private NookError error(Spot spot, String name, String predicate) {
    return grid.error(spot.line(), cell(spot.text(), name) + predicate);
  }

  private void warn(Spot spot, String name, String predicate) {
    warnings.add(new Warning(spot.line(), cell(spot.text(), name) + predicate));
  }

  /** Gives the warnings, once these are known to be the verdicts that count. */
  void report() {
    for (int i = 0; i < Math.min(warnings.size(), MOST_WARNINGS); i++) {
      int more = i == MOST_WARNINGS - 1 ? warnings.size() - MOST_WARNINGS : 0;
      String rest =
          more == 0 ? "" : " There are doubts on " + Repr.count(more, "more column") + ".";
      grid.warn(warnings.get(i).line, warnings.get(i).sentences + rest);
    }
  }
}
