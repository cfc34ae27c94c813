package nook.notebook.graph;

import static nook.notebook.Prose.quoted;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import nook.notebook.Prose;
import nook.notebook.graph.CellNode.Basis;
import nook.notebook.graph.CellNode.Input;
import nook.notebook.graph.CellNode.Output;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/** Why some names are stale, and which cells to run again. */
final class StaleReason {
  private static final int MOST_LISTED = 12;

  private final long era;
  private final List<String> names = new ArrayList<>();
  private final Set<String> causes = new LinkedHashSet<>();
  private final Set<Basis> visited = new HashSet<>();

  /** Each after those that it reads from. */
  private final Set<CellNode> toRun = new LinkedHashSet<>();

  /** Names that no cell assigns any longer, so that running cells again is not enough. */
  private final Set<String> orphans = new LinkedHashSet<>();

  private String cell = "";

  StaleReason(long era) {
    this.era = era;
  }

  void add(String name, CellNode setter) {
    names.add(name);
    cell = setter.label;
    Output output = setter.outputs.get(name);
    if (output == null) {
      blame(name, setter);
    } else {
      visit(output.basis());
    }
  }

  private void visit(Basis basis) {
    if (!basis.isStale(era) || !visited.add(basis)) {
      return;
    }
    for (Input input : basis.inputs) {
      Basis source = input.source();
      if (source != null) {
        visit(source);
      }
      if (input.hasChanged()) {
        blame(input.name(), input.from());
      }
    }
    causes.addAll(basis.changedFiles());
    toRun.add(basis.cell);
  }

  private void blame(String name, CellNode setter) {
    if (setter.outputs.containsKey(name)) {
      causes.add(quoted(name) + " changed in " + setter.label);
      return;
    }
    orphans.add(quoted(name));
    causes.add(
        setter.deleted
            ? "the cell that set " + quoted(name) + " was deleted"
            : setter.label + " no longer sets " + quoted(name));
  }

  /** One line, or null if no name was added. */
  @Nullable String warning() {
    if (names.isEmpty()) {
      return null;
    }
    List<String> shown = new ArrayList<>();
    for (String name : names) {
      shown.add(quoted(name));
    }
    String run = listed(labels()) + " again.";
    String remedy =
        orphans.isEmpty()
            ? "Run " + run
            : "Set "
                + listed(orphans)
                + " in a cell"
                + (toRun.isEmpty() ? "." : ", then run " + run);
    String verb = names.size() == 1 ? " is" : " are";
    return listed(shown) + verb + " stale: " + listed(causes) + ". " + remedy;
  }

  /** A row of {@code stale()}, for the one name that was added. */
  Scope toScope() {
    Scope row = new Scope();
    row.put("name", names.get(0));
    row.put("cell", cell);
    row.put("reason", listed(causes));
    row.put("run", NookList.copyOf(labels()));
    return row;
  }

  private List<String> labels() {
    List<String> labels = new ArrayList<>();
    for (CellNode stale : toRun) {
      labels.add(stale.label);
    }
    return labels;
  }

  private static String listed(Collection<String> all) {
    return Prose.listed(all, MOST_LISTED);
  }
}
