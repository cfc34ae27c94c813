package nook.library.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Encodings, separators, titles and headers. */
class CsvLayoutTest extends CsvFixture {
  private static final String PLAIN = "name,n\nZoë,1\nAl,2\n";
  private static final String ROWS = "[{ name = \"Zoë\", n = 1 }, { name = \"Al\", n = 2 }]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "name;n\nZoë;1\nAl;2",
        "name\tn\r\nZoë\t1\r\nAl\t2\r\n",
        "name|n\rZoë|1\rAl|2\r",
        "name,n\r\nZoë,1\nAl,2\r",
        "sep=;\nname;n\nZoë;1\nAl;2\n",
        "\uFEFF\"sep=:\"\r\nname:n\nZoë:1\nAl:2\n",
        "\uFEFF\"name\",\"n\"\n\"Zoë\",\"1\"\n\"Al\",\"2\"\n",
        "name,n\n\"Zoë\",\"1\"\n\"Al\",\"2\"\n",
        "\"name\",\"n\"\n\"Zoë\",1\n\"Al\",2\n",
        "\n\nname,n\n\nZoë,1\n   \n,\n\"\",\"\"\nAl,2\n,\n\n",
        " name , n\u00a0\n Zoë , 1\nAl,2 \n",
        "name, \"n\"\n \"Zoë\" , 1\nAl, \"2\"\n",
        "name,n,\nZoë,1,\nAl,2,\n",
        "name,n\nZoë,1,\nAl,2,\n",
        "name,n,,\nZoë,1\nAl,2\n",
        ",name,n\n,Zoë,1\n,Al,2\n",
        "Report\n" + PLAIN,
        "Report,\n,\n" + PLAIN,
        "Sales, 2024\n\nname;n\nZoë;1\nAl;2\n",
        "Sales, 2024\nname;n\nZoë;1\nAl;2\n",
        "Sales, 2024\n\n" + PLAIN,
        "One\nTwo\nThree\nFour\nFive\n" + PLAIN,
        "# Exported: 2024-01-31\n# Source: a, b, c\n" + PLAIN,
        "Exported,2024-01-31\nBy,Ann\n\nname,n,\nZoë,1,\nAl,2,\n",
        "name,n\nZoe\u0308,1\nAl,2\n",
      })
  void readsTheSameTableHoweverItIsLaidOut(String text) {
    assertThat(read(text)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void findsTheEncoding(String encoding, boolean marked) {
    save(((marked ? "\uFEFF" : "") + PLAIN).getBytes(Charset.forName(encoding)));
    assertThat(rows()).isEqualTo(ROWS);
    assertThat(rows("encoding = \"" + encoding + "\"")).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Conceição", "Þýðing", "in €", "“Größe” – 20 °C", "päätös", "L’ÉTÉ", "m²"})
  void takesWesternTextAsWindows1252(String text) {
    save(("a,b\n" + text + ",x\n").getBytes(Charset.forName("windows-1252")));
    assertThat(rows()).isEqualTo("[{ a = \"" + text + "\", b = \"x\" }]");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Москва",
    "gbk,北京市",
    "shift_jis,トウキョウ",
    "euc-kr,서울시",
    "windows-1250,Wałbrzych",
    "x-MacRoman,Zürich"
  })
  void asksForAnotherCodePage(String encoding, String city) {
    save(("n,city\n1," + city + "\n").getBytes(Charset.forName(encoding)));
    assertThat(refusal()).contains("\"t.csv\", line 2", "`encoding = ");
    assertThat(rows("encoding = \"" + encoding + "\"")).contains(city);
  }

  @Test
  void refusesAStrayByteInUtf8() {
    byte[] bytes = "a,b\nZoë,Zoë\nZo?,x\n".getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 4] = (byte) 0xeb;
    save(bytes);
    assertThat(refusal()).contains("line 3", "not UTF-8");
  }

  @Test
  void namesAFileOfAnotherKind() {
    assertThat(refuse("PK\3\4rest")).contains("archive that is damaged");
    assertThat(refuse("%PDF-1.7")).contains("a PDF document", "save the table as CSV");
    assertThat(refuse("<!DOCTYPE html>\n<p>a,b")).contains("a web page");
  }

  @Test
  void keepsQuotedBreaksQuotesAndSpaces() {
    assertThat(read("a,b\r\n\"x\r\ny\",\" say \"\"hi\"\", go \"\r\n5\" disk,z\r\n"))
        .isEqualTo(
            "[{ a = \"x\\r\\ny\", b = \" say \\\"hi\\\", go \" },"
                + " { a = \"5\\\" disk\", b = \"z\" }]");
  }

  @Test
  void aMarkInTheTextIsNoSeparator() {
    assertThat(read("id,tags\n1,a;b;c\n2,d;e;f\n")).startsWith("[{ id = 1, tags = \"a;b;c\" }");
    assertThat(read("a;b, c\n1,5;2,5\n")).isEqualTo("[{ a = 1.5, \"b, c\" = 2.5 }]");
    assertThat(read("note\nx\na;b\ny\n")).contains("{ note = \"a;b\" }");
    assertThat(read("note\na;b\nc;d\n", "separator = \",\"")).contains("{ note = \"a;b\" }");
    assertThat(read("price\n1,5\n2\n")).isEqualTo("[{ price = 1.5 }, { price = 2.0 }]");
  }

  @Test
  void doubtsATitleThatMayNameASingleColumn() {
    save("name\nSmith, J\nDoe, K\n");
    nook.value(call());
    assertThat(nook.takeWarned()).contains("line 1", "`skip = 0`");
    save("Full name\nAl\nSmith, J\n");
    nook.value(call());
    assertThat(nook.takeWarned()).contains("line 2", "`skip = 0`");
    assertThat(rows("skip = 0", "separator = \";\"")).endsWith("\"Smith, J\" }]");
  }

  @Test
  void aHeaderMayLookLikeSomethingElse() {
    assertThat(read("#,name\n1,a\n")).isEqualTo("[{ \"#\" = 1, name = \"a\" }]");
    assertThat(read(",n\n0,5\n")).isEqualTo("[{ column1 = 0, n = 5 }]");
    assertThat(read("n,\n1,5\n2,6\n")).startsWith("[{ n = 1, column2 = 5 }");
    assertThat(read("land,2023,2024\nNO,5,6\n")).contains("\"2023\" = 5");
    assertThat(read("a,b,c\n1,,\n\n2,3,4\n")).startsWith("[{ a = 1, b = null, c = null }");
    assertThat(read("a,b\n\nx,y\n")).isEqualTo("[{ a = \"x\", b = \"y\" }]");
    assertThat(read(",a,b\n\nx,y,z\n")).startsWith("[{ column1 = \"x\"");
    assertThat(read("a,b,c,\nu,,,\n\nx,y,z,\n")).startsWith("[{ a = \"u\"");
    assertThat(read("_id,if\n1,2\n")).isEqualTo("[{ \"_id\" = 1, \"if\" = 2 }]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2\n3,4\n", "Al,2001\nBo,1999\n", "x,2024-01-31\ny,2024-02-01\n"})
  void asksWhenTheFirstRowLooksLikeData(String text) {
    assertThat(refuse(text)).contains("line 1", "`header = false`");
    assertThat(rows("header = false")).startsWith("[{ column1 = ").contains("}, {");
    assertThat(rows("header = false", "names = [\"a\", \"b\"]")).startsWith("[{ a = ");
    assertThat(rows("header = true")).doesNotContain("}, {");
  }

  @Test
  void raggedRowsAreAskedAbout() {
    assertThat(refuse("a,b\n\"x\ny\",2\nz\nw,5\n"))
        .contains("line 4: this row has 1 cell", "`ragged = true`", "`skip = [4]`");
    assertThat(rows("ragged = true")).contains("{ a = \"z\", b = null }");
    assertThat(rows("skip = [4]")).doesNotContain("z");
    assertThat(refuse("a,b\n1,2\n3,4,5\n")).contains("line 3: this row has 3 cells");
    assertThat(rows("ragged = true")).endsWith("{ a = 3, b = 4, column3 = 5 }]");
  }

  @Test
  void aHeaderOfAnotherWidthIsNoTitle() {
    assertThat(refuse("a,b,c\nx,y\nz,w\n")).contains("line 2", "`ragged = true`");
    assertThat(refuse("a,b\nx,y,z\nu,v,w\n")).contains("line 2", "`skip = 1`");
    assertThat(rows("skip = 1")).isEqualTo("[{ x = \"u\", y = \"v\", z = \"w\" }]");
  }

  @Test
  void aMovedValueIsNotHiddenByAnEmptyLastCell() {
    assertThat(refuse("a,b,c\nx,1,\ny,2,\nz,1,5,\n")).contains("line 4");
  }

  @Test
  void aRepeatedHeaderIsAskedAbout() {
    assertThat(refuse("name,n\nZoë,1\n\uFEFFname,n\nAl,2\n"))
        .contains("line 3", "`header = \"repeated\"`");
    assertThat(rows("header = \"repeated\"")).isEqualTo(ROWS);
    assertThat(rows("header = true", "types = false")).contains("n = \"n\"");
  }

  @Test
  void aRepeatedNameIsAskedAbout() {
    assertThat(refuse("a,b,a \n1,2,3\n"))
        .contains("line 1", "\"a\" twice", "`names = [\"a\", \"b\", \"a_2\"]`");
    assertThat(rows("names = [\"a\", \"b\", \"c\"]")).isEqualTo("[{ a = 1, b = 2, c = 3 }]");
    assertThat(refusal("names = [\"a\"]")).contains("3 columns");
  }

  @Test
  void aHeaderOfTwoRowsIsAskedAbout() {
    assertThat(refuse("Who,,Count\nfirst,last,n\nAl,Bo,2\n")).contains("two rows", "`skip = 1`");
    assertThat(rows("skip = 1")).isEqualTo("[{ first = \"Al\", last = \"Bo\", n = 2 }]");
  }

  @Test
  void aFooterIsNamed() {
    assertThat(refuse(PLAIN + "Source: me\n")).contains("line 4", "`footer = 1`");
    assertThat(rows("footer = 1")).isEqualTo(ROWS);
    save(PLAIN + "Total,3\n\n");
    assertThat(nook.repr(call())).contains("Total");
    assertThat(nook.takeWarned()).contains("line 4", "`footer = 1`");
    assertThat(rows("footer = 1")).isEqualTo(ROWS);
    assertThat(rows("footer = 0")).contains("Total");
  }

  @Test
  void aBadQuoteIsNamed() {
    assertThat(refuse("a,b\n1,2\n3,\"open\n5,6\n")).contains("line 3", "never closed");
    assertThat(refuse("\"a,b\n1,2")).contains("line 1", "never closed");
    assertThat(refuse("a\tb\n1\t\"Hi\" he said\n")).contains("line 2", "`quote = \"\"`");
    assertThat(rows("quote = \"\"")).isEqualTo("[{ a = 1, b = \"\\\"Hi\\\" he said\" }]");
    assertThat(read("a,b\n'x,y',2", "quote = \"'\"")).isEqualTo("[{ a = \"x,y\", b = 2 }]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n\n", "\uFEFF", "a,b", "a,b\n", "sep=;\n", "Title\n\na,b\n"})
  void aFileWithNoRowsIsAnEmptyList(String text) {
    assertThat(read(text)).isEqualTo("[]");
    assertThat(rows("skip = 99")).isEqualTo("[]");
  }

  @Test
  void rowsShareAShapeAndInheritNothing() {
    save("a,b\n1,x\n2,x\n");
    NookList rows = (NookList) nook.value("secret = 1; " + call());
    assertThat(((Scope) rows.get(0)).shape).isSameAs(((Scope) rows.get(1)).shape);
    assertThat(((Scope) rows.get(0)).parent).isNull();
  }

  @Test
  void readsCharactersThatStraddleItsBuffers() {
    for (int shift = 0; shift < 4; shift++) {
      String text = "x".repeat(shift) + "😀".repeat(20_000) + "é€a".repeat(20_000) + "€";
      assertThat(read("a\n" + text)).isEqualTo("[{ a = \"" + text + "\" }]");
    }
  }

  @Test
  void whatComesLateInAFileCountsToo() {
    String early = "a,b\n" + "x,y\n".repeat(20_000);
    String last = "t = " + call() + "; [len(t), t[-2].b]";
    save(early + "x,\"one\rtwo\"\nx,y\n");
    assertThat(nook.repr(last)).isEqualTo("[20002, \"one\\rtwo\"]");
    save(early + "x, \"one, two\" \nx,y\n");
    assertThat(nook.repr(last)).isEqualTo("[20002, \"one, two\"]");
    save((early + "x,Zoë\nx,y\n").getBytes(StandardCharsets.ISO_8859_1));
    assertThat(nook.repr(last)).isEqualTo("[20002, \"Zoë\"]");
  }

  @Test
  void readsAVeryLongCell() {
    save("a,b\n\"" + "x\n".repeat(100_000) + "\",1\n");
    assertThat(nook.repr("len(" + call() + "[0].a)")).isEqualTo("200000");
  }

  @Test
  void checksItsArguments() {
    save(PLAIN);
    assertThat(refusal("separator = \"ab\"")).contains("one character");
    assertThat(refusal("separator = '\"'")).contains("one character");
    assertThat(refusal("dates = \"dd/mm\"")).contains("\"dmy\", \"mdy\", \"ymd\"");
    assertThat(refusal("encoding = \"nope\"")).contains("not an encoding");
    assertThat(refusal("types = { nane = \"string\" }")).contains("Did you mean \"name\"?");
    assertThat(nook.error("readCsv(\"none.csv\")").kind()).isEqualTo("IOError");
  }
}
