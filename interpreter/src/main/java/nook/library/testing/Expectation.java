package nook.library.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Holds a scope against the rules of an {@code expect}, and gathers all that is wrong. */
final class Expectation {
  private static final List<String> TYPES =
      List.of("null", "boolean", "integer", "float", "number", "string", "list", "scope", "block");
  private static final int DEEPEST = 100;

  private final Root root;
  private final Machine machine;
  private final List<String> problems = new ArrayList<>();

  private Expectation(Root root) {
    this.root = root;
    machine = root.machine();
  }

  static void check(Root root, Scope scope, Scope rules) {
    Expectation expectation = new Expectation(root);
    expectation.names(scope, rules, "", 0);
    if (!expectation.problems.isEmpty()) {
      throw new NookError(
          NookError.ASSERTION,
          "the scope is not as expected:\n  " + String.join("\n  ", expectation.problems));
    }
  }

  private void names(Scope scope, Scope rules, String prefix, int depth) {
    for (Map.Entry<String, @Nullable Object> rule : withInherited(rules).entrySet()) {
      String name = rule.getKey();
      Object value = scope.extended(name);
      if (value == Marker.ABSENT) {
        String nearest = Spelling.nearest(name, scope.names());
        boolean misspelt = nearest != null && !rules.has(nearest);
        problems.add(
            "`"
                + prefix
                + name
                + "` is missing"
                + (misspelt ? " (there is a `" + nearest + "`)" : ""));
      } else {
        value(value, rule.getValue(), prefix + name, depth);
      }
    }
  }

  /** Rules that extend others hold those too. */
  private static Map<String, @Nullable Object> withInherited(Scope rules) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    for (Scope scope = rules; scope != null; scope = scope.shape.isHeir() ? scope.parent : null) {
      for (String name : scope.names()) {
        all.put(name, rules.extended(name));
      }
    }
    return all;
  }

  private void value(@Nullable Object value, @Nullable Object rule, String path, int depth) {
    machine.poll();
    if (depth == DEEPEST) {
      throw NookError.value("the rules of `expect` nest more than 100 deep")
          .hint("A rule must not hold itself. For nested data, use a block that calls `expect`.");
    }
    Block test = Calls.callable(rule);
    if (test != null) {
      block(value, test, path);
    } else if (rule instanceof Scope rules && value instanceof Scope scope) {
      names(scope, rules, path + ".", depth + 1);
    } else if (!holds(value, rule, path, depth)) {
      problems.add(complaint(path, wanted(rule), value));
    }
  }

  private boolean holds(@Nullable Object value, @Nullable Object rule, String path, int depth) {
    if (rule instanceof String type && isType(type, value)) {
      return type.equals("number") ? value instanceof Number : type.equals(Values.type(value));
    } else if (rule instanceof NookList choices && choices.size() > 0) {
      for (long i = 0; i < choices.size(); i++) {
        Expectation trial = new Expectation(root);
        trial.value(value, choices.get(i), path, depth + 1);
        if (trial.problems.isEmpty()) {
          return true;
        }
      }
    } else if (!(rule instanceof Scope)) {
      throw new NookError(
              rule instanceof String ? NookError.VALUE : NookError.TYPE,
              "the rule for `" + path + "` cannot be " + Values.describe(rule))
          .hint(
              "Write a test, as in `#{ this == 3 }`, or a type: \""
                  + String.join("\", \"", TYPES)
                  + "\".");
    }
    return false;
  }

  private boolean isType(String name, @Nullable Object value) {
    return TYPES.contains(name)
        || name.equals(Values.type(value))
        || machine.services().blank(name, root) != null;
  }

  private void block(@Nullable Object value, Block test, String path) {
    int depth = machine.depth;
    Object answer;
    try {
      answer = test.apply(value);
    } catch (NookError error) {
      machine.depth = depth;
      problems.add(
          complaint(path, wanted(test), value)
              + " ("
              + error.kind()
              + ": "
              + error.sentence().replace("\n", "\n  ")
              + ")");
      return;
    }
    // A rule that ends in an `expect` of its own has passed if it gets here.
    if (Boolean.FALSE.equals(answer)) {
      problems.add(complaint(path, wanted(test), value));
    } else if (!Boolean.TRUE.equals(answer) && !(answer instanceof Scope && answer == value)) {
      throw NookError.type(
              "the rule for `"
                  + path
                  + "` must give true or false, but it gave "
                  + Values.describe(answer))
          .hint("End the block with a comparison, as in `#{ this >= 0 }`.");
    }
  }

  private static String complaint(String path, String wanted, @Nullable Object value) {
    return "`" + path + "` should be " + wanted + ", but is " + Values.describe(value);
  }

  private static String wanted(@Nullable Object rule) {
    Block test = Calls.callable(rule);
    if (test != null) {
      String source = test.source();
      return "one that passes `"
          + (source == null || source.contains("\n") ? test.signature() : source)
          + "`";
    } else if (rule instanceof NookList choices) {
      List<String> each = new ArrayList<>();
      for (long i = 0; i < choices.size(); i++) {
        each.add(wanted(choices.get(i)));
      }
      return String.join(" or ", each);
    } else if (rule instanceof String type) {
      return type.equals("null") ? type : (type.equals("integer") ? "an " : "a ") + type;
    }
    return "a scope like " + Repr.brief(rule);
  }
}
