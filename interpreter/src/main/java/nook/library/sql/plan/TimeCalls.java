package nook.library.sql.plan;

import static nook.library.sql.engine.SqlType.BOOLEAN;
import static nook.library.sql.engine.SqlType.DATE;
import static nook.library.sql.engine.SqlType.INTEGER;
import static nook.library.sql.engine.SqlType.STRING;
import static nook.library.sql.plan.Terms.make;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.library.define.Builtin;
import nook.library.sql.engine.Idiom;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.plan.Symbol.Known;
import nook.library.sql.plan.Symbol.Term;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Marker;
import nook.runtime.value.Operators;
import org.jspecify.annotations.Nullable;

/**
 * The library's functions on dates, in SQL. A date is ISO text whose spelling a result keeps, so
 * the engine's calendar gets the day, and the clock is read from the text.
 */
final class TimeCalls {
  private static final Map<String, Long> SECONDS =
      Map.of("week", 604_800L, "day", 86_400L, "hour", 3600L, "minute", 60L, "second", 1L);
  private static final Map<String, Long> MONTHS = Map.of("year", 12L, "quarter", 3L, "month", 1L);
  private static final Pattern CODE = Pattern.compile("(?s)%(-?)(.?)|[^%]+");
  private static final Map<String, String> NUMBER_CODES =
      Map.of(
          "Y",
          "year4",
          "m",
          "month2",
          "d",
          "day2",
          "H",
          "hour2",
          "M",
          "minute2",
          "S",
          "second2",
          "j",
          "dayOfYear3",
          "V",
          "week2",
          "u",
          "weekday1");

  private final Terms terms;
  private final Arithmetic arithmetic;

  TimeCalls(Terms terms) {
    this.terms = terms;
    arithmetic = new Arithmetic(terms);
  }

  /** Null for a function that is not one of these. */
  @Nullable Symbol call(Invocation call) {
    Symbol x = call.get(0);
    return switch (call.name()) {
      case "dateParts" -> parts(x);
      case "startOf" -> startOf(x, unit(call, 1));
      case "addTime" -> add(call);
      case "timeBetween" -> between(x, call.get(1), unit(call, 2));
      case "toEpoch" ->
          make(INTEGER, "({0} - {1})", seconds(new Known("1970-01-01"), x), offset(x));
      case "formatDate" -> format(call);
      default -> null;
    };
  }

  private static String unit(Invocation call, int at) {
    String unit = call.function().string(at, call.known(at, null)).replaceFirst("s$", "");
    if (!SECONDS.containsKey(unit) && !MONTHS.containsKey(unit)) {
      throw call.function().invalid(at, call.known(at, null), "a unit of time such as \"month\"");
    }
    return unit;
  }

  private Term day(Symbol x) {
    return Terms.typeOf(x) == DATE
        ? terms.term(x)
        : make(DATE, "cast(substr({0}, 1, 10) as date)", terms.text(x));
  }

  private Term field(String name, Symbol x) {
    return make(INTEGER, "cast(extract(" + name + " from {0}) as bigint)", day(x));
  }

  /** The two digits after a mark, or 0 if the text ends before them. */
  private Term clock(int mark, Symbol x) {
    String test = mark == 17 ? "substr({0}, 17, 1) = ':'" : "length({0}) > 10";
    String digits = "least(cast(substr({0}, " + (mark + 1) + ", 2) as bigint), 59)";
    return make(
        INTEGER,
        "case when " + test + " then " + digits + " when {0} is not null then 0 end",
        terms.text(x));
  }

  private Term weekday(Symbol x) {
    return make(INTEGER, "cast({0} as integer)", terms.make(INTEGER, Idiom.WEEKDAY, day(x)));
  }

  private Symbol.Fields parts(Symbol x) {
    Map<String, Symbol> parts = new LinkedHashMap<>();
    List.of("year", "month", "day").forEach(name -> parts.put(name, field(name, x)));
    parts.put("hour", clock(11, x));
    parts.put("minute", clock(14, x));
    parts.put("second", clock(17, x));
    parts.put("weekday", weekday(x));
    parts.put("week", field("week", x));
    parts.put("dayOfYear", field("doy", x));
    parts.put("quarter", field("quarter", x));
    return new Symbol.Fields(parts);
  }

