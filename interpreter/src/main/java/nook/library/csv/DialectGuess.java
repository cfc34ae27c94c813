package nook.library.csv;

import static nook.library.grid.TableLayout.SEPARATORS;
import static nook.library.grid.TableLayout.count;
import static nook.library.grid.TableLayout.usualWidth;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import nook.library.grid.Look;
import nook.library.grid.ReadOptions;
import nook.library.grid.RowCells;
import nook.library.grid.TableLayout;
import org.jspecify.annotations.Nullable;

/** Works out what separates a file's cells, by splitting its first rows in each way. */
final class DialectGuess {
  /** As a separator, it makes one cell of each line. */
  private static final char NO_SEPARATOR = '\ufdd0';

  private final CsvFile file;
  private final ReadOptions options;
  private final Dialect known;
  private final int top;

  /** Takes the quote and the escapes from {@code known}. */
  DialectGuess(CsvFile file, ReadOptions options, Dialect known, int top) {
    this.file = file;
    this.options = options;
    this.known = known;
    this.top = top;
  }

  /** The dialect with the separator that was named, or else with the likeliest. */
  Dialect settle(@Nullable Character named) {
    char separator = named == null || named == known.quote() ? findSeparator() : named;
    return known.with(separator, separator == Dialect.WHITESPACE ? gutters() : null);
  }

  private List<RowCells> sample(Dialect dialect) {
    return TableLayout.sample(new CsvTokenizer(file, dialect, top), options);
  }

  private List<RowCells> sample(char separator) {
    return sample(known.with(separator, null));
  }

  private char findSeparator() {
    char best = ',';
    int mostRows = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char candidate = SEPARATORS.charAt(i);
      List<RowCells> rows = candidate == known.quote() ? List.of() : sample(candidate);
      int width = usualWidth(rows, 2);
      int start = 0;
      while (start < rows.size() && rows.get(start).size < 2) {
        start++;
      }
      int split = rows.size() - count(rows, 1);
      int agreeing = count(rows, width);
      // A mark that is in the text of a few cells does not split the first row, or most others.
      boolean plausible = start == 0 || (split > 1 && 2 * split > rows.size() - start);
      if (plausible && agreeing > mostRows) {
        best = candidate;
        mostRows = agreeing;
      }
    }
    if (mostRows == 0 && hasQuotedWords()) {
      return Dialect.WHITESPACE;
    }
    char separator = best == ',' && isOneColumnOfNumbers() ? '\t' : best;
    if (mostRows == 0) {
      warnIfLinedUp();
    }
    return separator;
  }

  /** Whether the commas are all inside the numbers of a single column. */
  private boolean isOneColumnOfNumbers() {
    List<RowCells> lines = sample('\t');
    if (lines.size() < 2 || lines.get(0).trimmed(0).contains(",")) {
      return false;
    }
    boolean commas = false;
    for (RowCells line : lines.subList(1, lines.size())) {
      if (line.size > 1 || Look.of(line, 0) == Look.TEXT) {
        return false;
      }
      commas |= line.trimmed(0).contains(",");
    }
    return commas && Look.of(lines.get(0), 0) == Look.TEXT;
  }

  /** Whether spaces stand between quoted cells, as R writes them. That is no other dialect. */
  private boolean hasQuotedWords() {
    List<RowCells> rows = sample(Dialect.WHITESPACE);
    rows.removeIf(row -> !row.isQuoted(0) && row.trimmed(0).startsWith("#"));
    if (rows.isEmpty()) {
      return false;
    }
    RowCells header = rows.get(0);
    boolean quoted = true;
    for (int i = 0; i < header.size; i++) {
      quoted &= header.isQuoted(i);
    }
    RowCells last = rows.get(rows.size() - 1);
    boolean alike = count(rows, last.size) >= rows.size() - 1 && last.size > 1 && last.isQuoted(0);
    return (quoted && header.size > 1) || (alike && header.isQuoted(0));
  }

  /** The sample's lines from the first that may be a header, less any rule that is drawn there. */
  private List<RowCells> tableLines() {
    List<RowCells> lines = sample(new Dialect(NO_SEPARATOR, Dialect.NO_QUOTE, false, null));
    lines.removeIf(line -> line.trimmed(0).startsWith("# ") || isRule(line));
    // A title is told from the header by a blank line below it, or by having no columns.
    while (options.top() == null
        && lines.size() > 2
        && !lines.get(0).trimmed(0).contains("  ")
        && (lines.get(1).line > lines.get(0).line + 1 || !lines.get(0).trimmed(0).contains(" "))
        && lines.get(1).trimmed(0).contains("  ")) {
      lines.remove(0);
    }
    boolean whole = lines.size() < TableLayout.SAMPLE_ROWS / 2;
    long footer = whole ? Objects.requireNonNullElse(options.footer(), 0L) : 0;
    return lines.subList(0, (int) Math.max(0, lines.size() - footer));
  }

  private @Nullable Gutters gutters() {
    List<String> texts = new ArrayList<>();
    Set<Integer> widths = new HashSet<>();
    for (RowCells line : tableLines()) {
      texts.add(new String(line.chars, 0, line.end(0)));
      widths.add(line.trimmed(0).split("[ \t]+", -1).length);
    }
    return Gutters.of(texts, widths.size() == 1);
  }

  /** Phrases also have spaces, so it takes padding, or a column of values, to raise a doubt. */
  private void warnIfLinedUp() {
    List<RowCells> lines = tableLines();
    if (lines.size() < 2 || !options.typed()) {
      return;
    }
    Gutters gutters = gutters();
    List<RowCells> rows = sample(known.with(Dialect.WHITESPACE, gutters));
    long header = lines.get(0).line;
    rows.removeIf(row -> row.line < header || isRule(row));
    int width = usualWidth(rows, 2);
    if (width < 2 || rows.size() < 2 || rows.get(0).size < Math.max(2, width - 1)) {
      return;
    }
    int padded = 0;
    int typed = 0;
    for (RowCells line : lines) {
      padded += line.trimmed(0).contains("  ") ? 1 : 0;
      typed += Look.of(line, 0).isValue() ? 1 : 0;
    }
    List<RowCells> body = rows.subList(1, rows.size());
    boolean values = false;
    for (int i = 0; i < width && typed < body.size(); i++) {
      int column = i;
      values |= body.stream().allMatch(row -> Look.of(row, column) != Look.TEXT);
    }
    if (count(body, width) == body.size() && (values || 2 * padded >= lines.size())) {
      file.warn(
          header,
          "the file is read as one column, though spaces seem to set off "
              + width
              + ". Add `separator = \"whitespace\"` to split it there, or `separator = \",\"` to"
              + " confirm.");
    }
  }

  /** The line of the rule that Markdown and database shells draw under a header; else 0. */
  long ruleLine(Dialect dialect) {
    if (dialect.separator() != '|' && dialect.separator() != Dialect.WHITESPACE) {
      return 0;
    }
    List<RowCells> rows = sample(dialect);
    int header = 0;
    while (header < rows.size() && rows.get(header).size < 2) {
      header++;
    }
    return header + 1 < rows.size() && isRule(rows.get(header + 1)) ? rows.get(header + 1).line : 0;
  }

  private static boolean isRule(RowCells row) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < row.size; i++) {
      text.append(row.isQuoted(i) ? "\"" : row.trimmed(i)).append(' ');
    }
    return text.chars().allMatch(c -> "-:+ ".indexOf(c) >= 0)
        && (text.indexOf("---") >= 0 || text.indexOf(":-") >= 0 || text.indexOf("-:") >= 0);
  }
}
