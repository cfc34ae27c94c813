package nook.library.sql;

import nook.library.define.Entry;
import nook.library.define.LazyTable;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.sql.engine.Address;
import nook.library.sql.engine.Link;
import nook.library.sql.plan.Relation;
import nook.library.table.TableFunction;
import nook.runtime.Secrets;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The functions that make and run queries. */
public final class SqlFunctions extends Topic {
  public SqlFunctions() {
    super("Queries", "scan fromSql collect toSql readParquet writeParquet connect");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "scan" -> new Scan();
      case "fromSql" -> new FromSql();
      case "collect" -> new Collect();
      case "toSql" -> new ToSql();
      case "readParquet" -> new ReadParquet();
      case "writeParquet" -> new WriteParquet();
      case "connect" -> new Connect();
      default -> unknown(name);
    };
  }

  @Override
  public @Nullable Value blank(String type, Root root) {
    return type.equals("query") ? new Query(root.machine()) : null;
  }

  /** The arguments {@code text} and {@code params}. */
  static SqlText text(TableFunction function, Link link, @Nullable Object[] values) {
    Scope parameters = values[1] == null ? new Scope() : function.scope(1, values[1]);
    return new SqlText(function, link, function.string(0, values[0]), parameters);
  }

  static Query query(TableFunction function, Link link, @Nullable Object[] values) {
    SqlText text = text(function, link, values);
    return new Query(Relation.over(link, "(" + text.sql + ")", text.uploads));
  }

  private static final class Scan extends TableFunction {
    Scan() {
      super(
          "scan(path, types = null)",
          "Gives a query over a file of CSV, Parquet or JSON lines, or over all that match a"
              + " pattern such as `\"logs/*.parquet\"`. It reads a CSV file as `readCsv` does, or"
              + " refuses it; `types` is as there.",
          "writeText(\"n\\n1\\n2\", \"a.csv\")\nscan(\"a.csv\") | filter(#{ n > 1 }) | collect",
          "[{ n = 2 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Scope types = values[1] == null ? null : scope(1, values[1]);
      return new Query(new FileScan(this, string(0, values[0])).any(types));
    }
  }

  private static final class FromSql extends TableFunction {
    FromSql() {
      super(
          "fromSql(text, params = null)",
          "Gives a query of DuckDB's SQL. `$name` in it is the value of that name in the scope"
              + " `params`, and a list of scopes or a query there can be named as a table.",
          "fromSql(\"select n + $step as m from t\", { step = 2, t = [{ n = 1 }] }) | collect",
          "[{ m = 3 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return query(this, Link.to(machine(), Address.EMBEDDED), values);
    }
  }

  private static final class Collect extends Unary {
    Collect() {
      super(
          "collect(query)",
          "Runs a query, and gives its rows as a list. Of a list it gives that list.",
          "fromSql(\"select 1 as n\") | collect",
          "[{ n = 1 }]");
    }

    @Override
    protected Object run(@Nullable Object query) {
      return query instanceof LazyTable lazy ? lazy.collect() : list(0, query);
    }
  }

  private static final class ToSql extends Unary {
    ToSql() {
      super(
          "toSql(query)",
          "Gives the SQL that `collect` would run.",
          "\"limit 3\" in toSql(fromSql(\"select 1 as n\") | take(3))",
          "true");
    }

    @Override
    protected Object run(@Nullable Object query) {
      if (query instanceof Query lazy) {
        return Fetching.sql(lazy.plan());
      }
      throw wrong(0, query, "a query");
    }
  }

  private static final class ReadParquet extends TableFunction {
    ReadParquet() {
      super(
          "readParquet(path)",
          "Reads a Parquet file, or all that match a pattern, as a list of scopes.",
          "[{ n = 1 }] | writeParquet(\"a.parquet\")\nreadParquet(\"a.parquet\")",
          "[{ n = 1 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return Fetching.rows(new FileScan(this, string(0, values[0])).parquet());
    }
  }

  private static final class WriteParquet extends TableFunction {
    WriteParquet() {
      super(
          "writeParquet(table, path)",
          "Replaces a file with a list or a query as Parquet, whole or not at all.",
          "fromSql(\"select * from range(5)\") | writeParquet(\"a.parquet\")\n"
              + "len(scan(\"a.parquet\"))",
          "5");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      Storing.toParquet(machine(), source(0, values[0]), path(1, values[1]));
      return null;
    }
  }

  private static final class Connect extends Ternary {
    Connect() {
      super(
          "connect(url, user = null, password = null)",
          "Opens a database, such as `\"postgresql://localhost/shop\"`, `\"duckdb:shop.duckdb\"` or"
              + " any JDBC URL. It has `tables()`, `table(name)`, `sql(text, params)`,"
              + " `execute(text, params)`, `write(table, name, replace = false)` and `close()`.",
          "db = connect(\"duckdb:\")\ndb.write([{ n = 1 }], \"t\")\ndb.table(\"t\") | collect",
          "[{ n = 1 }]");
    }

    @Override
    protected Object run(@Nullable Object url, @Nullable Object user, @Nullable Object password) {
      if (password != null && !(password instanceof String)) {
        throw NookError.type("`connect` needs a string for `password`").hint("Put it in quotes.");
      }
      if (password != null) {
        Secrets.of(machine()).add((String) password);
      }
      Address address =
          Address.of(
              machine(), string(0, url), user == null ? null : string(1, user), (String) password);
      return new Database(root(), Link.open(machine(), address));
    }
  }
}
