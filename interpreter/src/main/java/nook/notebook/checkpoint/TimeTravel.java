package nook.notebook.checkpoint;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import nook.notebook.CellRun;
import nook.notebook.Prose;
import nook.notebook.checkpoint.Checkpoint.Row;
import nook.notebook.checkpoint.Checkpoint.Step;
import nook.notebook.checkpoint.NotebookFolder.Stored;
import nook.notebook.graph.CellGraph;
import nook.notebook.saved.Unreadable;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Goes back to a checkpoint, and says what came of it. */
final class TimeTravel {
  private static final int MOST_LISTED = 8;
  private static final String UNDEFINED = "` is not defined";

  private final Checkpoints checkpoints;
  private final Root root;
  private final Timeline timeline;
  private final NotebookFolder folder;

  TimeTravel(Checkpoints checkpoints) {
    this.checkpoints = checkpoints;
    root = checkpoints.root;
    timeline = checkpoints.timeline;
    folder = checkpoints.folder;
  }

  private CellRun run() {
    CellRun run = checkpoints.running;
    if (run == null) {
      throw NookError.value("only a cell of the notebook can go back to a checkpoint");
    }
    return run;
  }

  private Checkpoint load(Stored stored) {
    CheckpointFormat.Head head = folder.head(stored);
    return new Checkpoint(
        head.row(), CheckpointFormat.state(folder.bytes(head.index()), root), Step.NONE);
  }

  /** The root as it is, or null if it is too large to save. */
  private @Nullable RootState present() {
    return checkpoints.saveNow(run()) ? timeline.current.state() : null;
  }

  /** Goes to the last checkpoint of the kernel before this one that is whole. */
  void resume() {
    List<Stored> earlier = checkpoints.earlier();
    if (earlier.isEmpty()) {
      throw NookError.value("no earlier kernel has left a checkpoint of this notebook")
          .hint(
              "`checkpoints()` lists this kernel's own. They are kept under the notebook's path, so"
                  + " a notebook that was moved or renamed has none.");
    }
    RootState now = present();
    List<String> passed = new ArrayList<>();
    String reason = "";
    for (boolean salvaging : List.of(false, true)) {
      for (Stored stored : earlier) {
        try {
          Checkpoint target = load(stored);
          Restoration way = new Restoration(root, folder, now, target.state(), salvaging);
          if (!passed.isEmpty()) {
            String which =
                passed.size() == 1
                    ? "Checkpoint " + passed.get(0) + " was"
                    : "Checkpoints " + listed(passed) + " were";
            root.machine()
                .host()
                .warn(
                    (salvaging ? "No checkpoint is whole" : which + " passed over")
                        + ". "
                        + reason
                        + ".\n");
          }
          resume(target, way, now);
          return;
        } catch (Unreadable e) {
          if (e.newer) {
            throw unreadable(stored.id(), e);
          }
          reason = passed.isEmpty() ? "The last cannot be read, because " + e.reason() : reason;
          passed.add(Long.toString(stored.id()));
        }
      }
    }
    throw NookError.value("no checkpoint of this notebook is whole")
        .hint(reason + ". Run the cells again.");
  }

  void resume(long id) {
    RootState now = present();
    try {
      Checkpoint target = timeline.get(id);
      for (Stored stored : checkpoints.earlier()) {
        target = target == null && stored.id() == id ? load(stored) : target;
      }
      if (target == null) {
        throw NookError.value("there is no checkpoint " + id).hint("`checkpoints()` lists them.");
      }
      resume(target, new Restoration(root, folder, now, target.state(), false), now);
    } catch (Unreadable e) {
      throw unreadable(id, e);
    }
  }

  private static NookError unreadable(long id, Unreadable cause) {
    return NookError.value("checkpoint " + id + " cannot be read, because " + cause.reason())
        .hint(
            cause.newer
                ? "Install a newer Nook."
                : "Nothing was changed. `checkpoints()` lists the others.");
  }

  private void resume(Checkpoint target, Restoration way, @Nullable RootState now) {
    String cell = run().program.source().name();
    go(way, now == null ? Step.NONE : new Step(timeline.current.id(), 1, cell), false);
    List<String> names = RootState.namesAmong(target.state().names().keySet());
    say(
        "Resumed "
            + Values.count(names.size(), "name")
            + (names.isEmpty() ? "" : " (" + quoted(names) + ")")
            + " from "
            + moment(target.row())
            + ".",
        way);
  }

