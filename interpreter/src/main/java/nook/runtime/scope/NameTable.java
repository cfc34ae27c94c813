package nook.runtime.scope;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.runtime.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A dictionary's names and values, in order.
 *
 * <p>It is a few arrays, with no object for an entry, because copying entries and their names is
 * most of what the garbage collector does in a program that fills a large dictionary.
 */
final class NameTable {
  private static final int FIRST_ROOM = 4;

  /** Only so many entries keep a name that their key spells. */
  private static final int NAMES_KEPT = 1024;

  /** Names that fill more slots in a row than this were chosen to collide. */
  private static final int LONGEST_RUN = 256;

  /** The slot of a removed entry, which a search goes past. */
  private static final int VACATED = -1;

  /** Each entry's name, if that is kept, and then its value. */
  private @Nullable Object[] entries = new Object[2 * FIRST_ROOM];

  /** See {@link NameKeys}. */
  private long[] keys = new long[FIRST_ROOM];

  /** At most half are used. Each has an entry's number plus one, under the rest of its hash. */
  private int[] slots = new int[2 * FIRST_ROOM];

  /** Takes the slots' place once names collide, since the JDK's map stays quick even then. */
  private @Nullable Map<String, Integer> crowded;

  /** The private entries, which are never removed. */
  private @Nullable BitSet hidden;

  /** The last name that was looked for, since a count reads a name and then writes it. */
  private @Nullable String recent;

  private long recentKey;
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
      search(name);
    }
    return recentEntry;
  }

  private void search(String name) {
    long key = NameKeys.of(name);
    recentEntry = crowded == null ? probe(name, key) : crowded.getOrDefault(name, -1);
    recentKey = key;
    recent = name;
  }

  private int probe(String name, long key) {
    int hash = NameKeys.hash(key);
    int mask = slots.length - 1;
    for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask) {
      int entry = (slots[at] ^ (hash & ~mask)) - 1;
      if (entry >= 0
          && entry < end
          && keys[entry] == key
          && (NameKeys.spellsName(key) || name.equals(entries[2 * entry]))) {
        return entry;
      }
    }
    return -1;
  }

  boolean isPrivate(int entry) {
    return hidden != null && hidden.get(entry);
  }

  private String name(int entry) {
    return entries[2 * entry] instanceof String kept ? kept : NameKeys.name(keys[entry]);
  }

  @Nullable Object value(int entry) {
    return entries[2 * entry + 1];
  }

  void set(int entry, @Nullable Object value) {
    entries[2 * entry + 1] = value;
  }

  /** Adds a name that is not here. */
  @SuppressWarnings("ReferenceEquality") // As for find.
  void add(String name, @Nullable Object value, boolean isPrivate) {
    long key = name == recent ? recentKey : NameKeys.of(name);
    if (end == keys.length) {
      rebuild();
    }
    int entry = end;
    if (crowded != null) {
      crowded.put(name, entry);
    }
    if (isPrivate) {
      hidden = hidden == null ? new BitSet() : hidden;
      hidden.set(entry);
    } else {
      publicCount++;
    }
    keys[entry] = key;
    entries[2 * entry] = entry < NAMES_KEPT || !NameKeys.spellsName(key) ? name : null;
    entries[2 * entry + 1] = value;
    end++;
    recent = name;
    recentKey = key;
    recentEntry = entry;
    if (crowded == null && place(entry) > LONGEST_RUN) {
      crowd();
    }
  }

  /** Gives an entry a slot, and says how many it had to go past. */
  private int place(int entry) {
    int hash = NameKeys.hash(keys[entry]);
    int mask = slots.length - 1;
    int at = hash & mask;
    while (slots[at] != 0 && slots[at] != VACATED) {
      at = (at + 1) & mask;
    }
    slots[at] = (hash & ~mask) | (entry + 1);
    return (at - hash) & mask;
  }

  private void crowd() {
    Map<String, Integer> numbers = new HashMap<>();
    for (int entry = 0; entry < end; entry++) {
      if (keys[entry] != NameKeys.NONE) {
        numbers.put(name(entry), entry);
      }
    }
    crowded = numbers;
  }

  /** Takes out a public entry. */
  void remove(int entry) {
    recent = null;
    if (crowded == null) {
      int mask = slots.length - 1;
      int at = NameKeys.hash(keys[entry]) & mask;
      while ((slots[at] & mask) != entry + 1) {
        at = (at + 1) & mask;
      }
      slots[at] = VACATED;
    } else {
      crowded.remove(name(entry));
    }
    keys[entry] = NameKeys.NONE;
    entries[2 * entry] = null;
    entries[2 * entry + 1] = null;
    publicCount--;
    if (++removed > end / 2 + 8) {
      rebuild();
    }
  }

  /** Closes the gaps, and leaves room for at least a quarter as many entries again. */
  private void rebuild() {
    int live = Limits.listSize(end - removed);
    int room = Math.max(FIRST_ROOM, 2 * Integer.highestOneBit(live + live / 4));
    // All is allocated first, so that running out of memory loses nothing.
    @Nullable Object[] newEntries = Arrays.copyOf(entries, 2 * room);
    long[] newKeys = Arrays.copyOf(keys, room);
    int[] newSlots = new int[2 * room];
    if (removed > 0) {
      closeGaps(newEntries, newKeys);
    }
    entries = newEntries;
    keys = newKeys;
    slots = newSlots;
    recent = null;
    for (int entry = 0; entry < end && crowded == null; entry++) {
      place(entry);
    }
  }

  private void closeGaps(@Nullable Object[] newEntries, long[] newKeys) {
    BitSet newHidden = hidden == null ? null : new BitSet();
    Map<String, Integer> numbers = crowded == null ? null : new HashMap<>();
    Arrays.fill(newEntries, null);
    int next = 0;
    for (int entry = 0; entry < end; entry++) {
      if (keys[entry] != NameKeys.NONE) {
        if (newHidden != null) {
          newHidden.set(next, isPrivate(entry));
        }
        if (numbers != null) {
          numbers.put(name(entry), next);
        }
        newEntries[2 * next] = entries[2 * entry];
        newEntries[2 * next + 1] = value(entry);
        newKeys[next++] = keys[entry];
      }
    }
    hidden = newHidden;
    crowded = numbers;
    end = next;
    removed = 0;
  }

  /** The first so many names: of the public ones, or of all. */
  List<String> names(boolean privateToo, int most) {
    String[] names = new String[Math.min(privateToo ? end - removed : publicCount, most)];
    copyNames(privateToo, names);
    return Arrays.asList(names);
  }

  /** Fills an array with the first names. */
  void copyNames(boolean privateToo, Object[] names) {
    for (int entry = 0, next = 0; next < names.length; entry++) {
      if (keys[entry] != NameKeys.NONE && (privateToo || !isPrivate(entry))) {
        names[next++] = name(entry);
      }
    }
  }

  /** The values of the public names. */
  @Nullable Object[] values() {
    @Nullable Object[] values = new Object[publicCount];
    for (int entry = 0, next = 0; next < values.length; entry++) {
      if (keys[entry] != NameKeys.NONE && !isPrivate(entry)) {
        values[next++] = value(entry);
      }
    }
    return values;
  }
}
