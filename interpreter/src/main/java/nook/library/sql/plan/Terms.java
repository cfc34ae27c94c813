package nook.library.sql.plan;

import java.util.List;
import java.util.stream.Stream;
import nook.library.sql.engine.EngineErrors;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Symbol.Known;
import nook.library.sql.plan.Symbol.Term;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Checks and converts what expressions stand for. */
public final class Terms {
  public final SqlDialect dialect;

  Terms(SqlDialect dialect) {
    this.dialect = dialect;
  }

  /** The error for what has no SQL. */
  static NookError untranslatable(String what) {
    return NookError.type(what + " cannot be translated to SQL")
        .hint("Fetch the rows first, with `collect`: on a list any block works.");
  }

  static NookError wrong(String wanted, Symbol symbol) {
    String hint =
        symbol instanceof Symbol.Series
            ? "Here a column is the list of its group's values. Make one value of it, as in"
                + " `sum(x)`, or work on each with `map`."
            : "Convert it first, as with `float`, `int` or `str`, or `collect` the rows.";
    return NookError.type("this needs " + wanted + ", but got " + describe(symbol)).hint(hint);
  }

  static String describe(Symbol symbol) {
    if (symbol instanceof Known known) {
      return Values.describe(known.value());
    } else if (symbol instanceof Term term) {
      return (term.type() == SqlType.INTEGER ? "an " : "a ") + term.type().word;
    }
    return symbol instanceof Symbol.Fields
        ? "a scope"
        : symbol instanceof Symbol.Nested ? "a block" : "a list";
  }

  static Term make(SqlType type, String template, Term... operands) {
    return new Term(Idiom.fill(template, sql(operands)), type);
  }

  Term make(SqlType type, Idiom idiom, Term... operands) {
    return new Term(idiom.in(dialect, sql(operands)), type);
  }

  private static String[] sql(Term... terms) {
    return Stream.of(terms).map(Term::sql).toArray(String[]::new);
  }

  public Term constant(@Nullable Object value) {
    return term(new Known(value));
  }

  /** One value that a column can hold. */
  public Term term(Symbol symbol) {
    if (symbol instanceof Term term) {
      return term;
    } else if (symbol instanceof Known known) {
      SqlType type = SqlType.of(known.value());
      if (type != null && !type.isOpaque()) {
        return new Term(dialect.literal(known.value()), type);
      }
    }
    throw symbol instanceof Symbol.Series
        ? wrong("one value", symbol)
        : untranslatable(describe(symbol) + " as a value");
  }

  /** A term as a type that {@link SqlType#with} gave for it. */
  public Term as(Term term, SqlType type) {
    SqlType from = term.type();
    if (from == type || (from.isFloat() && type.isFloat())) {
      return new Term(term.sql(), type);
    } else if (from == SqlType.NULL) {
      return new Term(
          type.isOpaque() || type == SqlType.OTHER || type == SqlType.DECIMAL
              ? "null"
              : dialect.cast("null", type),
          type);
    } else if (type == SqlType.DECIMAL) {
      // Beside an integer of 38 digits, a decimal would lose its fraction.
      return make(type, dialect == SqlDialect.POSTGRESQL ? "{0}" : "cast({0} as bigint)", term);
    }
    String text = dialect.cast(term.sql(), type);
    if (type == SqlType.STRING && (from == SqlType.TIMESTAMP || from == SqlType.INSTANT)) {
      text = "replace(" + text + ", ' ', 'T')";
    }
    return new Term(from == SqlType.INSTANT ? "(" + text + " || ':00')" : text, type);
  }

  /** The same terms in the one type that holds them all. */
  public List<Term> alike(List<Term> all) {
    SqlType type = SqlType.NULL;
    for (Term term : all) {
      SqlType both = type.with(term.type());
      if (both == null) {
        throw NookError.type(
                "a query's column cannot hold both "
                    + type.word
                    + "s and "
                    + term.type().word
                    + "s")
            .hint("Give them one type, as with `str`, or `collect` the rows first.");
      }
      type = both;
    }
    SqlType common = type;
    return all.stream().map(term -> as(term, common)).toList();
  }

  /** The value of the first condition that holds, or else the last value. */
  public Term choice(List<Term> conditions, List<Term> values) {
    List<Term> results = alike(values);
    StringBuilder sql = new StringBuilder("case");
    for (int i = 0; i < conditions.size(); i++) {
      sql.append(" when ")
          .append(conditions.get(i).sql())
          .append(" then ")
          .append(results.get(i).sql());
    }
    Term last = results.get(conditions.size());
    return conditions.isEmpty()
        ? last
        : new Term(sql + " else " + last.sql() + " end", last.type());
  }

