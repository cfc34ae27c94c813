package nook.library.time;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * Reads a date by strftime codes. It tries every way to share the text among the codes, so that one
 * which two dates fit, such as 2024111 for {@code %Y%m%d}, is refused.
 */
final class DateReading {
  private static final int MOST_PIECES = 64;
  private static final int MOST_TRIES = 100_000;
  private static final int PIVOT = 69;
  private static final Pattern OFFSET = Pattern.compile("Z|[+-]\\d\\d(:?\\d\\d){0,2}");
  private static final Pattern ZONE = Pattern.compile("(?i)(?:UTC|GMT|Z)([+-]\\d\\d:\\d\\d)?");
  private static final Pattern EPOCH = Pattern.compile("-?\\d{1,12}");
  private static final Pattern FRACTION = Pattern.compile("\\d{1,9}");

  private final String text;
  private final String pattern;
  private final List<DateCode> codes;
  private final DateWords words;

  /** What each code has taken, in the way that is being tried. */
  private final String[] taken;

  private final Set<String> dates = new TreeSet<>();
  private @Nullable NookError objection;
  private int tries;

  private DateReading(String text, String pattern, DateWords words) {
    this.text = text;
    this.pattern = pattern;
    this.words = words;
    codes = DateCode.of(pattern, words);
    taken = new String[codes.size()];
  }

  static String parse(String text, String pattern, DateWords words) {
    return new DateReading(text.strip(), pattern.strip(), words).date();
  }

  private String date() {
    if (!has("YyGs")) {
      throw badPattern(
          "has no year", "A date needs one. Add it to both the text and the pattern, as %Y.");
    } else if (has("Il") && !has("p") && !has("P")) {
      throw badPattern(
          "cannot tell morning from evening",
          "Add %p for AM or PM, or use %H for a clock of 24 hours.");
    } else if (codes.size() > MOST_PIECES) {
      throw badPattern("has more than " + MOST_PIECES + " pieces", null);
    }
    match(0, 0);
    if (dates.size() > 1) {
      throw NookError.value(Repr.brief(text) + " could be " + String.join(" or ", dates))
          .hint("Where nothing stands between two numbers, write each with all its digits.");
    } else if (dates.isEmpty()) {
      String example =
          DateWriting.format(
              IsoTime.of(Instant.parse("2024-01-31T13:05:09Z"), ZoneOffset.UTC), codes, words);
      throw objection != null
          ? objection
          : NookError.value(Repr.brief(text) + " does not fit the pattern " + Repr.brief(pattern))
              .hint("That pattern is for text such as " + Repr.brief(example) + ".");
    }
    return dates.iterator().next();
  }

  private boolean has(String letters) {
    return codes.stream().anyMatch(code -> letters.indexOf(code.letter()) >= 0);
  }

  private NookError badPattern(String fault, @Nullable String hint) {
    return NookError.value("the pattern " + Repr.brief(pattern) + " " + fault).hint(hint);
  }

  private void match(int index, int at) {
    if (++tries > MOST_TRIES) {
      throw badPattern("can be read in too many ways", "Put something between its numbers.");
    } else if (index == codes.size()) {
      if (at == text.length()) {
        settle();
      }
      return;
    }
    DateCode code = codes.get(index);
    ChronoField named = code.namedField();
    if (named != null) {
      words
          .spellings(named)
          .forEach(
              (name, value) -> {
                if (text.regionMatches(true, at, name, 0, name.length())) {
                  take(index, value.toString(), at + name.length());
                }
              });
      return;
    }
    switch (code.letter()) {
      case DateCode.LITERAL -> matchLiteral(index, at);
      case 'z' -> matchWhole(OFFSET, index, at);
      case 'Z' -> matchWhole(ZONE, index, at);
      case 's' -> matchWhole(EPOCH, index, at);
      case 'f' -> matchWhole(FRACTION, index, at);
      default -> matchNumber(index, at);
    }
  }

  private void take(int index, String value, int end) {
    taken[index] = value;
    match(index + 1, end);
  }

  /** A run of spaces in the pattern stands for any run in the text. */
  private void matchLiteral(int index, int start) {
    String literal = codes.get(index).text();
    int at = start;
    for (int i = 0; i < literal.length(); ) {
      if (pastSpaces(literal, i) > i && pastSpaces(text, at) > at) {
        i = pastSpaces(literal, i);
        at = pastSpaces(text, at);
      } else if (!text.regionMatches(true, at++, literal, i++, 1)) {
        return;
      }
    }
    match(index + 1, at);
  }

  private static int pastSpaces(String text, int start) {
    int at = start;
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
    return at;
  }

  private void matchWhole(Pattern form, int index, int at) {
    Matcher found = form.matcher(text).region(at, text.length());
    if (found.lookingAt()) {
      take(index, found.group(), found.end());
    }
  }

