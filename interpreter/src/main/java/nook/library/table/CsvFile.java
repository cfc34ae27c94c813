package nook.library.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.Map;
import nook.runtime.Machine;
import nook.runtime.NookError;
import org.jspecify.annotations.Nullable;

/** A CSV file's bytes, which can be gone over as rows any number of times. */
final class CsvFile {
  private static final int SIGNATURE_BYTES = 8;

  /** How files that are often taken for CSV begin. */
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "PK\3\4", "a workbook or a zip archive",
          "\320\317\021\340", "an old Excel workbook",
          "\037\213", "a gzip archive",
          "%PDF-", "a PDF document",
          "PAR1\025", "a Parquet file");

  private final Machine machine;
  private final byte[] bytes;
  private final String shown;

  /**
   * Finds the encoding.
   *
   * @param shown what messages call the file
   */
  CsvFile(Machine machine, byte[] bytes, String shown, @Nullable String encoding) {
    this.machine = machine;
    this.shown = shown;
    refuseIfBinary(start(bytes, SIGNATURE_BYTES, ISO_8859_1));
    this.bytes = CodePage.toUtf8(bytes, encoding, shown);
  }

  private void refuseIfBinary(String start) {
    for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
      if (start.startsWith(signature.getKey())) {
        throw NookError.value(shown + " is " + signature.getValue() + ", not a CSV file")
            .hint("Unpack it, or open it and save the table as CSV.");
      }
    }
  }

  private static String start(byte[] bytes, int count, Charset as) {
    return new String(bytes, 0, Math.min(count, bytes.length), as);
  }

  /** The separator that a first line such as {@code sep=;} names. */
  @Nullable Character declaredSeparator() {
    String line = start(bytes, 256, UTF_8).replace("\uFEFF", "").lines().findFirst().orElse("");
    // A spreadsheet that saves such a file again quotes the line, or pads it with separators.
    String bare = line.startsWith("\"") ? line.replace("\"", "") : line;
    boolean declares = bare.regionMatches(true, 0, "sep=", 0, 4) && bare.length() > 4;
    return declares
            && bare.substring(5).replace(bare.charAt(4), ' ').isBlank()
            && !Character.isLetterOrDigit(bare.charAt(4))
        ? bare.charAt(4)
        : null;
  }

  String place(long line) {
    return shown + ", line " + line;
  }

  NookError error(long line, String sentence) {
    return NookError.value(place(line) + ": " + sentence);
  }

  void warn(long line, String sentences) {
    machine.host().warn(place(line) + ": " + sentences + "\n");
  }

  /** Starts at the line after the first {@code top}. */
  Rows rows(char separator, char quote, int top) {
    return new Rows(separator, quote, top);
  }

  /** One pass over the rows that are not blank. */
  final class Rows extends CsvCallbackHandler<Cells> {
    private final Cells cells = new Cells();
    private final Utf8Text text = new Utf8Text(bytes);
    private final @Nullable Iterator<Cells> parsed;

    private Rows(char separator, char quote, int top) {
      CsvReader<Cells> reader =
          CsvReader.builder()
              .fieldSeparator(separator)
              .quoteCharacter(quote)
              .trimWhitespacesAroundQuotes(true)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .maxBufferSize(bytes.length + Utf8Text.PADDING + 1)
              .build(this, text);
      parsed = skip(reader, top) ? reader.iterator() : null;
    }

    private static boolean skip(CsvReader<Cells> reader, int lines) {
      try {
        reader.skipLines(lines);
        return true;
      } catch (CsvParseException pastTheEnd) {
        return false;
      }
    }

    /** The next row, which is good until this is called again; null at the end. */
    @Nullable Cells next() {
      while (advance()) {
        if (text.hasEnded()) {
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
        return parsed != null && parsed.hasNext() && parsed.next() != null;
      } catch (CsvParseException e) {
        if (e.getCause() instanceof OutOfMemoryError full) {
          throw full;
        }
        throw badQuote("a cell in this row goes on after its closing quote");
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
    protected Cells buildRecord() {
      return cells;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}
  }
}
