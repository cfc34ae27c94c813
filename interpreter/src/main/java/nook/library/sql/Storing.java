package nook.library.sql;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import nook.library.files.UserFiles;
import nook.library.json.JsonWriting;
import nook.library.sql.engine.Address;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.engine.Upload;
import nook.library.sql.engine.Uploads;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Relation.Column;
import nook.library.sql.plan.Symbol.Term;
import nook.library.table.Table;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Writes a table to a Parquet file or to a database, whole or not at all. */
final class Storing {
  private static final int LONGEST_POSTGRESQL_NAME = 63;

  private Storing() {}

  /** Writes with integers of some type. */
  private interface Attempt {
    void with(String integers);
  }

  /** Other programs expect 64 bits, so those are tried first. */
  private static void narrowly(String wide, Attempt attempt) {
    try {
      attempt.with("bigint");
    } catch (NookError error) {
      if (!error.kind().equals(NookError.ARITHMETIC) || error.sentence().contains("by zero")) {
        throw error;
      }
      attempt.with(wide);
    }
  }

  private static String stored(Relation plan, String integers) {
    SqlDialect dialect = plan.dialect();
    return plan.select(
        column ->
            switch (column.type()) {
              case INTEGER -> "cast(" + column.alias() + " as " + integers + ")";
              case NULL -> dialect.cast("null", SqlType.STRING);
              default -> column.alias();
            },
        true);
  }

  static void refuseUnfitNames(Relation plan) {
    if (plan.columns().isEmpty()) {
      throw Sending.noColumns();
    }
    for (Column column : plan.columns()) {
      if (column.type() == SqlType.MIXED) {
        throw NookError.type(
                "the column " + Repr.brief(column.name()) + " holds both numbers and strings")
            .hint("Leave it out with `dropColumns`, or `collect` the rows and give it one type.");
      }
    }
    refuseUnfitNames(plan.dialect(), plan.names());
  }

