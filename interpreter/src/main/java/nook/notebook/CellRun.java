package nook.notebook;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Root;
import nook.syntax.Program;
import org.jspecify.annotations.Nullable;

/** One run of a cell, with the root's names that it has read and written so far. */
public final class CellRun implements Root.Watcher {
  public final Root root;
  public final Program program;

  /** What the front end calls the cell, the same each time that it is run. */
  public final @Nullable String cellId;

  /** Whether the user did not ask to see this code, so that nothing should be said of it. */
  public final boolean silent;

  /** The names that were read before any write, in order. */
  public final List<String> reads = new ArrayList<>();

  /** What ended the run early, once it has ended. */
  public @Nullable Unwind error;

  private final Set<String> writes = new LinkedHashSet<>();

  public CellRun(Root root, Program program, @Nullable String cellId, boolean silent) {
    this.root = root;
    this.program = program;
    this.cellId = cellId;
    this.silent = silent;
  }

  /** The names that were assigned or removed, in the order of their first write. */
  public Collection<String> written() {
    return writes;
  }

  /**
   * Whether it used any name. What a front end runs unseen is taken only to look at what it reads.
   */
  public boolean mayHaveChangedRoot() {
    return !writes.isEmpty() || (!silent && !reads.isEmpty());
  }

  /** Forgets what was read and written so far, as the whole root has been replaced. */
  public void startAfresh() {
    reads.clear();
    writes.clear();
  }

  @Override
  public void written(String name) {
    writes.add(name);
  }

  @Override
  public void read(String name) {
    reads.add(name);
  }
}
