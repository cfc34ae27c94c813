package nook.library.sql.plan;

import static nook.library.sql.engine.SqlType.BOOLEAN;
import static nook.library.sql.engine.SqlType.FLOAT;
import static nook.library.sql.engine.SqlType.INTEGER;
import static nook.library.sql.engine.SqlType.STRING;
import static nook.library.sql.plan.Terms.make;

import java.util.List;
import java.util.stream.IntStream;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Symbol.Known;
import nook.library.sql.plan.Symbol.Term;
import nook.runtime.error.NookError;
import nook.runtime.text.BoundedText;
import nook.runtime.value.Operators;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** The library's functions on numbers and strings, in SQL. */
final class ScalarCalls {
  /** What {@code trim} takes off. */
  private static final String SPACES = spaces();

  private final Terms terms;
  private final Arithmetic arithmetic;

  ScalarCalls(Terms terms) {
    this.terms = terms;
    arithmetic = new Arithmetic(terms);
  }

  private static String spaces() {
    StringBuilder found = new StringBuilder();
    IntStream.range(1, 0x10000)
        .filter(c -> BoundedText.isSpace((char) c))
        .forEach(found::appendCodePoint);
    return found.toString();
  }

  /** Null for a function that is not one of these. */
  @Nullable Symbol call(Invocation call) {
    Symbol x = call.get(0);
    return switch (call.name()) {
      case "abs" -> arithmetic.unary("abs({0})", x);
      case "floor", "ceil" -> arithmetic.whole(call.name(), x);
      case "round" -> {
        Object digits = call.known(1, null);
        yield arithmetic.round(
            x, digits == null ? null : (Long) call.function().integer(1, digits));
      }
      case "div" -> arithmetic.div(x, call.get(1));
      case "isNaN" -> make(BOOLEAN, "({0} = {1})", terms.real(x), terms.nan());
      case "exp", "sin", "cos", "tan" -> make(FLOAT, call.name() + "({0})", terms.real(x));
      case "sqrt" -> within(call, x, "sqrt", "{0} < 0", "0 or more");
      case "asin", "acos" ->
          within(call, x, call.name(), "abs({0}) > 1 and {0} <> {1}", "a number from -1 to 1");
      case "atan" -> make(FLOAT, "atan2({0}, {1})", terms.real(x), terms.real(call.get(1, 1L)));
      case "log" -> log(call, x, call.get(1));
      case "min", "max" -> extreme(call);
      case "int", "float" -> convert(call, x);
      case "str" -> terms.str(x);
      case "len" -> length(x);
      case "toUpperCase" -> upper(terms.text(x));
      case "toLowerCase" -> terms.make(STRING, Idiom.LOWER, terms.text(x));
      case "trim" -> terms.make(STRING, Idiom.TRIM, terms.text(x), terms.constant(SPACES));
      case "startsWith" ->
          terms.make(BOOLEAN, Idiom.STARTS_WITH, terms.text(x), terms.text(call.get(1)));
      case "endsWith" ->
          terms.make(BOOLEAN, Idiom.ENDS_WITH, terms.text(x), terms.text(call.get(1)));
      case "replace" ->
          make(
              STRING,
              "replace({0}, {1}, {2})",
              terms.text(x),
              terms.text(call.get(1)),
              terms.text(call.get(2)));
      case "repeat" -> make(STRING, "repeat({0}, {1})", terms.text(x), count(call));
      case "padLeft" -> pad("lpad", call);
      case "padRight" -> pad("rpad", call);
      case "take" -> make(STRING, "left({0}, {1})", terms.text(x), count(call));
      case "drop" -> make(STRING, "substr({0}, {1} + 1)", terms.text(x), count(call));
      case "head" -> character(x, 0);
      case "last" -> character(x, -1);
      default -> null;
    };
  }

  private Term within(Invocation call, Symbol x, String function, String outside, String wanted) {
    Term real = terms.real(x);
    return terms.unless(
        make(BOOLEAN, "(" + outside + ")", real, terms.nan()),
        needs(call, wanted),
        terms.as(real, STRING).sql(),
        make(FLOAT, function + "({0})", real));
  }

  /** The start of a refusal, which the engine ends with the value. */
  private static NookError needs(Invocation call, String wanted) {
    return NookError.value(call.function().quoted() + " needs " + wanted + ", but got ");
  }

  private Term log(Invocation call, Symbol x, Symbol base) {
    if (base instanceof Known known && known.value() instanceof Long b && b == 10) {
      return within(call, x, "log10", "{0} <= 0", "a number above 0");
    }
    Term natural = within(call, x, "ln", "{0} <= 0", "a number above 0");
    return Terms.typeOf(base) == SqlType.NULL
        ? natural
        : arithmetic.apply(Operator.DIVIDE, natural, log(call, base, new Known(null)));
  }

