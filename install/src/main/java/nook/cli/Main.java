package nook.cli;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import nook.console.ExitStatus;
import nook.console.Script;
import nook.console.StandardStreams;
import nook.kernel.Kernel;
import nook.runtime.error.Unwind;
import nook.session.Session;
import nook.session.report.ErrorReport;

/** The jar's entry point. */
public final class Main implements Runnable {
  private final List<String> arguments;

  private Main(List<String> arguments) {
    this.arguments = arguments;
  }

  public static void main(String[] arguments) {
    try {
      start(arguments);
    } catch (OutOfMemoryError e) {
      System.err.println(
          "nook: the system would not give Java a thread. Raise `ulimit -v` or `ulimit -u`, or use"
              + " the `nook` command, which fits Java under `ulimit -v`.");
      System.exit(ExitStatus.FAILED);
    }
  }

  private static void start(String[] arguments) {
    if (arguments.length == 2 && arguments[0].equals("kernel") && !isOption(arguments[1])) {
      System.exit(Kernel.run(Path.of(arguments[1])));
    }
    Session.newThread("nook", new Main(List.of(arguments))).start();
  }

  @Override
  public void run() {
    StandardStreams output = StandardStreams.standard();
    int status;
    try {
      status = dispatch(output);
    } catch (InvalidPathException e) {
      // Under the C locale, and without the launcher, Java cannot name a file that has accents.
      output.warn("nook: `" + e.getInput() + "` cannot be a path here: " + e.getReason() + "\n");
      status = ExitStatus.USAGE;
    } catch (RuntimeException | Error e) {
      output.warn(ErrorReport.plain(Unwind.of(e)).stripTrailing() + "\n");
      status = ExitStatus.FAILED;
    }
    System.exit(output.finish(status));
  }

  /** All that follows a script's name is the script's, so these forms need no parser. */
  private int dispatch(StandardStreams output) {
    int first = !arguments.isEmpty() && arguments.get(0).equals("run") ? 1 : 0;
    int count = arguments.size();
    if (first < count) {
      String word = arguments.get(first);
      if (word.equals("-e") && first + 1 < count) {
        return Script.ofCode(arguments.get(first + 1), arguments.subList(first + 2, count), output);
      }
      if (first == 1 ? !isOption(word) : isScript(word)) {
        return Script.ofFile(word, arguments.subList(first + 1, count), output);
      }
    }
    return Commands.execute(arguments, output);
  }

  private static boolean isOption(String word) {
    return word.startsWith("-") && !word.equals("-");
  }

  /** No command has a dot or a slash, and a {@code #!} line always gives one of them. */
  private static boolean isScript(String word) {
    return !isOption(word)
        && (word.contains(".") || word.contains("/") || word.contains(File.separator));
  }
}
