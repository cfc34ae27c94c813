package nook.library.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The results of the tests in the running cell or script, and where they are reported. */
public final class TestResults {
  private static final int MOST_NAMED = 5;

  // Not a lambda: every cell comes here, and linking the first lambda would slow start-up.
  private static final Function<Machine, TestResults> MAKE =
      new Function<>() {
        @Override
        public TestResults apply(Machine machine) {
          return new TestResults(machine);
        }
      };

  /** Takes each test's result. */
  public interface Reporter {
    /** Hears of a test: {@code failure} is its error's whole text, or null if it passed. */
    void report(String name, @Nullable String failure);
  }

  private final Machine machine;
  private final List<String> failed = new ArrayList<>();
  private int count;
  private int running;
  private @Nullable Reporter reporter;
  private @Nullable TapWriter tap;

  private TestResults(Machine machine) {
    this.machine = machine;
  }

  public static TestResults of(Machine machine) {
    return machine.part(TestResults.class, MAKE);
  }

  /** Hands all results to a test runner. They are then not printed, and do not fail the run. */
  public void reportTo(Reporter runner) {
    reporter = runner;
  }

  /** Runs a test's block, and records how it went. */
  void run(String name, Block body, Object[] arguments, boolean asTap) {
    int depth = machine.depth;
    NookError failure = null;
    running++;
    try {
      if (Boolean.FALSE.equals(body.call(Marker.ABSENT, arguments, Block.NO_NAMES))) {
        failure =
            new NookError(NookError.ASSERTION, "the test gave false")
                .hint("Write it as `assert(a == b)` to see both sides.");
      }
    } catch (NookError error) {
      machine.depth = depth;
      failure = error;
    } finally {
      running--;
    }
    record(name, failure, asTap);
  }

  boolean isInsideTest() {
    return running > 0;
  }

  void record(String name, @Nullable NookError error, boolean asTap) {
    String failure = error == null ? null : machine.services().report(error).stripTrailing();
    if (reporter != null) {
      reporter.report(name, failure);
      return;
    }
    count++;
    if (failure != null) {
      failed.add(name);
    }
    if (asTap) {
      if (tap == null) {
        tap = new TapWriter(machine.host()::print);
      }
      tap.report(name, failure);
    } else {
      machine
          .host()
          .print(failure == null ? "✓ " + name + "\n" : "✗ " + name + "\n" + failure.indent(4));
    }
  }

  /** Ends the report of a cell or script, and fails it if any of its tests failed. */
  public void conclude() {
    if (tap != null) {
      tap.plan();
    }
    if (failed.isEmpty()) {
      return;
    }
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < Math.min(failed.size(), MOST_NAMED); i++) {
      names.append(i == 0 ? "" : ", ").append(Repr.brief(failed.get(i)));
    }
    names.append(failed.size() > MOST_NAMED ? " and more" : "");
    throw new NookError(
            NookError.ASSERTION,
            failed.size() + " of " + Values.count(count, "test") + " failed: " + names)
        .hint("What went wrong is shown above, under the name of each.");
  }

  public void reset() {
    failed.clear();
    count = 0;
    tap = null;
  }
}
