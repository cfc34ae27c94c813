package nook.syntax;

import org.jspecify.annotations.Nullable;

/** Recognises another language's way of writing something, and gives Nook's. */
final class Habits {
  private static final String BLOCKS =
      "Write `function(x) { x * 2 }`, or the short `#{ this * 2 }`.";
  private static final String CHOICE = "Write `if condition { a } else { b }`, which is a value.";

  private Habits() {}

  /** The habit that explains why the next token does not fit, if one does. */
  static @Nullable SyntaxError recognise(Cursor in) {
    Token token = in.next;
    Token before = in.peek(-1);
    boolean joined = in.position > in.statementStart && !in.breaksBefore(token);
    SyntaxError found = joined && !token.kind.closes() ? word(in, before) : null;
    if (found == null && joined && in.open.size() == depthOfStatement(in)) {
      found = word(in, in.token(in.statementStart));
    }
    if (found == null && (joined || before.kind == Kind.CLOSE_BRACE)) {
      found = word(in, token);
    }
    if (found == null && token.kind == Kind.FOREIGN) {
      found = foreign(in, token);
    }
    if (found == null && joined) {
      found = afterValue(in, token, before);
    }
    return found != null ? found : sign(in, token);
  }

  /** How many brackets were open where the innermost statement began. */
  private static int depthOfStatement(Cursor in) {
    int depth = in.open.size();
    while (depth > 0 && in.open.get(depth - 1).start >= in.token(in.statementStart).start) {
      depth--;
    }
    return depth;
  }

  private static @Nullable SyntaxError word(Cursor in, Token token) {
    String hint = token.kind == Kind.NAME ? hintForWord(in.text(token)) : null;
    if (hint == null || isUsedAsName(in, token)) {
      return null;
    }
    return lacks(in, token, "`" + in.text(token) + "`", hint);
  }

  /** Words such as {@code end} and {@code class} are good names, and may be used as such. */
  private static boolean isUsedAsName(Cursor in, Token token) {
    int index = in.tokens.indexOf(token);
    Kind before = in.token(index - 1).kind;
    Kind after = in.token(index + 1).kind;
    boolean takesColon = in.text(token).equals("except") || in.text(token).equals("lambda");
    return before == Kind.DOT
        || after == Kind.DOT
        || after == Kind.COMMA
        || after.assigns()
        || (after == Kind.COLON && !takesColon);
  }

