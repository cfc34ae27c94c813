package nook.library.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import nook.runtime.CurrentRun;
import nook.runtime.error.NookError;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TestResultsTest {
  private final Sandbox sandbox = new Sandbox();

  @AfterEach
  void stop() {
    sandbox.close();
  }

  @Test
  void aFailureLetsTheOthersRunAndThenFailsTheCell() {
    NookError error =
        sandbox.error(
            """
            test("a", #{ assert(1 == 2) })
            test("b", #{ 1 })
            test("c", #{ 1 == 2 })
            test("d", function() { function f() { 1 + f() }; f() })
            done = true
            """);
    assertThat(error.kind()).isEqualTo(NookError.ASSERTION);
    assertThat(error.sentence()).isEqualTo("3 of 4 tests failed: \"a\", \"c\", \"d\"");
    assertThat(sandbox.takePrinted())
        .containsSubsequence(
            "✗ a\n",
            "left:  1",
            "In [1]",
            "✓ b\n",
            "✗ c\n",
            "gave false",
            "✗ d\n",
            "RecursionError");
    assertThat(sandbox.value("test('e', #{ assert(done) }); done")).isEqualTo(true);
  }

  @Test
  void aCellThatFailsOtherwiseForgetsItsTests() {
    assertThat(sandbox.error("test('a', #{ false }); throw 'other'").sentence()).isEqualTo("other");
    assertThat(sandbox.value("1")).isEqualTo(1L);
  }

  @Test
  void theTapModuleWritesTapAndFailsTheRun() {
    sandbox.error(
        """
        tap = require("tap")
        tap with #{
          test("block", #{ assert(true); assert(1 == 2); print("not reached") })
          t = test("scope")
          t.assert(false, "first")
          t.assert(true)
        }
        tap.test("given", function(t) { t.assert(true) })
        tap.test("two\\nlines # TODO", #{ })
        """);
    assertThat(sandbox.takePrinted().lines().filter(line -> !line.startsWith("#")))
        .containsExactly(
            "not ok 1 - block",
            "not ok 2 - scope: first",
            "ok 3 - scope",
            "ok 4 - given",
            "ok 5 - two lines \\# TODO",
            "1..5");
  }

  @Test
  void tapCanBeImported() {
    sandbox.value("import { test, assert } from \"tap\"\ntest('a', #{ assert(true) })");
    assertThat(sandbox.takePrinted()).isEqualTo("ok 1 - a\n1..1\n");
  }

  @Test
  void aRunnerTakesAllResults() {
    StringBuilder out = new StringBuilder();
    TapWriter tap = new TapWriter(out::append);
    TestResults.of(sandbox.session().machine()).reportTo(tap);
    sandbox.value("test('a', #{ throw 'why' }); require('tap').test('b', #{ })");
    assertThat(sandbox.takePrinted()).isEmpty();
    assertThat(out).startsWith("not ok 1 - a\n# ").contains("why").endsWith("ok 2 - b\n");
    assertThat(tap.failures()).isOne();
  }

  @Test
  void aScriptSeesItsArguments() {
    CurrentRun.setArguments(sandbox.session().machine(), List.of("-n", "é"));
    assertThat(sandbox.repr("args")).isEqualTo("[\"-n\", \"é\"]");
  }
}
