package nook.notebook.checkpoint;

import java.util.List;

/** A state of the root, and how it came about. */
record Checkpoint(Row row, RootState state, Step step) {
  /** The id of the empty root that each kernel starts with. */
  static final long START = 0;

  /**
   * What {@code checkpoints()} shows.
   *
   * @param time in milliseconds since 1970
   * @param names those that the cell changed
   */
  record Row(long id, long time, String cell, List<String> names) {}

  /**
   * What an undo from here would take back. Only the kernel that made a checkpoint knows.
   *
   * @param previous the id of the checkpoint that it would go to
   * @param cells how many cells changed the root since then
   * @param last the last of those
   */
  record Step(long previous, int cells, String last) {
    static final Step NONE = new Step(-1, 0, "");
  }

  long id() {
    return row.id;
  }
}
