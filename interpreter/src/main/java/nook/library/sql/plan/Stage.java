package nook.library.sql.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Relation.Column;
import nook.library.sql.plan.Relation.Sort;
import nook.library.sql.plan.Symbol.Term;
import org.jspecify.annotations.Nullable;

/** One verb's work on a relation: columns added in layers, and perhaps a grouping at the end. */
public final class Stage {
  public final Relation source;
  public final SqlDialect dialect;
  public final Terms terms;

  private String sql;
  private final List<String> taken;
  private List<String> aliases;
  private List<Sort> order;

  /** The columns of the layer that is being made, by alias. */
  private final Map<String, String> pending = new LinkedHashMap<>();

  private final List<Column> keys = new ArrayList<>();
  private List<Sort> windowOrder = List.of();

  /** What each group gives, by alias; null unless groups become rows. */
  private @Nullable Map<String, String> aggregates;

  public Stage(Relation source) {
    this.source = source;
    dialect = source.dialect();
    terms = new Terms(dialect);
    sql = source.sql();
    taken = new ArrayList<>(source.aliases());
    aliases = new ArrayList<>(source.aliases());
    order = source.order();
  }

  public static Term term(Column column) {
    return new Term(column.alias(), column.type());
  }

  /** The row, as a block's subject. */
  public Symbol.Fields row() {
    Map<String, Symbol> fields = new LinkedHashMap<>();
    source.columns().forEach(column -> fields.put(column.name(), term(column)));
    return new Symbol.Fields(fields);
  }

  /** The group, as a block's subject. */
  public Symbol.Fields group() {
    Symbol.Fields row = row();
    row.fields().replaceAll((name, term) -> new Symbol.Series((Term) term, null, false));
    return row;
  }

  /** Makes a column of a term, which later terms can then name without repeating it. */
  public Term spill(String name, Term term) {
    if (aliases.contains(term.sql()) || pending.containsKey(term.sql())) {
      return term;
    }
    String alias = Relation.fresh(dialect, name, taken);
    add(alias, term.sql());
    return new Term(alias, term.type());
  }

  private void add(String alias, String value) {
    spread(value);
    if (pending.keySet().stream().anyMatch(value::contains)) {
      flush();
    }
    pending.put(alias, value);
  }

  /** Where each row needs what its group gives, that is made a window function too. */
  private void spread(String value) {
    if (aggregates != null) {
      for (Map.Entry<String, String> aggregate : aggregates.entrySet()) {
        String alias = aggregate.getKey();
        if (value.contains(alias) && !aliases.contains(alias) && !pending.containsKey(alias)) {
          add(alias, aggregate.getValue() + over(List.of(), "", ""));
        }
      }
    }
  }

  private void flush() {
    if (!pending.isEmpty()) {
      StringBuilder layer = new StringBuilder("select *");
      pending.forEach(
          (alias, value) -> layer.append(", ").append(value).append(" as ").append(alias));
      sql = layer + " from (" + sql + ") t";
      aliases.addAll(pending.keySet());
      pending.clear();
    }
  }

  public void where(Term condition) {
    flush();
    sql = "select * from (" + sql + ") t where " + condition.sql();
  }

  /** The order of the rows. If there is none yet, it is that in which the engine gives them. */
  public List<Sort> order() {
    if (order.isEmpty()) {
      flush();
      order = List.of(key(new Term(Idiom.POSITION.in(dialect), SqlType.INTEGER), false));
      flush();
    }
    return order;
  }

  private Sort key(Term term, boolean descending) {
    return new Sort(spill("sort_key", terms.sortable(term)).sql(), descending);
  }

  private List<Sort> before(List<Term> first, boolean descending, List<Sort> ties) {
    List<Sort> all = new ArrayList<>();
    first.forEach(term -> all.add(key(term, descending)));
    all.addAll(ties);
    return all;
  }

  /** Sorts the rows. Ties keep their order. */
  public void sortBy(List<Term> first, boolean descending) {
    order = before(first, descending, order());
  }

  /** Sorts the rows, with no regard to their order so far. */
  public void sortAnew(List<Term> first, boolean descending) {
    order = before(first, descending, List.of());
  }

  /** Breaks the ties of the order. */
  public void thenBy(List<Term> last) {
    List<Sort> all = new ArrayList<>(order);
    all.addAll(before(last, false, List.of()));
    order = all;
  }

