package nook.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import nook.library.testing.TapWriter;
import nook.library.testing.TestResults;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * {@code nook test}: each file in a session of its own, and all their results as one TAP stream.
 */
public final class TestRun {
  private final StandardStreams output;
  private final TapWriter tap;
  private final InterruptHandler stopper;

  /** The files as they were spelt, under the one path that each has however it is spelt. */
  private final Map<Path, Path> files = new LinkedHashMap<>();

  public TestRun(StandardStreams output) {
    this.output = output;
    this.tap = new TapWriter(output::print);
    this.stopper = new InterruptHandler(output);
  }

  public int run(List<Path> paths) {
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        add(path);
      } else if (search(path) == 0) {
        // A mistyped or emptied folder must not pass for a folder of passing tests.
        tap.report(
            path.toString(), "This folder has no .nook file, notebook or Markdown with code.");
      }
    }
    for (Path file : files.values()) {
      if (!stopper.hasStopped()) {
        new FileRun(file).run();
      }
    }
    if (stopper.hasStopped()) {
      output.print("Bail out! The tests were stopped.\n");
      return ExitStatus.INTERRUPTED;
    }
    tap.plan();
    tap.comment((tap.count() - tap.failures()) + " passed, " + tap.failures() + " failed");
    return tap.failures() == 0 ? ExitStatus.OK : ExitStatus.FAILED;
  }

  private void add(Path file) {
    files.putIfAbsent(file.toAbsolutePath().normalize(), file);
  }

  /**
   * Adds a folder's files, and counts them. Hidden ones hold tools' copies, such as checkpoints.
   */
  private int search(Path folder) {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.sorted().toList();
    } catch (IOException e) {
      tap.report(folder.toString(), "This folder cannot be read: " + FileErrors.reason(e));
      return 1;
    }
    int found = 0;
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      if (name.startsWith(".") || name.equals("node_modules")) {
        continue;
      }
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        found += search(entry);
      } else if (Files.isRegularFile(entry) && Session.holdsNook(entry)) {
        add(entry.startsWith(".") ? entry.subpath(1, entry.getNameCount()) : entry);
        found++;
      }
    }
    return found;
  }

  /** What a file prints becomes comments, so that it cannot pass for a result. */
  private final class FileRun extends StreamHost implements TestResults.Reporter {
    private final Path file;

    FileRun(Path file) {
      super(output);
      this.file = file;
    }

    void run() {
      int before = tap.count();
      Path directory = Script.directoryFor(file);
      try (Session session = new Session(this, directory)) {
        stopper.watch(session);
        TestResults.of(session.machine()).reportTo(this);
        Unwind error = session.runFile(Script.within(directory, file)).error();
        if (error != null || tap.count() == before) {
          tap.report(file.toString(), error == null ? null : session.report(error));
        }
      }
    }

    @Override
    public void report(String name, @Nullable String failure) {
      tap.report(file + ": " + name, failure);
    }

    @Override
    public void print(String text) {
      tap.comment(text);
    }

    @Override
    public String input(String prompt, boolean password) {
      throw new NookError(NookError.IO, "`input` has no one to ask under `nook test`")
          .hint("Pass the answer to the code that is tested as an argument.");
    }
  }
}
