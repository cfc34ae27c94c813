package nook.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Lexer;
import nook.syntax.Source;
import nook.syntax.SourceLimits;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;

/** The parser's place among the tokens, and all else that it must remember. */
final class TokenCursor {
  final Source source;
  final Lexer lexer;
  final List<Token> tokens;
  final EarlyErrors rules = new EarlyErrors();

  /** The brackets that are open here, innermost last. */
  final List<Token> open = new ArrayList<>();

  /** The next token, and its index. */
  Token next;

  int position;

  /** The index of the first token of the innermost statement. */
  int statementStart;

  /** The index of the first token inside the innermost index brackets. */
  int indexStart = Token.NONE;

  /** How many operators, dots and calls stand on top of each other in the current expression. */
  int links;

  /** Whether parsing failed only because the text ended too soon. */
  boolean ranOut;

  /** The index of the last bracket that starts a statement and has no partner. */
  int unclosedStart = Token.NONE;

  /** The index of such a bracket that is to be read as a pattern, though no {@code =} is seen. */
  final int assumedPattern;

  private final int deepest;
  private int depth;

  TokenCursor(Source source, int deepest, int assumedPattern) {
    this.deepest = deepest;
    this.assumedPattern = assumedPattern;
    this.source = source;
    lexer = new Lexer(source.text(), false);
    tokens = lexer.read();
    next = tokens.get(0);
  }

  /** The token so many places after the next one, or before it. Past either end it is END. */
  Token peek(int ahead) {
    return token(position + ahead);
  }

  Token token(int index) {
    return tokens.get(index < 0 || index >= tokens.size() ? tokens.size() - 1 : index);
  }

  boolean at(TokenKind kind) {
    return next.kind == kind;
  }

  /** Whether the next token is a name that is special only in some places, such as {@code as}. */
  boolean atWord(String word) {
    return at(TokenKind.NAME) && text(next).equals(word);
  }

  Token take() {
    Token taken = next;
    next = token(++position);
    return taken;
  }

  boolean take(TokenKind kind) {
    boolean found = at(kind);
    if (found) {
      take();
    }
    return found;
  }

  /** Whether a line break before {@code token} ends a statement here. */
  boolean breaksBefore(Token token) {
    if (!token.startsLine) {
      return false;
    }
    TokenKind bracket = open.isEmpty() ? TokenKind.OPEN_BRACE : open.get(open.size() - 1).kind;
    return bracket == TokenKind.OPEN_BRACE || bracket == TokenKind.OPEN_BLOCK;
  }

  /** Whether the next token is of this kind and belongs to the statement so far. */
  boolean goesOnWith(TokenKind kind) {
    return at(kind) && !breaksBefore(next);
  }

  /** Whether nothing more can belong to the statement so far. */
  boolean atStatementEnd() {
    if (at(TokenKind.PIPE) || at(TokenKind.DOT) || at(TokenKind.OPTIONAL_DOT)) {
      return false;
    }
    return next.startsLine
        || at(TokenKind.SEMICOLON)
        || at(TokenKind.COMMA)
        || at(TokenKind.CLOSE_BRACE)
        || at(TokenKind.END);
  }

  /** Takes an opening bracket. */
  Token openBracket() {
    descend();
    open.add(next);
    return take();
  }

  /** Takes the bracket that closes the innermost open one, which must be next. */
  void closeBracket() {
    TokenKind closer = open.get(open.size() - 1).kind.closer();
    if (!at(closer)) {
      throw UnexpectedToken.beforeCloser(this, closer);
    }
    leaveBracket();
    take();
  }

  void leaveBracket() {
    open.remove(open.size() - 1);
    ascend();
  }

  /** Counts a level of nesting. Every path on which the parser recurses comes through here. */
  void descend() {
    if (++depth > deepest) {
      throw SourceLimits.tooDeep(span(next));
    }
  }

  boolean isTooDeep() {
    return depth > deepest;
  }

  void ascend() {
    depth--;
  }

  /** Counts the next token as one more link of a chain, which makes the tree one level taller. */
  void link() {
    if (++links > SourceLimits.CHAIN) {
      throw SourceLimits.tooManyLinks(span(next));
    }
  }

  String text(Token token) {
    return token.text(source.text());
  }

  Span span(Token token) {
    return new Span(source, token.start, token.end);
  }

  /** From the start of {@code first} to the end of the last token taken. */
  Span since(Token first) {
    return new Span(source, first.start, peek(-1).end);
  }

  SyntaxError error(Token token, String sentence, String hint) {
    return new SyntaxError(span(token), sentence, hint);
  }

  /** The error for a next token that is not the thing described, unless a better one fits. */
  SyntaxError expected(String thing, String hint) {
    return UnexpectedToken.instead(this, thing, hint);
  }
}
