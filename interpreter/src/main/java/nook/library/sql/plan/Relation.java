package nook.library.sql.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.engine.Upload;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * A query's plan. Columns go by plain aliases in SQL, since engines fold, cut short or refuse some
 * names, and SQL keeps no order but at the end, so that is carried along as columns.
 *
 * @param sql a statement, which may give more columns than are shown
 * @param aliases all that it gives, quoted
 * @param order what the rows are sorted by; empty if they are as the engine gives them
 */
public record Relation(
    Link link,
    String sql,
    List<String> aliases,
    List<Column> columns,
    List<Sort> order,
    List<Upload> uploads) {
  private static final int LONGEST_SQL = 50_000_000;

  /** A column that the user sees. */
  public record Column(String name, String alias, SqlType type) {}

  /** One key of an order. Nulls come last. */
  public record Sort(String alias, boolean descending) {}

  public Relation {
    if (sql.length() > LONGEST_SQL) {
      throw NookError.value("this query is over the limit of 50,000,000 characters of SQL")
          .hint("Put a large list in the database first, with its `write`.");
    }
  }

  /** The rows of a table or of a statement in brackets, which the engine is asked about. */
  public static Relation over(Link link, String from, List<Upload> uploads) {
    List<Link.Field> fields =
        link.run("select * from " + from + " t limit 0", List.of(), uploads, row -> {}).fields();
    SqlDialect dialect = link.dialect();
    List<String> aliases = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    List<String> selected = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Link.Field field : fields) {
      if (!names.add(field.name())) {
        throw NookError.value("this query has two columns named " + Repr.brief(field.name()))
            .hint("Give one of them another name, with `as`.");
      }
      String alias = fresh(dialect, field.name(), aliases);
      columns.add(new Column(field.name(), alias, field.type()));
      boolean narrow =
          field.type() == SqlType.FLOAT && !field.typeName().matches("(?i)double|float8");
      selected.add(narrow ? dialect.cast(alias, SqlType.FLOAT) + " as " + alias : alias);
    }
    String sql =
        "select "
            + String.join(", ", selected)
            + " from "
            + from
            + " t("
            + String.join(", ", aliases)
            + ")";
    return new Relation(link, sql, aliases, columns, List.of(), uploads);
  }

  /** The rows of a source with the columns {@code c0}, {@code c1} and so on, each through SQL. */
  public static Relation of(
      Link link, String from, Map<String, Symbol.Term> terms, List<Upload> uploads) {
    List<String> aliases = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    List<String> selected = new ArrayList<>();
    terms.forEach(
        (name, term) -> {
          // An engine would take a later c1 for an alias of that name.
          String alias =
              fresh(link.dialect(), name.matches("(?i)c\\d+") ? "_" + name : name, aliases);
          columns.add(new Column(name, alias, term.type()));
          selected.add(term.sql() + " as " + alias);
        });
    String sql = "select " + String.join(", ", selected) + " from " + from;
    return new Relation(link, sql, aliases, columns, List.of(), uploads);
  }

  /** An alias that is like a name, and is not yet among those taken, to which it is added. */
  public static String fresh(SqlDialect dialect, String name, List<String> taken) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]", "_");
    String stem = plain.isEmpty() ? "_" : plain.substring(0, Math.min(plain.length(), 40));
    String alias = dialect.quote(stem);
    for (int n = taken.size(); taken.contains(alias); n++) {
      alias = dialect.quote(stem + "_" + n);
    }
    taken.add(alias);
    return alias;
  }

  public SqlDialect dialect() {
    return link.dialect();
  }

  public List<String> names() {
    return new ArrayList<>(columns.stream().map(Column::name).toList());
  }

  public @Nullable Column find(String name) {
    return columns.stream().filter(column -> column.name.equals(name)).findAny().orElse(null);
  }

  public Column column(String name) {
    Column column = find(name);
    if (column == null) {
      throw NookError.name("the query has no column " + Repr.brief(name)).hint(nearest(name));
    }
    return column;
  }

  /** The hint for a name that is no column. */
  String nearest(String name) {
    String nearest = Spelling.nearest(name, names());
    return nearest == null
        ? "Its columns are " + Repr.brief(NookList.copyOf(names()), 300) + "."
        : "Did you mean " + Repr.of(nearest) + "?";
  }

  public Relation with(List<Column> newColumns) {
    return new Relation(link, sql, aliases, newColumns, order, uploads);
  }

  /** The end of a statement that reads these rows, in no certain order. */
  public String from() {
    return " from (" + sql + ") t";
  }

  /** The same, in order. */
  public String fromInOrder() {
    return from() + (order.isEmpty() ? "" : " order by " + keys(order));
  }

  static String keys(List<Sort> order) {
    return String.join(
        ", ",
        order.stream()
            .map(key -> key.alias + (key.descending ? " desc" : "") + " nulls last")
            .toList());
  }

  /** A stretch of the rows. */
  public Relation slice(long start, long count) {
    long most = dialect() == SqlDialect.SPARK ? Integer.MAX_VALUE - start : 1L << 61;
    String limit = count > most ? "" : " limit " + count;
    String sliced = "select *" + fromInOrder() + limit + (start == 0 ? "" : " offset " + start);
    return new Relation(link, sliced, aliases, columns, order, uploads);
  }

  /** A statement that gives the columns under their names, each as a function makes it. */
  public String select(Function<Column, String> value, boolean inOrder) {
    // In `order by` a name means the result's column, so the keys are spelt as the source's.
    List<Sort> keys =
        order.stream().map(key -> new Sort("t." + key.alias, key.descending)).toList();
    List<String> selected = new ArrayList<>();
    for (Column column : columns) {
      String name =
          column.name.isEmpty() || column.name.contains("\0")
              ? column.alias
              : dialect().quote(column.name);
      String sql = value.apply(new Column(column.name, "t." + column.alias, column.type));
      selected.add(sql + " as " + name);
    }
    return "select "
        + (selected.isEmpty() ? "1" : String.join(", ", selected))
        + from()
        + (inOrder && !keys.isEmpty() ? " order by " + keys(keys) : "");
  }
}