  private static @Nullable String hintForWord(String word) {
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

  private static SyntaxError foreign(Cursor in, Token token) {
    String text = in.text(token);
    if (text.startsWith("#")) {
      return in.error(
          token,
          "`#` does not start a comment in Nook",
          "Start a comment with `//`. A block starts with `#{`, with no space.");
    }
    String hint =
        switch (text) {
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
          case "$" ->
              "A name has no `$`. Read a column with a dot, `row.price`; insert `\"${x}\"`.";
          case "@" -> "To wrap a function, pass it on: `f = wrap(function(x) { … })`.";
          case "\\" -> "To go on to the next line, end this one with an operator, or use `( )`.";
          default -> null;
        };
    if (hint == null) {
      return Characters.stray(in.span(token));
    }
    boolean backtick = text.equals("`");
    return lacks(in, token, backtick ? "strings in backticks" : "`" + text + "`", hint);
  }

  /** Habits that show in what follows a whole value on the same line. */
  private static @Nullable SyntaxError afterValue(Cursor in, Token token, Token before) {
    String first = in.text(in.token(in.statementStart));
    boolean touching = before.end == token.start;
    if (first.equals("from") && hasImportAhead(in)) {
      return in.error(
          in.token(in.statementStart),
          "an import starts with `import`",
          "Write `import { a, b } from \"./file.nook\"`. The standard library needs no import.");
    } else if (token.kind == Kind.STRING || token.kind == Kind.STRING_HEAD) {
      return touching ? touchingString(in, token, before) : null;
    } else if (touching && before.kind == Kind.STRING && token.kind.isWord()) {
      return in.error(
          token,
          "the string ends at the quote before this",
          "For a quote inside a string, put `\\` before it or use the other kind around the text:"
              + " `\"it's\"`. To join, use `+`.");
    } else if (token.kind == Kind.IF && before.kind != Kind.CLOSE_BRACE) {
      return in.error(token, "`if` cannot follow a value", CHOICE);
    } else if (token.kind == Kind.FOR && before.kind != Kind.CLOSE_BRACE) {
      return in.error(
          token,
          "`for` cannot follow a value",
          "Put it first, and it collects a list: `for x in xs { if x > 0 { x * 2 } }`.");
    } else if (token.kind == Kind.WHILE && first.equals("do")) {
      return lacks(in, token, "`do … while`", "Write `while true { …; if done { break } }`.");
    } else if (before.kind == Kind.ELLIPSIS && token.kind == Kind.NUMBER) {
      return in.error(before, "a range has two dots", "Write `1..5`, or `1..<5` to stop before 5.");
    } else if (before.kind == Kind.ELLIPSIS && token.kind == Kind.NAME) {
      return spread(in, before);
    } else if (before.kind == Kind.PERCENT && in.peek(-2).kind == Kind.NUMBER) {
      return in.error(
          before, "`%` gives a remainder, and needs a value on each side", "For 5%, write `0.05`.");
    }
    return null;
  }

  private static boolean hasImportAhead(Cursor in) {
    int ahead = 0;
    while (in.peek(ahead).kind == Kind.NAME || in.peek(ahead).kind == Kind.DOT) {
      ahead++;
    }
    return in.peek(ahead).kind == Kind.IMPORT;
  }

  private static @Nullable SyntaxError touchingString(Cursor in, Token token, Token before) {
    if (in.text(before).equals("f")) {
      return in.error(
          before,
          "a string needs no `f` before it",
          "Put a `$` before each brace instead: `\"Hello ${name}\"`.");
    } else if (in.text(before).equals("''")) {
      return lacks(in, before, "`'''`", "Text of many lines goes between `\"\"\"` and `\"\"\"`.");
    }
    return before.kind == Kind.STRING
        ? in.error(token, "two strings stand side by side", "Join them with `+`.")
        : null;
  }

  /** Habits that show in one of Nook's own signs, used in another sense. */
  private static @Nullable SyntaxError sign(Cursor in, Token token) {
    Kind before = in.peek(-1).kind;
    boolean startsItem = before == Kind.OPEN_PAREN || before == Kind.COMMA;
    if (token.kind == Kind.COLON) {
      return colon(in, token);
    } else if (token.kind.assigns() && in.position > in.statementStart) {
      return Slips.assignmentAsValue(in);
    } else if (token.kind == Kind.ELLIPSIS
        || (startsItem && (token.kind == Kind.STAR || token.kind == Kind.POWER))) {
      return spread(in, token);
    } else if (token.kind == Kind.CLOSE_PAREN && in.text(in.peek(1)).equals("=>")) {
      return foreign(in, in.peek(1));
    } else if (token.kind == Kind.PERCENT && in.position == in.statementStart) {
      return lacks(
          in,
          token,
          "`%` commands",
          "To run a program, write `exec([\"program\", \"argument\"])`.");
    }
    return null;
  }

  private static SyntaxError spread(Cursor in, Token token) {
    Token opener = Brackets.innermost(in);
    if (opener == null || opener.kind.closer() == Kind.CLOSE_BRACE) {
      return in.error(
          token,
          "`...` only spreads a list, inside `[ ]` or a call",
          "Write a range as `1..5`. Combine scopes with `merge(a, b)` or `extend a { … }`.");
    }
    return in.error(
        token,
        Unexpected.quote(in, token) + " cannot stand before a name",
        "To spread or gather a list, put three dots after it: `f(xs...)`, `[first, rest...]`.");
  }

  private static SyntaxError colon(Cursor in, Token token) {
    Token opener = Brackets.innermost(in);
    Kind bracket = opener == null ? Kind.END : opener.kind;
    Token key = in.peek(-1);
    String name = key.kind == Kind.NAME || key.kind == Kind.STRING ? in.text(key) : "name";
    String assigned = Unexpected.clip(name) + " = …";
    if (bracket == Kind.OPEN_BRACKET) {
      return in.error(
          token,
          "a slice is written with a range, not with `:`",
          "Write `xs[1..<3]` for items 1 and 2, `xs[1..]` for all from 1 on, or `reverse(xs)`.");
    } else if (bracket.opensInsertion()) {
      return in.error(
          token, "a format cannot follow `:` here", "Write `\"${format(x, \".2f\")}\"`.");
    } else if (bracket == Kind.OPEN_PAREN) {
      return in.error(
          token,
          "`:` cannot follow a name here",
          "Name an argument with `=`: `f(" + assigned + ")`. Parameters are written with no type.");
    }
    String written = opener == null ? assigned : "{ " + assigned + " }";
    return in.error(token, "a name gets its value with `=`, not `:`", "Write `" + written + "`.");
  }

  private static SyntaxError lacks(Cursor in, Token token, String thing, String hint) {
    in.ranOut = false;
    return in.error(token, "Nook has no " + thing, hint);
  }
}