  private Term extreme(Invocation call) {
    List<Symbol> given = call.rest(0);
    if (given.size() == 1 && given.get(0) instanceof Symbol.Items list) {
      given = list.items();
    } else if (given.size() == 1) {
      throw Terms.wrong("a list or several values", given.get(0));
    }
    List<Term> values = terms.alike(given.stream().map(terms::term).toList());
    List<Term> ordered = values.stream().map(terms::sortable).toList();
    String list = "(" + String.join(", ", ordered.stream().map(Term::sql).toList()) + ")";
    SqlType type = ordered.get(0).type();
    Term greatest = new Term("greatest" + list, type);
    return call.name().equals("max")
        ? greatest
        : leastOrNan(terms, new Term("least" + list, type), greatest);
  }

  /** In Nook one {@code nan} makes the least {@code nan} too. In SQL it is the greatest. */
  static Term leastOrNan(Terms terms, Term least, Term greatest) {
    return least.type().isFloat()
        ? make(
            least.type(), "case when {1} = {2} then {2} else {0} end", least, greatest, terms.nan())
        : least;
  }

  private Term convert(Invocation call, Symbol x) {
    boolean whole = call.name().equals("int");
    if (whole && !Operators.equal(call.known(1, 10L), 10L)) {
      throw Terms.untranslatable("`int` with a base");
    } else if (Terms.typeOf(x) == BOOLEAN) {
      Term bit = make(INTEGER, "cast({0} as integer)", terms.truth(x));
      return whole ? bit : terms.real(bit);
    } else if (!Terms.typeOf(x).isText()) {
      return whole ? arithmetic.whole("int", x) : terms.real(x);
    }
    // Engines take more spellings than Nook does, and round "1.5" to an integer.
    String pattern =
        whole ? "^[-+]?[0-9]+$" : "^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?$";
    Term text = terms.make(STRING, Idiom.TRIM, terms.text(x), terms.constant(SPACES));
    return terms.unless(
        Comparisons.not(terms.make(BOOLEAN, Idiom.MATCHES, text, terms.constant(pattern))),
        NookError.value(call.function().quoted() + " in a query cannot read the text ")
            .hint("Leave such rows out first, with `filter`."),
        terms.text(x).sql(),
        terms.as(text, whole ? INTEGER : FLOAT));
  }

  private Symbol length(Symbol x) {
    if (x instanceof Symbol.Items list) {
      return new Known((long) list.items().size());
    }
    return Terms.typeOf(x) == SqlType.LIST
        ? terms.make(INTEGER, Idiom.LIST_LENGTH, terms.term(x))
        : make(INTEGER, "length({0})", terms.text(x));
  }

  private Term upper(Term text) {
    Term upper = terms.make(STRING, Idiom.UPPER, text);
    if (terms.dialect != SqlDialect.DUCKDB) {
      return upper;
    }
    String growing = "[ŉǰΐΰևẖ-ẚὐὒὔὖᾀ-ᾯᾲ-ᾷᾼῂ-ῇῌῒ-ῗῢ-ῤῦῧῲ-ῷῼﬀ-ﬗ]";
    return terms.unless(
        terms.make(BOOLEAN, Idiom.MATCHES, text, terms.constant(growing)),
        NookError.value("DuckDB has no capitals of several letters, as are needed for ")
            .hint("`collect` the rows first."),
        text.sql(),
        upper);
  }

  private Term pad(String function, Invocation call) {
    Term text = terms.text(call.get(0));
    return make(
        STRING,
        function + "({0}, cast(greatest({1}, length({0})) as integer), {2})",
        text,
        terms.small(call.get(1)),
        terms.text(call.get(2, " ")));
  }

  /** {@code text[index]}. */
  Term character(Symbol x, long index) {
    Term text = terms.text(x);
    Term place = terms.small(new Known(index));
    return terms.unless(
        make(BOOLEAN, index < 0 ? "(length({0}) + {1} < 0)" : "(length({0}) <= {1})", text, place),
        NookError.index("there is no character at index " + index + " of the text "),
        text.sql(),
        make(
            STRING,
            index < 0 ? "left(right({0}, -{1}), 1)" : "substr({0}, {1} + 1, 1)",
            text,
            place));
  }

  /** {@code text[from..end]}, where a null end is the text's own. */
  Term slice(Symbol x, Symbol from, @Nullable Symbol end, boolean inclusive) {
    NookError negative = NookError.index("a slice cannot have a negative end, but has ");
    Term text = terms.text(x);
    String left = inclusive ? "left({0}, {1} + 1)" : "left({0}, {1})";
    Term start = end == null ? text : make(STRING, left, text, natural(end, negative));
    return make(STRING, "substr({0}, {1} + 1)", start, natural(from, negative));
  }

  private Term count(Invocation call) {
    return natural(call.get(1), needs(call, "0 or more"));
  }

  /** Refuses a negative integer, to which each engine would give a meaning of its own. */
  private Term natural(Symbol x, NookError refusal) {
    Term small = terms.small(x);
    return x instanceof Known known && known.value() instanceof Long n && n >= 0
        ? small
        : terms.unless(make(BOOLEAN, "({0} < 0)", small), refusal, terms.shown(small).sql(), small);
  }
}
