package nook.runtime.error;

import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** The errors for values of the wrong type, each with the way out that fits what was tried. */
public final class TypeErrors {
  private TypeErrors() {}

  public static NookError operands(Operator operator, @Nullable Object a, @Nullable Object b) {
    String verb = operator.compares() ? "` cannot compare " : "` cannot combine ";
    String sentence =
        operator == Operator.IN
            ? "`in` cannot look for " + Values.describe(a) + " in " + Values.describe(b)
            : "`" + operator.symbol() + verb + Values.describe(a) + " with " + Values.describe(b);
    return NookError.type(sentence).hint(operandHint(operator, a, b));
  }

  /** The error for a function that another kind of collection would take. */
  public static NookError unsupported(String function, Value value) {
    return NookError.type("`" + function + "` does not work on " + Values.describe(value))
        .hint("`help(" + value.type() + "Of)` says what does.");
  }

  private static String operandHint(Operator operator, @Nullable Object a, @Nullable Object b) {
    boolean text = a instanceof String || b instanceof String;
    boolean list = a instanceof NookList || b instanceof NookList;
    if (operator == Operator.IN) {
      return b instanceof Scope || b instanceof String
          ? "Look for a string there: `str(x) in …`."
          : "The right side must be a list, a string, a scope, a set or a map.";
    } else if (a == null || b == null) {
      return "Give null a stand-in with `??`, as in `(x ?? 0)`, or test `x != null` first.";
    } else if (a instanceof Root || b instanceof Root) {
      return "Here `this` is the whole cell's or file's scope. A block starts with `#{`, not `{`.";
    } else if (a instanceof Block || b instanceof Block) {
      return "To use what a block gives, call it: `f()`.";
    } else if (a instanceof Value.Collection && b instanceof Value.Collection) {
      return "Combine sets with `union`, `intersect` or `without`.";
    } else if (operator == Operator.MULTIPLY && list) {
      return "Repeat an item with `fill(n, value)`, or multiply each: `xs | map(#{ this * n })`.";
    } else if (operator == Operator.MULTIPLY && text) {
      return "Use `repeat(text, n)` to repeat text, or `float(text)` to make it a number.";
    } else if (operator == Operator.MODULO && a instanceof String) {
      return "Put values into text with `\"${x}\"` or `format(x, \".2f\")`.";
    } else if (operator == Operator.ADD && text) {
      return "Put any value into text with `\"${x}\"`.";
    } else if (operator == Operator.ADD && list) {
      return "Join two lists, as in `xs + [x]`, or add an item with `push(xs, x)`.";
    } else if (operator == Operator.ADD && a instanceof Scope && b instanceof Scope) {
      return "Combine scopes with `merge(a, b)`.";
    } else if (text && (a instanceof Number || b instanceof Number)) {
      return "Make the text a number first, with `int(text)` or `float(text)`.";
    } else if (list) {
      return "Work on each item with `map` or `filter`, or on the length with `len(xs)`.";
    }
    return operator.compares()
        ? "Only two numbers or two strings have an order."
        : "Both sides must be numbers.";
  }

  public static NookError condition(@Nullable Object value) {
    String hint;
    if (value instanceof Number) {
      hint = "Compare it, as in `x != 0`.";
    } else if (value instanceof Block) {
      hint = "Call the block to get its answer: `f()`.";
    } else if (value instanceof Scope) {
      hint = "To compare, write `==`, since `=` assigns. To test for null, write `x != null`.";
    } else if (value == null) {
      hint = "Test for null with `x != null`, or give a fallback with `x ?? other`.";
    } else if (value instanceof String) {
      hint = "Write each comparison in full, as in `x == \"a\" or x == \"b\"`, or `x != \"\"`.";
    } else {
      hint = "To test whether a list has items, write `len(xs) > 0`.";
    }
    return NookError.type("this must be true or false, but it is " + Values.describe(value))
        .hint(hint);
  }
}
