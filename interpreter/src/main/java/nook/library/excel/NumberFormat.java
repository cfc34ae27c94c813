package nook.library.excel;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a cell's format makes of its number. A date is a count of days that is shown as a date. */
enum NumberFormat {
  NUMBER,
  TEXT,
  DATE,
  DATE_TIME,
  TIME,
  DURATION;

  private static final long MILLISECONDS_A_DAY = 86_400_000;
  static final LocalDateTime EPOCH_1900 = LocalDate.of(1899, 12, 30).atStartOfDay();
  private static final LocalDateTime EPOCH_1904 = LocalDate.of(1904, 1, 1).atStartOfDay();

  /** The 29th of February 1900, which Excel counts though there was none. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final int MOST_DAYS = 3_000_000;
  private static final int LAST_YEAR = 9999;

  private static final Pattern ELAPSED = Pattern.compile("\\[(h+|m+|s+)]");

  /**
   * Quoted and escaped text, padding, colours, conditions, locales, and words that are no codes.
   */
  private static final Pattern NO_CODES =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!(h+|m+|s+)])[^]]*]|general|standard|am/pm");

  /** One of the formats that the standard numbers, with those of East Asia. */
  static NumberFormat builtIn(int id) {
    return switch (id) {
      case 14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58 ->
          DATE;
      case 22 -> DATE_TIME;
      case 18, 19, 20, 21, 32, 33, 45, 47 -> TIME;
      case 49 -> TEXT;
      case 46 -> DURATION;
      default -> NUMBER;
    };
  }

  /** A format such as {@code yyyy-mm-dd}. */
  static NumberFormat of(String format) {
    String codes =
        NO_CODES.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").split(";", -1)[0];
    boolean time = codes.contains("h") || codes.contains("s");
    if (format.equals("@")) {
      return TEXT;
    } else if (ELAPSED.matcher(codes).find()) {
      return DURATION;
    } else if (codes.contains("y") || codes.contains("d")) {
      return time ? DATE_TIME : DATE;
    }
    return time ? TIME : codes.contains("m") ? DATE : NUMBER;
  }

  /** A count of days as ISO 8601 text, to the millisecond; null if it is to stay a number. */
  @Nullable String text(double days, boolean from1904) {
    if (this == NUMBER || this == TEXT || !(Math.abs(days) < MOST_DAYS)) {
      return null;
    }
    long milliseconds = Math.round(days * MILLISECONDS_A_DAY);
    if (this == DURATION) {
      return elapsed(milliseconds);
    }
    long day = Math.floorDiv(milliseconds, MILLISECONDS_A_DAY);
    LocalDateTime moment =
        (from1904 ? EPOCH_1904 : EPOCH_1900).plus(Duration.ofMillis(milliseconds));
    if (day == 0 && (this == TIME || !from1904)) {
      return moment.format(ISO_LOCAL_TIME);
    } else if (moment.getYear() > LAST_YEAR
        || moment.getYear() < 1
        || (day == FALSE_LEAP_DAY && !from1904)) {
      return null;
    }
    // LibreOffice also counts backwards, with no false day.
    return text(day > 0 && day < FALSE_LEAP_DAY && !from1904 ? moment.plusDays(1) : moment);
  }

  /** A time of day that the format hides is kept. */
  String text(LocalDateTime moment) {
    return this == DATE && moment.toLocalTime().toNanoOfDay() == 0
        ? moment.toLocalDate().toString()
        : moment.format(ISO_LOCAL_DATE_TIME);
  }

  /** As a time of day, but with any number of hours. */
  private static String elapsed(long milliseconds) {
    Duration span = Duration.ofMillis(Math.abs(milliseconds));
    String hours =
        (milliseconds < 0 ? "-" : "") + (span.toHours() < 10 ? "0" : "") + span.toHours();
    return hours + EPOCH_1900.plus(span).format(ISO_LOCAL_TIME).substring(2);
  }
}
