package nook.library.sql;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import nook.library.csv.CsvSchema;
import nook.library.files.DataFile;
import nook.library.files.UserFiles;
import nook.library.grid.ColumnConverter;
import nook.library.grid.ColumnEvidence;
import nook.library.grid.DateCellParser;
import nook.library.grid.RowCells;
import nook.library.grid.TableSchema;
import nook.library.sql.engine.EngineErrors;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Symbol.Term;
import nook.library.table.TableFunction;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * Has DuckDB read large CSV files as {@code readCsv} would. Nook's reader settles the layout and
 * the types from the first rows. DuckDB guesses nothing: it splits the cells as text, and converts
 * each only if it is spelt in a way whose meaning is certain. Any other cell is an error.
 */
final class CsvScan {
  private static final int SAMPLE_ROWS = 4000;
  private static final SqlDialect SQL = SqlDialect.DUCKDB;
  private static final String SPACE = "[\\t\\x00\\x{feff}\\pZ]";
  private static final String WAYS_OUT =
      "`readCsv` takes any file that fits in memory, and `fromSql(\"select * from read_csv(…)\")`"
          + " reads one in DuckDB's own way.";
  private static final Map<String, ColumnConverter.Kind> ASKED =
      Map.of(
          "string", ColumnConverter.Kind.TEXT,
          "integer", ColumnConverter.Kind.INTEGER,
          "float", ColumnConverter.Kind.FLOAT,
          "number", ColumnConverter.Kind.FLOAT,
          "boolean", ColumnConverter.Kind.BOOLEAN,
          "date", ColumnConverter.Kind.DATE);

  private final TableFunction function;
  private final Link link;
  private final List<Path> files;
  private final Scope types;
  private final CsvSchema schema;
  private final int width;

  CsvScan(TableFunction function, Link link, List<Path> files, @Nullable Scope types) {
    this.function = function;
    this.link = link;
    this.files = files;
    this.types = types == null ? new Scope() : types;
    schema = schema(link.machine, files.get(0));
    width = schema.table().width();
  }

  static CsvSchema schema(Machine machine, Path path) {
    try (DataFile file = DataFile.open(machine, path.toString())) {
      return CsvSchema.of(machine, file, SAMPLE_ROWS);
    }
  }

  private NookError refusal(Path file, String why) {
    return NookError.value(
            "`scan` cannot read "
                + UserFiles.shown(link.machine, file)
                + " as `readCsv` does: "
                + why)
        .hint(WAYS_OUT);
  }

  Relation plan() {
    List<TableSchema.Column> columns = schema.table().columns();
    if (schema.oddity() != null
        || columns.isEmpty()
        || columns.get(columns.size() - 1).place() >= width) {
      throw refusal(
          files.get(0),
          Objects.requireNonNullElse(schema.oddity(), "its rows do not fit a header"));
    }
    files.forEach(this::checkHeader);
    Map<String, Term> terms = new LinkedHashMap<>();
    columns.forEach(column -> terms.put(column.name(), converted(column)));
    Relation plan = Relation.of(link, reader(files, true) + " where " + isRow(), terms, List.of());
    types.names().forEach(plan::column);
    return plan;
  }

  private String reader(List<Path> paths, boolean header) {
    List<String> cells = IntStream.range(0, width).mapToObj(i -> "c" + i + ": 'varchar'").toList();
    return "read_csv("
        + FileScan.listOf(paths)
        + ", auto_detect = false, hive_partitioning = false, compression = 'none', strict_mode ="
        + " true, allow_quoted_nulls = false, quote = '\"', escape = "
        + (schema.backslashes() ? "'\\'" : "'\"'")
        + ", delim = "
        + SQL.literal(String.valueOf(schema.separator()))
        + ", skip = "
        + (schema.table().headerLine() - 1)
        + ", header = "
        + header
        + ", columns = {"
        + String.join(", ", cells)
        + "})";
  }

  /** The row that DuckDB passes over must be the header, in every file. */
  private void checkHeader(Path file) {
    List<@Nullable Object[]> first = new ArrayList<>();
    String reader = reader(List.of(file), false).replaceFirst("\\)$", ", parallel = false)");
    link.run("select * from " + reader + " limit 1", List.of(), List.of(), first::add);
    for (TableSchema.Column column : schema.table().columns()) {
      Object cell =
          first.isEmpty() ? "\n" : Objects.requireNonNullElse(first.get(0)[column.place()], "");
      String name = RowCells.composed(cell.toString().strip());
      if (!name.equals(column.name()) && !(name.isEmpty() && column.name().startsWith("column"))) {
        throw refusal(
            file,
            "its header has " + Repr.brief(cell) + " in the place of " + Repr.brief(column.name()));
      }
    }
  }

  /** A row of empty cells is no row, unless some but not all of them are in quotes. */
  private String isRow() {
    List<String> all = IntStream.range(0, width).mapToObj(i -> "c" + i).toList();
    String cells = String.join(", ", all);
    String isRow =
        "case when c0 >= '!' and c0 < '~' then true else not regexp_full_match(concat("
            + cells
            + "), '"
            + SPACE
            + "*')"
            + " or list_count(list_filter(["
            + cells
            + "], lambda c: c = '')) between 1 and "
            + Math.max(1, width - 1)
            + " end";
    List<String> nameless = new ArrayList<>(all);
    schema.table().columns().forEach(column -> nameless.remove("c" + column.place()));
    if (nameless.isEmpty()) {
      return isRow;
    }
    String stray = "trim(concat(" + String.join(", ", nameless) + "))";
    NookError error =
        NookError.value("`scan` found a value in a column that has no name: ").hint(WAYS_OUT);
    return "case when "
        + stray
        + " = '' then "
        + isRow
        + " else "
        + EngineErrors.raise(SQL, error, stray)
        + " end";
  }

