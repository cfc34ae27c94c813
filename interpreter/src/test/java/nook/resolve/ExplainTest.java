package nook.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import nook.session.Sandbox;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the resolver decides about the name {@code x}, as {@code explain} shows it. */
class ExplainTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      value = {
        "function(x) { x } → parameter false",
        "function(x) { x = 1; x } → parameter true",
        "#{ x = 1; x } → local false",
        "#{ if c { x = 1 } else if d { x = 2 } else { x = 3 }; x } → local false",
        "#{ switch c { when 1 { x = 1 } else { x = 2 } }; x } → local false",
        "#{ if c { x = 1 } else { y = 1 }; x = 2; x } → local true",
        "#{ try { x = 1; f() } catch { x = 2 }; x } → local true",
        "#{ while c { x = 1 } } → local true",
        "#{ x = 1; #{ x += 1 } } → local true",
        "#{ for x in xs { x } } → local false",
        "do { x = 1; #{ x } } → captured false",
        "do { x = 1; f = #{ #{ x } }; x = 2; f } → captured true",
        "#{ x } → free false",
        "#{ x += 1 } → free true",
      })
  void tellsKindAndWhetherItIsReassigned(String block, String expected) {
    String code = "row = explain(%s) | find(#{ name == 'x' }); print(row.kind, row.reassigned)";
    assertThat(Sandbox.outputOf(code.formatted(block))).isEqualTo(expected + "\n");
  }
}
