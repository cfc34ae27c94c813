package nook.notebook.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import nook.notebook.graph.CellGraph.Origin;
import nook.session.Engine;
import nook.session.Sandbox;
import nook.syntax.Source;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StaleNamesTest {
  private Sandbox nook = new Sandbox();

  @AfterEach
  void close() {
    nook.close();
  }

  /** Runs cells written as {@code id: code}, which must not fail, and gives their warnings. */
  private String run(String... cells) {
    for (String cell : cells) {
      String[] parts = cell.split(": ", 2);
      assertThat(nook.run(parts[1], parts[0]).error()).as(cell).isNull();
    }
    return nook.takeWarned();
  }

  private String stale() {
    return (String) nook.value("stale() | map(\"name\") | join(\" \")");
  }

  private Origin origin(String name) {
    return CellGraph.origin(nook.session().root(), name);
  }

  @Test
  void aChangeRunsDownTheChainUntilTheCellsAreRunAgain() {
    assertThat(run("a: x = 1", "b: y = x + 1", "c: z = y + 1", "d: w = 0", "a: x = 5")).isEmpty();
    assertThat(run("e: print(z)"))
        .isEqualTo("`z` is stale: `x` changed in In [5]. Run In [2] and In [3] again.\n");
    assertThat(nook.repr("stale()[1]"))
        .isEqualTo(
            "{ name = \"z\", cell = \"In [3]\", reason = \"`x` changed in In [5]\","
                + " run = [\"In [2]\", \"In [3]\"] }");
    assertThat(origin("y")).isEqualTo(new Origin("In [2]", true));
    assertThat(origin("x")).isEqualTo(new Origin("In [5]", false));
    assertThat(run("b: y = x + 1")).isEmpty();
    assertThat(stale()).isEqualTo("z");
    assertThat(run("c: z = y + 1", "e: print(z)")).isEmpty();
    assertThat(stale()).isEmpty();
  }

  @Test
  void whatIsComputedFromAStaleNameIsStaleAndManyNamesGetOneLine() {
    run("a: x = 1", "b: y = x; v = x", "a: x = 2");
    assertThat(run("c: z = y + v")).startsWith("`y` and `v` are stale").hasLineCount(1);
    assertThat(stale()).isEqualTo("y v z");
  }

  @ParameterizedTest
  @EnumSource(Engine.Mode.class)
  void readsThroughBlocksCountEvenWhenTheyAreHot(Engine.Mode mode) {
    nook = new Sandbox(Path.of("."), mode);
    String sum = "c: total = 0; for i in 1..30_000 { total += f(i) }";
    assertThat(run("a: x = 1", "b: function f(i) { i * x }", sum, "d: other = f(1)", "a: x = 2"))
        .isEmpty();
    assertThat(stale()).isEqualTo("total other");
    assertThat(run(sum, "e: f(1)")).isEmpty();
    assertThat(stale()).isEqualTo("other");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = 1 ¶ y = x + 1 ¶ x = 5 ¶ print(y, x)",
        "n = 0 ¶ n += 1 ¶ m = n ¶ n = n * 2 ¶ print(m, n)",
        "x = random() ¶ y = x ¶ x = random() ¶ z = x + y ¶ y = z ¶ print(x, y, z)",
        "xs = [] ¶ push(xs, random()) ¶ n = len(xs) ¶ xs = xs + [n] ¶ print(xs, n)",
        "x = random() ¶ if \"c\" not in this { c = x } ¶ print(c)",
        "x = random() ¶ y = x; remove(this, \"x\") ¶ print(y)",
        "a = 1; b = 2 ¶ [a, b] = [b, a + random()] ¶ [a, b] = [b, a] ¶ print(a, b)",
        "t = random() ¶ p = t ¶ t = random() ¶ q = t; remove(this, \"t\") ¶ print(p, q)",
      })
  void neverWarnsFromTopToBottomHoweverOften(String notebook) {
    String[] cells = notebook.split(" ¶ ");
    for (int pass = 0; pass < 3; pass++) {
      for (int i = 0; i < cells.length; i++) {
        assertThat(run(i + ": " + cells[i])).isEmpty();
      }
      assertThat(stale()).isEmpty();
    }
  }

  @Test
  void aCellMayUpdateItsOwnInput() {
    assertThat(run("a: n = 0", "b: n += 1", "b: n += 1", "c: n *= 2", "b: n += 1", "c: n *= 2"))
        .isEmpty();
    assertThat(run("c: n *= 2", "d: m = n")).isEmpty();
    assertThat(stale()).isEmpty();
    run("c: n *= 2");
    assertThat(stale()).isEqualTo("m");
  }

  @Test
  void updatingANameDoesNotHideThatItIsStale() {
    run("a: x = 1", "b: y = x", "c: y += 1", "c: y += 1", "a: x = 2");
    assertThat(run("c: y += 1")).contains("`y` is stale", "Run In [2] again");
    assertThat(run("b: y = x", "c: y += 1", "d: y")).isEmpty();
  }

  @Test
  void aBlockThatOnlyMentionsANameHasNotReadIt() {
    run("a: x = 1", "b: f = #{ x }; g = if false { x } else { 0 }", "c: y = x", "a: x = 2");
    assertThat(run("d: f(); g; h = #{ y }; keys(this)")).isEmpty();
    assertThat(stale()).isEqualTo("y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          x = 1 -> x = 0 + 1 -> false
          x = [{ a = "b" }, 10**30] -> x = [{ a = "b" }, 10**30] -> false
          function x() { 1 }; k = 1 -> function x() { 1 }; k = 2 -> false
          x = 1..10**12 -> x = 1..10**12 -> false
          x = 1 -> x = 1.0 -> true
          x = null -> x = false -> true
          x = [{ a = "b" }] -> x = [{ a = "c" }] -> true
          x = { _a = 1 } -> x = { _a = 2 } -> true
          x = extend { a = 1 } {} -> x = extend { a = 2 } {} -> true
          function x() { 1 } -> function x() { 2 } -> true
          x = do (n = 1) { #{ n } } -> x = do (n = 2) { #{ n } } -> true
          x = []; push(x, x) -> x = [1]; push(x, x) -> true
          x = [1]; for i in 1..60 { x = [x, x] } -> x = [2]; for i in 1..60 { x = [x, x] } -> true
          x = 1 -> remove(this, "x") -> true
          """)
  void onlyAnotherValueIsAChange(String first, String second, boolean changed) {
    run("a: " + first, "b: y = type(x)", "a: " + second);
    assertThat(stale()).isEqualTo(changed ? "y" : "");
  }

  @Test
  void changingBackOrComingOutTheSameClearsIt() {
    run("a: x = 1", "b: y = x > 0", "c: z = y", "a: x = 2", "a: x = 1");
    assertThat(stale()).isEmpty();
    run("a: x = 2", "b: y = x > 0");
    assertThat(stale()).isEmpty();
  }

  @Test
  void aDeletedCellLeavesItsNamesAndWhatCameOfThemStale() {
    run("a: x = 1", "b: y = x");
    nook.session().cellsDeleted(List.of("a", "never run"));
    assertThat(run("c: y"))
        .isEqualTo(
            "`y` is stale: the cell that set `x` was deleted. Set `x` in a cell, then run In [2]"
                + " again.\n");
    assertThat(stale()).isEqualTo("x y");
    assertThat(run("d: x = 1", "b: y = x", "c: y")).isEmpty();
    assertThat(stale()).isEmpty();
  }

  @Test
  void aNameThatWasEditedOutOfItsCellIsStale() {
    run("a: rate = 1", "b: y = rate", "a: rates = 1");
    assertThat(run("b: y = rate")).contains("In [3] no longer sets `rate`");
    assertThat(stale()).isEqualTo("rate");
    nook.value("remove(this, \"rate\")");
    assertThat(origin("rate")).isNull();
  }

  @Test
  void aRunThatFailsClearsOnlyWhatItAssigned() {
    run("a: x = 1", "b: y = x; z = x", "a: x = 2");
    nook.run("y = x; throw \"no\"; z = x", "b");
    assertThat(stale()).isEqualTo("z");
    nook.run("y = = x", "b");
    assertThat(origin("z")).isEqualTo(new Origin("In [6]", true));
  }

  @Test
  void cellsWithNoIdAreNeverRunAgainButStillRead() {
    nook.value("k = 1");
    nook.value("j = k");
    nook.value("k = 2");
    assertThat(origin("k")).isEqualTo(new Origin("In [3]", false));
    run("a: x = 1", "b: y = x", "a: x = 2");
    nook.session().runQuietly(new Source("quiet", "y"));
    assertThat(nook.takeWarned()).isEmpty();
    nook.value("y + j");
    assertThat(nook.takeWarned()).startsWith("`y` is stale");
  }

  @Test
  void theLeastRecentlyRunCellIsForgottenPastTheLimit() {
    run("a: x = 1", "b: y = x", "a: x = 2", "n: n = 0");
    for (int i = 3; i < CellGraph.MOST_CELLS; i++) {
      run(i + ": n += 1");
    }
    assertThat(stale()).isEqualTo("y");
    run("one more: n += 1");
    assertThat(stale()).isEmpty();
    assertThat(origin("y")).isEqualTo(new Origin("In [2]", false));
  }
}
