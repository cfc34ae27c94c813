package nook.syntax;

/** A word, number, string or sign, with its place in UTF-16 offsets. */
public final class Token {
  public static final int NONE = -1;

  public final TokenKind kind;
  public final int start;
  public final int end;
  public boolean startsLine;

  /** Whether this is part of a string in triple quotes. */
  public boolean triple;

  public int partner = NONE;

  /** Where the {@code //} lines directly above this token start. */
  public int docStart = NONE;

  Token(TokenKind kind, int start, int end) {
    this.kind = kind;
    this.start = start;
    this.end = end;
  }

  public TokenKind kind() {
    return kind;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Whether only space and comments stand before this on its line. */
  public boolean startsLine() {
    return startsLine;
  }

  /** The index of the token that closes the bracket or insertion that this opens, or -1. */
  public int partner() {
    return partner;
  }

  /** Whether this is a {@code //} comment right after a value, where Python's operator would be. */
  public boolean mayDivide(Token before, String whole) {
    boolean afterValue =
        switch (before.kind) {
          case NAME, NUMBER, THIS, CLOSE_PAREN, CLOSE_BRACKET -> true;
          default -> false;
        };
    return kind == TokenKind.COMMENT
        && afterValue
        && whole.startsWith("//", start)
        && whole.substring(before.end, start).indexOf('\n') < 0;
  }

  /** This token's part of the text that it was read from. */
  public String text(String whole) {
    return whole.substring(start, end);
  }
}
