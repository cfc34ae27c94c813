package nook.resolve;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.CurrentRun;
import nook.runtime.Machine;
import nook.runtime.Warnings;
import nook.runtime.scope.ReadSite;
import nook.syntax.Node;

/**
 * A bare name that may end at a function of the library where data was meant: a column called
 * {@code count} that one row lacks, or a variable called {@code type} that was never assigned. It
 * is run each time that the name does end there.
 */
final class LibraryRead implements Runnable {
  /** What the text around a name says about the value that it is meant to have. */
  enum Use {
    CALLED,
    /** A function would make no sense here, as in {@code type == "a"}. */
    DATA,
    /** A function may be meant, as in {@code map(xs, abs)}, unless some row has the name. */
    EITHER
  }

  private final Machine machine;
  private final Node.Name name;
  private final Use use;

  /** The places that look for the name in the subjects of the blocks around it. */
  final List<ReadSite> inSubjects = new ArrayList<>();

  private boolean noted;

  LibraryRead(Machine machine, Node.Name name, Use use) {
    this.machine = machine;
    this.name = name;
    this.use = use;
  }

  @Override
  public void run() {
    if (noted) {
      return;
    }
    noted = true;
    boolean sure = isData();
    if (sure) {
      warn();
    }
    CurrentRun.atEnd(
        machine,
        completed -> {
          noted = false;
          if (!sure && isData()) { // The rows that have the name came later.
            warn();
          }
        });
  }

  private boolean isData() {
    for (ReadSite site : inSubjects) {
      for (ReadSite.Route route : site.routes()) {
        if (route.index >= 0) {
          return true;
        }
      }
    }
    return use == Use.DATA;
  }

  private void warn() {
    String text =
        inSubjects.isEmpty()
            ? "`%1$s` is the library's function here, since no variable has that name. Assign"
                + " `%1$s = …` first, or call it: `%1$s(…)`."
            : "This block's argument has no `%1$s`, so that is the library's function here. Write"
                + " `this?.%1$s`, which is null where the name is missing.";
    Warnings.of(machine).give(name.span(), text.formatted(name.name()));
  }
}
