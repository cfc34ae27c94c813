package nook.session.assist;

import java.util.ArrayList;
import java.util.List;
import nook.session.assist.TokenTree.Sort;
import nook.syntax.Lexer;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** The code before a cursor, grouped by its brackets without complaint and without recursion. */
final class Prefix {
  private static final String INSERTION = "${";

  /** A bracket that is not closed yet, or the top of the code. */
  record Level(String bracket, int start, List<TokenTree> pieces) {}

  /**
   * A string with no insertion, up to its end or the cursor.
   *
   * @param start where its text starts, after the quote
   * @param typed the value of that text
   */
  record Quote(String mark, boolean raw, int start, String typed) {}

  /** From the top inwards. Each level's bracket follows the last piece of the one before. */
  final List<Level> levels = new ArrayList<>();

  private final String code;
  private @Nullable Quote quote;
  private boolean inProse;

  Prefix(String code) {
    this.code = code;
    levels.add(new Level("", 0, new ArrayList<>()));
    for (Token token : Lexer.tokens(code)) {
      TokenKind kind = token.kind();
      // A line that starts with a dot or a pipe goes on from the one before.
      boolean goesOn =
          kind == TokenKind.DOT || kind == TokenKind.OPTIONAL_DOT || kind == TokenKind.PIPE;
      if (token.startsLine() && !goesOn && !innermost().pieces().isEmpty()) {
        add(Sort.MARK, "\n", token);
      }
      read(token);
    }
  }

  Level innermost() {
    return levels.get(levels.size() - 1);
  }

  /** Whether the cursor is in a comment, or in a string's text after an insertion. */
  boolean inProse() {
    return inProse;
  }

  /** The string that the cursor is in. */
  @Nullable Quote quote() {
    return quote;
  }

  private void read(Token token) {
    String text = token.text(code);
    boolean last = token.end() == code.length();
    switch (token.kind()) {
      case END -> {}
      case STRING_MIDDLE -> innermost().pieces().clear();
      case COMMENT -> inProse = last && !text.startsWith("/*");
      case UNCLOSED_COMMENT -> inProse = true;
      case OPEN_PAREN, OPEN_BRACKET, OPEN_BRACE, OPEN_BLOCK -> open(text, token);
      case STRING_HEAD -> open(INSERTION, token);
      case CLOSE_PAREN, CLOSE_BRACKET, CLOSE_BRACE, STRING_TAIL -> close();
      case NUMBER -> add(Sort.NUMBER, text, token);
      case STRING -> add(Sort.STRING, quoted(token, true).typed(), token);
      case UNCLOSED_STRING -> {
        if (text.startsWith("}")) {
          close();
          inProse = last;
        } else if (last) {
          quote = quoted(token, false);
        }
      }
      default -> add(token.kind().isWord() ? Sort.WORD : Sort.MARK, text, token);
    }
  }

  private void add(Sort sort, String text, Token token) {
    innermost().pieces().add(new TokenTree(sort, text, token.start(), List.of()));
  }

  private void open(String bracket, Token token) {
    levels.add(new Level(bracket, token.start(), new ArrayList<>()));
  }

  private void close() {
    if (levels.size() > 1) {
      Level closed = levels.remove(levels.size() - 1);
      TokenTree group =
          new TokenTree(Sort.GROUP, closed.bracket(), closed.start(), closed.pieces());
      innermost().pieces().add(group);
    }
  }

  private Quote quoted(Token token, boolean closed) {
    boolean raw = code.charAt(token.start()) == 'r';
    int from = token.start() + (raw ? 1 : 0);
    String mark = code.startsWith("\"\"\"", from) ? "\"\"\"" : code.substring(from, from + 1);
    int start = from + mark.length();
    String text = code.substring(start, token.end() - (closed ? mark.length() : 0));
    return new Quote(mark, raw, start, raw ? text : unescape(text));
  }

  /** Reads the escapes of one letter, and never fails: the text may end in the middle of one. */
  private static String unescape(String text) {
    StringBuilder value = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      char unit = text.charAt(at++);
      if (unit != '\\') {
        value.append(unit);
      } else if (at < text.length()) {
        char escaped = text.charAt(at++);
        int known = "nrt".indexOf(escaped);
        value.append(known < 0 ? escaped : "\n\r\t".charAt(known));
      }
    }
    return value.toString();
  }
}
