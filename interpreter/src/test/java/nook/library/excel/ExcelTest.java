package nook.library.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import nook.runtime.error.NookError;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What workbooks may hold, in XML of our own. test_workbooks.py has those of other programs. */
class ExcelTest {
  private static final String READ = "readExcel(\"t.xlsx\")";
  private static final String SHEET = "xl/s.xml";

  @TempDir Path folder;
  private Sandbox nook;
  private final Map<String, String> parts = new LinkedHashMap<>();

  @BeforeEach
  void open() {
    nook = new Sandbox(folder);
    parts.put("[Content_Types].xml", "<Types/>");
    parts.put("_rels/.rels", "<R>" + link("officeDocument", "/xl/book.xml") + "</R>");
    parts.put(
        "xl/_rels/book.xml.rels",
        "<R>"
            + link("worksheet", "../xl/s.xml")
            + link("styles", "f.xml")
            + link("sharedStrings", "t.xml")
            + "</R>");
    parts.put("xl/book.xml", "<workbook xmlns:r='r'><sheet name='S' r:id='worksheet'/></workbook>");
    parts.put("xl/f.xml", "<styleSheet/>");
  }

  @AfterEach
  void close() {
    nook.close();
  }

  private static String link(String type, String target) {
    return "<Relationship Id='" + type + "' Type='a/" + type + "' Target='" + target + "'/>";
  }

