package nook.library.sql.plan;

import static nook.library.sql.engine.SqlType.BOOLEAN;
import static nook.library.sql.engine.SqlType.FLOAT;
import static nook.library.sql.engine.SqlType.INTEGER;
import static nook.library.sql.engine.SqlType.NUMBER;
import static nook.library.sql.plan.Terms.make;

import java.util.Collections;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Symbol.Known;
import nook.library.sql.plan.Symbol.Term;
import nook.runtime.error.NookError;
import nook.runtime.value.Numbers;
import nook.runtime.value.Operators;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Nook's arithmetic in SQL. */
final class Arithmetic {
  private static final int HIGHEST_POWER = 64;
  private static final int MOST_DIGITS = 15;

  private final Terms terms;

  Arithmetic(Terms terms) {
    this.terms = terms;
  }

  Term apply(Operator operator, Symbol a, Symbol b) {
    if (operator == Operator.ADD && (Terms.typeOf(a).isText() || Terms.typeOf(b).isText())) {
      return make(SqlType.STRING, "({0} || {1})", terms.shown(a), terms.shown(b));
    }
    SqlType type = resultOf(a, b);
    return switch (operator) {
      case DIVIDE -> nonZero(b, make(FLOAT, "({0} / {1})", terms.real(a), terms.real(b)));
      case MODULO -> nonZero(b, modulo(type, operand(type, a), operand(type, b)));
      case POWER -> power(type, a, b);
      default ->
          make(type, "({0} " + operator.symbol() + " {1})", operand(type, a), operand(type, b));
    };
  }

  private SqlType resultOf(Symbol a, Symbol b) {
    SqlType left = terms.number(a).type();
    SqlType right = terms.number(b).type();
    return left == FLOAT || right == FLOAT
        ? FLOAT
        : left == INTEGER && right == INTEGER ? INTEGER : NUMBER;
  }

  /** Integers are widened first, so that what a list would make large does not overflow. */
  private Term operand(SqlType type, Symbol symbol) {
    return type == INTEGER
        ? new Term(terms.dialect.cast(terms.number(symbol).sql(), INTEGER), INTEGER)
        : terms.real(symbol);
  }

  /** A function that keeps a number's type. */
  Term unary(String template, Symbol a) {
    Term number = terms.number(a);
    return make(number.type(), template, number.type() == INTEGER ? operand(INTEGER, a) : number);
  }

  private Term nonZero(Symbol divisor, Term value) {
    if (divisor instanceof Known known && !Operators.equal(known.value(), 0L)) {
      return value;
    }
    Term isZero = make(BOOLEAN, "({0} = 0)", terms.number(divisor));
    return terms.unless(isZero, Numbers.divisionByZero(), value);
  }

  /** SQL's remainder has the sign of the dividend. */
  private Term modulo(SqlType type, Term a, Term b) {
    if (type == INTEGER) {
      return make(type, "(({0} % {1} + {1}) % {1})", a, b);
    } else if (terms.dialect != SqlDialect.POSTGRESQL) {
      return make(
          type, "({0} % {1} + case when sign({0} % {1}) = -sign({1}) then {1} else 0 end)", a, b);
    }
    // PostgreSQL has no remainder of floats. Each is an integer times a power of two, exactly.
    String exponent = "(floor(ln(greatest(abs({0}), 1e-290)) / ln(2::float8)) - 54)";
    Term x = make(FLOAT, exponent, a);
    Term y = make(FLOAT, exponent, b);
    String scaled =
        "(cast({0} / 2 ^ {1} as bigint) * 2::numeric ^ cast(greatest({1} - {2}, 0) as integer))";
    Term rest = modulo(INTEGER, make(INTEGER, scaled, a, x, y), make(INTEGER, scaled, b, y, x));
    return make(type, "(cast({0} as float8) * 2 ^ least({1}, {2}))", rest, x, y);
  }

