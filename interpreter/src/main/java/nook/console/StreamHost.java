package nook.console;

import java.io.IOException;
import nook.library.define.LazyTable;
import nook.runtime.Host;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.text.Repr;
import nook.runtime.value.Media;
import nook.session.report.ErrorReport;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;

/** A session's way to the process's standard streams. */
class StreamHost implements Host {
  private static final int WIDTH = 80;

  private final StandardStreams output;
  private @Nullable LineInput lines;
  private @Nullable Surface surface;

  StreamHost(StandardStreams output) {
    this.output = output;
  }

  @Override
  public Surface surface() {
    if (surface == null) {
      surface = Terminals.canDraw() ? Surface.TERMINAL : Surface.PLAIN;
    }
    return surface;
  }

  @Override
  public void print(String text) {
    output.print(text);
  }

  @Override
  public void warn(String text) {
    output.warn(text);
  }

  @Override
  public String input(String prompt, boolean password) throws InterruptedException {
    String line;
    try {
      line = password && Terminals.isTerminal(SystemStream.Input) ? askUnseen(prompt) : ask(prompt);
    } catch (IOException e) {
      throw new NookError(NookError.IO, "standard input cannot be read: " + e.getMessage());
    }
    if (line == null) {
      throw inputEnded();
    }
    return line;
  }

  static NookError inputEnded() {
    return new NookError(NookError.IO, "`input` has nothing to read: the input has ended")
        .hint("To read to the end of the input, call `input` inside `try`.");
  }

  private @Nullable String ask(String prompt) throws IOException, InterruptedException {
    output.print(prompt);
    if (lines().isDrained()) {
      output.flush();
    }
    return lines().next();
  }

  private @Nullable String askUnseen(String prompt) throws IOException, InterruptedException {
    try (Terminal terminal = Terminals.open()) {
      boolean echoed = terminal.echo(false);
      try {
        output.warn(prompt);
        return lines().next();
      } finally {
        terminal.echo(echoed);
        output.warn("\n");
      }
    }
  }

  final LineInput lines() {
    if (lines == null) {
      lines = new LineInput(System.in, StandardStreams.standardCharset());
    }
    return lines;
  }

  /** How many characters fit on a line. */
  int width() {
    return WIDTH;
  }

  @Override
  public void display(@Nullable Object value, @Nullable String id) {
    String text =
        value instanceof Media media
            ? media.bundle().get("text/plain")
            : value instanceof LazyTable query
                ? query.preview().text(width())
                : Repr.wrapped(value, width());
    if (text != null) {
      print(text.endsWith("\n") ? text : text + "\n");
    }
  }

  @Override
  public void updateDisplay(@Nullable Object value, String id) {
    display(value, id);
  }

  @Override
  public void clearOutput(boolean wait) {
    // What has been written is the record of the run, so it stays.
  }

  /** Shows an error, unless the code was only stopped because its output leads nowhere. */
  @SuppressWarnings("SystemConsoleNull") // Where it is never null, only the saving is lost.
  final void report(Unwind error) {
    if (!output.hasFailed()) {
      String plain = System.getenv("NO_COLOR");
      // With no console, there is no need to load what it takes to ask about standard error.
      boolean coloured =
          (plain == null || plain.isEmpty())
              && System.console() != null
              && surface() == Surface.TERMINAL;
      warn((coloured ? ErrorReport.ansi(error) : ErrorReport.plain(error)).stripTrailing() + "\n");
    }
  }
}