  /** An engine would change such names with no word. */
  private static void refuseUnfitNames(SqlDialect dialect, List<String> names) {
    boolean isPostgreSql = dialect == SqlDialect.POSTGRESQL;
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      String why =
          name.isEmpty() || name.contains("\0")
              ? "it is empty or holds \"\\0\""
              : isPostgreSql
                      && name.getBytes(StandardCharsets.UTF_8).length > LONGEST_POSTGRESQL_NAME
                  ? "it is longer than 63 bytes"
                  : !isPostgreSql && !seen.add(name.toLowerCase(Locale.ROOT))
                      ? "another differs only in case"
                      : null;
      if (why != null) {
        throw NookError.value(
                dialect.title + " cannot keep the name " + Repr.brief(name) + ": " + why)
            .hint("Choose another; `rename` changes a column's.");
      }
    }
  }

  static void toParquet(Machine machine, Table table, Path path) {
    boolean isLocal = table instanceof Query query && query.plan().dialect() == SqlDialect.DUCKDB;
    Link link =
        isLocal ? ((Query) table).plan().link().current() : Link.to(machine, Address.EMBEDDED);
    onDuckDb(
        link,
        table,
        plan ->
            UserFiles.replaceWithDraft(
                machine,
                path,
                draft -> {
                  String target = link.dialect().literal(draft.toAbsolutePath().toString());
                  String options = " (format parquet, use_tmp_file false)";
                  narrowly(
                      "decimal(38, 0)",
                      integers ->
                          run(
                              link,
                              plan,
                              "copy (" + stored(plan, integers) + ") to " + target + options));
                }));
  }

  private static void run(Link link, Relation plan, String sql) {
    link.run(sql, List.of(), plan.uploads(), row -> {});
  }

  /** Uses a table as a plan on DuckDB. Another database's rows pass through a temporary table. */
  private static void onDuckDb(Link link, Table table, java.util.function.Consumer<Relation> use) {
    if (!(table instanceof Query query) || query.plan().link().isSameAs(link)) {
      Relation plan = Sending.plan(link, table);
      refuseUnfitNames(plan);
      use.accept(plan);
      return;
    }
    refuseUnfitNames(query.plan());
    refuseUnfitNames(SqlDialect.DUCKDB, query.columns());
    List<String> typeNames = new ArrayList<>();
    Map<String, Term> terms = new LinkedHashMap<>();
    for (Column column : query.plan().columns()) {
      SqlType type = column.type();
      String as = type.isOpaque() ? "json" : SqlDialect.DUCKDB.typeName(type);
      terms.put(column.name(), new Term("cast(c" + typeNames.size() + " as " + as + ")", type));
      typeNames.add(type.isTime() || type.isOpaque() ? "varchar" : as);
    }
    String name = Upload.newName();
    Uploads.temporary(link, name, typeNames, flat(link.machine, table));
    try {
      use.accept(Relation.of(link, name, terms, List.of()));
    } finally {
      link.tidy("drop table if exists " + name);
    }
  }

  /** A query's rows, with JSON text for its lists and scopes. */
  private static Uploads.Feed flat(Machine machine, Table table) {
    List<Column> columns = table instanceof Query query ? query.plan().columns() : List.of();
    return action ->
        table.forEach(
            row -> {
              for (int i = 0; i < columns.size(); i++) {
                if (row[i] != null && columns.get(i).type().isOpaque()) {
                  row[i] = new JsonWriting(machine).value(row[i], 0);
                }
              }
              action.accept(row);
            });
  }

  /** Fills a table under another name, and only then puts it in the old one's place. */
  static void toTable(Link link, Table table, List<String> name, boolean exists) {
    SqlDialect dialect = link.dialect();
    refuseUnfitNames(dialect, name.subList(name.size() - 1, name.size()));
    String schema = name.size() == 1 ? "" : dialect.quote(name.get(0)) + ".";
    String bare = dialect.quote(name.get(name.size() - 1));
    String draft = schema + Upload.newName();
    try {
      fill(link, table, draft);
      if (dialect == SqlDialect.SPARK) {
        swapOnSpark(link, draft, schema + bare, exists ? schema + Upload.newName() : null);
      } else {
        String drop = exists ? "drop table " + schema + bare + "; " : "";
        String swap = drop + "alter table " + draft + " rename to " + bare;
        // PostgreSQL makes one transaction of statements that are sent together.
        link.execute(dialect == SqlDialect.DUCKDB ? "begin; " + swap + "; commit" : swap);
      }
    } catch (Unwind failure) {
      if (dialect == SqlDialect.DUCKDB) {
        link.tidy("rollback");
      }
      link.tidy("drop table if exists " + draft);
      throw failure;
    }
  }

  /** Spark has no transactions, so the old table is kept until the new one has its name. */
  private static void swapOnSpark(Link link, String draft, String target, @Nullable String aside) {
    try {
      if (aside != null) {
        link.execute("alter table " + target + " rename to " + aside);
      }
      link.execute("alter table " + draft + " rename to " + target);
    } catch (Unwind failure) {
      if (aside != null) {
        link.tidy("alter table " + aside + " rename to " + target);
      }
      throw failure;
    }
    if (aside != null) {
      link.execute("drop table " + aside);
    }
  }

  private static void fill(Link link, Table table, String draft) {
    SqlDialect dialect = link.dialect();
    String format = dialect == SqlDialect.SPARK ? " using parquet" : "";
    java.util.function.Consumer<Relation> inPlace =
        plan ->
            narrowly(
                dialect.typeName(SqlType.INTEGER),
                integers -> {
                  refuseUnfitNames(plan);
                  run(
                      link,
                      plan,
                      "create table " + draft + format + " as " + stored(plan, integers));
                });
    if (dialect == SqlDialect.DUCKDB) {
      onDuckDb(link, table, inPlace);
    } else if (table instanceof Query query && query.plan().link().isSameAs(link)) {
      inPlace.accept(query.plan());
    } else {
      List<SqlType> types = typesOf(table);
      List<String> names = table.columns();
      refuseUnfitNames(dialect, names);
      narrowly(
          dialect.typeName(SqlType.INTEGER),
          integers -> {
            List<String> typeNames =
                types.stream()
                    .map(type -> type == SqlType.INTEGER ? integers : dialect.typeName(type))
                    .toList();
            List<String> columns =
                IntStream.range(0, names.size())
                    .mapToObj(i -> dialect.quote(names.get(i)) + " " + typeNames.get(i))
                    .toList();
            link.execute("drop table if exists " + draft);
            link.execute(
                "create table " + draft + " (" + String.join(", ", columns) + ")" + format);
            Uploads.insert(link, draft, typeNames, flat(link.machine, table));
          });
    }
  }

  private static List<SqlType> typesOf(Table table) {
    List<String> names = table.columns();
    List<SqlType> types = new ArrayList<>();
    if (table instanceof Query query) {
      query.plan().columns().forEach(column -> types.add(column.type()));
    } else {
      List<NookList> columns = Sending.columnsOf(table);
      names.forEach(name -> types.add(Sending.typeOf(name, columns.get(types.size()))));
    }
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).isOpaque()) {
        throw Sending.nested(names.get(i));
      }
    }
    if (types.isEmpty()) {
      throw Sending.noColumns();
    }
    return types;
  }
}
