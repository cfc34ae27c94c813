package nook.notebook.graph;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.notebook.graph.CellNode.Basis;
import nook.notebook.graph.CellNode.Input;
import nook.notebook.graph.CellNode.Output;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/**
 * The graph as plain lists, which docs/saved-format.md describes. They are never changed, so any
 * thread may read them, and a cell that is as it was gives the same list again.
 */
final class SavedGraph {
  private final Map<Long, CellNode> byNumber = new HashMap<>();

  final List<CellNode> cells = new ArrayList<>();
  final Map<String, CellNode> setters = new HashMap<>();

  /** The highest number that a cell or a version had been given. */
  final long counter;

  static NookList of(Collection<CellNode> cells, Map<String, CellNode> setters, long counter) {
    Object[] rows = new Object[cells.size()];
    int next = 0;
    for (CellNode cell : cells) {
      if (cell.saved == null) {
        cell.saved = row(cell);
      }
      rows[next++] = cell.saved;
    }
    Object[] names = new Object[setters.size()];
    Object[] numbers = new Object[names.length];
    next = 0;
    for (Map.Entry<String, CellNode> setter : setters.entrySet()) {
      names[next] = setter.getKey();
      numbers[next++] = setter.getValue().number;
    }
    return NookList.of(counter, new NookList(rows), new NookList(names), new NookList(numbers));
  }

  private static NookList row(CellNode cell) {
    List<Basis> bases = new ArrayList<>(List.of(cell.last));
    NookList outputs = new NookList();
    for (Map.Entry<String, Output> entry : cell.outputs.entrySet()) {
      Output output = entry.getValue();
      if (!bases.contains(output.basis())) {
        bases.add(output.basis());
      }
      long run = bases.indexOf(output.basis());
      outputs.add(NookList.of(entry.getKey(), output.version(), run, output.spelt()));
    }
    NookList runs = new NookList();
    for (Basis basis : bases) {
      NookList files = new NookList();
      for (FileInput file : basis.files) {
        files.add(NookList.of(file.path.toString(), file.stamp, file.content));
      }
      runs.add(NookList.of(saved(basis.inputs), saved(basis.orphans), files));
    }
    return NookList.of(
        cell.number, cell.id, cell.label, cell.code, cell.completed, cell.deleted, runs, outputs);
  }

  private static NookList saved(List<Input> inputs) {
    NookList rows = new NookList();
    for (Input input : inputs) {
      rows.add(NookList.of(input.name(), input.from().number, input.version(), input.circular()));
    }
    return rows;
  }

  /**
   * Reads what {@link #of} gave.
   *
   * @throws IllegalArgumentException if it is something else
   */
  SavedGraph(NookList saved) {
    counter = item(saved, 0, Long.class);
    for (NookList row : rows(saved, 1)) {
      String id = item(row, 1) instanceof String given ? given : null;
      CellNode cell = new CellNode(item(row, 0, Long.class), id, text(row, 2));
      cell.code = text(row, 3);
      cell.completed = item(row, 4, Boolean.class);
      cell.deleted = item(row, 5, Boolean.class);
      cell.hasRun = true;
      cells.add(cell);
      byNumber.put(cell.number, cell);
    }
    int next = 0;
    for (NookList row : rows(saved, 1)) {
      link(cells.get(next++), row);
    }
    NookList names = item(saved, 2, NookList.class);
    for (int i = 0; i < names.used; i++) {
      CellNode setter = byNumber.get(item(item(saved, 3, NookList.class), i, Long.class));
      if (setter != null) {
        setters.put(text(names, i), setter);
      }
    }
  }

  private void link(CellNode cell, NookList row) {
    NookList bases = new NookList();
    for (NookList run : rows(row, 6)) {
      Basis basis = new Basis(cell);
      basis.inputs.addAll(inputs(run, 0));
      basis.orphans.addAll(inputs(run, 1));
      for (NookList file : rows(run, 2)) {
        if (item(file, 0) instanceof String path) {
          basis.files.add(
              new FileInput(Path.of(path), item(file, 1, Long.class), item(file, 2, Long.class)));
        }
      }
      bases.add(basis);
    }
    cell.last = item(bases, 0, Basis.class);
    for (NookList output : rows(row, 7)) {
      Basis basis = item(bases, item(output, 2, Long.class), Basis.class);
      basis.gave.add(text(output, 0));
      cell.outputs.put(
          text(output, 0),
          new Output(item(output, 1, Long.class), basis, item(output, 3, Boolean.class)));
    }
  }

  private List<Input> inputs(NookList run, int at) {
    List<Input> inputs = new ArrayList<>();
    for (NookList input : rows(run, at)) {
      // A cell that is not there was forgotten, and nothing is stale on its account.
      CellNode from = byNumber.get(item(input, 1, Long.class));
      if (from != null) {
        inputs.add(
            new Input(
                text(input, 0), from, item(input, 2, Long.class), item(input, 3, Boolean.class)));
      }
    }
    return inputs;
  }

  private static List<NookList> rows(NookList list, int at) {
    NookList all = item(list, at, NookList.class);
    List<NookList> rows = new ArrayList<>();
    for (int i = 0; i < all.used; i++) {
      rows.add(item(all, i, NookList.class));
    }
    return rows;
  }

  /** Text that held a password has become a gap. */
  private static String text(NookList list, int at) {
    return item(list, at) instanceof String text ? text : "";
  }

  private static <T> T item(NookList list, long at, Class<T> type) {
    Object item = item(list, at);
    if (!type.isInstance(item)) {
      throw new IllegalArgumentException("not a saved graph");
    }
    return type.cast(item);
  }

  private static @Nullable Object item(NookList list, long at) {
    return at >= 0 && at < list.used ? list.get(at) : null;
  }
}
