package nook.notebook.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import nook.notebook.graph.CellGraph.Origin;
import nook.session.Engine;
import nook.session.Sandbox;
import nook.syntax.Source;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
        "s = { n = 0 } ¶ t = s ¶ t.n = random() ¶ m = s.n ¶ s.n += 1 ¶ print(m, s, t)",
        "c = do { n = 0; #{ n += 1 } } ¶ a = c() ¶ b = c() ¶ print(a, b, c())",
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

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          x = { rate = 1 } -> x.rate = 2 -> x.rate = 3
          x = { rate = 1 } -> with x { _rate = 2 } -> with x { _rate = 3 }
          x = [] -> push(x, 1) -> push(x, 1)
          x = [(1..500_000)...] -> push(x, 1) -> push(x, 1)
          x = [[0]]; inner = x[0] -> inner[0] = 1 -> inner[0] = 2
          x = setOf([]) -> push(x, 1) -> push(x, 2)
          x = do { n = 0; #{ n += 1 } } -> x() -> x()
          """)
  void aChangeInsideAValueCountsAsAnAssignment(String make, String first, String second) {
    run("a: " + make, "early: w = type(x)", "b: " + first, "c: y = type(x)");
    assertThat(stale()).isEmpty();
    assertThat(origin("x")).isEqualTo(new Origin("In [3]", false));
    run("b: " + second);
    assertThat(run("d: y")).isEqualTo("`y` is stale: `x` changed in In [6]. Run In [4] again.\n");
    assertThat(stale()).isEqualTo("y");
  }

  @Test
  void readingAValueOrChangingItAlikeIsNoChange() {
    run("a: x = { rate = 1 }", "b: x.rate = 2", "c: y = x.rate", "d: x", "b: x.rate = 2", "d: x");
    assertThat(stale()).isEmpty();
    assertThat(origin("x").cell()).isEqualTo("In [5]");
  }

  @Test
  void aFileThatChangedSinceItWasReadMakesItsReadersStale(@TempDir Path folder) throws IOException {
    nook = new Sandbox(folder);
    nook.write("a.csv", "n\n1\n");
    run("a: rows = readCsv(\"a.csv\")", "b: n = rows[0].n");
    nook.write("a.csv", "n\n1\n");
    assertThat(stale()).isEmpty();
    Path file = nook.write("a.csv", "n\n2\n");
    assertThat(run("c: n"))
        .isEqualTo("`n` is stale: `a.csv` changed. Run In [1] and In [2] again.\n");
    assertThat(run("a: rows = readCsv(\"a.csv\")", "b: n = rows[0].n", "c: n")).isEmpty();
    Files.delete(file);
    assertThat(run("c: n")).contains("`a.csv` is gone");
  }

  @Test
  void aCellMayWriteTheFileThatItsInputCameFrom(@TempDir Path folder) {
    nook = new Sandbox(folder);
    nook.write("n.txt", "1");
    run("a: text = readText(\"n.txt\")", "b: more = text + 1");
    assertThat(run("c: writeText(more, \"n.txt\")", "d: more")).isEmpty();
    run("e: writeText(\"other\", \"n.txt\")");
    assertThat(stale()).isEqualTo("text more");
  }

  @Test
  void theStatesTellOfEveryCellThatHasAnId() {
    run("a: xs = [1]", "b: print(xs)");
    nook.run("= =", "c");
    CellGraph graph = CellGraph.of(nook.session().machine());
    long version = graph.version("xs");
    assertThat(graph.states())
        .containsExactly(
            new CellState(
                "a",
                "In [1]",
                "xs = [1]",
                true,
                false,
                List.of(),
                Map.of("xs", version),
                List.of()),
            new CellState(
                "b",
                "In [2]",
                "print(xs)",
                true,
                false,
                List.of(new CellState.Read("xs", "a", version)),
                Map.of(),
                List.of()),
            new CellState("c", "In [3]", "= =", false, false, List.of(), Map.of(), List.of()));
    nook.value("push(xs, 2)");
    assertThat(graph.version("xs")).isNotEqualTo(version);
    assertThat(graph.holder("xs")).isNull();
  }
}
