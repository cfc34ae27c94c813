package nook.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Equality;
import nook.session.Sandbox;
import nook.syntax.Words;

/** The {@code repr} of data is a program that gives equal data. */
class ReadBackTest {
  private final Sandbox sandbox = new Sandbox();

  @AfterProperty
  void close() {
    sandbox.close();
  }

  @Property(seed = "5", tries = 600, edgeCases = EdgeCasesMode.NONE)
  void reprReadsBackEqual(@ForAll("data") Object value) {
    String text = Repr.of(value);
    Object read = sandbox.value(text);
    assertThat(Equality.equal(read, value)).as(text).isTrue();
    assertThat(Repr.of(read)).isEqualTo(text);
  }

  @Provide
  Arbitrary<Object> data() {
    return nested(3);
  }

  private static Arbitrary<Object> nested(int depth) {
    if (depth == 0) {
      return simple();
    }
    Arbitrary<Object> inner = nested(depth - 1);
    return Arbitraries.oneOf(
        simple(),
        inner.injectNull(0.1).list().ofMaxSize(4).map(NookList::copyOf),
        Arbitraries.maps(texts(), inner).ofMaxSize(4).map(ReadBackTest::scope));
  }

  private static Arbitrary<Object> simple() {
    return Arbitraries.oneOf(
        Arbitraries.of(
            true, false, Long.MIN_VALUE, Long.MAX_VALUE, -0.0, Double.MIN_VALUE, Double.MAX_VALUE),
        Arbitraries.longs(),
        Arbitraries.longs().map(n -> BigInteger.valueOf(n | 1).shiftLeft(Long.SIZE)),
        Arbitraries.longs()
            .map(n -> Double.longBitsToDouble(Long.reverse(n)))
            .filter(Double::isFinite),
        Arbitraries.doubles(),
        texts());
  }

  private static Arbitrary<String> texts() {
    return Arbitraries.oneOf(
        Arbitraries.of(Words.reserved()),
        Arbitraries.strings().withChars("\"'\\${}_ar01\n\r\0 é").ofMaxLength(6),
        Arbitraries.integers()
            .between(0, 0x1ffff)
            .map(Character::toString)
            .list()
            .ofMaxSize(4)
            .map(characters -> String.join("", characters)));
  }

  private static Scope scope(Map<String, Object> entries) {
    Scope scope = new Scope();
    entries.forEach(scope::putKey);
    return scope;
  }
}
