package nook.compile;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import nook.ir.Closure;
import nook.runtime.error.Interrupt;
import nook.runtime.scope.Scope;
import nook.session.Engine.Mode;
import nook.session.Outcome;
import nook.session.Sandbox;
import nook.session.report.ErrorReport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens to code as it turns hot, with the thresholds that users get. */
class HotCodeTest {
  private final Sandbox hot = new Sandbox(Path.of(""), Mode.MIXED);

  @AfterEach
  void close() {
    hot.close();
  }

  private Class<?> bodyOf(String name) {
    return ((Closure) hot.value(name)).code.body.getClass();
  }

  @Test
  void compilesOnlyBlocksThatAreHot() {
    hot.value("function cold(x) { x + 1 }; function warm(x) { x + 1 }");
    hot.value("cold(1); 1..5000 | each(warm)");
    assertThat(bodyOf("cold").isHidden()).isFalse();
    assertThat(bodyOf("warm").isHidden()).isTrue();
  }

  @Test
  void copiesSmallBlockIntoItsCallerAndNeverCallsIt() {
    hot.value("function small(x) { x + 1 }; total = 0");
    assertThat(hot.repr("for i in 1..50000 { total += small(i) }; total")).isEqualTo("1250075000");
    assertThat(bodyOf("small").isHidden()).isFalse();
    assertThat(((Closure) hot.value("small")).code.hotness.count).isLessThan(1000);
  }

  @Test
  void staysCompiledThroughManyCellsAndRedefinitions() {
    hot.value("rate = 2; function user(x) { f(x) * rate }");
    for (int i = 0; i < 8; i++) {
      hot.value("function f(x) { x + " + i + " }; 1..80000 | each(user)");
      Class<?> compiled = bodyOf("user");
      for (int cell = 0; cell < 30; cell++) {
        assertThat(hot.run("user(1)", "cell" + cell).value()).isEqualTo(2L * (1 + i));
      }
      assertThat(bodyOf("user")).isSameAs(compiled).matches(Class::isHidden);
    }
  }

  @Test
  void compilesAgainWhenItsGuessesStopBeingTrue() {
    hot.value("function twice(x) { x + x }; 1..5000 | each(twice)");
    Class<?> forIntegers = bodyOf("twice");
    assertThat(hot.repr("fill(5000, 0.5) | map(twice) | unique")).isEqualTo("[1.0]");
    assertThat(bodyOf("twice")).isNotSameAs(forIntegers).matches(Class::isHidden);
  }

  @Test
  void staysCompiledWhenTrivialBranchFirstRuns() {
    hot.value("function f(x) { if x < 0 { return 0 }; x }; 1..5000 | each(f)");
    Class<?> compiled = bodyOf("f");
    assertThat(hot.repr("-100..3 | map(f) | sum")).isEqualTo("6");
    assertThat(bodyOf("f")).isSameAs(compiled).matches(Class::isHidden);
  }

  @ParameterizedTest
  @ValueSource(strings = {"7 % (x % 9)", "div(7, x % 9)"})
  void compilesOnceWhatWasSeenToFail(String operation) {
    hot.value("function f(x) { try { " + operation + " } catch { 0 } }; 1..20000 | each(f)");
    assertThat(((Closure) hot.value("f")).code.hotness.compilations).isEqualTo(1);
  }

  @Test
  void leavesBodyThatIsTooLargeToTheTreeWalker() {
    hot.value("function large(n) {\n" + "n += n % 2 + 1\n".repeat(3000) + "}");
    assertThat(hot.repr("(for i in 1..400 { large(1) }) | unique")).isEqualTo("[6001]");
    assertThat(bodyOf("large").isHidden()).isFalse();
  }

