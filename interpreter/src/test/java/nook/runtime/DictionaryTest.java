package nook.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A scope that is used as a dictionary behaves as the JDK's ordered map does. */
class DictionaryTest {
  /** With {@code colliding}, all of the keys have one hash. */
  private static String key(int number, boolean colliding) {
    String bits = Integer.toBinaryString(number | 512);
    return colliding ? bits.replace("0", "Aa").replace("1", "BB") : bits;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsValuesAndOrderThroughAdditionsAndRemovals(boolean colliding) {
    Random random = new Random(1);
    Scope scope = new Scope();
    scope.assign("_secret", "kept");
    Map<String, Object> model = new LinkedHashMap<>();
    for (long step = 0; step < 20_000; step++) {
      String key = key(random.nextInt(512), colliding);
      boolean shrinking = step / 2500 % 2 == 1;
      if (random.nextInt(10) < (shrinking ? 9 : 2)) {
        assertThat(scope.remove(key)).isEqualTo(model.getOrDefault(key, Marker.ABSENT));
        model.remove(key);
      } else {
        scope.putKey(key, step);
        model.put(key, step);
      }
      if (step % 100 == 0) {
        assertThat(scope.names()).containsExactlyElementsOf(model.keySet());
        assertThat(scope.size()).isEqualTo(model.size());
        assertThat(scope.get("_secret")).isSameAs(Marker.ABSENT);
        assertThat(scope.own("_secret", true)).isEqualTo("kept");
      }
    }
  }
}
