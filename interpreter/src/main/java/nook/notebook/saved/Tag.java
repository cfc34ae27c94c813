package nook.notebook.saved;

/** The first byte of a value. */
final class Tag {
  static final int NULL = 0;
  static final int FALSE = 1;
  static final int TRUE = 2;
  static final int INTEGER = 3;
  static final int BIG_INTEGER = 4;
  static final int FLOAT = 5;
  static final int STRING = 6;
  static final int STRING_AGAIN = 7;
  static final int AGAIN = 8;
  static final int ELSEWHERE = 9;
  static final int LIST = 10;
  static final int RANGE = 11;
  static final int SCOPE = 12;
  static final int DICTIONARY = 13;
  static final int MEDIA = 14;
  static final int ANCESTOR = 15;
  static final int BLOCK = 16;
  static final int VARIABLE = 17;
  static final int UNSET = 18;
  static final int ROOT = 19;
  static final int MODULE = 20;
  static final int LIBRARY = 21;
  static final int RECIPE = 22;
  static final int OTHER = 23;
  static final int GAP = 24;

  // The flags of a list or a scope.
  static final int FROZEN = 1;
  static final int HEIR = 2;

  /** How many places for strings there are at first. */
  static final int STRING_PLACES = 4096;

  private Tag() {}
}
