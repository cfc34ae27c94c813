package nook.library.sql.plan;

import static nook.library.sql.engine.SqlType.BOOLEAN;
import static nook.library.sql.engine.SqlType.FLOAT;
import static nook.library.sql.engine.SqlType.INTEGER;
import static nook.library.sql.engine.SqlType.NUMBER;
import static nook.library.sql.plan.Terms.make;

import java.util.ArrayList;
import java.util.List;
import nook.library.define.Builtin;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Symbol.Series;
import nook.library.sql.plan.Symbol.Term;
import org.jspecify.annotations.Nullable;

/** The library's functions on a group's list, as aggregate and window functions. */
public final class GroupCalls {
  private static final String SO_FAR = " rows between unbounded preceding and current row";

  private final Stage stage;
  private final Terms terms;

  public GroupCalls(Stage stage) {
    this.stage = stage;
    terms = stage.terms;
  }

  /** Null for a function that is not one of these. */
  @Nullable Symbol call(Invocation call, Series xs, Translator translator) {
    Builtin function = call.function();
    return switch (call.name()) {
      case "len" -> count(xs);
      case "sum" -> sum(xs);
      case "mean" -> mean(xs);
      case "min", "max" -> extreme(call.name(), xs);
      case "median" -> median(xs);
      case "quantile" -> {
        double q = function.number(1, call.known(1, null));
        if (!(q >= 0 && q <= 1)) {
          throw function.invalid(1, q, "a number from 0 to 1");
        }
        yield quantile(xs, q);
      }
      case "stdev" -> stdev(xs);
      case "variance" -> aggregate("var_samp({0})", FLOAT, terms.real(present(xs)));
      case "correlation" -> correlation(xs, call.get(1));
      case "head" -> end(xs, false);
      case "last" -> end(xs, true);
      case "unique" -> new Series(terms.groupable(xs.item()), plain(xs).condition(), true);
      case "map" ->
          new Series(
              terms.term(translator.apply(call.get(1), xs.item())), plain(xs).condition(), false);
      case "filter" -> filter(xs, translator.apply(call.get(1), xs.item()));
      case "count" -> count(filter(xs, tested(call, xs, translator)));
      case "any" -> make(BOOLEAN, "({0} > 0)", count(filter(xs, tested(call, xs, translator))));
      case "all" ->
          make(
              BOOLEAN,
              "({0} = 0)",
              count(filter(xs, Comparisons.not(tested(call, xs, translator)))));
      case "runningSum", "lagOf", "leadOf", "rankOf", "rollingMean" ->
          new Series(window(call, whole(xs, call.name())), null, false);
      default -> null;
    };
  }

  private Term tested(Invocation call, Series xs, Translator translator) {
    boolean bare = Terms.typeOf(call.get(1)) == SqlType.NULL;
    return terms.truth(bare ? xs.item() : translator.apply(call.get(1), xs.item()));
  }

  private Series filter(Series xs, Symbol test) {
    String known = plain(xs).condition();
    String sql = terms.truth(test).sql();
    return new Series(
        xs.item(),
        known == null ? sql : "case when " + known + " then " + sql + " else false end",
        false);
  }

  /** The same list, with its repeats left out by a condition. */
  private Series plain(Series xs) {
    if (!xs.distinct()) {
      return xs;
    }
    Series all = new Series(xs.item(), xs.condition(), false);
    List<String> keys = new ArrayList<>(List.of(stage.spill("item", present(all)).sql()));
    if (xs.condition() != null) {
      keys.add(stage.spill("kept", new Term(xs.condition(), BOOLEAN)).sql());
    }
    Term turn = stage.window("row_number()", INTEGER, keys, stage.listOrder(), "");
    return filter(all, make(BOOLEAN, "({0} = 1)", turn));
  }

  /** The item, or null in the rows that have none. */
  private Term present(Series xs) {
    String condition = plain(xs).condition();
    Term item = xs.item().type() == SqlType.NULL ? terms.number(xs.item()) : xs.item();
    return condition == null
        ? item
        : make(item.type(), "case when {0} then {1} end", new Term(condition, BOOLEAN), item);
  }

  /** The item of a list that has one for every row. */
  static Term whole(Series xs, String use) {
    if (xs.condition() != null || xs.distinct()) {
      throw Terms.untranslatable("a list that is shorter than its group, for `" + use + "`,");
    }
    return xs.item();
  }

  private Term aggregate(String template, SqlType type, Term... operands) {
    return stage.aggregate(make(type, template, operands).sql(), type);
  }

  /** {@code len}. */
  public Term count(Series xs) {
    if (xs.distinct() && stage.collapses()) {
      Series all = new Series(xs.item(), xs.condition(), false);
      return make(
          INTEGER,
          "({0} + case when {1} > {2} then 1 else 0 end)",
          distinct(all),
          count(all),
          known(all));
    }
    String condition = plain(xs).condition();
    return stage.aggregate(
        condition == null ? "count(*)" : "count(case when " + condition + " then 1 end)", INTEGER);
  }

  /** How many items are not null. */
  public Term known(Series xs) {
    return aggregate("count({0})", INTEGER, present(xs));
  }

  /** How many different items are not null. */
  public Term distinct(Series xs) {
    return aggregate("count(distinct {0})", INTEGER, terms.groupable(present(xs)));
  }

  private String sumOf(Term number) {
    return number.type() == INTEGER
        ? Idiom.SUM_OF_INTEGERS.in(stage.dialect, number.sql())
        : "sum(" + number.sql() + ")";
  }

