package nook.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Writes programs that always end, and that change their own types, shapes and names as they run.
 *
 * <p>Templates name their holes with {@code @} and a letter: N a number, I an integer, B a boolean,
 * T a string, L a list, S a scope, A anything, v a number's name, f a field's, F a function's, D a
 * recursive one's, k a loop variable, and X some statements. A few names serve every scope, so they
 * hide one another.
 */
final class ProgramGenerator {
  private static final int FUNCTIONS = 4;

  private static final String START =
      """
      a = 1; b = 2; c = 0.5; x = 3; i = 0; j = 1; text = "ab"; xs = [1, 2, 3, 4]; round = 0
      p = { x = 1, y = 2, _h = 3, bump = #{ x += 1 } }
      base = { x = 5, y = 6.5, a = 7, bump = function() { y += 1 } }
      q = extend base { y = 2 }
      ys = []; d = {}; d["x"] = 1; d["y"] = 2
      function wide(a, b, c = 2, x = a, y = 0.5) { a - b + c * x - y }
      """;

  private static final String[] NUMBER_LEAVES = {
    "@v", "@v", "@v", "@k", "round", "1", "2", "7", "-3", "0", "0.5", "2.0", "p.x", "q.y", "q.x"
  };
  private static final String[] NUMBERS = {
    "(@N + @N)",
    "(@N - @N)",
    "(@N * 3)",
    "(@N * 0.5)",
    "(@N / @N)",
    "(@N % 7)",
    "(@N % @N)",
    "(-@v)",
    "@I",
    "@I",
    "abs(@N)",
    "sqrt(abs(@N))",
    "min(@N, @N)",
    "max(@N, @N)",
    "float(@N)",
    "@S.@f",
    "(@S?.@f ?? @N)",
    "@S[\"@f\"]",
    "@L[@I % 3]",
    "xs[-1]",
    "@F(@N, @N)",
    "@F(@N)",
    "(@N | @F(b = @N))",
    "(if @B { @N } else { @N })",
    "(do { @v = @N; @X; @N })",
    "(do (@v) { @v += @N })",
    "(with @S { @N })",
    "(@S | #{ @N })",
    "(@N | #{ this + @N })",
    "(switch @I % 3 { when 0 { @N } when 1, @N { @N } else { @N } })",
    "(try { @N } catch e { len(e.message) })",
    "sum(@L)",
    "(@L | reduce(0, @F))",
    "(if round == @R { @A } else { @N })",
    "(if round > @R { 0.25 } else { @I })",
    "(function(@v) { @X; @N })(@N)",
    "((@N % 9) ** 2)",
    "(do { @v := @N })",
    "get(@S, \"@f\", @N)",
    "@D(@k % 4, @N)",
    "wide(@N, @N, y = @N)",
    "wide(@N, @N, @N, @N, @N)",
    "[@F, @F][round % 2](@N, @N)",
    "(do { sum = 0; for @k in 0..<round % 3 { sum += @N * 0.5 }; sum })",
  };
  private static final String[] INTEGER_LEAVES = {"@k", "round", "0", "1", "2", "5", "-1"};
  private static final String[] INTEGERS = {
    "(@I + @I)",
    "(@I - @I)",
    "(@I * @I)",
    "div(@I, @I)",
    "div(@I, 2)",
    "floor(@N)",
    "int(@N)",
    "len(@L)",
    "len(@T)",
    "len(@S)",
    "len(text)",
    "len(ys)",
    "bitAnd(@I, @I)",
    "bitOr(@I, @I)",
    "bitXor(@I, @I)",
    "(@I % @I)",
    "shiftLeft(@I, round % 70)",
    "shiftRight(@I, @I)",
    "(9223372036854775800 + round)",
    "(-9223372036854775800 - round)",
    "(9007199254740985 + round)",
    "(@I ** (round % 9))",
  };
  private static final String[] BOOLEAN_LEAVES = {
    "round > @R", "round % 2 == 0", "@v < @k", "true"
  };
  private static final String[] BOOLEANS = {
    "@N < @N",
    "@N <= @N",
    "@N > @N",
    "@N >= @N",
    "@N == @N",
    "@N != @N",
    "@A == @A",
    "@T < @T",
    "(@B and @B)",
    "(@B or @B)",
    "(not @B)",
    "\"@f\" in @S",
    "@I not in @L",
    "@I in @I..<@I",
    "@A == @I",
    "type(@A) == \"list\"",
    "@S?.@f == null",
    "@N < float(\"nan\")",
    "@T == \"a\"",
  };
  private static final String[] TEXT_LEAVES = {"text[0..<3]", "\"a\"", "\"é😀z\"", "text[0]"};
  private static final String[] TEXTS = {
    "(@T + @I + @T)",
    "\"${@T}${@A}\"",
    "@T[@I % 3..@I % 3]",
    "(@T + @T)",
    "(@T + @I)",
    "\"<${@v}>\"",
    "@T[@I % 2]"
  };
  private static final String[] LIST_LEAVES = {"xs[0..<4]", "(1..3)", "[a, b, c]"};
  private static final String[] LISTS = {
    "[@N, @N, @N]",
    "[@N, @L...]",
    "(for @k in @L { @N })",
    "(for @k in 0..3 { if @B { @N } })",
    "(@L | map(#{ this * @N }))",
    "([@S, @S, @S] | map(#{ @N }))",
    "(@L | filter(#{ this > @N }))",
  };
  private static final String[] SCOPE_LEAVES = {"p", "p", "q", "d", "base"};
  private static final String[] SCOPES = {
    "({ x = @N, y = @N })",
    "({ y = @N; x = @N; if @B { a = @N } })",
    "(extend @S { @f = @N })",
    "({ x = @N; y = x; inner = { b = @N } }).inner",
    "({ x = 1; @X; y = 2 })",
    "(do { x = @N; y = @N })",
    "(function(x, y) { g = #{ x }; a = g() })(@N, @N)",
    "(if @B { @S } else { @S })",
  };
  private static final String[] ANYTHING = {"@N", "@T", "@L", "@S", "null", "(@B)"};
  private static final String[] STATEMENT_LEAVES = {
    "@v += 1", "@v := @N", "@v -= @k", "print(@v)", "p.@f = @N", "text += \"xyz\"", "p.bump()"
  };
  private static final String[] STATEMENTS = {
    "@v = @N",
    "@v = @N",
    "@v += @N",
    "@v := @N",
    "@v %= 5",
    "print(@N, @A)",
    "print(@N)",
    "@S.@f = @N",
    "q.@f += @N",
    "d[\"k\" + @I % 3] = @N",
    "xs[@I % 4] = @N",
    "push(xs, @N)",
    "ys += [@N]",
    "print(pop(ys))",
    "[a, b] = [@N, @N]",
    "[@v, c = @N, ...] = @L",
    "{x, y: b = @N} = @S",
    "q.bump()",
    "if @B { @X }",
    "if @B { @X } else { @X }",
    "for @k in 0..<3 { @Y }",
    "for @k in @L { @Y }",
    "for j, i in @L { @Y }",
    "for name, i in { x = 1, y = @N } { @Y }",
    "do { n = 0; while n < 3 { n += 1; @Y } }",
    "with @S { @X }",
    "do { @X }",
    "try { @X } catch e { print(e.kind, e.message); @X }",
    "try { @X } finally { @X }",
    "if @B { throw \"at ${round}\" }",
    "@L | each(#{ @Z })",
    "do { s = \"\"; for @k in 1..40 { s += \"0123456789\" }; print(len(s), s[@I % 9]) }",
    "do { g = #{ @v += 1 }; @v = @N; print(g(), @v) }",
    "await { defer(@v)(@N) }",
  };