  private void matchNumber(int index, int padded) {
    DateCode code = codes.get(index);
    int start = pastSpaces(text, padded);
    int fewest = "YyGgC".indexOf(code.letter()) >= 0 ? code.width() : 1;
    int last = Math.min(text.length(), start + code.width());
    for (int end = start + 1;
        end <= last && text.charAt(end - 1) >= '0' && text.charAt(end - 1) <= '9';
        end++) {
      if (end - start >= fewest) {
        take(index, text.substring(start, end), end);
      }
    }
  }

  /** Notes the date that the codes have taken, if there is one. */
  private void settle() {
    try {
      IsoTime time = has("s") ? sinceEpoch() : assemble();
      requireAgreement(time.local());
      dates.add(time.text());
    } catch (DateTimeException e) {
      objection =
          NookError.value(Repr.brief(text) + " is a date or a time that does not exist")
              .hint(
                  "Check the order of the codes in "
                      + Repr.brief(pattern)
                      + ". %m is the month, and %M the minute.");
    } catch (NookError e) {
      objection = e;
    }
  }

  private @Nullable String takenBy(String letters) {
    for (int i = 0; i < taken.length; i++) {
      if (letters.indexOf(codes.get(i).letter()) >= 0) {
        return taken[i];
      }
    }
    return null;
  }

  private int number(String letters, int otherwise) {
    String digits = takenBy(letters);
    return digits == null ? otherwise : Integer.parseInt(digits);
  }

  private int nanos() {
    String fraction = takenBy("f");
    return fraction == null ? 0 : Integer.parseInt(fraction) * IsoTime.step(fraction.length());
  }

  private IsoTime sinceEpoch() {
    long seconds = Long.parseLong(Objects.requireNonNull(takenBy("s")));
    return IsoTime.of(Instant.ofEpochSecond(seconds, nanos()), ZoneOffset.UTC)
        .atLeast(Objects.requireNonNullElse(takenBy("f"), "").length());
  }

  private IsoTime assemble() {
    int hour = number("HkIl", 0);
    if (has("pP") && hour <= 12) {
      hour = hour % 12 + 12 * number("pP", 0);
    }
    String fraction = takenBy("f");
    int precision =
        fraction != null
            ? fraction.length()
            : has("S") ? IsoTime.SECOND : has("HkIlMzZ") ? IsoTime.MINUTE : IsoTime.DAY;
    LocalDateTime local = day().atTime(hour, number("M", 0), number("S", 0), nanos());
    IsoTime time = new IsoTime(local, precision, 'T', null, "");
    String zone = has("z") ? takenBy("z") : takenBy("Z");
    if (zone == null) {
      return time;
    }
    return zone.equals("Z")
        ? new IsoTime(local, precision, 'T', ZoneOffset.UTC, zone)
        : time.at(local.atZone(ZoneId.of(zone.toUpperCase(Locale.ROOT))));
  }

  private LocalDate day() {
    int shortYear = number("y", 0);
    int year = number("Y", number("G", 100 * number("C", shortYear < PIVOT ? 20 : 19) + shortYear));
    if (has("j")) {
      return LocalDate.ofYearDay(year, number("j", 1));
    } else if (has("de") || !has("VUW")) {
      return IsoTime.day(year, number("mbB", 1), number("de", 1), text);
    }
    DayOfWeek first = has("U") ? DayOfWeek.SUNDAY : DayOfWeek.MONDAY;
    LocalDate firstWeek =
        has("V")
            ? LocalDate.of(number("G", year), 1, 4).with(first)
            : LocalDate.of(year, 1, 1).with(TemporalAdjusters.nextOrSame(first));
    int weekday = number("uwaA", first.getValue());
    return firstWeek
        .plusWeeks(number(has("V") ? "V" : has("U") ? "U" : "W", 1) - 1L)
        .plusDays(Math.floorMod(weekday - first.getValue(), 7));
  }

  /** A part that was not needed, such as a weekday or a second %m, must still be true. */
  private void requireAgreement(LocalDateTime time) {
    for (int i = 0; i < taken.length; i++) {
      char letter = codes.get(i).letter();
      boolean skipped =
          letter == DateCode.LITERAL
              || "zZsf".indexOf(letter) >= 0
              || ("Hk".indexOf(letter) >= 0 && has("pP"));
      if (!skipped && DateCode.number(letter, time) != Integer.parseInt(taken[i])) {
        throw NookError.value(
                "the parts of "
                    + Repr.brief(text)
                    + " disagree: its %"
                    + letter
                    + " is not that of "
                    + time.toLocalDate())
            .hint(
                "Check the text, and the codes in "
                    + Repr.brief(pattern)
                    + ". %m is the month, and %M the minute.");
      }
    }
  }
}
