package nook.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import nook.runtime.CurrentRun;
import nook.runtime.error.Unwind;
import nook.session.Outcome;
import nook.session.Session;
import nook.syntax.Source;
import nook.syntax.SourceText;
import nook.syntax.SyntaxError;

/** {@code nook run} and {@code nook -e}. */
public final class Script {
  static final Path HERE = Path.of("");

  private final StreamHost host;
  private final Session session;

  private Script(Path directory, List<String> arguments, StandardStreams output) {
    host = new StreamHost(output);
    session = new Session(host, directory);
    CurrentRun.setArguments(session.machine(), arguments);
    new InterruptHandler(output).watch(session);
  }

  public static int ofFile(String name, List<String> arguments, StandardStreams output) {
    if (name.equals("-")) {
      return ofInput(arguments, output);
    }
    Path file = Path.of(name);
    Path directory = directoryFor(file);
    Script script = new Script(directory, arguments, output);
    return script.end(script.session.runFile(within(directory, file)));
  }

  public static int ofCode(String code, List<String> arguments, StandardStreams output) {
    return ofSource(new Source("-e", code), arguments, output);
  }

  private static int ofInput(List<String> arguments, StandardStreams output) {
    try {
      byte[] bytes = System.in.readNBytes(SourceText.MOST_BYTES + 1);
      return ofSource(SourceText.decode(bytes, "standard input"), arguments, output);
    } catch (SyntaxError e) {
      new StreamHost(output).report(Unwind.of(e));
    } catch (IOException e) {
      output.warn("nook: standard input cannot be read: " + e.getMessage() + "\n");
    }
    return ExitStatus.FAILED;
  }

  private static int ofSource(Source source, List<String> arguments, StandardStreams output) {
    Script script = new Script(HERE, arguments, output);
    return script.end(script.session.run(source));
  }

  /**
   * Where a file's code finds its data. A notebook runs in its own folder, as in Jupyter and
   * Quarto.
   */
  static Path directoryFor(Path file) {
    Path folder = file.getParent();
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean notebook = name.endsWith(".ipynb") || name.endsWith(".qmd");
    return notebook && folder != null && Files.exists(file) ? folder : HERE;
  }

  /** How a session in {@link #directoryFor} names the file. */
  static Path within(Path directory, Path file) {
    return directory.equals(HERE) ? file : file.getName(file.getNameCount() - 1);
  }

  private int end(Outcome outcome) {
    if (outcome.error() != null) {
      host.report(outcome.error());
    }
    return ExitStatus.after(outcome.error());
  }
}