  /** What happens once, in the middle of the program's main loop. */
  private static final String[] UPSETS = {
    "@v = @A",
    "@v = 2 ** 70",
    "c = 1",
    "a = 1.5",
    "freeze(p)",
    "freeze(xs)",
    "ys = freeze(ys)",
    "remove(p, \"x\")",
    "remove(this, \"@v\")",
    "abs = #{ 1 }",
    "len = #{ 2 }",
    "sqrt = 3",
    "base.x = 0.5",
    "q.x = 9",
    "f0 = function(a, b = 0) { a }",
    "f1 = max",
    "p = { y = 1, x = 2, a = 3 }",
    "p.b = 4",
    "xs = 1..4",
    "freeze(this)",
    "base.c = 8",
    "p.abs = #{ 0 }",
    "wide = function(b, a, y = 1) { a * y }",
    "q.bump = #{ y -= 2 }",
  };

  private final Random random;
  private final int rounds;
  private int callable;
  private boolean inLoop;
  private boolean inFunction;

  private ProgramGenerator(long seed, int rounds) {
    random = new Random(seed);
    this.rounds = rounds;
  }

  /** The program for a seed, whose main loop runs so many rounds. */
  static String program(long seed, int rounds) {
    return new ProgramGenerator(seed, rounds).program();
  }

