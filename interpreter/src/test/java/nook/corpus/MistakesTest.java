package nook.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import nook.session.Engine;
import nook.session.report.ErrorReport;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The mistakes that people make, each with the whole text that they see.
 *
 * <p>{@code -Dnook.snapshots=update} writes the current texts into the files. Read the difference
 * as the person who made the mistake would: each text must say what to do next.
 */
class MistakesTest {
  @TempDir static Path scratch;

  @TestFactory
  List<DynamicNode> mistakes() throws IOException {
    List<DynamicNode> tests = new ArrayList<>();
    for (Path file : CorpusCase.filesIn("mistakes")) {
      if ("update".equals(System.getProperty("nook.snapshots"))) {
        update(file);
      }
      for (CorpusCase script : CorpusCase.read(file)) {
        tests.add(dynamicTest(script.name(), () -> check(script)));
      }
    }
    return tests;
  }

  private static void check(CorpusCase script) throws IOException {
    for (Engine.Mode mode : Engine.Mode.values()) {
      assertThat(report(script, mode))
          .as("%s, %s", script.name(), mode)
          .isEqualTo(String.join("\n", script.expected()));
    }
    assertThat(script.expected()).as(script.name()).anyMatch(line -> line.startsWith("Hint: "));
  }

  private static String report(CorpusCase script, Engine.Mode mode) throws IOException {
    CorpusCase.Result result = script.run(mode, scratch);
    assertThat(result.error()).as("the error of: %s", script.name()).isNotNull();
    String folder = Pattern.quote(scratch + File.separator) + "run\\d+";
    return ErrorReport.plain(result.error()).replaceAll(folder, "/home/me");
  }

  private static void update(Path file) throws IOException {
    List<String> scripts = new ArrayList<>();
    for (CorpusCase script : CorpusCase.read(file)) {
      scripts.add(script.writtenWith(report(script, Engine.Mode.OFF).lines().toList()));
    }
    Files.writeString(file, String.join("\n", scripts));
  }
}
