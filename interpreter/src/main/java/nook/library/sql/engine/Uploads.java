package nook.library.sql.engine;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Numbers;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Sends rows to a database, and keeps track of the temporary tables that hold lists there. */
public final class Uploads {
  private static final int CHARACTERS_AN_INSERT = 1 << 20;

  /** Rows that can be walked. */
  public interface Feed {
    void forEach(Consumer<@Nullable Object[]> action);
  }

  private final Link link;
  private final Set<String> present = new HashSet<>();

  /** The tables whose lists no query has any more. */
  private final Queue<String> unused = new ConcurrentLinkedQueue<>();

  Uploads(Link link) {
    this.link = link;
  }

  void forget() {
    present.clear();
  }

  void provide(Collection<Upload> tables) {
    for (String name; (name = unused.poll()) != null; ) {
      if (present.remove(name)) {
        link.tidy("drop table if exists " + name);
      }
    }
    for (Upload table : tables) {
      String name = table.name();
      if (!present.contains(name)) {
        temporary(link, name, table.typeNames(), table::forEach);
        present.add(name);
        Queue<String> queue = unused;
        Link.CLEANER.register(table, () -> queue.add(name));
      }
    }
  }

  /** Makes a temporary table on DuckDB, with the columns {@code c0}, {@code c1} and so on. */
  public static void temporary(Link link, String name, List<String> typeNames, Feed rows) {
    StringJoiner columns = new StringJoiner(", ", " (", ")");
    for (int i = 0; i < typeNames.size(); i++) {
      columns.add("c" + i + " " + typeNames.get(i));
    }
    link.execute("create or replace temp table " + name + columns);
    try (DuckDb.Appender appender = new DuckDb.Appender(link.connection(), name)) {
      rows.forEach(
          row -> {
            link.machine.poll();
            try {
              appender.add(fitted(row, typeNames));
            } catch (Throwable e) {
              throw failure(link, e);
            }
          });
      appender.finish();
    } catch (Throwable e) {
      link.tidy("drop table if exists " + name);
      throw failure(link, e);
    }
  }

  private static RuntimeException failure(Link link, Throwable cause) {
    if (cause instanceof OutOfMemoryError full) {
      throw full;
    }
    return link.failure(cause);
  }

  /** An appender takes only the very type of its column. */
  private static @Nullable Object[] fitted(@Nullable Object[] row, List<String> typeNames) {
    for (int i = 0; i < row.length; i++) {
      if (row[i] instanceof String text) {
        SqlDialect.encodable(text);
      } else if (row[i] instanceof Number number && typeNames.get(i).equals("double")) {
        row[i] = number instanceof Double ? number : (Object) Numbers.toFloat(number);
      } else if (row[i] instanceof Number number && typeNames.get(i).equals("hugeint")) {
        if (Values.big(number).bitLength() > 127) {
          throw new NookError(NookError.ARITHMETIC, "DuckDB cannot hold " + Repr.brief(number))
              .hint("Its integers have 38 digits. Make floats or strings of larger ones.");
        }
        row[i] = Values.big(number);
      }
    }
    return row;
  }

  /** One row as SQL. */
  public static String tuple(SqlDialect dialect, @Nullable Object[] row, List<String> typeNames) {
    StringJoiner values = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < row.length; i++) {
      boolean real = typeNames.get(i).startsWith("double");
      String value =
          dialect.literal(
              real && row[i] instanceof Number n ? (Object) Numbers.toFloat(n) : row[i]);
      boolean isTime = typeNames.get(i).matches("date|timestamp.*");
      values.add(isTime ? "cast(" + value + " as " + typeNames.get(i) + ")" : value);
    }
    return values.toString();
  }

  /** Adds rows to a server's table, many in each statement. */
  public static void insert(Link link, String table, List<String> typeNames, Feed rows) {
    StringBuilder sql = new StringBuilder();
    rows.forEach(
        row -> {
          sql.append(sql.isEmpty() ? "insert into " + table + " values " : ", ");
          sql.append(tuple(link.dialect(), row, typeNames));
          if (sql.length() > CHARACTERS_AN_INSERT) {
            link.execute(sql.toString());
            sql.setLength(0);
          }
        });
    if (!sql.isEmpty()) {
      link.execute(sql.toString());
    }
  }
}
