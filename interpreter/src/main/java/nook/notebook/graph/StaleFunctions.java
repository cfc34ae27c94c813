package nook.notebook.graph;

import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/** The function that lists stale names. */
public final class StaleFunctions extends Topic {
  public StaleFunctions() {
    super("Core", "stale");
  }

  @Override
  public Entry make(String name) {
    return new Stale();
  }

  private static final class Stale extends Builtin {
    Stale() {
      super(
          "stale()",
          "Lists the notebook's names that are out of date, each as `{ name, cell, reason, run }`,"
              + " where `run` holds the cells to run again, in order.",
          "stale()",
          "[]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      NookList rows = new NookList();
      for (StaleReason reason : CellGraph.of(machine()).staleNames()) {
        machine().poll();
        rows.add(reason.toScope());
      }
      return rows;
    }
  }
}
