package nook.library.csv;

import nook.library.files.DataFile;
import nook.library.grid.ReadOptions;
import nook.library.grid.TableSchema;
import nook.runtime.Machine;
import org.jspecify.annotations.Nullable;

/**
 * How {@code readCsv} reads a file, for an engine that is to read it in the same way.
 *
 * @param backslashes whether a backslash escapes a quote, which is otherwise written twice
 * @param oddity why only Nook's own reader can split the file, as a clause; else null
 */
public record CsvSchema(
    char separator, boolean backslashes, @Nullable String oddity, TableSchema table) {
  /** What a file's first rows show. It fails and warns as {@code readCsv} would on those. */
  public static CsvSchema of(Machine machine, DataFile file, long mostRows) {
    return CsvFile.read(
        machine, file, null, CsvFile.Given.NOTHING, ReadOptions.NONE, csv -> csv.schema(mostRows));
  }
}
