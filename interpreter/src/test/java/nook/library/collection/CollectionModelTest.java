package nook.library.collection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import nook.library.define.Builtin;
import nook.library.list.Order;
import nook.runtime.collection.NookList;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each collection does as the JDK's does, through seeded runs of changes. */
class CollectionModelTest {
  private final Random random = new Random(7);

  @Test
  void aMapKeepsItsKeysInOrder() {
    NookMap map = new NookMap();
    Map<Long, Long> model = new LinkedHashMap<>();
    for (long step = 0; step < 20_000; step++) {
      long key = random.nextInt(300);
      if (random.nextInt(10) < (step / 2000 % 2 == 0 ? 2 : 9) && model.containsKey(key)) {
        assertThat(map.remove((double) key)).isEqualTo(model.remove(key));
      } else {
        map.put(key, step);
        model.put(key, step);
      }
      assertThat(map.items().toArray()).isEqualTo(model.keySet().toArray());
      assertThat(map.values().toArray()).isEqualTo(model.values().toArray());
    }
  }

  @Test
  void aHeapGivesTheLeastAndThenTheFirst() {
    try (Sandbox sandbox = new Sandbox()) {
      NookHeap heap = (NookHeap) sandbox.value("heapOf(by = #{ div(this, 100000) })");
      PriorityQueue<Long> model = new PriorityQueue<>();
      for (long step = 0; step < 20_000; step++) {
        if (random.nextInt(10) < (step / 1000 % 2 == 0 ? 3 : 7) && !model.isEmpty()) {
          assertThat(heap.pop()).isEqualTo(model.remove());
        } else {
          long item = random.nextInt(50) * 100_000L + step;
          heap.push(item);
          model.add(item);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "numbers",
        "numbers + [nan]",
        "for a in numbers { for b in numbers { [a, b] } } | flatten",
        "for a in -9..9 { for b in -9..9 { [a * 238609294, b] } } | flatten",
        "for a in numbers { [[a], [a, 1, 2], [a, 1, 1], [a, nan], []] } | flatten",
        "for a in numbers { [[a, \"b\"], [a, \"a\"]] } | flatten"
      })
  void aHeapAgreesWithSortingOnKeysThatAreNearlyEqual(String keys) {
    try (Sandbox sandbox = new Sandbox()) {
      sandbox.value(
          """
          [nan, inf] = [float("nan"), float("inf")]
          sizes = [0, 0.0, 5e-324, 1, 1.0, 1.0000000000000002, 1.0000001, 3000000, 3000001,
            2 ** 53, 2 ** 53 + 1, 2.0 ** 53, 2 ** 80, 2 ** 80 + 1, 10 ** 400, inf]
          numbers = sizes + map(sizes, #{ -this })
          """);
      List<Object> items = Arrays.asList(((NookList) sandbox.value(keys)).toArray());
      Collections.shuffle(items, random);
      NookHeap heap = (NookHeap) sandbox.value("heapOf()");
      items.forEach(heap::push);
      items.sort(new Order((Builtin) sandbox.value("heapOf"))::compare);
      for (Object item : items) {
        assertThat(heap.pop()).isSameAs(item);
      }
    }
  }

  @Test
  void aPairChangesAsAnyListDoes() {
    List<Function<NookList, Object>> uses =
        List.of(
            NookList::pop,
            NookList::toArray,
            list -> list.removeAt(0),
            list -> list.plus(list).toArray(),
            list -> list.slice(1, 2).toArray(),
            list -> Arrays.copyOf(list.array(), list.used));
    List<Consumer<NookList>> changes =
        List.of(
            list -> list.get(1),
            list -> list.add(1L),
            list -> list.addAll(list),
            list -> list.set(0, "a"),
            list -> list.insert(0, 1L),
            list -> list.insert(1, 1L));
    for (long second : new long[] {-7, Integer.MIN_VALUE, Integer.MAX_VALUE + 1L}) {
      for (Consumer<NookList> change : changes) {
        for (Function<NookList, Object> use : uses) {
          NookList pair = new NookList(3, second);
          NookList model = NookList.of(3L, second);
          change.accept(pair);
          change.accept(model);
          assertThat(use.apply(pair)).isEqualTo(use.apply(model));
          assertThat(pair.toArray()).isEqualTo(model.toArray());
        }
      }
    }
  }

  @Test
  void aListChangesAtEitherEndAndInTheMiddle() {
    NookList list = new NookList();
    List<Object> model = new ArrayList<>();
    for (long step = 0; step < 20_000; step++) {
      boolean removes = random.nextInt(10) < (step / 200 % 2 == 0 ? 3 : 7) && !model.isEmpty();
      int last = model.size() - (removes ? 1 : 0);
      int at = List.of(0, last, random.nextInt(last + 1)).get(random.nextInt(3));
      if (removes) {
        assertThat(at == last ? list.pop() : list.removeAt(at)).isEqualTo(model.remove(at));
      } else if (step % 97 == 0) {
        list.addAll(NookList.of(step, step));
        model.addAll(List.of(step, step));
      } else {
        list.insert(at, step);
        model.add(at, step);
      }
      Object[] items = step % 50 == 0 ? Arrays.copyOf(list.array(), list.used) : list.toArray();
      assertThat(items).isEqualTo(model.toArray());
    }
  }
}
