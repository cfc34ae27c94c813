package nook.kernel.weave;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.syntax.Token;
import nook.syntax.TokenKind;

/**
 * Tells the names in a cell that read the root from members, named arguments, parameters and
 * locals. It goes by tokens, since a cell that shows an error need not parse.
 */
final class RootReads {
  private final String code;
  private final List<Token> tokens;
  private final Set<Token> members = new HashSet<>();
  private final Set<Token> rootReads = new HashSet<>();
  private final Set<Token> afterOwn = new HashSet<>();

  /** For each name, the tokens at which a local of that name hides the root's. */
  private final Map<String, BitSet> locals = new HashMap<>();

  /** For each name that the cell sets in the root, the first token at which it has. */
  private final Map<String, Integer> own = new HashMap<>();

  /** The brackets around the token in hand, the innermost first. */
  private final Deque<Token> open = new ArrayDeque<>();

  RootReads(String code, List<Token> tokens) {
    this.code = code;
    this.tokens = tokens;
    for (int i = 0; i + 1 < tokens.size(); i++) {
      while (!open.isEmpty() && open.element().partner <= i) {
        open.pop();
      }
      Token token = tokens.get(i);
      if (token.kind.isWord()
          && (kind(i - 1) == TokenKind.DOT || kind(i - 1) == TokenKind.OPTIONAL_DOT)) {
        members.add(token);
      } else if (token.kind == TokenKind.NAME) {
        name(i);
      } else if (token.kind == TokenKind.FUNCTION) {
        int parameters = kind(i + 1) == TokenKind.NAME ? i + 2 : i + 1;
        if (kind(parameters) == TokenKind.OPEN_PAREN) {
          hideParameters(parameters, after(parameters));
        }
      } else if (token.kind == TokenKind.FOR || token.kind == TokenKind.CATCH) {
        hideVariables(i + 1);
      } else if (token.partner > 0) {
        if (kind(after(i)) == TokenKind.ASSIGN && !endsValue(i)) {
          for (int inner = i + 1; inner < token.partner; inner++) {
            define(inner, endOfStatement(token.partner + 1));
            hide(inner, inner, inner + 1);
          }
        }
        open.push(token);
      }
    }
  }

  boolean isMember(Token token) {
    return members.contains(token);
  }

  boolean readsRoot(Token token) {
    return rootReads.contains(token);
  }

  /** Whether this cell has set the name by the time that it is read here. */
  boolean followsOwn(Token token) {
    return afterOwn.contains(token);
  }

  private void name(int at) {
    Token token = tokens.get(at);
    BitSet hidden = locals.get(token.text(code));
    if (kind(at - 1) == TokenKind.FUNCTION) {
      define(at, at);
    } else if (kind(at + 1) == TokenKind.ASSIGN) {
      define(at, kind(at + 2) == TokenKind.FUNCTION ? at : endOfStatement(at + 1));
    } else if (hidden == null || !hidden.get(at)) {
      rootReads.add(token);
      if (own.getOrDefault(token.text(code), Integer.MAX_VALUE) <= at) {
        afterOwn.add(token);
      }
    }
  }

  private void define(int name, int from) {
    Token around = open.peek();
    if (around == null) {
      own.putIfAbsent(tokens.get(name).text(code), from);
    } else if (around.kind == TokenKind.OPEN_BRACE || around.kind == TokenKind.OPEN_BLOCK) {
      hide(name, from, around.partner);
    }
  }

  private void hideParameters(int bracket, int body) {
    for (int at = bracket + 1; at < body; at++) {
      if (kind(at) == TokenKind.ASSIGN) {
        at = endOfStatement(at);
      } else {
        hide(at, at, after(body));
      }
    }
  }

  /** The variables of a loop or of a catch, which hold in its body and not in what it goes over. */
  private void hideVariables(int first) {
    int end = first;
    while (kind(end) != TokenKind.IN
        && kind(end) != TokenKind.END
        && (end == first || kind(end) != TokenKind.OPEN_BRACE)) {
      end = after(end);
    }
    if (kind(first - 1) == TokenKind.CATCH
        && kind(first) == TokenKind.OPEN_BRACE
        && kind(end) != TokenKind.OPEN_BRACE) {
      return;
    }
    int body = kind(end) == TokenKind.IN ? after(end + 1) : end;
    while (kind(body) != TokenKind.OPEN_BRACE && kind(body) != TokenKind.END) {
      body = after(body);
    }
    for (int at = first; at < end; at++) {
      hide(at, at, at + 1);
      hide(at, body, after(body));
    }
  }

  private void hide(int name, int from, int to) {
    if (kind(name) == TokenKind.NAME && from < to) {
      locals.computeIfAbsent(tokens.get(name).text(code), unused -> new BitSet()).set(from, to);
    }
  }

  /** The token after the value that follows the {@code =} here. */
  private int endOfStatement(int sign) {
    int at = after(sign + 1);
    while (kind(at) != TokenKind.END
        && kind(at) != TokenKind.COMMA
        && kind(at) != TokenKind.SEMICOLON
        && !kind(at).closes()
        && !(tokens.get(at).startsLine
            && kind(at) != TokenKind.PIPE
            && kind(at) != TokenKind.DOT)) {
      at = after(at);
    }
    return at;
  }

  /** Whether the bracket here indexes what is before it, and so is no pattern. */
  private boolean endsValue(int bracket) {
    return !tokens.get(bracket).startsLine
        && (kind(bracket - 1).isWord() || kind(bracket - 1).closes());
  }

  /** The token after this one, or after all that this one encloses. */
  private int after(int at) {
    int end = at;
    while (end < tokens.size() && tokens.get(end).partner > 0) {
      end = tokens.get(end).partner;
    }
    return end + 1;
  }

  private TokenKind kind(int at) {
    return at < 0 || at >= tokens.size() ? TokenKind.END : tokens.get(at).kind;
  }
}
