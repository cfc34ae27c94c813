package nook.session.assist;

import java.util.List;

/**
 * A token of unfinished code, or a pair of brackets with the tokens between them.
 *
 * @param text a string's value, a group's opening bracket, or else the text as written
 * @param inside what a group holds
 */
record Piece(Sort sort, String text, int start, List<Piece> inside) {
  enum Sort {
    WORD,
    NUMBER,
    STRING,
    GROUP,
    /** An operator, a separator or a line break. */
    MARK,
    /** What is before the first piece and after the last. */
    NOTHING
  }

  static final Piece NONE = new Piece(Sort.NOTHING, "", 0, List.of());

  /** The piece at an index, which may be out of range. */
  static Piece at(List<Piece> pieces, int index) {
    return index >= 0 && index < pieces.size() ? pieces.get(index) : NONE;
  }

  boolean isWord() {
    return sort == Sort.WORD;
  }

  /** Whether this is that word or mark. */
  boolean is(String written) {
    return (sort == Sort.WORD || sort == Sort.MARK) && text.equals(written);
  }

  boolean isGroup(String bracket) {
    return sort == Sort.GROUP && text.equals(bracket);
  }

  boolean isDot() {
    return is(".") || is("?.");
  }
}
