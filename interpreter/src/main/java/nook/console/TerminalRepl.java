package nook.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import nook.session.Session;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** The REPL on a terminal, with editing, history and completion. */
public final class TerminalRepl extends StreamHost {
  private static final int HISTORY_ENTRIES = 5_000;

  private final StandardStreams output;
  private final Terminal terminal;
  private boolean lineIsOpen;

  private TerminalRepl(StandardStreams output, Terminal terminal) {
    super(output);
    this.output = output;
    this.terminal = terminal;
  }

  public static int run(StandardStreams output) throws IOException {
    try (Terminal terminal = Terminals.open()) {
      new TerminalRepl(output, terminal).converse();
    }
    return ExitStatus.OK;
  }

  private void converse() {
    Session session = new Session(this, Script.HERE);
    Repl repl = new Repl(this, session);
    LineEditing editing = new LineEditing(session.root());
    LineReader reader =
        newReader()
            .parser(editing)
            .completer(editing)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ... ")
            .variable(LineReader.INDENTATION, LineEditing.INDENT)
            .variable(LineReader.HISTORY_FILE, historyFile())
            .variable(LineReader.HISTORY_SIZE, HISTORY_ENTRIES)
            .variable(LineReader.HISTORY_FILE_SIZE, HISTORY_ENTRIES)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .build();
    LineEditing.bindBrackets(reader);
    // A dumb terminal does not listen for Ctrl-C by itself.
    Signals.register("INT", () -> terminal.raise(Terminal.Signal.INT));
    terminal.handle(Terminal.Signal.INT, signal -> session.interrupt());
    print(
        "Nook "
            + TerminalRepl.class.getPackage().getImplementationVersion()
            + ". Tab completes, help() helps and Ctrl-D leaves.\n");
    while (true) {
      if (lineIsOpen) {
        print("\n"); // The prompt would draw over it.
      }
      output.flush();
      try {
        String entry = reader.readLine("nook> ");
        if (repl.isWayOut(entry)) {
          return;
        }
        repl.enter(entry);
      } catch (UserInterruptException ignored) {
        // Ctrl-C drops what was typed.
      } catch (EndOfFileException e) {
        return;
      }
    }
  }

  @Override
  public void print(String text) {
    lineIsOpen = text.isEmpty() ? lineIsOpen : !text.endsWith("\n");
    super.print(text);
  }

  private LineReaderBuilder newReader() {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .appName("nook")
        // A shell's history syntax would rewrite `!done` and drop backslashes.
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
  }

  /** A file that only the user can read, or null if there can be none. */
  private static @Nullable Path historyFile() {
    UserFolders folders = UserFolders.ofUser();
    Path file = folders.history();
    try {
      Path folder = Files.createDirectories(file.getParent());
      if (!folders.isWindows()) {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      }
      return Files.isWritable(Files.exists(file) ? file : folder) ? file : null;
    } catch (IOException | UnsupportedOperationException e) {
      return null;
    }
  }

  @Override
  int width() {
    int columns = terminal.getSize().getColumns();
    return columns > 0 ? columns : super.width();
  }

  @Override
  public String input(String prompt, boolean password) throws InterruptedException {
    output.flush();
    try {
      // A reader of its own keeps the answer out of the history. JLine reads `%` in a prompt.
      return newReader().build().readLine(prompt.replace("%", "%%"), password ? '\0' : null);
    } catch (UserInterruptException e) {
      throw new InterruptedException();
    } catch (EndOfFileException e) {
      throw inputEnded();
    }
  }
}
