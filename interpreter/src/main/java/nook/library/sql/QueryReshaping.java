package nook.library.sql;

import static nook.library.sql.engine.SqlType.BOOLEAN;
import static nook.library.sql.engine.SqlType.STRING;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.library.define.ColumnGetter;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Comparisons;
import nook.library.sql.plan.GroupCalls;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Relation.Column;
import nook.library.sql.plan.Stage;
import nook.library.sql.plan.Symbol;
import nook.library.sql.plan.Symbol.Series;
import nook.library.sql.plan.Symbol.Term;
import nook.library.sql.plan.Terms;
import nook.library.sql.plan.Translator;
import nook.library.table.Table;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The verbs that turn a query's rows into columns, or its columns into rows. */
final class QueryReshaping {
  private static final int MOST_COLUMNS = 500;

  private QueryReshaping() {}

  static Relation wider(Relation plan, Table.Pivot pivot) {
    Term across = Stage.term(plan.column(pivot.columns()));
    Term values = Stage.term(plan.column(pivot.values()));
    Stage stage = new Stage(plan);
    stage.partition(pivot.index(), List.of(), true);
    List<@Nullable Object> keys = keys(plan, pivot.columns());
    List<String> header = pivot.header(keys);
    Terms terms = stage.terms;
    GroupCalls calls = new GroupCalls(stage);
    Map<String, Term> cells = new LinkedHashMap<>();
    for (Object key : keys) {
      boolean isNan = key instanceof Double x && x.isNaN();
      String here =
          isNan
              ? "(" + across.sql() + " = " + terms.constant(key).sql() + ")"
              : new Comparisons(terms).equal(across, new Symbol.Known(key)).sql();
      Series cell = new Series(values, here, false);
      String count = calls.count(cell).sql();
      Term value;
      if (pivot.aggregate() == null) {
        NookError crowded = NookError.value(Table.Pivot.CROWDED).hint(Table.Pivot.CROWDED_HINT);
        value =
            terms.unless(
                new Term("(" + count + " > 1)", BOOLEAN),
                crowded,
                place(stage, pivot, key),
                calls.only(cell));
      } else {
        Term made = terms.term(new Translator(stage).apply(pivot.aggregate(), cell));
        value =
            terms.choice(
                List.of(new Term("(" + count + " > 0)", BOOLEAN)),
                List.of(made, terms.constant(null)));
      }
      cells.put(header.get(pivot.index().size() + cells.size()), value);
    }
    Relation wide = stage.finish(stage.collapse(), cells);
    return keys.isEmpty() ? wide.slice(0, 0) : wide;
  }

  /**
   * The values that name the new columns: in order of first appearance if sorted, or else in their
   * own.
   */
  private static List<@Nullable Object> keys(Relation plan, String name) {
    if (plan.column(name).type() == SqlType.NUMBER) {
      // It fails, and says how to settle whether a column is to be named 1 or 1.0.
      new Stage(plan).terms.shown(Stage.term(plan.column(name)));
    }
    Query distinct = new Query(plan).select(List.of(name), List.of(name)).unique();
    Query sorted =
        plan.order().isEmpty() ? distinct.sortBy(new ColumnGetter(name), false) : distinct;
    List<@Nullable Object> keys = new ArrayList<>();
    sorted.take(MOST_COLUMNS + 1).forEach(row -> keys.add(row[0]));
    if (keys.size() > MOST_COLUMNS) {
      throw NookError.value(
              "`pivotWider` of a query makes at most "
                  + MOST_COLUMNS
                  + " columns, but "
                  + Repr.brief(name)
                  + " has more values")
          .hint("Keep fewer of them with `filter`, or `collect` the rows first.");
    }
    return keys;
  }

  /** SQL for the text that names a cell. */
  private static String place(Stage stage, Table.Pivot pivot, @Nullable Object key) {
    Terms terms = stage.terms;
    StringBuilder sql = new StringBuilder("'{ '");
    for (Column column : stage.keys()) {
      String mark = column.type().isText() ? "'\"'" : "''";
      sql.append(" || ").append(terms.constant(Repr.name(column.name()) + " = ").sql());
      sql.append(" || coalesce(" + mark + " || " + terms.as(Stage.term(column), STRING).sql());
      sql.append(" || " + mark + ", 'null') || ', '");
    }
    return sql
        + " || "
        + terms.constant(Repr.name(pivot.columns()) + " = " + Repr.brief(key) + " }").sql();
  }

