package nook.notebook.checkpoint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import nook.notebook.graph.CellGraph;
import nook.notebook.saved.ByteSink;
import nook.notebook.saved.ValueWriter;
import nook.runtime.Secrets;
import nook.runtime.scope.Root;
import nook.runtime.value.Gap;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** One attempt to save the root to memory, looking only at what may have changed. */
final class Snapshot implements ValueWriter.Client {
  /** Thrown to give way to a request. */
  static final class Yielded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Yielded() {
      super(null, null, false, false);
    }
  }

  /** The names that were not assigned, and yet have other values. */
  final Set<String> changedInside = new LinkedHashSet<>();

  boolean hasNewLargeBlob;

  private final Root root;
  private final LoadedModules modules;
  private final RootState before;
  private final Unsaved unsaved;
  private final BooleanSupplier mustYield;
  private final Map<Object, SavedName> fresh = new HashMap<>();

  /** So that a value has the same gap each time, and its holder does not seem to change. */
  private @Nullable IdentityHashMap<Object, Gap> gaps;

  private Object key = SavedName.MODULES;
  private Map<Gap, Object> alive = Map.of();

  Snapshot(
      Root root,
      LoadedModules modules,
      RootState before,
      Unsaved unsaved,
      BooleanSupplier mustYield) {
    this.root = root;
    this.modules = modules;
    this.before = before;
    this.unsaved = unsaved;
    this.mustYield = mustYield;
  }

  /** How large a saved root may be. Saving takes up to three times as much memory. */
  static long limit() {
    return Math.min(CheckpointFormat.MOST_BYTES, Runtime.getRuntime().maxMemory() / 6);
  }

  /**
   * The root's names as they are now.
   *
   * @throws ByteSink.TooLarge if they are past the {@link #limit}
   */
  Map<Object, SavedName> take() {
    if (unsaved.touched.isEmpty() && !unsaved.everything && !unsaved.unwatched) {
      return before.names();
    }
    Set<Object> suspects = suspects();
    List<Object> keys = new ArrayList<>(root.allNames());
    if (before.names().containsKey(SavedName.MODULES) || suspects.contains(SavedName.MODULES)) {
      keys.add(SavedName.MODULES);
    }
    // What was not assigned comes first and in its old order, so that its bytes stay the same.
    TreeMap<Long, Object> order = new TreeMap<>();
    long room = limit();
    long nextRank = 0;
    for (SavedName name : before.names().values()) {
      nextRank = name.key() instanceof String ? Math.max(nextRank, name.rank() + 1) : nextRank;
    }
    for (Object next : keys) {
      SavedName old = before.names().get(next);
      if (old != null && !suspects.contains(next)) {
        room -= old.blob().length;
      } else if (!(next instanceof String name)) {
        order.put(Long.MAX_VALUE, next);
      } else if (old == null
          || unsaved.written.contains(name)
          || order.putIfAbsent(old.rank(), name) != null) {
        order.put(nextRank++, name);
      }
    }
    write(order, room);
    Map<Object, SavedName> names = new LinkedHashMap<>(2 * keys.size());
    for (Object next : keys) {
      names.put(next, fresh.getOrDefault(next, before.names().get(next)));
    }
    return names;
  }

  private Set<Object> suspects() {
    Set<Object> suspects = new HashSet<>(unsaved.touched);
    before.addSharers(suspects);
    if (unsaved.everything || unsaved.unwatched || reachesOpaque(suspects)) {
      suspects.addAll(before.names().keySet());
    }
    return suspects;
  }

  /** A Java object or a widget may hold a block, and through that anything. */
  private boolean reachesOpaque(Set<Object> suspects) {
    for (Object suspect : suspects) {
      SavedName name = before.names().get(suspect);
      for (Object held : name == null ? List.of() : name.alive().values()) {
        if (held instanceof Value value
            && (value.type().equals("java") || value.type().equals("widget"))) {
          return true;
        }
      }
    }
    return false;
  }

  private void write(Map<Long, Object> order, long limit) {
    Secrets secrets = Secrets.of(root.machine());
    ValueWriter writer = new ValueWriter(root, false, secrets, this);
    List<Object> pieces = new ArrayList<>(order.values());
    long room = limit;
    for (Map.Entry<Long, Object> next : order.entrySet()) {
      key = next.getValue();
      alive = Map.of();
      String name = key instanceof String text ? text : null;
      ValueWriter.Piece piece =
          writer.write(name == null ? modules.saved() : root.peek(name), room);
      room -= piece.bytes().length;
      if (room < 0) {
        throw new ByteSink.TooLarge();
      }
      List<Object> needs = new ArrayList<>(0);
      for (int needed : piece.needs()) {
        needs.add(pieces.get(needed));
      }
      Blob blob = new Blob(piece.bytes());
      SavedName old = before.names().get(key);
      if (old != null && old.blob().sameAs(blob) && !unsaved.everything) {
        blob = old.blob();
      } else {
        hasNewLargeBlob |= blob.isLarge();
      }
      String doc = name == null ? null : root.doc(name);
      boolean hidden = name != null && !root.has(name);
      SavedName saved =
          new SavedName(
              key,
              hidden,
              doc == null || secrets.areIn(doc) ? null : doc,
              next.getKey(),
              needs,
              blob,
              alive);
      fresh.put(key, saved);
      if (name != null && old != null && hasChangedInside(name, old, saved)) {
        changedInside.add(name);
      }
    }
  }

  /** A name's bytes also change when it takes over an object from one that was assigned. */
  private boolean hasChangedInside(String name, SavedName old, SavedName now) {
    return !unsaved.written.contains(name)
        && Collections.disjoint(unsaved.written, old.needs())
        && (!now.sameValue(old) || !Collections.disjoint(changedInside, now.needs()));
  }

  @Override
  public Gap gapFor(Object value, String was) {
    if (gaps == null) {
      gaps = new IdentityHashMap<>();
      for (SavedName name : before.names().values()) {
        for (Map.Entry<Gap, Object> known : name.alive().entrySet()) {
          gaps.put(known.getValue(), known.getKey());
        }
      }
    }
    if (value instanceof String && key instanceof String name) {
      CellGraph.of(root.machine()).conceal(name);
    }
    Gap gap = gaps.get(value);
    if (gap == null) {
      String cell = key instanceof String name ? CellGraph.of(root.machine()).setterOf(name) : "";
      gap = new Gap(was, cell, ThreadLocalRandom.current().nextLong());
      gaps.put(value, gap);
    }
    alive = alive.isEmpty() ? new HashMap<>() : alive;
    alive.put(gap, value);
    return gap;
  }

  @Override
  public void poll() {
    if (mustYield.getAsBoolean()) {
      throw new Yielded();
    }
  }
}
