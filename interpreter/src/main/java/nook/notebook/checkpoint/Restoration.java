package nook.notebook.checkpoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import nook.library.list.Dice;
import nook.notebook.CellRun;
import nook.notebook.graph.CellGraph;
import nook.notebook.saved.ByteSource;
import nook.notebook.saved.Unreadable;
import nook.notebook.saved.ValueReader;
import nook.runtime.Secrets;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.value.Gap;
import org.jspecify.annotations.Nullable;

/** A way back to a state of the root. All is read before anything changes. */
final class Restoration {
  /** The state to go to, with the blobs that were read for it. */
  final RootState state;

  /** For each name that has gaps, those gaps. */
  final Map<String, Set<Gap>> gaps = new LinkedHashMap<>();

  private final Root root;
  private final NotebookFolder folder;
  private final Map<Object, SavedName> names;
  private final ValueReader.Shared shared;
  private final Map<Object, ValueReader> read = new HashMap<>();
  private final Set<Object> reading = new HashSet<>();
  private final Set<Object> replaced;
  private final Runnable restoreGraph;
  private final boolean salvaging;

  /**
   * Reads what differs in a state. The other names keep their very objects.
   *
   * @param now the root as it is, or null if that is not known
   * @param salvaging whether a value that is damaged becomes a gap, and is no error
   * @throws Unreadable if the state is damaged
   */
  Restoration(
      Root root,
      NotebookFolder folder,
      @Nullable RootState now,
      RootState target,
      boolean salvaging) {
    this.root = root;
    this.folder = folder;
    this.salvaging = salvaging;
    names = new LinkedHashMap<>(target.names());
    state = target.with(names);
    replaced = now == null ? new HashSet<>(names.keySet()) : now.differences(target);
    if (now == null) {
      replaced.add(SavedName.MODULES);
    } else {
      while (now.addSharers(replaced) || target.addSharers(replaced)) {
        root.machine().poll();
      }
    }
    Map<Gap, Object> alive = new HashMap<>();
    for (SavedName name : names.values()) {
      alive.putAll(name.alive());
    }
    shared = new ValueReader.Shared(root, false, alive);
    for (Object key : List.copyOf(names.keySet())) {
      if (replaced.contains(key)) {
        readOrSalvage(key);
      } else if (now != null) {
        names.put(key, saved(key).with(Objects.requireNonNull(now.names().get(key)).blob()));
      }
    }
    try {
      restoreGraph = CellGraph.of(root.machine()).restoring(target.graph(), root);
    } catch (IllegalArgumentException e) {
      throw Unreadable.damaged("its graph of cells makes no sense");
    }
  }

  private SavedName saved(Object key) {
    SavedName name = names.get(key);
    if (name == null) {
      throw Unreadable.damaged("it refers to a name that it lacks");
    }
    return name;
  }

  private void readOrSalvage(Object key) {
    Set<Gap> found;
    try {
      found = read(key).gaps();
    } catch (Unreadable e) {
      if (!salvaging) {
        throw e;
      }
      SavedName lost = saved(key);
      Gap gap = new Gap("damaged value", "", lost.blob().digest);
      Blob blob = new Blob(CheckpointFormat.plain(gap, root, new Secrets()));
      names.put(
          key,
          new SavedName(key, lost.hidden(), lost.doc(), lost.rank(), List.of(), blob, Map.of()));
      reading.clear();
      found = read(key).gaps();
    }
    if (key instanceof String name && !found.isEmpty()) {
      gaps.put(name, found);
    }
  }

  private ValueReader read(Object key) {
    ValueReader reader = read.get(key);
    if (reader == null) {
      if (!reading.add(key)) {
        throw Unreadable.damaged("its names refer to each other in a circle");
      }
      SavedName name = saved(key);
      List<ValueReader> needs = new ArrayList<>();
      for (Object needed : name.needs()) {
        needs.add(read(needed));
      }
      byte[] bytes = folder.bytes(name.blob());
      reader = new ValueReader(shared, new ByteSource(bytes), needs);
      read.put(key, reader);
      // With the bytes at hand, the new checkpoint does not depend on files that may be deleted.
      names.put(key, name.with(new Blob(bytes)));
    }
    return reader;
  }

  /** Puts the state in place. It cannot fail. */
  void apply(LoadedModules modules, CellRun run) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (String name : RootState.namesAmong(names.keySet())) {
      values.put(name, replaced.contains(name) ? read(name).result() : root.peek(name));
    }
    root.watch(null);
    root.clear();
    for (Map.Entry<String, @Nullable Object> value : values.entrySet()) {
      SavedName name = saved(value.getKey());
      if (name.hidden()) {
        root.assign(value.getKey(), value.getValue());
      } else {
        root.putKey(value.getKey(), value.getValue());
      }
      if (name.doc() != null) {
        root.document(value.getKey(), name.doc());
      }
    }
    if (state.frozen()) {
      root.freeze();
    }
    Dice.of(root.machine()).seed(state.seed());
    if (replaced.contains(SavedName.MODULES)) {
      ValueReader saved = read.get(SavedName.MODULES);
      modules.restore(
          saved != null && saved.result() instanceof NookList list ? list : new NookList());
    }
    restoreGraph.run();
    run.startAfresh();
    root.watch(run);
  }
}
