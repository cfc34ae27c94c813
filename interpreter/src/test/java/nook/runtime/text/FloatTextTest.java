package nook.runtime.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0",
        "-0.0",
        "3.0",
        "0.1",
        "-2.5",
        "0.30000000000000004",
        "0.0001",
        "1e-05",
        "1.5e-07",
        "1000000000000000.0",
        "9999999999999998.0",
        "1e+16",
        "2e+23",
        "1e+23",
        "5e-324",
        "1e-323",
        "2.2250738585072014e-308",
        "1.7976931348623157e+308",
        "123456789012345.67"
      })
  void writesAsPythonDoes(String text) {
    assertThat(FloatText.of(Double.parseDouble(text))).isEqualTo(text);
  }

  @Test
  void namesWhatIsNotFinite() {
    assertThat(FloatText.of(Double.NaN)).isEqualTo("nan");
    assertThat(FloatText.of(Double.NEGATIVE_INFINITY)).isEqualTo("-inf");
  }

  @Test
  void givesTheClosestOfTheShortestDigits() {
    Random random = new Random(1);
    for (int exponent = -1074; exponent < 1024; exponent++) {
      check(Math.scalb(1.0, exponent));
      check(Math.scalb(1 + random.nextDouble(), exponent % 8 == 0 ? exponent : exponent % 60));
    }
  }

  private static void check(double value) {
    assertThat(new BigDecimal(FloatText.of(value))).isEqualByComparingTo(bySearch(value));
  }

  private static BigDecimal bySearch(double value) {
    RoundingMode[] nearestFirst = {RoundingMode.HALF_EVEN, RoundingMode.UP, RoundingMode.DOWN};
    for (int digits = 1; ; digits++) {
      for (RoundingMode mode : nearestFirst) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits, mode));
        if (Double.parseDouble(rounded.toString()) == value) {
          return rounded;
        }
      }
    }
  }
}
