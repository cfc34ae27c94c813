package nook.library.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import nook.library.define.Builtin;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Access;
import org.jspecify.annotations.Nullable;

/** A library function with the checks that tables need. */
public abstract class TableFunction extends Builtin {
  public TableFunction(String signature, String sentence, String example, String result) {
    super(signature, sentence, example, result);
  }

  public final Rows table(int at, @Nullable Object value) {
    return new Rows(list(at, value), this);
  }

  /** A list of scopes or a query. */
  public final Table source(int at, @Nullable Object value) {
    return value instanceof Table query ? query : table(at, value);
  }

  /** As {@link #names}, with null for none. */
  final List<String> optionalNames(int at, @Nullable Object value) {
    return value == null ? List.of() : names(at, value);
  }

  /** A string or a list of strings, as a list. */
  public final List<String> strings(int at, @Nullable Object value) {
    NookList items = Objects.requireNonNullElse(Access.asList(value), NookList.of(value));
    List<String> strings = new ArrayList<>();
    for (long i = 0; i < items.size(); i++) {
      if (!(items.get(i) instanceof String text)) {
        throw wrong(at, items.get(i), "strings");
      }
      strings.add(text);
    }
    return strings;
  }

  /** As {@link #strings}, and all different. */
  public final List<String> names(int at, @Nullable Object value) {
    List<String> names = strings(at, value);
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw NookError.value(quoted() + " got the name " + Repr.brief(name) + " twice")
            .hint("Name each column once.");
      }
    }
    return names;
  }

  /** What a splat was given: its items, or those of the one list that it holds. */
  static NookList spread(NookList splat) {
    return splat.size() == 1
        ? Objects.requireNonNullElse(Access.asList(splat.get(0)), splat)
        : splat;
  }
}