  private Term checked(Symbol symbol, boolean fits, SqlType type, String wanted) {
    if (fits || typeOf(symbol) == SqlType.NULL) {
      return as(term(symbol), type);
    }
    throw wrong(wanted, symbol);
  }

  /** The type of a term or a constant; for all else, one that no operation takes. */
  static SqlType typeOf(Symbol symbol) {
    SqlType type = symbol instanceof Known known ? SqlType.of(known.value()) : null;
    return symbol instanceof Term term ? term.type() : type == null ? SqlType.MIXED : type;
  }

  Term number(Symbol symbol) {
    SqlType type = typeOf(symbol);
    return checked(symbol, type.isNumber(), type.isNumber() ? type : SqlType.INTEGER, "a number");
  }

  Term real(Symbol symbol) {
    return checked(symbol, typeOf(symbol).isNumber(), SqlType.FLOAT, "a number");
  }

  Term integer(Symbol symbol) {
    return checked(symbol, typeOf(symbol) == SqlType.INTEGER, SqlType.INTEGER, "an integer");
  }

  /** An integer of the size that engines' functions take. */
  Term small(Symbol symbol) {
    return make(SqlType.INTEGER, "cast({0} as integer)", integer(symbol));
  }

  Term text(Symbol symbol) {
    return checked(symbol, typeOf(symbol).isText(), SqlType.STRING, "a string");
  }

  public Term truth(Symbol symbol) {
    return checked(symbol, typeOf(symbol) == SqlType.BOOLEAN, SqlType.BOOLEAN, "true or false");
  }

  /** A term that the engine orders as Nook does. */
  Term sortable(Term term) {
    if (term.type().isOpaque()) {
      throw wrong("a number or a string to order by", term);
    } else if (term.type() == SqlType.STRING || term.type() == SqlType.OTHER) {
      return make(SqlType.STRING, Idiom.BY_CODE_POINT, text(term));
    }
    return term.type() == SqlType.NULL ? number(term) : term;
  }

  /** A term whose values the engine tells apart as Nook does. */
  Term groupable(Term term) {
    return term.type() == SqlType.OTHER ? text(term) : term;
  }

  /** A value, or an error in the rows for which a condition holds. */
  public Term unless(Term condition, NookError error, String detail, Term value) {
    Term raise = new Term(EngineErrors.raise(dialect, error, detail), SqlType.BOOLEAN);
    return make(
        value.type(),
        "case when case when {0} then {1} else true end then {2} end",
        condition,
        raise,
        value);
  }

  Term unless(Term condition, NookError error, Term value) {
    return unless(condition, error, "''", value);
  }

  /** What {@code str} gives, but null for null. */
  public Term shown(Symbol symbol) {
    if (symbol instanceof Known known) {
      return constant(Repr.text(known.value()));
    }
    Term term = term(symbol);
    if (term.type() == SqlType.FLOAT) {
      NookError error =
          NookError.value(dialect.title + " writes very large and very small floats in another way")
              .hint("`round` the number, or `collect` the rows first.");
      return new Term(
          Idiom.FLOAT_TEXT.in(dialect, term.sql(), EngineErrors.raise(dialect, error, "''")),
          SqlType.STRING);
    } else if (term.type() == SqlType.DECIMAL) {
      Term whole = new Term(dialect.cast(term.sql(), SqlType.INTEGER), SqlType.INTEGER);
      Term isWhole = make(SqlType.BOOLEAN, "({0} % 1 = 0)", term);
      return choice(List.of(isWhole), List.of(shown(whole), shown(real(term))));
    } else if (term.type() == SqlType.NUMBER) {
      throw NookError.type("this may be an integer or a float, so a query cannot tell its text")
          .hint("Say which, with `float(…)` or `round(…)`, or `collect` the rows first.");
    } else if (term.type().isOpaque()) {
      throw untranslatable("the text of " + describe(term));
    }
    return as(term, SqlType.STRING);
  }

  /** What {@code str} gives. */
  Term str(Symbol symbol) {
    return symbol instanceof Known
        ? shown(symbol)
        : make(SqlType.STRING, "coalesce({0}, 'null')", shown(symbol));
  }

  Term nan() {
    return constant(Double.NaN);
  }
}
