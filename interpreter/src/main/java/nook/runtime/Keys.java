package nook.runtime;

/**
 * A name as a long, which is what a {@link Table} compares.
 *
 * <p>A name of up to nine ASCII characters is spelt out in the long. Finding it then follows no
 * pointer to a string, and a large table need not keep the string at all. Any other name gives its
 * hash, as a negative number.
 */
final class Keys {
  /** The key of no name. */
  static final long NONE = -1;

  private static final int LONGEST = 9;
  private static final int BITS = 7;
  private static final int LAST = (1 << BITS) - 1;

  /** So that nobody can choose short names whose slots are next to each other. */
  private static final long SEED = System.nanoTime();

  private Keys() {}

  static long of(String name) {
    int length = name.length();
    if (length <= LONGEST) {
      long key = 0;
      int outside = 0;
      for (int i = 0; i < length; i++) {
        int unit = name.charAt(i);
        outside |= unit | (unit - 1);
        key = (key << BITS) | unit;
      }
      if ((outside & ~LAST) == 0) {
        return key;
      }
    }
    return Long.MIN_VALUE | Integer.toUnsignedLong(name.hashCode());
  }

  static boolean spellsName(long key) {
    return key >= 0;
  }

  /** The name that a key spells. */
  @SuppressWarnings("deprecation") // It is right for ASCII, and far smaller than the others.
  static String name(long key) {
    byte[] units = new byte[LONGEST];
    int start = LONGEST;
    for (long rest = key; rest != 0; rest >>>= BITS) {
      units[--start] = (byte) (rest & LAST);
    }
    return new String(units, 0, start, LONGEST - start);
  }

  static int hash(long key) {
    long mixed = (key + SEED) * 0x9e3779b97f4a7c15L;
    return (int) (((mixed ^ (mixed >>> Integer.SIZE)) * 0xd6e8feb86659fd93L) >>> Integer.SIZE);
  }
}
