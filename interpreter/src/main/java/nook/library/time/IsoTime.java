package nook.library.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * A date or a time, with the way that its text was written, which results keep.
 *
 * @param precision {@link #DAY}, {@link #MINUTE}, or else the digits after the seconds' point
 * @param offsetText such as {@code Z} or {@code +02:00}; empty if there is no offset
 */
record IsoTime(
    LocalDateTime local,
    int precision,
    char separator,
    @Nullable ZoneOffset offset,
    String offsetText) {
  static final int DAY = -2;
  static final int MINUTE = -1;
  static final int SECOND = 0;

  private static final int NANO_DIGITS = 9;
  private static final int LAST_YEAR = 9999;

  // Where each part ends in 2024-01-31T13:05:00.
  private static final int DAY_END = 10;
  private static final int MINUTE_END = 16;
  private static final int SECOND_END = 19;

  /** A new instant, which has seconds and a numeric offset. */
  static IsoTime of(Instant instant, ZoneId zone) {
    return new IsoTime(LocalDateTime.MIN, SECOND, 'T', null, "").at(instant.atZone(zone));
  }

  static IsoTime of(LocalDate day) {
    return new IsoTime(day.atStartOfDay(), DAY, 'T', null, "");
  }

  /** Reads ISO text; null if it has another form. A day that does not exist is a ValueError. */
  static @Nullable IsoTime parse(String text) {
    if (!fits(text, 0, "0000-00-00")) {
      return null;
    }
    int precision = DAY;
    int end = DAY_END;
    if (text.length() > end) {
      if ("Tt ".indexOf(text.charAt(end)) < 0 || !fits(text, end + 1, "00:00")) {
        return null;
      }
      precision = fits(text, MINUTE_END, ":00") ? SECOND : MINUTE;
      end = precision == SECOND ? SECOND_END : MINUTE_END;
      if (precision == SECOND && fits(text, end, ".0")) {
        for (end++; precision < NANO_DIGITS && fits(text, end, "0"); end++) {
          precision++;
        }
      }
    }
    String offsetText = text.substring(end);
    try {
      ZoneOffset offset =
          offsetText.isEmpty() ? null : ZoneOffset.of(offsetText.toUpperCase(Locale.ROOT));
      char separator = precision == DAY ? 'T' : text.charAt(DAY_END);
      return new IsoTime(
          day(text).atTime(time(text, precision)), precision, separator, offset, offsetText);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Whether a form, in which 0 is any digit, stands at a place in the text. */
  private static boolean fits(String text, int at, String form) {
    if (text.length() < at + form.length()) {
      return false;
    }
    for (int i = 0; i < form.length(); i++) {
      char c = text.charAt(at + i);
      if (form.charAt(i) == '0' ? c < '0' || c > '9' : c != form.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static int number(String text, int from, int digits) {
    return Integer.parseInt(text, from, from + digits, 10);
  }

  private static LocalDate day(String text) {
    return day(number(text, 0, 4), number(text, 5, 2), number(text, 8, 2), text);
  }

  /** The day that some text spells, or the error that says why there is none. */
  static LocalDate day(int year, int month, int day, String text) {
    String reason = "Years start at 1, and months run from 1 to 12.";
    if (year >= 1 && month >= 1 && month <= 12) {
      int length = Month.of(month).length(Year.isLeap(year));
      if (day >= 1 && day <= length) {
        return LocalDate.of(year, month, day);
      }
      reason =
          Month.of(month).getDisplayName(TextStyle.FULL, Locale.ENGLISH)
              + " "
              + year
              + " has "
              + length
              + " days.";
    }
    throw NookError.value(Repr.brief(text) + " is a day that does not exist").hint(reason);
  }

  private static LocalTime time(String text, int precision) {
    if (precision == DAY) {
      return LocalTime.MIDNIGHT;
    }
    int hour = number(text, DAY_END + 1, 2);
    int minute = number(text, MINUTE_END - 2, 2);
    int second = precision == MINUTE ? 0 : number(text, SECOND_END - 2, 2);
    if (hour > 23 || minute > 59 || second > 60) {
      throw NookError.value(Repr.brief(text) + " is a time that does not exist")
          .hint("A day runs from 00:00:00 to 23:59:59.");
    }
    int nanos = precision > SECOND ? number(text, SECOND_END + 1, precision) * step(precision) : 0;
    // A leap second counts as the one before it.
    return LocalTime.of(hour, minute, Math.min(second, 59), nanos);
  }

  /** How many nanoseconds the last of so many digits stands for. */
  static int step(int digits) {
    return (int) Math.pow(10, NANO_DIGITS - digits);
  }

  /** Another reading of the same clock, written in the same way. */
  IsoTime at(LocalDateTime other) {
    return new IsoTime(other, precision, separator, offset, offsetText);
  }

  /** A time in some zone, written in the same way. */
  IsoTime at(ZonedDateTime other) {
    ZoneOffset to = other.getOffset();
    String spelled = to.equals(ZoneOffset.UTC) ? "+00:00" : to.getId();
    if (to.equals(offset)) {
      spelled = offsetText;
    } else if (offsetText.length() == "+0000".length()) {
      spelled = spelled.replace(":", "");
    }
    return new IsoTime(
        other.toLocalDateTime(), Math.max(precision, MINUTE), separator, to, spelled);
  }

  IsoTime atLeast(int least) {
    return new IsoTime(local, Math.max(precision, least), separator, offset, offsetText);
  }

  /** The same, taken to be in UTC if it has no offset. */
  OffsetDateTime instant() {
    return local.atOffset(offset == null ? ZoneOffset.UTC : offset);
  }

  static NookError outOfRange() {
    return NookError.value("that date would be outside the years 1 to " + LAST_YEAR)
        .hint(
            "Check the amount and its unit. A time stamp of 13 digits is in milliseconds: divide it"
                + " by 1000.");
  }

  /** The text, which is more precise than before only if it must be. */
  String text() {
    if (local.getYear() < 1 || local.getYear() > LAST_YEAR) {
      throw outOfRange();
    }
    int shown = Math.max(precision, needed());
    if (shown == DAY) {
      return local.toLocalDate().toString();
    }
    StringBuilder text = new StringBuilder().append(local.toLocalDate());
    append(text, separator, local.getHour(), 2);
    append(text, ':', local.getMinute(), 2);
    if (shown >= SECOND) {
      append(text, ':', local.getSecond(), 2);
    }
    if (shown > SECOND) {
      append(text, '.', local.get(ChronoField.NANO_OF_SECOND) / step(shown), shown);
    }
    return text.append(offsetText).toString();
  }

  private int needed() {
    if (local.getNano() == 0) {
      return local.getSecond() != 0
          ? SECOND
          : local.getHour() + local.getMinute() != 0 ? MINUTE : DAY;
    }
    int digits = Math.max(precision, SECOND);
    while (local.getNano() % step(digits) != 0) {
      digits += 3 - digits % 3;
    }
    return digits;
  }

  private static void append(StringBuilder text, char mark, int number, int width) {
    String digits = Integer.toString(number);
    text.append(mark).append("0".repeat(width - digits.length())).append(digits);
  }
}
