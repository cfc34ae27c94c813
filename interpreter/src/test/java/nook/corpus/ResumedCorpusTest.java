package nook.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import nook.notebook.checkpoint.KernelLife;
import nook.runtime.error.Unwind;
import nook.session.Engine;
import nook.session.report.ErrorReport;
import nook.syntax.Node;
import nook.syntax.Source;
import nook.syntax.SyntaxError;
import nook.syntax.parse.Parser;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * A program that is cut between statements, saved, and resumed in a new session does what it does
 * with no restart. {@code -Dnook.cuts=N} cuts each at up to N places, and {@code -Dnook.seed} picks
 * other ones.
 */
class ResumedCorpusTest {
  private static final int CUTS = Integer.getInteger("nook.cuts", 2);
  private static final long SEED = Long.getLong("nook.seed", 15);

  @TempDir static Path scratch;

  @TestFactory
  List<DynamicTest> eachTopic() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : CorpusCase.filesIn("corpus")) {
      tests.add(
          DynamicTest.dynamicTest(
              file.getFileName().toString(),
              () -> {
                SplittableRandom random = new SplittableRandom(SEED);
                for (CorpusCase script : CorpusCase.read(file)) {
                  check(script, random);
                }
              }));
    }
    return tests;
  }

  private static void check(CorpusCase script, SplittableRandom random) throws IOException {
    List<String> statements = statements(script.code());
    if (statements.size() < 2) {
      return;
    }
    String expected = run(script, statements, Set.of(), Engine.Mode.OFF);
    for (Engine.Mode mode :
        List.of(Engine.Mode.OFF, random.nextBoolean() ? Engine.Mode.EAGER : Engine.Mode.FORCED)) {
      Set<Integer> cuts = new TreeSet<>(random.ints(CUTS, 1, statements.size()).boxed().toList());
      assertThat(run(script, statements, cuts, mode))
          .as("%s, %s, cut before %s", script.name(), mode, cuts)
          .isEqualTo(expected);
    }
  }

  private static List<String> statements(String code) {
    List<String> statements = new ArrayList<>();
    for (String cell : code.split("\n\\+\\+\\+\n", -1)) {
      try {
        int start = 0;
        for (Node statement : Parser.parse(new Source("", cell)).statements()) {
          statements.add(cell.substring(start, statement.span().end()).replaceFirst("^\\s*;", ""));
          start = statement.span().end();
        }
      } catch (SyntaxError e) {
        statements.add(cell);
      }
    }
    return statements;
  }

  /** What the statements print and raise, each as a cell, with a restart before some. */
  private static String run(
      CorpusCase script, List<String> statements, Set<Integer> cuts, Engine.Mode mode)
      throws IOException {
    Path folder = Files.createTempDirectory(scratch, "run");
    StringBuilder seen = new StringBuilder();
    KernelLife kernel = new KernelLife(folder, mode);
    script.files().forEach(kernel.nook::write);
    kernel.run("seed(1)");
    for (int i = 0; i < statements.size(); i++) {
      if (cuts.contains(i)) {
        kernel.close();
        kernel = new KernelLife(folder, mode);
        assertThat(kernel.run("resume()")).as(script.name()).doesNotContain("Not kept");
        assertSavedAlike(kernel, script);
      }
      Unwind error =
          kernel
              .nook
              .session()
              .run(new Source("cell " + i, statements.get(i)), cuts.isEmpty() ? null : "id " + i)
              .error();
      kernel.checkpoints.whileIdle(false, millis -> false);
      seen.append(kernel.nook.takePrinted());
      if (error != null) {
        seen.append(ErrorReport.kind(error)).append(": ").append(ErrorReport.sentence(error));
        error
            .frames()
            .forEach(
                frame ->
                    seen.append(" at ")
                        .append(frame.span().source().name())
                        .append(frame.span().text())
                        .append(frame.within()));
      }
    }
    kernel.close();
    return seen.toString().replace(folder.toString(), "");
  }

  /**
   * What was restored gives the same bytes again, or a cell that read it would be a step to undo.
   */
  private static void assertSavedAlike(KernelLife kernel, CorpusCase script) {
    String count = "std.print(std.len(std.checkpoints()))";
    if (!kernel.nook.session().root().has("std")) {
      assertThat(kernel.run(count))
          .as(script.name())
          .isEqualTo(kernel.run("std.values(this)", count));
    }
  }
}
