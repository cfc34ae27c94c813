package nook.notebook.checkpoint;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import nook.notebook.checkpoint.NotebookFolder.Stored;

/** Deletes the checkpoints that are no longer to be kept. It never touches a running kernel's. */
public final class Retention {
  private static final int KERNELS = 3;

  /** What all notebooks may take together. */
  private static final long MOST_BYTES = 10_000_000_000L;

  /**
   * What {@link #clean} did.
   *
   * @param inUse how many notebooks were left, since their kernels are running
   */
  public record Cleaned(int notebooks, long bytes, int inUse) {}

  private record Usage(NotebookFolder folder, long bytes, long changed) {
    static Usage of(File folder) {
      long bytes = 0;
      long changed = 0;
      for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
        bytes += file.length();
        changed = Math.max(changed, file.lastModified());
      }
      return new Usage(new NotebookFolder(folder.toPath()), bytes, changed);
    }
  }

  private Retention() {}

  /** Deletes the checkpoints of every notebook. */
  public static Cleaned clean(Path all) throws IOException {
    int notebooks = 0;
    int inUse = 0;
    long bytes = 0;
    for (Usage usage : notebooks(all)) {
      boolean deleted = delete(usage.folder);
      notebooks += deleted ? 1 : 0;
      inUse += deleted ? 0 : 1;
      bytes += deleted ? usage.bytes : 0;
    }
    return new Cleaned(notebooks, bytes, inUse);
  }

  /** Makes way for a kernel that has locked its folder, and has written its first checkpoint. */
  static void makeWay(NotebookFolder own) throws IOException {
    Set<Long> kernels = new HashSet<>();
    for (Stored stored : own.stored()) {
      kernels.add(stored.kernel());
      if (kernels.size() > KERNELS || own.hasExpired(stored)) {
        Files.deleteIfExists(own.file(stored));
      }
    }
    long total = 0;
    for (Usage usage : notebooks(Objects.requireNonNull(own.path.getParent()))) {
      total += usage.bytes;
      boolean due =
          total > MOST_BYTES
              || usage.changed < System.currentTimeMillis() - NotebookFolder.KEPT_MILLIS;
      // An empty folder is one that a kernel has only just made.
      if (due && usage.changed > 0 && !usage.folder.path.equals(own.path)) {
        try {
          total -= delete(usage.folder) ? usage.bytes : 0;
        } catch (IOException e) {
          // Another notebook's folder is no reason to stop saving this one.
        }
      }
    }
  }

  /** The most recently used first. */
  private static List<Usage> notebooks(Path all) {
    List<Usage> found = new ArrayList<>();
    for (File folder : Objects.requireNonNullElse(all.toFile().listFiles(), new File[0])) {
      if (Files.isDirectory(folder.toPath(), LinkOption.NOFOLLOW_LINKS)) {
        found.add(Usage.of(folder));
      }
    }
    found.sort(Comparator.comparingLong(Usage::changed).reversed());
    return found;
  }

  private static boolean delete(NotebookFolder folder) throws IOException {
    if (!folder.lock()) {
      return false;
    }
    try {
      for (String name : folder.fileNames()) {
        if (name.endsWith(NotebookFolder.CHECKPOINT)
            || name.endsWith(NotebookFolder.PART)
            || name.endsWith(NotebookFolder.DRAFT)) {
          Files.deleteIfExists(folder.path.resolve(name));
        }
      }
    } finally {
      folder.unlock();
    }
    Files.deleteIfExists(folder.path.resolve(NotebookFolder.LOCK));
    if (folder.fileNames().isEmpty()) {
      Files.deleteIfExists(folder.path);
    }
    return true;
  }
}
