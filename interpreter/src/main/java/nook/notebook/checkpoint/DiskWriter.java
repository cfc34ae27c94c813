package nook.notebook.checkpoint;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import nook.notebook.checkpoint.Blob.Part;
import nook.notebook.checkpoint.NotebookFolder.Stored;
import nook.notebook.saved.ByteSink;
import nook.notebook.saved.Frame;
import nook.notebook.saved.Unreadable;
import nook.runtime.Secrets;
import nook.runtime.scope.Root;
import org.jspecify.annotations.Nullable;

/** Keeps a locked folder in step with a kernel's checkpoints, from a thread of its own. */
@SuppressWarnings("ReferenceEquality") // What is wanted is a new object each time that it changes.
final class DiskWriter implements Runnable {
  /** Cells that come closer together than this are stored together. */
  private static final long PAUSE_MILLIS = 100;

  /** While cells keep coming, the disk is written less often, so as not to slow them. */
  private static final long BUSY_PAUSE_MILLIS = 400;

  /** The checkpoints that are to be on disk, the newest first. */
  private record Wanted(List<Checkpoint> all, List<String> passwords) {}

  private record Written(Checkpoint checkpoint, int passwords, Set<Long> parts) {}

  final long kernel;

  /** Why the last attempt failed, or null if it did not. */
  volatile @Nullable String failure;

  /** Whether files that a checkpoint needs were deleted, so that all must be saved afresh. */
  volatile boolean filesDeleted;

  private final NotebookFolder folder;
  private final Root root;

  private @Nullable Wanted wanted;
  private @Nullable Wanted done;
  private boolean hurried;
  private boolean closed;
  private boolean running;

  // Only the writing thread uses these.
  private final Map<Long, Written> written = new HashMap<>();
  private final Set<Long> soundParts = new HashSet<>();
  private final Set<Path> unsynced = new LinkedHashSet<>();
  private boolean madeWay;

  /** The parts that other kernels' checkpoints need; null if that cannot be known. */
  private @Nullable Set<Long> othersParts;

  DiskWriter(NotebookFolder folder, long kernel, Root root) {
    this.folder = folder;
    this.kernel = kernel;
    this.root = root;
  }

  synchronized void store(List<Checkpoint> newestFirst, List<String> passwords) {
    boolean resting = wanted == done;
    wanted = new Wanted(newestFirst, passwords);
    if (!running) {
      running = true;
      Thread thread = new Thread(this, "nook-checkpoints");
      thread.setDaemon(true);
      thread.start();
    } else if (resting) {
      notifyAll();
    }
  }

