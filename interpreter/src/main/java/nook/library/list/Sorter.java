package nook.library.list;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import nook.library.define.Builtin;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort that can be interrupted.
 *
 * <p>Each key gets a rank: a long from {@link SortKeys}. Ranks are sorted by radix, which compares
 * nothing and follows no pointers. Only keys whose ranks tie, such as strings that start alike, are
 * then compared.
 */
public final class Sorter {
  private static final int FEW = 40;
  private static final int MANY = 4096;

  private final Machine machine;
  private final Order order;
  private final boolean descending;
  private long[] ranks = {};

  /** Beside each rank, where its item was at the start. */
  private int[] places = {};

  private record Tie(@Nullable Object key, int place) {}

  /** A class, since the first lambda takes the JVM longer to link than most sorts take. */
  private final class ByKey implements Comparator<Tie> {
    @Override
    public int compare(Tie a, Tie b) {
      return descending ? order.compare(b.key, a.key) : order.compare(a.key, b.key);
    }
  }

  public Sorter(Builtin function, boolean descending) {
    machine = function.machine();
    order = new Order(function);
    this.descending = descending;
  }

  /** The items in the order of their keys. Neither array is changed. */
  public NookList sort(@Nullable Object[] items, @Nullable Object[] keys) {
    places = new int[items.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = i;
    }
    List<@Nullable Object[]> columns = items.length > FEW ? SortKeys.columns(keys) : null;
    if (columns == null) {
      sortBy(keys);
    } else {
      // The sort is stable, so going from the last column to the first orders by all of them.
      for (int i = columns.size() - 1; i >= 0; i--) {
        sortBy(columns.get(i));
      }
    }
    @Nullable Object[] sorted = new Object[items.length];
    for (int i = 0; i < sorted.length; i++) {
      machine.poll();
      sorted[i] = items[places[i]];
    }
    return new NookList(sorted);
  }

  private void sortBy(@Nullable Object[] keys) {
    if (keys.length < 2) {
      return;
    }
    SortKeys ranking = new SortKeys(keys, order);
    ranks = new long[keys.length];
    for (int i = 0; i < keys.length; i++) {
      machine.poll();
      long rank = ranking.rank(keys[places[i]]);
      ranks[i] = descending ? ~rank : rank;
    }
    if (keys.length <= FEW) {
      insertionSort();
    } else {
      radixSort();
    }
    if (!ranking.isExact()) {
      breakTies(keys);
    }
  }

  private void insertionSort() {
    for (int i = 1; i < ranks.length; i++) {
      long rank = ranks[i];
      int place = places[i];
      int to = i;
      for (; to > 0 && ranks[to - 1] > rank; to--) {
        ranks[to] = ranks[to - 1];
        places[to] = places[to - 1];
      }
      ranks[to] = rank;
      places[to] = place;
    }
  }

  private void radixSort() {
    long least = Long.MAX_VALUE;
    for (long rank : ranks) {
      least = Math.min(least, rank);
    }
    long varying = 0;
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] -= least;
      varying |= ranks[i];
    }
    int bits = ranks.length < MANY ? Byte.SIZE : 11;
    long[] spareRanks = new long[ranks.length];
    int[] sparePlaces = new int[ranks.length];
    int shift = Long.numberOfTrailingZeros(varying);
    for (; shift < Long.SIZE && (varying >>> shift) != 0; shift += bits) {
      deal(shift, (1 << bits) - 1, spareRanks, sparePlaces);
      long[] oldRanks = ranks;
      int[] oldPlaces = places;
      ranks = spareRanks;
      places = sparePlaces;
      spareRanks = oldRanks;
      sparePlaces = oldPlaces;
    }
  }

  /** Copies ranks and places in the order of one digit of the rank. */
  private void deal(int shift, int mask, long[] toRanks, int[] toPlaces) {
    long[] fromRanks = ranks;
    int[] fromPlaces = places;
    int[] next = new int[mask + 2];
    for (long rank : fromRanks) {
      next[((int) (rank >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit <= mask; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int i = 0; i < fromRanks.length; i++) {
      if ((i & 0xffff) == 0) {
        machine.poll();
      }
      int to = next[(int) (fromRanks[i] >>> shift) & mask]++;
      toRanks[to] = fromRanks[i];
      toPlaces[to] = fromPlaces[i];
    }
  }

  private void breakTies(@Nullable Object[] keys) {
    int start = 0;
    for (int end = 1; end <= ranks.length; end++) {
      if (end == ranks.length || ranks[end] != ranks[start]) {
        if (end - start > 1) {
          sortByKey(keys, start, end);
        }
        start = end;
      }
    }
  }

  private void sortByKey(@Nullable Object[] keys, int start, int end) {
    Tie[] ties = new Tie[end - start];
    for (int i = 0; i < ties.length; i++) {
      machine.poll();
      ties[i] = new Tie(keys[places[start + i]], places[start + i]);
    }
    Arrays.sort(ties, new ByKey());
    for (int i = 0; i < ties.length; i++) {
      places[start + i] = ties[i].place;
    }
  }
}
