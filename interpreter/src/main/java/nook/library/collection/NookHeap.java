package nook.library.collection;

import java.util.Arrays;
import java.util.Objects;
import nook.library.define.Builtin;
import nook.library.list.Order;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Operators;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap, in the order of {@code sortBy} and then of arrival.
 *
 * <p>A comparison may throw, so each change first finds where its node belongs, and only then moves
 * any.
 */
final class NookHeap implements Value.Collection {
  /**
   * @param rank the key's first number, or NaN: where two differ, the keys need no comparing
   */
  private record Node(@Nullable Object item, @Nullable Object key, double rank, long arrival) {}

  private final Builtin maker;
  private final Order order;
  private @Nullable Object by;
  private @Nullable Block keyOf;
  private Node[] nodes = new Node[8];
  private int size;
  private long arrivals;
  private boolean frozen;

  /** An empty heap, whose errors name {@code maker}. */
  NookHeap(Builtin maker, @Nullable Object by) {
    this.maker = maker;
    order = new Order(maker);
    orderBy(by);
  }

  private void orderBy(@Nullable Object blockOrColumn) {
    by = blockOrColumn;
    keyOf = by == null ? null : maker.perRow(1, by);
  }

  @Override
  public String type() {
    return "heap";
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void push(@Nullable Object item) {
    if (frozen) {
      throw frozen();
    }
    Node node = node(item, keyOf == null ? item : keyOf.apply(item));
    if (size == 0) {
      order.compare(node.key, node.key); // It refuses a key that has no order.
    }
    int place = size;
    while (place > 0 && compare(node, nodes[parent(place)]) < 0) {
      place = parent(place);
    }
    append(node);
    for (int at = size - 1; at > place; at = parent(at)) {
      nodes[at] = nodes[parent(at)];
    }
    nodes[place] = node;
  }

  @Override
  @SuppressWarnings("NullAway") // Places past the size hold null.
  public @Nullable Object pop() {
    if (frozen) {
      throw frozen();
    } else if (size == 0) {
      throw NookError.index("`pop` needs an item, but the heap is empty")
          .hint("Check that its `len` is above 0 first.");
    }
    int last = size - 1;
    Node moving = nodes[last];
    int place = 0;
    for (int child = 1; child < last; child = 2 * place + 1) {
      child += child + 1 < last && compare(nodes[child + 1], nodes[child]) < 0 ? 1 : 0;
      if (compare(moving, nodes[child]) < 0) {
        break;
      }
      place = child;
    }
    for (; ; place = parent(place)) {
      Node displaced = nodes[place];
      nodes[place] = moving;
      moving = displaced;
      if (place == 0) {
        break;
      }
    }
    nodes[--size] = null;
    return moving.item;
  }

  private static int parent(int place) {
    return (place - 1) >> 1;
  }

  private Node node(@Nullable Object item, @Nullable Object key) {
    Object lead = key instanceof NookList list && list.size() > 0 ? list.get(0) : key;
    return new Node(
        item, key, lead instanceof Number number ? number.doubleValue() : Double.NaN, arrivals++);
  }

  private void append(Node node) {
    if (size == nodes.length) {
      Limits.listSize(size + 1L);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    nodes[size++] = node;
  }

  private int compare(Node a, Node b) {
    if ((a.rank < b.rank || a.rank > b.rank)
        && (a.key instanceof NookList) == (b.key instanceof NookList)) {
      return a.rank < b.rank ? -1 : 1;
    }
    int byKey = order.compare(a.key, b.key);
    return byKey != 0 ? byKey : Long.compare(a.arrival, b.arrival);
  }

  /** The nodes, least first. If some keys have no order, they stay as the heap has them. */
  private Node[] sorted() {
    Node[] sorted = Arrays.copyOf(nodes, size);
    try {
      Arrays.sort(sorted, this::compare);
      return sorted;
    } catch (NookError | IllegalArgumentException unordered) {
      return Arrays.copyOf(nodes, size);
    }
  }

  @Override
  public NookList contents(long most) {
    Node[] least = most <= 1 ? nodes : sorted();
    NookList items = new NookList();
    for (int i = 0; i < Math.min(most, size); i++) {
      items.add(least[i].item);
    }
    return items;
  }

  @Override
  public String options() {
    return by == null ? "" : ", by = " + Repr.brief(by);
  }

  @Override
  public @Nullable NookList aligned(Value.Collection other) {
    return Objects.equals(by, ((NookHeap) other).by) ? other.items() : null;
  }

  @Override
  public int contentHash() {
    return size;
  }

  @Override
  public boolean contains(@Nullable Object item) {
    for (int i = 0; i < size; i++) {
      if (Operators.equal(item, nodes[i].item)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void freeze() {
    frozen = true;
  }

  /** Whether it is frozen, what it goes by, and its items and their keys, least first. */
  @Override
  public NookList saved() {
    NookList items = new NookList();
    NookList keys = new NookList();
    for (Node node : sorted()) {
      items.add(node.item);
      keys.add(node.key);
    }
    return NookList.of(frozen, by, items, keys);
  }

  @Override
  public void restore(NookList parts) {
    if (!(parts.size() == 4
        && parts.get(0) instanceof Boolean wasFrozen
        && parts.get(2) instanceof NookList items
        && parts.get(3) instanceof NookList keys
        && items.isArray()
        && keys.size() == items.used)) {
      throw CollectionFunctions.damaged(this);
    }
    orderBy(parts.get(1));
    for (int i = 0; i < items.used; i++) {
      append(node(items.get(i), keys.get(i)));
    }
    frozen = wasFrozen;
  }
}
