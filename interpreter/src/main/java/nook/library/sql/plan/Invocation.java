package nook.library.sql.plan;

import java.util.List;
import java.util.stream.Stream;
import nook.library.define.Builtin;
import nook.library.sql.plan.Symbol.Known;
import org.jspecify.annotations.Nullable;

/** A call of a library function, with a symbol or else absent for each parameter. */
record Invocation(Builtin function, @Nullable Object[] arguments) {
  String name() {
    return function.declaration().name();
  }

  Symbol get(int at) {
    return get(at, null);
  }

  Symbol get(int at, @Nullable Object fallback) {
    return at < arguments.length && arguments[at] instanceof Symbol given
        ? given
        : new Known(fallback);
  }

  /** An argument that must be the same for all rows. */
  @Nullable Object known(int at, @Nullable Object fallback) {
    if (get(at, fallback) instanceof Known known) {
      return known.value();
    }
    String label = function.parsed().parameters.get(at).label();
    throw Terms.untranslatable(function.quoted() + " with a `" + label + "` from a column");
  }

  /** What a splat was given. */
  List<Symbol> rest(int at) {
    return Stream.of(function.list(at, arguments[at]).toArray()).map(Symbol.class::cast).toList();
  }
}
