package nook.kernel.wire;

import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Reads and checks the file in which Jupyter says where to listen and how to sign. */
final class ConnectionFile {
  private static final int LONGEST = 1 << 16;
  private static final int LAST_PORT = 65_535;

  private ConnectionFile() {}

  static KernelConnectionProperties read(Path file) throws CannotStart {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return check(Fields.parse(in.readNBytes(LONGEST), "it"));
    } catch (IOException e) {
      throw refuse(file, Files.exists(file) ? "it cannot be read" : "there is no such file");
    } catch (BadMessage e) {
      throw refuse(file, String.valueOf(e.getMessage()));
    }
  }

  private static CannotStart refuse(Path file, String reason) {
    return new CannotStart("cannot use the connection file " + file + ": " + reason);
  }

  private static KernelConnectionProperties check(Fields fields) {
    String transport = fields.text("transport", "tcp");
    if (!transport.equals("tcp") && !transport.equals("ipc")) {
      throw new BadMessage(
          "the `" + transport + "` transport is not supported; use `tcp` or `ipc`");
    }
    if (fields.has("curve_secretkey")) {
      throw new BadMessage("CurveZMQ encryption is not supported");
    }
    String ip = fields.text("ip");
    if (ip.isBlank()) {
      throw new BadMessage("`ip` is empty");
    }
    if (transport.equals("ipc") && ip.startsWith("@")) {
      throw new BadMessage("Java cannot listen on an abstract socket; give `ip` a path");
    }
    Set<Integer> taken = new HashSet<>();
    return new KernelConnectionProperties(
        ip,
        port(fields, "control_port", taken),
        port(fields, "shell_port", taken),
        port(fields, "stdin_port", taken),
        port(fields, "hb_port", taken),
        port(fields, "iopub_port", taken),
        transport,
        fields.text("signature_scheme", "hmac-sha256"),
        fields.text("key"));
  }

  private static int port(Fields fields, String name, Set<Integer> taken) {
    int port = fields.number(name);
    if (port < 1 || port > LAST_PORT) {
      throw new BadMessage("`" + name + "` must be from 1 to " + LAST_PORT);
    }
    if (!taken.add(port)) {
      throw new BadMessage("port " + port + " is given twice");
    }
    return port;
  }
}
