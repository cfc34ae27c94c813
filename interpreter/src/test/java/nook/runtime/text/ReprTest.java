package nook.runtime.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import nook.runtime.collection.NookList;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NookError;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
public class ReprTest {
  public static Object value(String code) {
    try (Sandbox sandbox = new Sandbox()) {
      return Objects.requireNonNull(sandbox.value(code));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1, \"a\", null, true, -2.5, [], {}, 18446744073709551616]",
        "{ a = 1, \"two words\" = 2, \"_id\" = 3, \"if\" = 4, \"1st\" = 5, \"\" = 6, été_2 = 7 }",
        "\"\\n\\r\\t\\\\\\\" ' $5 \\${x} é 😀 👩‍🔬\"",
        "\"\\0 \\x001 \\x1b \\x7f \\xa0 \\u200b \\u2028 \\u202e \\ud800\"",
      })
  void writesDataAsItIsTyped(String text) {
    assertThat(Repr.of(value(text))).isEqualTo(text);
  }

  @Test
  void marksOnlyWhatIsInsideItself() {
    assertThat(Sandbox.reprOf("a = [1]; s = { x = a, y = a, _z = 1 }; push(a, s); [s, a]"))
        .isEqualTo("[{ x = [1, {...}], y = [1, {...}] }, [1, { x = [...], y = [...] }]]");
  }

  @Test
  void findsACycleFarDown() {
    String code = "last = []; x = last; for i in 1..30 { x = [x] }; push(last, last); [x, x]";
    String one = "[".repeat(31) + "[...]" + "]".repeat(31);
    assertThat(Sandbox.reprOf(code)).isEqualTo("[" + one + ", " + one + "]");
  }

  @Test
  void writesSharedPartsInFull() {
    String expected = "[\"é\"]";
    for (int i = 0; i < 12; i++) {
      expected = "[" + expected + ", " + i + ", " + expected + "]";
    }
    assertThat(Sandbox.reprOf("x = ['é']; for i in 0..<12 { x = [x, i, x] }; x"))
        .isEqualTo(expected);
  }

  @Test
  void writesDeepData() {
    Object deep = value("x = 1; for i in 1..100000 { x = [x] }; x");
    assertThat(Repr.of(deep)).isEqualTo("[".repeat(100_000) + 1 + "]".repeat(100_000));
    assertThat(Repr.brief(deep, 10)).isEqualTo("[[[[[…]]]]]");
    assertThat(Repr.wrapped(deep, 80)).contains("… 1 item").hasSizeLessThan(5000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x = [1]; for i in 1..60 { x = [x, x] }; x", "1..10**12", "[1..10**9]"})
  void refusesWhatNoStringCanHoldButShowsItsStart(String code) {
    Object huge = value(code);
    assertThatThrownBy(() -> Repr.of(huge))
        .isInstanceOfSatisfying(
            NookError.class, error -> assertThat(error.kind()).isEqualTo(NookError.MEMORY));
    assertThat(Repr.brief(huge)).contains("…").hasSizeLessThan(90);
    assertThat(Repr.wrapped(huge, 80)).containsPattern("… [\\d,]+ (more )?item");
  }

  @Test
  void stopsOnAnInterrupt() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Repr.of(NookList.range(0, 1, 1_000_000)))
          .isInstanceOf(Interrupt.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void briefClosesWhatItOpened() {
    assertThat(Repr.brief(value("{ a = 1..99, b = 2 }"), 20)).isEqualTo("{ a = [1, 2, …], … }");
    assertThat(Repr.brief("😀😀😀😀", 7)).isEqualTo("\"😀😀…\"");
    assertThat(Repr.brief(value("10 ** 5000"))).isEqualTo("(an integer of about 5,001 digits)");
  }

  @Test
  void wrapsOnlyWhatDoesNotFit() {
    Object value = value("{ name = 'Ada', scores = 1..14, rows = [{ a = 1 }, { a = 2 }], b = [] }");
    assertThat(Repr.wrapped(value, 200)).isEqualTo(Repr.of(value));
    assertThat(Repr.wrapped(value, 30))
        .isEqualTo(
            """
            {
              name = "Ada",
              scores = [
                1, 2, 3, 4, 5, 6, 7, 8, 9,
                10, 11, 12, 13, 14
              ],
              rows = [
                { a = 1 },
                { a = 2 }
              ],
              b = []
            }\
            """);
  }

  @Test
  void wrappedSaysHowMuchIsMissing() {
    assertThat(Repr.wrapped(value("1..1000"), 80)).endsWith("1000\n]");
    assertThat(Repr.wrapped(value("1..1001"), 80)).endsWith("1000,\n  … 1 more item\n]");
    assertThat(Repr.wrapped("😀".repeat(20_005), 80)).endsWith("😀\" … 5 more characters");
  }

  @Test
  void aValueThatFitsExactlyIsNotWrapped() {
    for (String code : new String[] {"{ a = [1, 2], b = 'xy' }", "[[1], { b = {} }, []]", "['']"}) {
      String text = Repr.of(value(code));
      assertThat(Repr.wrapped(value(code), text.length())).isEqualTo(text);
      assertThat(Repr.brief(value(code), text.length())).isEqualTo(text);
    }
  }
}
