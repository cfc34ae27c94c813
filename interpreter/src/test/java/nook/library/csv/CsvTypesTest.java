package nook.library.csv;

import static org.assertj.core.api.Assertions.assertThat;

import nook.runtime.text.Repr;
import nook.session.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The type that a column gets. In these tables a bar sets the column's cells apart. */
class CsvTypesTest extends CsvFixture {
  private void saveColumn(String cells, char separator) {
    StringBuilder text = new StringBuilder("k" + separator + "v\n");
    for (String cell : cells.split("\\|", -1)) {
      boolean quoted = cell.indexOf(separator) >= 0;
      text.append('x').append(separator).append(quoted ? '"' + cell + '"' : cell).append('\n');
    }
    save(text.toString());
  }

  private String column(String... arguments) {
    return nook.repr(call(arguments) + " | map(\"v\")");
  }

  private static String asText(String cells) {
    return "[\"" + cells.replace("|", "\", \"") + "\"]";
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          1|-2|+3|0 -> [1, -2, 3, 0]
          1|2.5|.5 -> [1.0, 2.5, 0.5]
          1||3 -> [1, null, 3]
          1|NA|n/a|NULL|NaN|-|#N/A -> [1, null, null, null, null, null, null]
          1.5E+03|2e-2|0E0 -> [1500.0, 0.02, 0.0]
          1e5|2 -> [100000.0, 2.0]
          1|inf|-Infinity -> [1.0, inf, -inf]
          9007199254740993|1 -> [9007199254740993, 1]
          123456789012345678901234567890|1 -> [123456789012345678901234567890, 1]
          9007199254740993|0.5 -> [9007199254740993, 0.5]
          -9223372036854775808|1 -> [-9223372036854775808, 1]
          1,5|2|-0,25 -> [1.5, 2.0, -0.25]
          1,234|2,5 -> [1.234, 2.5]
          0,123|1,234 -> [0.123, 1.234]
          1,234|1,234,567 -> [1234, 1234567]
          1,234.5|1,000 -> [1234.5, 1000.0]
          1.234,5|1.000 -> [1234.5, 1000.0]
          1 234,5|1\u00a0000|2\u202f000 -> [1234.5, 1000.0, 2000.0]
          1'234.50|12 -> [1234.5, 12.0]
          12,34,567|1 -> [1234567, 1]
          (12.5)|3-|\u22124|5 -> [-12.5, -3.0, -4.0, 5.0]
          TRUE|false|NA| -> [true, false, null, null]
          a||NA -> ["a", null, "NA"]
          2024-01-31|NA -> ["2024-01-31", null]
          2024/1/5|2024.02.29 -> ["2024-01-05", "2024-02-29"]
          03/04/2024|31/01/2024 -> ["2024-04-03", "2024-01-31"]
          3/4/2024|1/31/2024 -> ["2024-03-04", "2024-01-31"]
          01/01/2024|02-02-2024 -> ["2024-01-01", "2024-02-02"]
          03.04.2024|5.6.2024 -> ["2024-04-03", "2024-06-05"]
          5 Jan 2024|05-SEP-2024 -> ["2024-01-05", "2024-09-05"]
          March 3rd, 2024|Tue, 2 Sept. 2025 -> ["2024-03-03", "2025-09-02"]
          2024-01-31 09:05 -> ["2024-01-31T09:05"]
          2024-01-31T09:05:07.25Z -> ["2024-01-31T09:05:07.25Z"]
          1/31/2024 12:05 AM|1/31/2024 1:05:09 pm -> ["2024-01-31T00:05", "2024-01-31T13:05:09"]
          2024-01-31 09:05:00 +0530 -> ["2024-01-31T09:05:00+05:30"]
          2024-01-31 09:05 UTC -> ["2024-01-31T09:05Z"]
          """)
  void decidesForTheWholeColumn(String cells, String values) {
    for (char separator : new char[] {',', ';', '\t'}) {
      saveColumn(cells, separator);
      assertThat(column()).isEqualTo(values);
      assertThat(nook.takeWarned()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      value = {
        "00501|12345|NA",
        "0E0|123|456",
        "0E0|1A2|3B7",
        "12E3|1E5",
        "+4712345678|+4787654321",
        "NA|NA",
        "NA|NO|SE",
        "yes|no",
        "(1)|(2)",
        "1.2.10|2.0.1",
        "192.168.100.200|172.217.160.110",
        "4711-1-2|4711-1-3",
        "12:30|13:45",
        "0x1F|0x20",
        "1d|2f",
        "1_000|2_000",
        "May|June",
        "A1|A2",
        "12 Main|14 High",
        "2024-01|2024-02",
        "1e999|1e998"
      })
  void codesKeepTheirText(String cells) {
    saveColumn(cells, ',');
    assertThat(column()).isEqualTo(asText(cells));
    assertThat(nook.takeWarned()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          1|2|about 3 -> line 4: "about 3" in column "v" is not a number
          1.5|#DIV/0!|2 -> `missing = ["#DIV/0!"]`
          kg|1|2 -> `skip = [2]`
          1.5|2,5 -> line 3: "2,5"
          13/01/2024|01/13/2024 -> line 3: "01/13/2024" in column "v" is not a date
          2023-02-28|2023-02-27|2023-02-29 -> line 4
          true|false|maybe -> line 4
          $5|$1,200.50 -> `types = { v = "number" }`
          """)
  void saysWhyAColumnStaysText(String cells, String warning) {
    saveColumn(cells, ',');
    assertThat(column()).isEqualTo(asText(cells));
    assertThat(nook.takeWarned()).contains(warning).hasLineCount(1);
    assertThat(column("types = { v = \"string\" }")).isEqualTo(asText(cells));
    assertThat(nook.takeWarned()).isEmpty();
  }

