package nook.notebook.graph;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.notebook.graph.CellNode.Basis;
import nook.notebook.graph.CellNode.Input;
import nook.notebook.graph.CellNode.Output;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.value.Block;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** A session's record of which cell set each root name, and from what. */
public final class CellGraph implements CellListener, Machine.FileWatcher {
  /** How many cells are tracked. Past this the least recently run is forgotten. */
  static final int MOST_CELLS = 2_000;

  /** How many files that one run reads are tracked; the same of its writes, and of its widgets. */
  private static final int MOST_FILES = 100;

  private static final Function<Machine, CellGraph> MAKE =
      new Function<>() {
        @Override
        public CellGraph apply(Machine machine) {
          return new CellGraph();
        }
      };

  /**
   * Where a root name's value came from.
   *
   * @param cell such as {@code In [3]}
   */
  public record Origin(String cell, boolean stale) {}

  /** By {@link CellNode#key}; the least recently run first. */
  private final Map<Object, CellNode> cells = new LinkedHashMap<>();

  private final Map<String, CellNode> setters = new HashMap<>();
  private @Nullable Root root;

  /** Goes up whenever something that was judged fresh or stale may no longer be. */
  private long era;

  /** Numbers the cells, and the values that cannot be compared. */
  private long counter;

  /** The version of the value that each name has now. */
  private final Map<String, Long> held = new HashMap<>();

  private final InnerChanges inner = new InnerChanges();

  /** What the running cell has read; null for a file that could not be. */
  private final Map<Path, @Nullable FileInput> filesRead = new LinkedHashMap<>();

  private final Set<Path> filesWritten = new HashSet<>();
  private final Set<Machine.Changeable> othersRead = new LinkedHashSet<>();
  private boolean hasFiles;

  /** The last run that used any name. */
  private @Nullable Basis latest;

  private CellGraph() {}

  public static CellGraph of(Machine machine) {
    return machine.part(CellGraph.class, MAKE);
  }

  /** The cell that last set a name, for the root's table; null if no cell did. It reads nothing. */
  public static @Nullable Origin origin(Root root, String name) {
    CellGraph graph = of(root.machine());
    CellNode setter = graph.root == root ? graph.setters.get(name) : null;
    return setter == null ? null : new Origin(setter.label, graph.isStale(name, setter));
  }

  /** Each cell that has an id, the least recently run first. */
  public List<CellState> states() {
    List<CellState> states = new ArrayList<>();
    for (CellNode cell : cells.values()) {
      if (cell.id != null) {
        states.add(CellState.of(cell.id, cell));
      }
    }
    return states;
  }

  /** Whether a cell keeps a name from an earlier run, which its last whole run did not set. */
  public boolean passedOver(String cellId, String name) {
    CellNode cell = cells.get(cellId);
    return cell != null && cell.completed && !cell.last.gave.contains(name);
  }

  /** The id of the cell whose value a name has now, if there is one. */
  public @Nullable String holder(String name) {
    CellNode setter = setters.get(name);
    return setter == null ? null : setter.id;
  }

  /** The label of that cell, or nothing. */
  public String setterOf(String name) {
    CellNode setter = setters.get(name);
    return setter == null ? "" : setter.label;
  }

  /** A number that differs whenever a name's value does, inside too; 0 if no cell has set it. */
  public long version(String name) {
    return held.getOrDefault(name, 0L);
  }

  /** Renumbers a name's version, which as a digest of a password would let that be guessed. */
  public void conceal(String name) {
    long digest = version(name);
    if (digest < 0 || digest > counter) {
      held.put(name, ++counter);
      for (CellNode cell : cells.values()) {
        cell.renumber(digest, counter);
      }
    }
  }

  /** The graph as plain data that is never changed. */
  public NookList saved() {
    return SavedGraph.of(cells.values(), setters, counter);
  }

  /**
   * The ids of the cells in what {@link #saved} gave.
   *
   * @throws IllegalArgumentException if it is no graph
   */
  public static Set<String> idsIn(NookList data) {
    Set<String> ids = new HashSet<>();
    for (CellNode cell : new SavedGraph(data).cells) {
      if (cell.id != null) {
        ids.add(cell.id);
      }
    }
    return ids;
  }

