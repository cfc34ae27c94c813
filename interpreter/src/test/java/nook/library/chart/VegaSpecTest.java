package nook.library.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import nook.runtime.text.Repr;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class VegaSpecTest {
  private static final String TYPE = "application/vnd.vegalite.v5+json";

  /** Some columns of the marks of a chart, as Nook writes a list of lists. */
  private static String marks(String arguments, String columns) {
    try (Sandbox sandbox = new Sandbox()) {
      String spec = "parseJson(vegaLite(plot(" + arguments + ")).text)";
      return String.valueOf(
          sandbox.value("parseCsv(" + spec + ".data.values) | map(#{ [" + columns + "] }) | repr"));
    }
  }

  @Test
  void aChartKeepsItsPictureButNotTheHtmlThatWouldOutrankVega() {
    Map<String, String> plain = PlotTest.bundle("plot([1, 2])");
    assertThat(plain).containsOnlyKeys("text/plain", "text/html", "image/svg+xml");
    assertThat(PlotTest.bundle("plot([1, 2]) | vegaLite"))
        .containsOnlyKeys("text/plain", "image/svg+xml", TYPE)
        .containsEntry("image/svg+xml", plain.get("image/svg+xml"));
  }

  @Test
  void aChartThatWasSavedStillHasItsVegaForm(@TempDir Path folder) {
    String code = "chart = plot([1, 2], yLog = true)";
    try (Sandbox sandbox = new Sandbox()) {
      String file = Repr.of(folder.resolve("chart").toString());
      String back = "; writeValue(chart, " + file + "); vegaLite(readValue(" + file + ")).text";
      assertThat(sandbox.value(code + back))
          .isEqualTo(PlotTest.bundle(code + "; vegaLite(chart)").get(TYPE));
    }
  }

  @Test
  void aBoxHasTukeysWhiskers() {
    // The quartiles are 2.5 and 5.5, so the whiskers reach from -2 to 10 at most.
    assertThat(marks("[1, 2, 3, 4, 5, 6, 11], kind = 'box'", "low, q1, median, q3, high, outlier"))
        .isEqualTo("[[1, 2.5, 4, 5.5, 6, null], [null, null, null, null, null, 11]]");
  }

  @Test
  void eachPanelStacksItsOwnBins() {
    String arguments = "1..8, x = #{ 1 }, color = #{ this % 2 }, facet = #{ this > 2 }";
    assertThat(marks(arguments, "panel, series, base, tip"))
        .isEqualTo("[[0, 0, 0, 1], [0, 1, 1, 2], [1, 0, 0, 3], [1, 1, 3, 6]]");
  }

  @Test
  void aBarOnALogScaleIsStillTheSumOfAllItsRows() {
    assertThat(
            marks(
                "[50, -20], x = #{ 'a' }, y = #{ this }, kind = 'bar', yLog = true",
                "base, amount"))
        .isEqualTo("[[10, 30]]");
  }

  @Test
  void textStaysTextInTheDataAndInExpressions() {
    String arguments = "['a\"\\',datum.label'], x = #{ this }, y = #{ 1 }";
    assertThat(marks(arguments, "at")).isEqualTo("[[\"a\\\"',datum.label\"]]");
    assertThat(PlotTest.bundle("plot(" + arguments + ") | vegaLite").get(TYPE))
        .contains("['a\\\\u0022\\\\u0027\\\\u002cdatum\\\\u002elabel']");
  }

  @ParameterizedTest
  @CsvSource({"points,1", "points,20", "line,1", "line,20", "bar,1", "bar,20", "box,1", "box,20"})
  void manyRowsMakeASmallOutputThatKeepsTheirOutlier(String kind, int panels) {
    String x = kind.equals("box") ? "this % 3" : "random()";
    String code =
        "seed(1); plot(1..60000, x = #{ %s }, y = #{ if this == 777 { 12345 } else { 1 / (random()"
            + " + 0.001) } }, color = #{ this %% 7 }, facet = #{ this %% %d }, kind = '%s') |"
            + " vegaLite";
    Map<String, String> bundle = PlotTest.bundle(code.formatted(x, panels, kind));
    assertThat(bundle.get(TYPE)).hasSizeLessThan(600_000).contains(",12345,");
    assertThat(bundle.get("image/svg+xml")).hasSizeLessThan(400_000);
  }
}
