package nook.syntax.parse;

import org.jspecify.annotations.Nullable;

/** Nook's way to write the words and signs of other languages. */
final class ForeignWords {
  private static final String BLOCKS =
      "Write `function(x) { x * 2 }`, or the short `#{ this * 2 }`.";
  static final String CHOICE = "Write `if condition { a } else { b }`, which is a value.";

  private ForeignWords() {}

  static @Nullable String word(String word) {
    return switch (word) {
      case "def", "func", "fn", "fun" -> "Write `function name(a, b) { … }`.";
      case "var", "let", "const", "val", "local" ->
          "Leave it out: `x = 1` makes a variable, and `x := 2` changes one from further out.";
      case "elif", "elsif", "elseif" -> "Write `else if`.";
      case "lambda" -> BLOCKS;
      case "class", "struct" ->
          "A function that ends in an assignment makes an object:"
              + " `function point(x, y) { size = #{ x + y } }`. To inherit, use `extend`.";
      case "new" -> "Call a function without it: `point(1, 2)`. For an error, `throw \"text\"`.";
      case "except", "rescue" -> "Write `try { … } catch e { … }`, and look at `e.kind`.";
      case "raise" -> "Write `throw \"text\"`, or `throw { kind = \"Late\", message = \"text\" }`.";
      case "del", "delete" -> "Write `remove(s, \"name\")` or `remove(xs, index)`.";
      case "global", "nonlocal" -> "Change a variable from further out with `x := 1` or `x += 1`.";
      case "is" -> "Compare with `==` or `!=`, as in `x == null`. `same(a, b)` tests identity.";
      case "typeof", "instanceof" -> "Use `type(x)`, as in `type(x) == \"string\"`.";
      case "case", "match" -> "Write `switch x { when 1, 2 { … } else { … } }`.";
      case "async" -> "Leave it out: any function can wait. To overlap work, use `await { … }`.";
      case "yield" -> "Collect the values in a list: `for x in xs { x * 2 }` gives one.";
      case "then", "begin" -> "Put the body in braces: `if x > 0 { … }`.";
      case "of", "foreach" -> "Write `for x in xs { … }`.";
      case "mod" -> "Write `a % b`.";
      case "AND", "OR", "NOT", "If", "IF", "For", "While", "Function", "Else", "Return" ->
          "Write it in small letters: `" + word.toLowerCase(java.util.Locale.ROOT) + "`.";
      default -> null;
    };
  }

  /** What to write for {@code new Name(…)}. */
  static String afterNew(String name, String otherwise) {
    return switch (name) {
      case "Set", "HashSet" -> "Write `setOf([1, 2])`.";
      case "Map", "HashMap" -> "Write `mapOf()`, then `m[key] = value`.";
      case "Date" -> "A date is ISO text. Write `currentDate()` or `parseDate(text)`.";
      case "Array", "ArrayList" -> "Write `[]`, or `fill(n, value)`.";
      default -> otherwise;
    };
  }

  static @Nullable String sign(String text) {
    return switch (text) {
      case "=>", "->" -> BLOCKS;
      case "===" -> "Write `==`, which never converts a value.";
      case "!==", "<>" -> "Write `!=`.";
      case "=<" -> "Write `<=`.";
      case "++" -> "Write `x += 1`.";
      case "**=", "??=", "||=", "&&=" -> "Write `x := x " + text.substring(0, 2) + " y`.";
      case "<<", ">>" -> "Use `shiftLeft(n, bits)` or `shiftRight(n, bits)`.";
      case ">>>" -> "If this is a prompt that was copied with the code, remove it.";
      case "|>" -> "The pipe is `|`: `xs | sum`.";
      case "?" -> CHOICE + " For a fallback in place of null, write `a ?? b`.";
      case "&" -> "Write `and` between conditions, `+` to join text, or `bitAnd(a, b)`.";
      case "^" -> "Write `a ** b` for a power, or `bitXor(a, b)`.";
      case "~" -> "Write `not x` for a condition, or `-x - 1` to flip the bits of an integer.";
      case "`" -> "Write the string in double quotes: `\"Hello ${name}\"`.";
      case "$" -> "A name has no `$`. Read a column with a dot, `row.price`; insert `\"${x}\"`.";
      case "@" -> "To wrap a function, pass it on: `f = wrap(function(x) { … })`.";
      case "\\" -> "To go on to the next line, end this one with an operator, or use `( )`.";
      default -> null;
    };
  }
}
