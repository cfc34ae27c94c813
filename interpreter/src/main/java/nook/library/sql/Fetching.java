package nook.library.sql;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import nook.library.json.JsonReading;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.engine.Uploads;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Relation.Column;
import nook.library.sql.plan.Stage;
import nook.library.sql.plan.Terms;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Runs a plan, and makes Nook's values of its rows. */
final class Fetching {
  private static final int ROWS_BETWEEN_LOOKS = 1 << 14;

  private Fetching() {}

  /** The statement that fetches the rows. The engine makes the text of dates, as in a block. */
  static String sql(Relation plan) {
    Terms terms = new Stage(plan).terms;
    return plan.select(column -> fetched(terms, column), true);
  }

  private static String fetched(Terms terms, Column column) {
    SqlType type = column.type();
    if (type.isText() || type == SqlType.JSON || type == SqlType.NULL) {
      return terms.as(Stage.term(column), SqlType.STRING).sql();
    }
    return isJson(terms.dialect, type)
        ? Idiom.TO_JSON.in(terms.dialect, column.alias())
        : column.alias();
  }

  /** Spark's driver gives lists and structs as text that cannot be read back. */
  private static boolean isJson(SqlDialect dialect, SqlType type) {
    return type == SqlType.JSON
        || (dialect == SqlDialect.SPARK && (type == SqlType.LIST || type == SqlType.SCOPE));
  }

  static void forEach(Relation plan, Consumer<@Nullable Object[]> action) {
    Link link = plan.link().current();
    SqlType[] types = plan.columns().stream().map(Column::type).toArray(SqlType[]::new);
    link.run(
        sql(plan),
        List.of(),
        plan.uploads(),
        row -> {
          for (int i = 0; i < types.length; i++) {
            if (types[i].isOpaque() && row[i] instanceof String text) {
              row[i] = decoded(link.machine, types[i], text);
            }
          }
          action.accept(types.length == 0 ? new Object[0] : row);
        });
  }

  private static @Nullable Object decoded(Machine machine, SqlType type, String text) {
    if (type != SqlType.MIXED) {
      return new JsonReading(machine, text, "a value from the database").value();
    }
    String rest = text.substring(1);
    if (text.startsWith("s")) {
      return rest;
    }
    return rest.matches("-?\\d+")
        ? Values.integer(new BigInteger(rest))
        : (Object)
            Double.parseDouble(
                rest.replaceFirst("^(-?)inf$", "$1Infinity").replaceFirst("^-?nan$", "NaN"));
  }

  static NookList rows(Relation plan) {
    return rows(plan.names(), action -> forEach(plan, action));
  }

  /** Gathers rows as scopes, or fails while there is still memory to say so. */
  static NookList rows(List<String> names, Uploads.Feed feed) {
    Shape shape = Shape.of(names);
    try {
      NookList rows = new NookList();
      feed.forEach(
          row -> {
            rows.add(new Scope(shape, row, null));
            if (rows.used % ROWS_BETWEEN_LOOKS == 0 && isHeapFull()) {
              throw tooMany();
            }
          });
      return rows;
    } catch (OutOfMemoryError full) {
      throw tooMany();
    }
  }

  private static boolean isHeapFull() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() < 0.92 * runtime.maxMemory()) {
      return false;
    }
    runtime.gc();
    return runtime.totalMemory() - runtime.freeMemory() > 0.85 * runtime.maxMemory();
  }

  private static NookError tooMany() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new NookError(
            NookError.MEMORY,
            "this query's rows do not fit in memory (the limit is " + megabytes + " MB)")
        .hint(
            "Make them fewer first, with `summarize`, `filter` or `take`. `writeParquet` and"
                + " `writeCsv` need no memory.");
  }

  static long count(Relation plan) {
    long[] count = {0};
    plan.link()
        .current()
        .run(
            "select count(*)" + plan.from(),
            List.of(),
            plan.uploads(),
            row -> count[0] = ((Number) Objects.requireNonNull(row[0])).longValue());
    return count[0];
  }
}