  static Relation longer(
      Relation plan, List<String> keep, List<String> stacked, List<String> newNames) {
    Stage stage = new Stage(plan);
    List<Term> names = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    for (String name : stacked) {
      names.add(stage.terms.constant(name));
      values.add(Stage.term(plan.column(name)));
    }
    Map<String, List<Term>> stacks = new LinkedHashMap<>();
    stacks.put(newNames.get(keep.size()), names);
    stacks.put(newNames.get(keep.size() + 1), values);
    return stack(stage, keep.stream().map(plan::column).toList(), stacks, !plan.order().isEmpty());
  }

  /** Repeats each row once for each place in some lists, and makes a column of each list. */
  private static Relation stack(
      Stage stage, List<Column> kept, Map<String, List<Term>> stacks, boolean sorted) {
    int height = stacks.values().iterator().next().size();
    Term copy = stage.repeat(Math.max(1, height));
    if (sorted) {
      stage.thenBy(List.of(copy));
    }
    List<Term> tests = new ArrayList<>();
    for (int i = 0; i < height; i++) {
      tests.add(new Term("(" + copy.sql() + " = " + i + ")", BOOLEAN));
    }
    Map<String, Term> columns = new LinkedHashMap<>();
    stacks.forEach(
        (name, values) -> {
          List<Term> choices = new ArrayList<>(values);
          choices.add(stage.terms.constant(null));
          columns.put(name, stage.terms.choice(tests, choices));
        });
    Relation tall = stage.finish(kept, columns);
    return height == 0 ? tall.slice(0, 0) : tall;
  }

  static Relation describe(Relation plan) {
    Stage stage = new Stage(plan);
    stage.partition(List.of(), List.of(), true);
    boolean mixed =
        plan.columns().stream().anyMatch(column -> column.type().isText())
            && plan.columns().stream().anyMatch(column -> column.type().isNumber());
    Map<String, List<Term>> stacks = new LinkedHashMap<>();
    Table.DESCRIPTION.forEach(name -> stacks.put(name, new ArrayList<>()));
    for (Column column : plan.columns()) {
      Iterator<Term> summary = summary(stage, column, mixed).iterator();
      stacks.values().forEach(stack -> stack.add(summary.next()));
    }
    Term rows = stage.aggregate("count(*)", SqlType.INTEGER);
    stage.collapse();
    // A list with no rows has no columns to describe.
    stage.where(new Term(rows.sql() + " > 0", BOOLEAN));
    return stack(stage, List.of(), stacks, true);
  }

  private static List<Term> summary(Stage stage, Column column, boolean mixed) {
    Terms terms = stage.terms;
    GroupCalls calls = new GroupCalls(stage);
    SqlType type = column.type();
    Series xs = new Series(Stage.term(column), null, false);
    Term none = terms.constant(null);
    Term count = calls.known(xs);
    boolean ordered = type.isNumber() || type.isText();
    return List.of(
        terms.constant(column.name()),
        new Term(
            "case when " + count.sql() + " = 0 then 'null' " + typeName(stage, xs, count) + " end",
            STRING),
        count,
        new Term("(" + calls.count(xs).sql() + " - " + count.sql() + ")", SqlType.INTEGER),
        calls.distinct(type.isOpaque() ? new Series(terms.as(xs.item(), STRING), null, false) : xs),
        ordered ? tagged(terms, calls.extreme("min", xs), mixed) : none,
        ordered ? tagged(terms, calls.extreme("max", xs), mixed) : none,
        type.isNumber() ? calls.mean(xs) : none,
        type.isNumber() ? calls.median(xs) : none,
        type.isNumber() ? calls.stdev(xs) : none);
  }

  private static String typeName(Stage stage, Series xs, Term count) {
    SqlType type = xs.item().type();
    if (type != SqlType.DECIMAL) {
      return "else '" + (type.isText() ? "string" : type.word) + "'";
    }
    String wholes =
        new GroupCalls(stage)
            .count(new Series(xs.item(), xs.item().sql() + " % 1 = 0", false))
            .sql();
    return "when "
        + wholes
        + " = 0 then 'float' when "
        + wholes
        + " = "
        + count.sql()
        + " then 'integer' else 'number'";
  }

  private static Term tagged(Terms terms, Term value, boolean mixed) {
    String tag = value.type().isText() ? "'s'" : "'n'";
    return mixed
        ? new Term("(" + tag + " || " + terms.as(value, STRING).sql() + ")", SqlType.MIXED)
        : value;
  }
}
