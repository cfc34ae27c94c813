package nook.library.sql.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import nook.library.define.Builtin;
import nook.library.sql.plan.Symbol.Known;
import nook.library.sql.plan.Symbol.Term;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.value.Access;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Translates a call of the library, or makes it at once if it depends on no column. */
final class LibraryCalls {
  /** Those that have no effect, and give the same for every row. */
  private static final Set<String> PURE =
      Set.of(
          """
          abs floor ceil round div isNaN sqrt exp log sin cos tan asin acos atan sum mean median
          min max stdev variance quantile int float str repr type len toUpperCase toLowerCase trim
          replace startsWith endsWith repeat padLeft padRight format split join take drop head last
          unique sort range keys values get setOf mapOf currentDate parseDate formatDate dateParts
          startOf addTime timeBetween dateRange inZone fromEpoch toEpoch
          """
              .split("\\s+"));

  private final Stage stage;
  private final Terms terms;
  private final Translator translator;

  LibraryCalls(Stage stage, Translator translator) {
    this.stage = stage;
    terms = stage.terms;
    this.translator = translator;
  }

  /** The values of symbols that are all known; otherwise null. */
  static @Nullable Object @Nullable [] values(List<Symbol> symbols) {
    return symbols.stream().allMatch(Known.class::isInstance)
        ? symbols.stream().map(symbol -> ((Known) symbol).value()).toArray()
        : null;
  }

  Symbol call(Builtin function, List<Symbol> arguments, List<String> labels) {
    String name = function.declaration().name();
    String[] names = labels.toArray(Block.NO_NAMES);
    @Nullable Object[] values = values(arguments);
    if (values != null && PURE.contains(name)) {
      return new Known(function.call(Marker.ABSENT, values, names));
    }
    Invocation call =
        new Invocation(function, function.parsed().parameters.bind(arguments.toArray(), names));
    Symbol first =
        name.matches("min|max") && arguments.size() == 1 ? arguments.get(0) : call.get(0);
    Symbol result;
    if (first instanceof Symbol.Series list) {
      result = new GroupCalls(stage).call(call, list, translator);
    } else if (name.equals("get")) {
      result = get(first, call.get(1), call.get(2));
    } else if (name.matches("sum|mean|median|stdev|variance|runningSum|lagOf|leadOf|rankOf")
        && first instanceof Term) {
      throw NookError.type(function.quoted() + " needs a list, but got " + Terms.describe(first))
          .hint("A column is the list of its values only in `summarize` and `deriveOver`.");
    } else {
      result = new ScalarCalls(terms).call(call);
      result = result == null ? new TimeCalls(terms).call(call) : result;
    }
    if (result == null) {
      throw Terms.untranslatable(
          function.quoted() + (first instanceof Symbol.Series ? " of a group's list" : ""));
    }
    return result;
  }

  private @Nullable Symbol get(Symbol whole, Symbol key, Symbol fallback) {
    if (whole instanceof Symbol.Fields row
        && key instanceof Known known
        && known.value() instanceof String name) {
      return row.fields().getOrDefault(name, fallback);
    }
    return whole instanceof Known || whole instanceof Symbol.Fields
        ? lookUp(whole, key, fallback)
        : null;
  }

  /** A scope's or a map's value under a key from a column. With no fallback, a miss is an error. */
  Term lookUp(Symbol whole, Symbol key, @Nullable Symbol fallback) {
    Object known = whole instanceof Known constant ? constant.value() : null;
    List<Term> tests = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    Comparisons comparisons = new Comparisons(terms);
    if (whole instanceof Symbol.Fields scope) {
      scope
          .fields()
          .forEach(
              (name, value) -> {
                tests.add(comparisons.equal(key, new Known(name)));
                values.add(terms.term(value));
              });
    } else if (known instanceof Scope || known instanceof Value.Mapping) {
      for (Object name : Access.items(known).toArray()) {
        tests.add(comparisons.equal(key, new Known(name)));
        values.add(terms.constant(Access.index(known, name)));
      }
    } else {
      throw Terms.untranslatable("indexing " + Terms.describe(whole) + " by a column");
    }
    values.add(terms.term(fallback == null ? new Known(null) : fallback));
    Term found = terms.choice(tests, values);
    return fallback != null
        ? found
        : terms.unless(
            Comparisons.not(Comparisons.any(tests.stream().map(Term::sql).toList())),
            NookError.name("there is nothing under the key ")
                .hint("`get(s, key, fallback)` allows for that."),
            terms.str(key).sql(),
            found);
  }
}