  /** What follows the clock: nothing, or an offset. */
  private Term zone(Symbol x) {
    String rest =
        "case when substr({0}, 17, 1) = ':' then substr({0}, 20) else substr({0}, 17) end";
    Term tail = make(STRING, rest, terms.text(x));
    return make(
        STRING,
        terms.dialect == SqlDialect.SPARK
            ? "ltrim('.0123456789', {0})"
            : "ltrim({0}, '.0123456789')",
        tail);
  }

  /** The offset in seconds. */
  private Term offset(Symbol x) {
    Term digits = make(STRING, "rpad(replace(substr({0}, 2), ':', ''), 6, '0')", zone(x));
    return make(
        INTEGER,
        "(case when left({0}, 1) = '-' then -1 else 1 end * (cast(left({1}, 2) as bigint) * 3600"
            + " + cast(substr({1}, 3, 2) as bigint) * 60 + cast(right({1}, 2) as bigint)))",
        zone(x),
        digits);
  }

  private Term startOf(Symbol x, String unit) {
    if (MONTHS.containsKey(unit) || unit.equals("week")) {
      return make(DATE, "cast(date_trunc('" + unit + "', {0}) as date)", day(x));
    } else if (unit.equals("day")) {
      return day(x);
    }
    int kept = unit.equals("hour") ? 13 : unit.equals("minute") ? 16 : 19;
    Term text =
        make(STRING, "case when length({0}) = 10 then {0} || 'T00:00' else {0} end", terms.text(x));
    // The rest of the clock keeps its form, with every digit 0.
    Term whole = make(STRING, "left({0}, length({0}) - length({1}))", text, zone(x));
    String zeros = "translate(substr({0}, " + (kept + 1) + "), '123456789', '000000000')";
    String seconds = kept == 19 ? " || case when length({0}) = 16 then ':00' else '' end" : "";
    return make(
        STRING, "(left({0}, " + kept + ") || " + zeros + seconds + " || {1})", whole, zone(x));
  }

  private Term add(Invocation call) {
    for (int at = 5; at < call.arguments().length; at++) {
      if (!(call.get(at, 0L) instanceof Known known && Operators.equal(known.value(), 0L))) {
        throw Terms.untranslatable("`addTime` with hours, minutes or seconds");
      }
    }
    Symbol x = call.get(0);
    Term months =
        make(
            INTEGER,
            "(12 * {0} + {1})",
            terms.small(call.get(1, 0L)),
            terms.small(call.get(2, 0L)));
    Term days =
        make(
            INTEGER, "(7 * {0} + {1})", terms.small(call.get(3, 0L)), terms.small(call.get(4, 0L)));
    Term moved =
        make(DATE, "({0} + {1})", terms.make(DATE, Idiom.ADD_MONTHS, day(x), months), days);
    return Terms.typeOf(x) == DATE
        ? moved
        : make(STRING, "({0} || substr({1}, 11))", terms.text(moved), terms.text(x));
  }

  private Term secondOfDay(Symbol x) {
    Term sum =
        make(INTEGER, "({0} * 3600 + {1} * 60 + {2})", clock(11, x), clock(14, x), clock(17, x));
    Term text = terms.text(x);
    return terms.unless(
        terms.make(BOOLEAN, Idiom.MATCHES, text, terms.constant("[.]0*[1-9]")),
        NookError.value("a query cannot count with the fraction of a second in ")
            .hint("Drop it first, with `startOf(time, \"second\")`."),
        text.sql(),
        sum);
  }

  /** From one reading of a clock to another, whatever their offsets. */
  private Term seconds(Symbol from, Symbol to) {
    Term days = terms.make(INTEGER, Idiom.DAYS_BETWEEN, day(from), day(to));
    return make(
        INTEGER,
        "(cast({0} as bigint) * 86400 + {1} - {2})",
        days,
        secondOfDay(to),
        secondOfDay(from));
  }

