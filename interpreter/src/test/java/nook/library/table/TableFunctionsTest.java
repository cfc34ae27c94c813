package nook.library.table;

import static org.assertj.core.api.Assertions.assertThat;

import nook.runtime.error.NookError;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableFunctionsTest {
  private static final String TABLES =
      """
      t = [{ k = "a", n = 1 }, { k = "b", n = null }, { k = "a", n = 3 }]
      u = [{ k = "a", x = 1 }, { k = null, x = 2 }, { k = "a", x = 3 }]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          t | select("n", "k") | head -> { n = 1, k = "a" }
          t | select(["n"]) | head -> { n = 1 }
          [{ a = 1 }, { b = 2 }] | select("b") -> [{ b = null }, { b = 2 }]
          [] | select("a") -> []
          t | rename({ k = "n", n = "k" }) | head -> { n = "a", k = 1 }
          t | take(1) | derive(#{ n = 5; m = n * 2 }) -> [{ k = "a", n = 5, m = 10 }]
          t | derive(#{ n = 5 }); t[0] -> { k = "a", n = 1 }
          t | take(1) | derive(#{ _half = n / 2; m = _half }) -> [{ k = "a", n = 1, m = 0.5 }]
          t | take(1) | derive(function(row) { m = row.n }) -> [{ k = "a", n = 1, m = 1 }]
          t | take(1) | derive(#{ { "a b" = n } }) -> [{ k = "a", n = 1, "a b" = 1 }]
          [{ a = 1 }, { b = 2 }] | derive(#{ c = 3 }) -> [{ a = 1, c = 3 }, { b = 2, c = 3 }]
          [parseJson('{"_id": 1}')] | derive(#{ c = 3 }) -> [{ "_id" = 1, c = 3 }]
          t | dropNull("n") | map("n") -> [1, 3]
          t | dropNull("k") | len -> 3
          u | dropNull | map("x") -> [1, 3]
          t | groupBy("k") | map(#{ [key, len(rows)] }) -> [["a", 2], ["b", 1]]
          u | groupBy("k") | map("key") -> ["a", null]
          [1, 1.0, "1", [1], [1.0]] | groupBy(#{ this }) | map("key") -> [1, "1", [1]]
          t + t | groupBy(["k", "n"]) | head | get("key") -> { k = "a", n = 1 }
          1..3 | groupBy(#{ this % 2 }) -> [{ key = 1, rows = [1, 3] }, { key = 0, rows = [2] }]
          t | leftJoin(u, "k") | map(#{ [n, x] }) -> [[1, 1], [1, 3], [null, null], [3, 1], [3, 3]]
          t | innerJoin(u, "k") | map("x") -> [1, 3, 1, 3]
          u | innerJoin(u, "k") | len -> 4
          u | leftJoin(u, ["k", "x"]) | len -> 3
          t | innerJoin(u, "n", "x") | head -> { k = "a", n = 1, k_right = "a", x = 1 }
          t | innerJoin(t, "n", suffix = "2") | head -> { k = "a", n = 1, k2 = "a" }
          t | innerJoin(u, "n", #{ x * 1.0 }) | len -> 2
          t | leftJoin([], "k") | head -> { k = "a", n = 1 }
          values(describe(t)[0]) -> ["k", "string", 3, 0, 2, "a", "b", null, null, null]
          values(describe(t)[1]) -> ["n", "integer", 2, 1, 2, 1, 3, 2.0, 2.0, 1.4142135623730951]
          [{ a = 1, b = null }, { a = "x" }] | describe | map("type") -> ["mixed", "null"]
          """)
  void gives(String code, String result) {
    assertThat(Sandbox.reprOf(TABLES + code)).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '~',
      textBlock =
          """
          t | select("N") -> NameError -> Did you mean "n"?
          t | select("n", "n") -> ValueError -> "n" twice
          t | select -> TypeError -> at least one column
          t | dropNull("z") -> NameError -> no column "z"
          t | rename({ k = "n" }) -> ValueError -> "n" twice
          t | derive(#{ k + "!" }) -> TypeError -> assigns the new columns
          1..10**12 | describe -> TypeError -> index 0 is the integer 1
          t | leftJoin(u, "n") -> NameError -> no column "n"
          t | leftJoin(u, "k", "x") -> TypeError -> strings and the right keys are numbers
          t | leftJoin(u, ["k", "n"], "x") -> ValueError -> as many names
          t | leftJoin(t, "k", suffix = "") -> ValueError -> two columns the name "n"
          """)
  void refuses(String code, String kind, String message) {
    NookError error = Sandbox.errorOf(TABLES + code);
    assertThat(error.kind()).isEqualTo(kind);
    assertThat(error.sentence() + error.hint()).contains(message);
  }

  /** Comparing every pair of these rows would take hours. */
  @Test
  @Timeout(120)
  void groupingAndJoinsHash() {
    String code =
        """
        rows = 1..100_000 | map(#{ { a = this, b = -this } })
        [rows | groupBy("a"), rows | groupBy(["a", "b"]), rows | innerJoin(rows, ["a", "b"])]
          | map(len)
        """;
    assertThat(Sandbox.reprOf(code)).isEqualTo("[100000, 100000, 100000]");
  }
}
