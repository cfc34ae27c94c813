package nook.runtime.collection;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Supplier;
import nook.runtime.Limits;
import nook.runtime.error.NookError;
import nook.runtime.value.SharedIntegers;
import org.jspecify.annotations.Nullable;

/**
 * A list: an array that grows, a pair of integers that has no array yet, or a range of integers
 * that takes no memory and is read-only.
 */
public final class NookList {
  private static final Object[] NO_ITEMS = {};

  /** In the place of the items of a list that holds them as {@link #first} and {@link #second}. */
  private static final Object[] PAIR = {};

  /** A list this short doubles its room when it is full. A longer one adds a half. */
  private static final int DOUBLED = 1 << 16;

  /** The items, from {@link #start} on, with room to spare. A range has none. */
  private @Nullable Object[] items;

  /** Above 0 only in a list that is used as a queue. */
  private int start;

  /** For engines: how many items are held, which for a range is none. */
  public int used;

  /** For engines: whether this is frozen or a range. */
  public boolean readOnly;

  private final @Nullable Steps steps;

  /** The items of a pair, until anything but reading them needs an array. */
  private int first;

  private int second;

  /** Hears how far a loop over a list has come. */
  public interface Follower {
    void taken(long index);

    /** The list is asked for its size, as a loop does before each round and after the last. */
    void measured();
  }

  /** What is not a plain array: a range, or a followed list, whose items may be {@code held}. */
  private record Steps(
      long first, long step, long count, @Nullable NookList held, @Nullable Follower follower) {
    long size() {
      if (follower != null) {
        follower.measured();
      }
      return follower instanceof DrawnItems drawn ? drawn.size() : count;
    }

    @Nullable Object get(long index) {
      if (follower != null) {
        follower.taken(index);
        if (follower instanceof DrawnItems drawn) {
          return drawn.get(index);
        }
      }
      return held == null ? (Object) (first + index * step) : held.items[(int) index];
    }
  }

  /** An empty list. */
  public NookList() {
    this(NO_ITEMS);
  }

  /** A list that takes over {@code items}, which must be a plain {@code Object[]}. */
  public NookList(@Nullable Object[] items) {
    this.items = items;
    used = items.length;
    steps = null;
  }

  /** For engines: a list of two integers, such as a point, which mostly needs no array or box. */
  public NookList(long first, long second) {
    this.first = (int) first;
    this.second = (int) second;
    items = first == this.first && second == this.second ? PAIR : new Object[] {first, second};
    used = 2;
    steps = null;
  }

  private NookList(Steps steps) {
    items = NO_ITEMS;
    readOnly = true;
    this.steps = steps;
  }

  /** An empty list with room for so many items. */
  public static NookList withRoom(int room) {
    NookList list = new NookList(new Object[room]);
    list.used = 0;
    return list;
  }

  public static NookList of(@Nullable Object... items) {
    return new NookList(Arrays.copyOf(items, items.length, Object[].class));
  }

  public static NookList copyOf(Collection<? extends @Nullable Object> items) {
    return new NookList(items.toArray(new Object[0]));
  }

  /** The range of {@code count} integers from {@code first}. */
  public static NookList range(long first, long step, long count) {
    return new NookList(new Steps(first, step, count, null, null));
  }

  /** A frozen copy that tells a follower when {@link #get} and {@link #size} are called. */
  public NookList followedBy(Follower follower) {
    if (steps != null && steps.held == null) {
      return new NookList(new Steps(steps.first, steps.step, steps.count, null, follower));
    }
    NookList held = new NookList(toArray());
    NookList copy = new NookList(new Steps(0, 0, held.used, held, follower));
    copy.items = held.items;
    copy.used = held.used;
    return copy;
  }

  /** For {@code for} alone: a list that draws each item as it is needed, until it draws absent. */
  public static NookList drawnFrom(Supplier<@Nullable Object> source) {
    return new NookList(new Steps(0, 0, 0, new NookList(), new DrawnItems(source)));
  }

  /** This, or if it is followed, its items with no follower. */
  public NookList unfollowed() {
    if (steps == null || steps.follower == null) {
      return this;
    }
    return steps.held == null ? range(steps.first, steps.step, steps.count) : steps.held;
  }

  /** What {@code for} runs over. A followed list hides its array, so that no read passes by. */
  public NookList forLoop() {
    return steps == null || used == 0 ? this : new NookList(steps);
  }

  /** For engines: the item at an index from 0 to below {@link #used}. */
  public @Nullable Object held(int index) {
    return items == PAIR ? (Object) heldInteger(index) : items[start + index];
  }

  /** For engines: such an item with no box, or the least long if it is no long. */
  public long heldInteger(int index) {
    if (items == PAIR) {
      return index == 0 ? first : second;
    }
    return items[start + index] instanceof Long whole ? whole : Long.MIN_VALUE;
  }

  /** For engines: whether the items are two integers that have no boxes. */
  public boolean isPair() {
    return items == PAIR;
  }

  /** The array, which a pair gets here. */
  private @Nullable Object[] items() {
    if (items == PAIR) {
      items = new Object[] {SharedIntegers.box(first), SharedIntegers.box(second)};
    }
    return items;
  }

  /** For engines: replaces such an item, in a list that can be changed. */
  public void hold(int index, @Nullable Object item) {
    (items == PAIR ? items() : items)[start + index] = item; // It spares C1's code a call.
  }