  /**
   * Checks what {@link #saved} gave, and gives the action that puts it in this graph's place, once
   * the root has its names back.
   *
   * @throws IllegalArgumentException if it is no graph
   */
  public Runnable restoring(NookList data, Root restored) {
    SavedGraph saved = new SavedGraph(data);
    return () -> {
      cells.clear();
      for (CellNode cell : saved.cells) {
        cells.put(cell.key(), cell);
      }
      counter = Math.max(counter, saved.counter);
      setters.clear();
      setters.putAll(saved.setters);
      held.clear();
      setters.forEach(
          (name, setter) -> {
            Output output = setter.outputs.get(name);
            held.put(name, output == null ? ++counter : output.version());
          });
      root = restored;
      inner.reset(restored);
      filesRead.clear();
      hasFiles = true;
      latest = null;
      era++;
    };
  }

  /** Notes a cell's new label and text, which it gets even if it then runs nothing. */
  @Override
  public void submitted(Source source, @Nullable String cellId) {
    if (cellId != null) {
      CellNode cell = cells.get(cellId);
      if (cell == null) {
        cell = new CellNode(++counter, cellId, source.name());
        cells.put(cellId, cell);
        forgetOldest();
      }
      cell.label = source.name();
      cell.code = source.text();
      cell.completed = false;
      cell.saved = null;
    }
  }

  @Override
  public void started(CellRun run) {
    root = run.root;
    root.machine().watchFiles(this);
    filesRead.clear();
    filesWritten.clear();
    inner.catchUp(root);
    othersRead.clear();
    lookAtFilesAgain();
  }

  @Override
  public void ranBetweenCells() {
    inner.outdated = true;
    latest = null;
  }

  @Override
  public void used(Path file, boolean written) {
    Path path = file.normalize();
    if (written && filesWritten.size() < MOST_FILES) {
      filesWritten.add(path);
    } else if (!written && filesRead.size() < MOST_FILES && !filesRead.containsKey(path)) {
      filesRead.put(path, FileInput.of(path));
    }
  }

  @Override
  public void used(Machine.Changeable source) {
    if (othersRead.size() < MOST_FILES) {
      othersRead.add(source);
    }
  }

  private void lookAtFilesAgain() {
    era += hasFiles ? 1 : 0;
  }

  /** Records what a cell did, and warns if it read a stale name. */
  @Override
  public void ended(CellRun run, boolean completed) {
    Source source = run.program.source();
    CellNode known = run.cellId == null ? null : cells.remove(run.cellId);
    CellNode cell = known == null ? new CellNode(++counter, run.cellId, source.name()) : known;
    boolean again = cell.hasRun;
    List<String> changed = inner.after(run);
    if (run.cellId != null || !run.written().isEmpty() || !changed.isEmpty()) {
      cells.put(cell.key(), cell);
    }
    Basis basis = cell.begin(source, completed);
    latest = run.mayHaveChangedRoot() ? basis : latest;
    acceptOwnWrites(run);
    StaleReason reason = new StaleReason(era);
    Set<Basis> searched = new HashSet<>();
    for (String name : run.reads) {
      CellNode setter = setters.get(name) == cell ? cell.earlierSetter(name) : setters.get(name);
      Output output = setter == null ? null : setter.outputs.get(name);
      if (setter != null && output != null) {
        boolean circular = again && output.basis().dependsOn(cell, searched);
        basis.inputs.add(new Input(name, setter, output.version(), circular));
      } else if (setter != null && !setter.forgotten) {
        basis.orphans.add(new Input(name, setter, version(name), false));
      }
      if (setter != null && isStale(name, setter)) {
        reason.add(name, setter);
      }
    }
    record(run, basis);
    for (String name : changed) {
      recordInside(run.root, name, basis);
    }
    for (Map.Entry<Path, @Nullable FileInput> read : filesRead.entrySet()) {
      FileInput file =
          filesWritten.contains(read.getKey()) ? FileInput.of(read.getKey()) : read.getValue();
      if (file != null) {
        basis.files.add(file);
        hasFiles = true;
      }
    }
    basis.others.addAll(othersRead);
    hasFiles |= !othersRead.isEmpty();
    era += again || !filesWritten.isEmpty() ? 1 : 0;
    forgetOldest();
    String warning = reason.warning();
    if (warning != null && !run.silent) {
      run.root.machine().host().warn(warning + "\n");
    }
  }