  /** Cells are set off by bars. Each is XML, a number, text, or nothing. */
  private void save(String... rows) throws IOException {
    StringBuilder sheet = new StringBuilder("<worksheet><sheetData>");
    for (String row : rows) {
      sheet.append("<row>");
      for (String cell : row.split("\\|", -1)) {
        sheet.append(
            cell.startsWith("<")
                ? cell
                : cell.matches("[-\\d.E]*\\d|")
                    ? "<c><v>" + cell + "</v></c>"
                    : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
      }
      sheet.append("</row>");
    }
    parts.put(SHEET, sheet + "</sheetData></worksheet>");
    pack();
  }

  private void pack() throws IOException {
    try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("t.xlsx")))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
  }

  private String rows(String... arguments) {
    String rows = nook.repr("readExcel(\"t.xlsx\", " + String.join(", ", arguments) + ")");
    assertThat(nook.takeWarned()).isEmpty();
    return rows;
  }

  private String refusal(String code) {
    NookError error = nook.error(code);
    return error.kind() + ": " + error.sentence() + "\n" + error.hint();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          yyyy-mm-dd                  | false | 45322      | "2024-01-31"
          yyyy-mm-dd                  | true  | 43860      | "2024-01-31"
          yyyy-mm-dd                  | true  | 0          | "1904-01-01"
          [$-409]d\\-mmm;@            | false | 45322.5    | "2024-01-31T12:00:00"
          d/m/yy h:mm AM/PM           | false | 45322      | "2024-01-31T00:00:00"
          d/m/yy h:mm                 | false | 45322.9999999999 | "2024-02-01T00:00:00"
          mmmm                        | false | 1          | "1900-01-01"
          mmmm                        | false | 61         | "1900-03-01"
          yyyy                        | false | 60         | 60
          yyyy                        | false | 1E10       | 10000000000
          hh:mm                       | false | 0.5625     | "13:30:00"
          [h]:mm                      | true  | 1.5        | "36:00:00"
          General                     | false | 45322      | 45322
          0.0 "days";[Red]-0.0\\d     | false | 1.5        | 1.5
          #,##0 [$DKK]_s              | false | 2          | 2
          0.00E+00                    | false | 1.25E-3    | 0.00125
          """)
  void aFormatTellsADateFromANumber(String format, boolean mac, String number, String value)
      throws IOException {
    parts.compute(
        "xl/book.xml",
        (name, xml) -> xml.replace("<sheet ", "<workbookPr date1904='" + mac + "'/><sheet "));
    parts.put(
        "xl/f.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='"
            + format
            + "'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf"
            + " numFmtId='164'/></cellXfs></styleSheet>");
    save("a", "<c s='1'><v>" + number + "</v></c>");
    assertThat(rows()).isEqualTo("[{ a = " + value + " }]");
  }

  @Test
  void theTableIsFoundAsInACsvFile() throws IOException {
    save("Costs, 2024", "", "|item|n|x", "|tea|1|2", "", "|NA|NA|2.5", "|jam|3");
    assertThat(rows())
        .isEqualTo(
            "[{ item = \"tea\", n = 1, x = 2.0 }, { item = \"NA\", n = null, x = 2.5 }, { item ="
                + " \"jam\", n = 3, x = null }]");
    assertThat(rows("skip = [4]", "footer = 1", "missing = [\"NA\", \"2.5\"]"))
        .isEqualTo("[{ item = null, n = null, x = null }]");
    save("1|2", "3|4");
    assertThat(refusal(READ)).contains("\"t.xlsx\", sheet \"S\", row 1", "`header = false`");
    assertThat(rows("header = false", "names = [\"a\", \"b\"]")).startsWith("[{ a = 1, b = 2 }, ");
    save("a|a", "1|2");
    assertThat(refusal(READ)).contains("\"a\" twice");
    save("item|2024", "tea|1", "jam|2", "Total|3");
    assertThat(nook.repr(READ)).contains("\"2024\" = 3");
    assertThat(nook.takeWarned()).contains("row 4", "`footer = 1`");
  }

  @Test
  void aCellKeepsItsTypeUnlessOneIsAsked() throws IOException {
    save("n|x", "1|1.1000000000000001", "2|2", "<c t='str'><f>A1</f><v>3</v></c>|4");
    assertThat(nook.repr(READ)).endsWith("{ n = 2, x = 2.0 }, { n = \"3\", x = 4.0 }]");
    assertThat(nook.takeWarned()).contains("row 4", "`types = { n = \"number\" }`");
    assertThat(rows("types = { n = \"number\", x = \"string\" }"))
        .isEqualTo("[{ n = 1, x = \"1.1\" }, { n = 2, x = \"2\" }, { n = 3, x = \"4\" }]");
    assertThat(rows("types = false")).startsWith("[{ n = \"1\", x = \"1.1\" }");
  }

  @Test
  void aColumnOfValuesStoredAsTextDrawsAWarning() throws IOException {
    save("x|day|iso|zip", "1,5|31/01/2024|2024-01-31T10:00|<c t='str'><v>007</v></c>");
    assertThat(nook.repr(READ)).startsWith("[{ x = \"1,5\"");
    assertThat(nook.takeWarned()).contains("x = \"number\"", "day = \"date\"").hasLineCount(2);
    assertThat(rows("types = { x = \"number\", day = \"date\" }"))
        .startsWith("[{ x = 1.5, day = \"2024-01-31\"");
    nook.value("writeExcel([{ id = \"12\", n = 1 }], \"t.xlsx\")");
    assertThat(rows()).isEqualTo("[{ id = \"12\", n = 1 }]");
  }

  @Test
  void aCoverSheetDrawsAWarning() {
    nook.value("writeExcel({ About = [{ note = \"x\" }], Data = [] }, \"t.xlsx\")");
    nook.value(READ);
    assertThat(nook.takeWarned()).contains("`sheet = \"Data\"`");
    assertThat(rows("sheet = 0")).isEqualTo("[{ note = \"x\" }]");
  }

  @Test
  void aCellWithNoValueToGiveIsNullWithAWarning() throws IOException {
    String error = "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>";
    save(
        "a|b",
        "1|" + error,
        error + "|" + error,
        "<c><f>1+1</f><v>2</v></c>|<c t='b'><v>1</v></c>");
    String rows = "[{ a = 1, b = null }, { a = null, b = null }, { a = 2, b = true }]";
    assertThat(nook.repr(READ)).isEqualTo(rows);
    assertThat(nook.takeWarned()).contains("B2 holds the error \"#DIV/0!\"", "2 more cells");
    assertThat(rows("missing = [\"#DIV/0!\"]")).isEqualTo(rows);
    save("a|b", "1|<c><f>A2</f><v/></c>");
    assertThat(nook.repr(READ)).isEqualTo("[{ a = 1, b = null }]");
    assertThat(nook.takeWarned()).contains("B2 has a formula with no stored value");
  }

  @Test
  void textMayBeInRunsAndHaveCodes() throws IOException {
    parts.put(
        "xl/t.xml",
        "<sst><si><r><t>a"
            + " </t></r><r><t>b_x000D__x005F_x0041_</t></r><rPh><t>ruby</t></rPh></si></sst>");
    save("t", "<c t='s'><v>0</v></c>");
    assertThat(rows()).isEqualTo("[{ t = \"a b\\r_x0041_\" }]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <c t='s'><v>7</v></c>           | a text that is missing, in A2
          <c><v>seven</v></c>             | "seven" for a number, in A2
          <c r='B2'/><c r='A2'/>          | a cell out of place in row 2
          <c r='ZZZZZZZZ2'><v>1</v></c>   | a cell out of place in row 2
          <c><v>1</c>                     | is not well-formed XML
          <c><v>&nothing;</v></c>         | is not well-formed XML
          """)
  void damageIsNamedWithItsPlace(String cell, String words) throws IOException {
    save("a", cell);
    assertThat(refusal(READ))
        .contains("ValueError: \"t.xlsx\" is a damaged workbook", SHEET, words);
  }

  @Test
  void anEntityIsNeverExpanded() throws IOException {
    save("a", "&e;");
    parts.compute(SHEET, (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY e 'x'>]>" + xml);
    pack();
    assertThat(refusal(READ)).contains("not well-formed");
  }

  @Test
  void noDamageEndsInAFaultOfNook() throws IOException {
    parts.put("xl/t.xml", "<sst><si><t>x</t></si></sst>");
    save("a|b", "<c r='A2' s='0' t='s'><v>0</v></c>|1.5");
    Random random = new Random(1);
    for (String name : List.copyOf(parts.keySet())) {
      String whole = parts.get(name);
      for (int i = 0; i < 80; i++) {
        StringBuilder changed = new StringBuilder(whole);
        changed.setCharAt(random.nextInt(whole.length()), "<>'&/-9Z\0 ".charAt(random.nextInt(10)));
        parts.put(name, changed.toString());
        pack();
        assertThat(nook.repr("try { type(" + READ + ") } catch e { e.kind }"))
            .as(changed.toString())
            .isIn("\"list\"", "\"ValueError\"");
      }
      parts.put(name, whole);
    }
  }

  @Test
  void otherFilesAreRefusedByName() throws IOException {
    Files.writeString(folder.resolve("t.xls"), "\320\317\021\340\241\261", ISO_8859_1);
    assertThat(refusal("readExcel(\"t.xls\")")).contains("an old `.xls` workbook", "`.xlsx`");
    nook.write("t.xlsx", "a,b\n");
    assertThat(refusal(READ)).contains("is not an Excel workbook", "readCsv");
    pack();
    assertThat(refusal(READ)).contains("\"xl/s.xml\" is missing");
  }

  @Test
  void whatIsWrittenIsReadBack() {
    nook.value(
        """
        rows = [
          { t = "=1+1", code = "007", n = 1, x = 0.1, ok = true, day = "2024-02-29",
            at = "2024-01-31T23:59:59", near = "2024-01-31T10:00+01:00", old = "1899-01-01" },
          { t = " a\\r\\n\\u{7}_x0041_😀<", code = "12", n = -999999999999999, x = 2.0, ok = null,
            day = "9999-12-31", at = "1900-03-01T00:00:00", near = "2024-01-31", old = null }
        ]
        many = (1..2500) | map(#{ { n = this } })
        writeExcel({ "Q1 & Q2" = rows, none = [], many = many }, "t.xlsx")\
        """);
    assertThat(rows()).isEqualTo(nook.repr("rows"));
    assertThat(rows("\"none\"")).isEqualTo("[]");
    assertThat(rows("2")).isEqualTo(nook.repr("many"));
    assertThat(nook.repr("sheetNames(\"t.xlsx\")")).isEqualTo("[\"Q1 & Q2\", \"none\", \"many\"]");
    assertThat(refusal("readExcel(\"t.xlsx\", \"nome\")")).contains("Did you mean \"none\"?");
  }

  @Test
  void whatACellCannotHoldLeavesTheOldFile() {
    nook.value("writeExcel([{ id = 2 ** 60 }, { id = 1 }], \"t.xlsx\")");
    assertThat(nook.takeWarned()).contains("column \"id\" are written as text");
    assertThat(refusal("writeExcel([{ a = [1] }], \"t.xlsx\")")).contains("TypeError", "index 0");
    assertThat(refusal("writeExcel([{ a = float(\"inf\") }], \"t.xlsx\")"))
        .contains("ValueError", "inf");
    assertThat(refusal("writeExcel([{ a = repeat(\"x\", 32768) }], \"t.xlsx\")"))
        .contains("32,767");
    assertThat(refusal("writeExcel({ \"a/b\" = [] }, \"t.xlsx\")")).contains("name of a sheet");
    assertThat(refusal("writeExcel({ a_x0041_ = [] }, \"t.xlsx\")")).contains("name of a sheet");
    assertThat(refusal("writeExcel({ a = [], A = [] }, \"t.xlsx\")")).contains("two sheets");
    assertThat(refusal("writeExcel([], \"t.xls\")")).contains("`.xlsx`");
    assertThat(rows()).isEqualTo("[{ id = \"1152921504606846976\" }, { id = \"1\" }]");
  }
}
