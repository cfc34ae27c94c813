package nook.library.time;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Arithmetic on the calendar and the clock. Each gives null for a date that is null. */
public final class TimeFunctions extends Topic {
  public TimeFunctions() {
    super(
        "Time",
        "currentDate dateParts startOf addTime timeBetween dateRange inZone fromEpoch toEpoch");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "currentDate" -> new CurrentDate();
      case "dateParts" -> new DateParts();
      case "startOf" -> new StartOf();
      case "addTime" -> new AddTime();
      case "timeBetween" -> new TimeBetween();
      case "dateRange" -> new DateRange();
      case "inZone" -> new InZone();
      case "fromEpoch" -> new FromEpoch();
      case "toEpoch" -> new ToEpoch();
      default -> unknown(name);
    };
  }

  private static final class CurrentDate extends Unary {
    CurrentDate() {
      super(
          "currentDate(zone = null)",
          "Gives today's date, in a time zone or else in this machine's. `fromEpoch(now())` gives"
              + " the time too.",
          "currentDate() > \"2020-01-01\"",
          "true");
    }

    @Override
    protected @Nullable Object run(@Nullable Object zone) {
      return LocalDate.now(
              zone == null ? ZoneId.systemDefault() : TimeArguments.zone(this, 0, zone))
          .toString();
    }
  }

  private static final class DateParts extends Unary {
    DateParts() {
      super(
          "dateParts(date)",
          "Takes a date apart, into `year`, `month`, `day`, `hour`, `minute`, `second`, `weekday`"
              + " (Monday is 1), `week` (of ISO 8601), `dayOfYear` and `quarter`.",
          "{ year, weekday, week } = dateParts(\"2021-01-03\")\n[year, weekday, week]",
          "[2021, 7, 53]");
    }

    @Override
    protected @Nullable Object run(@Nullable Object date) {
      if (date == null) {
        return null;
      }
      LocalDateTime time = TimeArguments.date(this, 0, date).local();
      Scope parts = new Scope();
      parts.put("year", (long) time.getYear());
      parts.put("month", (long) time.getMonthValue());
      parts.put("day", (long) time.getDayOfMonth());
      parts.put("hour", (long) time.getHour());
      parts.put("minute", (long) time.getMinute());
      parts.put("second", (long) time.getSecond());
      parts.put("weekday", time.getLong(ChronoField.DAY_OF_WEEK));
      parts.put("week", time.getLong(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      parts.put("dayOfYear", (long) time.getDayOfYear());
      parts.put("quarter", time.getLong(IsoFields.QUARTER_OF_YEAR));
      return parts;
    }
  }

  private static final class StartOf extends Binary {
    StartOf() {
      super(
          "startOf(date, unit)",
          "Gives the first day of the year, quarter, month, week or day that a date is in, or the"
              + " first moment of its hour or minute. A week starts on Monday.",
          "[startOf(\"2024-05-15T10:30\", \"month\"), startOf(\"2024-05-15T10:30\", \"hour\")]",
          "[\"2024-05-01\", \"2024-05-15T10:00\"]");
    }

    @Override
    protected @Nullable Object run(@Nullable Object date, @Nullable Object unit) {
      CalendarUnit span = CalendarUnit.of(this, 1, unit);
      return date == null ? null : span.startOf(TimeArguments.date(this, 0, date)).text();
    }
  }

  private static final class AddTime extends Builtin {
    /** The position of the first amount that has a fixed length. */
    private static final int WEEKS = 3;

    private static final long[] SECONDS_IN = {604_800, 86_400, 3600, 60, 1};

    AddTime() {
      super(
          "addTime(date, years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0,"
              + " seconds = 0)",
          "Gives a later date, or with negative amounts an earlier one. Years and months are added"
              + " first, and stop at the end of a month that is too short. The offset stays as it"
              + " is.",
          "[addTime(\"2024-01-31\", months = 1), addTime(\"2024-01-31\", hours = -1.5)]",
          "[\"2024-02-29\", \"2024-01-30T22:30\"]");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      Object date = values[0];
      if (date == null) {
        return null;
      }
      IsoTime time = TimeArguments.date(this, 0, date);
      long months = 0;
      Duration rest = Duration.ZERO;
      for (int at = 1; at < values.length; at++) {
        Object amount = values[at];
        if (amount == null) {
          return null;
        } else if (at < WEEKS) {
          months = 12 * months + TimeArguments.whole(this, at, amount);
        } else {
          rest = rest.plus(TimeArguments.duration(this, at, amount, SECONDS_IN[at - WEEKS]));
        }
      }
      return months == 0 && rest.isZero()
          ? date
          : time.at(time.local().plusMonths(months).plus(rest)).text();
    }
  }

  private static final class TimeBetween extends Ternary {
    TimeBetween() {
      super(
          "timeBetween(from, to, unit)",
          "Counts the whole units from one date to another, toward zero. It is negative if `to`"
              + " comes first.",
          "timeBetween(\"2000-02-29\", \"2024-02-28\", \"years\")",
          "23");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object from, @Nullable Object to, @Nullable Object unit) {
      CalendarUnit span = CalendarUnit.of(this, 2, unit);
      if (from == null || to == null) {
        return null;
      }
      IsoTime start = TimeArguments.date(this, 0, from);
      return start.local().until(onClockOf(start, TimeArguments.date(this, 1, to)), span.length);
    }
  }

  private static final class DateRange extends Ternary {
    DateRange() {
      super(
          "dateRange(from, to, unit = \"day\")",
          "Lists the dates from one to another, both included, a unit apart.",
          "dateRange(\"2024-01-31\", \"2024-04-01\", \"month\")",
          "[\"2024-01-31\", \"2024-02-29\", \"2024-03-31\"]");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object from, @Nullable Object to, @Nullable Object unit) {
      CalendarUnit span = CalendarUnit.of(this, 2, unit);
      if (from == null || to == null) {
        return null;
      }
      IsoTime start = TimeArguments.date(this, 0, from);
      LocalDateTime end = onClockOf(start, TimeArguments.date(this, 1, to));
      Limits.listSize(Math.max(0, start.local().until(end, span.length) + 1));
      NookList dates = new NookList();
      // Each is counted from the start, so that a short month does not shorten those after it.
      for (LocalDateTime next = start.local();
          !next.isAfter(end);
          next = start.local().plus(dates.size(), span.length)) {
        machine().poll();
        dates.add(start.at(next).atLeast(span.precision()).text());
      }
      return dates;
    }
  }

  private static final class InZone extends Binary {
    InZone() {
      super(
          "inZone(date, zone)",
          "Gives the same instant as the clocks of a time zone show it. A time with no offset is"
              + " taken to be in that zone.",
          "inZone(\"2024-07-01T12:00Z\", \"Europe/Oslo\")",
          "\"2024-07-01T14:00+02:00\"");
    }

    @Override
    protected @Nullable Object run(@Nullable Object date, @Nullable Object zone) {
      ZoneId place = TimeArguments.zone(this, 1, zone);
      if (date == null) {
        return null;
      }
      IsoTime time = TimeArguments.date(this, 0, date);
      return time.at(
              time.offset() == null
                  ? time.local().atZone(place)
                  : time.instant().atZoneSameInstant(place))
          .text();
    }
  }

  private static final class FromEpoch extends Binary {
    FromEpoch() {
      super(
          "fromEpoch(seconds, zone = \"UTC\")",
          "Gives the time that is so many seconds after the start of 1970 in UTC, as `now()` counts"
              + " them.",
          "fromEpoch(1706706300)",
          "\"2024-01-31T13:05:00+00:00\"");
    }

    @Override
    protected @Nullable Object run(@Nullable Object seconds, @Nullable Object zone) {
      ZoneId place = TimeArguments.zone(this, 1, zone);
      return seconds == null
          ? null
          : IsoTime.of(Instant.EPOCH.plus(TimeArguments.duration(this, 0, seconds, 1)), place)
              .text();
    }
  }

  private static final class ToEpoch extends Unary {
    ToEpoch() {
      super(
          "toEpoch(date)",
          "Gives the seconds from the start of 1970 in UTC to a date. One with no offset is taken"
              + " to be in UTC.",
          "toEpoch(\"2024-01-31T14:05+01:00\")",
          "1706706300");
    }

    @Override
    protected @Nullable Object run(@Nullable Object date) {
      if (date == null) {
        return null;
      }
      OffsetDateTime time = TimeArguments.date(this, 0, date).instant();
      if (time.getNano() == 0) {
        return time.toEpochSecond();
      }
      return BigDecimal.valueOf(time.toEpochSecond())
          .add(BigDecimal.valueOf(time.getNano(), 9))
          .doubleValue();
    }
  }

  /** What the clock of one time reads at another. A plain date goes by any clock. */
  private static LocalDateTime onClockOf(IsoTime one, IsoTime other) {
    ZoneOffset offset = one.offset();
    if (offset != null && other.offset() != null) {
      return other.instant().withOffsetSameInstant(offset).toLocalDateTime();
    } else if ((offset != null || other.offset() != null)
        && Math.min(one.precision(), other.precision()) > IsoTime.DAY) {
      throw NookError.value(
              "only one of "
                  + Repr.of(one.text())
                  + " and "
                  + Repr.of(other.text())
                  + " has an offset")
          .hint("Say where the other is, as in `inZone(time, \"UTC\")`.");
    }
    return other.local();
  }
}
