package nook.library.async;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import nook.runtime.error.Interrupt;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
@DisabledOnOs(OS.WINDOWS)
class ExecTest {
  @TempDir Path folder;
  private Sandbox sandbox;

  @BeforeEach
  void start() {
    sandbox = new Sandbox(folder);
    sandbox.value("family = ['sh', '-c', 'sleep 600 & echo $$ $! > draft; mv draft pids; wait']");
  }

  @AfterEach
  void stop() {
    sandbox.close();
  }

  @Test
  void givesTheStatusAndBothStreams() {
    assertThat(sandbox.repr("exec(['sh', '-c', 'cat; echo no >&2; exit 3'], input = 'é')"))
        .isEqualTo("{ status = 3, stdout = \"é\", stderr = \"no\\n\" }");
  }

  @Test
  void argumentsStayText() {
    assertThat(sandbox.value("exec(['printf', '%s|', '$(echo a) *', '', '> b']).stdout"))
        .isEqualTo("$(echo a) *||> b|");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aPipeIsReadToItsEnd() {
    sandbox.value("text = repeat('né', 10 ** 5); exec(['mkfifo', 'pipe'])");
    sandbox.value("await { exec(['tee', 'pipe'], defer(), input = text); got = readText('pipe') }");
    assertThat(sandbox.value("got == text")).isEqualTo(true);
  }

  @Test
  void fullPipesDoNotStallIt() {
    assertThat(
            sandbox.repr(
                "r = exec(['sh', '-c', 'tee copy; cat copy >&2'], input = repeat('a', 10 ** 6));"
                    + " [len(r.stdout), len(r.stderr)]"))
        .isEqualTo("[1000000, 1000000]");
    assertThat(sandbox.value("exec(['true'], input = repeat('a', 10 ** 6)).status")).isEqualTo(0L);
  }

  @Test
  void programsAndTimersOverlap() {
    // Each of the three can end only once the next has run.
    sandbox.value(
        """
        function relay(from, to) {
          ["sh", "-c", "until [ -e ${from} ]; do sleep 0.02; done; touch ${to}"]
        }
        await {
          exec(relay("b", "c"), defer(first))
          exec(relay("a", "b"), defer(second))
          after(0.05, #{ writeText("", "a") })
        }
        """);
    assertThat(sandbox.repr("[first.status, second.status, listFiles()]"))
        .isEqualTo("[0, 0, [\"a\", \"b\", \"c\"]]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exec(family)",
        "await { exec(family, defer(r)) }",
        "exec(family, print); sleep(600)"
      })
  void anInterruptLeavesNoProcess(String code) throws Exception {
    var cell = CompletableFuture.supplyAsync(() -> sandbox.run(code));
    while (!Files.exists(folder.resolve("pids"))) {
      Thread.sleep(10);
    }
    sandbox.session().interrupt();
    assertThat(cell.get().error()).isInstanceOf(Interrupt.class);
    awaitEndOfFamily();
  }

  @Test
  void aFailedAwaitLeavesNoProcess() throws Exception {
    assertThat(
            sandbox
                .error(
                    "await { exec(family, defer(r)); while not fileExists('pids') { sleep(0.01) };"
                        + " throw 'stop' }")
                .sentence())
        .isEqualTo("stop");
    awaitEndOfFamily();
  }

  @Test
  void aTimeOutLeavesNoProcess() throws Exception {
    assertThat(sandbox.error("exec(family, timeout = 1)").sentence())
        .isEqualTo("the program \"sh\" timed out after 1 second");
    awaitEndOfFamily();
  }

  /** Hangs, and so times out, if one lives on. One that is dead but not reaped has no command. */
  private void awaitEndOfFamily() throws IOException, InterruptedException {
    for (String pid : Files.readString(folder.resolve("pids")).trim().split(" ")) {
      while (ProcessHandle.of(Long.parseLong(pid))
          .flatMap(process -> process.info().command())
          .isPresent()) {
        Thread.sleep(10);
      }
    }
  }
}
