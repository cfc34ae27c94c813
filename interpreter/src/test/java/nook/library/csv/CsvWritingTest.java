package nook.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWritingTest extends CsvFixture {
  private static final String[] PIECES = {
    "",
    " ",
    "1",
    "007",
    "1,234",
    "1.234",
    "2.5",
    "0E0",
    "NA",
    "true",
    "03/04/2024",
    "2024-01-31",
    "5 Jan 2024",
    "=",
    "-",
    "+",
    "@",
    "'",
    "\"",
    ",",
    ";",
    "\t",
    "|",
    "\n",
    "\r",
    "\r\n",
    "#",
    "a",
    "é",
    "e\u0301",
    "😀",
    "$",
    "(",
    ")",
    "e",
    "%",
    "\u00a0",
    "sep=",
    "10:30",
    "T",
    "Z",
    "."
  };

  private String written(String rows, String arguments) {
    return (String)
        nook.value("writeCsv(" + rows + ", \"t.csv\", " + arguments + "); readText(\"t.csv\")");
  }

  @Test
  void quotesOnlyWhereItMust() {
    assertThat(
            written("[{ a = 1, b = \"x\", c = true }, { a = 2.5, b = 'y, \"z\"', d = null }]", ""))
        .isEqualTo("a,b,c,d\n1,x,true,\n2.5,\"y, \"\"z\"\"\",,\n");
  }

  @Test
  void guardsTextThatWouldBeAFormula() {
    String rows =
        "[{ \"=a\" = \"=1+1\", b = \"+x\", c = \"-x\", d = \"@x\", e = -1, f = \" =x\" }]";
    assertThat(written(rows, "")).isEqualTo("'=a,b,c,d,e,f\n'=1+1,'+x,'-x,'@x,-1,\"' =x\"\n");
    assertThat(rows()).isEqualTo(rows);
    assertThat(written(rows, "formulas = true")).contains("\n=1+1,+x,-x,@x,-1");
  }

  @Test
  void writesForOtherSpreadsheets() {
    assertThat(written("[{ a = 1.5, b = 1.234 }]", "decimal = \",\""))
        .isEqualTo("a;b\n1,5;1,2340\n");
    nook.value("writeCsv([{ a = 1, b = 2 }], \"t.tsv\", bom = true)");
    assertThat(folder.resolve("t.tsv")).hasBinaryContent("\uFEFFa\tb\n1\t2\n".getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "[{ a = null }, { a = 1 }, { a = null }]",
        "[{ a = null, b = null }, { a = 1, b = \"x\" }]",
        "[{ zip = \"12345\", n = 1 }]",
        "[{ zip = \"00501\" }]",
        "[{ a = \"\", b = \"x\" }, { a = null, b = \"NA\" }]",
        "[{ a = \"03/04/2024\", b = \"1,234\", c = \"true\", n = 1 }]",
        "[{ a = 1.234, b = 1e+100, c = -0.0, d = 2.0 }]",
        "[{ id = 123456789012345678901234567890 }]",
        "[{ note = \"a;b\" }, { note = \"c;d\" }, { note = \"e,f\" }]",
        "[{ \"1\" = 1, \"2\" = 2 }, { \"1\" = 3, \"2\" = 4 }]",
        "[{ a = \"a\", b = \"b\" }]",
        "[{ \"sep=\" = 1, b = 2 }]",
        "[{ \"# a;b\" = 1, \"x\\ny\" = 2 }]",
      })
  void readsBackWhatItWrites(String rows) {
    for (String arguments :
        new String[] {"", "separator = \";\"", "decimal = \",\"", "bom = true"}) {
      written(rows, arguments);
      assertThat(rows()).as(arguments).isEqualTo(rows);
    }
  }

  @Test
  void textIsMarkedOnlyWhereAnotherColumnIsNot() {
    assertThat(written("[{ zip = \"12345\", n = 1 }]", "")).isEqualTo("\"zip\",n\n\"12345\",1\n");
    assertThat(written("[{ zip = \"12345\" }, { zip = \"\" }]", ""))
        .isEqualTo("zip\n12345\n\"\"\n");
    assertThat(rows("types = { zip = \"string\" }"))
        .isEqualTo("[{ zip = \"12345\" }, { zip = null }]");
  }

  @Test
  void readsBackRandomTables() {
    Random random = new Random(2);
    for (int round = 0; round < 600; round++) {
      NookList rows = randomTable(random);
      nook.session().root().put("rows", rows);
      String separator = Repr.of(String.valueOf(",;\t|".charAt(round % 4)));
      String text = written("rows", "separator = " + separator);
      assertThat(nook.repr(call())).as(text).isEqualTo(Repr.of(rows));
      assertThat(nook.takeWarned()).as(text).isEmpty();
    }
  }

  private static NookList randomTable(Random random) {
    int[] kinds = random.ints(1 + random.nextInt(3), 0, 6).toArray();
    // One column is not text, so that the others can be marked as text.
    kinds[random.nextInt(kinds.length)] = random.nextInt(3);
    NookList rows = new NookList();
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      Scope row = new Scope();
      for (int i = 0; i < kinds.length; i++) {
        Object value =
            switch (kinds[i]) {
              case 0 -> random.nextLong() >> random.nextInt(64);
              case 1 -> random.nextInt(2_000_000) / 1000.0 - 1000;
              case 2 -> random.nextBoolean();
              default -> randomText(random, 1 + random.nextInt(kinds[i] - 2));
            };
        row.put("c" + i, random.nextInt(6) == 0 ? null : value);
      }
      rows.add(row);
    }
    return rows;
  }

  private static String randomText(Random random, int pieces) {
    StringBuilder text = new StringBuilder();
    random.ints(pieces, 0, PIECES.length).forEach(index -> text.append(PIECES[index]));
    return text.toString();
  }

  @Test
  void anyTextGivesRowsOrAMessage() {
    Random random = new Random(3);
    for (int round = 0; round < 1_500; round++) {
      String text =
          round % 2 == 0
              ? randomText(random, random.nextInt(30))
              : "a\tb\n" + randomText(random, 1 + random.nextInt(4)) + "\tx";
      save(text);
      Unwind error = nook.run(call(round % 3 == 0 ? "ragged = true" : "")).error();
      if (error != null) {
        assertThat(((NookError) error).fault()).as(text).isNull();
        assertThat(error).as(text).hasMessageStartingWith("\"t.csv\", line ");
      }
    }
  }

  @Test
  void aFailureLeavesTheOldFile() {
    save("old");
    NookError nested = nook.error("writeCsv([{ a = 1 }, { a = [2] }], \"t.csv\")");
    assertThat(nested.sentence()).contains("\"a\"", "a list at index 1");
    assertThat(nook.error("writeCsv([{ a = 1 }, 2], \"t.csv\")").kind()).isEqualTo("TypeError");
    Scope broken = new Scope();
    broken.put("a", "x".repeat(100_000) + "\ud800x");
    nook.session().root().put("broken", broken);
    assertThat(nook.error("writeCsv([broken], \"t.csv\")").kind()).isEqualTo("IOError");
    assertThat(folder.resolve("t.csv")).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("t.csv");
  }
}
