package nook.kernel;

import nook.kernel.comm.WidgetComms;
import nook.kernel.execute.CellHost;
import nook.session.Session;

/** Runs what follows from a change of a widget, as a cell is run. */
record WidgetRuns(Shell shell, CellHost host, Session session) implements WidgetComms.Runs {
  @Override
  public boolean isWatched() {
    return host.isWatched();
  }

  @Override
  public void whenQuiet(Runnable work) {
    shell.whenQuiet(request -> host.during(request, () -> session.runBetweenCells(work)));
  }
}
