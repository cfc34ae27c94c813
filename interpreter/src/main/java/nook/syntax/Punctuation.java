package nook.syntax;

/** Recognises operators and punctuation, the longest first. */
final class Punctuation {
  /** Operators of other languages, read whole so that an error can name them. */
  private static final String[] FOREIGN = {
    "===", "!==", "**=", "??=", "||=", "&&=", ">>>", "=>", "->", "=<", "<>", "<<", ">>", "|>", "++"
  };

  /** Nook's signs, by their first character. */
  private static final TokenKind[][] BY_FIRST = new TokenKind[128][0];

  static {
    for (TokenKind kind : TokenKind.values()) {
      if (kind.compareTo(TokenKind.OPEN_PAREN) >= 0) {
        char first = kind.spelling().charAt(0);
        TokenKind[] kinds = new TokenKind[BY_FIRST[first].length + 1];
        System.arraycopy(BY_FIRST[first], 0, kinds, 1, kinds.length - 1);
        kinds[0] = kind;
        BY_FIRST[first] = kinds;
      }
    }
  }

  private Punctuation() {}

  /** The longest sign that starts at {@code at}, or FOREIGN. */
  static TokenKind at(String text, int at) {
    char first = text.charAt(at);
    TokenKind longest = TokenKind.FOREIGN;
    if (first < BY_FIRST.length) {
      for (TokenKind kind : BY_FIRST[first]) {
        String spelling = kind.spelling();
        if (spelling.length() > longest.spelling().length() && text.startsWith(spelling, at)) {
          longest = kind;
        }
      }
    }
    return longest;
  }

  /** The length of the foreign operator that starts at {@code at}, or 0. */
  static int foreignLength(String text, int at) {
    if (at + 1 < text.length() && "=*?|&<>+".indexOf(text.charAt(at + 1)) >= 0) {
      for (String operator : FOREIGN) {
        if (text.startsWith(operator, at)) {
          return operator.length();
        }
      }
    }
    return 0;
  }
}
