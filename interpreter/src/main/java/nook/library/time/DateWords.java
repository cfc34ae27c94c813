package nook.library.time;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import nook.library.define.Builtin;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** A language's names for months, weekdays and the halves of the day. */
final class DateWords {
  private static final Map<Locale, DateWords> KNOWN = new ConcurrentHashMap<>();
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+(?:-feira)?");

  private final Locale locale;
  private final Map<ChronoField, Map<String, Integer>> spellings = new EnumMap<>(ChronoField.class);

  private DateWords(Locale locale) {
    this.locale = locale;
    for (ChronoField field :
        List.of(ChronoField.MONTH_OF_YEAR, ChronoField.DAY_OF_WEEK, ChronoField.AMPM_OF_DAY)) {
      Map<String, Integer> names = new HashMap<>();
      for (int i = (int) field.range().getMinimum(); i <= field.range().getMaximum(); i++) {
        for (TextStyle style :
            List.of(
                TextStyle.FULL,
                TextStyle.FULL_STANDALONE,
                TextStyle.SHORT,
                TextStyle.SHORT_STANDALONE)) {
          String name = name(field, i, style).toLowerCase(locale);
          names.put(name, i);
          names.put(name.replace(".", ""), i);
        }
      }
      spellings.put(field, names);
    }
  }

  static DateWords of(Builtin function, int at, @Nullable Object value) {
    String tag = function.string(at, value);
    Locale locale =
        tag.equals("en") ? Locale.ENGLISH : Locale.forLanguageTag(tag.replace('_', '-'));
    // For a language that it lacks, Java would give English with no word.
    if (!KNOWN.containsKey(locale)
        && !tag.equals("en")
        && (locale.getLanguage().isEmpty()
            || Arrays.stream(Locale.getAvailableLocales())
                .noneMatch(known -> known.getLanguage().equals(locale.getLanguage())))) {
      throw NookError.value("this Java has no names of months for the locale " + Repr.brief(tag))
          .hint(
              "Give a language's code, such as \"de\" or \"pt-BR\". A trimmed Java may have only"
                  + " \"en\".");
    }
    return KNOWN.computeIfAbsent(locale, DateWords::new);
  }

  boolean isEnglish() {
    return locale.getLanguage().equals("en");
  }

  String name(ChronoField field, int value, TextStyle style) {
    return switch (field) {
      case MONTH_OF_YEAR -> Month.of(value).getDisplayName(style, locale);
      case DAY_OF_WEEK -> DayOfWeek.of(value).getDisplayName(style, locale);
      default -> DateTimeFormatter.ofPattern("a", locale).format(LocalTime.of(12 * value, 0));
    };
  }

  /** Every way to write a field's values, in small letters. */
  Map<String, Integer> spellings(ChronoField field) {
    return Objects.requireNonNull(spellings.get(field));
  }

  /** A date's text with its month and weekday in English. */
  String inEnglish(String text) {
    return isEnglish()
        ? text
        : WORD.matcher(text).replaceAll(word -> inEnglishOrNothing(word.group()));
  }

  private String inEnglishOrNothing(String word) {
    Integer month = spellings(ChronoField.MONTH_OF_YEAR).get(word.toLowerCase(locale));
    Integer weekday = spellings(ChronoField.DAY_OF_WEEK).get(word.toLowerCase(locale));
    if (month != null) {
      return Month.of(month).name();
    }
    // Spanish and Portuguese put "de" between the parts.
    return weekday != null ? DayOfWeek.of(weekday).name() : word.equals("de") ? "" : word;
  }
}
