package nook.notebook;

import java.util.Collection;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** Is told when each cell of a session starts and ends, on the thread that runs it. */
public interface CellListener {
  /** A cell was sent to run. If it does not parse, nothing more is heard of it. */
  default void submitted(Source source, @Nullable String cellId) {}

  /** A cell's first statement is about to run. {@link #ended} will follow. */
  default void started(CellRun run) {}

  /**
   * A cell has ended, and its reads and writes are all known.
   *
   * @param completed whether it ran to its end
   */
  void ended(CellRun run, boolean completed);

  /** The user deleted cells. */
  default void deleted(Collection<String> cellIds) {}

  /** Code that is no cell runs, such as a widget's callback. It may change anything. */
  default void ranBetweenCells() {}
}
