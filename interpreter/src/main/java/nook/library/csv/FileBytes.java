package nook.library.csv;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import nook.library.files.DataFile;
import nook.library.files.UserFiles;
import nook.runtime.Machine;
import nook.runtime.error.Unwind;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes, to be read more than once. A regular file is not held in memory, where it would
 * take a third as much as its rows. It stays open, and rows added meanwhile are not read.
 */
final class FileBytes implements AutoCloseable {
  private final Machine machine;
  private final Path path;
  private @Nullable FileChannel channel;
  private @Nullable FileTime modified;
  private byte[] held = {};
  private long size;

  FileBytes(Machine machine, DataFile file) {
    this.machine = machine;
    path = file.path();
    if (!file.isOnDisk()) {
      hold(file.bytes());
      return;
    }
    try {
      size = Files.size(path);
      modified = Files.getLastModifiedTime(path);
      channel = FileChannel.open(path);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Bytes that are no file's. */
  FileBytes(Machine machine, byte[] bytes) {
    this.machine = machine;
    path = machine.workingDirectory();
    hold(bytes);
  }

  /** Puts other bytes in the file's place. */
  void hold(byte[] bytes) {
    close();
    held = bytes;
    size = bytes.length;
  }

  byte[] all() {
    return channel == null ? held : UserFiles.read(machine, path);
  }

  /** Whether these are still the bytes on disk. */
  boolean isTheFile() {
    return channel != null;
  }

  long size() {
    return size;
  }

  /** The bytes from a position on, or as many as there are. */
  byte[] slice(long position, int count) {
    ByteBuffer slice = ByteBuffer.allocate((int) Math.min(count, size - position));
    read(position, size, slice);
    return slice.array();
  }

  /** Fills a buffer from a position on, and tells whether it stopped short of {@code end}. */
  boolean read(long position, long end, ByteBuffer buffer) {
    int count = (int) Math.min(buffer.remaining(), end - position);
    buffer.limit(buffer.position() + count);
    try {
      if (channel == null) {
        buffer.put(held, (int) position, count);
      }
      while (channel != null && buffer.hasRemaining()) {
        if (channel.read(buffer, position + count - buffer.remaining()) < 0) {
          throw changed();
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return position + count < end;
  }

  /** Fails if the file was written over since it was opened. */
  void checkUnchanged() {
    try {
      if (channel != null
          && Files.size(path) == size
          && !Files.getLastModifiedTime(path).equals(modified)) {
        throw changed();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private Unwind changed() {
    return failure(new IOException("it changed while it was being read"));
  }

  private Unwind failure(IOException cause) {
    return UserFiles.failure(machine, "read", path, cause);
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw failure(e);
    } finally {
      channel = null;
    }
  }
}
