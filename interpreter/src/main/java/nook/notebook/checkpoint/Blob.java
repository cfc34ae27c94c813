package nook.notebook.checkpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Bytes that never change. A large blob leaves memory once it is on disk, as parts. */
final class Blob {
  /** A file that holds a stretch of a blob, and is named for its content. */
  record Part(long digest, int length) {}

  /** A smaller blob is stored in what refers to it. */
  static final int LARGE = 8 << 10;

  /** About how many parts a blob of some megabytes is cut into, at most. */
  private static final int USUAL_PARTS = 256;

  final int length;
  final long digest;

  /** One of these two is always there. The parts are set first. */
  volatile byte @Nullable [] bytes;

  volatile List<Part> parts = List.of();

  Blob(byte[] bytes) {
    this.bytes = bytes;
    length = bytes.length;
    digest = digest(bytes, 0, length);
  }

  Blob(int length, long digest, List<Part> parts) {
    this.length = length;
    this.digest = digest;
    this.parts = parts;
  }

  /** Two checksums with different polynomials, which the processor works out at memory's speed. */
  static long digest(byte[] bytes, int start, int length) {
    CRC32C high = new CRC32C();
    CRC32 low = new CRC32();
    high.update(bytes, start, length);
    low.update(bytes, start, length);
    return high.getValue() << Integer.SIZE | low.getValue();
  }

  boolean isLarge() {
    return length >= LARGE;
  }

  boolean sameAs(Blob other) {
    return length == other.length && digest == other.digest;
  }

  /**
   * Content-defined chunking, with a gear hash: a cut depends on the bytes just before it, so a
   * change in one place leaves the other parts as they were.
   */
  static List<Part> cut(byte[] bytes) {
    long[] gear = new SplittableRandom(1).longs(256).toArray();
    int usual = Math.max(2 * LARGE, 2 * Integer.highestOneBit(bytes.length / USUAL_PARTS));
    int shift = Long.SIZE - Integer.numberOfTrailingZeros(usual);
    List<Part> parts = new ArrayList<>();
    for (int start = 0, end; start < bytes.length; start = end) {
      int furthest = (int) Math.min(bytes.length, start + 4L * usual);
      end = nextCut(bytes, Math.min(furthest, start + usual / 4), furthest, gear, shift);
      parts.add(new Part(digest(bytes, start, end - start), end - start));
    }
    return parts;
  }

  private static int nextCut(byte[] bytes, int nearest, int furthest, long[] gear, int shift) {
    long hash = 0;
    for (int at = nearest; at < furthest; at++) {
      hash = (hash << 1) + gear[bytes[at] & 0xff];
      if (hash >>> shift == 0) {
        return at + 1;
      }
    }
    return furthest;
  }
}
