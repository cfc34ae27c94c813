package nook.kernel.lab;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import nook.syntax.Lexer;
import nook.syntax.Token;
import nook.syntax.TokenKind;

/**
 * A guess at the names that some code will read and set, which need not even parse.
 *
 * @param used all but properties, and names that an earlier statement has set
 * @param assigned those that are assigned outside any brackets
 * @param usesRoot whether it takes the root as a whole, which reads no name
 */
record NamesInText(Set<String> used, Set<String> assigned, boolean usesRoot) {
  static NamesInText of(String code) {
    Set<String> used = new LinkedHashSet<>();
    Set<String> assigned = new HashSet<>();
    Set<String> assigning = new HashSet<>();
    List<Token> tokens = Lexer.tokens(code);
    boolean usesRoot = false;
    int bracketsEnd = Token.NONE;
    for (int i = 0; i + 1 < tokens.size(); i++) {
      Token token = tokens.get(i);
      TokenKind before = i == 0 ? TokenKind.END : tokens.get(i - 1).kind();
      TokenKind after = tokens.get(i + 1).kind();
      boolean outside = i > bracketsEnd;
      bracketsEnd = Math.max(bracketsEnd, token.partner());
      usesRoot |=
          outside
              && token.kind() == TokenKind.THIS
              && after != TokenKind.DOT
              && after != TokenKind.OPEN_BRACKET;
      if (token.kind() != TokenKind.NAME
          || before == TokenKind.DOT
          || before == TokenKind.OPTIONAL_DOT) {
        continue;
      }
      if (outside && (token.startsLine() || before == TokenKind.SEMICOLON)) {
        assigned.addAll(assigning);
      }
      String name = token.text(code);
      if (outside && after.assigns()) {
        assigning.add(name);
      }
      if (after != TokenKind.ASSIGN && !assigned.contains(name)) {
        used.add(name);
      }
    }
    assigned.addAll(assigning);
    return new NamesInText(used, assigned, usesRoot);
  }
}
