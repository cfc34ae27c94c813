package nook.kernel.wire;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.StandardProtocolFamily;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import nook.kernel.wire.unix.UnixContext;
import nook.kernel.wire.unix.UnixListener;
import org.jspecify.annotations.Nullable;
import zmq.Ctx;
import zmq.Msg;
import zmq.SocketBase;
import zmq.ZError;
import zmq.ZMQ;

/**
 * One listening socket, which carries lists of frames. One thread at a time may use it.
 *
 * <p>It is built on JeroMQ's core API, whose sends tell of a full or missing peer by their result.
 */
final class Port implements ZMQ.EventConsummer {
  /** How long a client's other sockets may take to connect after its first. */
  static final long CONNECT_MILLIS = 5_000;

  /** How long closing waits for a client to take what was sent. */
  private static final int LINGER_MILLIS = 300;

  private final String name;
  private final SocketBase socket;
  private final AtomicInteger clients = new AtomicInteger();

  /** The message that is being sent, and its next frame, so that a send can be taken up again. */
  private byte @Nullable [][] sending;

  private int next;
  private volatile boolean shut;

  Port(Ctx context, int type, String name) {
    this.name = name;
    socket = context.createSocket(type);
    set(ZMQ.ZMQ_LINGER, LINGER_MILLIS);
    set(ZMQ.ZMQ_MAXMSGSIZE, (long) Envelope.LARGEST);
    if (type == ZMQ.ZMQ_ROUTER) {
      // A client that connects again keeps its identity, and the old connection may still linger.
      set(ZMQ.ZMQ_ROUTER_HANDOVER, true);
    }
    socket.setEventHook(this, ZMQ.ZMQ_EVENT_ACCEPTED | ZMQ.ZMQ_EVENT_DISCONNECTED);
  }

  Port set(int option, Object value) {
    if (!socket.setSocketOpt(option, value)) {
      throw new IllegalArgumentException("socket option " + option);
    }
    return this;
  }

  /** Listens on a Unix socket. The context must be a {@link UnixContext}. */
  void bindFile(String path) throws CannotStart {
    String failure = "cannot listen on " + path + " for " + name + ": ";
    try {
      set(ZMQ.ZMQ_SELECTOR_PROVIDERCHOOSER, new ListenerProvider(UnixListener.at(Path.of(path))));
    } catch (IOException | InvalidPathException | UnsupportedOperationException e) {
      throw new CannotStart(failure + e.getMessage());
    }
    // JeroMQ wants an address, which the listener ignores.
    if (!socket.bind("tcp://127.0.0.1:1")) {
      throw new CannotStart(failure + "JeroMQ refused the socket");
    }
  }

  void bind(String ip, int port) throws CannotStart, IOException {
    boolean ipv6 = ip.indexOf(':') >= 0;
    if (ipv6) {
      set(ZMQ.ZMQ_IPV6, true);
    } else {
      // Java's default is a socket for both families, with which 0.0.0.0 would open IPv6 too.
      ServerSocketChannel ipv4 = ServerSocketChannel.open(StandardProtocolFamily.INET);
      set(ZMQ.ZMQ_SELECTOR_PROVIDERCHOOSER, new ListenerProvider(ipv4));
    }
    String address = (ipv6 && !ip.startsWith("[") ? "[" + ip + "]" : ip) + ":" + port;
    String failure = "cannot listen on " + address + " for " + name + ": ";
    try {
      if (!socket.bind("tcp://" + address)) {
        throw new CannotStart(failure + whyNot(ip, port));
      }
    } catch (RuntimeException e) {
      throw new CannotStart(failure + "the connection file's `ip` is not a known address");
    }
  }

  /** JeroMQ calls every failure a port in use, so the system is asked again. */
  private static String whyNot(String ip, int port) {
    try {
      new ServerSocket(port, 1, InetAddress.getByName(ip.equals("*") ? "0.0.0.0" : ip)).close();
      return "the port was in use";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** Makes the selector wake when the socket may have news. Only a receive or send can tell. */
  void register(Selector selector) throws IOException {
    ((SelectableChannel) socket.getSocketOptx(ZMQ.ZMQ_FD)).register(selector, SelectionKey.OP_READ);
  }

  /** The next message's frames, or null if none comes in time; -1 waits for ever. */
  @Nullable List<byte[]> receive(int millis) {
    if (millis != 0) {
      // This fails once the sockets are closing, and then so does the receive.
      socket.setSocketOpt(ZMQ.ZMQ_RCVTIMEO, millis);
    }
    Msg frame = socket.recv(millis == 0 ? ZMQ.ZMQ_DONTWAIT : 0);
    if (frame == null) {
      return null;
    }
    List<byte[]> frames = new ArrayList<>();
    while (frame != null) {
      frames.add(frame.data());
      frame = frame.hasMore() ? socket.recv(ZMQ.ZMQ_DONTWAIT) : null;
    }
    return frames;
  }

  /** As {@link #receive}, but logs and passes over what fails the envelope's checks. */
  @Nullable Message receive(Envelope envelope, int millis) {
    for (List<byte[]> frames = receive(millis); frames != null; frames = receive(millis)) {
      try {
        return envelope.deserialize(frames);
      } catch (BadMessage e) {
        logRefusal(String.valueOf(e.getMessage()));
      }
    }
    return null;
  }

  void logRefusal(String reason) {
    Log.line("refused a message on " + name + ": " + reason);
  }

  /** Sends without waiting. False means that the socket has no room or no such peer. */
  boolean send(byte[][] frames) {
    // A full heap can stop a send half way, and no other frames may follow those that have gone.
    if (sending != null && next > 0) {
      boolean same = sending == frames;
      sendRest(sending);
      if (same) {
        return true;
      }
    }
    sending = frames;
    next = 0;
    return sendRest(frames);
  }

  private boolean sendRest(byte[][] frames) {
    for (; next < frames.length; next++) {
      int more = next + 1 < frames.length ? ZMQ.ZMQ_SNDMORE : 0;
      if (!socket.send(new Msg(frames[next]), ZMQ.ZMQ_DONTWAIT | more)) {
        break;
      }
    }
    sending = null;
    return next == frames.length;
  }

  /** How many clients are connected. */
  int clients() {
    return clients.get();
  }

  /** Hears, on JeroMQ's own thread, of each connection that begins or ends. */
  @Override
  public void consume(ZMQ.Event event) {
    if (event.event == ZMQ.ZMQ_EVENT_ACCEPTED) {
      clients.incrementAndGet();
      return;
    }
    clients.decrementAndGet();
    // JeroMQ drops a connection that announces too large a frame, and says so only in its errno.
    if (socket.errno() == ZError.EMSGSIZE) {
      logRefusal(Envelope.TOO_LARGE);
    }
  }

  /** Closes the socket. Not named close, which JeroMQ calls on an event hook that it lets go. */
  void shut() {
    shut = true;
    socket.close();
  }

  /** Any thread may ask this. */
  boolean isShut() {
    return shut;
  }
}
