package nook.library.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What databases, R, DOS and Markdown make of a table. */
class CsvDialectTest extends CsvFixture {
  private static final String ROWS = "[{ name = \"Zoë\", n = 1 }, { name = \"Al\", n = 2 }]";
  private static final String WORDS = "separator = \"whitespace\"";

  private String texts(String file, String... arguments) {
    save(file);
    String joined = (String) nook.value(call(arguments) + " | map(\"t\") | join(\"|\")");
    assertThat(nook.takeWarned()).isEmpty();
    return joined;
  }

  private String warning(String file) {
    save(file);
    nook.value(call());
    return nook.takeWarned();
  }

  @Test
  void backslashesEscapeWhereTheStandardCannotReadTheFile() {
    assertThat(texts("n,t\n1,\"say \\\"no\\\", go\"\n2,\"a\\\\b\\c\"\n"))
        .isEqualTo("say \"no\", go|a\\b\\c");
    assertThat(texts("n;t\n1;\"5\\\"\"\n2;\"dir\\\\\"\n")).isEqualTo("5\"|dir\\");
    assertThat(texts("n,t\n1,a\\,b\n2,c\\\nd\n")).isEqualTo("a,b|c\nd");
    assertThat(texts("t,n\n\"x\\\",y\",1\n")).isEqualTo("x\",y");
    assertThat(read("t,n\n\"\\\"\",\\N\nx,2\n")).startsWith("[{ t = \"\\\"\", n = null }");
    assertThat(texts("n,t\n" + "1,x\n".repeat(20_000) + "2,\"\\\"y\\\"\"\n")).endsWith("x|\"y\"");
  }

  @Test
  void elsewhereABackslashIsText() {
    String paths = "t,n\n\"C:\\data\\\",1\n\"\\\\host\\\",2\nD:\\,3\n";
    assertThat(texts(paths)).isEqualTo("C:\\data\\|\\\\host\\|D:\\");
    assertThat(refuse(paths + "x\n")).contains("line 5: this row has 1 cell");
    assertThat(texts("n,t\n1,\"a\\\\b\"\n")).isEqualTo("a\\\\b");
    assertThat(texts("n,t\n1,\"a\\\\b\"\n", "escape = \"\\\\\"")).isEqualTo("a\\b");
    assertThat(refuse("n,t\n1,\"\\\"a\\\"\"\n", "escape = \"\"")).contains("closing quote");
  }

  @Test
  void aLaterFaultInAFileWithEscapesIsTheOneNamed() {
    assertThat(refuse("n,t\n1,\"\\\"a\\\"\"\n2\n")).contains("line 3: this row has 1 cell");
    assertThat(refuse("d,t\n1/2/2024,\"\\\"a\\\"\"\n")).contains("`dates = ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"a\",\"b\"\n\"r1\",1,\"x y\"\n\"r2\",NA,\"z\"\n",
        "\"a\";\"b\"\r\n\"r1\";1;\"x y\"\r\n\"r2\";NA;\"z\"\r\n",
        "\"a\" \"b\"\n\"r1\" 1 \"x y\"\n\"r2\" NA \"z\"\n",
        "# from R\n\"a\" \"b\"\n\"r1\" 1 \"x y\"\n\"r2\" NA \"z\"\n",
        "a\tb\nr1\t1\tx y\nr2\tNA\tz\n",
        "\"\",\"a\",\"b\"\n\"r1\",1,\"x y\"\n\"r2\",NA,\"z\"\n"
      })
  void readsRowNames(String text) {
    assertThat(read(text))
        .isEqualTo(
            "[{ column1 = \"r1\", a = 1, b = \"x y\" }, { column1 = \"r2\", a = null, b = \"z\""
                + " }]");
  }

  @Test
  void readsTheOtherShapesThatRWrites() {
    assertThat(read("\"name\" \"n\"\n\"Zoë\" 1\n\"Al\" 2\n")).isEqualTo(ROWS);
    assertThat(read("\"x\"\n\"1\" 5\n\"2\" 6\n")).startsWith("[{ column1 = 1, x = 5 }");
    assertThat(read("\"a\" \"b\"\n1,5 2\n3,25 4\n")).startsWith("[{ a = 1.5, b = 2 }");
    assertThat(texts("\"t\" \"n\"\n\"1\" \"a \\\"b\\\", c\" 1\n")).isEqualTo("a \"b\", c");
  }

