package nook.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.Charset;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Source as editors save it and as web pages hand it over. */
class SourceTextTest {
  private static final String CLEAN = "x = \"\"\"\n  café 😀\n  two\n  \"\"\" // note\nprint(x)\n";
  private static final String MARK = Character.toString(0xfeff);
  private static final char NO_BREAK = 0xa0;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEachEncodingWithAMark(String charset) {
    assertThat(decoded(MARK + CLEAN.replace("\n", "\r\n"), charset)).isEqualTo(CLEAN);
    assertThat(decoded(MARK, charset)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsEachEncodingWithoutOne(String charset) {
    assertThat(decoded(CLEAN.replace("\n", "\r"), charset)).isEqualTo(CLEAN);
    assertThat(decoded("", charset)).isEmpty();
  }

  @Test
  void pointsAtTheFirstByteOfAnOlderCodePage() {
    byte[] bytes = "a = 1\r\nb = 'café'".getBytes(ISO_8859_1);
    SyntaxError error =
        catchThrowableOfType(SyntaxError.class, () -> SourceText.decode(bytes, "f"));
    assertThat(error.sentence()).contains("not UTF-8");
    assertThat(error.span().start()).isEqualTo("a = 1\nb = 'caf".length());
  }

  @Test
  void aCellMayHaveAMarkAndAnyLineEnds() {
    assertThat(Sandbox.outputOf(MARK + CLEAN.replace("\n", "\r\n"))).isEqualTo("café 😀\ntwo\n");
  }

  @Test
  void noBreakSpacesServeAsSpacesAndIndentation() {
    String code = "if true {\n  x = \"\"\"\n    a\n    \"\"\"\n  print(x, 1 + 2)\n}";
    assertThat(Sandbox.outputOf(code.replace(' ', NO_BREAK))).isEqualTo("a 3\n");
  }

  @Test
  void aNoBreakSpaceInAStringIsKeptIfTheCodeHasNone() {
    assertThat(Sandbox.outputOf("print('a" + NO_BREAK + "b' == 'a\\xa0b')")).isEqualTo("true\n");
  }

  @Test
  void aNoBreakSpaceInAStringOfPastedCodeIsRefused() {
    assertThat(Sandbox.errorOf("x = 'a b'".replace(' ', NO_BREAK)).sentence())
        .contains("U+00A0, no-break space");
  }

  @Test
  void anInvisibleCharacterIsNamed() {
    assertThat(Sandbox.errorOf("x" + (char) 0x200b + " = 1").sentence())
        .contains("U+200B, zero width space");
  }

  private static String decoded(String text, String charset) {
    return SourceText.decode(text.getBytes(Charset.forName(charset)), "f").text();
  }
}
