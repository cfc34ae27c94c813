package nook.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import nook.console.StandardStreams;
import nook.kernel.weave.RenderRun;
import nook.session.load.CodeFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The grammar of {@code nook render}. */
@Command(
    name = "render",
    description = "Run a document, and write it with its outputs.",
    sortOptions = false)
final class RenderCommand implements Callable<Integer> {
  private final StandardStreams output;

  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "A notebook, a .md or .qmd file, or a percent script.")
  Path file = Path.of("");

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "html, md or ipynb. The default is OUT's extension, or html.")
  @Nullable String to;

  @Option(
      names = "-o",
      paramLabel = "OUT",
      description = "The file or folder to write to. The default is beside FILE.")
  @Nullable Path out;

  @Option(
      names = "--watch",
      description = "Do it again when FILE, or a file that it reads, changes.")
  boolean watch;

  @Option(
      names = "--check",
      description =
          "Write nothing, and fail if a notebook's stored outputs differ from a fresh run's.")
  boolean check;

  RenderCommand(StandardStreams output) {
    this.output = output;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    String type = CodeFile.extension(file.toString());
    if (Files.isRegularFile(file) && !CodeFile.EXTENSIONS.contains(type)) {
      throw refusal("`" + file + "` is not an .ipynb, .md, .qmd or .nook file.");
    }
    if (check) {
      if (to != null || out != null) {
        throw refusal("--check writes nothing, so it takes neither --to nor -o.");
      } else if (!type.equals("ipynb")) {
        throw refusal("--check takes a notebook, since `" + file + "` stores no outputs.");
      }
      return new RenderRun(file, watch, output).check();
    }
    String implied = out == null ? "" : CodeFile.extension(out.toString());
    String format = to != null ? to : RenderRun.FORMATS.contains(implied) ? implied : "html";
    if (!RenderRun.FORMATS.contains(format)) {
      throw refusal("--to takes html, md or ipynb, not `" + format + "`.");
    } else if (implied.equals("pdf")) {
      throw refusal("To make a PDF, render HTML and print it from a browser.");
    } else if (String.valueOf(out).equals("-")) {
      throw refusal("-o takes a file or a folder, not `-`.");
    }
    String name =
        String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + "." + format;
    Path target =
        out == null ? file.resolveSibling(name) : Files.isDirectory(out) ? out.resolve(name) : out;
    if (Files.exists(target) && Files.exists(file) && Files.isSameFile(target, file)) {
      throw refusal("That would overwrite `" + file + "` itself. Name another file after -o.");
    }
    return new RenderRun(file, watch, output).write(format, target);
  }

  private ParameterException refusal(String message) {
    return new ParameterException(Objects.requireNonNull(spec).commandLine(), message);
  }
}