  private String program() {
    StringBuilder text = new StringBuilder(START);
    inFunction = true;
    for (; callable < FUNCTIONS; callable++) {
      text.append(fill("function f" + callable + "(a, b = 1) { @X; @N }\n", 1 + callable % 2));
    }
    callable--;
    text.append(fill("function down(n, a) { if n <= 0 { @N } else { @X; down(n - 1, @N) } }\n", 1));
    callable++;
    inFunction = random.nextBoolean();
    text.append(inFunction ? "function main(a, c) {\n" : "");
    text.append("for n in 0..<").append(rounds).append(" {\n  try { round := n } catch { }\n");
    for (int i = 0; i < 6; i++) {
      String statement = i < 2 ? "if n == @R { " + pick(UPSETS) + " }" : "@X";
      text.append(fill("  try { " + statement + " } catch e { print(e.kind, e.message) }\n", 3));
    }
    text.append("}\n").append(inFunction ? "}\nmain(1, 2); main(2, 0.5); main(3, 4)\n" : "");
    inFunction = false;
    return text.append(fill("print(a, b, c, p, q, d, len(text), ys)\nprint(f3(@A), @N)\n", 2))
        .toString();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String fill(String template, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < template.length(); i++) {
      char next = template.charAt(i);
      text.append(next == '@' ? hole(template.charAt(++i), depth, template) : next);
    }
    return text.toString();
  }

  private String hole(char letter, int depth, String template) {
    return switch (letter) {
      case 'v' -> pick("a", "b", "c", "x");
      case 'k' -> pick("i", "j");
      case 'f' -> pick("x", "x", "y", "y", "a");
      case 'R' -> String.valueOf(rounds - 1 - random.nextInt(rounds / 2));
      case 'F' -> callable == 0 ? "max" : "f" + random.nextInt(callable);
      case 'D' -> callable < FUNCTIONS ? "max" : "down";
      case 'X', 'Y', 'Z' -> statements(letter, depth, template);
      default -> operand(letter, depth);
    };
  }

  private String operand(char letter, int depth) {
    boolean leaf = depth <= 0 || random.nextInt(4) == 0;
    String[] choices =
        switch (letter) {
          case 'N' -> leaf ? NUMBER_LEAVES : NUMBERS;
          case 'I' -> leaf ? INTEGER_LEAVES : INTEGERS;
          case 'B' -> leaf ? BOOLEAN_LEAVES : BOOLEANS;
          case 'T' -> leaf ? TEXT_LEAVES : TEXTS;
          case 'L' -> leaf ? LIST_LEAVES : LISTS;
          case 'S' -> leaf ? SCOPE_LEAVES : SCOPES;
          default -> ANYTHING;
        };
    boolean wasInLoop = inLoop;
    inLoop = false;
    String text = fill(pick(choices), depth - 1);
    inLoop = wasInLoop;
    return text;
  }

  /** Statements: Y those of a loop, and Z those of a block. */
  private String statements(char letter, int depth, String template) {
    boolean wasInLoop = inLoop;
    inLoop = letter == 'Y' || (inLoop && letter == 'X');
    List<String> statements = new ArrayList<>();
    // A literal may not assign a name twice unless it reads it, so it gets only simple statements.
    boolean simple = depth <= 0 || template.startsWith("({");
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      statements.add(fill(pick(simple ? STATEMENT_LEAVES : STATEMENTS), depth - 1));
    }
    if (random.nextInt(5) == 0 && (inLoop || inFunction)) {
      String jump = inLoop ? pick("break", "continue") : "return @N";
      statements.add(random.nextInt(statements.size()), fill("if @B { " + jump + " }", 1));
    }
    inLoop = wasInLoop;
    return String.join("; ", statements);
  }
}
