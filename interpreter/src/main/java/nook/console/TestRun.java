package nook.console;

import java.nio.file.Path;
import java.util.List;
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

  public TestRun(StandardStreams output) {
    this.output = output;
    this.tap = new TapWriter(output::print);
    this.stopper = new InterruptHandler(output);
  }

  public int run(List<Path> paths) {
    for (Path file :
        CodeFiles.under(paths, (folder, problem) -> tap.report(folder.toString(), problem))) {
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
        Unwind error = session.runFile(Script.within(directory, file), true).error();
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