  void undo() {
    RootState now = present();
    if (now == null) {
      throw NookError.value("the root is too large to save, so the last change cannot be undone")
          .hint(
              "`resume("
                  + timeline.current.id()
                  + ")` goes back to "
                  + moment(timeline.current.row())
                  + ".");
    }
    Step step = timeline.current.step();
    Checkpoint target = timeline.get(step.previous());
    if (target == null) {
      throw step.cells() == 0
          ? NookError.value("there is nothing to undo")
              .hint("`resume()` brings back what the last kernel had.")
          : NookError.value("the root as it was before " + step.last() + " is no longer kept")
              .hint(
                  "An undo goes back at most "
                      + Timeline.UNDO_STEPS
                      + " steps. `checkpoints()` lists what there is.");
    }
    if (step.cells() > 1) {
      throw NookError.value(
              "nothing was undone, because one step would take back "
                  + step.cells()
                  + " cells, up to "
                  + step.last())
          .hint(
              "They ran with no pause between them. To take them all back, run `resume("
                  + target.id()
                  + ")`.");
    }
    try {
      Restoration way = new Restoration(root, folder, now, target.state(), false);
      List<String> names = go(way, target.step(), true);
      String what =
          names.isEmpty() ? "the root is" : quoted(names) + (names.size() == 1 ? " is" : " are");
      say("Undid " + step.last() + ": " + what + " back as at " + moment(target.row()) + ".", way);
    } catch (Unreadable e) {
      throw unreadable(target.id(), e);
    }
  }

  /** Makes a state the root's, and the newest checkpoint. Gives the names that differ in it. */
  private List<String> go(Restoration way, Step step, boolean repeat) {
    List<String> names = RootState.namesAmong(timeline.current.state().differences(way.state));
    way.apply(checkpoints.modules, run());
    timeline.add(run().program.source().name(), names, way.state, step, repeat);
    timeline.fit();
    checkpoints.resumed |= !repeat;
    checkpoints.settle();
    return names;
  }

  private void say(String done, Restoration way) {
    List<String> lost = new ArrayList<>();
    Set<String> cells = new LinkedHashSet<>();
    way.gaps.forEach(
        (name, gaps) -> {
          lost.add(gaps.iterator().next().lost() + " in " + quoted(List.of(name)));
          gaps.forEach(gap -> cells.add(gap.cell()));
        });
    cells.remove("");
    String rest = lost.isEmpty() ? "" : " Not kept: " + listed(lost) + ".";
    root.machine()
        .host()
        .print(done + rest + (cells.isEmpty() ? "" : " Run " + listed(cells) + " again.") + "\n");
  }

  /** The rows of {@code checkpoints()}, the oldest first. */
  NookList table() {
    if (checkpoints.running != null && !checkpoints.running.mayHaveChangedRoot()) {
      present(); // Otherwise it would be a checkpoint of half a cell.
    }
    TreeMap<Long, Row> rows = new TreeMap<>();
    for (Stored stored : checkpoints.earlier()) {
      try {
        rows.put(stored.id(), folder.head(stored).row());
      } catch (Unreadable e) {
        root.machine()
            .host()
            .warn("Checkpoint " + stored.id() + " cannot be read, because " + e.reason() + ".\n");
      }
    }
    timeline.newestFirst().forEach(own -> rows.put(own.id(), own.row()));
    NookList table = new NookList();
    rows.forEach(
        (id, row) -> {
          Scope scope = new Scope();
          scope.put("id", id);
          scope.put("time", format(row.time(), "yyyy-MM-dd HH:mm:ss"));
          scope.put("cell", row.cell());
          scope.put("names", NookList.copyOf(row.names()));
          table.add(scope);
        });
    return table;
  }

  /** Mentions {@code resume()} in an error for a name that it would bring back. */
  void hint(NookError error, String cellId) {
    String sentence = error.sentence();
    if (error.kind().equals(NookError.NAME)
        && sentence.startsWith("`")
        && sentence.contains(UNDEFINED)) {
      String name = sentence.substring(1, sentence.indexOf(UNDEFINED));
      String offer = offer(List.of(cellId), name);
      if (offer != null) {
        error.hint("The last kernel had `" + name + "`. `resume()` brings back its " + offer + ".");
      }
    }
  }

  /** What the last kernel left, if it knew one of the cells, and has the name if one is given. */
  @Nullable String offer(Collection<String> cellIds, @Nullable String name) {
    for (Stored stored : checkpoints.resumed ? List.<Stored>of() : checkpoints.earlier()) {
      try {
        Checkpoint last = load(stored);
        List<String> names = RootState.namesAmong(last.state().names().keySet());
        boolean fits =
            (name == null ? !names.isEmpty() : names.contains(name))
                && !Collections.disjoint(CellGraph.idsIn(last.state().graph()), cellIds);
        return fits ? Values.count(names.size(), "name") + ", from " + moment(last.row()) : null;
      } catch (Unreadable | IllegalArgumentException e) {
        // `resume()` would pass over it too.
      }
    }
    return null;
  }

  private static String moment(Row row) {
    if (row.id() == Checkpoint.START) {
      return "the kernel's start";
    }
    boolean today =
        format(row.time(), "yyyy-MM-dd").equals(format(System.currentTimeMillis(), "yyyy-MM-dd"));
    return format(row.time(), today ? "HH:mm:ss" : "yyyy-MM-dd HH:mm") + ", after " + row.cell();
  }

  private static String format(long time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
        .format(Instant.ofEpochMilli(time).atZone(ZoneId.systemDefault()));
  }

  private static String quoted(List<String> names) {
    return listed(names.stream().map(Prose::quoted).toList());
  }

  private static String listed(Collection<String> items) {
    return Prose.listed(items, MOST_LISTED);
  }
}
