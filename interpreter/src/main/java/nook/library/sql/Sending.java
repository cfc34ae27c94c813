package nook.library.sql;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nook.library.json.JsonWriting;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.engine.Upload;
import nook.library.sql.engine.Uploads;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Symbol.Term;
import nook.library.table.Table;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Operators;
import nook.runtime.value.Values;

/** Makes a query of a list, whose rows then go along with it. */
final class Sending {
  private static final int DEEPEST = 50;

  private Sending() {}

  /** A table as a plan on a database: a query as it is, a list as a copy. */
  static Relation plan(Link link, Table table) {
    if (table instanceof Query query) {
      if (!query.plan().link().isSameAs(link)) {
        throw NookError.type("these tables are in two different databases")
            .hint(
                "`collect` the smaller one, or copy it to the other's database with its `write`.");
      }
      return query.plan();
    }
    List<String> names = table.columns();
    if (names.isEmpty()) {
      throw noColumns();
    }
    SqlDialect dialect = link.dialect();
    List<NookList> columns = columnsOf(table);
    List<String> typeNames = new ArrayList<>();
    Map<String, Term> terms = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      NookList column = columns.get(i);
      SqlType type = typeOf(names.get(i), column);
      typeNames.add(
          type == SqlType.INTEGER && fitsLongs(column) ? "bigint" : dialect.typeName(type));
      String as = typeNames.get(i);
      if (type.isOpaque()) {
        as = nestedType(link, names.get(i), column, 0);
        asJson(link.machine, column);
      }
      String cell = type.isOpaque() ? "cast(c" + i + " as json)" : "c" + i;
      terms.put(names.get(i), new Term("cast(" + cell + " as " + as + ")", type));
    }
    Upload upload = new Upload(Upload.newName(), typeNames, columns);
    return dialect == SqlDialect.DUCKDB
        ? Relation.of(link, upload.name(), terms, List.of(upload))
        : Relation.of(link, values(link, upload), terms, List.of());
  }

  static List<NookList> columnsOf(Table table) {
    List<NookList> columns = table.columns().stream().map(name -> new NookList()).toList();
    table.forEach(
        row -> {
          for (int i = 0; i < row.length; i++) {
            columns.get(i).add(row[i]);
          }
        });
    return columns;
  }

  static NookError nested(String name) {
    return NookError.type(
            "the column "
                + Repr.brief(name)
                + " holds lists or scopes, which only DuckDB is sent, and at most "
                + DEEPEST
                + " deep")
        .hint("Make text of it first, with `toJson`.");
  }

  static NookError noColumns() {
    return NookError.value("a table in a database needs at least one column, but this has none")
        .hint("A list with no rows has no columns. `take(query, 0)` keeps a query's.");
  }

  /** A server's user may not be allowed to make tables, so there the rows stand in the SQL. */
  private static String values(Link link, Upload upload) {
    java.util.StringJoiner rows = new java.util.StringJoiner(", ", "(values ", ") t(");
    upload.forEach(
        row -> {
          link.machine.poll();
          rows.add(Uploads.tuple(link.dialect(), row, upload.typeNames()));
        });
    return rows
        + String.join(
            ", ", IntStream.range(0, upload.columns().size()).mapToObj(i -> "c" + i).toList())
        + ")";
  }

  static boolean fitsLongs(NookList column) {
    return Stream.of(column.toArray()).noneMatch(BigInteger.class::isInstance);
  }

  /** The one type of a column's values. */
  static SqlType typeOf(String name, NookList column) {
    SqlType type = SqlType.NULL;
    Object example = null;
    for (int i = 0; i < column.used; i++) {
      Object value = column.get(i);
      if (value == null || (example != null && value.getClass() == example.getClass())) {
        continue;
      }
      SqlType own = SqlType.of(value);
      SqlType both = own == null ? null : type.with(own);
      if (both == null) {
        String what =
            (own == null ? "" : "both " + Values.describe(example) + " and ")
                + Values.describe(value);
        throw NookError.type(
                "the column "
                    + Repr.brief(name)
                    + " holds "
                    + what
                    + ", which a database's column cannot")
            .hint(
                "Give its values one type first, as with `str`, or leave it out with"
                    + " `dropColumns`.");
      }
      type = both;
      example = value;
    }
    for (int i = 0; type == SqlType.NUMBER && i < column.used; i++) {
      if (column.get(i) instanceof Number number
          && Values.isInteger(number)
          && !Operators.equal(number, number.doubleValue())) {
        throw NookError.type(
                "the column "
                    + Repr.brief(name)
                    + " holds floats and "
                    + Repr.brief(number)
                    + ", which no float equals")
            .hint("Give its values one type first, with `float` or `str`.");
      }
    }
    return type;
  }

  private static String nestedType(Link link, String name, NookList values, int depth) {
    if (link.dialect() != SqlDialect.DUCKDB || depth > DEEPEST) {
      throw nested(name);
    }
    SqlType type = typeOf(name, values);
    NookList items = new NookList();
    Map<String, NookList> fields = new LinkedHashMap<>();
    for (Object value : values.toArray()) {
      link.machine.poll();
      if (value instanceof NookList list) {
        items.addAll(list);
      } else if (value instanceof Scope scope) {
        scope
            .names()
            .forEach(
                field ->
                    fields.computeIfAbsent(field, unused -> new NookList()).add(scope.get(field)));
      }
    }
    if (type == SqlType.LIST) {
      return nestedType(link, name, items, depth + 1) + "[]";
    } else if (type != SqlType.SCOPE) {
      return type == SqlType.INTEGER && fitsLongs(values)
          ? "bigint"
          : link.dialect().typeName(type);
    }
    List<String> parts = new ArrayList<>();
    fields.forEach(
        (field, held) ->
            parts.add(link.dialect().quote(field) + " " + nestedType(link, name, held, depth + 1)));
    return parts.isEmpty() ? "map(varchar, varchar)" : "struct(" + String.join(", ", parts) + ")";
  }

  private static void asJson(Machine machine, NookList column) {
    for (int i = 0; i < column.used; i++) {
      if (column.get(i) != null) {
        column.set(i, new JsonWriting(machine).value(column.get(i), 0));
      }
    }
  }
}
