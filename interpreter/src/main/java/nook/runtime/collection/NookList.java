package nook.runtime.collection;

import java.util.Arrays;
import java.util.Collection;
import nook.runtime.Limits;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** A list: an array that grows, or a range of integers that takes no memory and is read-only. */
public final class NookList {
  private static final Object[] NO_ITEMS = {};

  /** A list this short doubles its room when it is full. A longer one adds a half. */
  private static final int DOUBLED = 1 << 16;

  /** For engines: the items, with room to spare. A range has none. */
  public @Nullable Object[] items;

  /** For engines: how many of {@link #items} are in use. */
  public int used;

  /** For engines: whether this is frozen or a range. */
  public boolean readOnly;

  private final @Nullable Steps steps;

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
      return count;
    }

    @Nullable Object get(long index) {
      if (follower != null) {
        follower.taken(index);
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

  private NookList(Steps steps) {
    items = NO_ITEMS;
    readOnly = true;
    this.steps = steps;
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

  /** What {@code for} runs over. A followed list hides its array, so that no read passes by. */
  public NookList forLoop() {
    return steps == null || used == 0 ? this : new NookList(steps);
  }

  /** Whether {@link #items} and {@link #used} are all that there is to it. */
  public boolean isArray() {
    return steps == null;
  }

  public boolean isRange() {
    return steps != null && steps.held == null;
  }

  /** How many items there are. Only a range can have more than an int counts. */
  public long size() {
    return steps == null ? used : steps.size();
  }

  /** The item at an index from 0 to below {@link #size}. */
  public @Nullable Object get(long index) {
    return steps == null ? items[(int) index] : steps.get(index);
  }

  /** Replaces the item at an index from 0 to below {@link #size}. */
  public void set(long index, @Nullable Object item) {
    refuseIfReadOnly();
    items[(int) index] = item;
  }

  public void add(@Nullable Object item) {
    if (used == items.length || readOnly) {
      grow();
    }
    items[used++] = item;
  }

  public void addAll(NookList other) {
    long count = other.size();
    int size = Limits.listSize(Math.min(count, Integer.MAX_VALUE) + used);
    if (count == 0) {
      return;
    }
    refuseIfReadOnly();
    if (size > items.length) {
      items = Arrays.copyOf(items, Math.max(size, room()));
    }
    other.copyTo(items, used, (int) count);
    used = size;
  }

  /** A new list of this one's items and then another's. */
  public NookList plus(NookList other) {
    int count = Limits.listSize(size());
    int more = Limits.listSize(other.size());
    @Nullable Object[] both = Arrays.copyOf(items, Limits.listSize((long) count + more));
    if (used < count) {
      copyTo(both, 0, count);
    }
    other.copyTo(both, count, more);
    return new NookList(both);
  }

  private void copyTo(@Nullable Object[] target, int start, int count) {
    if (steps == null) {
      System.arraycopy(items, 0, target, start, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      target[start + i] = steps.get(i);
    }
  }

  /** Puts an item at an index from 0 to {@link #size}, moving the later ones up. */
  public void insert(long index, @Nullable Object item) {
    add(item);
    System.arraycopy(items, (int) index, items, (int) index + 1, used - 1 - (int) index);
    items[(int) index] = item;
  }

  /** Takes out the item at an index from 0 to below {@link #size}, and gives it. */
  public @Nullable Object removeAt(long index) {
    refuseIfReadOnly();
    Object item = items[(int) index];
    used--;
    System.arraycopy(items, (int) index + 1, items, (int) index, used - (int) index);
    items[used] = null;
    return item;
  }

  /** Takes out the last item of a list that has one and can be changed. */
  public @Nullable Object pop() {
    Object item = items[--used];
    items[used] = null;
    return item;
  }

  /** A copy from {@code from} to before {@code to}, both in range. A range gives a range. */
  public NookList slice(long from, long to) {
    if (steps != null && steps.held == null) {
      return range(steps.first + from * steps.step, steps.step, to - from);
    }
    return new NookList(Arrays.copyOfRange(items, (int) from, (int) to));
  }

  /** The items in a new array. */
  public @Nullable Object[] toArray() {
    if (steps == null || used > 0) {
      return Arrays.copyOf(items, used);
    }
    @Nullable Object[] all = new Object[Limits.listSize(steps.count)];
    copyTo(all, 0, all.length);
    return all;
  }

  public void freeze() {
    readOnly = true;
  }

  private void grow() {
    refuseIfReadOnly();
    Limits.listSize(used + 1L);
    items = Arrays.copyOf(items, room());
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