  /** The list's own array, of which the first {@link #used} are its items. For work on them all. */
  public @Nullable Object[] array() {
    if (start > 0) {
      System.arraycopy(items, start, items, 0, used);
      Arrays.fill(items, Math.max(start, used), start + used, null);
      start = 0;
    }
    return items();
  }

  /** Whether {@link #array} and {@link #used} are all that there is to it. */
  public boolean isArray() {
    return steps == null;
  }

  public boolean isRange() {
    return steps != null && steps.held == null;
  }

  /** Whether this is a range that goes up by one. */
  public boolean isRun() {
    return steps != null && steps.held == null && steps.step == 1;
  }

  /** Whether such a range has an integer. */
  public boolean runHolds(long number) {
    return steps != null
        && number >= steps.first
        && Long.compareUnsigned(number - steps.first, steps.count) < 0;
  }

  /** How many items there are. Only a range can have more than an int counts. */
  public long size() {
    return steps == null ? used : steps.size();
  }

  /** The item at an index from 0 to below {@link #size}. */
  public @Nullable Object get(long index) {
    return steps == null ? held((int) index) : steps.get(index);
  }

  /** Replaces the item at an index from 0 to below {@link #size}. */
  public void set(long index, @Nullable Object item) {
    refuseIfReadOnly();
    hold((int) index, item);
  }

  public void add(@Nullable Object item) {
    if (start + used >= items.length || readOnly) {
      grow();
    }
    items[start + used++] = item;
  }

  public void addAll(NookList other) {
    long count = other.size();
    int size = Limits.listSize(Math.min(count, Integer.MAX_VALUE) + used);
    if (count == 0) {
      return;
    }
    refuseIfReadOnly();
    if (start + size > items.length) {
      items = Arrays.copyOf(array(), Math.max(size, room()));
    }
    other.copyTo(items, start + used, (int) count);
    used = size;
  }

  /** A new list of this one's items and then another's. */
  public NookList plus(NookList other) {
    int count = Limits.listSize(size());
    int more = Limits.listSize(other.size());
    @Nullable Object[] both = Arrays.copyOf(array(), Limits.listSize((long) count + more));
    if (used < count) {
      copyTo(both, 0, count);
    }
    other.copyTo(both, count, more);
    return new NookList(both);
  }

  private void copyTo(@Nullable Object[] target, int at, int count) {
    if (steps == null && items != PAIR) {
      System.arraycopy(items, start, target, at, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      target[at + i] = get(i);
    }
  }

  /** Puts an item at an index from 0 to {@link #size}, moving the nearer end outwards. */
  public void insert(long index, @Nullable Object item) {
    int at = (int) index;
    if (at >= used / 2) {
      add(item);
      System.arraycopy(items, start + at, items, start + at + 1, used - 1 - at);
    } else {
      if (start == 0 || readOnly) {
        growAtFront();
      }
      System.arraycopy(items, start, items, start - 1, at);
      start--;
      used++;
    }
    items[start + at] = item;
  }

  /** Takes out the item at an index from 0 to below {@link #size}, and gives it. */
  public @Nullable Object removeAt(long index) {
    refuseIfReadOnly();
    int at = (int) index;
    Object item = items()[start + at];
    used--;
    if (at < used / 2) {
      System.arraycopy(items, start, items, start + 1, at);
      items[start++] = null;
    } else {
      System.arraycopy(items, start + at + 1, items, start + at, used - at);
      items[start + used] = null;
    }
    return item;
  }

  /** Takes out the last item of a list that has one and can be changed. */
  public @Nullable Object pop() {
    Object item = items()[start + --used];
    items[start + used] = null;
    return item;
  }

  /** A copy from {@code from} to before {@code to}, both in range. A range gives a range. */
  public NookList slice(long from, long to) {
    if (steps != null && steps.held == null) {
      return range(steps.first + from * steps.step, steps.step, to - from);
    }
    return new NookList(Arrays.copyOfRange(items(), start + (int) from, start + (int) to));
  }

  /** The items in a new array. */
  public @Nullable Object[] toArray() {
    if ((steps == null || used > 0) && items != PAIR) {
      return Arrays.copyOfRange(items, start, start + used);
    }
    @Nullable Object[] all = new Object[Limits.listSize(steps == null ? used : steps.count)];
    copyTo(all, 0, all.length);
    return all;
  }

  public void freeze() {
    readOnly = true;
  }

  private void grow() {
    refuseIfReadOnly();
    Limits.listSize(used + 1L);
    items = Arrays.copyOfRange(items(), start, start + room());
    start = 0;
  }

  private void growAtFront() {
    refuseIfReadOnly();
    Limits.listSize(used + 1L);
    int spare = room() - used;
    @Nullable Object[] moved = new Object[spare + Math.min(items().length, used + spare)];
    System.arraycopy(items, 0, moved, spare, used);
    items = moved;
    start = spare;
  }

  private int room() {
    return Math.min(Limits.LIST_ITEMS, used + (used < DOUBLED ? Math.max(8, used) : used >> 1));
  }

  /** Fails if this is frozen or a range. */
  public void refuseIfReadOnly() {
    if (readOnly) {
      throw NookError.type(isRange() ? "a range cannot be changed" : "this list is frozen")
          .hint("Make a copy that you can change with `[xs...]`.");
    }
  }
}
