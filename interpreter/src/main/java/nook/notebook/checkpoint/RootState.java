package nook.notebook.checkpoint;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/**
 * All that a program can observe of a session.
 *
 * @param names by their keys, in the root's order
 * @param seed the random generator's state
 * @param graph the graph of stale names
 */
record RootState(
    Map<Object, SavedName> names, boolean frozen, @Nullable Long seed, NookList graph) {
  /** The keys of the names that differ in another state, or are in only one of the two. */
  Set<Object> differences(RootState other) {
    Set<Object> keys = new LinkedHashSet<>();
    for (SavedName name : other.names.values()) {
      if (!name.sameAs(names.get(name.key()))) {
        keys.add(name.key());
      }
    }
    for (Object key : names.keySet()) {
      if (!other.names.containsKey(key)) {
        keys.add(key);
      }
    }
    return keys;
  }

  /** Adds every name that shares an object with one of the keys, and tells whether it found any. */
  boolean addSharers(Set<Object> keys) {
    Map<Object, List<Object>> links = new HashMap<>();
    for (SavedName name : names.values()) {
      for (Object needed : name.needs()) {
        links.computeIfAbsent(needed, key -> new ArrayList<>()).add(name.key());
        links.computeIfAbsent(name.key(), key -> new ArrayList<>()).add(needed);
      }
    }
    int before = keys.size();
    Deque<Object> toFollow = new ArrayDeque<>(keys);
    while (!toFollow.isEmpty()) {
      for (Object linked : links.getOrDefault(toFollow.pop(), List.of())) {
        if (keys.add(linked)) {
          toFollow.push(linked);
        }
      }
    }
    return keys.size() > before;
  }

  /** The root's names among some keys. */
  static List<String> namesAmong(Collection<Object> keys) {
    List<String> found = new ArrayList<>();
    for (Object key : keys) {
      if (key instanceof String name) {
        found.add(name);
      }
    }
    return found;
  }

  RootState with(Map<Object, SavedName> others) {
    return new RootState(others, frozen, seed, graph);
  }
}
