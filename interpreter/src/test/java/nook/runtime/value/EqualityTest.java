package nook.runtime.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import nook.runtime.collection.NookList;
import nook.runtime.text.ReprTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class EqualityTest {
  private static final String MAKERS =
      """
      function doubled(x) { for i in 1..60 { x = [x, x] }; x }
      function deep(x) { for i in 1..100000 { x = { next = [x] } }; x }
      function ring(size, last) {
        nodes = for i in 1..size { { n = if i == size { last } else { 0 } } }
        for i, node in nodes { node.next = nodes[(i + 1) % size] }
        nodes[0]
      }
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1, 1.0",
        "0, -0.0",
        "2 ** 70, 2.0 ** 70",
        "-2 ** 63, -2.0 ** 63",
        "2 ** 63, 2.0 ** 63",
        "null, null",
        "1..3, [1, 2.0, 3]",
        "5..1, []",
        "1..10**12, 1..10**12",
        "sort, sort",
        "{ a = 1, b = [2] }, { b = [2], a = 1, _c = 3 }",
        "{ a = 1 }, set({}, 'a', 1)",
        "doubled(1), doubled(1.0)",
        "deep(1), deep(1)",
        "ring(997, 0), ring(1009, 0)"
      })
  void equalValuesShareAHashAndAKey(String pair) {
    NookList both = (NookList) ReprTest.value(MAKERS + "[" + pair + "]");
    assertThat(Equality.equal(both.get(0), both.get(1))).isTrue();
    assertThat(Equality.hash(both.get(0))).isEqualTo(Equality.hash(both.get(1)));
    assertThat(Equality.key(both.get(0)).equals(Equality.key(both.get(1)))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1, '1'",
        "1, true",
        "null, []",
        "[], {}",
        "2 ** 53 + 1, 2.0 ** 53",
        "[1], [1, 2]",
        "2 ** 63 - 1, 2.0 ** 63",
        "2 ** 70 + 1, 2.0 ** 70",
        "1..10**12, range(1, 2 * 10**12, 2)",
        "{ a = null }, { b = null }",
        "{ a = 1 }, extend { a = 1 } { }",
        "#{ 1 }, #{ 1 }",
        "doubled(1), doubled(2)",
        "[doubled(1), 1], [doubled(1), 2]",
        "deep(1), deep(2)",
        "ring(997, 0), ring(1009, 1)",
        "float('nan'), float('nan')"
      })
  void unequalValuesHaveUnequalKeys(String pair) {
    NookList both = (NookList) ReprTest.value(MAKERS + "[" + pair + "]");
    assertThat(Equality.equal(both.get(0), both.get(1))).isFalse();
    assertThat(Equality.equal(both.get(1), both.get(0))).isFalse();
    assertThat(Equality.key(both.get(0)).equals(Equality.key(both.get(1)))).isFalse();
  }

  @Test
  void smallPairsSeldomCollide() {
    NookList pairs =
        (NookList)
            ReprTest.value(
                "0..<10000 | flatMap(#{ a = this % 100; b = div(this, 100);"
                    + " [[a, b], { x = a, y = b }] })");
    Set<Integer> hashes = new HashSet<>();
    for (Object pair : pairs.toArray()) {
      hashes.add(Equality.hash(pair));
    }
    assertThat(hashes).hasSizeGreaterThan(19_900);
  }
}
