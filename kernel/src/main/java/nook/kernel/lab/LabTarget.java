package nook.kernel.lab;

import nook.kernel.comm.Comm;
import nook.kernel.comm.Comms;
import nook.kernel.execute.CellHost;
import nook.kernel.execute.Workspace;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Message;
import org.jspecify.annotations.Nullable;

/** The comm target. Until a page opens it, nothing else of this package is loaded. */
public final class LabTarget implements Comms.Target {
  private final Workspace workspace;
  private final CellHost host;
  private @Nullable LabRequests requests;

  public LabTarget(Workspace workspace, CellHost host) {
    this.workspace = workspace;
    this.host = host;
  }

  @Override
  public Comm.Listener opened(Comm comm, Fields data, Message message) {
    if (requests == null) {
      KeptValues values = new KeptValues();
      host.annotateWith(values);
      requests = new LabRequests(workspace.session(), values);
    }
    return requests.listener(comm, message.client());
  }
}