  @Test
  void aCellTooManyInEachRowIsNotAlwaysARowName() {
    assertThat(refuse("item,price\ntea,1,5\njam,2,5\n")).contains("all 3 columns in `names");
    assertThat(rows("names = [\"id\", \"a\", \"b\"]"))
        .startsWith("[{ id = \"tea\", a = 1, b = 5 }");
    assertThat(read("\"a\",\"b\"\n\"x\",1,\n\"y\",2,\n")).startsWith("[{ a = \"x\", b = 1 }");
    assertThat(read("\"a\",\"b\"\n\"x\",1,2\n", "ragged = true")).contains("column3 = 2");
  }

  @Test
  void aFormulaThatOnlyHoldsTextIsThatText() {
    assertThat(texts("t,n\n=\"10001\",1\n=\"10002\",2\n")).isEqualTo("10001|10002");
    assertThat(rows()).startsWith("[{ t = \"10001\", n = 1 }");
    assertThat(rows("types = { t = \"integer\" }")).startsWith("[{ t = 10001");
    assertThat(rows("types = false")).startsWith("[{ t = \"=\\\"10001\\\"\"");
    assertThat(read("t,n\n\"=\"\"007\"\"\",1\n=\"\",2\n=\"a,b\",3\n"))
        .isEqualTo("[{ t = \"007\", n = 1 }, { t = null, n = 2 }, { t = \"a,b\", n = 3 }]");
    assertThat(read("t\n" + "12\n".repeat(2000) + "=\"13\"\n"))
        .endsWith("\"12\" }, { t = \"13\" }]");
    assertThat(texts("t,n\n=\"a\"&\"b\",1\n=A1,2\n")).isEqualTo("=\"a\"&\"b\"|=A1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name   n\nZoë    1\nAl     2\n",
        "  name  n\n   Zoë  1\n    Al  2\n",
        "name n\nZoë 1\nAl 2\n",
        "name   n\n----  --\nZoë    1\nAl     2\n"
      })
  void spacesBetweenColumnsDrawAWarning(String text) {
    assertThat(warning(text)).contains("line 1", WORDS);
    assertThat(rows(WORDS)).isEqualTo(ROWS);
    assertThat(rows("separator = \",\"")).doesNotContain("n = ");
  }

  @Test
  void linedUpCellsMayHaveTwoWordsOrNone() {
    String text = "full name   age  town\nAda King     36  New York\nBo               Rome\n";
    assertThat(warning(text)).contains(WORDS);
    assertThat(rows(WORDS))
        .isEqualTo(
            "[{ \"full name\" = \"Ada King\", age = 36, town = \"New York\" },"
                + " { \"full name\" = \"Bo\", age = null, town = \"Rome\" }]");
    assertThat(read("    a  b\nr1  1  2\n", WORDS))
        .isEqualTo("[{ column1 = \"r1\", a = 1, b = 2 }]");
    assertThat(refuse("a b c\n1 2 3\n4 5\n", WORDS)).contains("line 3", WORDS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "full name\nAda King\nBo Ek\n",
        "start time\n2024-01-31 10:00\n2024-02-01 11:00\n",
        "net price\n1 000\n2 500\n",
        "address\n12 High\n14 Low\n"
      })
  void oneColumnOfPhrasesDrawsNone(String text) {
    assertThat(warning(text)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,n\r\nZoë,1\r\nAl,2\r\n\032",
        "name,n\nZoë,1\nAl,2\032\032\032",
        "name,n\nZoë,1\nAl,\"2\"\032\r\n",
        "```\nname,n\nZoë,1\nAl,2\n```",
        "\uFEFF\r\n```csv\r\nname;n\r\nZoë;1\r\nAl;2\r\n```\r\n",
        "~~~ tsv\nname\tn\nZoë\t1\nAl\t2\n~~~\n",
        "Here it is, as asked:\n\n"
            + "```csv\n"
            + "name,n\n"
            + "Zoë,1\n"
            + "Al,2\n"
            + "```\n\n"
            + "Say if, and when, you need more.\n",
        "```csv\nname,n\nZoë,1\nAl,2\n",
        "| name | n |\n|:--|--:|\n| Zoë | 1 |\n| Al | 2 |\n",
        "```\n| name | n |\n| --- | --- |\n| Zoë | 1 |\n| Al | 2 |\n```\n",
        " name | n\n------+---\n Zoë  | 1\n Al   | 2\n"
      })
  void whatSurroundsTheTableIsLeftOut(String text) {
    assertThat(read(text)).isEqualTo(ROWS);
    save(text.getBytes(StandardCharsets.UTF_16LE));
    assertThat(rows("encoding = \"utf-16le\"")).isEqualTo(ROWS);
  }

