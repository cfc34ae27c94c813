package nook.library.excel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.files.DataFile;
import nook.library.grid.GridFunction;
import nook.library.grid.ReadOptions;
import nook.library.table.Table;
import nook.library.table.TableFunction;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The functions that read and write workbooks. */
public final class ExcelFunctions extends Topic {
  private static final int LONGEST_LIST = 300;

  public ExcelFunctions() {
    super("Files", "readExcel sheetNames writeExcel");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "readExcel" -> new ReadExcel();
      case "sheetNames" -> new SheetNames();
      case "writeExcel" -> new WriteExcel();
      default -> unknown(name);
    };
  }

  private static final class ReadExcel extends GridFunction {
    ReadExcel() {
      super(
          "readExcel(path, sheet = null, skip = null, footer = null, header = null, names = null,"
              + " types = true, decimal = null, dates = null, missing = null)",
          "Reads a sheet of an `.xlsx` workbook as a list of scopes: the first, or the one with a"
              + " name or an index. Dates become ISO text, and a formula gives its stored value."
              + " The other arguments are those of `readCsv`.",
          "[{ day = \"2024-01-31\", spent = 12.5 }] | writeExcel(\"log.xlsx\")\n"
              + "readExcel(\"log.xlsx\")",
          "[{ day = \"2024-01-31\", spent = 12.5 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      String path = string(0, values[0]);
      ReadOptions options = options(values, true);
      try (DataFile file = DataFile.open(machine(), path);
          ExcelFile book = ExcelFile.open(machine(), file)) {
        return new SheetGrid(machine(), book, sheet(book, values[1]), options)
            .table(values[1] != null);
      }
    }

    private String sheet(ExcelFile book, @Nullable Object wanted) {
      List<String> names = book.sheetNames();
      if (wanted == null) {
        return names.get(0);
      } else if (wanted instanceof Long index && index >= 0 && index < names.size()) {
        return names.get(index.intValue());
      } else if (wanted instanceof String name && names.contains(name)) {
        return name;
      } else if (!(wanted instanceof String || wanted instanceof Long)) {
        throw wrong(1, wanted, "a name or an index");
      }
      String nearest = Spelling.nearest(wanted.toString(), names);
      throw NookError.value(
              book.shown()
                  + " has no sheet "
                  + (wanted instanceof Long ? "at index " : "")
                  + Repr.brief(wanted))
          .hint(
              (nearest == null ? "" : "Did you mean " + Repr.of(nearest) + "? ")
                  + "Its sheets are "
                  + Repr.brief(NookList.copyOf(names), LONGEST_LIST)
                  + ".");
    }
  }

  private static final class SheetNames extends Unary {
    SheetNames() {
      super(
          "sheetNames(path)",
          "Gives the names of a workbook's sheets, in order.",
          "{ income = [], costs = [] } | writeExcel(\"year.xlsx\")\nsheetNames(\"year.xlsx\")",
          "[\"income\", \"costs\"]");
    }

    @Override
    protected Object run(@Nullable Object path) {
      try (DataFile file = DataFile.open(machine(), string(0, path));
          ExcelFile book = ExcelFile.open(machine(), file)) {
        return NookList.copyOf(book.sheetNames());
      }
    }
  }

  private static final class WriteExcel extends TableFunction {
    WriteExcel() {
      super(
          "writeExcel(rows, path)",
          "Replaces a file, whole or not at all, with a workbook of a table, or of a scope of"
              + " tables with a sheet for each. A column of ISO dates becomes dates, and text is"
              + " never a formula.",
          "{ costs = [{ item = \"tea\", price = 1.5 }] } | writeExcel(\"year.xlsx\")\n"
              + "readExcel(\"year.xlsx\", \"costs\")",
          "[{ item = \"tea\", price = 1.5 }]");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      Map<String, Table> tables = new LinkedHashMap<>();
      if (values[0] instanceof Scope sheets) {
        for (String name : sheets.names()) {
          tables.put(name, source(0, sheets.get(name)));
        }
      } else {
        tables.put("Sheet1", source(0, values[0]));
      }
      if (tables.isEmpty()) {
        throw invalid(0, values[0], "a table, or a scope of at least one");
      }
      if (string(1, values[1])
          .toLowerCase(Locale.ROOT)
          .matches("(?s).*\\.(xls|xlsb|xlsm|ods|csv)")) {
        throw invalid(1, values[1], "a name that ends in `.xlsx`");
      }
      ExcelOutput.write(machine(), path(1, values[1]), tables);
      return null;
    }
  }
}
