package nook.notebook.checkpoint;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import nook.notebook.saved.ByteSink;
import nook.notebook.saved.Unreadable;
import nook.runtime.Secrets;
import org.jspecify.annotations.Nullable;

/** The checkpoints that one kernel has made and still keeps. */
final class Timeline {
  static final int UNDO_STEPS = 20;

  /** What they may take together, though equal parts take less on disk. */
  private static final long MOST_BYTES = 4_000_000_000L;

  /** The root as it was last saved. */
  Checkpoint current;

  /** The newest first. */
  private final TreeMap<Long, Checkpoint> kept = new TreeMap<>(Collections.reverseOrder());

  /** The checkpoints that an undo made, which only repeat an earlier one. */
  private final Set<Long> repeats = new HashSet<>();

  private final Checkpoint start;
  private long nextId = 1;

  Timeline(RootState empty) {
    Checkpoint.Row row =
        new Checkpoint.Row(Checkpoint.START, System.currentTimeMillis(), "", List.of());
    start = new Checkpoint(row, empty, Checkpoint.Step.NONE);
    current = start;
  }

  void numberAfter(long id) {
    nextId = Math.max(nextId, id + 1);
  }

  @Nullable Checkpoint get(long id) {
    return id == Checkpoint.START ? start : kept.get(id);
  }

  List<Checkpoint> newestFirst() {
    return new ArrayList<>(kept.values());
  }

  void add(String cell, List<String> names, RootState state, Checkpoint.Step step, boolean repeat) {
    current =
        new Checkpoint(
            new Checkpoint.Row(nextId++, System.currentTimeMillis(), cell, names), state, step);
    kept.put(current.id(), current);
    if (repeat) {
      repeats.add(current.id());
    }
    Set<Long> wanted = new HashSet<>();
    for (Checkpoint next = current;
        next != null && wanted.size() <= UNDO_STEPS;
        next = kept.get(next.step().previous())) {
      wanted.add(next.id());
    }
    int recent = 0;
    for (long id : kept.keySet()) {
      if (!repeats.contains(id) && recent++ <= UNDO_STEPS) {
        wanted.add(id);
      }
    }
    kept.keySet().retainAll(wanted);
    repeats.retainAll(wanted);
  }

  /** Notes what is no step for an undo, such as a cell that only drew a random number. */
  void amend(RootState state) {
    current = new Checkpoint(current.row(), state, current.step());
    kept.replace(current.id(), current);
  }

  /** Forgets the oldest, if they take too much disk, or too much memory while they wait for it. */
  void fit() {
    Set<Blob> counted = new HashSet<>();
    long total = 0;
    long inMemory = 0;
    for (Checkpoint checkpoint : newestFirst()) {
      for (SavedName name : checkpoint.state().names().values()) {
        Blob blob = name.blob();
        if (blob.isLarge() && counted.add(blob)) {
          total += blob.length;
          inMemory += blob.bytes == null ? 0 : blob.length;
        }
      }
      if (total > MOST_BYTES || inMemory > Snapshot.limit()) {
        forget(checkpoint);
      }
    }
  }

  void forget(Checkpoint checkpoint) {
    if (checkpoint.id() != current.id()) {
      kept.remove(checkpoint.id());
    }
  }

  /** Forgets the checkpoints that were made before a password was known to be one, and hold it. */
  void forgetHolders(List<String> passwords, NotebookFolder folder) {
    Map<Blob, Boolean> verdicts = new HashMap<>();
    for (Checkpoint checkpoint : newestFirst()) {
      for (SavedName name : checkpoint.state().names().values()) {
        if (checkpoint.id() != current.id()
            && verdicts.computeIfAbsent(name.blob(), blob -> holds(blob, passwords, folder))) {
          forget(checkpoint);
        }
      }
    }
  }

  private static boolean holds(Blob blob, List<String> passwords, NotebookFolder folder) {
    String bytes;
    try {
      bytes = new String(folder.bytes(blob), StandardCharsets.ISO_8859_1);
    } catch (Unreadable e) {
      return true;
    }
    for (String password : passwords) {
      String wide =
          new String(password.getBytes(StandardCharsets.UTF_16BE), StandardCharsets.ISO_8859_1);
      ByteSink whole = new ByteSink(CheckpointFormat.MOST_BYTES);
      whole.text(password);
      boolean found =
          Secrets.countsInside(password)
              ? bytes.contains(password) || bytes.contains(wide)
              : bytes.contains(new String(whole.toArray(), StandardCharsets.ISO_8859_1));
      if (found) {
        return true;
      }
    }
    return false;
  }
}
