package nook.kernel.lab;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.notebook.graph.CellGraph;

/**
 * Notices a cell that was edited and then read what it had itself given before, as {@code rows =
 * rows | filter(…)} does. The graph takes such a read for one of the value above, which is fair
 * only while the code stays the same.
 */
final class OwnReads implements CellListener {
  private final CellGraph graph;

  /** By id, a hash of the text that last ran. */
  private final Map<String, Integer> texts = new HashMap<>();

  /** By id, the version of each of its own values that a cell's last run read. */
  private final Map<String, Map<String, Long>> read = new HashMap<>();

  private final Map<String, Long> heldAtStart = new HashMap<>();

  OwnReads(CellGraph graph) {
    this.graph = graph;
    graph.states().forEach(state -> texts.put(state.id(), state.code().hashCode()));
  }

  Map<String, Long> of(String id) {
    return read.getOrDefault(id, Map.of());
  }

  @Override
  public void started(CellRun run) {
    heldAtStart.clear();
    String id = run.cellId;
    int text = run.program.source().text().hashCode();
    if (id == null || (Objects.equals(texts.put(id, text), text) && !read.containsKey(id))) {
      return;
    }
    for (String name : NamesInText.of(run.program.source().text()).used()) {
      if (id.equals(graph.holder(name))) {
        heldAtStart.put(name, graph.version(name));
      }
    }
  }

  @Override
  public void ended(CellRun run, boolean completed) {
    heldAtStart.keySet().retainAll(run.reads);
    if (run.cellId != null) {
      read.compute(run.cellId, (id, old) -> heldAtStart.isEmpty() ? null : Map.copyOf(heldAtStart));
    }
  }

  @Override
  public void deleted(Collection<String> cellIds) {
    cellIds.forEach(texts::remove);
    cellIds.forEach(read::remove);
  }
}
