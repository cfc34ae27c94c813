package nook.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nook.runtime.error.NookError;
import nook.session.Sandbox;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the {@code .checks} files, each line in a new session and an empty folder. A line is {@code
 * code ==> result}, where the result is as in a {@code Declaration}, or else an error's kind and a
 * piece of its sentence or hint. {@code ⏎} is a line break.
 */
class ChecksTest {
  private static final Pattern FAILURE = Pattern.compile("(?s)(\\w*Error): ?(.*)");

  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path top;

  @TestFactory
  Stream<DynamicTest> checks() throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/nook/library"))) {
      for (Path file :
          files.filter(path -> path.toString().endsWith(".checks")).sorted().toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    return lines.stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("//"))
        .map(
            line ->
                dynamicTest(line, () -> assertTimeoutPreemptively(PATIENCE, () -> check(line))));
  }

  private void check(String line) throws IOException {
    String[] sides = line.replace('⏎', '\n').split(" ==> ?", 2);
    try (Sandbox sandbox = new Sandbox(Files.createTempDirectory(top, "check")).answering("Ada")) {
      Matcher failure = FAILURE.matcher(sides[1]);
      if (failure.matches()) {
        NookError error = sandbox.error(sides[0]);
        assertThat(error.kind() + ": " + error.sentence() + "\n" + error.hint())
            .as(sides[0])
            .startsWith(failure.group(1) + ":")
            .contains(failure.group(2));
      } else {
        assertThat(ExamplesTest.resultOf(sandbox, sides[0])).as(sides[0]).isEqualTo(sides[1]);
      }
    }
  }
}
