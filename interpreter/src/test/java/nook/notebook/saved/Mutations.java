package nook.notebook.saved;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;

/** Changes to a saved file that its checksum does not give away. */
public final class Mutations {
  private static final int HEAD = Frame.OVERHEAD - Integer.BYTES;
  private static final byte[] HUGE = {-1, -1, -1, -1, 7};

  private Mutations() {}

  public static byte[] of(byte[] file, SplittableRandom random) {
    byte[] bytes = Arrays.copyOfRange(file, HEAD, file.length - Integer.BYTES);
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(bytes.length);
      int from = random.nextInt(bytes.length);
      switch (random.nextInt(6)) {
        case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 1, 2 -> bytes[at] = (byte) random.nextInt(Tag.GAP + 2);
        case 3 -> bytes = spliced(bytes, at, 1, HUGE);
        case 4 ->
            bytes =
                spliced(
                    bytes,
                    at,
                    Math.min(random.nextInt(4), bytes.length - at),
                    new byte[random.nextInt(2)]);
        default ->
            bytes =
                spliced(bytes, at, 1, Arrays.copyOfRange(bytes, from, from + random.nextInt(4)));
      }
    }
    return framed(Frame.VERSION, file[HEAD - Long.BYTES - 1], bytes);
  }

  private static byte[] spliced(byte[] bytes, int at, int removed, byte[] added) {
    return ByteBuffer.allocate(bytes.length - removed + added.length)
        .put(bytes, 0, at)
        .put(added)
        .put(bytes, at + removed, bytes.length - at - removed)
        .array();
  }

  /** A file as docs/saved-format.md describes it, made without the product's code. */
  static byte[] framed(int version, int kind, byte[] content) {
    ByteBuffer file = ByteBuffer.allocate(Frame.OVERHEAD + content.length);
    file.putLong(0x894e4f4f4b0d0a1aL).putShort((short) version).put((byte) kind);
    file.putLong(content.length).put(content);
    CRC32C sum = new CRC32C();
    sum.update(file.array(), 0, file.position());
    return file.putInt((int) sum.getValue()).array();
  }
}