  @Test
  void aFenceInACellIsText() {
    assertThat(texts("n,t\n1,\"see:\n```js\nx\n```\n\"\n2,y\n"))
        .isEqualTo("see:\n```js\nx\n```\n|y");
    assertThat(texts("```\nn,t\n1,\"a\n```\nb\"\n```\n")).isEqualTo("a\n```\nb");
    assertThat(texts("t,n\na\032b,1\n")).isEqualTo("a\032b");
  }

  @Test
  void skipAndFooterCountAFencesLines() {
    save("```\nname,n\nZoë,1\nAl,2\n```\n");
    assertThat(rows("skip = 1", "footer = 1")).isEqualTo(ROWS);
    assertThat(rows("footer = 1")).isEqualTo(ROWS);
    assertThat(warning("```\nname,n\nZoë,1\nAl,2\nTotal,3\n```\n")).contains("`footer = 2`");
    assertThat(rows("footer = 2")).isEqualTo(ROWS);
    assertThat(warning("```\na,b\n1,2\n```\n\n```\nname,n\nZoë,1\nAl,2\n```\n"))
        .contains("line 6", "`skip = 5`");
    assertThat(rows("skip = 5")).isEqualTo(ROWS);
  }

  @Test
  void anyCharacterCanSeparate() {
    nook.value(
        """
        rows = [{ t = "a#b c", n = -1.5, ok = true }, { t = "\\\\ 'x' = 1", n = 10.25, ok = null }]\
        """);
    for (char c = 1; c < 0xb0; c++) {
      if (c != '\n' && c != '\r' && c != '"') {
        String separator = "separator = \"\\u{" + Integer.toHexString(c) + "}\"";
        String code = "writeCsv(rows, \"t.csv\", " + separator + "); " + call(separator);
        assertThat(nook.repr(code)).as(separator).isEqualTo(nook.repr("rows"));
      }
    }
    assertThat(read("a,b\n#x,y#,1\n", "quote = \"#\"")).isEqualTo("[{ a = \"x,y\", b = 1 }]");
  }

  @Test
  void rowsMayBeCutAnywhereByTheBuffer() {
    String row = "\"a\"\"b\r\n\" ,=\"01\",x\r\n";
    for (int shift = 0; shift < row.length(); shift++) {
      save("a,b,c" + "c".repeat(shift) + "\r\n" + row.repeat(4000) + "end\r\n");
      assertThat(refusal()).contains("line 8002: this row has 1 cell");
      assertThat(nook.repr(call("footer = 1") + " | map(values) | unique"))
          .isEqualTo("[[\"a\\\"b\\r\\n\", \"01\", \"x\"]]");
    }
  }

  @Test
  void aLateCellStillDecidesItsColumn() {
    String early = "n,x\n" + "12,1.5\n".repeat(3000);
    assertThat(read(early + "012,-0.25\n")).endsWith("{ n = \"012\", x = -0.25 }]");
    assertThat(read(early + "1.5,-7\n")).endsWith("x = 1.5 }, { n = 1.5, x = -7.0 }]");
    assertThat(read(early + "99,1.5\n", "missing = [\"99\"]")).endsWith("{ n = null, x = 1.5 }]");
    assertThat(warning(early + "1,1.2.3\n")).contains("line 3002");
  }

  @Test
  void cellsThatAreAlikeAreNeverConfused() {
    nook.value(
        """
        stems = ["", "Aa", "BB", "é", "ш", "fifteen letters", "x"]
        rows = (1..30000) | map(#{
          { t = "${stems[this % 7]}k${this % 9001}${stems[this % 3]}", n = this * 7 % 5003 - 9 }
        })\
        """);
    assertThat(nook.value("parseCsv(toCsv(rows)) == rows")).isEqualTo(true);
  }

  @Test
  void textIsReadAndWrittenAsAFileIs() {
    assertThat(nook.repr("parseCsv(\"name;n\\nZoë;1\\nAl;2\")")).isEqualTo(ROWS);
    assertThat(nook.repr("parseCsv(toCsv(" + ROWS + ", \":\"), \":\")")).isEqualTo(ROWS);
    assertThat(nook.value("toCsv([{ a = \"=1\", b = 0.5 }], decimal = \",\")"))
        .isEqualTo("a;b\n'=1;0,5\n");
    assertThat(nook.repr("[parseCsv(\"\"), toCsv([])]")).isEqualTo("[[], \"\"]");
    assertThat(nook.error("parseCsv(\"a,b\\n1,2\\n3\")").sentence()).startsWith("the text, line 3");
    assertThat(nook.error("readCsv(\"a,b\\n1,2\")").hint()).contains("parseCsv");
  }
}