  /** Repeats each row, and gives the column that counts its copies from 0. */
  public Term repeat(int times) {
    flush();
    String alias = Relation.fresh(dialect, "copy", taken);
    List<String> copies = IntStream.range(0, times).mapToObj(i -> "(" + i + ")").toList();
    sql =
        "select * from ("
            + sql
            + ") t cross join (values "
            + String.join(", ", copies)
            + ") i("
            + alias
            + ")";
    aliases.add(alias);
    return new Term(alias, SqlType.INTEGER);
  }

  /**
   * Divides the rows into groups.
   *
   * @param within the columns that order each group's lists
   * @param collapses whether each group is to become one row
   */
  public void partition(List<String> by, List<String> within, boolean collapses) {
    for (String name : by) {
      Column column = source.column(name);
      Term key = spill(name, terms.groupable(term(column)));
      keys.add(new Column(name, key.sql(), key.type()));
    }
    if (!within.isEmpty()) {
      windowOrder =
          before(within.stream().map(name -> term(source.column(name))).toList(), false, order());
    }
    aggregates = collapses ? new LinkedHashMap<>() : null;
  }

  /** The columns that the rows are divided by. */
  public List<Column> keys() {
    return keys;
  }

  /** SQL over the columns so far, with the type that the engine says it has. */
  Term probe(String value) {
    flush();
    String from = "(select " + value + " as x from (" + sql + ") t)";
    return new Term(
        value, Relation.over(source.link(), from, source.uploads()).columns().get(0).type());
  }

  /** The SQL that follows a window function. */
  private String over(List<String> moreKeys, String orderBy, String frame) {
    List<String> parts = new ArrayList<>(keys.stream().map(Column::alias).toList());
    parts.addAll(moreKeys);
    String partition = parts.isEmpty() ? "" : "partition by " + String.join(", ", parts);
    return " over ("
        + (partition + (orderBy.isEmpty() ? "" : " order by " + orderBy) + frame).trim()
        + ")";
  }

  /** The order of each group's lists, as SQL. */
  String listOrder() {
    return Relation.keys(windowOrder.isEmpty() ? order() : windowOrder);
  }

  /** A window function over each group, or over its parts that agree in {@code moreKeys}. */
  Term window(String call, SqlType type, List<String> moreKeys, String orderBy, String frame) {
    return spill("window", new Term(call + over(moreKeys, orderBy, frame), type));
  }

  boolean collapses() {
    return aggregates != null;
  }

  /** What an aggregate function gives for each group. */
  public Term aggregate(String call, SqlType type) {
    if (aggregates == null) {
      return window(call, type, List.of(), "", "");
    }
    spread(call);
    for (Map.Entry<String, String> known : aggregates.entrySet()) {
      if (known.getValue().equals(call)) {
        return new Term(known.getKey(), type);
      }
    }
    String alias = Relation.fresh(dialect, "group", taken);
    aggregates.put(alias, call);
    return new Term(alias, type);
  }

  /** Makes one row of each group. Sorted rows give their groups in order of first appearance. */
  public List<Column> collapse() {
    List<Sort> first = List.of();
    if (!source.order().isEmpty() && !keys.isEmpty()) {
      String number = "row_number() over (order by " + Relation.keys(order) + ")";
      String rank = spill("rank", new Term(number, SqlType.INTEGER)).sql();
      first = List.of(new Sort(aggregate("min(" + rank + ")", SqlType.INTEGER).sql(), false));
    }
    Map<String, String> made = Objects.requireNonNull(aggregates);
    if (made.isEmpty() && keys.isEmpty()) {
      aggregate("count(*)", SqlType.INTEGER);
    }
    flush();
    List<String> by = keys.stream().map(Column::alias).distinct().toList();
    List<String> selected = new ArrayList<>(by);
    made.forEach((alias, call) -> selected.add(call + " as " + alias));
    sql = "select " + String.join(", ", selected) + " from (" + sql + ") t";
    sql += by.isEmpty() ? "" : " group by " + String.join(", ", by);
    aliases = new ArrayList<>(by);
    aliases.addAll(made.keySet());
    aggregates = null;
    order = first;
    return keys;
  }

  /** The result: some columns, with more that are added or take their places. */
  public Relation finish(List<Column> kept, Map<String, Term> assigned) {
    Map<String, Column> columns = new LinkedHashMap<>();
    kept.forEach(column -> columns.put(column.name(), column));
    assigned.forEach(
        (name, term) -> columns.put(name, new Column(name, spill(name, term).sql(), term.type())));
    flush();
    return new Relation(
        source.link(), sql, aliases, List.copyOf(columns.values()), order, source.uploads());
  }

  /** The result, with the columns that the source had. */
  public Relation finish() {
    return finish(source.columns(), Map.of());
  }
}
