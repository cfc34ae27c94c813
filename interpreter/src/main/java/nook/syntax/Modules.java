package nook.syntax;

import java.util.ArrayList;
import java.util.List;

/** Parses {@code import} and {@code export}. */
final class Modules {
  private static final String IMPORTS =
      "Write `import { a, b } from \"./file.nook\"` or `import * as m from \"./file.nook\"`."
          + " The standard library needs no import.";
  private static final String EXPORTS =
      "Write `export a = 1`, `export function f() { … }`, `export { a, b }` or"
          + " `export default value`.";

  private Modules() {}

  // import = "import" [(name | [name ","] ("*" "as" name | aliases)) "from"] STRING
  static Node importNames(Cursor in) {
    Token first = atTop(in, "Move it there, or call `require(\"./file.nook\")` here.");
    List<Node.Alias> names = new ArrayList<>();
    Node.Alias whole = null;
    if (!in.at(Kind.STRING) && !in.at(Kind.STRING_HEAD)) {
      if (in.next.kind.isWord()) {
        names.add(new Node.Alias(in.span(in.next), "default", Patterns.name(in, "an import")));
      }
      if (names.isEmpty() || in.take(Kind.COMMA)) {
        if (in.at(Kind.STAR)) {
          whole = whole(in);
        } else {
          aliases(in, names, true);
        }
      }
      if (!in.atWord("from")) {
        throw Slips.importWithoutFile(in, first, IMPORTS);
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

  private static Node.Alias whole(Cursor in) {
    Token star = in.take();
    word(in, "as", IMPORTS);
    String name = Patterns.name(in, "an import");
    return new Node.Alias(in.since(star), "*", name);
  }

  // export = "export" (assignment | "default" expression | aliases ["from" STRING]
  //     | "*" "from" STRING)
  static Node exportNames(Cursor in) {
    Token first = atTop(in, "Assign the name here, and write `export { name }` at the top.");
    if (in.atWord("default")) {
      in.rules.exportsDefault(in.span(in.take()));
      Node value = Expressions.expression(in);
      return new Node.ExportDefault(in.since(first), value);
    } else if (Statements.atAssignment(in)) {
      Node.Assign assign = Statements.assignment(in, first);
      return new Node.ExportAssign(in.since(first), assign);
    } else if (in.take(Kind.STAR)) {
      word(in, "from", "Write `export * from \"./file.nook\"`.");
      String path = path(in);
      return new Node.ExportAll(in.since(first), path);
    } else if (in.next.kind.isReserved() && in.peek(1).kind == Kind.ASSIGN) {
      throw Slips.reservedTarget(in);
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

  private static Token atTop(Cursor in, String hint) {
    if (!in.open.isEmpty()) {
      throw in.error(
          in.next,
          "`" + in.text(in.next) + "` can only stand at the top of a cell or file, outside braces",
          hint);
    }
    return in.take();
  }

  // aliases = "{" {alias ("," | newline)} "}"
  private static void aliases(Cursor in, List<Node.Alias> names, boolean importing) {
    if (!in.at(Kind.OPEN_BRACE)) {
      throw importing ? in.expected("what to import", IMPORTS) : in.expected("an export", EXPORTS);
    }
    in.openBracket();
    while (!in.at(Kind.CLOSE_BRACE)) {
      names.add(alias(in, importing));
      if (!in.take(Kind.COMMA) && !in.next.startsLine) {
        break;
      }
    }
    in.closeBracket();
  }

  // alias = name | (word | STRING) "as" name; an export's new name may be a word or STRING too
  private static Node.Alias alias(Cursor in, boolean importing) {
    Token first = in.next;
    boolean renamed = in.peek(1).kind == Kind.NAME && in.text(in.peek(1)).equals("as");
    String name = renamed ? anyName(in) : Patterns.name(in, "a variable");
    String alias = name;
    if (renamed) {
      in.take();
      alias = importing ? Patterns.name(in, "an import") : anyName(in);
    }
    return new Node.Alias(in.since(first), name, alias);
  }

  private static String anyName(Cursor in) {
    if (in.at(Kind.STRING)) {
      return StringText.plain(in);
    }
    return in.next.kind.isWord() ? in.text(in.take()) : Patterns.name(in, "a variable");
  }

  private static void word(Cursor in, String word, String hint) {
    if (!in.atWord(word)) {
      throw in.expected("`" + word + "`", hint);
    }
    in.take();
  }

  private static String path(Cursor in) {
    if (!in.at(Kind.STRING)) {
      throw in.expected(
          "a fixed path in quotes",
          "Write it as `\"./file.nook\"`. For a path that is worked out, call `require(path)`.");
    }
    return StringText.plain(in);
  }
}
