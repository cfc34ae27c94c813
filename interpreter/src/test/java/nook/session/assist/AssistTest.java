package nook.session.assist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import nook.runtime.scope.Root;
import nook.runtime.text.Repr;
import nook.session.Sandbox;
import nook.session.assist.Completion.Match;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a sample, the cursor is at {@code ¦} or else at the end, and {@code ¶} is a line break. */
class AssistTest {
  private static final String SET_UP =
      """
      // What is on its way.
      parcel = { weight = 4, _seal = 1, to = { city = "Oslo" }, "unit price" = 3, "if" = 0 }
      express = extend parcel { speed = 2 }
      odd = { "say \\"hi\\"" = 1, "it's" = 2 }
      rows = [{ species = "a", mass = 1 }, { species = "b", flipper = 2 }]
      _private = 1
      größe = 2
      key = "to"
      function area(width, height = 1) { print("ran"); { size = 1 } }
      """;

  private Sandbox sandbox;
  private Root root;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    sandbox = new Sandbox(folder);
    sandbox.value(SET_UP);
    root = sandbox.session().root();
    for (String name :
        List.of(
            "data/a b.csv",
            "data/.hidden",
            "data/tools.nook",
            "notes.md",
            "guide/intro.markdown")) {
      sandbox.write(name, "");
    }
  }

  @AfterEach
  void nothingRan() {
    assertThat(sandbox.takePrinted()).isEmpty();
    sandbox.close();
  }

  private static String code(String sample) {
    return sample.replace("¦", "").replace('¶', '\n');
  }

  private static int cursor(String sample) {
    return sample.contains("¦") ? sample.indexOf('¦') : sample.length();
  }

  private List<String> matches(String sample) {
    return Assist.complete(root, code(sample), cursor(sample)).matches().stream()
        .map(Match::text)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          grö                                      → größe
          PARC                                     → parcel
          _p                                       → _private
          ext                                      → extend
          parcel.                                  → if;to;weight
          parcel._                                 → ``
          parcel?.to?.c                            → city
          parcel¶  .to // where¶  .c               → city
          express.                                 → speed;if;to;weight
          parcel.grö                               → größe
          this.parc                                → parcel
          std.toUpp                                → toUpperCase
          rows[0].                                 → mass;species
          rows[-1].f                               → flipper
          rows[2].                                 → ``
          parcel["to"].                            → city;if;to;weight
          parcel[key].c                            → city
          area(1).                                 → ``
          1..grö                                   → größe
          1.                                       → ``
          "size ${parcel.wei                       → weight
          "${größe} and ${parcel.wei               → weight
          "${größe} parc                           → ``
          '${parc                                  → ``
          // parc                                  → ``
          /* parc                                  → ``
          /* a */ parc                             → parcel
          with parcel { wei                        → weight
          with parcel { _s                         → _seal
          with parcel { if true { to.c             → city
          with parcel { with to { cit              → city
          with parcel { this.t                     → to
          with express { wei                       → weight
          with parcel { }¶wei                      → ``
          extend parcel { wei                      → weight
          extend parcel { _s                       → ``
          area(wid                                 → `width = `
          area(width = 1, wid                      → ``
          area(1 + hei                             → ``
          area with { hei                          → `height = `
          rows | sortBy("mass", desce              → `descending = `
          rows | filter(#{ spec                    → species
          rows¶  | take(1)¶  | map(#{ this.ma      → mass
          map(rows, #{ spec                        → species
          rows | groupBy("spec                     → species
          parcel["u                                → unit price
          parcel.to[                               → "city"
          odd["s                                   → say \\"hi\\"
          odd["say \\"                             → say \\"hi\\"
          odd['i                                   → it\\'s
          readCsv("da                              → data/
          readCsv(r"data/                          → data/a b.csv;data/tools.nook
          readCsv("data/.                          → data/.hidden
          readCsv("absent/                         → ``
          import x from "./data/                   → ./data/tools.nook
          import x from "./guide/                  → ./guide/intro.markdown
          fresh = 1¶fres                           → fresh
          [uno, dos] = xs¶uno¦ + 1                 → uno
          function fresh() { }¶fres                → fresh
          function f(amount, b) { amo              → amount
          function f(amount) { }¶amo               → ``
          for i, penguin in rows { peng            → penguin
          try { } catch mishap { mish              → mishap
          """)
  void completes(String sample, String expected) {
    assertThat(String.join(";", matches(sample))).isEqualTo(expected);
  }

  @Test
  void theNearestNamesComeFirstAndHideTheRest() {
    sandbox.value("whim = 1; weight = 2; warn = 3");
    assertThat(matches("with parcel { w"))
        .startsWith("weight", "warn", "whim")
        .endsWith("when", "while", "with")
        .doesNotHaveDuplicates();
  }

  @Test
  void aLongListIsCut() {
    sandbox.value("wide = {}; for i in 1..5000 { wide[\"k${i}\"] = i }");
    assertThat(matches("wide.k")).hasSize(Matches.MOST);
    assertThat(matches("wide.k4999")).containsExactly("k4999");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          ¦größe + 1                 → größe → 2
          parcel.t¦o.city            → parcel.to → { city = "Oslo" }
          rows[0]["mass"]            → rows[0]["mass"] → 1
          with parcel { _seal        → _seal → 1
          area(größe                 → größe → 2
          area(unknown               → area → function area(width, height = 1)
          area(grö¦ße = 1)           → area → function area(width, height = 1)
          area([1, "te               → area → function area(width, height = 1)
          area(1)                    → area → function area(width, height = 1)
          """)
  void inspects(String sample, String name, String value) {
    Inspection found = Assist.inspect(root, code(sample), cursor(sample));
    assertThat(found.name()).isEqualTo(name);
    assertThat(Repr.of(found.value())).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"''", "unknown", "parcel._seal", "// parcel", "area(1).size", "\"parcel"})
  void findsNothing(String sample) {
    assertThat(Assist.inspect(root, sample, sample.length())).isNull();
  }

  @Test
  void aDocBelongsToTheNameThatIsMeant() {
    assertThat(Assist.inspect(root, "parcel", 0).doc()).isEqualTo("What is on its way.");
    assertThat(Assist.inspect(root, "pi", 0).doc()).contains("Example:");
    sandbox.value("pi = 3");
    assertThat(Assist.inspect(root, "pi", 0).doc()).isNull();
  }

  @Test
  void theRootsWatcherHearsNothing() {
    List<String> heard = new ArrayList<>();
    root.watch(
        new Root.Watcher() {
          @Override
          public void read(String name) {
            heard.add(name);
          }

          @Override
          public void written(String name) {
            heard.add(name);
          }
        });
    assertThat(matches("with express { this.rows[0].")).contains("mass");
    assertThat(matches("")).contains("parcel");
    assertThat(heard).isEmpty();
  }

  @Test
  void deepCodeIsTaken() {
    assertThat(matches("with parcel { f([".repeat(100_000) + "wei")).containsExactly("weight");
  }

  @Test
  void anyTextIsTakenAtAnyCursor() {
    String[] parts =
        ("parcel rows area with for in function catch this . ?. ( ) [ ] { } #{ \" ' \"\"\" r\" ${"
                + " \\ | , = - 0 ٣ // /* */ \n \t 🙂 \0 ..")
            .split(" ");
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      StringBuilder text = new StringBuilder();
      for (int count = random.nextInt(12); count > 0; count--) {
        text.append(parts[random.nextInt(parts.length)]).append(random.nextInt(3) == 0 ? " " : "");
      }
      String code = text.toString();
      int cursor = random.nextInt(code.length() + 1);
      Completion found = Assist.complete(root, code, cursor);
      assertThat(found.start()).as(code).isBetween(0, cursor);
      assertThat(found.end()).as(code).isEqualTo(cursor);
      Assist.inspect(root, code, cursor);
    }
  }
}
