package nook.notebook.checkpoint;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import nook.library.list.Dice;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.notebook.checkpoint.NotebookFolder.Stored;
import nook.notebook.graph.CellGraph;
import nook.notebook.saved.ByteSink;
import nook.runtime.Machine;
import nook.runtime.Secrets;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import org.jspecify.annotations.Nullable;

/** Decides when a notebook's root is saved. Only the thread that runs cells may use it. */
public final class Checkpoints implements CellListener {
  /** What the kernel knows of its requests. */
  public interface Requests {
    /** Whether one is waiting, or comes within so long. */
    boolean arriveWithin(int millis);
  }

  private static final long MILLI = 1_000_000;

  /** How long a request that comes just after a reply may have to wait. */
  private static final long MOMENT = 50 * MILLI;

  /** After work was given up for a request, it starts again once there was none for so long. */
  private static final int LULL_MILLIS = 30;

  /** What the smallest checkpoint is taken to cost, with its writing. */
  private static final long LEAST_COST = MILLI;

  /** With requests waiting, saving may take one part in so many of the time that cells ran. */
  private static final int SHARE = 10;

  final Root root;
  final NotebookFolder folder;
  final LoadedModules modules;
  final Timeline timeline;

  /** The cell that is running. */
  @Nullable CellRun running;

  /** Whether this kernel has gone back to a checkpoint, and so needs no offer to. */
  boolean resumed;

  private Unsaved unsaved = new Unsaved();
  private @Nullable DiskWriter writer;

  /** Whether a cell with an id has come, which shows that this is no batch run. */
  private boolean interactive;

  private boolean numbered;
  private long startedAt;
  private long moduleUses;
  private List<String> passwords = List.of();

  /** How long the last attempt had taken when it was given up, if it was. */
  private long gaveUpAfter;

  private boolean tooLarge;
  private @Nullable String notice;
  private @Nullable String toldFailure;

  /** Holds a session's instance, if it has one. */
  private static final class Slot implements Function<Machine, Slot> {
    @Nullable Checkpoints checkpoints;

    @Override
    public Slot apply(Machine machine) {
      return this;
    }
  }

  /**
   * Starts to follow a root that is still empty. It touches no file yet.
   *
   * @param all the folder for the checkpoints of all notebooks
   */
  public Checkpoints(Root root, LoadedModules modules, Path all, String notebook) {
    this.root = root;
    this.modules = modules;
    folder = NotebookFolder.of(all, notebook);
    timeline = new Timeline(new RootState(Map.of(), false, null, graph().saved()));
    root.machine().part(Slot.class, new Slot()).checkpoints = this;
  }

  /** A session's checkpoints, or null if it has none. */
  public static @Nullable Checkpoints of(Machine machine) {
    return machine.part(Slot.class, new Slot()).checkpoints;
  }

  private CellGraph graph() {
    return CellGraph.of(root.machine());
  }

  /** Says what {@code resume()} would bring back, if that was made by some of these cells. */
  public @Nullable String offer(Collection<String> cellIds) {
    return new TimeTravel(this).offer(cellIds, null);
  }

  @Override
  public void started(CellRun run) {
    running = run;
    startedAt = System.nanoTime();
  }

  @Override
  public void ended(CellRun run, boolean completed) {
    running = null;
    unsaved.add(run);
    unsaved.runningNanos += System.nanoTime() - startedAt;
    if (run.cellId != null && !interactive) {
      interactive = true;
      claimFolder();
    }
    if (run.error instanceof NookError error && run.cellId != null && !resumed) {
      new TimeTravel(this).hint(error, run.cellId);
    }
    if (!run.silent) {
      tell();
    }
  }

  @Override
  public void deleted(Collection<String> cellIds) {
    unsaved.any = true;
  }

  @Override
  public void ranBetweenCells() {
    unsaved.any = true;
    unsaved.unwatched = true;
  }

  private void claimFolder() {
    try {
      if (folder.lock()) {
        writer = new DiskWriter(folder, number() + 1, root);
        publish();
      } else {
        notice =
            "Another kernel is running this notebook and keeps its checkpoints, so this one's"
                + " variables are not saved.";
      }
    } catch (IOException e) {
      notice = cannotWrite(DiskWriter.reason(e)) + " Restart the kernel once that is mended.";
    }
  }

  /** Numbers checkpoints after those on disk, and gives the number of the last kernel. */
  private long number() {
    numbered = true;
    List<Stored> all = folder.stored();
    for (Stored stored : all) {
      timeline.numberAfter(stored.id());
    }
    return all.isEmpty() ? 0 : all.get(0).kernel();
  }

  private String cannotWrite(String reason) {
    return "Variables are not being saved, because checkpoints cannot be written in "
        + folder.path
        + ": "
        + reason
        + ".";
  }

  /** Tells of each trouble once. */
  private void tell() {
    String failure = writer == null || writer.filesDeleted ? toldFailure : writer.failure;
    if (failure != null && toldFailure == null) {
      root.machine().host().warn(cannotWrite(failure) + " Earlier ones are kept.\n");
    }
    toldFailure = failure;
    if (notice != null) {
      root.machine().host().warn(notice + "\n");
      notice = null;
    }
  }

  /** The checkpoints of other kernels, the newest first. */
  List<Stored> earlier() {
    List<Stored> earlier = new ArrayList<>();
    for (Stored stored : folder.stored()) {
      if ((writer == null || stored.kernel() != writer.kernel) && !folder.hasExpired(stored)) {
        earlier.add(stored);
      }
    }
    return earlier;
  }

