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
import nook.runtime.value.Numbers;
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
  private record Node(@Nullable Object item, @Nullable Object key, long arrival) {}

  private final Builtin maker;
  private final Order order;
  private @Nullable Object by;
  private @Nullable Block keyOf;
  private Node[] nodes = new Node[8];

  /** For each node, its key's {@link #rank} and {@link #tieRank}, which settle most comparisons. */
  private double[] ranks = new double[16];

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
    if (size == 0 || (node.key instanceof NookList) != (nodes[0].key instanceof NookList)) {
      order.compare(node.key, size == 0 ? node.key : nodes[0].key); // It refuses what has no order.
    }
    double rank = rank(node.key);
    double tie = tieRank(node.key);
    int place = size;
    while (place > 0 && precedes(node, rank, tie, parent(place))) {
      place = parent(place);
    }
    append(node);
    for (int at = size - 1; at > place; at = parent(at)) {
      put(at, nodes[parent(at)], ranks[2 * parent(at)], ranks[2 * parent(at) + 1]);
    }
    put(place, node, rank, tie);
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
    double rank = ranks[2 * last];
    double tie = ranks[2 * last + 1];
    int place = 0;
    for (int child = 1; child < last; child = 2 * place + 1) {
      int right = child + 1;
      child =
          right < last && precedes(nodes[right], ranks[2 * right], ranks[2 * right + 1], child)
              ? right
              : child;
      if (precedes(moving, rank, tie, child)) {
        break;
      }
      place = child;
    }
    for (; place >= 0; place = parent(place)) {
      Node displaced = nodes[place];
      double itsRank = ranks[2 * place];
      double itsTie = ranks[2 * place + 1];
      put(place, moving, rank, tie);
      moving = displaced;
      rank = itsRank;
      tie = itsTie;
    }
    nodes[--size] = null;
    return moving.item;
  }

  private static int parent(int place) {
    return (place - 1) >> 1;
  }

  private Node node(@Nullable Object item, @Nullable Object key) {
    return new Node(item, key, arrivals++);
  }

  /** The number that comes second in a key, if equal ranks mean equal first items; or else NaN. */
  private static double tieRank(@Nullable Object key) {
    return key instanceof NookList list
            && list.size() > 1
            && Math.abs(rank(key)) < Numbers.EXACT
            && list.get(1) instanceof Number second
        ? second.doubleValue()
        : Double.NaN;
  }

  private void put(int place, Node node, double rank, double tie) {
    nodes[place] = node;
    ranks[2 * place] = rank;
    ranks[2 * place + 1] = tie;
  }

  /** The number that a key is or starts with, or NaN. */
  private static double rank(@Nullable Object key) {
    Object lead = key instanceof NookList list && list.size() > 0 ? list.get(0) : key;
    return lead instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private boolean precedes(Node node, double rank, double tie, int place) {
    double ours = rank == ranks[2 * place] ? tie : rank;
    double theirs = ranks[rank == ranks[2 * place] ? 2 * place + 1 : 2 * place];
    return ours < theirs || (!(ours > theirs) && compare(node, nodes[place]) < 0);
  }

  private void append(Node node) {
    if (size == nodes.length) {
      Limits.listSize(size + 1L);
      ranks = Arrays.copyOf(ranks, 4 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    put(size++, node, rank(node.key), tieRank(node.key));
  }

  private int compare(Node a, Node b) {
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
