package nook.notebook.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nook.notebook.graph.CellGraph;
import nook.notebook.saved.Mutations;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.session.Engine;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CheckpointsTest {
  @TempDir Path folder;
  private KernelLife kernel;

  @BeforeEach
  void start() {
    kernel = new KernelLife(folder);
  }

  @AfterEach
  void close() {
    kernel.close();
  }

  private void restart() {
    close();
    start();
  }

  private List<Path> files(String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("state"))) {
      return all.filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }

  private long bytesOnDisk() throws IOException, InterruptedException {
    kernel.flush();
    return files("").stream().mapToLong(file -> file.toFile().length()).sum();
  }

  private static void spoil(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }

  @Test
  void aRestartIsCleanUntilResumeBringsEverythingBack() {
    kernel.run(
        "xs = [1]; _p = 2; \"_q\" = 3; ys = xs; box = { all = xs }",
        "// Adds one.\nfunction next() { push(xs, 1); len(xs) }\n// A rate.\nrate = 2",
        "seed(4); random(); freeze(box)");
    String expected =
        kernel.run(
            "print(keys(this), random()); help(next); help(\"rate\")",
            "undo()",
            "freeze(box); seed(4); random()");
    restart();
    assertThat(kernel.run("print(keys(this))", "other = 1")).isEqualTo("[]\n");
    assertThat(kernel.run("resume()"))
        .matches(
            "Resumed 7 names \\(`xs`, `_p`, .* and `rate`\\) from [-\\d :]+, after In \\[6]\\.\n");
    assertThat(expected)
        .startsWith(kernel.run("print(keys(this), random()); help(next); help(\"rate\")"));
    assertThat(kernel.run("print(next(), same(xs, ys), box.all, box.rate, _p)"))
        .isEqualTo("2 true [1, 1] 2 2\n");
    assertThat(kernel.failure("f", "box.a = 1")).contains("frozen");
  }

  @Test
  void anErrorInAResumedBlockPointsAtItsLine() {
    kernel.run("a = 1\n\nfunction f(x) {\n  x / 0\n}");
    restart();
    kernel.run("resume()");
    assertThat(kernel.failure("f", "f(1)"))
        .contains("at In [1], line 4, column 3, in f", "4 |   x / 0");
  }

  @Test
  void undoGoesBackTwentyStepsAndPassesOverCellsThatChangedNothing() {
    kernel.run("s = { n = 0 }", "t = s");
    for (int i = 1; i <= 25; i++) {
      kernel.run("t.n += 1", "s.n; random()");
    }
    assertThat(kernel.run("undo()"))
        .matches("Undid In \\[51]: `s` is back as at [-\\d :]+, after In \\[49]\\.\n");
    for (int i = 1; i < 20; i++) {
      kernel.run("undo()");
    }
    assertThat(kernel.run("print(s.n, same(s, t))")).isEqualTo("5 true\n");
    assertThat(kernel.failure("u", "undo()")).contains("no longer kept", "20 steps");
    kernel.run("resume(27)");
    assertThat(kernel.run("print(s.n)")).isEqualTo("25\n");
  }

  @Test
  void undoTakesBackAFailedCellARemovalAFreezeAndAResume() {
    kernel.run("old = 1");
    restart();
    assertThat(kernel.failure("u", "undo()")).contains("nothing to undo");
    kernel.run("a = [1]; b = 2");
    kernel.failure("f", "push(a, 2); throw \"no\"");
    kernel.run("remove(this, \"a\")", "freeze(this)", "resume()");
    assertThat(kernel.run("print(own(this))")).isEqualTo("{ old = 1 }\n");
    kernel.run("undo()");
    assertThat(kernel.failure("f", "b = 3")).contains("frozen");
    kernel.run("undo()", "undo()", "undo()", "c = 3");
    restart();
    kernel.run("resume()");
    assertThat(kernel.run("print(own(this))")).isEqualTo("{ a = [1], b = 2, c = 3 }\n");
  }

  @Test
  void undoRefusesToTakeBackSeveralCellsAtOnce() {
    kernel.run("a = 1");
    for (String cell : List.of("b = 2", "print(b)", "c = 3")) {
      kernel.nook.run(cell, cell);
    }
    assertThat(kernel.failure("u", "undo()")).contains("would take back 2 cells", "`resume(1)`");
    assertThat(kernel.run("print(c)", "checkpoints() | each(#{ print(id, cell, names) })"))
        .endsWith("3\n1 In [1] [\"a\"]\n2 In [4] [\"b\", \"c\"]\n");
    kernel.run("resume(1)");
    assertThat(kernel.run("print(keys(this))")).isEqualTo("[\"a\"]\n");
  }

  @ParameterizedTest
  @EnumSource(Engine.Mode.class)
  void whatHotCodeChangesIsSaved(Engine.Mode mode) {
    close();
    kernel = new KernelLife(folder, mode);
    String loop = "for i in 1..20_000 { f(3) }";
    kernel.run(
        "log = []; g = do { n = 0; function g(k) { if k == 0 { n += 1 } else { g(k - 1) } }; g }",
        "function f(k) { push(log, g(k)) }",
        loop,
        loop,
        loop,
        "undo()",
        loop);
    restart();
    kernel.run("resume()");
    assertThat(kernel.run("print(len(log), g(0))")).isEqualTo("60000 60001\n");
  }

  @Test
  void randomChangesOfSharedValuesAreAllSeen() {
    SplittableRandom random = new SplittableRandom(15);
    String[] moves = {
      "A = [N]",
      "A = B",
      "push(A, B)",
      "push(A, N)",
      "A = [B, N]",
      "A[0] = B",
      "A = [#{ N }]",
      "if type(B[0]) == \"list\" { A = B[0] }",
      "if type(A[-1]) == \"list\" { push(A[-1], N) }",
    };
    // The bytes of a file tell all that there is to tell, sharing too.
    String dump = "writeValue([a, b, c, d, e], \"%s\")";
    kernel.run("a = [0]; b = [0]; c = [0]; d = [0]; e = [0]");
    for (int round = 0; round < 40; round++) {
      Runnable move =
          () ->
              kernel.run(
                  moves[random.nextInt(moves.length)]
                      .replace("A", "" + "abcde".charAt(random.nextInt(5)))
                      .replace("B", "" + "abcde".charAt(random.nextInt(5)))
                      .replace("N", "" + random.nextInt(1000)));
      IntStream.range(0, 5).forEach(i -> move.run());
      String id = kernel.run("print(checkpoints()[-1].id)").strip();
      kernel.run(dump.formatted("before"));
      IntStream.range(0, 3).forEach(i -> move.run());
      if (round % 4 == 0) {
        restart();
      }
      kernel.run("resume(" + id + ")", dump.formatted("after"));
      assertThat(folder.resolve("after"))
          .as("round %d", round)
          .hasSameBinaryContentAs(folder.resolve("before"));
    }
  }

  @Test
  void aNameErrorMentionsResumeOnlyInACellThatTheCheckpointKnows() {
    kernel.cell("a", "rate = 2");
    kernel.cell("b", "rate");
    restart();
    assertThat(kernel.failure("b", "rate")).contains("`resume()`");
    assertThat(kernel.failure("b", "other")).doesNotContain("resume");
    assertThat(kernel.failure("new", "rate")).doesNotContain("resume");
    restart();
    assertThat(kernel.checkpoints.offer(List.of("x", "a"))).startsWith("1 name, from ");
    assertThat(kernel.checkpoints.offer(List.of("x"))).isNull();
  }

  @Test
  void theGraphOfStaleNamesComesBack() {
    kernel.cell("a", "x = 1");
    kernel.cell("b", "y = x");
    restart();
    kernel.run("resume()");
    kernel.cell("a", "x = 1");
    assertThat(kernel.run("print(stale())")).isEqualTo("[]\n");
    kernel.cell("a", "x = 2");
    assertThat(kernel.run("print(stale()[0].name)", "undo()", "print(stale())"))
        .startsWith("y\n")
        .endsWith("\n[]\n");
  }

  @Test
  void aChangeDeepInALargeValueMakesItsReadersStale() {
    kernel.cell("a", "rows = for i in 1..100_000 { { n = i } }");
    kernel.cell("b", "rows[777].n = 0");
    kernel.cell("c", "total = rows | map(\"n\") | sum");
    kernel.cell("d", "len(rows)");
    assertThat(kernel.run("print(stale())")).isEqualTo("[]\n");
    kernel.cell("b", "rows[777].n = 1");
    assertThat(kernel.run("print(stale() | map(\"name\"))")).isEqualTo("[\"total\"]\n");
  }

  @Test
  void aModuleComesBackAsItWasImported() {
    kernel.nook.write("m.nook", "print(\"ran\")\n_n = 0\nfunction next() { _n += 1 }");
    kernel.run("import { next } from \"./m.nook\"", "next()", "require(\"./m.nook\").next()");
    restart();
    kernel.run("resume()");
    assertThat(kernel.run("print(require(\"./m.nook\").next(), next())")).isEqualTo("3 4\n");
    kernel.nook.write("m.nook", "function next() { 0 }");
    restart();
    kernel.run("resume()");
    assertThat(kernel.run("print(require(\"./m.nook\").next(), next())")).isEqualTo("0 5\n");
  }

  @Test
  void aPasswordNeverStaysOnDiskAndLeavesAGap() throws Exception {
    kernel.nook.answering("hunter2");
    kernel.run(
        "early = \"say hunter2\"",
        "pw = input(password = true)",
        "login = { user = \"ada\", url = \"a:${pw}@b\" }");
    kernel.run("login.user = \"bo\"; pw = 0", "undo()");
    assertThat(kernel.run("print(login.user, login.url, pw)"))
        .isEqualTo("ada a:hunter2@b hunter2\n");
    restart();
    for (Path file : files("")) {
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).doesNotContain("hunter2");
    }
    assertThat(kernel.run("resume()"))
        .contains("a password in `login`", "Run In [1], In [2] and In [3] again.")
        .hasLineCount(1);
    assertThat(kernel.run("print(login.user)")).isEqualTo("ada\n");
    for (String use :
        List.of(
            "\"${pw}\"",
            "\"a\" + pw",
            "len(pw)",
            "pw.a",
            "pw()",
            "pw[0]",
            "for c in pw {}",
            "toUpperCase(pw)")) {
      assertThat(kernel.failure("f", use))
          .as(use)
          .contains("not kept")
          .containsIgnoringCase("run In [2] again");
    }
  }

  @Test
  void noDigestOfAPasswordIsKept() {
    CellGraph graph = CellGraph.of(kernel.nook.session().machine());
    kernel.run("pw = \"hunter2\"", "size = len(pw)");
    String digest = Long.toString(graph.version("pw"));
    assertThat(Repr.of(graph.saved())).contains(digest);
    kernel.nook.answering("hunter2");
    assertThat(kernel.run("input(password = true);", "print(stale())")).isEqualTo("[]\n");
    assertThat(Repr.of(graph.saved())).doesNotContain(digest);
  }

  @Test
  void whatACallbackChangesBetweenCellsIsSavedAndIsAStepOfItsOwn() {
    kernel.run("log = []; n = 0", "f = do (log) { #{ push(log, 1); n += 1 } }");
    Block callback = (Block) kernel.nook.session().root().peek("f");
    kernel.nook.session().runBetweenCells(callback::apply);
    kernel.checkpoints.whileIdle(false, millis -> false);
    assertThat(kernel.run("print(log)", "undo()", "print(log, n)"))
        .startsWith("[1]\nUndid a callback")
        .endsWith("\n[] 0\n");
    kernel.run("resume(3)");
    restart();
    assertThat(kernel.run("resume()", "print(log, n)")).endsWith("\n[1] 1\n");
  }

  @Test
  void aPasswordThatIsWrittenWithEscapesIsLeftOutOfCode() throws IOException {
    kernel.nook.answering("back\\slash");
    kernel.run("function secret() { \"back\\\\slash\" }", "input(password = true);");
    restart();
    for (Path file : files("")) {
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).doesNotContain("slash");
    }
    assertThat(kernel.run("resume()")).contains("a block in `secret`");
  }

  @Test
  void aBatchRunWritesNothing() {
    kernel.cell(null, "x = 1");
    restart();
    assertThat(folder.resolve("state")).doesNotExist();
    assertThat(kernel.failure(null, "resume()")).contains("no earlier kernel");
  }

  @Test
  void aSecondKernelIsToldOnceAndWritesNothing() throws Exception {
    kernel.run("x = 1");
    long size = bytesOnDisk();
    try (KernelLife second = new KernelLife(folder)) {
      second.run("x = 2", "y = 3", "undo()", "resume()");
      assertThat(second.run("print(x)")).isEqualTo("1\n");
      assertThat(second.nook.takeWarned()).startsWith("Another kernel").hasLineCount(1);
    }
    assertThat(bytesOnDisk()).isEqualTo(size);
  }

  @Test
  void aDamagedCheckpointIsPassedOverForTheOneBefore() throws IOException {
    kernel.run("x = 1", "x = 2", "x = 3");
    restart();
    List<Path> files = files(".checkpoint");
    Files.write(files.get(2), Arrays.copyOf(Files.readAllBytes(files.get(2)), 30));
    spoil(files.get(1));
    assertThat(kernel.run("resume()", "print(x)")).endsWith("\n1\n");
    assertThat(kernel.nook.takeWarned())
        .isEqualTo(
            "Checkpoints 3 and 2 were passed over. The last cannot be read, because it is cut"
                + " short.\n");
    assertThat(kernel.failure("f", "resume(2)")).contains("checksum");
  }

  @Test
  void ifNoCheckpointIsWholeTheWholeValuesComeBack() throws IOException {
    kernel.run("big = [(1..50_000)...]", "x = 2");
    restart();
    spoil(files(".part").get(0));
    assertThat(kernel.run("resume()", "print(x)"))
        .contains("Not kept: a damaged value in `big`")
        .endsWith("\n2\n");
    assertThat(kernel.nook.takeWarned()).startsWith("No checkpoint is whole");
    kernel.run("big = [(1..50_000)...]");
    restart();
    assertThat(kernel.run("resume()", "print(len(big))")).endsWith("\n50000\n");
  }

  @Test
  void aChangedCheckpointWithAValidChecksumIsReadOrRefused() throws IOException {
    kernel.nook.write("m.nook", "n = 1");
    kernel.run(
        "xs = [1]; ys = { all = xs }",
        "import * as m from \"./m.nook\"; f = do (xs) { #{ xs } }; seed(1)");
    close();
    Files.delete(files(".checkpoint").get(0));
    Path file = files(".checkpoint").get(0);
    byte[] whole = Files.readAllBytes(file);
    start();
    SplittableRandom random = new SplittableRandom(15);
    int refused = 0;
    for (int i = Integer.getInteger("nook.rounds", 1500); i > 0; i--) {
      Files.write(file, Mutations.of(whole, random));
      Unwind error = kernel.cell(null, "resume(); checkpoints(); stale(); repr(own(this))").error();
      assertThat(error instanceof NookError known ? known.fault() : null).isNull();
      refused += error == null ? 0 : 1;
    }
    assertThat(refused).isPositive();
  }

  @Test
  void aFolderThatCannotBeMadeDrawsOneNotice() throws IOException {
    Files.writeString(folder.resolve("state"), "");
    assertThat(kernel.run("x = 1", "x = 2", "undo()", "print(x)")).endsWith("\n1\n");
    assertThat(kernel.nook.takeWarned())
        .startsWith("Variables are not being saved")
        .hasLineCount(1);
  }

  @Test
  void filesThatAreDeletedUnderAKernelAreWrittenAgain() throws Exception {
    kernel.run("big = [(1..50_000)...]");
    kernel.flush();
    for (Path file : files("")) {
      Files.delete(file);
    }
    kernel.run("x = 1");
    kernel.flush();
    kernel.run("y = 1");
    restart();
    assertThat(kernel.run("resume()", "print(len(big), y)")).endsWith("\n50000 1\n");
  }

  @Test
  void equalPartsAreStoredOnce() throws Exception {
    String make = "rows = for i in 1..50_000 { { n = i, name = \"row ${i}\" } }";
    kernel.run(make);
    long alone = bytesOnDisk();
    kernel.run("rows[25_000].n = 0", "first = rows[0]", "n = len(rows)");
    restart();
    kernel.run(make, "resume()");
    assertThat(bytesOnDisk()).isLessThan(alone * 5 / 4);
  }

  @Test
  void savingGivesWayToARequestAndIsDoneLater() throws Exception {
    kernel.nook.run("rows = for i in 1..200_000 { { n = i } }", "a");
    kernel.checkpoints.whileIdle(true, millis -> true);
    assertThat(bytesOnDisk()).isZero();
    kernel.checkpoints.whileIdle(false, millis -> false);
    assertThat(bytesOnDisk()).isGreaterThan(200_000);
  }

  @Test
  void onlyThreeKernelsAndFourteenDaysAreKept() throws IOException {
    Path other = Files.createDirectories(folder.resolve("state/other")).resolve("1-1.checkpoint");
    Files.createFile(other)
        .toFile()
        .setLastModified(System.currentTimeMillis() - NotebookFolder.KEPT_MILLIS - 60_000);
    for (int i = 1; i <= 5; i++) {
      kernel.run("big = [(1..9_000)...] | map(#{ this * " + i + "})");
      restart();
    }
    assertThat(other.getParent()).doesNotExist();
    assertThat(kernel.run("print(checkpoints() | map(\"id\"))")).isEqualTo("[3, 4, 5]\n");
    Set<Long> needed = new HashSet<>();
    NotebookFolder own = kernel.checkpoints.folder;
    own.stored().forEach(stored -> needed.addAll(own.head(stored).parts()));
    assertThat(files(".part")).hasSameSizeAs(needed);
    assertThat(Retention.clean(folder.resolve("state")).inUse()).isOne();
    restart();
    assertThat(Retention.clean(folder.resolve("state")).notebooks()).isOne();
    assertThat(folder.resolve("state")).isEmptyDirectory();
  }
}
