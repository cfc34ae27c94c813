package nook.notebook.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that a release wrote open in every later one. They must never be made again or edited. */
class StoredFilesTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/saved/version-1");

  /** Each line is a use of the value {@code all}, and what it gives. */
  private static final String USES =
      """
      [all.heir.c(), all.heir?.a, keys(all.heir)] -> [1, 1, ["c"]]
      all.twice[0].k -> [[1, 2, 3], 1180591620717411303424, -0.5, "é😀", null, true, false, -7]
      [same(all.twice[0], all.twice[1]), same(all.me, all)] -> [true, true]
      try { push(all.twice[0].k, 1) } catch e { e.message } -> "this list is frozen"
      [all.ticker.next(), all.ticker.next(), keys(all.ticker)] -> [6, 12, ["step", "next"]]
      [all.pair[0](), all.pair[1]()] -> [1, 1]
      (for f in [all.opened, all.earlier, all.evaluated] { f() }) -> [[1, 1, 1], 8, 2]
      [all.rival(), all.rounds[0](), all.rounds[1]()] -> [5, 1, 2]
      [all.entered.up(), all.entered.n] -> [2, 2]
      try { all.callbacks[0]() } catch e { "already been called" in e.message } -> true
      try { all.callbacks[1]() } catch e { "already ended" in e.message } -> true
      [all.library[0]("ab"), type(all.library[1]), all.rich.kind] -> [2, "block", "markdown"]
      [setOf([2]) in all.sets[0], all.sets[1][[1]], pop(all.sets[2])] -> [true, "one", 1]
      [type(all.query), all.maths.default.abs(-1), type(all.password)] -> ["query", 1, "gap"]
      """;

  @TempDir Path folder;

  private static void check(Sandbox nook) {
    for (String line : USES.lines().toList()) {
      String[] parts = line.split(" -> ", 2);
      assertThat(nook.repr(parts[0])).as(parts[0]).isEqualTo(parts[1]);
    }
  }

  @Test
  void aValueOfVersion1() {
    try (Sandbox nook = new Sandbox(VERSION_1)) {
      nook.value("all = readValue(\"value.bin\");");
      check(nook);
    }
  }

  @Test
  void aCheckpointOfVersion1() throws IOException {
    Path stored = Files.createDirectories(folder.resolve("state/a_ipynb-87856286984d72e4"));
    try (Stream<Path> files = Files.list(VERSION_1)) {
      for (Path file : files.toList()) {
        Files.write(stored.resolve(file.getFileName()), Files.readAllBytes(file));
      }
    }
    try (KernelLife kernel = new KernelLife(folder)) {
      assertThat(kernel.run("resume()")).contains("after In [2].", "a password in `all`");
      assertThat(kernel.run("print(cost, _hidden, sum(numbers), tally(), all.rate)"))
          .isEqualTo("20 mine 12502500 2 2\n");
      assertThat(kernel.nook.value("random()")).isEqualTo(new SplittableRandom(1).nextDouble());
      assertThat(kernel.run("help(counter)")).contains("Counts in steps.");
      check(kernel.nook);
      kernel.cell("a", "rate = 3");
      assertThat(kernel.nook.repr("\"cost\" in (stale() | map(\"name\"))")).isEqualTo("true");
    }
  }
}
