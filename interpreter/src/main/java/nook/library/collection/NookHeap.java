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
 * <p>An item stays in one cell of the arrays, and only its cell's number moves through the heap. A
 * comparison may throw, so each change first finds where a number belongs, and only then moves any.
 */
final class NookHeap extends Value.Collection {
  private final Builtin maker;
  private final Order order;
  private @Nullable Object by;
  private @Nullable Block keyOf;
  private @Nullable Object[] items = {};
  private @Nullable Object[] keys = {};
  private long[] arrivals = {};

  /** The cell of each place in the heap, and after those the cells that are free. */
  private int[] cells = {};

  /** Each place's {@link KeyRank rank}, which settles most comparisons. */
  private long[] ranks = {};

  /** The bits that mean something in all of those ranks. */
  private long ranked = KeyRank.ALL;

  private int size;
  private long arrived;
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
    Object key = keyOf == null ? item : keyOf.apply(item);
    Object least = size == 0 ? key : keys[cells[0]];
    if (size == 0 || (key instanceof NookList) != (least instanceof NookList)) {
      order.compare(key, least); // It refuses what has no order.
    }
    append(item, key);
    siftUp(size);
    size++;
  }

  @Override
  public @Nullable Object pop() {
    if (frozen) {
      throw frozen();
    } else if (size == 0) {
      throw NookError.index("`pop` needs an item, but the heap is empty")
          .hint("Check that its `len` is above 0 first.");
    }
    int last = size - 1;
    int top = cells[0];
    Object item = items[top];
    siftDown(last);
    cells[last] = top;
    items[top] = null;
    keys[top] = null;
    size = last;
    return item;
  }

  private static int parent(int place) {
    return (place - 1) >> 1;
  }

  /** Puts an item in the place after the last, which does not count until the size is raised. */
  private void append(@Nullable Object item, @Nullable Object key) {
    if (size == cells.length) {
      grow();
    }
    int cell = cells[size];
    items[cell] = item;
    keys[cell] = key;
    arrivals[cell] = arrived++;
    ranks[size] = KeyRank.of(key);
    ranked &= KeyRank.bits(key);
  }

  /** Moves the item in the last place up to where it belongs. */
  private void siftUp(int last) {
    int place = last;
    while (place > 0 && gap(last, parent(place)) < 0) {
      place = parent(place);
    }
    int cell = cells[last];
    long rank = ranks[last];
    for (int at = last; at > place; at = parent(at)) {
      put(at, cells[parent(at)], ranks[parent(at)]);
    }
    put(place, cell, rank);
  }

  /** Drops the top. The last item mostly belongs near the bottom, so its place is sought there. */
  private void siftDown(int last) {
    int place = 0;
    for (int left = 1; left < last; left = 2 * place + 1) {
      place = left + (int) (gap(left + 1, left) >>> 63); // A branch would often be mispredicted.
    }
    while (place > 0 && gap(last, place) < 0) {
      place = parent(place);
    }
    int cell = cells[last];
    long rank = ranks[last];
    for (; place >= 0; place = parent(place)) {
      int displaced = cells[place];
      long itsRank = ranks[place];
      put(place, cell, rank);
      cell = displaced;
      rank = itsRank;
    }
  }

  private void put(int place, int cell, long rank) {
    cells[place] = cell;
    ranks[place] = rank;
  }

  /** Negative if the item in one place comes before that in another. */
  private long gap(int place, int other) {
    long gap = (ranks[place] & ranked) - (ranks[other] & ranked);
    return gap != 0 ? gap : compare(cells[place], cells[other]);
  }

  private int compare(int cell, int other) {
    int byKey = cell == other ? 0 : order.compare(keys[cell], keys[other]);
    return byKey != 0 ? byKey : Long.compare(arrivals[cell], arrivals[other]);
  }

  private void grow() {
    int room = Math.max(8, 2 * Limits.listSize(size + 1L) - 2);
    items = Arrays.copyOf(items, room);
    keys = Arrays.copyOf(keys, room);
    arrivals = Arrays.copyOf(arrivals, room);
    ranks = Arrays.copyOf(ranks, room);
    cells = Arrays.copyOf(cells, room); // Last, so that a full heap leaves this one whole.
    for (int cell = size; cell < room; cell++) {
      cells[cell] = cell;
    }
  }

  /** The cells, least first. If some keys have no order, they stay as the heap has them. */
  private int[] sorted() {
    try {
      return Arrays.stream(cells, 0, size).boxed().sorted(this::compare).mapToInt(c -> c).toArray();
    } catch (NookError | IllegalArgumentException unordered) {
      return Arrays.copyOf(cells, size);
    }
  }

  @Override
  public NookList contents(long most) {
    return column(items, most <= 1 ? cells : sorted(), (int) Math.min(most, size));
  }

  private static NookList column(@Nullable Object[] column, int[] cells, int count) {
    NookList list = NookList.withRoom(count);
    for (int i = 0; i < count; i++) {
      list.add(column[cells[i]]);
    }
    return list;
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
      if (Operators.equal(item, items[cells[i]])) {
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
    int[] sorted = sorted();
    return NookList.of(
        frozen, by, column(items, sorted, sorted.length), column(keys, sorted, sorted.length));
  }

  @Override
  public void restore(NookList parts) {
    if (!(parts.size() == 4
        && parts.get(0) instanceof Boolean wasFrozen
        && parts.get(2) instanceof NookList savedItems
        && parts.get(3) instanceof NookList savedKeys
        && savedItems.isArray()
        && savedKeys.size() == savedItems.used)) {
      throw CollectionFunctions.damaged(this);
    }
    orderBy(parts.get(1));
    for (int i = 0; i < savedItems.used; i++) {
      append(savedItems.get(i), savedKeys.get(i));
      size++;
    }
    frozen = wasFrozen;
  }
}
