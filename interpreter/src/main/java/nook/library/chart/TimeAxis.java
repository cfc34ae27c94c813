package nook.library.chart;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;

/** Reads ISO 8601 dates, and labels an axis at round dates and times. Offsets count as UTC. */
final class TimeAxis {
  static final int DAY = 86_400;

  private static final int MONTH_LENGTH = "2024-03".length();
  private static final int DATE_LENGTH = "2024-03-01".length();
  private static final double MONTH = 30.44 * DAY;
  private static final int[] SECONDS = {
    1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY, 2 * DAY,
    7 * DAY, 14 * DAY
  };
  private static final int[] MONTHS = {1, 2, 3, 6};

  /** The first Monday of 1970, from which weeks are counted. */
  private static final long MONDAY = 4L * DAY;

  private TimeAxis() {}

  /** The seconds since 1970 of a month, a date or a date and time; NaN for any other text. */
  static double seconds(String text) {
    if (text.length() < MONTH_LENGTH || text.charAt(4) != '-') {
      return Double.NaN;
    }
    try {
      if (text.length() <= DATE_LENGTH) {
        return start(LocalDate.parse(text.length() == MONTH_LENGTH ? text + "-01" : text));
      }
      TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T'));
      boolean zoned = parsed.isSupported(ChronoField.OFFSET_SECONDS);
      LocalDateTime time = LocalDateTime.from(parsed);
      return time.toEpochSecond(zoned ? ZoneOffset.from(parsed) : ZoneOffset.UTC)
          + time.get(ChronoField.NANO_OF_SECOND) / 1e9;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static double start(LocalDate date) {
    return (double) date.toEpochDay() * DAY;
  }

  private static LocalDateTime time(double seconds) {
    return LocalDateTime.ofEpochSecond((long) Math.floor(seconds), 0, ZoneOffset.UTC);
  }

  /** A moment by itself. */
  static String text(double seconds) {
    LocalDateTime time = time(seconds);
    return seconds % DAY == 0 ? time.toLocalDate().toString() : time.toString().replace('T', ' ');
  }

  /** With {@code days}, no label has a time of day. */
  static Axis of(String title, double low, double high, boolean days, int ticks) {
    double margin = high - low >= 1 ? 0 : days ? DAY : 1;
    Axis axis = new Axis(title, low - margin, high + margin);
    axis.timed = true;
    double rough = Math.max(days ? DAY : 1, (axis.high - axis.low) / ticks);
    for (int step : SECONDS) {
      if (step >= rough) {
        tickEvenly(axis, step);
        return axis;
      }
    }
    for (int step : MONTHS) {
      if (step * MONTH >= rough) {
        tickMonths(axis, step);
        return axis;
      }
    }
    tickMonths(axis, 12 * NumberAxis.step(0, rough / (12 * MONTH), 1, true).intValue());
    return axis;
  }

  private static void tickEvenly(Axis axis, int step) {
    LocalDate labelled = null;
    long first = (long) Math.ceil((axis.low - MONDAY) / step) * step + MONDAY;
    for (long at = first; at <= axis.high; at += step) {
      LocalDateTime time = time((double) at);
      LocalDate date = time.toLocalDate();
      String clock = time.toLocalTime() + (step < 60 && time.getSecond() == 0 ? ":00" : "");
      String label = date.equals(labelled) ? clock : clock + "\n" + date;
      axis.ticks.add(new Axis.Tick((double) at, step >= DAY ? date.toString() : label));
      labelled = date;
    }
  }

  private static void tickMonths(Axis axis, int step) {
    int year = time(axis.low).getYear();
    LocalDate date = LocalDate.of(year - Math.floorMod(year, Math.max(1, step / 12)), 1, 1);
    for (; start(date) <= axis.high; date = date.plusMonths(step)) {
      if (start(date) >= axis.low) {
        String text = date.toString();
        String label = text.substring(0, text.length() - (step < 12 ? "-01" : "-01-01").length());
        axis.ticks.add(new Axis.Tick(start(date), label));
      }
    }
  }
}
