package nook.syntax;

/** What a {@link Token} is. */
public enum TokenKind {
  NAME(""),
  /** A digit and all that clings to it; the parser decides whether that is a number. */
  NUMBER(""),
  /** A whole string with no insertion. */
  STRING(""),
  /** A string from its opening quote to its first insertion. */
  STRING_HEAD(""),
  /** The text between two insertions. */
  STRING_MIDDLE(""),
  /** A string from the end of its last insertion to its closing quote. */
  STRING_TAIL(""),
  /** A string, or the rest of one, with no closing quote. */
  UNCLOSED_STRING(""),
  /** A comment. Only {@link Lexer#tokens} keeps these. */
  COMMENT(""),
  UNCLOSED_COMMENT(""),
  /** A character or an operator that Nook does not have. */
  FOREIGN(""),
  /** The empty token after all others. */
  END(""),

  AND("and"),
  AWAIT("await"),
  BREAK("break"),
  CATCH("catch"),
  CONTINUE("continue"),
  DEFER("defer"),
  DO("do"),
  ELSE("else"),
  EXPORT("export"),
  EXTEND("extend"),
  FALSE("false"),
  FINALLY("finally"),
  FOR("for"),
  FUNCTION("function"),
  IF("if"),
  IMPORT("import"),
  IN("in"),
  NOT("not"),
  NULL("null"),
  OR("or"),
  RETURN("return"),
  SELF("self"),
  SWITCH("switch"),
  THIS("this"),
  THROW("throw"),
  TRUE("true"),
  TRY("try"),
  WHEN("when"),
  WHILE("while"),
  WITH("with"),

  OPEN_PAREN("("),
  CLOSE_PAREN(")"),
  OPEN_BRACKET("["),
  CLOSE_BRACKET("]"),
  OPEN_BRACE("{"),
  OPEN_BLOCK("#{"),
  CLOSE_BRACE("}"),
  COMMA(","),
  SEMICOLON(";"),
  COLON(":"),
  DOT("."),
  OPTIONAL_DOT("?."),
  RANGE(".."),
  RANGE_BELOW("..<"),
  ELLIPSIS("..."),
  PIPE("|"),
  IF_NULL("??"),
  BANG("!"),
  AND_SIGN("&&"),
  OR_SIGN("||"),
  PLUS("+"),
  MINUS("-"),
  STAR("*"),
  SLASH("/"),
  PERCENT("%"),
  POWER("**"),
  EQUAL("=="),
  NOT_EQUAL("!="),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">="),
  ASSIGN("="),
  UPDATE(":="),
  PLUS_UPDATE("+="),
  MINUS_UPDATE("-="),
  STAR_UPDATE("*="),
  SLASH_UPDATE("/="),
  PERCENT_UPDATE("%=");

  private final String spelling;

  TokenKind(String spelling) {
    this.spelling = spelling;
  }

  /** How every token of this kind is written; empty if they differ. */
  public String spelling() {
    return spelling;
  }

  /** Whether this is a reserved word. */
  public boolean isReserved() {
    return compareTo(AND) >= 0 && compareTo(WITH) <= 0;
  }

  /** Whether this is a name or a reserved word: what may follow a dot. */
  public boolean isWord() {
    return this == NAME || isReserved();
  }

  /** Whether this is {@code =}, {@code :=} or one of {@code +=} and its like. */
  public boolean assigns() {
    return compareTo(ASSIGN) >= 0;
  }

  public boolean closes() {
    return this == CLOSE_PAREN
        || this == CLOSE_BRACKET
        || this == CLOSE_BRACE
        || this == STRING_MIDDLE
        || this == STRING_TAIL;
  }

  /** The bracket that closes what this opens, or END if it opens nothing. */
  public TokenKind closer() {
    if (this == OPEN_PAREN) {
      return CLOSE_PAREN;
    } else if (this == OPEN_BRACKET) {
      return CLOSE_BRACKET;
    }
    return this == OPEN_BRACE || this == OPEN_BLOCK || opensInsertion() ? CLOSE_BRACE : END;
  }

  public boolean opensInsertion() {
    return this == STRING_HEAD || this == STRING_MIDDLE;
  }
}