  /**
   * Saves what is unsaved, unless that would keep a request waiting. Call it between requests.
   *
   * @param queued whether the next request was there before the last was answered
   */
  public void whileIdle(boolean queued, Requests requests) {
    if (!interactive || !unsaved.any || (tooLarge && unsaved.touched.isEmpty())) {
      return;
    }
    long share = unsaved.runningNanos / SHARE;
    if (queued
        ? share < Math.max(LEAST_COST, 2 * gaveUpAfter)
        : gaveUpAfter > 0 && requests.arriveWithin(LULL_MILLIS)) {
      return;
    }
    long start = System.nanoTime();
    long patience = queued ? share : gaveUpAfter > 0 ? 0 : MOMENT;
    try {
      save(
          new BooleanSupplier() {
            @Override
            public boolean getAsBoolean() {
              return System.nanoTime() - start > patience && requests.arriveWithin(0);
            }
          });
    } catch (Snapshot.Yielded e) {
      gaveUpAfter = System.nanoTime() - start;
    }
  }

  /**
   * Stores what it can in the time that it is given, and lets go of the folder.
   *
   * @param settled whether no cell is running, so that the root can be looked at
   */
  public void close(boolean settled, long millis) throws InterruptedException {
    long start = System.nanoTime();
    DiskWriter disk = writer;
    if (disk == null) {
      return;
    }
    try {
      if (settled && unsaved.any) {
        save(() -> System.nanoTime() - start > millis * MILLI * 2 / 3);
      }
    } catch (Snapshot.Yielded e) {
      // The checkpoint before it stands.
    }
    disk.flush(millis - (System.nanoTime() - start) / MILLI);
    disk.close();
    try {
      folder.unlock();
    } catch (IOException e) {
      // The lock ends with the process.
    }
  }

  /** Waits, for no longer than this, until the disk has the checkpoints that were taken. */
  public void flush(long millis) throws InterruptedException {
    if (writer != null) {
      writer.flush(millis);
    }
  }

  /** Saves the root in the middle of a cell, and tells whether it could. */
  boolean saveNow(CellRun run) {
    Machine machine = root.machine();
    if (!run.reads.isEmpty() || !run.written().isEmpty()) {
      unsaved.add(run);
    }
    return save(
        () -> {
          machine.poll();
          return false;
        });
  }

  private boolean save(BooleanSupplier mustYield) {
    if (!numbered) {
      number();
    }
    RootState before = timeline.current.state();
    List<String> known = Secrets.of(root.machine()).all();
    boolean filesDeleted = writer != null && writer.filesDeleted;
    // A frozen root does not report the reads that follow in the same cell.
    unsaved.everything |=
        filesDeleted || known.size() > passwords.size() || root.isFrozen() != before.frozen();
    if (modules.uses() != moduleUses) {
      unsaved.touched.add(SavedName.MODULES);
    }
    Snapshot snapshot = new Snapshot(root, modules, before, unsaved, mustYield);
    Map<Object, SavedName> names;
    try {
      names = snapshot.take();
    } catch (ByteSink.TooLarge | OutOfMemoryError e) {
      refuseAsTooLarge(e instanceof OutOfMemoryError);
      return false;
    }
    if (unsaved.isOneCell() && running == null && !unsaved.everything) {
      graph().mayHaveChanged(snapshot.changedInside);
    }
    record(
        new RootState(names, root.isFrozen(), Dice.of(root.machine()).state(), graph().saved()),
        snapshot);
    if (known.size() > passwords.size()) {
      timeline.forgetHolders(known.subList(passwords.size(), known.size()), folder);
      passwords = List.copyOf(known);
    }
    if (filesDeleted && writer != null) {
      timeline.newestFirst().forEach(timeline::forget);
      writer.failure = null;
      writer.filesDeleted = false;
    }
    settle();
    return true;
  }

  private void refuseAsTooLarge(boolean outOfMemory) {
    if (!tooLarge) {
      notice =
          "Variables are not being saved, because "
              + (outOfMemory
                  ? "there is not enough memory left to"
                  : "they take more than " + Snapshot.limit() / 1_000_000 + " MB")
              + ". Saving goes on once you free a large one, as in `big = null`.";
    }
    tooLarge = true;
    unsaved.everything = true;
    unsaved.touched.clear();
  }

  @SuppressWarnings("ReferenceEquality") // The same map is the quick case of no change.
  private void record(RootState now, Snapshot snapshot) {
    RootState before = timeline.current.state();
    boolean untouched = now.names() == before.names();
    List<String> differing = untouched ? List.of() : RootState.namesAmong(before.differences(now));
    boolean changed =
        !differing.isEmpty()
            || now.frozen() != before.frozen()
            || (!untouched
                && !RootState.namesAmong(now.names().keySet())
                    .equals(RootState.namesAmong(before.names().keySet())));
    // A kernel that has nothing of its own must not hide the last one's checkpoint.
    boolean first =
        timeline.current.id() == Checkpoint.START && (now.seed() != null || !now.names().isEmpty());
    if (changed || first) {
      List<String> names = new ArrayList<>(differing);
      names.retainAll(union(unsaved.written, snapshot.changedInside));
      Checkpoint.Step step = unsaved.step(timeline.current.id(), snapshot.changedInside, before);
      timeline.add(step.last(), names, now, step, false);
    } else {
      timeline.amend(now);
    }
    if (snapshot.hasNewLargeBlob) {
      timeline.fit();
    }
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    Set<String> all = new HashSet<>(some);
    all.addAll(others);
    return all;
  }

  /** Notes that the current checkpoint is the root as it is. */
  void settle() {
    unsaved = new Unsaved();
    moduleUses = modules.uses();
    gaveUpAfter = 0;
    tooLarge = false;
    publish();
  }

  private void publish() {
    if (writer != null && timeline.current.id() != Checkpoint.START) {
      writer.store(timeline.newestFirst(), passwords);
    }
  }
}
