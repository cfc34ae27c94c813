package nook.library.time;

import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a date by strftime codes. */
final class DateWriting {
  private DateWriting() {}

  static String format(IsoTime time, List<DateCode> codes, DateWords words) {
    // Many languages inflect a month's name after a day.
    boolean hasDay = codes.stream().anyMatch(code -> code.letter() == 'd' || code.letter() == 'e');
    StringBuilder text = new StringBuilder();
    for (DateCode code : codes) {
      text.append(
          switch (code.letter()) {
            case DateCode.LITERAL -> code.text();
            case 's' -> Long.toString(time.instant().toEpochSecond());
            case 'z', 'Z' -> offset(code, time.offset());
            default -> part(code, time, words, hasDay);
          });
    }
    return text.toString();
  }

  private static String part(DateCode code, IsoTime time, DateWords words, boolean hasDay) {
    int number = DateCode.number(code.letter(), time.local());
    ChronoField named = code.namedField();
    if (named != null) {
      TextStyle style = Character.isUpperCase(code.letter()) ? TextStyle.FULL : TextStyle.SHORT;
      String name = words.name(named, number, hasDay ? style : style.asStandalone());
      if (code.letter() == 'P') {
        return name.toLowerCase(Locale.ROOT);
      }
      return code.text().equals("^") ? name.toUpperCase(Locale.ROOT) : name;
    }
    String padding =
        switch (code.text()) {
          case "-" -> code.letter() == 'f' ? "0" : "";
          case "_" -> " ";
          case "0" -> "0";
          default -> "ekl".indexOf(code.letter()) >= 0 ? " " : "0";
        };
    String digits = Integer.toString(number);
    return padding.repeat(code.width() - digits.length()) + digits;
  }

  private static String offset(DateCode code, @Nullable ZoneOffset offset) {
    if (offset == null) {
      return "";
    }
    boolean zero = offset.getTotalSeconds() == 0;
    if (code.letter() == 'Z') {
      return zero ? "UTC" : "UTC" + offset.getId();
    }
    String spelled = zero ? "+00:00" : offset.getId();
    return code.text().equals(":") ? spelled : spelled.replace(":", "");
  }
}
