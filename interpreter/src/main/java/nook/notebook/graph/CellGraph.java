package nook.notebook.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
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
import nook.runtime.scope.Root;
import nook.runtime.value.Block;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Program;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** A session's record of which cell set each root name, and from what. */
public final class CellGraph implements CellListener {
  /** How many cells are tracked. Past this the least recently run is forgotten. */
  static final int MOST_CELLS = 2_000;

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

  /** By id, or by itself if it has none; the least recently run first. */
  private final Map<Object, CellNode> cells = new LinkedHashMap<>();

  private final Map<String, CellNode> setters = new HashMap<>();
  private @Nullable Root root;

  /** Goes up whenever something that was judged fresh or stale may no longer be. */
  private long era;

  private long versions;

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

  /** Notes a cell's new label, which it gets even if it then runs nothing. */
  @Override
  public void submitted(Source source, @Nullable String cellId) {
    CellNode cell = cellId == null ? null : cells.get(cellId);
    if (cell != null) {
      cell.label = source.name();
    }
  }

  @Override
  public void started(CellRun run) {
    root = run.root;
  }

  /** Records what a cell did, and warns if it read a stale name. */
  @Override
  public void ended(CellRun run, boolean completed) {
    CellNode known = run.cellId == null ? null : cells.remove(run.cellId);
    CellNode cell = known == null ? new CellNode(run.program.source().name()) : known;
    if (known != null || !run.written().isEmpty()) {
      cells.put(run.cellId == null ? cell : run.cellId, cell);
      cell.deleted = false;
    }
    Basis basis = new Basis(cell);
    StaleReason reason = new StaleReason(era);
    Set<Basis> searched = new HashSet<>();
    for (String name : run.reads) {
      CellNode setter = setters.get(name) == cell ? earlierSetter(cell, name) : setters.get(name);
      Output output = setter == null ? null : setter.outputs.get(name);
      if (setter != null && output != null) {
        boolean circular = known != null && dependsOn(output.basis(), cell, searched);
        basis.inputs.add(new Input(name, setter, output.version(), circular));
      }
      if (setter != null && isStale(name, setter)) {
        reason.add(name, setter);
      }
    }
    record(run, basis, completed);
    era += known == null ? 0 : 1;
    forgetOldest();
    String warning = reason.warning();
    if (warning != null && !run.silent) {
      run.root.machine().host().warn(warning + "\n");
    }
  }

  /** The cell whose value this one began to update, as in {@code n += 1}, if it still gives it. */
  private static @Nullable CellNode earlierSetter(CellNode cell, String name) {
    Output own = cell.outputs.get(name);
    for (Input input : own == null ? List.<Input>of() : own.basis().inputs) {
      if (input.name().equals(name) && !input.circular() && !input.hasChanged()) {
        return input.from();
      }
    }
    return null;
  }

  /**
   * Whether a run read, however indirectly, what a cell gave.
   *
   * @param searched the runs that are known not to have, which this adds to
   */
  private static boolean dependsOn(Basis basis, CellNode cell, Set<Basis> searched) {
    if (!searched.add(basis)) {
      return false;
    }
    for (Input input : basis.inputs) {
      Output output = input.from().outputs.get(input.name());
      if (input.from() == cell || (output != null && dependsOn(output.basis(), cell, searched))) {
        searched.clear();
        return true;
      }
    }
    return false;
  }

  private void record(CellRun run, Basis basis, boolean completed) {
    CellNode cell = basis.cell;
    String text = run.program.source().text();
    Map<String, Output> outputs = new HashMap<>();
    for (Map.Entry<String, Output> entry : cell.outputs.entrySet()) {
      // A name that was edited out of the cell is dropped. One that a condition passed over stays.
      Output old = entry.getValue();
      if (!completed) {
        outputs.put(entry.getKey(), old);
      } else if (!run.written().contains(entry.getKey())
          && (!old.spelt() || mentions(text, entry.getKey()))) {
        outputs.put(entry.getKey(), new Output(old.version(), basis, old.spelt()));
      }
    }
    Fingerprint fingerprint = new Fingerprint();
    Map<String, String> declared = run.cellId == null ? Map.of() : declaredBlocks(run.program);
    for (String name : run.written()) {
      if (!run.root.holds(name, true)) {
        setters.remove(name);
        outputs.remove(name);
        continue;
      }
      long version = ++versions;
      // A cell with no id is never run again, so its values need no comparing.
      if (run.cellId != null) {
        Object value = run.root.peek(name);
        String source = declared.get(name);
        boolean plain = source != null && value instanceof Block;
        version = fingerprint.of(plain ? source : value).orElse(version) + (plain ? 1 : 0);
      }
      setters.put(name, cell);
      outputs.put(name, new Output(version, basis, run.cellId != null && mentions(text, name)));
    }
    cell.outputs = outputs;
  }

  private static boolean mentions(String text, String name) {
    for (int at = text.indexOf(name); at >= 0 && !name.isEmpty(); at = text.indexOf(name, at + 1)) {
      if (!isInWord(text, at - 1) && !isInWord(text, at + name.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInWord(String text, int at) {
    return at >= 0 && at < text.length() && Character.isUnicodeIdentifierPart(text.charAt(at));
  }

  /** The text of each block written at the top. It captures nothing, so that is all there is. */
  private static Map<String, String> declaredBlocks(Program program) {
    Map<String, String> declared = new HashMap<>();
    for (Node statement : program.statements()) {
      Node plain = statement instanceof Node.ExportAssign export ? export.assign() : statement;
      if (plain instanceof Node.Assign assign && assign.target() instanceof Pattern.Variable to) {
        if (assign.value() instanceof Node.Function || assign.value() instanceof Node.OpenBlock) {
          declared.put(to.name(), assign.value().span().text());
        } else {
          declared.remove(to.name());
        }
      }
    }
    return declared;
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
