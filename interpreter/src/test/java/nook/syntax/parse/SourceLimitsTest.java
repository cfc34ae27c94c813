package nook.syntax.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nook.session.Engine;
import nook.session.Sandbox;
import nook.syntax.Completeness;
import nook.syntax.Node;
import nook.syntax.Program;
import nook.syntax.Source;
import nook.syntax.SourceLimits;
import nook.syntax.SyntaxError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Source text on both sides of each limit. What is within one must also run. */
@Timeout(300)
class SourceLimitsTest {
  private static final int SMALL_STACK = 512 << 10;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "(~)",
        "[~]",
        "{ a = ~ }",
        "1 | #{ ~ }",
        "function() { ~ }()",
        "do { ~ }",
        "with this { ~ }",
        "extend this { a = ~ }",
        "if true { ~ }",
        "if ~ == 0 { 0 } else { 1 }",
        "for x in 1..1 { ~ }",
        "try { ~ } finally { 0 }",
        "abs(~)",
        "\"${~}\"",
        "-(~)",
        "1 ** ~",
        "abs with ~"
      })
  void nestsUpToTheLimit(String before, String after) throws Exception {
    String close = after == null ? "" : after;
    int levels = SourceLimits.NESTING / (before.equals("-(") ? 2 : 1);
    String deepest = "v = " + before.repeat(levels) + "1" + close.repeat(levels) + "\n7";
    FutureTask<Completeness> parse = new FutureTask<>(() -> Parser.completeness(deepest));
    new Thread(null, parse, "small stack", SMALL_STACK).start();
    assertThat(parse.get()).isEqualTo(Completeness.COMPLETE);
    assertGives(deepest, 7L);
    assertRefused(before.repeat(levels + 1) + "1" + close.repeat(levels + 1), "nested too deeply");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "[", "{", "#{", "\"${", "not ", "!", "throw ", "if ", "f("})
  void refusesEndlessOpening(String opening) {
    assertRefused(opening.repeat(1_000_000), "nested too deeply");
  }

  @Test
  void chainsRunUpToTheLimit() {
    int links = SourceLimits.CHAIN;
    assertGives("1" + " + 1".repeat(links), links + 1L);
    assertGives("1" + " | abs".repeat(links), 1L);
    assertGives("s = { n = 7 }; s.s = s; s" + ".s".repeat(links - 1) + ".n", 7L);
  }

  @ParameterizedTest
  @ValueSource(strings = {" + 1", " | f", ".a", "()", "[0]", " and x"})
  void refusesALongerChain(String link) {
    assertRefused("x" + link.repeat(SourceLimits.CHAIN + 1), "200,000");
  }

  @Test
  void chainsOnTopOfEachOtherAddUp() {
    String half = " + 1".repeat(SourceLimits.CHAIN / 2 + 1);
    assertRefused("(1" + half + ")" + half, "200,000");
    assertThat(parse("[1" + half + ", 1" + half + "]").statements()).hasSize(1);
  }

  @Test
  void longFlatProgramsRun() {
    assertGives("n = 0\n" + "n += 1\n".repeat(100_000), 100_000L);
    assertGives("len([" + "1, ".repeat(100_000) + "])", 100_000L);
    assertGives("if false { 0 }" + " else if false { 0 }".repeat(10_000) + " else { 7 }", 7L);
    String names =
        IntStream.range(0, 100_000)
            .mapToObj(i -> "n" + i + " = " + i)
            .collect(Collectors.joining(", "));
    assertGives("{ " + names + " }.n99999", 99_999L);
  }

  @Test
  void sourceHasAGreatestLength() {
    String longest = "1" + " ".repeat(SourceLimits.LENGTH - 1);
    assertThat(parse(longest).statements()).hasSize(1);
    assertRefused(longest + " ", "16,000,000 characters");
  }

  @Test
  void integersHaveAGreatestSize() {
    BigInteger greatest = BigInteger.TWO.pow(SourceLimits.INTEGER_BITS).subtract(BigInteger.ONE);
    String digits = "f".repeat(SourceLimits.INTEGER_BITS / 4);
    Node.Constant read = (Node.Constant) parse("0x00" + digits).statements().get(0);
    assertThat(greatest.equals(read.value())).isTrue();
    assertRefused("0x1" + digits, "1,000,000 bits");
    assertRefused("9".repeat(10_000_000), "1,000,000 bits");
  }

  private void assertGives(String code, Object value) {
    for (Engine.Mode mode : new Engine.Mode[] {Engine.Mode.OFF, Engine.Mode.FORCED}) {
      try (Sandbox sandbox = new Sandbox(directory, mode)) {
        assertThat(sandbox.value(code)).as(mode.name()).isEqualTo(value);
      }
    }
  }

  private static void assertRefused(String code, String reason) {
    assertThatThrownBy(() -> parse(code))
        .isInstanceOf(SyntaxError.class)
        .hasMessageContaining(reason);
  }

  private static Program parse(String code) {
    return Parser.parse(new Source("test", code));
  }
}
