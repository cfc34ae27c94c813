package nook.library.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import nook.library.display.SvgText;
import nook.runtime.value.Media;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
public class PlotTest {
  private static final String ROWS =
      """
      rows = [
        { n = 1, v = 2.5, day = "2024-01-01", name = "a", kind = "p" },
        { n = 2, v = null, day = "2024-01-02", name = "b", kind = "p" },
        { n = 3, v = -4, day = "2024-01-05", name = "c", kind = "q" },
      ]
      """;

  public static Map<String, String> bundle(String code) {
    try (Sandbox sandbox = new Sandbox()) {
      return ((Media) Objects.requireNonNull(sandbox.value(code))).bundle();
    }
  }

  /** The drawing, which must be well formed and have only real coordinates. */
  private static String svg(String code) {
    String svg = bundle(ROWS + code).get("image/svg+xml");
    assertThat(SvgText.checked(svg)).isEqualTo(svg).doesNotContain("NaN", "Infinity");
    return svg;
  }

  private static List<String> all(String pattern, String svg) {
    return Pattern.compile(pattern).matcher(svg).results().map(found -> found.group(1)).toList();
  }

  private static List<String> texts(String code) {
    return all(">([^<]+)</text>", svg(code));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rows, x = "n", y = "n"          | points chart of n by n, 3 rows
          rows, x = "day", y = "n"        | line chart of n by day, 3 rows
          rows, x = "name", y = "n"       | bar chart of n by name, 3 rows
          rows, x = "n", y = "name"       | bar chart of name by n, 3 rows
          rows, x = "kind", y = "n"       | points chart of n by kind, 3 rows
          rows, x = "kind"                | bar chart of kind, 3 rows
          rows, x = "n"                   | histogram of n, 3 rows
          rows, y = #{ n * 2 }            | line chart by index, 3 rows
          [5, 6], title = "Two"           | Two: line chart by index, 2 rows
          [5, 6], bins = 2                | histogram, 2 rows
          rows, x = "kind", y = "n", kind = "box" | box plot of n by kind, 3 rows
          rows, x = "n", kind = "box"     | box plot of n, 3 rows
          rows, x = "n", facet = "kind"   | histogram of n in 2 panels, 3 rows
          rows, x = "kind", y = "n", facet = "name" | bar chart of n by kind in 3 panels, 3 rows
          [1, null], kind = "bar" | bar chart by index, 1 row (1 row with a missing value left out)
          """)
  void choosesAKindThatSuitsTheData(String arguments, String description) {
    assertThat(bundle(ROWS + "plot(" + arguments + ")")).containsEntry("text/plain", description);
  }

  @Test
  void labelsAxesLegendAndWhatWasLeftOut() {
    assertThat(texts("plot(rows, x = 'day', y = 'v', color = 'kind', title = '<b> & \\x01')"))
        .containsExactly(
            "-4",
            "-2",
            "0",
            "2",
            "v",
            "2024-01-01",
            "2024-01-02",
            "2024-01-03",
            "2024-01-04",
            "2024-01-05",
            "day",
            "&lt;b&gt; &amp; �",
            "1 row with a missing value left out",
            "kind",
            "p",
            "q");
  }

  @Test
  void placesDatesByTimeAndJoinsThemInOrder() {
    String svg = svg("plot(reverse(rows), x = 'day', y = 'n')");
    assertThat(all("[ML]([\\d.]+) [\\d.]+(?=L|'/><g)", svg)).containsExactly("0", "135", "540");
  }

  @ParameterizedTest
  @CsvSource({
    "1990-06-01, 2024-01-01, 2000",
    "2024-01, 2024-06, 2024-03",
    "2024-03-01 09:10, 2024-03-01T13:00:00, 11:00",
    "2024-03-01T09:00:00+02:00, 2024-03-01T07:00:30Z, 07:00:15",
  })
  void labelsATimeAxisAtRoundMoments(String from, String to, String label) {
    String code = "plot(['" + from + "', '" + to + "'], x = #{ this }, y = #{ 1 })";
    assertThat(texts(code)).contains(label);
  }

  @Test
  void minusZeroHasTheColourOfZero() {
    String code = "plot([ZERO] + (-10..10), x = #{ 1 }, y = #{ 1 }, color = #{ this })";
    assertThat(svg(code.replace("ZERO", "-0.0"))).isEqualTo(svg(code.replace("ZERO", "0.0")));
  }

  @Test
  void labelsShowNoRoundingErrorAndYearsNoComma() {
    assertThat(texts("plot([0.1, 0.7])")).contains("0.3", "0.6");
    assertThat(texts("plot([2007, 2009])")).startsWith("2007", "2008", "2009");
    assertThat(texts("plot([0, 50000])")).contains("20,000");
  }

  @Test
  void barsAddUpAndStandOnZero() {
    String code = "plot(rows, x = 'kind', y = #{ n * 10 + 1 }, kind = 'bar')";
    assertThat(texts(code)).startsWith("0").contains("40", "rows that share a bar are added up");
    assertThat(all("M[\\d.]+ ([\\d.]+)H[\\d.]+V300", svg(code))).containsExactly("60", "67.5");
  }

  @Test
  void aHistogramCountsEveryValueOnce() {
    // The axis ends at 3, so each value is 100 pixels.
    String svg = svg("plot([0, 0.5, 1, 2, 2.5, 3], bins = 3)");
    assertThat(all("M[\\d.]+ ([\\d.]+)H[\\d.]+V300", svg)).containsExactly("100", "200", "0");
  }

  @Test
  void titlesReplaceTheColumnsNamesAndAnEmptyOneRemovesIt() {
    assertThat(texts("plot(rows, x = 'n', y = 'v', xTitle = 'Count <n>', yTitle = '')"))
        .contains("Count &lt;n&gt;")
        .doesNotContain("n", "v");
    assertThat(texts("plot(rows, x = 'n', yTitle = 'Birds')"))
        .contains("Birds")
        .doesNotContain("count");
  }

  @Test
  void aLogScaleGivesEachPowerTheSameRoomAndSaysWhatItLeftOut() {
    String code =
        "plot([1, 10, 100, 10000, 0, -1], x = #{ this }, y = #{ 1 }, kind = 'line', xLog = true)";
    assertThat(all("<circle cx='([\\d.]+)", svg(code))).containsExactly("0", "135", "270", "540");
    assertThat(texts(code))
        .containsSubsequence(
            "10", "100", "1,000", "10,000", "2 rows at or below zero left out of the log scale");
    assertThat(texts("plot([1e-9, 1e20], yLog = true)")).contains("1e-5", "1e15");
    assertThat(texts("plot([101, 104], yLog = true)")).contains("102", "103");
  }

  @Test
  void binsOnALogScaleAreEquallyWide() {
    String svg = svg("plot([1, 2, 20, 1000], bins = 3, xLog = true)");
    assertThat(all("M([\\d.]+) [\\d.]+H[\\d.]+V300", svg)).containsExactly("0.5", "180.5", "360.5");
  }

  @Test
  void panelsShareTheirAxes() {
    String code =
        "plot(1..4, x = #{ 1 }, y = #{ this }, facet = #{ if this < 4 { 'low' } else { 'high' } })";
    assertThat(texts(code)).containsSubsequence("low", "high").containsOnlyOnce("4");
    assertThat(all("cy='([\\d.]+)", svg(code))).containsExactly("211.9", "144", "76", "8.1");
    assertThat(texts("plot(rows, y = 'n', facet = 'v')"))
        .contains("v = -4", "v = 2.5", "1 row with a missing value left out");
  }

  @Test
  void aLongLineKeepsItsOutlier() {
    String svg = svg("plot(for i in 0..<100000 { if i == 54321 { 1 } else { 0 } })");
    assertThat(all("L([\\d.]+) 11\\.1", svg)).containsExactly("293.3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"points", "line", "bar", "histogram", "box"})
  void awkwardNumbersGiveAChart(String kind) {
    String lists =
        "[]|[null]|[7]|[0, 0]|[-1.7e308, 1.7e308]|[1.7e308]|[5e-324, 1e-323]|[10 ** 400, 1]"
            + "|[10 ** 18, 10 ** 18 + 1]|[1e15, 1e15 + 0.25]|[float('nan'), float('inf'), -0.0]";
    for (String list : lists.split("\\|", -1)) {
      String start = "plot(" + list + ", kind = '" + kind + "'";
      assertThat(texts(start + ")")).hasSizeBetween(2, 25);
      assertThat(texts(start + ", yLog = true, xLog = " + !kind.equals("box") + ")"))
          .hasSizeBetween(2, 25);
      if (!kind.equals("histogram")) {
        String both = start + ", x = #{ this }, y = #{ this }, color = #{ this }";
        assertThat(texts(both + ")")).hasSizeBetween(2, 25);
        assertThat(texts(both + ", xLog = true, yLog = true, facet = #{ this })"))
            .hasSizeBetween(2, 40);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"points", "line", "bar", "histogram"})
  void manyRowsMakeASmallPicture(String kind) {
    String y = kind.equals("histogram") ? "" : ", y = #{ random() }";
    String code =
        "plot(1..100000, x = #{ random() }, color = #{ this % 20 | str }, kind = '" + kind + "'";
    assertThat(String.join("", bundle("seed(1); " + code + y + ")").values()))
        .hasSizeBetween(1000, 900_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          rows                                          | These rows have ["n", "v", "day"
          rows, x = "nane"                              | Did you mean "name"?
          rows, x = "n", kind = "scatter"               | Did you mean "points"?
          rows, x = "name", kind = "histogram"          | a histogram needs numbers
          rows, x = "n", y = "v", kind = "histogram"    | it takes no `y`
          rows, x = "name", y = "kind", kind = "bar"    | `y` holds text
          rows, x = "n", kind = "bar", bins = 3         | `bins` is for a histogram
          rows, x = "n", bins = 201                     | from 1 to 200
          [1, "two"]                                    | the integer 1 (at index 0) with the string
          [[1, 2]]                                      | it holds a list
          1..21, y = #{ this }, color = #{ str(this) }  | 21 different values
          1..21, y = #{ this }, facet = #{ this }       | at most 20 panels
          1..501, x = #{ this }, y = #{ 1 }, kind = "box" | at most 500 boxes
          rows, y = "name", kind = "box"                | a box plot needs numbers
          rows, y = "n", kind = "box", xLog = true      | Write `yLog = true`
          rows, x = "day", y = "n", xLog = true         | a log scale needs numbers
          rows, x = "n", kind = "boxplot"               | Did you mean "box"?
          1..10**12                                     | at most 10,000,000 rows
          """)
  void explainsWhatItCannotDraw(String arguments, String advice) {
    try (Sandbox sandbox = new Sandbox()) {
      assertThat(sandbox.report(ROWS + "plot(" + arguments + ")")).contains(advice);
    }
  }
}
