package nook.notebook.checkpoint;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import nook.notebook.CellRun;

/** What the cells since the last checkpoint have used, and so may have changed. */
final class Unsaved {
  /** Past this, only the count of cells goes on. */
  private static final int MOST_CELLS = 200;

  private record Use(String cell, List<String> reads, boolean wrote) {}

  final Set<Object> touched = new HashSet<>();
  final Set<String> written = new HashSet<>();

  /** Whether no name's bytes can be relied on. */
  boolean everything;

  /** Whether code has run whose use of names was not watched. */
  boolean unwatched;

  /** Whether a cell has run or been deleted. */
  boolean any;

  long runningNanos;
  String lastCell = "";

  private final Deque<Use> uses = new ArrayDeque<>();
  private int earlierWriters;

  void add(CellRun run) {
    any = true;
    String cell = run.program.source().name();
    lastCell = run.silent && !lastCell.isEmpty() ? lastCell : cell;
    touched.addAll(run.reads);
    if (run.mayHaveChangedRoot()) {
      touched.addAll(run.written());
      written.addAll(run.written());
      uses.add(new Use(cell, List.copyOf(run.reads), !run.written().isEmpty()));
      if (uses.size() > MOST_CELLS) {
        earlierWriters += uses.remove().wrote ? 1 : 0;
      }
    }
  }

  /** Whether just one cell used any name, so that every change is its doing. */
  boolean isOneCell() {
    return uses.size() == 1 && !unwatched;
  }

  /**
   * The step back over these cells, of which each that read a changed value may have changed it.
   */
  Checkpoint.Step step(long previous, Set<String> changedInside, RootState before) {
    int cells = earlierWriters;
    String last = uses.isEmpty() ? lastCell : uses.getLast().cell;
    for (Use use : uses) {
      if (use.wrote || !Collections.disjoint(changedInside, use.reads)) {
        cells++;
        last = use.cell;
      }
    }
    if (unwatched) {
      Set<Object> explained = new HashSet<>(touched);
      before.addSharers(explained);
      if (cells == 0 || !explained.containsAll(changedInside)) {
        last = cells++ == 0 ? "a callback" : last;
      }
    }
    return new Checkpoint.Step(previous, Math.max(1, cells), last);
  }
}
