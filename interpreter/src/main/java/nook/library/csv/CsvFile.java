package nook.library.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import nook.library.files.CodePage;
import nook.library.files.Decoding;
import nook.library.files.UserFiles;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import org.jspecify.annotations.Nullable;

/** A CSV file, which can be gone over as rows any number of times. */
final class CsvFile {
  private static final int START_BYTES = 256;

  /** How files that are often taken for CSV begin. */
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "PK\3\4", "a workbook or a zip archive",
          "\320\317\021\340", "an old Excel workbook",
          "\037\213", "a gzip archive",
          "%PDF-", "a PDF document",
          "PAR1\025", "a Parquet file");

  /** The longest cell, which is also how far a quote that is left open is followed. */
  private static final int MOST_CELL_CHARACTERS = 100_000_000;

  private final Machine machine;
  private final FileBytes bytes;
  private final String shown;
  private final StringBuilder warnings = new StringBuilder();
  private boolean careful;

  /** Ends a reading that met bytes which call for slower means. */
  private static final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final boolean malformed;

    Restart(boolean malformed) {
      super(null, null, false, false);
      this.malformed = malformed;
    }
  }

  private CsvFile(Machine machine, FileBytes bytes, String shown) {
    this.machine = machine;
    this.bytes = bytes;
    this.shown = shown;
  }

  /** The rows of a file. It is taken for regular UTF-8 until it shows itself to be otherwise. */
  static NookList read(Machine machine, Path path, @Nullable String encoding, CsvOptions options) {
    try (FileBytes bytes = new FileBytes(machine, path)) {
      CsvFile file = new CsvFile(machine, bytes, UserFiles.shown(machine, path));
      byte[] start = bytes.start(START_BYTES);
      file.refuseIfBinary(new String(start, ISO_8859_1));
      if (encoding != null || !Decoding.unicodeForm(start).equals(UTF_8)) {
        file.decode(encoding);
      }
      NookList rows = file.readUntilDone(options);
      bytes.checkUnchanged();
      if (!file.warnings.isEmpty()) {
        machine.host().warn(file.warnings.toString());
      }
      return rows;
    }
  }

  private NookList readUntilDone(CsvOptions options) {
    while (true) {
      try {
        return CsvInput.read(this, options);
      } catch (Restart restart) {
        warnings.setLength(0);
        careful |= !restart.malformed;
        if (restart.malformed) {
          decode(null);
        }
      }
    }
  }

  private void decode(@Nullable String encoding) {
    bytes.hold(CodePage.toUtf8(bytes.all(), encoding, shown));
  }

  /** The error for a second pass that finds other rows than the first did. */
  Unwind changed() {
    return bytes.changed();
  }

  private void refuseIfBinary(String start) {
    for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
      if (start.startsWith(signature.getKey())) {
        throw NookError.value(shown + " is " + signature.getValue() + ", not a CSV file")
            .hint("Unpack it, or open it and save the table as CSV.");
      }
    }
  }

  /** The separator that a first line such as {@code sep=;} names. */
  @Nullable Character declaredSeparator() {
    String start = new String(bytes.start(START_BYTES), UTF_8).replace("\uFEFF", "");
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

  private String place(long line) {
    return shown + ", line " + line;
  }

  NookError error(long line, String sentence) {
    return NookError.value(place(line) + ": " + sentence);
  }

  void warn(long line, String sentences) {
    warnings.append(place(line)).append(": ").append(sentences).append('\n');
  }

  /** Starts at the line after the first {@code top}. */
  Rows rows(char separator, char quote, int top) {
    return new Rows(separator, quote, top);
  }

  /** One pass over the rows that are not blank. */
  final class Rows extends CsvCallbackHandler<RowCells> {
    private final RowCells cells = new RowCells();
    private final Utf8Reader text = new Utf8Reader(bytes);
    private final @Nullable Iterator<RowCells> parsed;
    private final boolean quick;

    private Rows(char separator, char quote, int top) {
      quick = !careful && quote == '"';
      CsvReader<RowCells> reader =
          CsvReader.builder()
              .fieldSeparator(separator)
              .quoteCharacter(quote)
              .trimWhitespacesAroundQuotes(!quick)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .maxBufferSize(MOST_CELL_CHARACTERS)
              .build(this, text);
      parsed = skip(reader, top) ? reader.iterator() : null;
    }

    private static boolean skip(CsvReader<RowCells> reader, int lines) {
      try {
        reader.skipLines(lines);
        return true;
      } catch (CsvParseException pastTheEnd) {
        return false;
      }
    }

    /** The next row, which is good until this is called again; null at the end. */
    @Nullable RowCells next() {
      while (advance()) {
        if (text.ended) {
          throw badQuote("a cell in this row opens with a quote that is never closed");
        }
        if (!cells.isBlank()) {
          return cells;
        }
      }
      return null;
    }

    private boolean advance() {
      machine.poll();
      try {
        boolean found = parsed != null && parsed.hasNext() && parsed.next() != null;
        restartIfNeedBe();
        return found;
      } catch (CsvParseException e) {
        if (e.getCause() instanceof OutOfMemoryError full) {
          throw full;
        }
        if (e.getCause() instanceof Unwind unreadable) {
          throw unreadable;
        }
        restartIfNeedBe();
        boolean endless = String.valueOf(e.getCause()).contains("maximum buffer size");
        throw badQuote(
            endless
                ? "a cell in this row is over the limit of 100,000,000 characters"
                : "a cell in this row goes on after its closing quote");
      }
    }

    private void restartIfNeedBe() {
      if (text.malformed || (quick && text.irregular)) {
        throw new Restart(text.malformed);
      }
    }

    private NookError badQuote(String sentence) {
      return error(cells.line, sentence)
          .hint(
              "A quote inside quotes is written twice. If quotes are ordinary text in this file,"
                  + " add `quote = \"\"`.");
    }

    @Override
    protected void beginRecord(long line) {
      cells.clear(line);
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      cells.add(buffer, offset, length, quoted);
    }

    @Override
    protected RecordType getRecordType() {
      return cells.size == 0 ? RecordType.EMPTY : RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size;
    }

    @Override
    protected RowCells buildRecord() {
      return cells;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}
  }
}
