package nook.runtime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A dictionary's names and values, in order.
 *
 * <p>It is a few arrays, with no object for an entry, because copying a LinkedHashMap's entries is
 * most of what the garbage collector does in a program that fills a large dictionary.
 */
final class Table {
  /** More names than this in one bucket were chosen to collide. */
  private static final int LONGEST_CHAIN = 64;

  /** Each entry's name and then its value. A removed entry has neither. */
  private @Nullable Object[] entries = new Object[8];

  /** Each entry's hash, and then the number of the next in its bucket plus one. */
  private int[] links = new int[8];

  /** The number of each bucket's first entry plus one. */
  private int[] buckets = new int[8];

  /** Takes the buckets' place once names collide, since the JDK's map stays quick even then. */
  private @Nullable Map<String, Integer> crowded;

  /** The private entries, which are never removed. */
  private @Nullable BitSet hidden;

  /** The last name that was looked for, since a count reads a name and then writes it. */
  private @Nullable String recent;

  private int recentEntry;
  private int end;
  private int publicCount;
  private int removed;

  /** How many public names there are. */
  int size() {
    return publicCount;
  }

  /** The number of a name's entry, or -1. */
  @SuppressWarnings("ReferenceEquality") // An equal name is merely looked for again.
  int find(String name) {
    if (name != recent) {
      recentEntry = search(name);
      recent = name;
    }
    return recentEntry;
  }

  private int search(String name) {
    if (crowded != null) {
      return crowded.getOrDefault(name, -1);
    }
    int hash = name.hashCode();
    for (int at = buckets[bucket(hash)] - 1; at >= 0; at = links[2 * at + 1] - 1) {
      if (links[2 * at] == hash && name.equals(entries[2 * at])) {
        return at;
      }
    }
    return -1;
  }

  private int bucket(int hash) {
    return (hash ^ (hash >>> 16)) & (buckets.length - 1);
  }

  boolean isPrivate(int entry) {
    return hidden != null && hidden.get(entry);
  }

  @Nullable Object value(int entry) {
    return entries[2 * entry + 1];
  }

  void set(int entry, @Nullable Object value) {
    entries[2 * entry + 1] = value;
  }

  /** Adds a name that is not here. */
  void add(String name, @Nullable Object value, boolean isPrivate) {
    recent = null;
    if (2 * end == entries.length) {
      rebuild();
    }
    append(name, name.hashCode(), value, isPrivate);
    int length = 0;
    for (int at = end - 1; at >= 0 && crowded == null; at = links[2 * at + 1] - 1) {
      if (++length > LONGEST_CHAIN) {
        crowd();
      }
    }
  }

  private void append(String name, int hash, @Nullable Object value, boolean isPrivate) {
    if (crowded != null) {
      crowded.put(name, end);
    }
    if (isPrivate) {
      hidden = hidden == null ? new BitSet() : hidden;
      hidden.set(end);
    } else {
      publicCount++;
    }
    entries[2 * end] = name;
    entries[2 * end + 1] = value;
    links[2 * end] = hash;
    links[2 * end + 1] = buckets[bucket(hash)];
    buckets[bucket(hash)] = ++end;
  }

  private void crowd() {
    Map<String, Integer> numbers = new HashMap<>();
    for (int at = 0; at < end; at++) {
      if (entries[2 * at] instanceof String name) {
        numbers.put(name, at);
      }
    }
    crowded = numbers;
  }

  /** Takes out a public entry. */
  void remove(int entry) {
    recent = null;
    if (crowded != null) {
      crowded.remove(entries[2 * entry]);
    }
    int first = bucket(links[2 * entry]);
    int before = buckets[first] - 1;
    if (before == entry) {
      buckets[first] = links[2 * entry + 1];
    } else if (crowded == null) {
      while (links[2 * before + 1] - 1 != entry) {
        before = links[2 * before + 1] - 1;
      }
      links[2 * before + 1] = links[2 * entry + 1];
    }
    entries[2 * entry] = null;
    entries[2 * entry + 1] = null;
    publicCount--;
    if (++removed > end / 2 + 8) {
      rebuild();
    }
  }

  /** Closes the gaps, and leaves room for about as many entries again. */
  private void rebuild() {
    int length = Math.max(8, 4 * Integer.highestOneBit(Limits.listSize(end - removed)));
    @Nullable Object[] oldEntries = entries;
    int[] oldLinks = links;
    // All is allocated first, so that running out of memory loses nothing.
    @Nullable Object[] newEntries = new Object[length];
    int[] newLinks = new int[length];
    buckets = new int[length];
    entries = newEntries;
    links = newLinks;
    BitSet wasHidden = hidden;
    int oldEnd = end;
    hidden = null;
    end = 0;
    publicCount = 0;
    removed = 0;
    for (int at = 0; at < oldEnd; at++) {
      if (oldEntries[2 * at] instanceof String name) {
        append(
            name, oldLinks[2 * at], oldEntries[2 * at + 1], wasHidden != null && wasHidden.get(at));
      }
    }
  }

  /** The first so many names: of the public ones, or of all. */
  List<String> names(boolean privateToo, int most) {
    List<String> names = new ArrayList<>(Math.min(publicCount, most));
    for (int at = 0; at < end && names.size() < most; at++) {
      if (entries[2 * at] instanceof String name && (privateToo || !isPrivate(at))) {
        names.add(name);
      }
    }
    return names;
  }
}
