package nook.library.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import nook.library.define.LazyTable;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Relation.Column;
import nook.library.sql.plan.Stage;
import nook.library.sql.plan.Symbol;
import nook.library.sql.plan.Symbol.Term;
import nook.library.sql.plan.Terms;
import nook.library.sql.plan.Translator;
import nook.library.table.Join;
import nook.library.table.Table;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** A table that has not been fetched. A verb gives a new one, and runs nothing. */
final class Query implements Table, LazyTable {
  private static final int PREVIEW_ROWS = 10;

  private final Machine machine;

  /** Null only in a blank that is yet to be restored. */
  private @Nullable Relation plan;

  Query(Machine machine) {
    this.machine = machine;
  }

  Query(Relation plan) {
    this(plan.link().machine);
    this.plan = plan;
  }

  Relation plan() {
    return Objects.requireNonNull(plan);
  }

  @Override
  public String type() {
    return "query";
  }

  @Override
  public String text() {
    return "query(" + schema() + ")";
  }

  private String schema() {
    return plan == null
        ? ""
        : String.join(
            ", ",
            plan.columns().stream().map(c -> Repr.name(c.name()) + ": " + c.type().word).toList());
  }

  @Override
  public Preview preview() {
    NookList rows = take(PREVIEW_ROWS + 1).collect();
    String extent =
        rows.used > PREVIEW_ROWS ? "first " + PREVIEW_ROWS + " rows" : Repr.count(rows.used, "row");
    String caption =
        "query on " + plan().link().address.title() + ", " + extent + " (" + schema() + ")";
    return new Preview(caption, rows.slice(0, Math.min(rows.used, PREVIEW_ROWS)));
  }

  @Override
  public NookList saved() {
    return SavedQuery.parts(plan());
  }

  @Override
  public void restore(NookList parts) {
    plan = SavedQuery.plan(machine, parts);
  }

  @Override
  public List<String> columns() {
    return plan().names();
  }

  @Override
  public void require(List<String> names) {
    names.forEach(plan()::column);
  }

  @Override
  public void forEach(Consumer<@Nullable Object[]> action) {
    Fetching.forEach(plan(), action);
  }

  @Override
  public NookList collect() {
    return Fetching.rows(plan());
  }

  @Override
  public long size() {
    return Fetching.count(plan());
  }

  @Override
  public Query select(List<String> columns, List<String> newNames) {
    List<Column> chosen = new ArrayList<>();
    for (String name : columns) {
      Column column = plan().column(name);
      chosen.add(new Column(newNames.get(chosen.size()), column.alias(), column.type()));
    }
    return new Query(plan().with(chosen));
  }

  @Override
  public Query derive(Block block) {
    Stage stage = new Stage(plan());
    Map<String, Term> assigned = new Translator(stage).assigned("derive", block, stage.row());
    return new Query(stage.finish(plan().columns(), assigned));
  }

  @Override
  public Query filter(Block test) {
    Stage stage = new Stage(plan());
    Symbol answer = new Translator(stage).apply(test, stage.row());
    if (answer instanceof Symbol.Fields) {
      throw NookError.type("`filter` needs true or false for each row, but got a scope")
          .hint("To compare, write `==`: one `=` assigns.");
    }
    stage.where(stage.terms.truth(answer));
    return new Query(stage.finish());
  }

  @Override
  public Query dropNull(List<String> names) {
    List<String> tests = new ArrayList<>(List.of("true"));
    names.forEach(name -> tests.add(plan().column(name).alias() + " is not null"));
    return where(String.join(" and ", tests));
  }

  private Query where(String condition) {
    Stage stage = new Stage(plan());
    stage.where(new Term(condition, SqlType.BOOLEAN));
    return new Query(stage.finish());
  }

  @Override
  public Query sortBy(Block key, boolean descending) {
    Stage stage = new Stage(plan());
    Symbol made = new Translator(stage).apply(key, stage.row());
    List<Symbol> keys = made instanceof Symbol.Items list ? list.items() : List.of(made);
    if (made instanceof Symbol.Known) {
      return this;
    }
    stage.sortBy(keys.stream().map(stage.terms::term).toList(), descending);
    return new Query(stage.finish());
  }

  @Override
  public Query take(long count) {
    return new Query(plan().slice(0, count));
  }

  @Override
  public Query unique() {
    if (plan().columns().isEmpty()) {
      return take(1);
    }
    Stage stage = new Stage(plan());
    stage.partition(columns(), List.of(), true);
    return new Query(stage.finish(stage.collapse(), Map.of()));
  }

  @Override
  public Query summarize(Block block, List<String> by) {
    Stage stage = new Stage(plan());
    stage.partition(by, List.of(), true);
    Map<String, Term> assigned = new Translator(stage).assigned("summarize", block, stage.group());
    return new Query(stage.finish(stage.collapse(), assigned));
  }

  @Override
  public Query deriveOver(Block block, List<String> by, List<String> order) {
    Stage stage = new Stage(plan());
    // A window function shuffles the rows, so their order is noted first.
    stage.order();
    stage.partition(by, order, false);
    Map<String, Term> assigned = new Translator(stage).assigned("deriveOver", block, stage.group());
    return new Query(stage.finish(plan().columns(), assigned));
  }

  @Override
  public Query pivotWider(Pivot pivot) {
    return new Query(QueryReshaping.wider(plan(), pivot));
  }

  @Override
  public Query pivotLonger(List<String> keep, List<String> stacked, List<String> newNames) {
    return new Query(QueryReshaping.longer(plan(), keep, stacked, newNames));
  }

  @Override
  public Query join(Join join) {
    return new Query(new QueryJoin(join, plan().link()).plan());
  }

  @Override
  public Query describe() {
    return new Query(QueryReshaping.describe(plan()));
  }

  @Override
  public long count(String search) {
    return matching(search).size();
  }

  private Query matching(String search) {
    if (search.isEmpty()) {
      return this;
    }
    Terms terms = new Stage(plan()).terms;
    SqlDialect dialect = plan().dialect();
    String wanted = Idiom.LOWER.in(dialect, dialect.literal(search));
    List<String> tests = new ArrayList<>(List.of("false"));
    for (Column column : plan().columns()) {
      String text = terms.as(Stage.term(column), SqlType.STRING).sql();
      tests.add(Idiom.CONTAINS.in(dialect, Idiom.LOWER.in(dialect, text), wanted));
    }
    return where(String.join(" or ", tests));
  }

  @Override
  public NookList page(
      @Nullable String sortColumn, boolean descending, String search, long start, int count) {
    Relation found = matching(search).plan();
    Stage stage = new Stage(found);
    List<Term> all = new ArrayList<>();
    for (Column column : found.columns()) {
      Term term = Stage.term(column);
      all.add(column.type().isOpaque() ? stage.terms.as(term, SqlType.STRING) : term);
    }
    if (sortColumn != null) {
      stage.sortAnew(
          List.of(all.get(found.columns().indexOf(found.column(sortColumn)))), descending);
    }
    // Only DuckDB promises the same order each time, and only for rows as they are stored.
    if (sortColumn != null
        || found.dialect() != SqlDialect.DUCKDB
        || found.sql().matches("(?is).*\\b(group|join|distinct|over|union)\\b.*")) {
      stage.thenBy(all);
    }
    return Fetching.rows(stage.finish().slice(start, count));
  }
}
