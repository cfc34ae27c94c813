package nook.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import nook.session.Engine.Mode;
import nook.session.Outcome;
import nook.session.Sandbox;
import nook.session.report.ErrorReport;
import org.junit.jupiter.api.Test;

/** Generated programs print the same and fail the same, whichever engine runs them. */
class EnginesAgreeTest {
  @Test
  void whenCodeIsCompiledAtOnce() {
    for (long seed = 0; seed < 200; seed++) {
      compare(seed, 16, Mode.FORCED, Mode.EAGER);
    }
  }

  @Test
  void whenCodeTurnsHotAndIsThenUpset() {
    for (long seed = 1000; seed < 1012; seed++) {
      compare(seed, 2500, Mode.MIXED);
    }
  }

  private static void compare(long seed, int rounds, Mode... modes) {
    String program = ProgramGenerator.program(seed, rounds);
    String expected = transcript(program, Mode.OFF);
    assertThat(expected).as(program).doesNotContain("SyntaxError", "Nook itself went wrong");
    for (Mode mode : modes) {
      assertThat(transcript(program, mode))
          .as("seed %d, %s:%n%s", seed, mode, program)
          .isEqualTo(expected);
    }
  }

  private static String transcript(String program, Mode mode) {
    try (Sandbox sandbox = new Sandbox(Path.of(""), mode)) {
      Outcome outcome = sandbox.run(program);
      return sandbox.takePrinted()
          + (outcome.error() == null ? "" : ErrorReport.plain(outcome.error()));
    }
  }
}
