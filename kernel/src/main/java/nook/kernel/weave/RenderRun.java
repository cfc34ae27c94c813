package nook.kernel.weave;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import nook.console.ExitStatus;
import nook.console.InterruptHandler;
import nook.console.StandardStreams;
import nook.library.files.UserFiles;
import nook.runtime.Machine;
import nook.runtime.error.Unwind;

/** {@code nook render}: what is written where, and when again. */
public final class RenderRun {
  /** The formats, as the command line and a file's extension spell them. */
  public static final List<String> FORMATS = List.of("html", "md", "ipynb");

  private final Path file;
  private final StandardStreams output;
  private final InterruptHandler stopper;
  private final boolean watching;

  public RenderRun(Path file, boolean watching, StandardStreams output) {
    this.file = file;
    this.watching = watching;
    this.output = output;
    stopper = new InterruptHandler(output);
  }

  public int write(String format, Path target) throws InterruptedException {
    return repeat(
        run -> {
          Map<Path, byte[]> files = new LinkedHashMap<>();
          // Every format gets the page's checks, such as that for a missing image.
          String page =
              new HtmlPage(run, format.equals("html") ? output::warn : unused -> {}).text();
          String text =
              switch (format) {
                case "md" -> new MarkdownPage(run, target, files).text();
                case "ipynb" -> NotebookWriting.text(run);
                default -> page;
              };
          files.put(target, text.getBytes(StandardCharsets.UTF_8));
          files.forEach((path, bytes) -> save(run, path, bytes));
          output.warn("Wrote " + target + "\n");
        });
  }

  public int check() throws InterruptedException {
    return repeat(
        run -> {
          OutputCheck.run(run);
          output.warn("The outputs in " + file + " are those of a fresh run.\n");
        });
  }

  private int repeat(Consumer<DocumentRun> finish) throws InterruptedException {
    while (true) {
      FileWatch files;
      try (DocumentRun run = new DocumentRun(file)) {
        stopper.watch(run.session);
        Unwind error = run.run(stopper::hasStopped);
        error = error != null ? error : run.attempt(() -> finish.accept(run));
        if (error != null) {
          output.warn(run.report(error));
        }
        if (!watching && !stopper.hasStopped()) {
          return error == null ? ExitStatus.OK : ExitStatus.FAILED;
        }
        files = run.files;
      }
      if (!stopper.hasStopped()) {
        output.warn("Watching for changes. Ctrl-C stops.\n");
        files.awaitChange(stopper::hasStopped);
      }
      if (stopper.hasStopped()) {
        return ExitStatus.INTERRUPTED;
      }
    }
  }

  private static void save(DocumentRun run, Path file, byte[] bytes) {
    Machine machine = run.session.machine();
    Path path = file.toAbsolutePath();
    machine.poll();
    try {
      if (path.getParent() != null && !Files.isDirectory(path.getParent())) {
        Files.createDirectories(path.getParent());
      }
    } catch (IOException e) {
      throw UserFiles.failure(machine, "write", path, e);
    }
    run.files.ignore(path);
    UserFiles.replaceWithBytes(machine, path, out -> out.write(bytes));
  }
}