  @Test
  void collectsCodeOfRedefinedBlock() throws InterruptedException {
    hot.value("function f(x) { x + 1 }; function user(x) { f(x) }");
    hot.value("1..5000 | each(f); 1..5000 | each(user)");
    assertThat(bodyOf("user")).matches(Class::isHidden);
    WeakReference<Class<?>> old = new WeakReference<>(bodyOf("f"));
    assertThat(old.get()).matches(Class::isHidden);
    hot.value("function f(x) { x + 2 }");
    for (int i = 0; i < 100 && old.get() != null; i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(old.get()).isNull();
    assertThat(hot.repr("user(1)")).isEqualTo("3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      value = {
        "step = #{ 2 } → 6000",
        "step = 3 → TypeError 4000",
        "remove(this, \"step\") → NameError 4000",
        "abs = #{ -1 } → 3000",
        "remove(this, \"total\"); total = 0.5 → 1000.5",
        "total = 9223372036854775806 → 9223372036854776806",
        "freeze(this) → TypeError 4000",
        "box.n = 0.5 → 4500.0",
        "box = extend box { } → 5000",
        "remove(box, \"n\") → NameError 4000",
      })
  void seesWhatChangesInMidLoop(String change, String expected) {
    String loop = "for i in 0..<5000 { if i == 4000 { %s }; total += step() * abs(box.n) }";
    hot.value("total = 0; step = #{ 1 }; box = { n = 1 }");
    Outcome outcome = hot.run(loop.formatted(change));
    String kind = outcome.error() == null ? "" : ErrorReport.kind(outcome.error()) + " ";
    assertThat(kind + hot.repr("total")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      value = {
        "function f(xs, i) { 1 + xs[div(i, 4000)] }; for i in 0..5000 { f([1], i) }",
        "function f(i) { 7 % (4000 - i) }; 0..5000 | map(#{ f(this) })",
        "for i in 0..5000 { if (if i < 4000 { true } else { i }) and true { } }",
        "function f(n) { f(n + 1) }; f(0)",
        "s = { a = 1 }; for i in 0..5000 { s.a += 1; if i == 4000 { freeze(s) } }",
        "function f(i) { 7 % i }; function g(i) { 1 + f(i) }; for i in -9000..0 { g(i) }",
        "function f(i) { [1][div(i, 9000)] }; s = { m = f }; for i in 0..9000 { s.m(i) }",
        "function f(s) { s.a }; for i in 0..9000 { f(if i < 9000 { ({ a = 1 }) } else { i }) }",
        "function leaf(n) { n + 1 }; function f(n) { f(leaf(leaf(n))) }; f(0)",
        "function f(n, by = 1) { n % by }; for i in -9000..0 { f(by = i, n = 5) }",
        "function f(n, k) { if n == 0 { 1 % k } else { 1 + f(n - 1, k) } }"
            + "; for k in -900..0 { f(9, k) }",
      })
  void reportsErrorsAsColdCodeDoes(String program) {
    try (Sandbox cold = new Sandbox(Path.of(""), Mode.OFF)) {
      assertThat(hot.report(program)).isEqualTo(cold.report(program));
    }
  }

  /** Each program defines {@code f}, which is given the numbers to 6,000 in a loop. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        // A recursion on unboxed numbers that comes to give something else.
        "function g(n, x) { if n == 0 { x } else { g(n - 1, x) * 3 } }; f = #{ g(30, this * 9) }",
        "function g(n, x) { if n == 0 { x } else { g(n - 1, x) } }"
            + "; f = #{ g(3, if this == 5000 { -9223372036854775807 - 1 } else { this }) }",
        "function g(n, i) { if n > 0 { g(n - 1, i) } else if i == 5000 { null } else { 0.5 } }"
            + "; f = #{ g(3, this) }",
        "function g(n, x) { if n == 0 { x } else { g(n - 1, x) } }"
            + "; f = #{ g(3, if this == 5000 { float('nan') } else { 0.5 }) }",
        "function g(a, b, c, d, e, n = 2) { if n == 0 { a } else { g(b, c, d, e, a, n = n - 1) } }"
            + "; f = #{ g(1, 2, this, 4, 5) }",
        // A sum that starts as an integer.
        "function f(i) { sum = 0; for k in 0..<i % 3 { sum += k * 0.5 }; sum }",
        "function f(i) { sum = i ** 3; for k in 0..<i % 3 { sum += 0.5 }; [sum, sum > 2 ** 33] }",
        "function f(i) { x = -i; if i % 2 == 0 { x = float('nan') * 2.0 }; [x, x + 0.5] }",
        // A scope whose shape changes through another name, between two reads.
        "function grow(s) { s.b = 2 }"
            + "; function f(i) { s = { a = 1 }; t = s; x = s.a; if i > 5000 { grow(t) }; s?.b }",
        "function f(i) { s = { a = 1 }; t = [s][0]; s.a = 2; t.b = 3; s.c = 4; s }",
        "function f(i) { s = { a = i }; x = s.a; s['k' + i % 2] = 5; [x, s.a, s] }",
        "function f(i) { s = { a = 1, b = 2 }; s.c = 3; s.d = 4; s.e = 5; s.f = 6; s.g = i; s }",
        "function f(i) { [a, b, c, d, e] = i..i + 4; (#{ a + b * c - d * e })() }",
        // Strings that outgrow what is put together at once.
        "function f(i) { t = repeat('é', div(i, 4)); len('<' + t + i + '>') + len(\"${t}${-i}\") }",
        "function f(i) { t = if i > 5000 { '😀' } else { 'a' }; (t + i + t)[1..] + \"${t}\"[-1] }",
        // Lengths of what is still growing.
        "s = ''; function f(i) { s += if i % 900 == 0 { '😀' } else { 'é' }; len(s) }",
        "function f(i) { xs = []; while len(xs) < i % 5 { xs += [len(xs)] }; xs }",
        "s = ''; function f(i) { if i == 5000 { s := [1] }; s += if i < 5000 { i } else { [i] }"
            + "; len(s) }",
        // Operations that have a short cut for their usual case.
        "function f(i) { [i in 10..5000, i not in 3000..<i, i in [1, 2.0, 'a', 5999], i in 9..i] }",
        "function f(i) { try { 0 in -i..9223372036854770807 } catch e { e.message } }",
        "xs = [1..5500...]; function f(i) { try { pop(xs) } catch e { e.kind } }",
        "function f(i) { x = [1, 1.0, '1', null, 2 ** 64][i % 5]; [x == 1, x == '1', type(x)] }",
      })
  void givesWhatColdCodeGives(String definitions) {
    String program = definitions + "; results = for i in 0..6000 { f(i) }; results";
    try (Sandbox cold = new Sandbox(Path.of(""), Mode.OFF)) {
      assertThat(hot.repr(program)).isEqualTo(cold.repr(program));
    }
  }

  @ParameterizedTest
  @CsvSource({"19998, 19998", "19999, RecursionError"})
  void countsInlinedCallsTowardsTheLimit(int depth, String expected) {
    hot.value("function leaf(n) { n }; function step(n) { leaf(n) }");
    hot.value("function down(n) { if n == 1 { step(1) } else { 1 + down(n - 1) } }");
    hot.value("for i in 1..2000 { down(3) }");
    assertThat(hot.value("try { str(down(" + depth + ")) } catch e { e.kind }"))
        .isEqualTo(expected);
  }

  @Test
  void keepsWhatFailedLoopAssigned() {
    String program =
        """
        function f() {
          last = 0
          try { for i in 1..9000 { last = i; [1][div(i, 5000)] } } catch { }
          last
        }
        f()
        """;
    assertThat(hot.repr(program)).isEqualTo("5000");
  }

  @Test
  void interruptStopsCompiledLoopAndRunsFinally() throws Exception {
    hot.value("flags = {}");
    Scope flags = (Scope) hot.value("flags");
    String program =
        "try { n = 0; while true { n += 1; flags.hot = n > 5000 } } finally { print(1) }";
    CompletableFuture<Outcome> run = CompletableFuture.supplyAsync(() -> hot.run(program));
    while (!run.isDone() && !Boolean.TRUE.equals(flags.at(0))) {
      Thread.sleep(5);
    }
    hot.session().interrupt();
    assertThat(run.get(60, SECONDS).error()).isInstanceOf(Interrupt.class);
    assertThat(hot.takePrinted()).isEqualTo("1\n");
  }

  @Test
  void compiledBlockStillReportsItsReadsForStaleNames() {
    hot.run("rate = 2", "a");
    hot.run("function scale(x) { x * rate }; 1..5000 | each(scale)", "b");
    hot.run("result = scale(3)", "c");
    hot.run("rate = 3", "a");
    hot.run("result", "d");
    assertThat(bodyOf("scale").isHidden()).isTrue();
    assertThat(hot.takeWarned()).contains("result");
  }
}
