package nook.library.time;

import java.util.List;
import nook.library.define.Entry;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.library.grid.DateCellParser;
import nook.library.grid.DateCellParser.Order;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The functions that read and write dates as people do. */
public final class DateTextFunctions extends Topic {
  public DateTextFunctions() {
    super("Time", "parseDate formatDate");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "parseDate" -> new ParseDate();
      case "formatDate" -> new FormatDate();
      default -> unknown(name);
    };
  }

  private static final class ParseDate extends Ternary {
    ParseDate() {
      super(
          "parseDate(text, pattern = null, locale = \"en\")",
          "Reads a date as `readCsv` would, or by a pattern of strftime codes, and gives it as ISO"
              + " text. A text that could be two dates is a `ValueError`.",
          "[parseDate(\"March 5, 2024 2:30 pm\"), parseDate(\"5/3/24\", \"%d/%m/%y\")]",
          "[\"2024-03-05T14:30\", \"2024-03-05\"]");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object text, @Nullable Object pattern, @Nullable Object locale) {
      DateWords words = DateWords.of(this, 2, locale);
      if (text == null || string(0, text).isBlank()) {
        return null;
      }
      return pattern == null
          ? asCell(string(0, text).strip(), words)
          : DateReading.parse(string(0, text), string(1, pattern), words);
    }

    private static String asCell(String text, DateWords words) {
      DateCellParser parser = new DateCellParser();
      char[] chars = words.inEnglish(text).toCharArray();
      if (!parser.read(chars, 0, chars.length)) {
        throw NookError.value(Repr.brief(text) + " is not a date in a form that Nook knows")
            .hint(
                "Give its pattern, as in `parseDate(text, \"%d.%m.%y %H:%M\")`, and `locale` for"
                    + " months in another language.");
      }
      String dayFirst = parser.resolve(Order.DMY) ? parser.iso() : null;
      String monthFirst = parser.resolve(Order.MDY) ? parser.iso() : null;
      if (dayFirst != null
          && monthFirst != null
          && !dayFirst.equals(monthFirst)
          && !parser.dotted) {
        throw NookError.value(Repr.brief(text) + " could be " + dayFirst + " or " + monthFirst)
            .hint(
                "Give its pattern, such as \"%d/%m/%Y\" if the day comes first, or \"%m/%d/%Y\" if"
                    + " the month does.");
      } else if (dayFirst != null) {
        return dayFirst;
      } else if (monthFirst != null) {
        return monthFirst;
      }
      throw NookError.value(Repr.brief(text) + " is a day that does not exist")
          .hint("Check its day and its month. A year before 1500 or after 2199 needs a pattern.");
    }
  }

  private static final class FormatDate extends Ternary {
    FormatDate() {
      super(
          "formatDate(date, pattern, locale = \"en\")",
          "Writes a date by a pattern of strftime codes, with names in the language of `locale`.",
          "formatDate(\"2024-03-05T14:30\", \"%A %-d %B %Y, %H:%M\")",
          "\"Tuesday 5 March 2024, 14:30\"");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object date, @Nullable Object pattern, @Nullable Object locale) {
      DateWords words = DateWords.of(this, 2, locale);
      IsoTime time = date == null ? null : TimeArguments.date(this, 0, date);
      List<DateCode> codes = DateCode.of(string(1, pattern), words);
      return time == null ? null : DateWriting.format(time, codes, words);
    }
  }
}
