package nook.library.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import nook.library.define.Builtin;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Checks the arguments of the time functions, as {@link Builtin} does the common kinds. */
final class TimeArguments {
  /** More than lie between the first date and the last. */
  private static final BigDecimal MOST_SECONDS = new BigDecimal("1e12");

  private static final int MICRO_DIGITS = 6;

  private TimeArguments() {}

  static IsoTime date(Builtin function, int at, Object value) {
    String wanted = "a date such as \"2024-01-31\"";
    if (!(value instanceof String text)) {
      NookError error = function.wrong(at, value, wanted);
      throw value instanceof Number
          ? error.hint(
              "A date is text, so it needs its quotes. `fromEpoch(seconds)` makes one of a time"
                  + " stamp.")
          : error;
    }
    IsoTime time = IsoTime.parse(text);
    if (time == null) {
      throw function
          .invalid(at, value, wanted)
          .hint(
              "A time looks like \"2024-01-31T13:05\". `parseDate(text)` reads other ways to write"
                  + " one.");
    }
    return time;
  }

  static ZoneId zone(Builtin function, int at, @Nullable Object value) {
    String name = function.string(at, value);
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      String nearest = nearestZone(name);
      throw NookError.value(Repr.brief(name) + " is not a time zone that Nook knows")
          .hint(
              nearest == null
                  ? "Name a region, as in \"America/New_York\", or \"UTC\", or an offset such as"
                      + " \"+02:00\"."
                  : "Did you mean " + Repr.of(nearest) + "?");
    }
  }

  private static @Nullable String nearestZone(String name) {
    List<String> zones = ZoneId.getAvailableZoneIds().stream().sorted().toList();
    String city = "/" + name.replace(' ', '_').toLowerCase(Locale.ROOT);
    return zones.stream()
        .filter(zone -> ("/" + zone.toLowerCase(Locale.ROOT)).endsWith(city))
        .findFirst()
        .orElseGet(() -> name.contains("/") ? Spelling.nearest(name, zones) : null);
  }

  /** An amount of a unit that is so many seconds long. A float is exact to the microsecond. */
  static Duration duration(Builtin function, int at, Object value, long unit) {
    if (value instanceof Long whole && whole == whole.intValue()) {
      return Duration.ofSeconds(whole * unit);
    }
    double amount = function.number(at, value);
    if (!Double.isFinite(amount)) {
      throw function.invalid(at, value, "a finite number");
    }
    BigDecimal seconds =
        new BigDecimal(amount)
            .multiply(BigDecimal.valueOf(unit))
            .setScale(MICRO_DIGITS, RoundingMode.HALF_EVEN);
    if (seconds.abs().compareTo(MOST_SECONDS) > 0) {
      throw IsoTime.outOfRange();
    }
    return Duration.of(seconds.unscaledValue().longValueExact(), ChronoUnit.MICROS);
  }

  /** A number of years or months, which have no fixed length and so no parts. */
  static int whole(Builtin function, int at, Object value) {
    double amount = function.number(at, value);
    if (amount != Math.rint(amount)) {
      throw function
          .invalid(at, value, "a whole number")
          .hint("Years and months differ in length. Give the rest in a smaller unit.");
    } else if (Math.abs(amount) > 1e6) {
      throw IsoTime.outOfRange();
    }
    return (int) amount;
  }
}
