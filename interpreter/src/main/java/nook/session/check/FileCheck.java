package nook.session.check;

import java.nio.file.Path;
import nook.runtime.Machine;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Root;
import nook.session.load.CodeCell;
import nook.session.load.CodeFile;
import nook.session.load.Document;
import nook.session.load.ModulePaths;
import nook.syntax.SyntaxError;
import nook.syntax.parse.Parser;

/** Says all that can be said of a file without running it. */
public final class FileCheck {
  private FileCheck() {}

  /** Writes the file's warnings and each cell's early error, and tells how many there were. */
  public static long run(Path file, Root root) {
    Machine machine = root.machine();
    Path path = ModulePaths.main(file, machine.workingDirectory());
    Checker checker = new Checker(root);
    long found = 0;
    for (Document.Snippet snippet : CodeFile.read(path, file.toString(), false).snippets()) {
      CodeCell cell = snippet.cell();
      try {
        found += checker.check(Parser.parse(cell.source()));
      } catch (SyntaxError error) {
        if (!cell.mayFail()) {
          found++;
          machine.host().warn(machine.services().report(Unwind.of(error)) + "\n");
        }
      }
    }
    return found;
  }
}
