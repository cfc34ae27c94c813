package nook.library.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;

/**
 * What an archive holds, as far as the limit on its size. The bytes are counted as they come, since
 * the size that an archive declares may be false.
 */
public final class UnpackedStream extends InputStream {
  /** The most that a file may unpack to, and the most that is downloaded. */
  static final long MOST_BYTES = 4_000_000_000L;

  /** Past this size, an archive may grow by no more than {@link #MOST_GROWTH}. Data seldom does. */
  private static final long FREE_BYTES = 100_000_000;

  private static final int MOST_GROWTH = 100;
  private static final int MEGABYTE = 1_000_000;

  private final InputStream in;
  private final String shown;
  private final long limit;
  private final CRC32 checksum = new CRC32();

  /** The checksum that a zip declares, which Java does not check; else -1. */
  private long declared = -1;

  private long count;

  UnpackedStream(InputStream in, long packedSize, String shown) {
    this.in = in;
    this.shown = shown;
    limit = Math.min(MOST_BYTES, Math.max(FREE_BYTES, MOST_GROWTH * packedSize));
  }

  /** Opens an entry of an archive that took {@code packedSize} bytes. */
  public static UnpackedStream of(ZipFile zip, ZipEntry entry, long packedSize, String shown) {
    try {
      UnpackedStream stream = new UnpackedStream(zip.getInputStream(entry), packedSize, shown);
      stream.declared = entry.getCrc();
      stream.refuseIfPastLimit(entry.getSize());
      return stream;
    } catch (IOException e) {
      throw Archives.damaged(shown);
    }
  }

  private void refuseIfPastLimit(long size) {
    if (size > limit) {
      String most = Repr.grouped(limit / MEGABYTE) + " MB";
      throw NookError.value(shown + " would unpack to more than its limit of " + most)
          .hint(
              "An archive may grow to 100 MB or 100 times its size, and never past 4 GB. If you"
                  + " trust it, unpack it yourself, or save a workbook as CSV.");
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    Machine.pollThread();
    int read;
    try {
      read = in.read(buffer, offset, length);
    } catch (IOException e) {
      Machine.pollThread();
      throw Archives.damaged(shown);
    }
    if (read > 0) {
      count += read;
      refuseIfPastLimit(count);
      checksum.update(buffer, offset, read);
    } else if (read < 0 && declared >= 0 && declared != checksum.getValue()) {
      throw Archives.damaged(shown);
    }
    return read;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
