package nook.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import nook.library.Runs;
import nook.runtime.Unwind;
import nook.session.Outcome;
import nook.session.Session;
import nook.syntax.Source;
import nook.syntax.SourceText;
import nook.syntax.SyntaxError;

/** {@code nook run} and {@code nook -e}. */
final class Script {
  static final Path HERE = Path.of("");

  private final StreamHost host;
  private final Session session;

  private Script(Path directory, List<String> arguments, Output output) {
    host = new StreamHost(output);
    session = new Session(host, directory);
    Runs.setArguments(session.machine(), arguments);
    new Stopper(output).watch(session);
  }

  static int ofFile(String name, List<String> arguments, Output output) {
    if (name.equals("-")) {
      return ofInput(arguments, output);
    }
    Path file = Path.of(name);
    Path directory = directoryFor(file);
    Script script = new Script(directory, arguments, output);
    return script.end(script.session.runFile(within(directory, file)));
  }

  static int ofCode(String code, List<String> arguments, Output output) {
    return ofSource(new Source("-e", code), arguments, output);
  }

  private static int ofInput(List<String> arguments, Output output) {
    try {
      byte[] bytes = System.in.readNBytes(SourceText.MOST_BYTES + 1);
      return ofSource(SourceText.decode(bytes, "standard input"), arguments, output);
    } catch (SyntaxError e) {
      new StreamHost(output).report(Unwind.of(e));
    } catch (IOException e) {
      output.warn("nook: standard input cannot be read: " + e.getMessage() + "\n");
    }
    return Exit.FAILED;
  }

  private static int ofSource(Source source, List<String> arguments, Output output) {
    Script script = new Script(HERE, arguments, output);
    return script.end(script.session.run(source));
  }

  /**
   * Where a file's code finds its data. A notebook runs in its own folder, as it does in Jupyter.
   */
  static Path directoryFor(Path file) {
    Path folder = file.getParent();
    boolean notebook = file.toString().toLowerCase(Locale.ROOT).endsWith(".ipynb");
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
    return Exit.after(outcome.error());
  }
}
