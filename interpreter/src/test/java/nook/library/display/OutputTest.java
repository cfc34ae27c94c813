package nook.library.display;

import static nook.library.chart.PlotTest.bundle;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import nook.runtime.value.Media;
import nook.session.Sandbox;
import nook.session.Sandbox.Shown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
  @Test
  void aHandleUpdatesItsOwnDisplayAndShowsNothingItself() {
    try (Sandbox sandbox = new Sandbox()) {
      sandbox.value("first = display(1)");
      assertThat(sandbox.value("display(2)")).isNull();
      assertThat(sandbox.value("first.update(x = 3)")).isNull();
      assertThat(sandbox.shown().get(2))
          .isEqualTo(new Shown(3L, sandbox.shown().get(0).id(), true));
      assertThat(sandbox.shown().get(1).id()).isNotEqualTo(sandbox.shown().get(0).id());
    }
  }

  @Test
  void theManualsExamplesRun() {
    try (Sandbox sandbox = new Sandbox()) {
      Path page = Path.of("..", "docs", "notebooks.md").toAbsolutePath();
      assertThat(sandbox.session().runFile(page).error()).isNull();
      assertThat(sandbox.shown()).hasSize(2);
    }
  }

  @Test
  void richTextKeepsItsTextForATerminal() {
    assertThat(bundle("markdown('*a*')"))
        .isEqualTo(Map.of("text/plain", "*a*", "text/markdown", "*a*"));
    assertThat(bundle("html('<i>a</i>')")).containsEntry("text/html", "<i>a</i>");
  }

  @ParameterizedTest
  @CsvSource({"x^2, $$x^2$$", "so $x$, so $x$", "\\[x\\], \\[x\\]", "5\\$, $$5\\$$$"})
  void aBareFormulaGetsDelimiters(String given, String sent) {
    assertThat(bundle("latex(r\"" + given + "\")")).containsEntry("text/latex", sent);
  }

  @Test
  void aDrawingGetsItsNameSpaceAndIsAlsoAnImage() {
    Map<String, String> forms = bundle("svg(' <svg><g/></svg>')");
    assertThat(forms.get("image/svg+xml"))
        .isEqualTo("<svg xmlns=\"http://www.w3.org/2000/svg\"><g/></svg>");
    assertThat(forms.get("text/html")).startsWith("<img ").contains("data:image/svg+xml;base64,");
  }

  @Test
  void aBrokenDrawingIsRefusedWithItsLine() {
    assertThat(Sandbox.errorOf("svg('<svg>\\n<g>\\n</svg>')").sentence())
        .isEqualTo("this SVG is not well formed at line 3");
    assertThat(Sandbox.errorOf("svg('a.svg')").sentence()).contains("no `<svg>` tag");
  }

  @ParameterizedTest
  @CsvSource({
    "89504e470d0a1a0a, '', image/png, iVBORw0KGgo=",
    "ffd8ffe0, '', image/jpeg, /9j/4A==",
    "ffd8ffe0, ', width = 90', text/html, width=\"90\"",
    "474946383961, '', text/html, data:image/gif;",
    "524946460000000057454250, '', text/html, data:image/webp;",
    "efbbbf3c7376672f3e, '', image/svg+xml, <svg xmlns",
  })
  void anImagesKindIsToldFromItsBytes(
      String bytes, String more, String type, String part, @TempDir Path folder)
      throws IOException {
    Files.write(folder.resolve("a.dat"), HexFormat.of().parseHex(bytes));
    try (Sandbox sandbox = new Sandbox(folder)) {
      Media image = (Media) Objects.requireNonNull(sandbox.value("image('a.dat'" + more + ")"));
      assertThat(image.bundle().get(type)).contains(part);
    }
  }

  @Test
  void whatIsNoPictureOrTooLargeIsRefused(@TempDir Path folder) {
    try (Sandbox sandbox = new Sandbox(folder)) {
      sandbox.write("a.png", "words");
      assertThat(sandbox.error("image('a.png')").sentence()).contains("is not a picture");
      assertThat(sandbox.error("image('b.png')").kind()).isEqualTo("IOError");
      assertThat(sandbox.repr("html(repeat('a', 20_000_000)).kind")).isEqualTo("\"html\"");
      assertThat(sandbox.error("html(repeat('a', 20_000_001))").sentence()).contains("20 MB");
    }
  }

  @Test
  void aVegaLiteSpecificationGoesAsJson() {
    assertThat(bundle("vegaLite({ mark = 'bar', axis = null })"))
        .containsEntry("application/vnd.vegalite.v5+json", "{\"mark\":\"bar\",\"axis\":null}");
    String deep = "x = '\"[['; for i in 1..%d { x = { a = x } }; vegaLite(x).kind";
    assertThat(Sandbox.reprOf(deep.replace("%d", "100"))).isEqualTo("\"vegaLite\"");
    assertThat(Sandbox.errorOf(deep.replace("%d", "101")).sentence()).contains("100 deep");
  }
}
