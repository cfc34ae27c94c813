package nook.runtime.scope;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import nook.runtime.value.Marker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A scope that is used as a dictionary behaves as the JDK's ordered map does. */
class DictionaryTest {
  /** A way to make a name of a number. */
  enum Names {
    SHORT,
    /** On both sides of what a key can spell, in length and in characters. */
    VARIED,
    /** All have one hash. */
    COLLIDING;

    String of(int number) {
      return switch (this) {
        case SHORT -> String.valueOf(number);
        case VARIED ->
            Integer.toString(number, 7)
                .replace("0", "\0")
                .replace("1", "\177")
                .replace("2", "\200")
                .replace("3", "abcd")
                .replace("4", "😀")
                .replace("5", "");
        case COLLIDING ->
            Integer.toBinaryString(number | 4096).replace("0", "Aa").replace("1", "BB");
      };
    }
  }

  @ParameterizedTest
  @EnumSource(Names.class)
  void keepsValuesAndOrderThroughAdditionsAndRemovals(Names names) {
    Random random = new Random(1);
    Scope scope = new Scope();
    scope.assign("_secret", "kept");
    Map<String, Object> model = new LinkedHashMap<>();
    for (long step = 0; step < 40_000; step++) {
      String key = names.of(random.nextInt(2400));
      boolean shrinking = step / 5000 % 2 == 1;
      if (random.nextInt(10) < (shrinking ? 9 : 2)) {
        assertThat(scope.remove(key)).isEqualTo(model.getOrDefault(key, Marker.ABSENT));
        model.remove(key);
      } else {
        scope.putKey(key, step);
        model.put(key, step);
      }
      if (step % 100 == 0) {
        assertThat(scope.names()).isEqualTo(List.copyOf(model.keySet()));
        assertThat(scope.values()).isEqualTo(model.values().toArray());
        assertThat(scope.size()).isEqualTo(model.size());
        assertThat(scope.get("_secret")).isSameAs(Marker.ABSENT);
        assertThat(scope.own("_secret", true)).isEqualTo("kept");
      }
    }
  }
}
