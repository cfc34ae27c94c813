package nook.kernel.wire;

import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import nook.kernel.wire.unix.UnixContext;
import zmq.Ctx;
import zmq.ZMQ;

/** A kernel's five sockets. */
final class Sockets {
  /** How many replies may wait for a client that sends requests and reads later. */
  private static final int UNREAD_REPLIES = 20_000;

  /** How many published messages JeroMQ holds for a client. Few, since they may be large. */
  private static final int UNREAD_OUTPUTS = 64;

  final Port shell;
  final Port iopub;
  final Port control;
  final Port stdin;
  final Port heartbeat;
  final HeapGate gate = new HeapGate();
  private final boolean ipc;
  private final Ctx context;

  Sockets(String transport) {
    ipc = transport.equals("ipc");
    context = ipc ? new UnixContext() : new Ctx();
    context.setThreadFactory((loop, name) -> new ZmqThread(loop, name, gate));
    context.setNotificationExceptionHandler((thread, thrown) -> report(thrown));
    shell = port(ZMQ.ZMQ_ROUTER, "shell").set(ZMQ.ZMQ_SNDHWM, UNREAD_REPLIES);
    iopub =
        port(ZMQ.ZMQ_XPUB, "iopub")
            .set(ZMQ.ZMQ_SNDHWM, UNREAD_OUTPUTS)
            .set(ZMQ.ZMQ_XPUB_VERBOSE, true)
            .set(ZMQ.ZMQ_XPUB_NODROP, true);
    control = port(ZMQ.ZMQ_ROUTER, "control");
    stdin = port(ZMQ.ZMQ_ROUTER, "stdin").set(ZMQ.ZMQ_ROUTER_MANDATORY, true);
    heartbeat = port(ZMQ.ZMQ_ROUTER, "heartbeat");
  }

  /** Logs what JeroMQ's loops caught, except a late signal to a socket that has been closed. */
  void report(Throwable thrown) {
    boolean closing = shell.isShut() || iopub.isShut();
    if (!(closing && thrown.getCause() instanceof ClosedChannelException)) {
      Log.fault("JeroMQ", thrown);
    }
  }

  private Port port(int type, String name) {
    return new Port(context, type, name).set(ZMQ.ZMQ_MSG_ALLOCATOR, gate);
  }

  void bind(KernelConnectionProperties connection) throws CannotStart, IOException {
    String ip = connection.getIp();
    bind(shell, ip, connection.getShellPort());
    bind(iopub, ip, connection.getIopubPort());
    bind(control, ip, connection.getControlPort());
    bind(stdin, ip, connection.getStdinPort());
    bind(heartbeat, ip, connection.getHbPort());
  }

  private void bind(Port port, String ip, int number) throws CannotStart, IOException {
    if (ipc) {
      port.bindFile(ip + "-" + number);
    } else {
      port.bind(ip, number);
    }
  }

  /** Closes all but the shell, which is its thread's to close. */
  void shutServices() {
    iopub.shut();
    control.shut();
    stdin.shut();
    heartbeat.shut();
  }

  /** Ends a wait on the shell, and returns when every socket is closed and has sent what it had. */
  void terminate() {
    context.terminate();
  }
}
