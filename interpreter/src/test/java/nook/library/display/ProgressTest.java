package nook.library.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import nook.runtime.Host.Surface;
import nook.runtime.value.Media;
import nook.session.Engine;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
  @Test
  void redrawsFourTimesASecondWithTheTimeLeft() {
    try (Sandbox terminal = new Sandbox().on(Surface.TERMINAL)) {
      AtomicLong nanos = new AtomicLong();
      ProgressBar bar = new ProgressBar(terminal, nanos::get, "Rows", 2000);
      for (int i = 0; i < 2000; i++) {
        bar.taken(i);
        nanos.addAndGet(50_000_000);
      }
      bar.measured();
      String[] lines = terminal.takeWarned().split("\r", -1);
      assertThat(lines).hasSize(402);
      assertThat(lines[101].strip())
          .isEqualTo("Rows [#####---------------] 25%  500/2,000  1 min 15 s left");
      assertThat(lines[401]).contains("100%  2,000/2,000  done in 1 min 40 s").endsWith("\n");
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.Mode.class)
  void followsALoopInEitherEngine(Engine.Mode mode) {
    try (Sandbox sandbox = new Sandbox(Path.of(""), mode).on(Surface.TERMINAL)) {
      for (String items : new String[] {"1..50000", "[(1..50000)...]"}) {
        String code = "n = 0; for x in progress(" + items + ") { n += x }; warn('after'); n";
        assertThat(sandbox.repr(code)).isEqualTo("1250025000");
        assertThat(sandbox.takeWarned()).containsPattern("50,000/50,000  done in .*\nafter\n$");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "map('a')",
        "filter(#{ true })",
        "each(#{ a })",
        "derive(#{ b = a })",
        "sortBy('a')",
        "groupBy('a')",
        "reverse",
        "unique",
        "toJson",
        "#{ this[1..] }",
        "#{ [this...] + this }"
      })
  void theListIsOtherwiseLikeAnyOther(String step) {
    String rows = "[{ a = 2 }, { a = 1 }]";
    assertThat(Sandbox.reprOf("progress(" + rows + ") | " + step))
        .isEqualTo(Sandbox.reprOf(rows + " | " + step));
  }

  @Test
  void aBarThatIsLeftEarlySaysWhereItStopped() {
    try (Sandbox sandbox = new Sandbox().on(Surface.TERMINAL)) {
      sandbox.value("for x in progress(1..9) { if x == 4 { break } }");
      assertThat(sandbox.takeWarned()).containsPattern(" 4/9  stopped *\n$");
      sandbox.error("progress([1, 0]) | map(#{ 1 / this })");
      assertThat(sandbox.takeWarned()).containsPattern(" 1/2  stopped *\n$");
    }
  }

  @Test
  void aNotebookGetsOneDisplayAndAPipeNothing() {
    String code = "for x in progress([1, 2], label = '<b>') { }";
    try (Sandbox notebook = new Sandbox().on(Surface.NOTEBOOK);
        Sandbox pipe = new Sandbox()) {
      notebook.value(code);
      assertThat(notebook.shown()).filteredOn(shown -> !shown.update()).hasSize(1);
      assertThat(notebook.shown().get(notebook.shown().size() - 1).value())
          .isInstanceOfSatisfying(
              Media.class,
              bar -> assertThat(bar.bundle().get("text/html")).contains("&lt;b&gt;", "2/2"));
      pipe.value(code);
      assertThat(pipe.takeWarned() + pipe.takePrinted()).isEmpty();
      assertThat(pipe.shown()).isEmpty();
    }
  }
}
