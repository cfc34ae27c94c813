package nook.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Lexer;
import nook.syntax.Node;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** Parses a string: its escapes, its insertions and, in triple quotes, its indentation. */
final class StringLiteral {
  private static final String ESCAPES = "nrt0\\\"'$";
  private static final String ESCAPED = "\n\r\t\0\\\"'$";

  private final TokenCursor in;
  private final String text;
  private final Token first;
  private final boolean raw;

  /** The stretches of text before, between and after the insertions. */
  private final List<Span> pieces = new ArrayList<>();

  private int indentation;

  private StringLiteral(TokenCursor in) {
    this.in = in;
    text = in.source.text();
    first = in.next;
    raw = text.charAt(first.start) == 'r';
  }

  // string = STRING | STRING_HEAD expression {STRING_MIDDLE expression} STRING_TAIL
  static Node string(TokenCursor in) {
    return new StringLiteral(in).read();
  }

  /** The value of the next token, which is a STRING. */
  static String plain(TokenCursor in) {
    StringLiteral string = new StringLiteral(in);
    string.lastPiece();
    return string.decode(string.pieces.get(0));
  }

  private Node read() {
    List<Node> insertions = new ArrayList<>();
    while (in.next.kind.opensInsertion()) {
      piece(in.openBracket(), 2);
      if (in.at(TokenKind.STRING_MIDDLE) || in.at(TokenKind.STRING_TAIL)) {
        throw new SyntaxError(
            new Span(in.source, in.peek(-1).end - 2, in.next.start + 1),
            "there is nothing in this `${}`",
            "Put a value between the braces, or write `\\${}` for the characters themselves.");
      }
      insertions.add(ExpressionParser.expression(in));
      if (!in.at(TokenKind.STRING_MIDDLE) && !in.at(TokenKind.STRING_TAIL)) {
        throw in.expected("`}`", "One value goes between `${` and `}`.");
      }
      in.leaveBracket();
    }
    lastPiece();
    if (insertions.isEmpty()) {
      return new Node.Constant(in.since(first), decode(pieces.get(0)));
    }
    List<Node> parts = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      String value = decode(pieces.get(i));
      if (!value.isEmpty()) {
        parts.add(new Node.Constant(pieces.get(i), value));
      }
      if (i < insertions.size()) {
        parts.add(insertions.get(i));
      }
    }
    return new Node.Template(in.since(first), parts);
  }

  private void piece(Token token, int closing) {
    int opening = pieces.isEmpty() ? (raw ? 1 : 0) + (first.triple ? 3 : 1) : 1;
    pieces.add(new Span(in.source, token.start + opening, token.end - closing));
  }

  private void lastPiece() {
    piece(in.take(), first.triple ? 3 : 1);
    if (first.triple) {
      trim();
    }
  }

  /** Drops the first and last line break, and finds the indentation of the lines with text. */
  private void trim() {
    int last = pieces.size() - 1;
    Span tail = pieces.get(last);
    int end = tail.end();
    while (end > tail.start() && isBlank(text.charAt(end - 1))) {
      end--;
    }
    if (text.charAt(end - 1) == '\n') {
      pieces.set(last, new Span(in.source, tail.start(), end - 1));
    }
    indentation = commonIndentation();
    Span head = pieces.get(0);
    int start = afterBlanks(head.start(), head.end());
    if (text.charAt(start) == '\n') {
      int from = start == head.end() ? start : afterIndentation(start + 1, head.end());
      pieces.set(0, new Span(in.source, from, head.end()));
    }
  }

  private int commonIndentation() {
    String common = null;
    for (Span piece : pieces) {
      for (int at = piece.start(); at < piece.end(); at++) {
        if (text.charAt(at) == '\n') {
          int end = afterBlanks(at + 1, piece.end());
          if (text.charAt(end) != '\n') {
            common = sharedStart(common, text.substring(at + 1, end));
          }
        }
      }
    }
    return common == null ? Integer.MAX_VALUE : common.length();
  }

  private static String sharedStart(@Nullable String a, String b) {
    if (a == null) {
      return b;
    }
    int length = 0;
    while (length < a.length() && length < b.length() && a.charAt(length) == b.charAt(length)) {
      length++;
    }
    return a.substring(0, length);
  }

  private int afterIndentation(int from, int end) {
    return from + Math.min(indentation, afterBlanks(from, end) - from);
  }

  private int afterBlanks(int from, int end) {
    int at = from;
    while (at < end && isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private boolean isBlank(char c) {
    return c == ' ' || c == '\t' || (in.lexer.sawOddSpace && Lexer.isOddSpace(c));
  }

  private String decode(Span piece) {
    StringBuilder value = new StringBuilder(piece.end() - piece.start());
    int at = piece.start();
    while (at < piece.end()) {
      char c = text.charAt(at);
      if (c == '\\' && !raw) {
        at = escape(at, value);
      } else if (in.lexer.sawOddSpace && Lexer.isOddSpace(c)) {
        throw CharacterErrors.pastedSpace(new Span(in.source, at, at + 1));
      } else {
        value.append(c);
        at = c == '\n' ? afterIndentation(at + 1, piece.end()) : at + 1;
      }
    }
    return value.toString();
  }

  /** Adds the character for the escape at {@code at}, and gives the place after it. */
  private int escape(int at, StringBuilder value) {
    char c = text.charAt(at + 1);
    if (NumberLiteral.isDigit(text, at + 1, 10)
        && (c != '0' || NumberLiteral.isDigit(text, at + 2, 8))) {
      throw CharacterErrors.octalEscape(in.source, at);
    } else if (ESCAPES.indexOf(c) >= 0) {
      value.append(ESCAPED.charAt(ESCAPES.indexOf(c)));
      return at + 2;
    } else if (c != 'x' && c != 'u') {
      throw CharacterErrors.unknownEscape(in.source, at);
    } else if (c == 'u' && text.charAt(at + 2) == '{') {
      return codePoint(at, value);
    }
    // Half of a pair passes, since JSON can hold one and its repr must read back.
    int end = at + (c == 'x' ? 4 : 6);
    value.append((char) hexadecimal(at, at + 2, end));
    return end;
  }

  private int codePoint(int at, StringBuilder value) {
    int end = at + 3;
    while (end < at + 9 && NumberLiteral.isDigit(text, end, 16)) {
      end++;
    }
    if (end == at + 3 || text.charAt(end) != '}') {
      throw CharacterErrors.shortEscape(in.source, at);
    }
    int code = hexadecimal(at, at + 3, end);
    if (!Character.isValidCodePoint(code) || Character.getType(code) == Character.SURROGATE) {
      throw CharacterErrors.noSuchCharacter(new Span(in.source, at, end + 1));
    }
    value.appendCodePoint(code);
    return end + 1;
  }

  private int hexadecimal(int escape, int from, int to) {
    for (int at = from; at < to; at++) {
      if (!NumberLiteral.isDigit(text, at, 16)) {
        throw CharacterErrors.shortEscape(in.source, escape);
      }
    }
    return Integer.parseInt(text, from, to, 16);
  }
}
