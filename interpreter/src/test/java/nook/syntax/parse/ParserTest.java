package nook.syntax.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import nook.syntax.Completeness;
import nook.syntax.Lexer;
import nook.syntax.Node;
import nook.syntax.Program;
import nook.syntax.Source;
import nook.syntax.Token;
import nook.syntax.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the parser gives to editors and to the session. The corpus covers what programs mean. */
class ParserTest {
  static final List<String> RESERVED = Words.reserved();

  @ParameterizedTest
  @ValueSource(
      strings = {"", " // note", "1", "x = 1;", "if a { }", "f(1,\n2)", "\"\"\"a\n\"\"\"", "x\r\n"})
  void complete(String text) {
    assertThat(Parser.completeness(text)).isEqualTo(Completeness.COMPLETE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x =",
        "1 +\n",
        "xs |",
        "f with",
        "f(1,",
        "f(a = 1, b",
        "[",
        "{ a = 1",
        "#{ a\n",
        "function f(a)",
        "function f() {\n  return 1,",
        "if a { } else",
        "try { }",
        "switch x {\n  when 1 { }",
        "for x in xs { y = x",
        "\"\"\"a",
        "\"\"\"a ${b",
        "\"\"\"a ${b} c",
        "/* note",
        "import { a,",
        "{ a,\n  b: c,",
        "[first, ...,"
      })
  void incomplete(String text) {
    assertThat(Parser.completeness(text)).isEqualTo(Completeness.INCOMPLETE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {")", "1 2", "\"a", "'a\n", "f(1 2", "[1)", "{ 01", "def f():", "break", "1 = ("})
  void invalid(String text) {
    assertThat(Parser.completeness(text)).isEqualTo(Completeness.INVALID);
  }

  @Test
  void indentsByOpenBrackets() {
    assertThat(Parser.indent("x = 1 +")).isEmpty();
    assertThat(Parser.indent("f(\"{\") { [1] // {\n[")).isEqualTo("    ");
  }

  @Test
  void aFinalSemicolonMakesAProgramQuiet() {
    assertThat(parse("1; // note\n").quiet()).isTrue();
    assertThat(parse("1; 2").quiet()).isFalse();
    assertThat(parse("{ 1; }").quiet()).isFalse();
  }

  @Test
  void commentLinesDirectlyAboveAreDocumentation() {
    assertThat(doc("// One.\n  //\n//   Two.\nx = 1")).isEqualTo("One.\n\n  Two.");
    assertThat(doc("// Old.\n\n// New.\r\nfunction f() { }")).isEqualTo("New.");
    assertThat(doc("// Shared.\nexport function f() { }")).isEqualTo("Shared.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// Apart.\n\nx = 1",
        "y = 1 // Beside.\nx = 1",
        "// Of y.\ny = 1; x = 1",
        "/* Block. */\nx = 1",
        "#!/usr/bin/env nook\nx = 1"
      })
  void otherCommentsAreNot(String text) {
    assertThat(doc(text)).isNull();
  }

  @ParameterizedTest
  @FieldSource("RESERVED")
  void aReservedWordIsNoNameButMayFollowADot(String word) {
    assertThatThrownBy(() -> parse(word + " = 1")).hasMessageContaining("reserved word");
    assertThat(parse("s." + word + " = s?." + word).statements()).hasSize(1);
    assertThat(Words.isName(word)).isFalse();
  }

  @Test
  void tokensOfUnfinishedCode() {
    String text = "with s { // in\n  f(\"a ${x.} b\", 'c";
    List<Token> tokens = Lexer.tokens(text);
    assertThat(tokens)
        .extracting(token -> token.kind() + " " + token.text(text))
        .containsExactly(
            "WITH with",
            "NAME s",
            "OPEN_BRACE {",
            "COMMENT // in",
            "NAME f",
            "OPEN_PAREN (",
            "STRING_HEAD \"a ${",
            "NAME x",
            "DOT .",
            "STRING_TAIL } b\"",
            "COMMA ,",
            "UNCLOSED_STRING 'c",
            "END ");
    assertThat(tokens.get(2).partner()).isEqualTo(-1);
    assertThat(tokens.get(6).partner()).isEqualTo(9);
  }

  private static String doc(String text) {
    List<Node> statements = parse(text).statements();
    Node last = statements.get(statements.size() - 1);
    return (last instanceof Node.ExportAssign export ? export.assign() : (Node.Assign) last).doc();
  }

  private static Program parse(String text) {
    return Parser.parse(new Source("test", text));
  }
}
