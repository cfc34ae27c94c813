package nook.library.sql;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.plan.Relation;
import nook.library.table.Table;
import nook.library.table.TableFunction;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Root;
import nook.runtime.text.Repr;
import nook.runtime.value.Marker;
import nook.runtime.value.Operators;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What {@code connect} gives. */
final class Database implements Value {
  private static final List<String> MEMBERS =
      List.of("tables", "table", "sql", "execute", "write", "close");
  private static final String[] KINDS = {
    "TABLE", "BASE TABLE", "VIEW", "MATERIALIZED VIEW", "PARTITIONED TABLE", "FOREIGN TABLE"
  };

  private final Root root;
  private final Link link;

  Database(Root root, Link link) {
    this.root = root;
    this.link = link;
  }

  @Override
  public String type() {
    return "database";
  }

  @Override
  public String text() {
    return "database(" + Repr.of(link.address.shown()) + (link.isClosed() ? ", closed)" : ")");
  }

  @Override
  public List<String> members() {
    return MEMBERS;
  }

  /** What a member does with its arguments. */
  private interface Action {
    @Nullable Object run(TableFunction member, @Nullable Object[] values);
  }

  @Override
  public Object member(String name) {
    return switch (name) {
      case "tables" ->
          method(
              "tables()",
              "Lists the names of the tables and views.",
              (f, v) -> NookList.copyOf(tables().keySet()));
      case "table" ->
          method(
              "table(name)",
              "Gives a query over a table or a view.",
              (f, v) -> table(f.string(0, v[0])));
      case "sql" ->
          method(
              "sql(text, params = null)",
              "Gives a query, as `fromSql` does.",
              (f, v) ->
                  link.address.dialect() == null
                      ? execute(SqlFunctions.text(f, link, v))
                      : SqlFunctions.query(f, link, v));
      case "execute" ->
          method(
              "execute(text, params = null)",
              "Runs a statement now. Gives its rows, or else how many it changed.",
              (f, v) -> execute(SqlFunctions.text(f, link, v)));
      case "write" ->
          method(
              "write(table, name, replace = false)",
              "Stores a list or a query as a table, whole or not at all.",
              this::write);
      case "close" ->
          method(
              "close()",
              "Ends the connection.",
              (f, v) -> {
                link.close();
                return null;
              });
      default -> Marker.ABSENT;
    };
  }

  private Object method(String signature, String sentence, Action action) {
    return new TableFunction(signature, sentence, "db." + signature, "") {
      @Override
      protected @Nullable Object invoke(@Nullable Object[] values) {
        return action.run(this, values);
      }
    }.valueIn(root);
  }

  /** Each table's name as the user writes it, and as its schema, if need be, and its own name. */
  private Map<String, List<String>> tables() {
    boolean isDuckDb = link.address.dialect() == SqlDialect.DUCKDB;
    return link.call(
        connection -> {
          Map<String, List<String>> tables = new java.util.TreeMap<>(Operators::compareStrings);
          String usual = connection.getSchema();
          DatabaseMetaData catalog = connection.getMetaData();
          try (ResultSet found =
              catalog.getTables(isDuckDb ? connection.getCatalog() : null, null, "%", KINDS)) {
            while (found.next()) {
              String schema = found.getString("TABLE_SCHEM");
              String name = found.getString("TABLE_NAME");
              List<String> parts =
                  schema == null || schema.isEmpty() || schema.equals(usual)
                      ? List.of(name)
                      : List.of(schema, name);
              tables.put(String.join(".", parts), parts);
            }
          }
          return tables;
        });
  }

  private void needDialect(String member) {
    if (link.address.dialect() == null) {
      throw NookError.type("`" + member + "` needs DuckDB, PostgreSQL or Spark")
          .hint("On another database, write SQL for `sql` and `execute`.");
    }
  }

  private @Nullable List<String> find(Map<String, List<String>> tables, String name) {
    for (Map.Entry<String, List<String>> table : tables.entrySet()) {
      if (link.dialect() == SqlDialect.POSTGRESQL
          ? table.getKey().equals(name)
          : table.getKey().equalsIgnoreCase(name)) {
        return table.getValue();
      }
    }
    return null;
  }

  /**
   * A name that no table is listed under. What stands before a dot is a schema, if there is one.
   */
  private List<String> parts(String name) {
    int dot = name.indexOf('.');
    boolean hasSchema =
        dot > 0
            && link.call(
                connection -> {
                  try (ResultSet schemas = connection.getMetaData().getSchemas()) {
                    while (schemas.next()) {
                      if (name.substring(0, dot).equals(schemas.getString(1))) {
                        return true;
                      }
                    }
                    return false;
                  }
                });
    return hasSchema ? List.of(name.substring(0, dot), name.substring(dot + 1)) : List.of(name);
  }

  private Query table(String name) {
    needDialect("table");
    List<String> quoted = parts(name).stream().map(link.dialect()::quote).toList();
    try {
      return new Query(Relation.over(link, String.join(".", quoted), List.of()));
    } catch (NookError error) {
      if (!error.kind().equals(NookError.NAME)) {
        throw error;
      }
      String nearest = Spelling.nearest(name, tables().keySet());
      throw NookError.name("the database has no table " + Repr.brief(name))
          .hint(
              nearest == null
                  ? "Its `tables()` tells which there are."
                  : "Did you mean " + Repr.of(nearest) + "?");
    }
  }

  private Object execute(SqlText text) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    Link.Reply reply = link.run(text.sql, text.values, text.uploads, rows::add);
    List<String> names = new ArrayList<>();
    for (Link.Field field : reply.fields()) {
      String name = field.name();
      for (int n = 2; names.contains(name); n++) {
        name = field.name() + "_" + n;
      }
      names.add(name);
    }
    // Spark answers every statement with rows.
    boolean isCommand = names.isEmpty() || (rows.isEmpty() && names.equals(List.of("Result")));
    return isCommand ? (Object) reply.changed() : Fetching.rows(names, rows::forEach);
  }

  private @Nullable Object write(TableFunction member, @Nullable Object[] values) {
    needDialect("write");
    Table table = member.source(0, values[0]);
    String name = member.string(1, values[1]);
    boolean replace = member.bool(2, values[2]);
    List<String> parts = parts(name);
    Map<String, List<String>> tables = tables();
    String usual =
        parts.size() == 2 ? link.call(connection -> String.valueOf(connection.getSchema())) : "";
    boolean exists =
        find(tables, parts.size() == 2 && parts.get(0).equals(usual) ? parts.get(1) : name) != null;
    if (exists && !replace) {
      throw NookError.value("the database already has a table " + Repr.brief(name))
          .hint("Add `replace = true` to put this in its place, or choose another name.");
    }
    Storing.toTable(link, table, parts, exists);
    return null;
  }
}
