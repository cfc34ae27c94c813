package nook.notebook.graph;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.notebook.CellRun;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** A notebook's cell, with what it last gave each name and what it computed that from. */
final class CellNode {
  /**
   * What a cell gave a name.
   *
   * @param version equal for equal values, as far as that can be told
   * @param spelt whether the cell's text had the name in it, and did not just call what assigns it
   */
  record Output(long version, Basis basis, boolean spelt) {}

  /**
   * A name that was read, as another cell had left it.
   *
   * @param circular whether that cell was itself computed from the reader. Staleness does not flow
   *     through such an input, or a cell that updates its own input would make itself stale
   */
  record Input(String name, CellNode from, long version, boolean circular) {
    /** Whether the value that was read is no longer what its cell gives. */
    boolean hasChanged() {
      Output now = from.outputs.get(name);
      return !from.forgotten && (now == null || now.version != version);
    }

    /** The run that the value came from, if staleness flows from there. */
    @Nullable Basis source() {
      Output now = circular ? null : from.outputs.get(name);
      return now == null ? null : now.basis;
    }
  }

  /** The inputs of one run. A run that fails leaves the names it did not reach on an older one. */
  static final class Basis {
    final CellNode cell;
    final List<Input> inputs = new ArrayList<>();

    /** The names that it read although no cell gave them any longer. */
    final List<Input> orphans = new ArrayList<>(0);

    final List<FileInput> files = new ArrayList<>(0);

    /** These are not saved, as nothing that they stand for outlives its kernel. */
    final List<Machine.Changeable> others = new ArrayList<>(0);

    /** The names that the run itself assigned or changed. */
    final Set<String> gave = new HashSet<>();

    private long judgedAt = -1;
    private boolean stale;

    Basis(CellNode cell) {
      this.cell = cell;
    }

    /** A phrase for each file or widget that is no longer as it was read. */
    List<String> changedFiles() {
      List<String> changes = new ArrayList<>(0);
      for (FileInput file : files) {
        if (file.hasChanged()) {
          changes.add(file.change());
        }
      }
      for (Machine.Changeable other : others) {
        String change = other.change();
        if (change != null) {
          changes.add(change);
        }
      }
      return changes;
    }

    /** Notes that this run gave a name a value. */
    void give(String name, long version) {
      gave.add(name);
      cell.outputs.put(
          name, new Output(version, this, cell.id != null && mentions(cell.code, name)));
      cell.saved = null;
    }

    /**
     * Whether this run read, however indirectly, what a cell gave.
     *
     * @param searched the runs that are known not to have, which this adds to. So with no cell, it
     *     gains this run and all that it was computed from
     */
    boolean dependsOn(@Nullable CellNode giver, Set<Basis> searched) {
      if (!searched.add(this)) {
        return false;
      }
      for (Input input : inputs) {
        Output output = input.from.outputs.get(input.name);
        if (input.from == giver || (output != null && output.basis.dependsOn(giver, searched))) {
          searched.clear();
          return true;
        }
      }
      return false;
    }

    /** Takes a file, if this run read it, to have been as it is now. */
    void accept(Path written) {
      for (int i = 0; i < files.size(); i++) {
        FileInput now = files.get(i).path.equals(written) ? FileInput.of(written) : null;
        if (now != null) {
          files.set(i, now);
          cell.saved = null;
        }
      }
    }

    /** Whether an input changed or is stale. The answer is kept for as long as the era lasts. */
    boolean isStale(long era) {
      if (judgedAt != era) {
        judgedAt = era;
        stale = !changedFiles().isEmpty();
        for (Input input : inputs) {
          Basis source = input.source();
          if (input.hasChanged() || (source != null && source.isStale(era))) {
            stale = true;
            break;
          }
        }
      }
      return stale;
    }
  }

  /** Tells it from the graph's other cells, also once they are saved. */
  final long number;

  final @Nullable String id;

  /** The text that was last sent. */
  String code = "";

  boolean completed;
  boolean hasRun;

  /** Its last run. */
  Basis last = new Basis(this);

  /** What {@link SavedGraph} made of it, until it next changes. */
  @Nullable NookList saved;

  /** What the user sees beside the cell, such as {@code In [3]}. */
  String label;

  /** Empty once the cell is deleted or forgotten. */
  Map<String, Output> outputs = new HashMap<>();

  boolean deleted;

  /** Whether the cell ran too long ago to be tracked. Nothing is stale on its account. */
  boolean forgotten;

  CellNode(long number, @Nullable String id, String label) {
    this.number = number;
    this.id = id;
    this.label = label;
  }

  /** Its id, or itself if it has none. */
  Object key() {
    return id == null ? this : id;
  }

  /** Starts the record of a run that has ended. */
  Basis begin(Source source, boolean toItsEnd) {
    label = source.name();
    code = id == null ? "" : source.text();
    completed = toItsEnd;
    hasRun = true;
    deleted = false;
    saved = null;
    last = new Basis(this);
    return last;
  }

  /** Keeps those of its earlier outputs that still hold, once {@link #begin} has noted a run. */
  void carryOutputsOver(CellRun run) {
    String text = run.program.source().text();
    Map<String, Output> kept = new HashMap<>();
    for (Map.Entry<String, Output> entry : outputs.entrySet()) {
      // A name that was edited out of the cell is dropped. One that a condition passed over stays.
      String name = entry.getKey();
      Output old = entry.getValue();
      if (!completed) {
        kept.put(name, old);
      } else if (!run.written().contains(name) && (!old.spelt || mentions(text, name))) {
        kept.put(name, new Output(old.version, last, old.spelt));
      }
    }
    outputs = kept;
  }

  /** The cell whose value this one began to update, as in {@code n += 1}, if it still gives it. */
  @Nullable CellNode earlierSetter(String name) {
    Output own = outputs.get(name);
    for (Input input : own == null ? List.<Input>of() : own.basis.inputs) {
      if (input.name.equals(name) && !input.circular && !input.hasChanged()) {
        return input.from;
      }
    }
    return null;
  }

  /** Replaces a version wherever this cell has it. */
  void renumber(long from, long to) {
    Set<Basis> runs = new HashSet<>(Set.of(last));
    for (Output output : outputs.values()) {
      runs.add(output.basis);
    }
    outputs = new HashMap<>(outputs);
    outputs.replaceAll(
        (name, old) -> old.version == from ? new Output(to, old.basis, old.spelt) : old);
    for (Basis run : runs) {
      for (List<Input> reads : List.of(run.inputs, run.orphans)) {
        reads.replaceAll(
            old -> old.version == from ? new Input(old.name, old.from, to, old.circular) : old);
      }
    }
    saved = null;
  }

  private static boolean mentions(String text, String name) {
    for (int at = text.indexOf(name); at >= 0 && !name.isEmpty(); at = text.indexOf(name, at + 1)) {
      if (!isInWord(text, at - 1) && !isInWord(text, at + name.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInWord(String text, int at) {
    return at >= 0 && at < text.length() && Character.isUnicodeIdentifierPart(text.charAt(at));
  }
}
