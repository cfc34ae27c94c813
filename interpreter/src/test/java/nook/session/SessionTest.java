package nook.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NookError;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class SessionTest {
  private final Sandbox nook = new Sandbox();
  private final Session session = nook.session();

  @AfterEach
  void close() {
    nook.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          old + 1 -> 2
          old + 1; -> null
          b = 2; a = 3 -> { b = 2, a = 3 }
          old = 1 -> { old = 1 }
          a = 2; -> null
          _a = 2 -> null
          [a, _b] = [1, 2] -> { a = 1 }
          function f() {} -> { f = function f() }
          a = 1; remove(this, "a"); b = 2 -> { b = 2 }
          old += 1 -> 2
          s = {}; s.a = 1 -> { a = 1 }
          a = 2; this -> { old = 1, a = 2 }
          """)
  void aCellShows(String code, String shown) {
    nook.value("old = 1");
    assertThat(nook.repr(code)).isEqualTo(shown);
  }

  @Test
  void whatWasAssignedBeforeAFailureStaysAndASyntaxErrorRunsNothing() {
    assertThat(nook.error("a = 1; throw \"no\"; b = 2").kind()).isEqualTo("Error");
    assertThat(nook.error("c = 3; d = = 4").kind()).isEqualTo("SyntaxError");
    assertThat(nook.repr("this")).isEqualTo("{ a = 1 }");
  }

  @Test
  void twoSessionsShareNothing() {
    nook.value("a = 1");
    assertThat(Sandbox.errorOf("a").kind()).isEqualTo("NameError");
  }

  @Test
  void callsNestDeeplyWhateverThreadAsks() {
    nook.value("function down(n) { if n == 0 { 0 } else { 1 + down(n - 1) } }");
    assertThat(nook.value("down(15_000)")).isEqualTo(15_000L);
    assertThat(nook.error("down(-1)").kind()).isEqualTo("RecursionError");
  }

  @Test
  void aDeepThreadDoesItsOwnWork() throws Exception {
    FutureTask<Object> ranOn = new FutureTask<>(() -> session.call(Thread::currentThread).value());
    Thread deep = Session.newThread("caller", ranOn);
    deep.start();
    assertThat(ranOn.get()).isSameAs(deep);
    assertThat(session.call(Thread::currentThread).value()).isNotSameAs(Thread.currentThread());
  }

  @ParameterizedTest
  @ValueSource(strings = {"while true { }", "try { while true { } } catch e { }", "sleep(999)"})
  void anInterruptFromAnotherThreadStopsOnlyTheRunningCell(String code) throws Exception {
    session.interrupt();
    CompletableFuture<Outcome> running =
        CompletableFuture.supplyAsync(() -> nook.run("a = 1; print(a); " + code));
    while (nook.takePrinted().isEmpty()) {
      Thread.sleep(5);
    }
    session.interrupt();
    assertThat(running.get().error()).isInstanceOf(Interrupt.class);
    assertThat(nook.value("sleep(0); a")).isEqualTo(1L);
  }

  @Test
  void anInterruptAtTheVeryStartRunsNothing() {
    session.onStart(session::interrupt);
    assertThat(nook.run("print(1)").error()).isInstanceOf(Interrupt.class);
    assertThat(nook.takePrinted()).isEmpty();
  }

  @Test
  void aJavaFailureBecomesAnError() {
    IllegalStateException bug = new IllegalStateException("inner detail");
    NookError error =
        (NookError)
            session
                .call(
                    () -> {
                      throw bug;
                    })
                .error();
    assertThat(error.fault()).isSameAs(bug);
    assertThat(session.report(error)).doesNotContain("IllegalState", "inner detail");
  }

  @Test
  void aMissingFileIsAnIoError() {
    assertThat(((NookError) session.runFile(Path.of("no such.nook")).error()).kind())
        .isEqualTo("IOError");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:+UseG1GC"})
  void aFullHeapCanBeFreed(String collector) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder(java, "-Xmx48m", collector, "-cp", classes, Glutton.class.getName())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .isEqualToIgnoringWhitespace("MemoryError MemoryError 7 ".repeat(2));
    } finally {
      child.destroyForcibly();
    }
  }

  /** Fills the heap with small pieces, so that none is freed when the cell fails. */
  static final class Glutton {
    private Glutton() {}

    public static void main(String[] arguments) {
      Sandbox nook = new Sandbox();
      nook.value("kept = 7; big = null");
      for (int round = 0; round < 2; round++) {
        for (int attempt = 0; attempt < 2; attempt++) {
          Outcome outcome = nook.run("while true { big = [big, 1, 2, 3] }", "cell");
          System.out.println(nook.session().report(outcome.error()).split(":", -1)[0]);
        }
        nook.value("big = null");
        System.out.println(nook.value("len(fill(1_000_000, 0)) * 0 + kept"));
      }
    }
  }
}
