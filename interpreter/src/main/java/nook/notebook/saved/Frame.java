package nook.notebook.saved;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** What is around the content of every file, in every version: a head, and a checksum. */
public final class Frame {
  public static final int VERSION = 1;

  // The kinds of file.
  public static final char VALUE = 'V';
  public static final char CHECKPOINT = 'C';
  public static final char PART = 'P';

  /** As in PNG, it is spoilt by whatever takes the file for text. */
  private static final byte[] MAGIC = {(byte) 0x89, 'N', 'O', 'O', 'K', '\r', '\n', 0x1a};

  private static final int HEAD = MAGIC.length + Short.BYTES + 1 + Long.BYTES;

  /** How much larger a file is than its content. */
  public static final int OVERHEAD = HEAD + Integer.BYTES;

  private Frame() {}

  public static void write(char kind, byte[] content, int start, int length, OutputStream out)
      throws IOException {
    ByteBuffer head = ByteBuffer.allocate(HEAD);
    head.put(MAGIC).putShort((short) VERSION).put((byte) kind).putLong(length);
    CRC32C sum = new CRC32C();
    sum.update(head.array());
    sum.update(content, start, length);
    out.write(head.array());
    // In pieces, since a stream takes as much memory again as it is given at once.
    for (int done = 0; done < length; done += 1 << 20) {
      out.write(content, start + done, Math.min(length - done, 1 << 20));
    }
    out.write(ByteBuffer.allocate(Integer.BYTES).putInt((int) sum.getValue()).array());
  }

  /** The content of a file, once all of it has been checked. */
  public static ByteSource open(char kind, byte[] file) {
    int known = Math.min(file.length, MAGIC.length);
    if (!Arrays.equals(file, 0, known, MAGIC, 0, known)) {
      throw new Unreadable("it does not begin as Nook's saved files do");
    } else if (file.length < OVERHEAD) {
      throw new Unreadable(file.length == 0 ? "it is empty" : "it is cut short");
    }
    ByteBuffer head = ByteBuffer.wrap(file).position(MAGIC.length);
    int version = Short.toUnsignedInt(head.getShort());
    int found = head.get();
    long length = head.getLong();
    int end = file.length - Integer.BYTES;
    CRC32C sum = new CRC32C();
    sum.update(file, 0, end);
    boolean sound = (int) sum.getValue() == head.getInt(end) && length == end - HEAD;
    if (version > VERSION) {
      String newer =
          "in version " + version + " of the format, and this Nook reads up to version " + VERSION;
      throw new Unreadable((sound ? "it is " : "it is damaged, or it is ") + newer, sound);
    } else if (!sound || version == 0) {
      throw length > end - HEAD
          ? new Unreadable("it is cut short")
          : Unreadable.damaged("its checksum does not match");
    } else if (found != kind) {
      throw new Unreadable(
          kind == VALUE ? "it is a piece of a checkpoint" : "it is another kind of file");
    }
    return new ByteSource(file, HEAD, end);
  }
}
