package nook.library.time;

import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a strftime pattern.
 *
 * @param letter the code, or {@link #LITERAL}
 * @param text a literal's text, or else the code's flag, if it has one
 */
record DateCode(char letter, String text) {
  static final char LITERAL = 0;

  private static final String LETTERS = "aAbBCdefgGHIjklmMpPsSuUVwWyYzZ";
  private static final Map<Character, String> SHORTHANDS =
      Map.of(
          'c', "%a %b %e %H:%M:%S %Y",
          'x', "%m/%d/%y",
          'X', "%H:%M:%S",
          'D', "%m/%d/%y",
          'F', "%Y-%m-%d",
          'R', "%H:%M",
          'T', "%H:%M:%S",
          'r', "%I:%M:%S %p",
          'h', "%b");

  private static final String COMMON =
      "The common codes are %Y (year), %m (month), %d (day), %H:%M:%S (time), %B (the month's name)"
          + " and %A (the weekday's).";

  /** The pieces of a pattern, with shorthands such as {@code %F} spelled out. */
  static List<DateCode> of(String pattern, DateWords words) {
    if (!pattern.isEmpty() && pattern.indexOf('%') < 0) {
      throw NookError.value("the pattern " + Repr.brief(pattern) + " has no codes").hint(COMMON);
    }
    List<DateCode> codes = new ArrayList<>();
    int at = 0;
    while (at < pattern.length()) {
      int percent = pattern.indexOf('%', at);
      if (percent == at) {
        at = addCode(codes, pattern, at + 1, words);
      } else {
        int end = percent < 0 ? pattern.length() : percent;
        codes.add(new DateCode(LITERAL, pattern.substring(at, end)));
        at = end;
      }
    }
    return codes;
  }

  /** Adds the code after a {@code %}, and gives where it ends. */
  private static int addCode(List<DateCode> codes, String pattern, int start, DateWords words) {
    boolean flagged =
        pattern.startsWith(":z", start)
            || (start < pattern.length() && "-_0^".indexOf(pattern.charAt(start)) >= 0);
    int at = flagged ? start + 1 : start;
    char letter = at < pattern.length() ? pattern.charAt(at) : LITERAL;
    String shorthand = SHORTHANDS.get(letter);
    if ((letter == 'c' || letter == 'x') && !words.isEnglish()) {
      throw NookError.value("`%" + letter + "` is the English layout of a date")
          .hint("Spell out the one that you want, as in \"%d.%m.%Y\".");
    } else if (shorthand != null) {
      codes.addAll(of(shorthand, words));
    } else if ("%nt".indexOf(letter) >= 0) {
      codes.add(new DateCode(LITERAL, letter == 'n' ? "\n" : letter == 't' ? "\t" : "%"));
    } else if (LETTERS.indexOf(letter) >= 0) {
      codes.add(new DateCode(letter, pattern.substring(start, at)));
    } else {
      String code = pattern.substring(start - 1, Math.min(at + 1, pattern.length()));
      throw NookError.value(Repr.of(code) + " is not a code for a part of a date")
          .hint(COMMON + " %% is a percent sign.");
    }
    return at + 1;
  }

  /** The field of a code that stands for a name; otherwise null. */
  @Nullable ChronoField namedField() {
    return switch (letter) {
      case 'a', 'A' -> ChronoField.DAY_OF_WEEK;
      case 'b', 'B' -> ChronoField.MONTH_OF_YEAR;
      case 'p', 'P' -> ChronoField.AMPM_OF_DAY;
      default -> null;
    };
  }

  /** How many digits a code that stands for a number has. */
  int width() {
    return switch (letter) {
      case 'u', 'w' -> 1;
      case 'j' -> 3;
      case 'Y', 'G' -> 4;
      case 'f' -> 6;
      default -> 2;
    };
  }

  /** The number that a code stands for at some time. */
  static int number(char letter, LocalDateTime time) {
    int weekday = time.getDayOfWeek().getValue();
    return switch (letter) {
      case 'Y' -> time.getYear();
      case 'C' -> time.getYear() / 100;
      case 'y' -> time.getYear() % 100;
      case 'G' -> time.get(IsoFields.WEEK_BASED_YEAR);
      case 'g' -> time.get(IsoFields.WEEK_BASED_YEAR) % 100;
      case 'm', 'b', 'B' -> time.getMonthValue();
      case 'd', 'e' -> time.getDayOfMonth();
      case 'j' -> time.getDayOfYear();
      case 'u', 'a', 'A' -> weekday;
      case 'w' -> weekday % 7;
      case 'V' -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case 'U' -> (time.getDayOfYear() + 6 - weekday % 7) / 7;
      case 'W' -> (time.getDayOfYear() + 7 - weekday) / 7;
      case 'H', 'k' -> time.getHour();
      case 'I', 'l' -> time.get(ChronoField.CLOCK_HOUR_OF_AMPM);
      case 'p', 'P' -> time.get(ChronoField.AMPM_OF_DAY);
      case 'M' -> time.getMinute();
      case 'S' -> time.getSecond();
      case 'f' -> time.get(ChronoField.MICRO_OF_SECOND);
      default -> throw new IllegalArgumentException("%" + letter);
    };
  }
}
