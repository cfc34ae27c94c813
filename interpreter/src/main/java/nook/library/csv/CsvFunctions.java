package nook.library.csv;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import nook.library.csv.CsvOptions.ColumnType;
import nook.library.csv.CsvOptions.Header;
import nook.library.csv.DateCellParser.Order;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.files.UserFiles;
import nook.library.table.Rows;
import nook.library.table.TableFunction;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/** The functions that read and write CSV files. */
public final class CsvFunctions extends Topic {
  public CsvFunctions() {
    super("Files", "readCsv writeCsv");
  }

  @Override
  public Entry make(String name) {
    return name.equals("readCsv") ? new ReadCsv() : new WriteCsv();
  }

  private abstract static class CsvFunction extends TableFunction {
    CsvFunction(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    final char mark(int at, @Nullable Object value, char taken) {
      String text = string(at, value);
      if (text.length() != 1 || ("\r\n" + taken).contains(text)) {
        throw invalid(at, value, "one character that is no line break and has no other use");
      }
      return text.charAt(0);
    }

    final char decimal(int at, @Nullable Object value) {
      if (!string(at, value).equals(".") && !",".equals(value)) {
        throw invalid(at, value, "\".\" or \",\"");
      }
      return string(at, value).charAt(0);
    }
  }

  private static final class ReadCsv extends CsvFunction {
    private static final int SEPARATOR = 1;
    private static final int ENCODING = 2;
    private static final int QUOTE = 3;
    private static final int SKIP = 4;
    private static final int FOOTER = 5;
    private static final int HEADER = 6;
    private static final int COLUMN_NAMES = 7;
    private static final int RAGGED = 8;
    private static final int TYPES = 9;
    private static final int DECIMAL = 10;
    private static final int DATES = 11;
    private static final int MISSING = 12;

    ReadCsv() {
      super(
          "readCsv(path, separator = null, encoding = null, quote = null, skip = null,"
              + " footer = null, header = null, names = null, ragged = false, types = true,"
              + " decimal = null, dates = null, missing = null)",
          "Reads a CSV file as a list of scopes, with one type for each column. It works out how"
              + " the file was saved, and names the argument to add where it cannot tell."
              + " `types = false` keeps every cell as its exact text.",
          "writeText(\"zip;price\\n00501;1,5\", \"shop.csv\")\nreadCsv(\"shop.csv\")",
          "[{ zip = \"00501\", price = 1.5 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Path path = path(0, values[0]);
      String encoding = values[ENCODING] == null ? null : string(ENCODING, values[ENCODING]);
      return CsvFile.read(machine(), path, encoding, options(values));
    }

    private CsvOptions options(@Nullable Object[] values) {
      char quote = quote(values[QUOTE]);
      Object skip = values[SKIP];
      return new CsvOptions(
          values[SEPARATOR] == null ? null : mark(SEPARATOR, values[SEPARATOR], quote),
          quote,
          skip == null || skip instanceof NookList
              ? null
              : (int) Math.min(count(SKIP, skip), Integer.MAX_VALUE),
          skip instanceof NookList lines ? lines(lines) : Set.of(),
          values[FOOTER] == null ? null : count(FOOTER, values[FOOTER]),
          header(values[HEADER]),
          values[COLUMN_NAMES] == null ? null : names(COLUMN_NAMES, values[COLUMN_NAMES]),
          bool(RAGGED, values[RAGGED]),
          !Boolean.FALSE.equals(values[TYPES]),
          types(values[TYPES]),
          values[DECIMAL] == null ? null : decimal(DECIMAL, values[DECIMAL]),
          values[DATES] == null ? null : choice(DATES, values[DATES], Order.values()),
          values[MISSING] == null ? null : strings(MISSING, values[MISSING]));
    }

    private char quote(@Nullable Object value) {
      return value == null ? '"' : value.equals("") ? CsvOptions.NO_QUOTE : mark(QUOTE, value, ',');
    }

    private Set<Long> lines(NookList list) {
      Set<Long> lines = new HashSet<>();
      for (Object line : list.toArray()) {
        machine().poll();
        if (integer(SKIP, line) < 1) {
          throw invalid(SKIP, line, "line numbers from 1");
        }
        lines.add(integer(SKIP, line));
      }
      return lines;
    }

    private Header header(@Nullable Object value) {
      if (value instanceof Boolean present) {
        return present ? Header.PRESENT : Header.ABSENT;
      }
      if (value != null && !value.equals("repeated")) {
        throw wrong(HEADER, value, "true, false or \"repeated\"");
      }
      return value == null ? Header.GUESSED : Header.REPEATED;
    }

    private Map<String, ColumnType> types(@Nullable Object value) {
      Map<String, ColumnType> types = new LinkedHashMap<>();
      if (value instanceof Scope scope) {
        for (String name : scope.names()) {
          types.put(name, choice(TYPES, scope.get(name), ColumnType.values()));
        }
      } else if (!(value instanceof Boolean)) {
        throw wrong(TYPES, value, "true, false or a scope such as { zip = \"string\" }");
      }
      return types;
    }

    private <E extends Enum<E>> E choice(int at, @Nullable Object value, E[] choices) {
      StringJoiner words = new StringJoiner("\", \"", "one of \"", "\"");
      for (E choice : choices) {
        if (TypeInference.word(choice).equals(value)) {
          return choice;
        }
        words.add(TypeInference.word(choice));
      }
      throw invalid(at, value, words.toString());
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
      Rows table = table(0, values[0]);
      Path path = path(1, values[1]);
      char decimal = decimal(3, values[3]);
      boolean tabs = path.toString().toLowerCase(Locale.ROOT).endsWith(".tsv");
      char usual = tabs ? '\t' : decimal == ',' ? ';' : ',';
      char separator = values[2] == null ? usual : mark(2, values[2], '"');
      CsvOutput output = new CsvOutput(machine(), table, separator, decimal, bool(4, values[4]));
      String mark = bool(5, values[5]) ? "\uFEFF" : "";
      UserFiles.replace(machine(), path, out -> output.writeTo(out.append(mark)));
      return null;
    }
  }
}
