package nook.library.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import nook.library.files.CodePage;
import nook.library.files.DataFile;
import nook.library.files.Decoding;
import nook.library.grid.Grid;
import nook.library.grid.ReadOptions;
import nook.library.grid.RowCells;
import nook.library.grid.TableSchema;
import nook.library.grid.TextTable;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** CSV text in UTF-8, as a grid in one dialect. */
final class CsvFile extends Grid {
  /** Ctrl-Z, with which DOS and some mainframes close a file. */
  static final char END_OF_FILE = 0x1a;

  private static final int EDGE_BYTES = 256;
  private static final int CHUNK = 1 << 16;

  /** How files that are often taken for CSV begin. */
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "\320\317\021\340", "an old Excel workbook",
          "%PDF-", "a PDF document",
          "PAR1\025", "a Parquet file",
          "\3757zXZ", "an xz archive",
          "7z\274\257", "a 7z archive",
          "\050\265\057\375", "a zstd archive");

  /**
   * What the user said of the dialect. What is null is left to be worked out.
   *
   * @param backslashes whether a backslash escapes
   */
  record Given(@Nullable Character separator, char quote, @Nullable Boolean backslashes) {
    static final Given NOTHING = new Given(null, '"', null);
  }

  private final FileBytes bytes;
  private final String shown;
  private final Given given;
  private final ReadOptions options;
  private final @Nullable Fence fence;

  /** The byte at which the table ends. */
  private final long end;

  /** How many lines stand above it, at the least. */
  private final int top;

  private Dialect dialect;
  private long ruleLine;
  private @Nullable NookError quoteFault;

  private CsvFile(
      Machine machine, FileBytes bytes, String shown, Given given, ReadOptions options) {
    super(machine);
    this.bytes = bytes;
    this.shown = shown;
    this.given = given;
    this.options = options;
    int skipped = Objects.requireNonNullElse(options.top(), 0);
    fence = Fence.find(bytes, skipped);
    end = fence != null && fence.closed() ? fence.end() : endOfText();
    top = Math.max(skipped, fence != null ? fence.line() : declaredSeparator() == null ? 0 : 1);
    dialect = new Dialect(',', '"', false, null);
  }

  /** Does some work on a file. It is taken for UTF-8 until it shows itself to be otherwise. */
  static <T> T read(
      Machine machine,
      DataFile source,
      @Nullable String encoding,
      Given given,
      ReadOptions options,
      Function<CsvFile, T> work) {
    String shown = source.shown();
    source.refuseDocument("a CSV file");
    try (FileBytes bytes = new FileBytes(machine, source)) {
      byte[] start = bytes.slice(0, EDGE_BYTES);
      refuseIfBinary(new String(start, ISO_8859_1), shown);
      if (encoding != null || !Decoding.unicodeForm(start).equals(UTF_8)) {
        bytes.hold(CodePage.toUtf8(bytes.all(), encoding, shown));
      }
      try {
        return read(machine, bytes, shown, given, options, work);
      } catch (CsvTokenizer.NotUtf8 e) {
        bytes.hold(CodePage.toUtf8(bytes.all(), source.charset(), shown));
        return read(machine, bytes, shown, given, options, work);
      }
    }
  }

  /**
   * Does some work on UTF-8. Backslashes are taken for escapes only if the text does not split
   * without that, since {@code "C:\data\"} is a whole cell by the standard.
   */
  static <T> T read(
      Machine machine,
      FileBytes bytes,
      String shown,
      Given given,
      ReadOptions options,
      Function<CsvFile, T> work) {
    CsvFile file = new CsvFile(machine, bytes, shown, given, options);
    try {
      return file.attempt(Boolean.TRUE.equals(given.backslashes()), work);
    } catch (NookError first) {
      long line = file.lineIfMalformed(first);
      if (line == 0 || given.backslashes() != null || !file.hasEscapes()) {
        throw first;
      }
      CsvFile escaped = new CsvFile(machine, bytes, shown, given, options);
      try {
        return escaped.attempt(true, work);
      } catch (NookError second) {
        long other = escaped.lineIfMalformed(second);
        // Paths that end in a backslash can make a ragged row fit by chance.
        throw other == 0 || (other > line && first == file.quoteFault) ? second : first;
      }
    }
  }

  private <T> T attempt(boolean backslashes, Function<CsvFile, T> work) {
    dialect = new Dialect(',', given.quote(), backslashes, null);
    DialectGuess guess = new DialectGuess(this, options, dialect, top);
    dialect = guess.settle(given.separator() == null ? declaredSeparator() : given.separator());
    ruleLine = options.typed() ? guess.ruleLine(dialect) : 0;
    if (fence != null && fence.nextLine() > 0 && options.top() == null) {
      warn(
          fence.nextLine(),
          "only the first fenced block is read. Add `skip = "
              + (fence.nextLine() - 1)
              + "` to read this one, or `skip = "
              + (fence.line() - 1)
              + "` to confirm.");
    }
    T result = work.apply(this);
    bytes.checkUnchanged();
    giveWarnings();
    return result;
  }

  private static void refuseIfBinary(String start, String shown) {
    String lower = start.strip().toLowerCase(Locale.ROOT);
    if (lower.startsWith("<!doctype html") || lower.startsWith("<html")) {
      throw NookError.value(shown + " is a web page, not a CSV file")
          .hint("Use the address of the file itself, which a page may call Raw or Download.");
    }
    for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
      if (start.startsWith(signature.getKey())) {
        throw NookError.value(shown + " is " + signature.getValue() + ", not a CSV file")
            .hint("Unpack it, or open it and save the table as CSV.");
      }
    }
  }

  /** The size, less a closing Ctrl-Z and the padding after it. */
  private long endOfText() {
    if (Objects.equals(given.separator(), END_OF_FILE)) {
      return bytes.size();
    }
    long from = Math.max(0, bytes.size() - EDGE_BYTES);
    byte[] tail = bytes.slice(from, EDGE_BYTES);
    int length = tail.length;
    for (int i = tail.length - 1; i >= 0 && tail[i] >= 0 && tail[i] <= ' '; i--) {
      length = tail[i] == END_OF_FILE ? i : length;
    }
    return from + length;
  }

  /** The separator that a first line such as {@code sep=;} names. */
  private @Nullable Character declaredSeparator() {
    String start = new String(bytes.slice(0, EDGE_BYTES), UTF_8).replace("\uFEFF", "");
    String line = start.replace('\r', '\n').split("\n", 2)[0];
    // A spreadsheet that saves such a file again quotes the line, or pads it with separators.
    String bare = line.startsWith("\"") ? line.replace("\"", "") : line;
    boolean declares = bare.regionMatches(true, 0, "sep=", 0, 4) && bare.length() > 4;
    return declares
            && bare.substring(5).replace(bare.charAt(4), ' ').isBlank()
            && !Character.isLetterOrDigit(bare.charAt(4))
        ? bare.charAt(4)
        : null;
  }

  /** Whether a backslash stands anywhere before a quote, a separator or a line break. */
  private boolean hasEscapes() {
    boolean after = false;
    for (long position = 0; position < end; position += CHUNK) {
      poll();
      for (byte b : bytes.slice(position, CHUNK)) {
        if (after && (b == dialect.quote() || b == dialect.separator() || b == '\n')) {
          return true;
        }
        after = b == '\\';
      }
    }
    return false;
  }

  CsvSchema schema(long mostRows) {
    TableSchema table = TextTable.schema(this, options, mostRows);
    String oddity = null;
    if (!bytes.isTheFile()) {
      oddity = "it is not UTF-8";
    } else if (dialect.separator() == Dialect.WHITESPACE) {
      oddity = "spaces set off its cells";
    } else if (fence != null || ruleLine > 0) {
      oddity = "it is written in Markdown";
    } else if (end < bytes.size()) {
      oddity = "it ends in Ctrl-Z";
    }
    return new CsvSchema(dialect.separator(), dialect.backslashes(), oddity, table);
  }

  NookList table() {
    return TextTable.read(this, options);
  }

  @Override
  public Pass rows(long above) {
    Pass rows = new CsvTokenizer(this, dialect, Math.max(above, top));
    if (ruleLine == 0) {
      return rows;
    }
    return () -> {
      RowCells row = rows.next();
      return row != null && row.line == ruleLine ? rows.next() : row;
    };
  }

  @Override
  protected String place(long line) {
    return shown + ", line " + line;
  }

  @Override
  protected char separator() {
    return dialect.separator() == Dialect.WHITESPACE ? ' ' : dialect.separator();
  }

  @Override
  protected String howItWasSplit() {
    return " The file was read with " + dialect.argument() + ".";
  }

  @Override
  protected int closingLines() {
    return fence != null && fence.closed() ? 1 : 0;
  }

  /** Fills a buffer from a position on, and tells whether any bytes are left after that. */
  boolean read(long position, ByteBuffer buffer) {
    return bytes.read(position, end, buffer);
  }

  void poll() {
    machine.poll();
  }

  /** With {@code types = false} every cell keeps its exact text. */
  boolean unwrapsFormulas() {
    return options.typed();
  }

  NookError badQuote(long line, String sentence) {
    quoteFault = malformed(line, sentence);
    return quoteFault.hint(
        "A quote inside quotes is written twice. If quotes are ordinary text in this file, add"
            + " `quote = \"\"`. If spaces set off its cells, add `separator ="
            + " \"whitespace\"`.");
  }
}
