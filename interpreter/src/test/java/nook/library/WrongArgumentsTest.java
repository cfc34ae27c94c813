package nook.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import nook.library.define.Builtin;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.session.Outcome;
import nook.session.Sandbox;
import nook.syntax.SyntaxError;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a function is given, it gives a value or a Nook error, and never a fault in Java. */
@Timeout(120)
class WrongArgumentsTest {
  /** These would wait, or reach outside the test. Their own tests give them bad arguments. */
  private static final List<String> LEFT_OUT = List.of("sleep", "after", "fetch", "exec");

  private static final String SAMPLES =
      """
      [null, true, 0, 2, -1, -2 ** 63, 10 ** 30, 10 ** 400, 0.5, float("nan"), float("-inf"),
       "", "a", "😀,", [], [1, null, 2.5], ["a", "b"], [["a", 1], []], 1..3, [{ a = 1 }, {}],
       [{ a = 1 }], {}, { a = "integer" }, #{ true }, #{ this }, function(a, b) { a }, len]
      """;

  static Stream<String> functions() {
    return Library.names().stream()
        .filter(name -> Library.declaration(name).isFunction() && !LEFT_OUT.contains(name));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void failsOnlyWithNookErrors(String name, @TempDir Path folder) {
    try (Sandbox sandbox = new Sandbox(folder)) {
      Builtin function = (Builtin) sandbox.value(name);
      NookList samples = (NookList) sandbox.value(SAMPLES);
      Outcome outcome = sandbox.session().call(() -> faults(function, samples));
      assertThat(outcome.error()).isNull();
      assertThat((List<?>) outcome.value()).isEmpty();
    }
  }

  private static List<String> faults(Builtin function, NookList samples) {
    Random random = new Random(1);
    int most = function.parsed().parameters.size() + 1;
    List<String> faults = new ArrayList<>();
    for (int round = 0;
        round < Math.min(3000, 10 * Math.pow(most, 6)) && faults.size() < 3;
        round++) {
      Object[] arguments = new Object[random.nextInt(most + 1)];
      Arrays.setAll(arguments, i -> copy(samples.get(random.nextInt(samples.used))));
      try {
        function.call(Marker.ABSENT, arguments.clone(), Block.NO_NAMES);
      } catch (NookError | SyntaxError expected) {
        // Most of these calls are wrong.
      } catch (RuntimeException fault) {
        faults.add(Repr.brief(new NookList(arguments)) + ": " + fault);
      }
    }
    return faults;
  }

  private static Object copy(Object sample) {
    if (sample instanceof NookList list) {
      return list.slice(0, list.size());
    }
    return sample instanceof Scope scope ? scope.copy() : sample;
  }
}
