package nook.library.grid;

import static nook.library.grid.RowCells.isDigit;

import java.time.Month;
import java.time.Year;
import java.util.List;

/** Reads dates, with or without a time, as people write them. One instance is used for many. */
public final class DateCellParser {
  /** The order of a date that is all numbers and does not start with a year in full. */
  public enum Order {
    DMY,
    MDY,
    YMD
  }

  /** A year of two digits from here up is of the last century, as POSIX has it. */
  static final int PIVOT = 69;

  private static final int SHORTEST = 6;
  private static final int LONGEST = 64;
  private static final int ISO_LENGTH = 10;
  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" "));
  private static final List<String> WEEKDAYS =
      List.of("monday tuesday wednesday thursday friday saturday sunday".split(" "));
  private static final List<String> ORDINALS = List.of("st", "nd", "rd", "th");
  private static final List<String> HALVES = List.of("am", "pm");
  private static final List<String> ZERO_ZONES = List.of("utc", "gmt");

  /** Whether the reading depends on the order. */
  public boolean ordered;

  /** Whether its parts are set off by points, which goes with the day first. */
  public boolean dotted;

  public boolean shortYear;

  private final int[] parts = new int[3];

  /** How many digits each part has; none if it is a month's name. */
  private final int[] widths = new int[3];

  /** The ISO form: the day, and then the time as far as {@link #length}. */
  private final char[] iso = new char[LONGEST];

  private int length;
  private char[] text = {};
  private int at;
  private int end;
  private boolean isoDay;
  private int year;
  private int month;
  private int day;

  /** Whether a stretch has the form of a date. {@link #resolve} tells if there is such a day. */
  public boolean read(char[] chars, int from, int to) {
    if (to - from < SHORTEST || to - from > LONGEST) {
      return false;
    }
    text = chars;
    at = from;
    end = to;
    if (!isDigit(chars[from]) && word(WEEKDAYS, 3) >= 0) {
      gap();
    }
    int firstGap = part(0) ? gap() : 0;
    int secondGap = firstGap != 0 && part(1) ? gap() : 0;
    if (secondGap == 0 || !part(2)) {
      return false;
    }
    isoDay = firstGap == '-' && widths[0] == 4 && widths[1] == 2 && at - from == ISO_LENGTH;
    length = ISO_LENGTH;
    return hasShape(firstGap, secondGap) && (at == end || time());
  }

  private boolean hasShape(int firstGap, int secondGap) {
    boolean named = widths[0] == 0 || widths[1] == 0;
    boolean yearFirst = widths[0] == 4;
    dotted = firstGap == '.';
    shortYear = !yearFirst && widths[2] == 2;
    ordered = !named && !yearFirst;
    boolean hasYear =
        yearFirst
            ? widths[2] == 1 || widths[2] == 2
            : widths[0] <= 2 && (shortYear || widths[2] == 4);
    if (!hasYear || widths[1] > 2 || widths[0] + widths[1] == 0) {
      return false;
    }
    // 1.2.10 and 2024.1.5 are versions, and 1-2-10 is a code.
    boolean padded = widths[0] > 1 && widths[1] > 1 && widths[2] > 1;
    boolean mustPad = dotted ? shortYear || yearFirst : firstGap == '-' && shortYear;
    return named
        || (firstGap == secondGap
            && (firstGap == '/' || firstGap == '-' || dotted)
            && (padded || !mustPad));
  }

  private boolean part(int index) {
    int start = at;
    parts[index] = number(4);
    widths[index] = at - start;
    if (at == start) {
      parts[index] = word(MONTHS, 3) + 1;
      return parts[index] > 0;
    }
    if (index < 2 && widths[index] <= 2 && at < end && text[at] >= 'A') {
      word(ORDINALS, 2);
    }
    return true;
  }

  private int number(int mostDigits) {
    int value = 0;
    for (int stop = Math.min(end, at + mostDigits); at < stop && isDigit(text[at]); at++) {
      value = value * 10 + (text[at] - '0');
    }
    return value;
  }

  /** Takes a word that starts one of the words, and gives that one's index; or else -1. */
  private int word(List<String> words, int shortest) {
    int stop = at;
    while (stop < end && (text[stop] | ' ') >= 'a' && (text[stop] | ' ') <= 'z') {
      stop++;
    }
    for (int i = 0; stop - at >= shortest && i < words.size(); i++) {
      String word = words.get(i);
      if (word.length() >= stop - at
          && (text[at] | ' ') == word.charAt(0)
          && RowCells.startsWith(text, at, word.substring(0, stop - at), true)) {
        at = stop;
        return i;
      }
    }
    return -1;
  }

  /** Takes a mark, a space or both, and gives the first; 0 if there is neither. */
  private int gap() {
    char c = at < end ? text[at] : 0;
    if (c != '-' && c != '/' && c != '.' && c != ',') {
      return space() ? ' ' : 0;
    }
    at++;
    space();
    return c;
  }

  private boolean space() {
    int start = at;
    while (at < end && RowCells.isSpace(text[at])) {
      at++;
    }
    return at > start;
  }

  private boolean take(char c) {
    boolean found = at < end && text[at] == c;
    at += found ? 1 : 0;
    return found;
  }

  /** A number of exactly two digits that is at most {@code most}, or else -1. */
  private int pair(int most) {
    int start = at;
    int value = number(2);
    return at - start == 2 && value <= most ? value : -1;
  }

  private boolean time() {
    take(',');
    if (!(take('T') || space()) || at == end || !isDigit(text[at])) {
      return false;
    }
    int hour = number(2);
    int rest = at;
    if (!take(':') || pair(59) < 0 || (take(':') && !seconds())) {
      return false;
    }
    int restEnd = at;
    space();
    int half = at == end ? -1 : word(HALVES, 2);
    if (half < 0 ? hour > 23 : hour < 1 || hour > 12) {
      return false;
    }
    append('T', half < 0 ? hour : hour % 12 + 12 * half);
    for (int i = rest; i < restEnd; i++) {
      iso[length++] = text[i] == ',' ? '.' : text[i];
    }
    space();
    return at == end || (zone() && at == end);
  }

  private boolean seconds() {
    if (pair(60) < 0) {
      return false;
    }
    if (take('.') || take(',')) {
      int start = at;
      number(9);
      return at > start;
    }
    return true;
  }

  private boolean zone() {
    if ((take('Z') || word(ZERO_ZONES, 3) >= 0) && at == end) {
      iso[length++] = 'Z';
      return true;
    }
    char sign = text[at];
    int hours = take('+') || take('-') ? pair(18) : -1;
    boolean colon = take(':');
    int minutes = at == end && !colon ? 0 : pair(59);
    append(sign, hours);
    append(':', minutes);
    return hours >= 0 && minutes >= 0;
  }

  /** Whether what was read is a day of the calendar when its parts are taken in an order. */
  public boolean resolve(Order order) {
    boolean yearFirst = widths[0] == 4 || (order == Order.YMD && shortYear && widths[0] == 2);
    boolean monthFirst = widths[0] == 0 || (ordered && order == Order.MDY);
    if (ordered && order == Order.YMD && !yearFirst) {
      return false;
    }
    year = parts[yearFirst ? 0 : 2];
    month = parts[monthFirst ? 0 : 1];
    day = parts[yearFirst ? 2 : monthFirst ? 1 : 0];
    year += !shortYear ? 0 : year < PIVOT ? 2000 : 1900;
    // Far years are codes, such as 4711-1-2, but 31/12/9999 is how databases say "never".
    boolean likely = isoDay || (year >= 1500 && year < 2200) || year == 9999;
    return likely
        && month >= 1
        && month <= 12
        && day >= 1
        && (day <= 28 || day <= Month.of(month).length(Year.isLeap(year)));
  }

  /** Whether day and month can change places and leave the same date. */
  public boolean isSymmetric() {
    return parts[0] == parts[1];
  }

  /** What was last resolved, as ISO 8601 text. */
  public String iso() {
    put(0, year / 100);
    put(2, year % 100);
    put(5, month);
    put(8, day);
    iso[4] = '-';
    iso[7] = '-';
    return new String(iso, 0, length);
  }

  private void append(char mark, int number) {
    iso[length] = mark;
    put(length + 1, number);
    length += 3;
  }

  private void put(int index, int number) {
    iso[index] = (char) ('0' + number / 10);
    iso[index + 1] = (char) ('0' + number % 10);
  }
}
