package nook.notebook.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the graph knows of a cell that has an id.
 *
 * @param label such as {@code In [3]}
 * @param code the text that was last sent, even if it did not parse
 * @param completed whether that text ran to its end
 * @param reads what its last run read
 * @param gives the version of each name that it sets, or changes inside
 * @param outside a phrase for each file or widget that has changed since its last run read it
 */
public record CellState(
    String id,
    String label,
    String code,
    boolean completed,
    boolean deleted,
    List<Read> reads,
    Map<String, Long> gives,
    List<String> outside) {
  /**
   * A name as a cell found it.
   *
   * @param from the id of the cell that had set it, if that has one
   */
  public record Read(String name, @Nullable String from, long version) {}

  static CellState of(String id, CellNode cell) {
    List<Read> reads = new ArrayList<>();
    List<CellNode.Input> inputs = new ArrayList<>(cell.last.inputs);
    inputs.addAll(cell.last.orphans);
    for (CellNode.Input input : inputs) {
      reads.add(new Read(input.name(), input.from().id, input.version()));
    }
    Map<String, Long> gives = new HashMap<>();
    for (Map.Entry<String, CellNode.Output> output : cell.outputs.entrySet()) {
      gives.put(output.getKey(), output.getValue().version());
    }
    return new CellState(
        id,
        cell.label,
        cell.code,
        cell.completed,
        cell.deleted,
        reads,
        gives,
        cell.last.changedFiles());
  }
}
