package nook.library.sql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlType;
import nook.library.sql.engine.Upload;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Relation.Column;
import nook.library.sql.plan.Stage;
import nook.library.sql.plan.Symbol.Term;
import nook.library.sql.plan.Translator;
import nook.library.table.Join;
import nook.library.table.Rows;

/** A join of which at least one side is a query. A list is sent to that query's database. */
final class QueryJoin {
  private final Join join;
  private final Link link;
  private final Stage left;
  private final Stage right;
  private final List<String> aliases = new ArrayList<>();
  private final List<String> selected = new ArrayList<>();

  QueryJoin(Join join, Link link) {
    this.join = join;
    this.link = link;
    left = new Stage(planOf(join.left()));
    right = new Stage(planOf(join.right()));
  }

  private Relation planOf(Join.Side side) {
    if (side.table() instanceof Rows rows && rows.size() == 0) {
      Map<String, Term> nulls = new LinkedHashMap<>();
      side.names().forEach(name -> nulls.put(name, new Term("null", SqlType.NULL)));
      nulls.putIfAbsent("", new Term("null", SqlType.NULL));
      return Relation.of(link, "(select 1) t where false", nulls, List.of());
    }
    return Sending.plan(link, side.table());
  }

  private static List<Term> keys(Stage stage, Join.Side side) {
    if (side.block() == null) {
      return side.names().stream().map(name -> Stage.term(stage.source.column(name))).toList();
    } else if (side.table().columns().isEmpty()) {
      return List.of(stage.terms.constant(null));
    }
    return List.of(stage.terms.term(new Translator(stage).apply(side.block(), stage.row())));
  }

  private String condition() {
    List<Term> leftKeys = keys(left, join.left());
    List<Term> rightKeys = keys(right, join.right());
    List<String> tests = new ArrayList<>();
    for (int i = 0; i < leftKeys.size(); i++) {
      SqlType a = leftKeys.get(i).type();
      SqlType b = rightKeys.get(i).type();
      SqlType type = a.with(b);
      if (type == null) {
        throw join.unlikeKeys(word(a), word(b));
      }
      type = type == SqlType.OTHER || type == SqlType.NULL ? SqlType.STRING : type;
      tests.add(
          "l." + key(left, leftKeys.get(i), type) + " = r." + key(right, rightKeys.get(i), type));
    }
    return String.join(" and ", tests);
  }

  private static String word(SqlType type) {
    return type.isNumber() ? "number" : type.isText() ? "string" : type.word;
  }

  /** Like null, {@code nan} matches nothing. */
  private static String key(Stage stage, Term term, SqlType type) {
    String sql = stage.terms.as(term, type).sql();
    String nan = stage.terms.constant(Double.NaN).sql();
    return stage
        .spill(
            "join_key", new Term(type.isFloat() ? "nullif(" + sql + ", " + nan + ")" : sql, type))
        .sql();
  }

  private String add(String name, String value) {
    String alias = Relation.fresh(link.dialect(), name, aliases);
    selected.add(value + " as " + alias);
    return alias;
  }

  Relation plan() {
    List<String> header = join.header();
    String condition = condition();
    boolean sorted = !left.source.order().isEmpty();
    if (sorted && join.type() != Join.Type.ANTI) {
      // Right rows that match nothing have nulls on the left, and so come last if no others do.
      left.sortBy(List.of(left.terms.constant(0L)), false);
      right.order();
    }
    Relation a = left.finish();
    Relation b = right.finish();
    List<Column> columns = new ArrayList<>();
    for (String name : join.leftColumns()) {
      Term value = side("l.", a.column(name));
      if (join.type() == Join.Type.FULL && join.sharedKeys().contains(name)) {
        List<Term> both = left.terms.alike(List.of(value, side("r.", b.column(name))));
        value =
            new Term(
                "coalesce(" + both.get(0).sql() + ", " + both.get(1).sql() + ")",
                both.get(0).type());
      }
      columns.add(new Column(name, add(name, value.sql()), value.type()));
    }
    for (String name : join.rightColumns()) {
      Term value = side("r.", b.column(name));
      columns.add(new Column(header.get(columns.size()), add(name, value.sql()), value.type()));
    }
    List<Relation.Sort> order = new ArrayList<>();
    a.order()
        .forEach(
            key ->
                order.add(
                    new Relation.Sort(add("sort_key", "l." + key.alias()), key.descending())));
    if (sorted && join.type() != Join.Type.ANTI) {
      b.order()
          .forEach(
              key ->
                  order.add(
                      new Relation.Sort(add("sort_key", "r." + key.alias()), key.descending())));
    }
    if (selected.isEmpty()) {
      add("none", "1");
    }
    String other = "(" + b.sql() + ") r";
    String rest =
        join.type() == Join.Type.ANTI
            ? "where not exists (select 1 from " + other + " where " + condition + ")"
            : join.type().name().toLowerCase(Locale.ROOT) + " join " + other + " on " + condition;
    String sql = "select " + String.join(", ", selected) + " from (" + a.sql() + ") l " + rest;
    List<Upload> uploads = new ArrayList<>(a.uploads());
    b.uploads().stream().filter(upload -> !uploads.contains(upload)).forEach(uploads::add);
    return new Relation(link, sql, aliases, columns, order, uploads);
  }

  private static Term side(String prefix, Column column) {
    return new Term(prefix + column.alias(), column.type());
  }
}
