package nook.console;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import nook.session.Engine;
import nook.session.Outcome;
import nook.session.Session;
import nook.session.check.FileCheck;

/** {@code nook check}: the warnings and early errors of files, none of which is run. */
public final class CheckRun {
  private final StandardStreams output;
  private boolean found;

  public CheckRun(StandardStreams output) {
    this.output = output;
  }

  public int run(List<Path> paths) {
    StreamHost host = new StreamHost(output);
    Collection<Path> files =
        CodeFiles.under(
            paths,
            (folder, problem) -> {
              found = true;
              output.warn("nook: " + folder + ": " + problem + "\n");
            });
    for (Path file : files) {
      try (Session session = new Session(host, Script.HERE, Engine.Mode.OFF)) {
        Outcome outcome = session.call(() -> FileCheck.run(file, session.root()));
        if (outcome.error() != null) {
          host.report(outcome.error());
        }
        found |= !Long.valueOf(0).equals(outcome.value());
      }
    }
    return found ? ExitStatus.FAILED : ExitStatus.OK;
  }
}