  /** The sum of no floats is the integer 0. */
  private static Term orZero(Term sum) {
    return make(sum.type() == FLOAT ? NUMBER : sum.type(), "coalesce({0}, 0)", sum);
  }

  private Term sum(Series xs) {
    Term number = terms.number(present(xs));
    return orZero(stage.aggregate(sumOf(number), number.type()));
  }

  /** An engine's own average of integers or decimals is rounded along the way. */
  public Term mean(Series xs) {
    Term number = terms.number(present(xs));
    Term sum = stage.aggregate(sumOf(number), number.type());
    return make(FLOAT, "({0} / nullif({1}, 0))", terms.real(sum), known(xs));
  }

  public Term stdev(Series xs) {
    return aggregate("stddev_samp({0})", FLOAT, terms.real(present(xs)));
  }

  public Term extreme(String name, Series xs) {
    Term item = terms.sortable(present(xs));
    if (item.type() == BOOLEAN) {
      return aggregate(name.equals("min") ? "bool_and({0})" : "bool_or({0})", BOOLEAN, item);
    }
    Term best = aggregate(name + "({0})", item.type(), item);
    return name.equals("max") || !item.type().isFloat()
        ? best
        : ScalarCalls.leastOrNan(terms, best, aggregate("max({0})", item.type(), item));
  }

  /** The item of a list that has at most one different one. */
  public Term only(Series xs) {
    return xs.item().type().isOpaque()
        ? aggregate("any_value({0})", xs.item().type(), present(xs))
        : extreme("max", xs);
  }

  public Term median(Series xs) {
    return new Term(quantile(xs, 0.5).sql(), xs.item().type() == FLOAT ? FLOAT : NUMBER);
  }

  private Term quantile(Series xs, double q) {
    Term x = terms.real(present(xs));
    Term value;
    if (stage.dialect == SqlDialect.POSTGRESQL) {
      Term rank = stage.window("row_number()", INTEGER, List.of(), x.sql() + " nulls last", "");
      Term count = stage.window("count(" + x.sql() + ")", INTEGER, List.of(), "", "");
      // The two items around the place share the weight.
      Term weight =
          make(FLOAT, "(1 - abs({0} - 1 - ({1} - 1) * {2}))", rank, count, terms.constant(q));
      value = aggregate("sum(case when {0} > 0 then {0} * {1} end)", FLOAT, weight, x);
    } else {
      value =
          stage.aggregate(
              Idiom.QUANTILE.in(stage.dialect, x.sql(), terms.constant(q).sql()), FLOAT);
    }
    return xs.item().type().isFloat()
        ? ScalarCalls.leastOrNan(terms, value, aggregate("max({0})", FLOAT, x))
        : value;
  }

  private Term correlation(Series xs, Symbol other) {
    if (!(other instanceof Series ys)) {
      throw Terms.wrong("another column", other);
    }
    Term a = terms.real(whole(xs, "correlation"));
    Term b = terms.real(whole(ys, "correlation"));
    String paired = "stddev_samp(case when {1} is not null then {0} end)";
    return make(
        FLOAT,
        "({0} / nullif({1}, 0) / nullif({2}, 0))",
        aggregate("covar_samp({0}, {1})", FLOAT, a, b),
        aggregate(paired, FLOAT, a, b),
        aggregate(paired, FLOAT, b, a));
  }

  /** {@code head} or {@code last}. */
  Term end(Series xs, boolean last) {
    Series kept = plain(xs);
    String outside =
        kept.condition() == null
            ? ""
            : "case when " + kept.condition() + (last ? " then 1" : " then -1") + " else 0 end, ";
    Term item = present(kept);
    Term end =
        stage.window(
            (last ? "last_value(" : "first_value(") + item.sql() + ")",
            item.type(),
            List.of(),
            outside + stage.listOrder(),
            " rows between unbounded preceding and unbounded following");
    return stage.collapses() ? only(new Series(end, null, false)) : end;
  }

  private Term window(Invocation call, Term item) {
    Builtin function = call.function();
    if (call.name().equals("rankOf")) {
      Term key = stage.spill("ranked", terms.sortable(item));
      String direction = function.bool(1, call.known(1, false)) ? " desc" : "";
      Term rank =
          stage.window("rank()", INTEGER, List.of(), key.sql() + direction + " nulls last", "");
      return make(INTEGER, "case when {0} is not null then {1} end", key, rank);
    } else if (call.name().equals("runningSum")) {
      Term number = terms.number(item);
      return orZero(inOrder(sumOf(number), number.type(), SO_FAR));
    }
    long n = Math.min(function.count(1, call.known(1, 1L)), Integer.MAX_VALUE);
    if (!call.name().equals("rollingMean")) {
      return inOrder(call.name().replace("Of", "(") + item.sql() + ", " + n + ")", item.type(), "");
    } else if (n == 0) {
      throw function.invalid(1, n, "1 or more");
    }
    String frame = " rows between " + (n - 1) + " preceding and current row";
    Term real = terms.real(item);
    return make(
        FLOAT,
        "case when {0} >= " + n + " then {1} / nullif({2}, 0) end",
        inOrder("row_number()", INTEGER, ""),
        inOrder("sum(" + real.sql() + ")", FLOAT, frame),
        inOrder("count(" + real.sql() + ")", INTEGER, frame));
  }

  private Term inOrder(String call, SqlType type, String frame) {
    return stage.window(call, type, List.of(), stage.listOrder(), frame);
  }
}
