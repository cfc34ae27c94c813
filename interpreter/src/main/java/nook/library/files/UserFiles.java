package nook.library.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.error.Unwind;
import nook.runtime.text.Repr;

/** Reads and replaces the user's files, and words what goes wrong with them. */
public final class UserFiles {
  private static final int CHUNK = 1 << 16;
  private static final int MOST_LINKS = 40;

  /** What a file is to hold. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** What a file that is not text is to hold. */
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Fills a file, which exists and is empty, for a library that wants a path to write to. */
  public interface Draft {
    void fill(Path file) throws IOException;
  }

  private UserFiles() {}

  /** A path as a message shows it: quoted, and relative if it is in the working directory. */
  public static String shown(Machine machine, Path path) {
    Path base = machine.workingDirectory();
    return Repr.of((path.startsWith(base) ? base.relativize(path) : path).toString());
  }

  /** All of a file that is small enough to be a string. */
  public static byte[] read(Machine machine, Path path) {
    try (FileChannel channel = FileChannel.open(path)) {
      // A pipe or a device has no size, so the size is only a first guess.
      int guess = Files.isRegularFile(path) ? Limits.stringLength(channel.size()) : 0;
      ByteBuffer buffer = ByteBuffer.allocate(guess);
      ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
      while (channel.read(chunk.clear()) >= 0) {
        long needed = Limits.stringLength((long) buffer.position() + chunk.position());
        if (needed > buffer.capacity()) {
          int size = (int) Math.min(2 * needed, Limits.STRING_LENGTH);
          buffer = ByteBuffer.allocate(size).put(buffer.flip());
        }
        buffer.put(chunk.flip());
      }
      return buffer.hasRemaining()
          ? Arrays.copyOf(buffer.array(), buffer.position())
          : buffer.array();
    } catch (IOException e) {
      throw failure(machine, "read", path, e);
    }
  }

  /**
   * Replaces a file with UTF-8 text, whole or not at all: whatever fails, the old file stays as it
   * was. A link is followed, and permissions are kept.
   */
  public static void replace(Machine machine, Path path, Content content) {
    replaceWithBytes(
        machine,
        path,
        bytes -> {
          Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(bytes, StandardCharsets.UTF_8.newEncoder()));
          content.writeTo(out);
          // Only closing finds half of a character at the very end.
          out.close();
        });
  }

  /** As {@link #replace}. A file that is named as an archive is written as one. */
  public static void replaceWithBytes(Machine machine, Path path, Bytes plain) {
    String name = String.valueOf(path.getFileName());
    replaceWithDraft(
        machine,
        path,
        file -> {
          try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
              OutputStream out = Archives.packing(Channels.newOutputStream(channel), name)) {
            plain.writeTo(out);
          }
        });
  }

  /** As {@link #replace}, with a draft beside the file that takes its place once it is filled. */
  public static void replaceWithDraft(Machine machine, Path path, Draft content) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // A device or a pipe must not be swapped for a file; a folder fails here.
        content.fill(path);
      } else {
        swap(behindLinks(path), content);
        machine.used(path, true);
      }
    } catch (IOException e) {
      throw failure(machine, "write", path, e);
    }
  }

  private static Path behindLinks(Path path) throws IOException {
    Path target = path;
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links go round in a circle");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static void swap(Path target, Draft content) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".nook-" + unique + ".tmp");
    try {
      Files.createFile(draft);
      var view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (exists && view != null) {
        view.setPermissions(Files.getPosixFilePermissions(target));
      }
      content.fill(draft);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      if (Files.exists(draft)) {
        Files.delete(draft);
      }
    }
  }

  /**
   * What to throw when a file cannot be used.
   *
   * @param verb "read", "write" or "list"
   */
  public static Unwind failure(Machine machine, String verb, Path path, IOException cause) {
    if (cause instanceof ClosedByInterruptException || Thread.currentThread().isInterrupted()) {
      return machine.interrupted();
    }
    String start = "cannot " + verb + " " + shown(machine, path) + ": ";
    if (cause instanceof NoSuchFileException) {
      return missing(machine, start, path.toAbsolutePath());
    } else if (cause instanceof NotDirectoryException) {
      return new NookError(NookError.IO, start + "it is not a folder")
          .hint("`readText(path)` reads a file.");
    } else if (!(cause instanceof AccessDeniedException) && Files.isDirectory(path)) {
      return new NookError(NookError.IO, start + "it is a folder")
          .hint("Name a file in it. `listFiles(path)` tells which there are.");
    } else if (cause instanceof AccessDeniedException) {
      return new NookError(NookError.IO, start + "permission is denied")
          .hint("Check who may use the file and its folder, and that no other program holds it.");
    } else if (cause instanceof CharacterCodingException) {
      return new NookError(NookError.IO, start + "the text holds half of a surrogate pair")
          .hint("UTF-8 cannot carry that. Write a whole character, as in \"\\u{1F600}\".");
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return new NookError(NookError.IO, start + (reason == null ? "the system refused" : reason))
        .hint("Check the path, and that the disk is there and has room.");
  }

  private static NookError missing(Machine machine, String start, Path path) {
    Path folder = path.getParent();
    String[] siblings = folder == null ? null : folder.toFile().list();
    String where = "Paths start from " + Repr.of(machine.workingDirectory().toString()) + ".";
    if (siblings == null) {
      return new NookError(NookError.IO, start + "its folder does not exist")
          .hint("Make the folder first, or check the path. " + where);
    }
    Arrays.sort(siblings);
    String nearest = Spelling.nearest(String.valueOf(path.getFileName()), Arrays.asList(siblings));
    return new NookError(NookError.IO, start + "there is no such file")
        .hint(
            nearest == null
                ? "Check the name. " + where
                : "Did you mean " + shown(machine, path.resolveSibling(nearest)) + "?");
  }
}