  /** A cell may write the file that its own inputs came from, as it may update a name. */
  private void acceptOwnWrites(CellRun run) {
    if (filesWritten.isEmpty()) {
      return;
    }
    Set<Basis> upstream = new HashSet<>();
    for (String name : run.reads) {
      CellNode setter = setters.get(name);
      Output output = setter == null ? null : setter.outputs.get(name);
      if (output != null) {
        output.basis().dependsOn(null, upstream);
      }
    }
    for (Basis basis : upstream) {
      for (Path file : filesWritten) {
        basis.accept(file);
      }
    }
    era++;
  }

  /**
   * Takes it from one who has looked at all of their values that the last cell to use any name may
   * have changed these inside.
   */
  public void mayHaveChanged(Collection<String> names) {
    if (latest == null || root == null) {
      return;
    }
    CellNode cell = latest.cell;
    for (String name : names) {
      boolean recorded = latest.gave.contains(name);
      if (!recorded && !cell.deleted && !cell.forgotten && inner.confirms(root, name)) {
        cells.putIfAbsent(cell.key(), cell);
        recordInside(root, name, latest);
        era++;
      }
    }
    forgetOldest();
  }

  /** A change inside a value counts as assigning the name. */
  private void recordInside(Root in, String name, Basis basis) {
    long version = ++counter;
    if (basis.cell.id != null && inner.isWhole(name)) {
      version = new Fingerprint().of(in.peek(name)).orElse(version);
    }
    give(name, version, basis);
  }

  private void give(String name, long version, Basis basis) {
    setters.put(name, basis.cell);
    held.put(name, version);
    basis.give(name, version);
  }

  private void record(CellRun run, Basis basis) {
    CellNode cell = basis.cell;
    cell.carryOutputsOver(run);
    Fingerprint fingerprint = new Fingerprint();
    Map<String, String> declared =
        run.cellId == null ? Map.of() : Fingerprint.declaredBlocks(run.program);
    for (String name : run.written()) {
      if (!run.root.holds(name, true)) {
        setters.remove(name);
        held.remove(name);
        cell.outputs.remove(name);
        continue;
      }
      long version = ++counter;
      // A cell with no id is never run again, so its values need no comparing.
      if (run.cellId != null) {
        Object value = run.root.peek(name);
        String source = declared.get(name);
        boolean plain = source != null && value instanceof Block;
        version = fingerprint.of(plain ? source : value).orElse(version) + (plain ? 1 : 0);
      }
      give(name, version, basis);
    }
  }

  private void forgetOldest() {
    if (cells.size() > MOST_CELLS) {
      Iterator<CellNode> oldest = cells.values().iterator();
      CellNode cell = oldest.next();
      oldest.remove();
      cell.forgotten = true;
      cell.outputs = Map.of();
      era++;
    }
  }

  /** Notes that cells were deleted. One that is brought back and run counts as run again. */
  @Override
  public void deleted(Collection<String> cellIds) {
    for (String id : cellIds) {
      CellNode cell = cells.get(id);
      if (cell != null) {
        cell.deleted = true;
        cell.saved = null;
        cell.outputs = Map.of();
        era++;
      }
    }
  }

  /** A name that no cell gives any longer is stale too: a new kernel would not have it. */
  private boolean isStale(String name, CellNode setter) {
    Output output = setter.outputs.get(name);
    return output == null ? !setter.forgotten : output.basis().isStale(era);
  }

  /** The reason for each stale public name, in the root's order. */
  List<StaleReason> staleNames() {
    lookAtFilesAgain();
    List<StaleReason> all = new ArrayList<>();
    for (String name : root == null ? List.<String>of() : root.names()) {
      CellNode setter = setters.get(name);
      if (setter != null && isStale(name, setter)) {
        StaleReason reason = new StaleReason(era);
        reason.add(name, setter);
        all.add(reason);
      }
    }
    return all;
  }
}
