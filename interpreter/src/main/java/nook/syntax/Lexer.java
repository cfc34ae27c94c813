package nook.syntax;

import java.util.ArrayList;
import java.util.List;

/** Splits any text into tokens and pairs its brackets. It never fails and never recurses. */
public final class Lexer {
  /** How many unclosed brackets a closing one may pass over to find its partner. */
  private static final int REACH = 8;

  private final String text;
  private final boolean forEditor;
  private final List<Token> tokens = new ArrayList<>();
  private final List<Token> open = new ArrayList<>();
  private int at;
  private boolean lineIsEmpty = true;
  private boolean lineHasDoc;
  private int docStart = Token.NONE;
  private int optionsEnd;

  /** Whether a no-break space or its like stands between tokens, as in code copied from a page. */
  public boolean sawOddSpace;

  public Lexer(String text, boolean forEditor) {
    this.text = text;
    this.forEditor = forEditor;
  }

  /**
   * The tokens of any text, finished or not, with its comments. The last is {@link TokenKind#END}.
   */
  public static List<Token> tokens(String text) {
    return new Lexer(text, true).read();
  }

  /** Whether this is a space other than the plain one. */
  public static boolean isOddSpace(char c) {
    return c >= 0xa0 && Character.getType(c) == Character.SPACE_SEPARATOR;
  }

  /** The end of the lines of options, {@code #|} or {@code //|}, in a cell that starts here. */
  public static int endOfOptions(String text, int start) {
    int end = start;
    for (int at = start; at < text.length(); ) {
      if (text.charAt(at) <= ' ') {
        at++;
      } else if (text.startsWith("#|", at) || text.startsWith("//|", at)) {
        int lineEnd = text.indexOf('\n', at);
        at = lineEnd < 0 ? text.length() : lineEnd + 1;
        end = at;
      } else {
        break;
      }
    }
    return end;
  }

  /** Whether the comment that starts here is the line above a cell of a percent script. */
  public static boolean startsCell(String text, int at) {
    int start = at + "//".length();
    while (text.startsWith(" ", start)) {
      start++;
    }
    int end = start;
    while (text.startsWith("%", end)) {
      end++;
    }
    return end - start >= 2
        && (at == 0 || text.charAt(at - 1) == '\n')
        && (end == text.length() || text.charAt(end) <= ' ');
  }

  /** How many brackets were still open at the end. */
  public int unclosed() {
    return open.size();
  }

  public List<Token> read() {
    at = peek(0) == 0xfeff ? 1 : 0;
    if (text.startsWith("#!", at)) {
      comment(endOfLine());
    }
    optionsEnd = endOfOptions(text, at);
    // The parser gives up before it has passed this many open brackets.
    while (at < text.length() && (forEditor || open.size() <= SourceLimits.NESTING + 1)) {
      next(text.charAt(at));
    }
    add(TokenKind.END, at);
    return tokens;
  }

  private void next(char c) {
    if (c == ' ' || c == '\t' || c == '\r' || c == '\f') {
      at++;
    } else if (c == '\n') {
      at++;
      docStart = lineHasDoc ? docStart : Token.NONE;
      lineHasDoc = false;
      lineIsEmpty = true;
    } else if (at < optionsEnd) {
      comment(endOfLine());
    } else if (isDigit(c)) {
      number();
    } else if (isQuote(c) || (c == 'r' && isQuote(peek(1)))) {
      string();
    } else if (Words.isStart(text.codePointAt(at))) {
      int end = Words.endOfWord(text, at);
      add(Words.kindOf(text.substring(at, end)), end);
    } else if (c == '/' && peek(1) == '/') {
      lineComment();
    } else if (c == '/' && peek(1) == '*') {
      blockComment();
    } else if (c == '#' && peek(1) != '{') {
      add(TokenKind.FOREIGN, endOfLine());
    } else if (isOddSpace(c)) {
      sawOddSpace = true;
      at++;
    } else {
      sign();
    }
  }

