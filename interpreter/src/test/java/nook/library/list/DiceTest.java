package nook.library.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;

class DiceTest {
  @Test
  void aSeedGivesTheNumbersThatItAlwaysHas() {
    try (Sandbox sandbox = new Sandbox()) {
      Dice dice = Dice.of(sandbox.session().machine());
      dice.seed(7L);
      SplittableRandom expected = new SplittableRandom(7);
      for (int bound = 1; bound < 1000; bound++) {
        assertThat(dice.nextDouble()).isEqualTo(expected.nextDouble());
        assertThat(dice.nextInt(bound)).isEqualTo(expected.nextInt(bound));
        assertThat(dice.nextLong(bound * 1_000_000_007L))
            .isEqualTo(expected.nextLong(bound * 1_000_000_007L));
        dice.seed(dice.state());
      }
    }
  }
}
