package nook.library.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import nook.library.define.Builtin;
import org.jspecify.annotations.Nullable;

/** The units that a user names, from the longest. */
enum CalendarUnit {
  YEAR(ChronoUnit.YEARS),
  QUARTER(IsoFields.QUARTER_YEARS),
  MONTH(ChronoUnit.MONTHS),
  WEEK(ChronoUnit.WEEKS),
  DAY(ChronoUnit.DAYS),
  HOUR(ChronoUnit.HOURS),
  MINUTE(ChronoUnit.MINUTES),
  SECOND(ChronoUnit.SECONDS);

  private static final Map<String, CalendarUnit> BY_NAME = new HashMap<>();

  static {
    for (CalendarUnit unit : values()) {
      BY_NAME.put(unit.name().toLowerCase(Locale.ROOT), unit);
      BY_NAME.put(unit.name().toLowerCase(Locale.ROOT) + "s", unit);
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // These units are enums themselves.
  final TemporalUnit length;

  CalendarUnit(TemporalUnit length) {
    this.length = length;
  }

  static CalendarUnit of(Builtin function, int at, @Nullable Object value) {
    CalendarUnit unit = BY_NAME.get(function.string(at, value));
    if (unit == null) {
      throw function
          .invalid(at, value, "a unit of time")
          .hint(
              "The units are \"year\", \"quarter\", \"month\", \"week\", \"day\", \"hour\","
                  + " \"minute\" and \"second\", with or without an s.");
    }
    return unit;
  }

  /** The least precision that shows a step of this unit. */
  int precision() {
    return this == SECOND ? IsoTime.SECOND : length.isTimeBased() ? IsoTime.MINUTE : IsoTime.DAY;
  }

  IsoTime startOf(IsoTime time) {
    LocalDate day = time.local().toLocalDate();
    return switch (this) {
      case YEAR -> IsoTime.of(day.withDayOfYear(1));
      case QUARTER -> IsoTime.of(day.with(IsoFields.DAY_OF_QUARTER, 1));
      case MONTH -> IsoTime.of(day.withDayOfMonth(1));
      case WEEK -> IsoTime.of(day.with(DayOfWeek.MONDAY));
      case DAY -> IsoTime.of(day);
      case HOUR, MINUTE, SECOND -> time.at(time.local().truncatedTo(length)).atLeast(precision());
    };
  }
}
