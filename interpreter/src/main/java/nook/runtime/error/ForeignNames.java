package nook.runtime.error;

import org.jspecify.annotations.Nullable;

/** Nook's words for the names and methods that people bring from other languages. */
final class ForeignNames {
  private ForeignNames() {}

  /** What to write for a bare name from elsewhere. */
  static @Nullable String name(String name) {
    return switch (name) {
      case "None", "nil", "undefined", "NULL", "Null", "none" -> "Nook writes `null`.";
      case "True", "TRUE" -> "Nook writes `true`.";
      case "False", "FALSE" -> "Nook writes `false`.";
      case "console", "System", "println", "printf", "puts", "echo", "alert" -> "Write `print(…)`.";
      case "Math", "math" -> "Call the function by its own name, as in `sqrt(2)` or `floor(x)`.";
      case "JSON", "json" -> "Write `parseJson(text)` or `toJson(value)`.";
      case "Object" -> "Write `keys(s)`, `values(s)`, `entries(s)` or `merge(a, b)`.";
      case "pass" -> "Leave the braces empty: `{ }`.";
      case "it" -> "Inside `#{ … }`, the argument is `this`.";
      case "enumerate" -> "Write `for i, x in xs { … }`.";
      case "isinstance", "typeof" -> "Compare the type's name, as in `type(x) == \"string\"`.";
      case "list", "Array" -> "Write a list as `[1, 2]`, and copy one with `[xs...]`.";
      case "dict", "Map" -> "A scope serves as a dictionary: `d = {}`, then `d[key] = value`.";
      case "pow" -> "Write `x ** y`.";
      case "open" -> "Write `readText(path)` or `writeText(text, path)`.";
      case "NaN", "Infinity", "inf", "nan" -> "Write `float(\"nan\")` or `float(\"inf\")`.";
      default -> {
        String function = function(name);
        yield function == null ? null : "Nook calls this `" + function + "`.";
      }
    };
  }

  /** The library's name for a function or method from elsewhere. */
  static @Nullable String function(String name) {
    return switch (name) {
      case "length", "size" -> "len";
      case "append" -> "push";
      case "forEach" -> "each";
      case "upper" -> "toUpperCase";
      case "lower" -> "toLowerCase";
      case "strip" -> "trim";
      case "sorted" -> "sort";
      case "reversed" -> "reverse";
      case "toString", "String" -> "str";
      case "parseInt" -> "int";
      case "parseFloat", "Number" -> "float";
      case "toFixed" -> "format";
      case "startswith" -> "startsWith";
      case "endswith" -> "endsWith";
      case "padStart", "rjust" -> "padLeft";
      case "padEnd", "ljust" -> "padRight";
      case "replaceAll" -> "replace";
      case "some" -> "any";
      case "every" -> "all";
      case "flat" -> "flatten";
      case "prompt" -> "input";
      case "setTimeout" -> "after";
      default -> null;
    };
  }

  /** What to write for a method that has no function of its own here. */
  static @Nullable String method(String name) {
    return switch (name) {
      case "includes", "contains", "has", "hasOwnProperty" -> "Write `item in whole`.";
      case "slice", "substring", "substr" -> "Take a slice with a range: `xs[1..<3]`.";
      case "charAt", "at" -> "Take an item with square brackets: `xs[0]`.";
      case "concat" -> "Join two lists or two strings with `+`.";
      case "items" -> "Write `entries(s)`, or `for name, value in s { … }`.";
      default -> null;
    };
  }
}
