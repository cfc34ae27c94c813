package nook.library.collection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import nook.runtime.collection.NookList;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;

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
