package nook.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.files.Archives;
import nook.library.files.DataFile;
import nook.library.files.UserFiles;
import nook.library.grid.GridFunction;
import nook.library.grid.ReadOptions;
import nook.runtime.Limits;
import org.jspecify.annotations.Nullable;

/** The functions that read and write CSV. */
public final class CsvFunctions extends Topic {
  private static final String READING_PARAMETERS =
      " quote = null, skip = null, footer = null, header = null, names = null, ragged = false,"
          + " types = true, decimal = null, dates = null, missing = null, escape = null)";

  public CsvFunctions() {
    super("Files", "readCsv writeCsv parseCsv toCsv");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "readCsv" -> new ReadCsv();
      case "writeCsv" -> new WriteCsv();
      case "parseCsv" -> new ParseCsv();
      case "toCsv" -> new ToCsv();
      default -> unknown(name);
    };
  }

  private abstract static class CsvFunction extends GridFunction {
    CsvFunction(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    final char mark(int at, @Nullable Object value, char taken) {
      String text = string(at, value);
      if (text.length() != 1
          || ("\r\n" + taken).contains(text)
          || Character.isSurrogate(text.charAt(0))) {
        throw invalid(at, value, "one character that is no line break and has no other use");
      }
      return text.charAt(0);
    }

    final CsvFile.Given dialect(@Nullable Object[] values) {
      int at = parameterNames().indexOf("quote");
      char quote =
          values[at] == null
              ? '"'
              : "".equals(values[at]) ? Dialect.NO_QUOTE : mark(at, values[at], ',');
      Character separator = null;
      if (values[1] != null) {
        separator =
            Dialect.WHITESPACE_WORD.equals(values[1])
                ? Dialect.WHITESPACE
                : mark(1, values[1], quote);
      }
      at = parameterNames().indexOf("escape");
      Object escape = values[at];
      if (escape != null && !escape.equals("\\") && !escape.equals("")) {
        throw invalid(at, escape, "\"\\\\\" or \"\"");
      }
      return new CsvFile.Given(separator, quote, escape == null ? null : escape.equals("\\"));
    }

    final ReadOptions options(@Nullable Object[] values) {
      int ragged = parameterNames().indexOf("ragged");
      return options(values, bool(ragged, values[ragged]));
    }

    /**
     * Checks a table, and the separator, decimal mark and choice of formulas from {@code at} on.
     */
    final CsvOutput output(@Nullable Object[] values, int at, boolean tabs) {
      char decimal = decimal(at + 1, values[at + 1]);
      char usual = tabs ? '\t' : decimal == ',' ? ';' : ',';
      char separator = values[at] == null ? usual : mark(at, values[at], '"');
      return new CsvOutput(
          machine(), source(0, values[0]), separator, decimal, bool(at + 2, values[at + 2]));
    }
  }

  private static final class ReadCsv extends CsvFunction {
    ReadCsv() {
      super(
          "readCsv(path, separator = null, encoding = null," + READING_PARAMETERS,
          "Reads a CSV file as a list of scopes, with one type for each column. It works out how"
              + " the file was saved, and names the argument to add where it cannot tell."
              + " `types = false` keeps every cell as its exact text.",
          "writeText(\"zip;price\\n00501;1,5\", \"shop.csv\")\nreadCsv(\"shop.csv\")",
          "[{ zip = \"00501\", price = 1.5 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      String path = string(0, values[0]);
      String encoding = values[2] == null ? null : string(2, values[2]);
      CsvFile.Given given = dialect(values);
      ReadOptions options = options(values);
      if (path.contains("\n") && !Files.exists(path(0, path))) {
        throw invalid(0, path, "one line").hint("For CSV that is text already, use `parseCsv`.");
      }
      try (DataFile file = DataFile.open(machine(), path)) {
        return CsvFile.read(machine(), file, encoding, given, options, CsvFile::table);
      }
    }
  }

  private static final class ParseCsv extends CsvFunction {
    ParseCsv() {
      super(
          "parseCsv(text, separator = null," + READING_PARAMETERS,
          "Gives the table that CSV text stands for, as `readCsv` does for a file.",
          "parseCsv(\"item,price\\ntea,1.5\")",
          "[{ item = \"tea\", price = 1.5 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      String text = string(0, values[0]);
      if (!UTF_8.newEncoder().canEncode(text)) {
        throw invalid(0, text, "text with no half of a surrogate pair");
      }
      FileBytes bytes = new FileBytes(machine(), text.getBytes(UTF_8));
      return CsvFile.read(
          machine(), bytes, "the text", dialect(values), options(values), CsvFile::table);
    }
  }

  private static final class WriteCsv extends CsvFunction {
    WriteCsv() {
      super(
          "writeCsv(rows, path, separator = null, decimal = \".\", formulas = false, bom = false)",
          "Replaces a file with a table as CSV, whole or not at all. Text that a spreadsheet would"
              + " run as a formula gets a `'` before it, unless `formulas = true`. Excel needs"
              + " `bom = true` to show accents.",
          "[{ item = \"tea\", price = 1.5 }] | writeCsv(\"shop.csv\")\nreadText(\"shop.csv\")",
          "\"item,price\\ntea,1.5\\n\"");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      boolean tabs = values[1] instanceof String name && Archives.plainName(name).endsWith(".tsv");
      CsvOutput output = output(values, 2, tabs);
      String mark = bool(5, values[5]) ? "\uFEFF" : "";
      UserFiles.replace(machine(), path(1, values[1]), out -> output.writeTo(out.append(mark)));
      return null;
    }
  }

  private static final class ToCsv extends CsvFunction {
    ToCsv() {
      super(
          "toCsv(rows, separator = null, decimal = \".\", formulas = false)",
          "Gives the text that `writeCsv` would write.",
          "toCsv([{ item = \"tea\", price = 1.5 }])",
          "\"item,price\\ntea,1.5\\n\"");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      StringWriter text =
          new StringWriter() {
            @Override
            public void write(String more) {
              Limits.stringLength((long) getBuffer().length() + more.length());
              super.write(more);
            }
          };
      try {
        output(values, 1, false).writeTo(text);
      } catch (IOException e) {
        throw new UncheckedIOException("A string takes any text", e);
      }
      return text.toString();
    }
  }
}
