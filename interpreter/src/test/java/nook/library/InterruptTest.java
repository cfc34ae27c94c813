package nook.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import nook.runtime.error.Interrupt;
import nook.session.Sandbox;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Library calls that would run for hours stop when told to, and leave the session sound. */
@Timeout(60)
class InterruptTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(1..10 ** 15)",
        "mean(1..10 ** 15)",
        "each(1..10 ** 15, abs)",
        "count(1..10 ** 15, isNaN)",
        "filter(1..10 ** 15, isNaN)",
        "any(1..10 ** 15, isNaN)",
        "reduce(1..10 ** 15, 0, max)",
        "maxBy(1..10 ** 15, abs)",
        "sort([1..10 ** 15, 1..10 ** 16])",
        "match(repeat('a', 200), '(.*a){20}b')",
        "match('c',  repeat('(|)', 60) + 'b')",
        "indexOf(repeat('a', 10 ** 7), repeat('a', 10 ** 6) + 'b')",
        "sleep(float('inf'))",
        "await { after(1e30, defer()) }",
        "after(1e30, print)",
        "test('slow', #{ sleep(1e6) })",
        "expect({ a = 1e6 }, { a = sleep })"
      })
  void stops(String code) throws Exception {
    try (Sandbox sandbox = new Sandbox()) {
      var cell = CompletableFuture.supplyAsync(() -> sandbox.run("kept = 1; print('on'); " + code));
      while (sandbox.takePrinted().isEmpty() && !cell.isDone()) {
        Thread.sleep(5);
      }
      Thread.sleep(30);
      sandbox.session().interrupt();
      assertThat(cell.get().error()).isInstanceOf(Interrupt.class);
      assertThat(sandbox.value("sleep(0.001); await { after(0, defer()) }; kept")).isEqualTo(1L);
    }
  }
}
