package nook.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Numbers;
import nook.runtime.value.Operators;
import nook.runtime.value.Values;
import nook.session.Sandbox;
import nook.syntax.Operator;

class LibraryPropertiesTest {
  private final Sandbox sandbox = new Sandbox();

  @AfterProperty
  void stop() {
    sandbox.close();
  }

  private Object call(String name, Object... arguments) {
    return ((Block) sandbox.session().root().library(name))
        .call(Marker.ABSENT, arguments, Block.NO_NAMES);
  }

  @Property(seed = "1", tries = 150)
  void sortAgreesWithAStableSortByTheOperator(
      @ForAll long seed, @ForAll @IntRange(max = 5000) int size, @ForAll boolean descending) {
    Random random = new Random(seed);
    List<Supplier<Object>> kinds =
        List.of(
            random::nextLong,
            () -> (long) random.nextInt(-50, 50) << 20,
            () -> random.nextGaussian() * 1e5,
            () ->
                random.nextBoolean()
                    ? (Object) (0x1p53 + random.nextInt(9))
                    : (Object) (Numbers.EXACT + random.nextInt(9)),
            () -> word(random),
            () -> "item " + random.nextInt(900),
            () ->
                random.nextBoolean()
                    ? (Object) (long) random.nextInt(9)
                    : (Object) (random.nextInt(18) / 2.0),
            () -> NookList.of((long) random.nextInt(3), word(random)),
            () -> NookList.copyOf(random.longs(random.nextInt(3), 0, 3).boxed().toList()));
    Supplier<Object> kind = kinds.get(random.nextInt(kinds.size()));
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      items.add(kind.get());
    }
    NookList sorted = (NookList) call("sort", NookList.copyOf(items), descending);
    Comparator<Object> order = LibraryPropertiesTest::compare;
    items.sort(descending ? order.reversed() : order);
    assertThat(Arrays.asList(sorted.toArray())).isEqualTo(items);
  }

  private static int compare(Object a, Object b) {
    return a instanceof NookList x && b instanceof NookList y
        ? Arrays.compare(x.toArray(), y.toArray(), LibraryPropertiesTest::compare)
        : Operators.compare(Operator.LESS, a, b);
  }

  private static String word(Random random) {
    StringBuilder word = new StringBuilder(random.nextBoolean() ? "" : "prefix-");
    random
        .ints(random.nextInt(5), 0, 6)
        .forEach(i -> word.appendCodePoint("\0aÿĀ\uFFEE😀".codePointAt(i)));
    return word.toString();
  }

  @Property(seed = "2", tries = 300)
  void jsonReadsBack(@ForAll("data") Object value, @ForAll @IntRange(max = 2) int indent) {
    assertThat(Repr.of(call("parseJson", call("toJson", value, (long) indent))))
        .isEqualTo(Repr.of(value));
  }

  @Provide
  Arbitrary<Object> data() {
    Arbitrary<String> text = Arbitraries.strings().ofMaxLength(6);
    Arbitrary<Object> simple =
        Arbitraries.oneOf(
            text,
            Arbitraries.of(true, false),
            Arbitraries.longs().map(Double::longBitsToDouble).filter(Double::isFinite),
            Arbitraries.bigIntegers()
                .between(BigInteger.TEN.pow(30).negate(), BigInteger.TEN.pow(30))
                .map(Values::integer));
    return Arbitraries.recursive(
        () -> simple,
        inner ->
            Arbitraries.oneOf(
                inner.injectNull(0.1).list().ofMaxSize(3).map(NookList::copyOf),
                Arbitraries.maps(text, inner).ofMaxSize(3).map(LibraryPropertiesTest::scopeOf)),
        0,
        3);
  }

  private static Scope scopeOf(Map<String, Object> names) {
    Scope scope = new Scope();
    names.forEach(scope::put);
    return scope;
  }
}
