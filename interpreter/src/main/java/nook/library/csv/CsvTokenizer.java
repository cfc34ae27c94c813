package nook.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import nook.library.grid.Grid;
import nook.library.grid.RowCells;
import org.jspecify.annotations.Nullable;

/**
 * Splits UTF-8 text into rows of cells, which point into its own buffer. A row that runs past the
 * buffer's end is split again once more has been read, so no step has to be resumed, and a line
 * break that stands after the text stops every scan.
 */
final class CsvTokenizer implements Grid.Pass {
  /** The longest row, which is also how far a quote that is left open is followed. */
  private static final int MOST_CHARACTERS = 100_000_000;

  private static final int CHUNK = 1 << 15;

  /** Room for the last line's break, and for the one that stops a scan. */
  private static final int SPARE = 2;

  /** In the place of a cell's end: the buffer ends first. */
  private static final int CUT_OFF = -1;

  /** Ends a reading that met bytes which are not UTF-8. */
  static final class NotUtf8 extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotUtf8() {
      super(null, null, false, false);
    }
  }

  private final CsvFile file;
  private final Dialect dialect;
  private final char separator;
  private final char quote;
  private final RowCells cells = new RowCells();
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK).limit(0);

  private long position;
  private boolean moreBytes = true;
  private boolean moreText = true;
  private char[] text = new char[CHUNK + SPARE];
  private int at;
  private int limit;
  private long line = 1;

  // Of the row that is being split.
  private int breaks;
  private boolean needsDecoding;

  /** Starts at the line after the first {@code top}. */
  CsvTokenizer(CsvFile file, Dialect dialect, long top) {
    this.file = file;
    this.dialect = dialect;
    separator = dialect.separator();
    quote = dialect.quote();
    refill();
    at = text[0] == '\uFEFF' ? 1 : 0;
    while (line <= top && at < limit) {
      int end = at;
      while (!isBreak(text[end])) {
        end++;
      }
      if (!endLine(end)) {
        refill();
      }
    }
  }

  @Override
  public @Nullable RowCells next() {
    while (at < limit) {
      file.poll();
      cells.clear(line);
      breaks = 0;
      needsDecoding = false;
      int start = at;
      int end = separator == Dialect.WHITESPACE ? splitWords() : split();
      if (end == CUT_OFF || !endLine(end)) {
        refill();
        continue;
      }
      if (dialect.gutters() != null) {
        dialect.gutters().regroup(cells, start);
      }
      if (needsDecoding) {
        decodeCells();
      }
      if (!cells.isBlank()) {
        return cells;
      }
    }
    return null;
  }

  private static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }

  /** Goes past a line break, unless what follows it has yet to be read. */
  private boolean endLine(int end) {
    if (end + 2 >= limit && moreText) {
      return false;
    }
    at = end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
    line += 1 + breaks;
    return true;
  }

  /** Marks a row's cells, and gives the place of its line break. */
  private int split() {
    char[] chars = text;
    char mark = separator;
    boolean plain = !dialect.backslashes();
    for (int i = at; ; i++) {
      char c = chars[i];
      if (c > ' ' && c != quote && c != '=' && c != '\uFEFF' && plain) {
        int start = i;
        while (c != mark && (c > '\r' || !isBreak(c))) {
          c = chars[++i];
        }
        cells.mark(start, i, false);
      } else {
        i = anyCell(i);
      }
      if (i == CUT_OFF || chars[i] != mark) {
        return i;
      }
    }
  }

  private int splitWords() {
    int i = pastPadding(at);
    while (!isBreak(text[i])) {
      i = anyCell(i);
      if (i == CUT_OFF) {
        return i;
      }
      i = pastPadding(i);
    }
    return i;
  }

  private boolean endsCell(char c) {
    return c == separator || isBreak(c) || (separator == Dialect.WHITESPACE && c <= ' ');
  }

  /** A byte-order mark counts, since files that were joined have one in the middle. */
  private int pastPadding(int from) {
    int i = from;
    while ((text[i] <= ' ' || text[i] == '\uFEFF') && text[i] != separator && !isBreak(text[i])) {
      i++;
    }
    return i;
  }

  /** Marks a cell, and gives the place of what ends it. */
  private int anyCell(int start) {
    int first = pastPadding(start);
    if (text[first] == quote) {
      return quotedCell(first + 1);
    }
    int i = text[first] == '=' && separator != '=' ? pastFormula(first) : first;
    for (; !endsCell(text[i]); i++) {
      if (text[i] == '\\' && dialect.backslashes() && isEscaped(i + 1)) {
        needsDecoding = true;
        countBreak(++i);
      }
    }
    cells.mark(start, i, false);
    return i;
  }

  /** The end of a cell such as {@code ="00501"}; or its start, if it is not one. */
  private int pastFormula(int start) {
    if (text[start + 1] != '"' || quote != '"') {
      return start;
    }
    int i = start + 2;
    while (text[i] != '"' && !isBreak(text[i])) {
      i++;
    }
    boolean whole = text[i] == '"' && (endsCell(text[i + 1]) || endsCell(text[pastPadding(i + 1)]));
    needsDecoding |= whole;
    return whole ? i + 1 : start;
  }

  private int quotedCell(int start) {
    boolean backslashes = dialect.backslashes();
    for (int i = start; i < limit; i++) {
      char c = text[i];
      if (c == quote && text[i + 1] != quote) {
        cells.mark(start, i, true);
        return afterQuote(i + 1);
      } else if (c == quote || (c == '\\' && backslashes && isEscaped(i + 1))) {
        needsDecoding = true;
        i++;
      }
      countBreak(i);
    }
    if (moreText) {
      return CUT_OFF;
    }
    throw file.badQuote(line, "a cell in this row opens with a quote that is never closed");
  }

  private int afterQuote(int from) {
    int end = endsCell(text[from]) ? from : pastPadding(from);
    if (!endsCell(text[end])) {
      throw file.badQuote(line, "a cell in this row goes on after its closing quote");
    }
    return end;
  }

  private void countBreak(int i) {
    char c = text[i];
    if (c <= '\r' && (c == '\n' || (c == '\r' && text[i + 1] != '\n'))) {
      breaks++;
    }
  }

  /**
   * Whether a backslash makes the character at a place plain text. Before any other it is itself
   * plain, as R and PHP leave it, and {@code \N} is a word for no value.
   */
  private boolean isEscaped(int i) {
    char c = text[i];
    boolean lastBreak = i >= limit - (moreText ? 0 : 1);
    return c == quote || c == '\\' || c == separator || (c == '\n' && !lastBreak);
  }

  /** Takes out the escapes, in place, which is why it waits until the row is whole. */
  private void decodeCells() {
    for (int cell = 0; cell < cells.size; cell++) {
      boolean quoted = cells.isQuoted(cell);
      int start = cells.start(cell);
      int end = cells.end(cell);
      int kept = start;
      for (int i = start; i < end; i++) {
        char c = text[i];
        boolean escape =
            (c == '\\' && dialect.backslashes() && i + 1 < end)
                ? isEscaped(i + 1)
                : (quoted && c == quote);
        text[kept++] = escape ? text[++i] : c;
      }
      cells.move(cell, start, kept);
      if (file.unwrapsFormulas()) {
        unwrap(cell);
      }
    }
  }

  /** {@code ="00501"} is how a program tells a spreadsheet that a cell is text. */
  private void unwrap(int cell) {
    int from = cells.from(cell) + 2;
    int to = cells.to(cell) - 1;
    if (from <= to && text[from - 2] == '=' && text[from - 1] == '"' && text[to] == '"') {
      String inner = new String(text, from, to - from);
      if (inner.indexOf('"') < 0) {
        cells.move(cell, from, to);
        cells.store(cell, inner);
      }
    }
  }

  /** Moves the row that was cut off to the buffer's start, and reads on from there. */
  private void refill() {
    file.poll();
    int kept = limit - at;
    if (kept > MOST_CHARACTERS + CHUNK) {
      throw file.badQuote(line, "a cell in this row is over the limit of 100,000,000 characters");
    }
    int room = text.length - SPARE;
    int wanted = 2 * kept > room ? Math.min(2 * room, MOST_CHARACTERS + 2 * CHUNK) : room;
    char[] next = wanted == room ? text : new char[wanted + SPARE];
    System.arraycopy(text, at, next, 0, kept);
    CharBuffer out = CharBuffer.wrap(next, kept, wanted - kept);
    while (moreText) {
      CoderResult result = decoder.decode(bytes, out, !moreBytes);
      if (result.isError()) {
        throw new NotUtf8();
      } else if (result.isOverflow()) {
        break;
      }
      moreText = moreBytes;
      if (moreBytes) {
        int before = bytes.compact().position();
        moreBytes = file.read(position, bytes);
        position += bytes.flip().limit() - before;
      }
    }
    text = next;
    cells.chars = next;
    at = 0;
    limit = out.position();
    if (!moreText) {
      text[limit++] = '\n';
    }
    text[limit] = '\n';
  }
}