  private Term between(Symbol from, Symbol to, String unit) {
    Term shift =
        make(
            INTEGER,
            "case when {0} = '' or {1} = '' then 0 else {2} - {3} end",
            zone(from),
            zone(to),
            offset(from),
            offset(to));
    Long length = SECONDS.get(unit);
    if (length != null) {
      return towardZero(make(INTEGER, "({0} + {1})", seconds(from, to), shift), length);
    }
    // A month is complete once the day and the time come round again.
    Term span =
        make(INTEGER, "({0} - {1} + {2} * 86400)", packed(to), packed(from), daysLacking(from, to));
    return terms.unless(
        make(BOOLEAN, "({0} <> 0)", shift),
        NookError.value("a query cannot count months between times with different offsets")
            .hint("Count days, or `collect` the rows first."),
        towardZero(span, 32 * 86_400 * MONTHS.getOrDefault(unit, 1L)));
  }

  /** A time in seconds, as if each month had 32 days. */
  private Term packed(Symbol x) {
    return make(
        INTEGER,
        "((({0} * 12 + {1}) * 32 + {2}) * 86400 + {3})",
        field("year", x),
        field("month", x),
        field("day", x),
        secondOfDay(x));
  }

  /**
   * A last day that is not whole does not count. Where that moves the end into another month, this
   * moves it past the days that the earlier month lacks of 32.
   */
  private Term daysLacking(Symbol from, Symbol to) {
    return make(
        INTEGER,
        "case when {1} > {0} and {3} = 1 and {5} < 0 then {2} - 32"
            + " when {1} < {0} and {4} = 1 and {5} > 0 then 32 - {3} else 0 end",
        day(from),
        day(to),
        field("day", make(DATE, "({0} - 1)", day(to))),
        field("day", to),
        field("day", make(DATE, "({0} + 1)", day(to))),
        make(INTEGER, "({0} - {1})", secondOfDay(to), secondOfDay(from)));
  }

  private Term towardZero(Term amount, long unit) {
    Term wide = arithmetic.unary("({0} - {0} % " + unit + ")", amount);
    return terms.make(INTEGER, Idiom.QUOTIENT, wide, terms.constant(unit));
  }

  private Term format(Invocation call) {
    Builtin function = call.function();
    String pattern =
        function.string(1, call.known(1, null)).replace("%F", "%Y-%m-%d").replace("%T", "%H:%M:%S");
    Object locale = call.known(2, "en");
    Map<String, Symbol> parts = parts(call.get(0)).fields();
    List<String> pieces =
        new ArrayList<>(List.of(make(STRING, "left({0}, 0)", terms.text(call.get(0))).sql()));
    for (Matcher code = CODE.matcher(pattern); code.find(); ) {
      String letter = code.group(2);
      String number = letter == null ? null : NUMBER_CODES.get(letter);
      if (letter == null) {
        pieces.add(terms.constant(code.group()).sql());
      } else if (number != null) {
        int last = number.length() - 1;
        Term digits = terms.shown(Objects.requireNonNull(parts.get(number.substring(0, last))));
        String template =
            code.group(1).isEmpty() ? "lpad({0}, " + number.charAt(last) + ", '0')" : "{0}";
        pieces.add(make(STRING, template, digits).sql());
      } else if (letter.matches("[aAbB]")
          && ("en".equals(locale) || pattern.equals(code.group()))) {
        pieces.add(word(call, code.group(), locale).sql());
      } else {
        throw Terms.untranslatable("`formatDate` with " + Repr.of(code.group()));
      }
    }
    return new Term("(" + String.join(" || ", pieces) + ")", STRING);
  }

  /** The name of the month or the weekday, as the library itself gives it. */
  private Term word(Invocation call, String code, @Nullable Object locale) {
    boolean ofMonth = code.endsWith("b") || code.endsWith("B");
    StringBuilder sql = new StringBuilder("case ");
    sql.append((ofMonth ? field("month", call.get(0)) : weekday(call.get(0))).sql());
    for (int i = 1; i <= (ofMonth ? 12 : 7); i++) {
      // The year 2024 began on a Monday.
      String date = LocalDate.of(2024, ofMonth ? i : 1, ofMonth ? 1 : i).toString();
      Object word = call.function().call3(Marker.ABSENT, date, code, locale);
      sql.append(" when ").append(i).append(" then ").append(terms.constant(word).sql());
    }
    return new Term(sql + " end", STRING);
  }
}