  Term div(Symbol a, Symbol b) {
    SqlType type = resultOf(a, b);
    Term x = operand(type, a);
    Term y = operand(type, b);
    Term multiple = make(type, "({0} - {1})", x, modulo(type, x, y));
    return nonZero(
        b,
        type == INTEGER
            ? terms.make(type, Idiom.QUOTIENT, multiple, y)
            : make(type, "round({0} / {1})", multiple, y));
  }

  private Term power(SqlType type, Symbol a, Symbol b) {
    Object known = b instanceof Known exponent ? exponent.value() : null;
    if (type == INTEGER && known instanceof Long n && n >= 1 && n <= HIGHEST_POWER) {
      String factor = operand(INTEGER, a).sql();
      return new Term(
          "(" + String.join(" * ", Collections.nCopies(n.intValue(), factor)) + ")", type);
    }
    Term x = terms.real(a);
    Term y = terms.real(b);
    Term value = make(type == FLOAT ? FLOAT : NUMBER, "power({0}, {1})", x, y);
    if (type == INTEGER) {
      value =
          terms.unless(
              make(BOOLEAN, "(abs({0}) > 9e15)", value),
              new NookError(
                      NookError.ARITHMETIC, "this power is too large for a query to keep exact")
                  .hint("Make the base a float, or `collect` the rows first."),
              value);
    }
    value =
        terms.unless(make(BOOLEAN, "({0} = 0 and {1} < 0)", x, y), Numbers.divisionByZero(), value);
    return terms.unless(
        make(BOOLEAN, "({0} < 0 and {1} <> {2})", x, y, floor(y)),
        new NookError(NookError.ARITHMETIC, "a negative number has no fractional power"),
        value);
  }

  private Term floor(Term real) {
    return terms.make(FLOAT, Idiom.FLOOR, real);
  }

  /** {@code floor}, {@code ceil} or {@code int}. */
  Term whole(String name, Symbol a) {
    if (terms.number(a).type() == INTEGER) {
      return terms.number(a);
    }
    Term x = terms.real(a);
    Term rounded =
        switch (name) {
          case "floor" -> floor(x);
          case "ceil" -> make(FLOAT, "(-{0})", floor(make(FLOAT, "(-{0})", x)));
          default -> make(FLOAT, "(sign({0}) * {1})", x, floor(make(FLOAT, "abs({0})", x)));
        };
    return terms.make(INTEGER, Idiom.TO_INTEGER, rounded);
  }

  /** Halves go away from zero as the number prints: at or above the float nearest to the half. */
  Term round(Symbol a, @Nullable Long digits) {
    long places = digits == null ? 0 : digits;
    if (Math.abs(places) > MOST_DIGITS) {
      throw Terms.untranslatable("rounding to more than " + MOST_DIGITS + " digits");
    }
    Term number = terms.number(a);
    long unit = (long) Math.pow(10, (double) Math.abs(places));
    if (number.type() == INTEGER) {
      String template =
          "(abs({0}) + " + unit / 2 + " - (abs({0}) + " + unit / 2 + ") % " + unit + ")";
      return places >= 0
          ? number
          : unary("(case when {0} < 0 then -1 else 1 end * " + template + ")", a);
    }
    Term x = terms.real(a);
    Term scale = terms.constant((double) unit);
    String back = places < 0 ? " * {1}" : " / {1}";
    Term scaled = make(FLOAT, "(abs({0})" + (places < 0 ? " / {1})" : " * {1})"), x, scale);
    Term rounded =
        make(
            number.type() == FLOAT ? FLOAT : NUMBER,
            "case when {3} < 4e15 then sign({0}) * ({2} + case when abs({0}) >= ({2} + 0.5)"
                + back
                + " then 1 else 0 end)"
                + back
                + " else {0} end",
            x,
            scale,
            floor(scaled),
            scaled);
    return digits == null ? terms.make(INTEGER, Idiom.TO_INTEGER, rounded) : rounded;
  }
}
