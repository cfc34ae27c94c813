package nook.library.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import nook.runtime.error.Interrupt;
import nook.session.Outcome;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks that Java calls from other threads, and interrupts. */
@Timeout(120)
class JavaThreadsTest {
  private final Sandbox sandbox = new Sandbox();

  @BeforeEach
  void start() {
    sandbox.value(
        """
        import { Math, System, Thread } from "java:java.lang"
        import { CountDownLatch, Executors } from "java:java.util.concurrent"
        import { IntStream } from "java:java.util.stream"
        pool = Executors.newFixedThreadPool(4)
        """);
  }

  @AfterEach
  void stop() {
    sandbox.value("pool.shutdownNow()");
    sandbox.close();
  }

  @Test
  void blocksNeverInterleave() {
    String code =
        """
        n = 0
        IntStream.range(0, 5000).parallel().forEach(#{ n += Math.abs(-1) })
        jobs = for i in 1..40 { pool.submit(#{ seen = n; Thread.sleep(1); n += seen + 1 - n }) }
        for job in jobs { job.get() }
        n
        """;
    assertThat(sandbox.value(code)).isEqualTo(5040L);
  }

  @Test
  void aBlockWaitsWhileNookCodeRuns() {
    String code =
        """
        import { TimeUnit } from "java:java.util.concurrent"
        timer = Executors.newScheduledThreadPool(1)
        ticks = 0
        timer.scheduleAtFixedRate(#{ ticks += 1 }, 0, 1, TimeUnit.MILLISECONDS)
        while ticks == 0 { Thread.sleep(1) }
        before = ticks
        sleep(0.2)
        moved = ticks - before
        timer.shutdownNow()
        moved
        """;
    assertThat(sandbox.value(code)).isEqualTo(0L);
  }

  @Test
  void aBlocksErrorComesBackAsItself() {
    assertThat(sandbox.error("pool.submit(#{ throw 'no' }).get()").sentence()).isEqualTo("no");
    sandbox.value("t = Thread(#{ [][0] }); t.start(); t.join()");
    assertThat(sandbox.takeWarned()).startsWith("IndexError").doesNotContain("nook.");
  }

  @Test
  void aBlockThatWaitsForAnotherFails() {
    assertThat(sandbox.report("pool.submit(#{ pool.submit(#{ 1 }).get() }).get()"))
        .contains("cannot have its turn");
  }

  @Test
  void aBlockThatWaitsForTheCellFails() {
    String code =
        """
        begun = CountDownLatch(1); go = CountDownLatch(1)
        job = pool.submit(#{ begun.countDown(); go.await() })
        begun.await(); go.countDown(); job.get()
        """;
    assertThat(sandbox.report(code)).contains("this block was stopped");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "print(1); Thread.sleep(600000)",
        "pool.submit(#{ print(1); Thread.sleep(600000) }).get()",
        "pool.submit(#{ print(1); while true {} }).get()",
        "IntStream.range(0, 9).parallel().forEach(#{ print(1); while true {} })",
        "print(1); sum(IntStream.iterate(0, #{ 0 }).filter(#{ false }))"
      })
  void anInterruptStopsTheCell(String code) throws Exception {
    interrupt("try { " + code + " } catch e { e }");
    assertThat(sandbox.value("pool.submit(#{ 2 }).get()")).isEqualTo(2L);
  }

  @Test
  void whatAnInterruptedCellLeftQueuedDoesNotRunLater() throws Exception {
    sandbox.value(
        """
        import { Comparator, TreeSet } from "java:java.util"
        gate = CountDownLatch(1); ran = []
        import { CompletableFuture } from "java:java.util.concurrent"
        trigger = CompletableFuture()
        earlier = trigger.thenRunAsync(#{ push(ran, "earlier") }, pool)
        """);
    interrupt(
        """
        backwards = TreeSet(Comparator.comparingLong(#{ -this }))
        queued = trigger.thenRunAsync(#{ push(ran, "queued") }, pool)
        print(1); gate.await()
        """);
    sandbox.value("trigger.complete(null); earlier.get()");
    assertThat(sandbox.run("queued.get()").error()).isNotNull();
    assertThat(sandbox.value("ran == ['earlier']")).isEqualTo(true);
    assertThat(sandbox.value("backwards.add(1); backwards.add(2); backwards.first()"))
        .isEqualTo(2L);
  }

  private void interrupt(String code) throws Exception {
    CompletableFuture<Outcome> outcome =
        CompletableFuture.supplyAsync(() -> sandbox.run(code), task -> new Thread(task).start());
    while (sandbox.takePrinted().isEmpty()) {
      Thread.sleep(5);
    }
    Thread.sleep(50);
    sandbox.session().interrupt();
    assertThat(outcome.get().error()).isInstanceOf(Interrupt.class);
  }
}
