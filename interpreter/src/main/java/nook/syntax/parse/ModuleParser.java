package nook.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Node;
import nook.syntax.Token;
import nook.syntax.TokenKind;

/** Parses {@code import} and {@code export}. */
final class ModuleParser {
  private static final String IMPORTS =
      "Write `import { a, b } from \"./file.nook\"` or `import * as m from \"./file.nook\"`."
          + " The standard library needs no import.";
  private static final String EXPORTS =
      "Write `export a = 1`, `export function f() { … }`, `export { a, b }` or"
          + " `export default value`.";

  private ModuleParser() {}

  // import = "import" [(name | [name ","] ("*" "as" name | aliases)) "from"] STRING
  static Node importNames(TokenCursor in) {
    Token first = atTop(in, "Move it there, or call `require(\"./file.nook\")` here.");
    List<Node.Alias> names = new ArrayList<>();
    Node.Alias whole = null;
    if (!in.at(TokenKind.STRING) && !in.at(TokenKind.STRING_HEAD)) {
      if (in.next.kind.isWord()) {
        names.add(new Node.Alias(in.span(in.next), "default", PatternParser.name(in, "an import")));
      }
      if (names.isEmpty() || in.take(TokenKind.COMMA)) {
        if (in.at(TokenKind.STAR)) {
          whole = whole(in);
        } else {
          aliases(in, names, true);
        }
      }
      if (!in.atWord("from")) {
        throw ParseErrors.importWithoutFile(in, first, IMPORTS);
      }
      in.take();
    }
    String path = path(in);
    for (Node.Alias name : names) {
      in.rules.imports(name, path);
    }
    if (whole != null) {
      in.rules.imports(whole, path);
    }
    return new Node.Import(in.since(first), path, names, whole);
  }

  private static Node.Alias whole(TokenCursor in) {
    Token star = in.take();
    word(in, "as", IMPORTS);
    String name = PatternParser.name(in, "an import");
    return new Node.Alias(in.since(star), "*", name);
  }

  // export = "export" (assignment | "default" expression | aliases ["from" STRING]
  //     | "*" "from" STRING)
  static Node exportNames(TokenCursor in) {
    Token first = atTop(in, "Assign the name here, and write `export { name }` at the top.");
    if (in.atWord("default")) {
      in.rules.exportsDefault(in.span(in.take()));
      Node value = ExpressionParser.expression(in);
      return new Node.ExportDefault(in.since(first), value);
    } else if (StatementParser.atAssignment(in)) {
      Node.Assign assign = StatementParser.assignment(in, first);
      return new Node.ExportAssign(in.since(first), assign);
    } else if (in.take(TokenKind.STAR)) {
      word(in, "from", "Write `export * from \"./file.nook\"`.");
      String path = path(in);
      return new Node.ExportAll(in.since(first), path);
    } else if (in.next.kind.isReserved() && in.peek(1).kind == TokenKind.ASSIGN) {
      throw ParseErrors.reservedTarget(in);
    }
    List<Node.Alias> names = new ArrayList<>();
    aliases(in, names, false);
    String path = null;
    if (in.atWord("from") && !in.next.startsLine) {
      in.take();
      path = path(in);
    }
    return new Node.ExportNames(in.since(first), names, path);
  }

  private static Token atTop(TokenCursor in, String hint) {
    if (!in.open.isEmpty()) {
      throw in.error(
          in.next,
          "`" + in.text(in.next) + "` can only stand at the top of a cell or file, outside braces",
          hint);
    }
    return in.take();
  }

  // aliases = "{" {alias ("," | newline)} "}"
  private static void aliases(TokenCursor in, List<Node.Alias> names, boolean importing) {
    if (!in.at(TokenKind.OPEN_BRACE)) {
      throw importing ? in.expected("what to import", IMPORTS) : in.expected("an export", EXPORTS);
    }
    in.openBracket();
    while (!in.at(TokenKind.CLOSE_BRACE)) {
      names.add(alias(in, importing));
      if (!in.take(TokenKind.COMMA) && !in.next.startsLine) {
        break;
      }
    }
    in.closeBracket();
  }

  // alias = name | (word | STRING) "as" name; an export's new name may be a word or STRING too
  private static Node.Alias alias(TokenCursor in, boolean importing) {
    Token first = in.next;
    boolean renamed = in.peek(1).kind == TokenKind.NAME && in.text(in.peek(1)).equals("as");
    String name = renamed ? anyName(in) : PatternParser.name(in, "a variable");
    String alias = name;
    if (renamed) {
      in.take();
      alias = importing ? PatternParser.name(in, "an import") : anyName(in);
    }
    return new Node.Alias(in.since(first), name, alias);
  }

  private static String anyName(TokenCursor in) {
    if (in.at(TokenKind.STRING)) {
      return StringLiteral.plain(in);
    }
    return in.next.kind.isWord() ? in.text(in.take()) : PatternParser.name(in, "a variable");
  }

  private static void word(TokenCursor in, String word, String hint) {
    if (!in.atWord(word)) {
      throw in.expected("`" + word + "`", hint);
    }
    in.take();
  }

  private static String path(TokenCursor in) {
    if (!in.at(TokenKind.STRING)) {
      throw in.expected(
          "a fixed path in quotes",
          "Write it as `\"./file.nook\"`. For a path that is worked out, call `require(path)`.");
    }
    return StringLiteral.plain(in);
  }
}
