package nook.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** Finds the user's terminal. Asking loads a native library, so a plain script never does. */
public final class Terminals {
  private Terminals() {}

  public static boolean isInteractive() {
    return isTerminal(SystemStream.Input) && isTerminal(SystemStream.Output);
  }

  static boolean isTerminal(SystemStream stream) {
    for (String provider : List.of("jni", "exec")) {
      try {
        return TerminalProvider.load(provider).isSystemStream(stream);
      } catch (IOException | RuntimeException | LinkageError ignored) {
        // There is no library for this machine, or nowhere to unpack it. The next way needs none.
      }
    }
    return false;
  }

  /** Whether standard error is a terminal on which a line can be coloured or drawn again. */
  static boolean canDraw() {
    return !"dumb".equals(System.getenv("TERM")) && isTerminal(SystemStream.Error);
  }

  static Terminal open() throws IOException {
    return TerminalBuilder.builder()
        .system(true)
        .providers("jni,exec")
        .dumb(true)
        .encoding(UTF_8)
        .stdinEncoding(UTF_8)
        .stdoutEncoding(UTF_8)
        .stderrEncoding(UTF_8)
        .nativeSignals(false)
        // Finding this out means asking the terminal, and dropping what was typed meanwhile.
        .graphemeCluster(false)
        .build();
  }
}
