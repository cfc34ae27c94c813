package nook.library.sql;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.library.files.DataFile;
import nook.library.files.UserFiles;
import nook.library.sql.engine.Address;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Symbol;
import nook.library.table.TableFunction;
import nook.library.web.Downloads;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** Makes a query of the files that a path, a pattern or a web address names. */
final class FileScan {
  /**
   * Up to this size Nook's own reader takes CSV, and DuckDB sees all JSON before it picks types.
   */
  private static final long SMALL_BYTES = 8 << 20;

  private final TableFunction function;
  private final Machine machine;
  private final Link link;
  private final boolean isPattern;
  private final List<Path> files = new ArrayList<>();
  private final List<String> shown = new ArrayList<>();
  private String name = "";
  private long bytes;

  FileScan(TableFunction function, String location) {
    this.function = function;
    machine = function.machine();
    link = Link.to(machine, Address.EMBEDDED);
    isPattern =
        location.matches("(?s).*[*?\\[].*")
            && !Downloads.isAddress(location)
            && !new java.io.File(machine.workingDirectory().toFile(), location).exists()
            && !new java.io.File(location).exists();
    for (String each : isPattern ? matches(location) : List.of(location)) {
      open(each);
    }
  }

  private List<String> matches(String pattern) {
    boolean inHome = pattern.startsWith("~/");
    String base = literally(inHome ? machine.resolve("~/") : machine.workingDirectory());
    String whole =
        new java.io.File(pattern).isAbsolute()
            ? pattern
            : base + "/" + pattern.substring(inHome ? 2 : 0);
    List<String> found = new ArrayList<>();
    String sql = "select file from glob(" + SqlDialect.DUCKDB.literal(whole) + ") order by file";
    link.run(sql, List.of(), List.of(), row -> found.add(String.valueOf(row[0])));
    if (found.isEmpty()) {
      throw new NookError(NookError.IO, "no file matches " + Repr.brief(pattern, 200))
          .hint("Paths start from " + Repr.of(machine.workingDirectory().toString()) + ".");
    }
    return found;
  }

  /** DuckDB takes every path for a pattern. */
  private static String literally(Path path) {
    return path.toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]");
  }

  static String listOf(List<Path> files) {
    return files.stream()
        .map(file -> SqlDialect.DUCKDB.literal(literally(file)))
        .toList()
        .toString();
  }

  /** A file that was fetched or unpacked must outlast this call, so it is kept until Nook ends. */
  private void open(String location) {
    try (DataFile file = DataFile.open(machine, location)) {
      Path path = file.path();
      try {
        if (!file.isOnDisk()
            || Downloads.isAddress(location)
            || !path.equals(machine.resolve(location))) {
          Path kept = Files.createTempFile("nook-", null);
          kept.toFile().deleteOnExit();
          path =
              file.isOnDisk()
                  ? Files.move(path, kept, StandardCopyOption.REPLACE_EXISTING)
                  : Files.write(kept, file.bytes());
        }
        bytes += Files.size(path);
      } catch (IOException e) {
        throw UserFiles.failure(machine, "read", path, e);
      }
      name = files.isEmpty() ? file.name() : name;
      files.add(path);
      shown.add(file.isOnDisk() && !Downloads.isAddress(location) ? location : path.toString());
    }
  }

  private boolean isParquet() {
    try (InputStream in = Files.newInputStream(files.get(0))) {
      return Arrays.equals(in.readNBytes(5), new byte[] {'P', 'A', 'R', '1', 0x15})
          || name.endsWith(".parquet");
    } catch (IOException e) {
      throw UserFiles.failure(machine, "read", files.get(0), e);
    }
  }

  /** The files as their kind is read. {@code types} is as in {@code readCsv}. */
  Relation any(@Nullable Scope types) {
    boolean isJson = name.matches("(?s).*\\.(json|jsonl|ndjson)");
    if (types != null && (isJson || isParquet())) {
      throw NookError.value("`types` is for CSV, but this file has types of its own")
          .hint("Leave it out, and convert a column with `derive`.");
    } else if (isParquet()) {
      return parquet();
    } else if (isJson) {
      // No text fits these formats, so DuckDB leaves dates as they are written.
      String options =
          ", dateformat = '%Y never', timestampformat = '%Y never', map_inference_threshold = -1,"
              + " field_appearance_threshold = 0";
      return reader("read_json", options + (bytes <= SMALL_BYTES ? ", sample_size = -1" : ""));
    }
    return bytes <= SMALL_BYTES
        ? smallCsv(types)
        : new CsvScan(function, link, files, types).plan();
  }

  Relation parquet() {
    return reader("read_parquet", "");
  }

  private Relation reader(String reader, String options) {
    String folders = isPattern ? ", union_by_name = true" : ", hive_partitioning = false";
    return Relation.over(link, reader + "(" + listOf(files) + folders + options + ")", List.of());
  }

  private Relation smallCsv(@Nullable Scope types) {
    Block readCsv = (Block) function.root().library("readCsv");
    NookList rows = new NookList();
    for (String file : shown) {
      Object[] arguments = {file, types == null ? true : types};
      rows.addAll(function.list(0, readCsv.call(Marker.ABSENT, arguments, new String[] {"types"})));
    }
    return rows.used == 0 ? headerOnly() : Sending.plan(link, function.table(0, rows));
  }

  private Relation headerOnly() {
    Map<String, Symbol.Term> nulls = new LinkedHashMap<>();
    Symbol.Term none = new Symbol.Term("null", SqlType.NULL);
    CsvScan.schema(machine, files.get(0))
        .table()
        .columns()
        .forEach(column -> nulls.put(column.name(), none));
    Relation plan =
        Relation.of(
            link,
            "(select 1) t where false",
            nulls.isEmpty() ? Map.of("", none) : nulls,
            List.of());
    return nulls.isEmpty() ? plan.with(List.of()) : plan;
  }
}
