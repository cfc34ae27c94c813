package nook.notebook.checkpoint;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import nook.notebook.checkpoint.Blob.Part;
import nook.notebook.saved.ByteSource;
import nook.notebook.saved.Frame;
import nook.notebook.saved.Unreadable;
import org.jspecify.annotations.Nullable;

/** The folder of one notebook's checkpoints. A file in it appears whole or not at all. */
final class NotebookFolder {
  static final String CHECKPOINT = ".checkpoint";
  static final String PART = ".part";
  static final String DRAFT = ".draft";
  static final String LOCK = "lock";
  static final long KEPT_MILLIS = 14L * 24 * 60 * 60 * 1000;

  private static final int LONGEST_TITLE = 40;

  /** A checkpoint's file, which is named for these numbers. */
  record Stored(long kernel, long id) implements Comparable<Stored> {
    @Override
    public int compareTo(Stored other) {
      return kernel != other.kernel
          ? Long.compare(kernel, other.kernel)
          : Long.compare(id, other.id);
    }
  }

  final Path path;
  private @Nullable FileChannel lock;

  NotebookFolder(Path path) {
    this.path = path;
  }

  /** The folder for a notebook's path: the end of that, for people, and a digest of all of it. */
  static NotebookFolder of(Path all, String notebook) {
    StringBuilder name = new StringBuilder();
    int start = Math.max(notebook.lastIndexOf('/'), notebook.lastIndexOf('\\')) + 1;
    for (int i = start; i < notebook.length() && name.length() < LONGEST_TITLE; i++) {
      char c = notebook.charAt(i);
      name.append(c < 0x80 && Character.isLetterOrDigit(c) ? c : '_');
    }
    byte[] bytes = notebook.getBytes(StandardCharsets.UTF_8);
    return new NotebookFolder(all.resolve(name + "-" + hex(Blob.digest(bytes, 0, bytes.length))));
  }

  private static String hex(long digest) {
    String digits = Long.toHexString(digest);
    return "0".repeat(2 * Long.BYTES - digits.length()) + digits;
  }

  Path file(Stored stored) {
    return path.resolve(stored.kernel + "-" + stored.id + CHECKPOINT);
  }

  Path part(long digest) {
    return path.resolve(hex(digest) + PART);
  }

  /** Makes the folder, and tells whether it is now this process's alone to write in. */
  boolean lock() throws IOException {
    Files.createDirectories(path, ownerOnly("rwx------"));
    FileChannel channel = open(path.resolve(LOCK));
    try {
      lock = channel.tryLock() == null ? null : channel;
    } catch (OverlappingFileLockException e) {
      lock = null;
    } finally {
      if (lock == null) {
        channel.close();
      }
    }
    return lock != null;
  }

  void unlock() throws IOException {
    if (lock != null) {
      lock.close();
      lock = null;
    }
  }

  private FileChannel open(Path file) throws IOException {
    return FileChannel.open(
        file,
        Set.of(
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING),
        ownerOnly("rw-------"));
  }

  private FileAttribute<?>[] ownerOnly(String mode) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }

  List<String> fileNames() {
    String[] names = path.toFile().list();
    return names == null ? List.of() : List.of(names);
  }

  /** Every checkpoint, the newest first. */
  List<Stored> stored() {
    List<Stored> all = new ArrayList<>();
    for (String name : fileNames()) {
      int dash = name.indexOf('-');
      if (dash > 0 && name.endsWith(CHECKPOINT)) {
        try {
          int end = name.length() - CHECKPOINT.length();
          all.add(
              new Stored(
                  Long.parseLong(name, 0, dash, 10), Long.parseLong(name, dash + 1, end, 10)));
        } catch (NumberFormatException e) {
          // It is somebody's copy, and is left alone.
        }
      }
    }
    all.sort(Collections.reverseOrder());
    return all;
  }

  boolean hasExpired(Stored stored) {
    return file(stored).toFile().lastModified() < System.currentTimeMillis() - KEPT_MILLIS;
  }

  CheckpointFormat.Head head(Stored stored) {
    return CheckpointFormat.head(read(file(stored), Frame.CHECKPOINT));
  }

  /** A blob's bytes, from memory or from its parts. */
  byte[] bytes(Blob blob) {
    byte[] held = blob.bytes;
    if (held != null) {
      return held;
    }
    for (Part part : blob.parts) {
      if (part(part.digest()).toFile().length() != (long) part.length() + Frame.OVERHEAD) {
        throw new Unreadable("one of its files is missing or cut short");
      }
    }
    byte[] whole = new byte[blob.length];
    int at = 0;
    for (Part part : blob.parts) {
      read(part(part.digest()), Frame.PART).copy(part.length(), whole, at);
      at += part.length();
    }
    if (Blob.digest(whole, 0, whole.length) != blob.digest) {
      throw Unreadable.damaged("its files do not belong together");
    }
    return whole;
  }

  /** Whether a part is there, and has these bytes. */
  boolean holds(Part part, byte[] bytes, int start) {
    try {
      byte[] found = bytes(new Blob(part.length(), part.digest(), List.of(part)));
      return Arrays.equals(found, 0, found.length, bytes, start, start + part.length());
    } catch (Unreadable e) {
      return false;
    }
  }

  private static ByteSource read(Path file, char kind) {
    // Unlike a channel, this stream does not take an interrupt for a failure.
    try (InputStream in = new FileInputStream(file.toFile())) {
      if (file.toFile().length() > CheckpointFormat.MOST_BYTES) {
        throw Unreadable.damaged("it is too large");
      }
      return Frame.open(kind, in.readAllBytes());
    } catch (IOException e) {
      throw new Unreadable("it cannot be opened: " + e.getMessage());
    }
  }

  void write(Path file, char kind, byte[] bytes, int start, int length) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + DRAFT);
    try {
      try (FileChannel channel = open(draft)) {
        Frame.write(kind, bytes, start, length, Channels.newOutputStream(channel));
        // A new file that a power cut spoils is passed over. One that replaces another must hold.
        if (Files.exists(file)) {
          channel.force(false);
        }
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Waits until files, and their names, would outlast a power cut. */
  void sync(Collection<Path> files) throws IOException {
    for (Path file : files) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
    }
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    } catch (IOException e) {
      // Windows cannot open a folder, and needs no more.
    }
  }
}