  /**
   * In the templates {0} is the cell, {1} the same without its spaces, {2} whether it stands for no
   * value, and {3} the error. The first case of each is cheap, and takes nearly all cells.
   */
  private Term converted(TableSchema.Column column) {
    ColumnConverter.Kind kind = column.rule().kind();
    boolean isAsked = types.has(column.name());
    if (isAsked) {
      kind = ASKED.get(Repr.text(types.get(column.name())));
      if (kind == null) {
        throw function.invalid(
            1, types.get(column.name()), "a type such as \"string\" or \"float\"");
      }
    }
    SqlType type =
        switch (kind) {
          case INTEGER -> SqlType.INTEGER;
          case FLOAT -> SqlType.FLOAT;
          case BOOLEAN -> SqlType.BOOLEAN;
          default -> SqlType.STRING;
        };
    String template =
        switch (kind) {
          case INTEGER ->
              "case when cast(try_cast({0} as bigint) as varchar) = {0} then try_cast({0} as"
                  + " bigint) when {2} then null when regexp_full_match({1}, '-?(0|[1-9]\\d*)')"
                  + " then cast({1} as bigint)";
          case FLOAT -> floats(column.rule().decimal());
          case BOOLEAN ->
              "case when lower({1}) in ('true', 'false') then lower({1}) = 'true' when {2} then"
                  + " null";
          case DATE -> dates(column.rule().order() == DateCellParser.Order.MDY);
          default -> text(kind == ColumnConverter.Kind.MARKED_TEXT, column.hasValues() || isAsked);
        };
    String cell = "c" + column.place();
    String bare = "trim(" + cell + ", ' ' || chr(9))";
    // DuckDB makes a join of a long `in`, which is slow and shuffles the rows.
    String words = "(?i)|\\Q" + String.join("\\E|\\Q", ColumnEvidence.NOT_AVAILABLE) + "\\E";
    String missing =
        "(" + cell + " is null or regexp_full_match(" + bare + ", " + SQL.literal(words) + "))";
    NookError error =
        NookError.value(
                "`scan` took the column "
                    + Repr.brief(column.name())
                    + " for "
                    + (column.hasValues() || isAsked ? type.word + "s" : "empty")
                    + ", but cannot be sure how to read its cell ")
            .hint(
                "Say its type, as in `types = { "
                    + Repr.name(column.name())
                    + " = \""
                    + (type == SqlType.INTEGER ? "float" : "string")
                    + "\" }`. "
                    + WAYS_OUT);
    String raise = EngineErrors.raise(SQL, error, "'\"' || left(" + cell + ", 60) || '\"'");
    return new Term(
        Idiom.fill(template + " when {3} then null end", cell, bare, missing, raise), type);
  }

  private static String floats(char mark) {
    String plain =
        "when ({0} >= '1' or starts_with({0}, '0.')) and not contains({0}, '_')"
            + " and abs(try_cast({0} as double)) < 9e15 then try_cast({0} as double)";
    // A longer integer would stay exact in a list.
    String number =
        "-?((0|[1-9]\\d*)?["
            + mark
            + "]\\d+|0|[1-9]"
            + "\\d?".repeat(14)
            + ")([eE][-+]?\\d\\d?\\d?)?|-?inf";
    return "case "
        + (mark == '.' ? plain : "")
        + " when regexp_full_match({1}, '"
        + number
        + "')"
        + " then cast(replace({1}, ',', '.') as double) when {2} then null";
  }

  private static String dates(boolean monthFirst) {
    String order = monthFirst ? "%m/%d/%Y" : "%d/%m/%Y";
    String parsed = "try_strptime(replace({1}, '.', '/'), '" + order + "')";
    return "case when strlen({0}) = 10 and cast(try_cast({0} as date) as varchar) = {0} then {0}"
        + " when regexp_full_match({1}, '\\d\\d\\d\\d-\\d\\d-\\d\\d"
        + "([T"
        + " ]([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d([.]\\d+)?)?(Z|[-+]\\d\\d:\\d\\d)?)?') and"
        + " try_cast(left({1}, 10) as date) is not null then replace({1}, ' ', 'T') when"
        + " regexp_full_match({1},"
        + " '\\d\\d?/\\d\\d?/\\d\\d\\d\\d|\\d\\d?[.]\\d\\d?[.]\\d\\d\\d\\d') and "
        + parsed
        + " is not null"
        + " then cast(cast("
        + parsed
        + " as date) as varchar) when {2} then null";
  }

  /** Spaces at a cell's ends count only in quotes, and DuckDB does not tell whether it had any. */
  private static String text(boolean marked, boolean isKnownText) {
    String unguarded = "regexp_replace({0}, '^''([''\\x00- ]*[-=+@])', '\\1')";
    if (marked) {
      return "case when {0} is null then null when not starts_with({0}, '=\"') then " + unguarded;
    }
    String plain =
        "when {0} >= 'A' and strlen({0}) = length({0}) and not ends_with({0}, ' ') and not"
            + " ends_with({0}, chr(9)) then {0}";
    String word =
        " and not {2} and regexp_full_match({0}, '\\pL\\D*') and lower({0}) not in ('true',"
            + " 'false', 'inf', 'infinity')";
    return "case "
        + (isKnownText ? plain : "")
        + " when {0} is null or {1} = '' then null"
        + " when not regexp_matches({0}, '^"
        + SPACE
        + "|"
        + SPACE
        + "$|^=\"')"
        + (isKnownText ? "" : word)
        + " then nfc_normalize("
        + unguarded
        + ")";
  }
}