  @Test
  void theLastRowCountsAsMuchAsTheFirst() {
    saveColumn("7|".repeat(50_000) + "007", ',');
    assertThat(nook.repr(call() + "[0].v")).isEqualTo("\"7\"");
    saveColumn("03/04/2024|".repeat(5_000) + "03/24/2024", ',');
    assertThat(nook.repr(call() + "[0].v")).isEqualTo("\"2024-03-04\"");
  }

  /** Types are first guessed from the early rows, which must never show in the result. */
  @Test
  void theOrderOfTheRowsNeverMatters() {
    String[] cells = {
      "",
      "7",
      "NA",
      "007",
      "2.5",
      "2,5",
      "1,234",
      "1.234",
      "1,234,567",
      "0E0",
      "(1)",
      "$5",
      "true",
      "2024-01-31",
      "03/04/2024",
      "24/03/2024",
      "3/24/24",
      "x"
    };
    for (String early : cells) {
      for (String late : cells) {
        String many = (early + "|").repeat(1_010);
        assertThat(outcome(many + late, "-1", "0"))
            .as(early + " then " + late)
            .isEqualTo(outcome(late + "|" + many + early, "0", "-1"));
      }
    }
  }

  /** Two of a column's values, or that it was refused; and how many warnings it drew. */
  private String outcome(String cells, String odd, String usual) {
    saveColumn(cells, ';');
    Outcome outcome = nook.run("t = " + call() + "; [t[" + odd + "].v, t[" + usual + "].v]");
    return (outcome.error() == null ? Repr.of(outcome.value()) : "refused")
        + nook.takeWarned().lines().count();
  }

  @Test
  void aColumnMayFirstAppearLate() {
    save("a,\n" + "1,\n".repeat(2_000) + "2,x,y\n");
    assertThat(nook.repr("t = " + call("ragged = true") + "; [t[0], t[-1]]"))
        .isEqualTo(
            "[{ a = 1, column2 = null, column3 = null },"
                + " { a = 2, column2 = \"x\", column3 = \"y\" }]");
  }

  @Test
  void anAmbiguousDateIsAskedAbout() {
    saveColumn("01/01/2024|03/04/2024", ',');
    assertThat(refusal()).contains("line 3", "\"03/04/2024\"", "\"v\"", "`dates = \"dmy\"`");
    assertThat(column("dates = \"dmy\"")).endsWith("\"2024-04-03\"]");
    assertThat(column("dates = \"mdy\"")).endsWith("\"2024-03-04\"]");
  }

