package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.channels.ClosedChannelException;
import org.junit.jupiter.api.Test;
import zmq.ZError;

class SocketsTest {
  private final Sockets sockets = new Sockets("tcp");

  @Test
  void logsEveryFaultButLateSignalsWhileClosing() {
    Throwable lateSignal = new ZError.IOException(new ClosedChannelException());
    assertThat(logged(lateSignal)).contains("ClosedChannelException");
    sockets.shell.shut();
    sockets.shutServices();
    sockets.terminate();
    assertThat(logged(lateSignal)).isEmpty();
    assertThat(logged(new IllegalStateException())).contains("IllegalStateException");
  }

  private String logged(Throwable thrown) {
    PrintStream before = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      sockets.report(thrown);
    } finally {
      System.setErr(before);
    }
    return log.toString(UTF_8);
  }
}
