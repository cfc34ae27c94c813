package nook.library.table;

import java.util.List;
import nook.library.table.DateText.Order;
import nook.runtime.Marker;
import org.jspecify.annotations.Nullable;

/** Makes the values of a column whose survey has shown that every cell fits its kind. */
final class Conversion {
  /** What the cells become. */
  enum Kind {
    /** Each cell just as it is, for {@code types = false}. */
    EXACT,
    /** Text that {@code writeCsv} marked, so that it comes back unchanged. */
    MARKED_TEXT,
    TEXT,
    INTEGER,
    FLOAT,
    BOOLEAN,
    DATE
  }

  private static final int FIRST_SLOTS = 16;
  private static final int MOST_SLOTS = 1 << 13;
  private static final int LONGEST_REMEMBERED = 64;

  /** After so many cells, a memory that has seldom served is dropped. */
  private static final int TRIAL = 4 * MOST_SLOTS;

  final Kind kind;
  private final char decimal;
  private final Order order;
  private final @Nullable List<String> missing;
  private final NumberText number = new NumberText();
  private final DateText date = new DateText();

  // Most columns repeat their values, and equal cells can share one object.
  private @Nullable String[] spellings = new String[FIRST_SLOTS];
  private @Nullable Object[] values = new Object[FIRST_SLOTS];
  private long made;
  private long reused;

  Conversion(Kind kind, char decimal, Order order, @Nullable List<String> missing) {
    this.kind = kind;
    this.decimal = decimal;
    this.order = order;
    this.missing = missing;
  }

  /** A cell's value; absent only for a fraction where the user asked for integers. */
  @Nullable Object convert(Cells row, int cell) {
    if (cell >= row.size) {
      return null;
    }
    int start = row.start(cell);
    int end = row.end(cell);
    boolean verbatim = kind == Kind.EXACT || (kind == Kind.MARKED_TEXT && row.isQuoted(cell));
    if (!verbatim && row.isEmpty(cell)) {
      return null;
    }
    if (kind == Kind.TEXT && !row.isQuoted(cell)) {
      start = row.from(cell);
      end = row.to(cell);
    }
    if ((made > TRIAL && reused < made / 2) || end - start > LONGEST_REMEMBERED) {
      return make(row, cell, start, end);
    }
    return recall(row, cell, start, end);
  }

  private @Nullable Object recall(Cells row, int cell, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + row.chars[i];
    }
    int slot = ((hash * 0x9e3779b1) >>> 16) & (spellings.length - 1);
    String spelling = spellings[slot];
    if (spelling != null
        && spelling.length() == end - start
        && Cells.startsWith(row.chars, start, spelling, false)) {
      reused++;
      return values[slot];
    }
    Object value = make(row, cell, start, end);
    boolean same =
        kind != Kind.DATE && value instanceof String text && text.length() == end - start;
    spellings[slot] = same ? (String) value : new String(row.chars, start, end - start);
    values[slot] = value;
    if (++made > spellings.length && spellings.length < MOST_SLOTS) {
      spellings = new String[8 * spellings.length];
      values = new Object[spellings.length];
    }
    return value;
  }

  private @Nullable Object make(Cells row, int cell, int start, int end) {
    if (kind == Kind.EXACT) {
      return new String(row.chars, start, end - start);
    }
    boolean text = kind == Kind.TEXT || kind == Kind.MARKED_TEXT;
    if ((missing != null || !text) && !row.isEmpty(cell) && Survey.isMissing(row, cell, missing)) {
      return null;
    }
    if (text) {
      String plain = Formulas.unguard(new String(row.chars, start, end - start));
      return kind == Kind.TEXT ? Cells.composed(plain) : plain;
    } else if (kind == Kind.BOOLEAN) {
      return row.is(cell, "true", true);
    } else if (kind == Kind.DATE) {
      date.read(row.chars, row.from(cell), row.to(cell));
      date.resolve(order);
      return date.iso();
    }
    number.read(row.chars, row.from(cell), row.to(cell), decimal);
    return toNumber();
  }

  private Object toNumber() {
    if (kind == Kind.FLOAT ? number.needsInteger() : !number.fractional) {
      return number.toInteger();
    }
    double value = number.toDouble();
    if (kind == Kind.FLOAT) {
      return value;
    }
    return value == Math.rint(value) && Math.abs(value) < 0x1p53
        ? (Object) (long) value
        : Marker.ABSENT;
  }
}
