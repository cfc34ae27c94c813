package nook.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import nook.console.ExitStatus;
import nook.console.StandardStreams;
import nook.console.UserFolders;
import nook.notebook.checkpoint.Retention;
import nook.runtime.value.Values;
import picocli.CommandLine.Command;

/** The grammar of {@code nook clean}. */
@Command(name = "clean", description = "Delete the checkpoints of all notebooks.")
final class CleanCommand implements Callable<Integer> {
  private final StandardStreams output;

  CleanCommand(StandardStreams output) {
    this.output = output;
  }

  @Override
  public Integer call() throws IOException {
    Path folder = UserFolders.ofUser().checkpoints();
    Retention.Cleaned cleaned = Retention.clean(folder);
    if (cleaned.notebooks() > 0) {
      String size = String.format(Locale.ROOT, "%.1f MB", cleaned.bytes() / 1e6);
      output.print(
          "Deleted the checkpoints of "
              + Values.count(cleaned.notebooks(), "notebook")
              + " ("
              + size
              + ") from "
              + folder
              + ".\n");
    }
    if (cleaned.inUse() > 0) {
      output.print(
          "Left those of "
              + Values.count(cleaned.inUse(), "notebook")
              + " with a running kernel. Shut it down, and run `nook clean` again.\n");
    } else if (cleaned.notebooks() == 0) {
      output.print("There are no checkpoints in " + folder + ".\n");
    }
    return ExitStatus.OK;
  }
}