  /** Waits, for no longer than this, until all that is wanted has been stored or has failed. */
  synchronized void flush(long millis) throws InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    hurried = true;
    notifyAll();
    while (wanted != done && System.nanoTime() < deadline) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    hurried = false;
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  @Override
  public void run() {
    try {
      boolean all = true;
      while (true) {
        Wanted first = awaitWork();
        if (first == null) {
          return;
        }
        Wanted next = afterPause(all ? PAUSE_MILLIS : BUSY_PAUSE_MILLIS);
        // While cells keep coming, the newest is the only one that would not soon be gone again.
        all = next == first || hurried();
        if (!attempt(next, all) || all) {
          finished(next);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized @Nullable Wanted awaitWork() throws InterruptedException {
    while (wanted == done && !closed) {
      wait();
    }
    return closed ? null : wanted;
  }

  @SuppressWarnings("WaitNotInLoop") // To wake early does no harm.
  private synchronized Wanted afterPause(long millis) throws InterruptedException {
    if (!hurried) {
      wait(millis);
    }
    return Objects.requireNonNull(wanted);
  }

  private synchronized boolean hurried() {
    return hurried;
  }

  private synchronized void finished(Wanted stored) {
    done = stored;
    notifyAll();
  }

  private boolean attempt(Wanted next, boolean all) {
    try {
      try {
        write(next, all);
      } catch (IOException e) {
        deleteUnusedParts(next); // On a full disk, half of a checkpoint would only be in the way.
        throw e;
      }
      failure = null;
    } catch (IOException e) {
      failure = reason(e);
    } catch (OutOfMemoryError | ByteSink.TooLarge e) {
      failure = "there is not enough memory";
    }
    return failure == null;
  }

  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    return reason == null ? "it is not a folder that can be used" : reason.toLowerCase(Locale.ROOT);
  }

  private void write(Wanted next, boolean all) throws IOException {
    checkFolder();
    Secrets secrets = new Secrets();
    next.passwords.forEach(secrets::add);
    Set<Long> ids = new HashSet<>();
    for (Checkpoint checkpoint : next.all) {
      Set<Long> parts = new LinkedHashSet<>();
      for (SavedName name : checkpoint.state().names().values()) {
        store(name.blob(), parts);
      }
      if (all || ids.isEmpty()) {
        store(checkpoint, parts, secrets);
      }
      ids.add(checkpoint.id());
    }
    // Nothing is deleted until what replaces it is safe.
    folder.sync(unsynced);
    unsynced.clear();
    List<Long> spare = new ArrayList<>(written.keySet());
    spare.removeAll(ids);
    spare.sort(Comparator.reverseOrder());
    for (long id : spare.subList(all ? 0 : Math.min(1, spare.size()), spare.size())) {
      Files.deleteIfExists(folder.file(new Stored(kernel, id)));
      written.remove(id);
    }
    if (!madeWay) {
      Retention.makeWay(folder);
      othersParts = othersParts();
      madeWay = true;
    }
    deleteUnusedParts(next);
  }

  /** Notices files that someone else has deleted. */
  private void checkFolder() throws IOException {
    Set<String> there = new HashSet<>(folder.fileNames());
    if (!there.contains(NotebookFolder.LOCK)
        && !Files.exists(folder.path.resolve(NotebookFolder.LOCK))) {
      folder.unlock();
      if (!folder.lock()) {
        throw new IOException("another kernel has taken it over");
      }
    }
    unsynced.removeIf(file -> !there.contains(String.valueOf(file.getFileName())));
    written.keySet().removeIf(id -> !Files.exists(folder.file(new Stored(kernel, id))));
    soundParts.removeIf(part -> !there.contains(String.valueOf(folder.part(part).getFileName())));
  }

  private void store(Checkpoint checkpoint, Set<Long> parts, Secrets secrets) throws IOException {
    Written before = written.get(checkpoint.id());
    int passwords = secrets.all().size();
    if (before != null && before.checkpoint == checkpoint && before.passwords == passwords) {
      return;
    }
    Blob index = new Blob(CheckpointFormat.index(checkpoint.state(), root, secrets));
    store(index, parts);
    byte[] bytes =
        CheckpointFormat.encode(new CheckpointFormat.Head(checkpoint.row(), parts, index));
    Path file = folder.file(new Stored(kernel, checkpoint.id()));
    if (before != null) {
      folder.sync(unsynced);
      unsynced.clear();
    }
    folder.write(file, Frame.CHECKPOINT, bytes, 0, bytes.length);
    unsynced.add(file);
    written.put(checkpoint.id(), new Written(checkpoint, passwords, parts));
  }

  private void store(Blob blob, Set<Long> used) throws IOException {
    byte[] bytes = blob.bytes;
    if (blob.isLarge() && bytes != null) {
      List<Part> parts = Blob.cut(bytes);
      int start = 0;
      for (Part part : parts) {
        if (!soundParts.contains(part.digest()) && !folder.holds(part, bytes, start)) {
          folder.write(folder.part(part.digest()), Frame.PART, bytes, start, part.length());
          unsynced.add(folder.part(part.digest()));
        }
        soundParts.add(part.digest());
        start += part.length();
      }
      blob.parts = parts;
      blob.bytes = null;
    }
    for (Part part : blob.parts) {
      if (!soundParts.contains(part.digest())) {
        filesDeleted = true;
        throw new IOException("some of its files were deleted");
      }
      used.add(part.digest());
    }
  }

  private @Nullable Set<Long> othersParts() {
    Set<Long> parts = new HashSet<>();
    for (Stored stored : folder.stored()) {
      try {
        parts.addAll(stored.kernel() == kernel ? Set.of() : folder.head(stored).parts());
      } catch (Unreadable e) {
        if (e.newer) {
          return null;
        }
      }
    }
    return parts;
  }

  private void deleteUnusedParts(Wanted next) throws IOException {
    Set<Long> used = madeWay ? othersParts : othersParts();
    if (used == null) {
      return;
    }
    used = new HashSet<>(used);
    for (Written checkpoint : written.values()) {
      used.addAll(checkpoint.parts);
    }
    for (Checkpoint checkpoint : next.all) {
      for (SavedName name : checkpoint.state().names().values()) {
        for (Part part : name.blob().parts) {
          used.add(part.digest());
        }
      }
    }
    soundParts.retainAll(used);
    Set<Path> kept = new HashSet<>();
    used.forEach(part -> kept.add(folder.part(part)));
    for (String name : folder.fileNames()) {
      Path file = folder.path.resolve(name);
      if (name.endsWith(NotebookFolder.DRAFT)
          || (name.endsWith(NotebookFolder.PART) && !kept.contains(file))) {
        Files.deleteIfExists(file);
      }
    }
  }
}