  @Test
  void anAmbiguousNumberIsAskedAbout() {
    for (char separator : new char[] {',', ';', '\t'}) {
      saveColumn("12|1,234", separator);
      assertThat(refusal()).contains("line 3", "\"1,234\"", "`decimal = \".\"`");
      assertThat(column("decimal = \".\"")).isEqualTo("[12, 1234]");
      assertThat(column("decimal = \",\"")).isEqualTo("[12.0, 1.234]");
    }
  }

  @Test
  void threeDecimalsDependOnTheSeparator() {
    assertThat(read("k,v\nx,1.234\n")).contains("1.234");
    assertThat(refuse("k;v\nx;1.234\n")).contains("`decimal = ");
    saveColumn("950|1.200", '\t');
    assertThat(refusal()).contains("line 3", "`decimal = ");
    saveColumn("1.234", '\t');
    assertThat(column()).isEqualTo("[1.234]");
    assertThat(nook.takeWarned()).contains("`decimal = \",\"`");
  }

  @Test
  void anotherColumnCanSettleIt() {
    assertThat(read("a;b\n1.234;2,5\n")).isEqualTo("[{ a = 1234, b = 2.5 }]");
    assertThat(read("a,b\n\"1,234\",2.5\n")).isEqualTo("[{ a = 1234, b = 2.5 }]");
    assertThat(read("a,b\n3/4/2024,3/24/2024\n")).startsWith("[{ a = \"2024-03-04\"");
    assertThat(refuse("a,b\n1.234,\"1,2\"\n")).contains("\"1.234\"");
    assertThat(refuse("a,b,c\n3/4/2024,3/24/2024,24/3/2024\n")).contains("\"3/4/2024\"");
  }

  @Test
  void aShortYearIsReadWithAWarning() {
    saveColumn("1/31/24|2/1/69", ',');
    assertThat(column()).isEqualTo("[\"2024-01-31\", \"1969-02-01\"]");
    assertThat(nook.takeWarned()).contains("line 2", "`dates = \"mdy\"`");
    saveColumn("24/01/31", ',');
    assertThat(column("dates = \"ymd\"")).isEqualTo("[\"2024-01-31\"]");
    assertThat(nook.takeWarned()).isEmpty();
  }

  @Test
  void aTypeCanBeAskedFor() {
    saveColumn("007|12.0|", ',');
    assertThat(column("types = { v = \"integer\" }")).isEqualTo("[7, 12, null]");
    saveColumn("1|2", ',');
    assertThat(column("types = { v = \"float\" }")).isEqualTo("[1.0, 2.0]");
    saveColumn("-$5|$1,200.50|($3)", ',');
    assertThat(column("types = { v = \"number\" }")).isEqualTo("[-5.0, 1200.5, -3.0]");
    assertThat(refusal("types = { v = \"integer\" }")).contains("line 3", "not an integer");
    assertThat(refusal("types = { v = \"date\" }")).contains("line 2", "not a date");
    assertThat(refusal("types = { v = \"boolean\" }")).contains("line 2", "not a boolean");
    saveColumn("5 kg|300 g", ',');
    assertThat(refusal("types = { v = \"number\" }")).contains("line 3", "not in kg");
  }

  @Test
  void datesThatAreNumbersAreConvertedOnRequest() {
    save("Start date,update\n45296,45296\n");
    assertThat(nook.repr(call())).contains("\"Start date\" = 45296");
    assertThat(nook.takeWarned()).contains("{ \"Start date\" = \"date\" }").hasLineCount(1);
    saveColumn("45296|45296.75|20240229|NA", ',');
    assertThat(column("types = { v = \"date\" }"))
        .isEqualTo("[\"2024-01-05\", \"2024-01-05T18:00:00\", \"2024-02-29\", null]");
  }

  @Test
  void missingValuesCanBeNamed() {
    assertThat(read("a,b\n-999,?\n1,NA\n", "missing = [\"-999\", \"?\"]"))
        .isEqualTo("[{ a = null, b = null }, { a = 1, b = \"NA\" }]");
  }

  @Test
  void withNoTypesEveryCellIsItsExactText() {
    assertThat(read(" a ,b,c,d\n 1.50 ,,03/04/2024,'=x\n", "types = false"))
        .isEqualTo("[{ a = \" 1.50 \", b = \"\", c = \"03/04/2024\", d = \"'=x\" }]");
  }
}
