package nook.kernel;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.Map;
import nook.kernel.comm.Comms;
import nook.kernel.comm.WidgetComms;
import nook.kernel.debug.DebugAdapter;
import nook.kernel.execute.CellHost;
import nook.kernel.execute.Execution;
import nook.kernel.execute.History;
import nook.kernel.execute.Interrupts;
import nook.kernel.execute.Workspace;
import nook.kernel.lab.LabTarget;
import nook.kernel.wire.Channel.Handler;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Message;
import nook.kernel.wire.Server;
import org.jspecify.annotations.Nullable;

/** The tables from message type to handler, and from comm target to what serves it. */
final class Handlers {
  /** The control channel's handlers, which never wait. */
  final Map<String, Handler> control = new HashMap<>();

  /** The shell's handlers: the control channel's but for the debugger's, and the rest. */
  final Map<String, Handler> shell = new HashMap<>();

  private @Nullable DebugAdapter debugAdapter;

  Handlers(
      Server server,
      Shell loop,
      Workspace workspace,
      CellHost host,
      Interrupts interrupts,
      Runnable stop) {
    History history = new History();
    Execution execution = new Execution(server.publisher(), workspace, host, history);
    EditorRequests editor = new EditorRequests(workspace);
    Comms comms = new Comms(loop);
    comms.register("nook.lab", new LabTarget(workspace, host));

    control.put("kernel_info_request", request -> KernelInfo.reply());
    control.put("interrupt_request", request -> interrupt(request, interrupts));
    control.put("shutdown_request", request -> shutDown(request, stop));
    shell.putAll(control);
    control.put("debug_request", request -> debugAdapter(server, loop, workspace).handle(request));
    shell.put("execute_request", loop.queueing(execution));
    shell.put("complete_request", editor::complete);
    shell.put("inspect_request", editor::inspect);
    shell.put("is_complete_request", editor::isComplete);
    shell.put("history_request", history::reply);
    shell.put("comm_info_request", comms::info);
    shell.put("comm_open", comms::onOpen);
    shell.put("comm_msg", comms::onMessage);
    shell.put("comm_close", comms::onClose);

    workspace.whenMade(
        session -> WidgetComms.serve(session, comms, new WidgetRuns(loop, host, session)));
  }

  private DebugAdapter debugAdapter(Server server, Shell loop, Workspace workspace) {
    if (debugAdapter == null) {
      debugAdapter = new DebugAdapter(server.publisher(), workspace, loop::betweenRequests);
    }
    return debugAdapter;
  }

  private static Object interrupt(Message request, Interrupts interrupts) {
    interrupts.requested(request);
    return Contents.of("status", "ok");
  }

  private static Object shutDown(Message request, Runnable stop) {
    JsonObject reply = Contents.of("status", "ok");
    reply.addProperty("restart", request.content().flag("restart", false));
    stop.run();
    return reply;
  }
}
