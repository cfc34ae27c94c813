package nook.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import nook.console.CheckRun;
import nook.console.ExitStatus;
import nook.console.FileErrors;
import nook.console.Repl;
import nook.console.Script;
import nook.console.StandardStreams;
import nook.console.TerminalRepl;
import nook.console.Terminals;
import nook.console.TestRun;
import nook.kernel.Kernel;
import nook.runtime.error.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The grammar of the command line, and its help. */
@Command(
    name = "nook",
    customSynopsis = {
      "nook                      start an interactive session",
      "       nook FILE [ARGS...]       the same as `nook run`",
      "       nook -e CODE [ARGS...]    run the code",
      "       nook COMMAND ...",
      ""
    },
    description = "Nook is a small language in which a scope is an object.%n",
    commandListHeading = "%nCommands:%n",
    footer = "%nNOOK_JAVA_OPTS adds JVM options, such as -Xmx8g for more memory.",
    sortOptions = false)
final class Commands implements Callable<Integer> {
  private static final String CODE_HELP = "Run CODE in place of a file.";
  private static final String PATH_HELP =
      "A .nook script, a notebook, a Markdown file or a folder of them.";

  private final StandardStreams output;

  @Option(names = "-e", paramLabel = "CODE", description = CODE_HELP)
  @Nullable String code;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show Nook's version.")
  boolean version;

  /** Where a kernel is installed. */
  static final class Place {
    @Option(names = "--user", description = "In this user's Jupyter folder (the default).")
    boolean user;

    @Option(
        names = "--prefix",
        paramLabel = "DIR",
        description = "In DIR/share/jupyter, as for a virtual environment.")
    @Nullable Path prefix;
  }

  private Commands(StandardStreams output) {
    this.output = output;
  }

  static int execute(List<String> arguments, StandardStreams output) {
    CommandLine line = new CommandLine(new Commands(output));
    line.addSubcommand(new ExportCommand(output));
    line.addSubcommand(new CleanCommand(output));
    line.addSubcommand(new RenderCommand(output));
    line.getCommandSpec().version("nook " + Main.class.getPackage().getImplementationVersion());
    line.setExpandAtFiles(false).setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF));
    Objects.requireNonNull(line.getSubcommands().get("run")).setStopAtPositional(true);
    StringWriter help = new StringWriter();
    line.setOut(new PrintWriter(help));
    line.setParameterExceptionHandler((error, unused) -> refuse(error, output));
    line.setExecutionExceptionHandler((error, command, parsed) -> fail(error, output));
    line.setExecutionStrategy(
        parsed -> {
          line.setSeparator(" "); // For the help only: by now `--prefix=DIR` has been read too.
          return new CommandLine.RunLast().execute(parsed);
        });
    int status = line.execute(arguments.toArray(String[]::new));
    output.print(help.toString());
    return status;
  }

  private static int refuse(ParameterException error, StandardStreams output) {
    CommandLine command = error.getCommandLine();
    String message = String.valueOf(error.getMessage());
    if (error instanceof UnmatchedArgumentException unmatched && !unmatched.isUnknownOption()) {
      String word = unmatched.getUnmatched().get(0);
      message = "`" + word + "` is not expected here.";
      if (command.getParent() == null) {
        String meant = Spelling.nearest(word, command.getSubcommands().keySet());
        String advice = meant == null ? "run " + word : meant;
        message = "There is no command `" + word + "`. Did you mean `nook " + advice + "`?";
      }
    }
    String name = command.getCommandSpec().qualifiedName();
    output.warn("nook: " + message + "\nSee `" + name + " --help`.\n");
    return ExitStatus.USAGE;
  }

  private static int fail(Exception error, StandardStreams output) {
    String reason =
        error instanceof IOException file ? FileErrors.reason(file) : error.getMessage();
    output.warn("nook: " + reason + "\n");
    return ExitStatus.FAILED;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (code != null) {
      return Script.ofCode(code, List.of(), output);
    }
    return Terminals.isInteractive() ? TerminalRepl.run(output) : Repl.readInput(output);
  }

  @Command(
      name = "run",
      customSynopsis = "nook run (FILE | -e CODE) [ARGS...]",
      description = "Run a .nook script, a notebook or a Markdown file.")
  int run(
      @Option(names = "-e", paramLabel = "CODE", description = CODE_HELP) @Nullable String text,
      @Parameters(
              index = "0",
              arity = "0..1",
              paramLabel = "FILE",
              description = "The file, or - for standard input.")
          @Nullable String file,
      @Parameters(
              index = "1..*",
              paramLabel = "ARGS",
              description = "What the code sees as `args`.")
          @Nullable List<String> arguments) {
    if (text != null && file == null) {
      return Script.ofCode(text, List.of(), output);
    }
    if (text != null || file == null) {
      output.warn("nook: Name a file to run, or give code after -e.\nSee `nook run --help`.\n");
      return ExitStatus.USAGE;
    }
    return Script.ofFile(file, Objects.requireNonNullElse(arguments, List.of()), output);
  }

  @Command(name = "test", description = "Run the tests in files and folders, and print TAP.")
  int test(
      @Parameters(arity = "1..*", paramLabel = "PATH", description = PATH_HELP) List<Path> paths) {
    return new TestRun(output).run(paths);
  }

  @Command(name = "check", description = "Show warnings and early errors, and run nothing.")
  int check(
      @Parameters(arity = "1..*", paramLabel = "PATH", description = PATH_HELP) List<Path> paths) {
    return new CheckRun(output).run(paths);
  }

  @Command(name = "install", description = "Add the kernel to Jupyter, without pip.")
  int install(@ArgGroup @Nullable Place place) throws IOException {
    output.print(kernelAt(place).install() + "\n");
    return ExitStatus.OK;
  }

  @Command(name = "uninstall", description = "Remove the kernel that `install` added.")
  int uninstall(@ArgGroup @Nullable Place place) throws IOException {
    output.print(kernelAt(place).uninstall() + "\n");
    return ExitStatus.OK;
  }

  private static KernelSpec kernelAt(@Nullable Place place) {
    return new KernelSpec(place == null ? null : place.prefix);
  }

  @Command(name = "kernel", description = "Serve as a kernel. Jupyter runs this.")
  int kernel(
      @Parameters(paramLabel = "CONNECTION_FILE", description = "The ports and the key to use.")
          Path connectionFile) {
    return Kernel.run(connectionFile);
  }
}
