package nook.session.check;

import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.runtime.Machine;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** Checks each cell of a session as it starts, and keeps what later cells' checks need of it. */
public final class CellChecker implements CellListener {
  private final Machine machine;
  private @Nullable Checker running;

  public CellChecker(Machine machine) {
    this.machine = machine;
  }

  @Override
  public void started(CellRun run) {
    if (!run.silent && !run.program.statements().isEmpty()) {
      running = new Checker(run.root);
      running.check(run.program);
    }
  }

  @Override
  public void ended(CellRun run, boolean completed) {
    for (String name : run.written()) {
      Node value = running != null && completed ? running.earlier.asWritten(name) : null;
      AssignedCalls.of(machine).note(run.root, name, value);
    }
    running = null;
  }
}
