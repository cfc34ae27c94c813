package nook.library.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberCellParserTest {

  @Test
  void floatsAreCorrectlyRounded() {
    Random random = new Random(1);
    NumberCellParser number = new NumberCellParser();
    for (int i = 0; i < 200_000; i++) {
      String digits = Long.toString(random.nextLong() >>> (1 + random.nextInt(20)));
      int point = 1 + random.nextInt(digits.length() - 1);
      String text =
          digits.substring(0, point)
              + "."
              + digits.substring(point)
              + (i % 4 == 0 ? "e" + (random.nextInt(60) - 30) : "");
      assertThat(number.read(text.toCharArray(), 0, text.length(), '.')).isTrue();
      assertThat(number.toDouble()).isEqualTo(Double.parseDouble(text));
    }
    String tie = "4503599627370497.5";
    number.read(tie.toCharArray(), 0, tie.length(), '.');
    assertThat(number.toDouble()).isEqualTo(4503599627370498.0);
  }
}
