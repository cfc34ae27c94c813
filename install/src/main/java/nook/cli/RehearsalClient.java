package nook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import nook.kernel.Kernel;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMsg;

/** Starts a kernel on loopback, and asks of it what a front end asks in its first minute. */
final class RehearsalClient {
  private static final String HOST = "127.0.0.1";
  private static final int PATIENCE_MILLIS = 10_000;

  private final Gson gson = new Gson();
  private final String key = UUID.randomUUID().toString();
  private final Map<String, Object> connection = new HashMap<>();
  private final HMACGenerator signer;

  private RehearsalClient() throws IOException, GeneralSecurityException {
    signer = new HMACGenerator("hmac-sha256", key);
    connection.putAll(
        Map.of("ip", HOST, "transport", "tcp", "signature_scheme", "hmac-sha256", "key", key));
    // Below the ports that systems hand out: Jupyter has picked some of those for kernels that are
    // starting now, and has not yet bound them.
    int port = ThreadLocalRandom.current().nextInt(20_000, 30_000);
    for (String channel : List.of("shell", "iopub", "stdin", "control", "hb")) {
      port = freePortAfter(port);
      connection.put(channel + "_port", port);
    }
  }

  static void visitKernel(List<String> cells) throws InterruptedException {
    try (ZContext context = new ZContext()) {
      new RehearsalClient().visit(context, cells);
    } catch (IOException | GeneralSecurityException e) {
      // Where no socket may be opened, the archive still serves scripts.
      System.err.println("The kernel was not rehearsed: " + e);
    }
  }

  private void visit(ZContext context, List<String> cells)
      throws IOException, InterruptedException {
    Path file = Files.writeString(Path.of("connection.json"), gson.toJson(connection));
    Thread kernel = new Thread(() -> Kernel.run(file, null));
    kernel.start();
    connect(context, SocketType.SUB, "iopub").subscribe("");
    ZMQ.Socket shell = connect(context, SocketType.DEALER, "shell");
    ZMQ.Socket control = connect(context, SocketType.DEALER, "control");
    ask(shell, "kernel_info", Map.of());
    for (String cell : cells) {
      ask(shell, "execute", Map.of("code", cell, "silent", false, "store_history", true));
    }
    for (String request : List.of("complete", "inspect", "is_complete", "execute")) {
      ask(shell, request, Map.of("code", "sort(pri", "cursor_pos", 3, "stop_on_error", false));
    }
    ask(control, "interrupt", Map.of());
    ask(control, "shutdown", Map.of("restart", false));
    kernel.join(PATIENCE_MILLIS);
  }

  private ZMQ.Socket connect(ZContext context, SocketType type, String channel) {
    ZMQ.Socket socket = context.createSocket(type);
    socket.setReceiveTimeOut(PATIENCE_MILLIS);
    socket.setReconnectIVL(10);
    socket.connect("tcp://" + HOST + ":" + connection.get(channel + "_port"));
    return socket;
  }

  private void ask(ZMQ.Socket socket, String request, Map<String, Object> content)
      throws IOException {
    String id = UUID.randomUUID().toString();
    Map<String, String> header =
        Map.of(
            "msg_id",
            id,
            "msg_type",
            request + "_request",
            "session",
            "rehearsal",
            "username",
            "nook",
            "date",
            Instant.now().toString(),
            "version",
            "5.5");
    byte[][] parts = {json(header), json(Map.of()), json(Map.of("cellId", id)), json(content)};
    ZMsg message = ZMsg.newStringMsg("<IDS|MSG>", signer.calculateSignature(parts));
    for (byte[] part : parts) {
      message.add(part);
    }
    if (!message.send(socket) || ZMsg.recvMsg(socket) == null) {
      throw new IOException("the kernel did not answer a request for " + request);
    }
  }

  private byte[] json(Object value) {
    return gson.toJson(value).getBytes(UTF_8);
  }

  private static int freePortAfter(int last) throws IOException {
    for (int port = last + 1; port < last + 100; port++) {
      try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return probe.getLocalPort();
      } catch (IOException ignored) {
        // It is in use.
      }
    }
    throw new IOException("there is no free port on loopback");
  }
}
