package nook.notebook.graph;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A data file as it was when a cell read it. */
final class FileInput {
  /** A file up to this size is compared by content, so that saving it again is no change. */
  private static final int MOST_COMPARED = 1 << 20;

  /** A file written twice within its file system's tick keeps its time. */
  private static final long TICK_MILLIS = 2_500;

  private static final long UNKNOWN = -1;

  final Path path;

  /** A digest of the file's size, time and identity. */
  final long stamp;

  /** A checksum of a small file's bytes. */
  final long content;

  /** A stamp that is known to stand for that content. */
  private long vouched = UNKNOWN;

  FileInput(Path path, long stamp, long content) {
    this.path = path;
    this.stamp = stamp;
    this.content = content;
  }

  /** The file as it is now, or null if there is no such ordinary file. */
  static @Nullable FileInput of(Path path) {
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      return now.isRegularFile() ? new FileInput(path, stamp(now), content(path, now)) : null;
    } catch (IOException e) {
      return null;
    }
  }

  private static long stamp(BasicFileAttributes file) {
    long time = file.lastModifiedTime().to(TimeUnit.NANOSECONDS);
    return (time * 31 + file.size()) * 1_000_003 + Objects.hashCode(file.fileKey());
  }

  private static long content(Path path, BasicFileAttributes file) throws IOException {
    if (!file.isRegularFile() || file.size() > MOST_COMPARED) {
      return UNKNOWN;
    }
    // Unlike a channel, this stream is not closed by an interrupt that ended the cell.
    try (InputStream in = new FileInputStream(path.toFile())) {
      CRC32 sum = new CRC32();
      sum.update(in.readNBytes(MOST_COMPARED));
      return file.size() << Integer.SIZE | sum.getValue();
    }
  }

  boolean hasChanged() {
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      if (content == UNKNOWN) {
        return stamp(now) != stamp;
      }
      if (stamp(now) != vouched && content(path, now) != content) {
        return true;
      }
      if (now.lastModifiedTime().toMillis() < System.currentTimeMillis() - TICK_MILLIS) {
        vouched = stamp(now);
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  /** What to say once it has changed. */
  String change() {
    return "`" + path.getFileName() + (Files.exists(path) ? "` changed" : "` is gone");
  }
}
