package nook.library.stale;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import nook.runtime.Root;
import nook.syntax.Program;
import org.jspecify.annotations.Nullable;

/** The names that a running cell has read and written so far. */
public final class CellRun implements Root.Watcher {
  final Root root;
  final Program program;
  final @Nullable String cellId;
  final List<String> reads = new ArrayList<>();
  private final Set<String> writes = new LinkedHashSet<>();

  CellRun(Root root, Program program, @Nullable String cellId) {
    this.root = root;
    this.program = program;
    this.cellId = cellId;
  }

  /** The names that were assigned or removed, in the order of their first write. */
  public Collection<String> written() {
    return writes;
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
