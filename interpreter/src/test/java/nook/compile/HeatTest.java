package nook.compile;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import nook.resolve.tree.Closure;
import nook.runtime.Interrupt;
import nook.runtime.Scope;
import nook.session.Engine.Mode;
import nook.session.Outcome;
import nook.session.Report;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens to code as it turns hot, with the thresholds that users get. */
class HeatTest {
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
    hot.value("cold(1); for i in 1..5000 { warm(i) }");
    assertThat(bodyOf("cold").isHidden()).isFalse();
    assertThat(bodyOf("warm").isHidden()).isTrue();
  }

  @Test
  void compilesAgainWhenItsGuessesStopBeingTrue() {
    hot.value("function twice(x) { x + x }; for i in 1..5000 { twice(i) }");
    Class<?> forIntegers = bodyOf("twice");
    assertThat(hot.repr("(for i in 1..5000 { twice(0.5) }) | unique")).isEqualTo("[1.0]");
    assertThat(bodyOf("twice")).isNotSameAs(forIntegers).matches(Class::isHidden);
  }

  @Test
  void leavesBodyThatIsTooLargeToTheTreeWalker() {
    hot.value("function large(n) {\n" + "n += n % 2 + 1\n".repeat(3000) + "}");
    assertThat(hot.repr("(for i in 1..400 { large(1) }) | unique")).isEqualTo("[6001]");
    assertThat(bodyOf("large").isHidden()).isFalse();
  }

  @Test
  void collectsCodeOfRedefinedBlock() throws InterruptedException {
    hot.value("function f(x) { x + 1 }; function user(x) { f(x) }; for i in 1..5000 { user(i) }");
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
    String kind = outcome.error() == null ? "" : Report.kind(outcome.error()) + " ";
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
      })
  void reportsErrorsAsColdCodeDoes(String program) {
    try (Sandbox cold = new Sandbox(Path.of(""), Mode.OFF)) {
      assertThat(hot.report(program)).isEqualTo(cold.report(program));
    }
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
    while (!run.isDone() && (flags.values.length == 0 || !Boolean.TRUE.equals(flags.values[0]))) {
      Thread.sleep(5);
    }
    hot.session().interrupt();
    assertThat(run.get(60, SECONDS).error()).isInstanceOf(Interrupt.class);
    assertThat(hot.takePrinted()).isEqualTo("1\n");
  }

  @Test
  void compiledBlockStillReportsItsReadsForStaleNames() {
    hot.run("rate = 2", "a");
    hot.run("function scale(x) { x * rate }; for i in 1..5000 { scale(i) }", "b");
    hot.run("result = scale(3)", "c");
    hot.run("rate = 3", "a");
    hot.run("result", "d");
    assertThat(bodyOf("scale").isHidden()).isTrue();
    assertThat(hot.takeWarned()).contains("result");
  }
}
