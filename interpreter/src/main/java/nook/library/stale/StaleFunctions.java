package nook.library.stale;

import nook.library.Builtin;
import nook.library.Entry;
import nook.runtime.NookList;
import org.jspecify.annotations.Nullable;

/** The function that lists stale names. */
public final class StaleFunctions {
  public static final String NAMES = "stale";

  private StaleFunctions() {}

  public static Entry make() {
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
      for (Advice advice : Ledger.of(machine()).staleNames()) {
        machine().poll();
        rows.add(advice.toScope());
      }
      return rows;
    }
  }
}