  private void lineComment() {
    if (startsCell(text, at)) {
      comment(endOfLine());
      optionsEnd = endOfOptions(text, at);
      docStart = Token.NONE;
      return;
    }
    if (lineIsEmpty) {
      lineHasDoc = true;
      docStart = docStart == Token.NONE ? at : docStart;
    }
    comment(endOfLine());
  }

  private void blockComment() {
    int close = text.indexOf("*/", at + 2);
    if (close < 0) {
      add(TokenKind.UNCLOSED_COMMENT, text.length());
      return;
    }
    for (int i = at; i < close && !lineIsEmpty; i++) {
      lineIsEmpty = text.charAt(i) == '\n';
    }
    docStart = Token.NONE;
    comment(close + 2);
  }

  private void comment(int end) {
    if (forEditor) {
      tokens.add(new Token(TokenKind.COMMENT, at, end));
    }
    at = end;
  }

  private void number() {
    boolean hexadecimal = peek(0) == '0' && (peek(1) | ' ') == 'x';
    int end = Words.endOfWord(text, at);
    if (charAt(end) == '.' && isDigit(charAt(end + 1))) {
      end = Words.endOfWord(text, end + 1);
    }
    boolean signed = charAt(end) == '-' || charAt(end) == '+';
    if (!hexadecimal && signed && (charAt(end - 1) | ' ') == 'e' && isDigit(charAt(end + 1))) {
      end = Words.endOfWord(text, end + 1);
    }
    add(TokenKind.NUMBER, end);
  }

  private void string() {
    boolean raw = peek(0) == 'r';
    int from = raw ? at + 1 : at;
    boolean triple = text.startsWith("\"\"\"", from);
    stringPart(from + (triple ? 3 : 1), text.charAt(from), triple, raw);
  }

  /** Reads on from a quote or from the end of an insertion, up to the next of either. */
  private void stringPart(int from, char quote, boolean triple, boolean raw) {
    boolean first = peek(0) != '}';
    TokenKind kind = TokenKind.UNCLOSED_STRING;
    int end = from;
    while (kind == TokenKind.UNCLOSED_STRING
        && end < text.length()
        && (triple || charAt(end) != '\n')) {
      char c = text.charAt(end++);
      if (c == quote && (!triple || text.startsWith("\"\"", end))) {
        kind = first ? TokenKind.STRING : TokenKind.STRING_TAIL;
        end += triple ? 2 : 0;
      } else if (c == '\\' && !raw && end < text.length() && charAt(end) != '\n') {
        end++;
      } else if (c == '$' && !raw && quote == '"' && charAt(end) == '{') {
        kind = first ? TokenKind.STRING_HEAD : TokenKind.STRING_MIDDLE;
        end++;
      }
    }
    add(kind, end).triple = triple;
  }

  private void sign() {
    int foreign = Punctuation.foreignLength(text, at);
    TokenKind kind = foreign > 0 ? TokenKind.FOREIGN : Punctuation.at(text, at);
    if (kind == TokenKind.FOREIGN) {
      add(kind, foreign > 0 ? at + foreign : text.offsetByCodePoints(at, 1));
    } else if (kind.closes()) {
      close(kind);
    } else {
      add(kind, at + kind.spelling().length());
    }
  }

  private void close(TokenKind kind) {
    for (int i = open.size() - 1; i >= Math.max(0, open.size() - REACH); i--) {
      Token opener = open.get(i);
      if (opener.kind.closer() == kind) {
        opener.partner = tokens.size();
        while (open.size() > i) {
          open.remove(open.size() - 1);
        }
        if (opener.kind.opensInsertion()) {
          stringPart(at + 1, '"', opener.triple, false);
          return;
        }
        break;
      } else if (opener.kind.opensInsertion()) {
        break;
      }
    }
    add(kind, at + 1);
  }

  private Token add(TokenKind kind, int end) {
    Token token = new Token(kind, at, end);
    token.startsLine = lineIsEmpty;
    token.docStart = docStart;
    tokens.add(token);
    if (kind.closer() != TokenKind.END) {
      open.add(token);
    }
    lineIsEmpty = false;
    docStart = Token.NONE;
    at = end;
    return token;
  }

  private int endOfLine() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private char peek(int ahead) {
    return charAt(at + ahead);
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }
}
