package nook.library.excel;

import java.io.BufferedOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import nook.library.files.UserFiles;
import nook.library.table.Table;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.dhatim.fastexcel.Workbook;

/** Writes sheets as a workbook. */
final class ExcelOutput {
  private ExcelOutput() {}

  static void write(Machine machine, Path path, Map<String, Table> tables) {
    List<SheetOutput> sheets = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Map.Entry<String, Table> table : tables.entrySet()) {
      if (!taken.add(table.getKey().toLowerCase(Locale.ROOT))) {
        throw NookError.value("two sheets would have the name " + Repr.brief(table.getKey()))
            .hint("A workbook does not tell capitals from small letters. Rename one of them.");
      }
      sheets.add(new SheetOutput(machine, table.getKey(), table.getValue()));
    }
    UserFiles.replaceWithBytes(
        machine,
        path,
        out -> {
          BufferedOutputStream buffered = new BufferedOutputStream(out);
          Workbook book = new Workbook(buffered, "Nook", null);
          for (SheetOutput sheet : sheets) {
            sheet.writeTo(book);
          }
          book.finish();
          buffered.flush();
        });
    for (SheetOutput sheet : sheets) {
      sheet.warn(UserFiles.shown(machine, path));
    }
  }
}
