package nook.session.assist;

import java.util.List;

/**
 * A token of unfinished code, or a pair of brackets with the tokens between them.
 *
 * @param text a string's value, a group's opening bracket, or else the text as written
 * @param inside what a group holds
 */
record TokenTree(Sort sort, String text, int start, List<TokenTree> inside) {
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

  static final TokenTree NONE = new TokenTree(Sort.NOTHING, "", 0, List.of());

  /** The piece at an index, which may be out of range. */
  static TokenTree at(List<TokenTree> pieces, int index) {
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
