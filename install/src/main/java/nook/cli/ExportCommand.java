package nook.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import nook.console.ExitStatus;
import nook.console.ExportRun;
import nook.console.StandardStreams;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The grammar of {@code nook export}. */
@Command(name = "export", description = "Print what a module exports, as JSON, YAML or TOML.")
final class ExportCommand implements Callable<Integer> {
  private final StandardStreams output;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A .nook module, a notebook or a Markdown file.")
  Path file = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "One export, in place of them all.")
  @Nullable String name;

  @Option(names = "--to", paramLabel = "FORMAT", description = "json (the default), yaml or toml.")
  String format = "json";

  ExportCommand(StandardStreams output) {
    this.output = output;
  }

  @Override
  public Integer call() {
    if (!ExportRun.FORMATS.contains(format)) {
      output.warn(
          "nook: --to takes json, yaml or toml, not `"
              + format
              + "`.\nSee `nook export --help`.\n");
      return ExitStatus.USAGE;
    }
    return ExportRun.run(file, name, format, output);
  }
}
