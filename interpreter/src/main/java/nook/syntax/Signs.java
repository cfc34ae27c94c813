package nook.syntax;

/** Recognises operators and punctuation, the longest first. */
final class Signs {
  /** Operators of other languages, read whole so that an error can name them. */
  private static final String[] FOREIGN = {
    "===", "!==", "**=", "??=", "||=", "&&=", ">>>", "=>", "->", "=<", "<>", "<<", ">>", "|>", "++"
  };

  /** Nook's signs, by their first character. */
  private static final Kind[][] BY_FIRST = new Kind[128][0];

  static {
    for (Kind kind : Kind.values()) {
      if (kind.compareTo(Kind.OPEN_PAREN) >= 0) {
        char first = kind.spelling().charAt(0);
        Kind[] kinds = new Kind[BY_FIRST[first].length + 1];
        System.arraycopy(BY_FIRST[first], 0, kinds, 1, kinds.length - 1);
        kinds[0] = kind;
        BY_FIRST[first] = kinds;
      }
    }
  }

  private Signs() {}

  /** The longest sign that starts at {@code at}, or FOREIGN. */
  static Kind at(String text, int at) {
    char first = text.charAt(at);
    Kind longest = Kind.FOREIGN;
    if (first < BY_FIRST.length) {
      for (Kind kind : BY_FIRST[first]) {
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
