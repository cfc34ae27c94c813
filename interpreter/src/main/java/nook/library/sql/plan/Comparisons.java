package nook.library.sql.plan;

import static nook.library.sql.engine.SqlType.BOOLEAN;
import static nook.library.sql.plan.Terms.make;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Symbol.Known;
import nook.library.sql.plan.Symbol.Term;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.value.Operators;
import nook.runtime.value.Value;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Nook's comparisons in SQL. There {@code null = null} is unknown, and {@code nan} equals itself
 * and is greater than all else.
 */
public final class Comparisons {
  private final Terms terms;

  public Comparisons(Terms terms) {
    this.terms = terms;
  }

  Term apply(Operator operator, Symbol a, Symbol b) {
    return switch (operator) {
      case EQUAL -> equal(a, b);
      case NOT_EQUAL -> not(equal(a, b));
      case IN -> in(a, b);
      case NOT_IN -> not(in(a, b));
      case LESS, LESS_OR_EQUAL -> less(operator.symbol(), a, b);
      default -> less(operator.symbol().replace('>', '<'), b, a);
    };
  }

  static Term not(Term term) {
    return make(BOOLEAN, "(not {0})", term);
  }

  /** A date is compared as a date where it can be, so that an engine can pass over whole files. */
  private List<Term> operands(Symbol a, Symbol b) {
    return terms.alike(List.of(besides(a, b), besides(b, a)));
  }

  private Term besides(Symbol symbol, Symbol other) {
    if (Terms.typeOf(other) == SqlType.DATE
        && symbol instanceof Known known
        && isDate(known.value())) {
      return new Term(terms.dialect.cast(terms.term(symbol).sql(), SqlType.DATE), SqlType.DATE);
    }
    return terms.groupable(terms.term(symbol));
  }

  private static boolean isDate(@Nullable Object value) {
    try {
      return value instanceof String text
          && text.length() == 10
          && LocalDate.parse(text).getYear() > 0;
    } catch (DateTimeParseException e) {
      return false;
    }
  }

  private static boolean mayBeNan(Symbol symbol) {
    return symbol instanceof Known known
        ? known.value() instanceof Double x && x.isNaN()
        : Terms.typeOf(symbol).isFloat();
  }

  private Term less(String symbol, Symbol a, Symbol b) {
    SqlType type = Terms.typeOf(a).with(Terms.typeOf(b));
    if (type == null || type == BOOLEAN || type.isOpaque()) {
      boolean firstFits = Terms.typeOf(a).isNumber() || Terms.typeOf(a).isText();
      String wanted =
          !firstFits ? "a number or a string" : Terms.typeOf(a).isText() ? "a string" : "a number";
      throw Terms.wrong(wanted + " to compare with", firstFits ? b : a);
    }
    List<Term> both = operands(a, b);
    Term low = terms.sortable(both.get(0));
    Term high = terms.sortable(both.get(1));
    String guard = mayBeNan(b) ? " and {1} <> {2})" : ")";
    return make(BOOLEAN, "({0} " + symbol + " {1}" + guard, low, high, terms.nan());
  }

  /** {@code a == b}, which is never null. */
  public Term equal(Symbol a, Symbol b) {
    if (a instanceof Known x && b instanceof Known y) {
      return terms.constant(Operators.equal(x.value(), y.value()));
    } else if (a instanceof Known) {
      return equal(b, a);
    }
    Term x = terms.term(a);
    Term y = terms.term(b);
    SqlType type = x.type().with(y.type());
    if (y.type() == SqlType.NULL || x.type() == SqlType.NULL) {
      return make(BOOLEAN, "({0} is null)", y.type() == SqlType.NULL ? x : y);
    } else if (x.type().isOpaque() || y.type().isOpaque()) {
      throw Terms.untranslatable("comparing " + Terms.describe(x.type().isOpaque() ? x : y));
    } else if (type == null) {
      return make(BOOLEAN, "({0} is null and {1} is null)", x, y);
    }
    List<Term> both = operands(a, b);
    String template =
        b instanceof Known ? "({0} = {1} and {0} is not null" : "(({0} is not distinct from {1})";
    String guard = mayBeNan(a) && mayBeNan(b) ? " and ({0} is distinct from {2}))" : ")";
    return make(BOOLEAN, template + guard, both.get(0), both.get(1), terms.nan());
  }

  private Term in(Symbol item, Symbol whole) {
    Object known = whole instanceof Known constant ? constant.value() : null;
    if (Terms.typeOf(whole).isText() || Terms.typeOf(whole) == SqlType.NULL) {
      return terms.make(BOOLEAN, Idiom.CONTAINS, terms.text(whole), terms.text(item));
    } else if (whole instanceof Symbol.Items list) {
      return any(list.items().stream().map(other -> equal(item, other).sql()).toList());
    } else if (known instanceof NookList range && range.isRange() && range.size() > 1) {
      return inRange(item, (Long) Objects.requireNonNull(range.get(0)), range);
    } else if (known instanceof NookList list) {
      return among(terms.groupable(terms.term(item)), list);
    } else if (known instanceof Scope scope) {
      return among(terms.text(item), scope.nameList());
    } else if (known instanceof Value.Collection collection) {
      return among(terms.groupable(terms.term(item)), collection.items());
    }
    throw Terms.untranslatable("`in` " + Terms.describe(whole));
  }

  private Term inRange(Symbol item, long first, NookList range) {
    if (!Terms.typeOf(item).isNumber()) {
      return terms.constant(false);
    }
    long last = (Long) Objects.requireNonNull(range.get(range.size() - 1));
    Known step = new Known(Operators.subtract(range.get(1), first));
    Arithmetic arithmetic = new Arithmetic(terms);
    Term offset = arithmetic.apply(Operator.SUBTRACT, item, new Known(first));
    return make(
        BOOLEAN,
        "case when {0} and {1} then {2} else false end",
        less("<=", new Known(Math.min(first, last)), item),
        less("<=", item, new Known(Math.max(first, last))),
        equal(arithmetic.apply(Operator.MODULO, offset, step), new Known(0L)));
  }

  private Term among(Term item, NookList list) {
    if (item.type().isOpaque()) {
      throw Terms.untranslatable("comparing " + Terms.describe(item));
    }
    // One list for each type, so that a float in it does not round the integers.
    Map<SqlType, List<String>> byType = new EnumMap<>(SqlType.class);
    List<String> tests = new ArrayList<>();
    for (Object value : list.toArray()) {
      Machine.pollThread();
      Known other = new Known(value);
      SqlType type = item.type().with(Terms.typeOf(other));
      if (value == null) {
        tests.add(item.sql() + " is null");
      } else if (type != null && !type.isOpaque() && !mayBeNan(other)) {
        byType
            .computeIfAbsent(type, unused -> new ArrayList<>())
            .add(terms.as(terms.term(other), type).sql());
      }
    }
    byType.forEach(
        (type, values) ->
            tests.add(
                "coalesce("
                    + terms.as(item, type).sql()
                    + " in ("
                    + String.join(", ", values)
                    + "), false)"));
    return any(tests);
  }

  static Term any(List<String> tests) {
    return new Term(tests.isEmpty() ? "false" : "(" + String.join(" or ", tests) + ")", BOOLEAN);
  }
}
