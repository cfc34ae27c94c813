package nook.runtime.scope;

import nook.runtime.text.Strings;

/**
 * A name as a long, which is what a {@link NameTable} compares.
 *
 * <p>A name of up to eight ASCII characters is spelt out in the long. Finding it then follows no
 * pointer to a string, and a large table need not keep the string at all. Any other name gives its
 * hash, as a negative number.
 *
 * <p>A spelling has four lanes of 16 bits. Their lowest seven bits have the first four characters,
 * and their next seven the last four, so that making it takes no loop. Spare bits have the length.
 */
final class NameKeys {
  /** The key of no name. */
  static final long NONE = -1;

  private static final int LANES = 4;
  private static final int BITS = 7;
  private static final int LAST_ASCII = 0x7f;
  private static final long BEYOND_ASCII = 0xff80_ff80_ff80_ff80L;

  /** So that nobody can choose short names whose slots are next to each other. */
  private static final long SEED = System.nanoTime();

  private NameKeys() {}

  static long of(String name) {
    int length = name.length();
    if (length > 0 && length <= 2 * LANES) {
      boolean few = length < LANES;
      long first =
          few
              ? lanes(name.charAt(0), name.charAt(length / 2), name.charAt(length - 1), '\0')
              : lanes(name, 0);
      long last = few ? 0 : lanes(name, length - LANES);
      if (((first | last) & BEYOND_ASCII) == 0) {
        return first | (last << BITS) | ((length & 3L) << 14) | ((length & 12L) << 28);
      }
    }
    return Long.MIN_VALUE | Integer.toUnsignedLong(name.hashCode());
  }

  private static long lanes(String name, int at) {
    return lanes(name.charAt(at), name.charAt(at + 1), name.charAt(at + 2), name.charAt(at + 3));
  }

  private static long lanes(long a, long b, long c, long d) {
    return a | (b << 16) | (c << 32) | (d << 48);
  }

  static boolean spellsName(long key) {
    return key >= 0;
  }

  /** The name that a key spells. */
  static String name(long key) {
    byte[] units = new byte[(int) (((key >> 14) & 3) | ((key >> 28) & 12))];
    for (int i = 0; i < units.length; i++) {
      int shift = i < LANES ? 16 * i : 16 * (i + LANES - units.length) + BITS;
      units[i] = (byte) ((key >> shift) & LAST_ASCII);
    }
    return Strings.ofLatin1(units, 0, units.length);
  }

  static int hash(long key) {
    long mixed = (key + SEED) * 0x9e3779b97f4a7c15L;
    return (int) (((mixed ^ (mixed >>> Integer.SIZE)) * 0xd6e8feb86659fd93L) >>> Integer.SIZE);
  }
}
