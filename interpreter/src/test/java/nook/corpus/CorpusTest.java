package nook.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.session.Engine;
import nook.session.report.ErrorReport;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every rule of the language, as a small script with its result. */
class CorpusTest {
  @TempDir static Path scratch;

  @TestFactory
  List<DynamicNode> scripts() throws IOException {
    List<DynamicNode> topics = new ArrayList<>();
    for (Path file : CorpusCase.filesIn("corpus")) {
      topics.add(tests(file.getFileName().toString(), CorpusCase.read(file), scratch));
    }
    return topics;
  }

  static DynamicNode tests(String topic, List<CorpusCase> scripts, Path scratch) {
    assertThat(scripts).as(topic).isNotEmpty();
    Stream<DynamicNode> tests =
        scripts.stream().map(script -> dynamicTest(script.name(), () -> check(script, scratch)));
    return dynamicContainer(topic, tests);
  }

  private static void check(CorpusCase script, Path scratch) throws IOException {
    for (Engine.Mode mode : Engine.Mode.values()) {
      CorpusCase.Result result = script.run(mode, scratch);
      Unwind error = result.error();
      if (error instanceof NookError known && known.fault() != null) {
        throw new AssertionError(script.name() + ", " + mode, known.fault());
      }
      String about =
          script.name() + ", " + mode + "\n" + (error == null ? "" : ErrorReport.plain(error));
      assertThat(failure(error, script.failure().contains(" at ")))
          .as("%s", about)
          .isEqualTo(script.failure());
      assertThat(result.printed().lines().toList()).as("%s", about).isEqualTo(script.expected());
      assertThat(result.warned().lines().filter(line -> line.startsWith("Warning: ")))
          .as("%s", about)
          .hasSize(script.code().split("// warns", -1).length - 1);
    }
  }

  private static String failure(Unwind error, boolean withPlace) {
    if (error == null) {
      return "";
    }
    assertThat(error.frames()).as("every error has a place").isNotEmpty();
    return ErrorReport.kind(error)
        + (withPlace ? " at " + error.frames().get(0).span().text() : "");
  }
}
