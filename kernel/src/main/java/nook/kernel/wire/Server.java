package nook.kernel.wire;

import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A kernel's end of a connection: its bound sockets, and the loop that serves all but the shell.
 */
public final class Server {
  /** The version of Jupyter's protocol that is spoken. */
  public static final String PROTOCOL = "5.5";

  /** Work for the service thread that falls due with time. */
  public interface TimedTask {
    /** Does what is due, without waiting. Gives the milliseconds until more may be. */
    long run();
  }

  private final Sockets sockets;
  private final Selector selector;
  private final Publisher publisher;
  private final Stdin stdin;
  private final Channel shell;
  private final Channel control;
  private volatile boolean stopped;

  private Server(Sockets sockets, Envelope envelope) throws IOException {
    this.sockets = sockets;
    selector = Selector.open();
    for (Port port : List.of(sockets.iopub, sockets.control, sockets.stdin, sockets.heartbeat)) {
      port.register(selector);
    }
    publisher = new Publisher(sockets.iopub, envelope, selector);
    stdin = new Stdin(sockets.stdin, envelope, selector);
    shell = new Channel(sockets.shell, envelope, publisher, sockets.gate);
    control = new Channel(sockets.control, envelope, publisher, null);
    publisher.send("status", null, Contents.status("starting"));
  }

  /** Listens where a connection file says. */
  public static Server open(Path connectionFile) throws CannotStart, IOException {
    KernelConnectionProperties connection = ConnectionFile.read(connectionFile);
    Sockets sockets = new Sockets(connection.getTransport());
    try {
      sockets.bind(connection);
      if (connection.getKey().isEmpty()) {
        Log.line("the key is empty, so anyone who can reach these ports can run code");
      }
      return new Server(sockets, new Envelope(connection));
    } catch (CannotStart | IOException e) {
      sockets.shell.shut();
      sockets.shutServices();
      sockets.terminate();
      throw e;
    }
  }

  public Channel shell() {
    return shell;
  }

  public Publisher publisher() {
    return publisher;
  }

  public Stdin stdin() {
    return stdin;
  }

  /** Makes this thread the service thread until {@link #stop}. No handler may wait. */
  public void serve(Map<String, Channel.Handler> controlHandlers, TimedTask task)
      throws IOException {
    SelectorBackoff backoff = new SelectorBackoff();
    while (!stopped) {
      try {
        backoff.turn();
        sockets.gate.pass();
        echoHeartbeats();
        for (Message next = control.receive(0); next != null; next = control.receive(0)) {
          control.answer(next, controlHandlers);
        }
        control.sendFinished();
        // In this order, so that what a task publishes goes now, and before a question does.
        long millis = task.run();
        millis = Math.min(millis, publisher.pump());
        millis = Math.min(millis, stdin.pump());
        if (millis > 0 && !stopped) {
          selector.select(millis == Long.MAX_VALUE ? 0 : millis);
          selector.selectedKeys().clear();
        }
      } catch (OutOfMemoryError e) {
        // A cell has filled the heap and is about to fail. What was to be sent is still queued.
      }
    }
  }

  private void echoHeartbeats() {
    Port port = sockets.heartbeat;
    for (List<byte[]> ping = port.receive(0); ping != null; ping = port.receive(0)) {
      port.send(ping.toArray(new byte[0][]));
    }
  }

  /** Has the service thread run its task soon. Any thread may call this. */
  public void wake() {
    selector.wakeup();
  }

  /** Ends {@link #serve}. Any thread may call this. */
  public void stop() {
    stopped = true;
    selector.wakeup();
  }

  /**
   * Sends what is left and closes the sockets, after {@link #serve} and on its thread.
   *
   * @param millis how long to wait for the shell's thread to close its channel, which code that
   *     will not stop can keep it from doing
   */
  public void close(long millis) throws IOException, InterruptedException {
    publisher.close();
    selector.close();
    sockets.shutServices();
    Thread closer = new Thread(sockets::terminate, "nook-close");
    closer.setDaemon(true);
    closer.start();
    closer.join(millis);
  }
}
