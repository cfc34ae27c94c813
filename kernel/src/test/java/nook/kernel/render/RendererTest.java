package nook.kernel.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.google.gson.GsonBuilder;
import java.io.StringReader;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import nook.runtime.Host;
import nook.session.Outcome;
import nook.session.Session;
import nook.syntax.Source;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RendererTest {
  private final Host silent =
      (Host)
          Proxy.newProxyInstance(
              Host.class.getClassLoader(),
              new Class<?>[] {Host.class},
              (self, method, arguments) ->
                  method.getName().equals("display") ? null : fail("user code ran"));
  private final Session session = new Session(silent, Path.of(""));
  private final Renderer renderer =
      new Renderer((root, name) -> new Renderer.Origin("In [7]", name.equals("old")));

  @AfterEach
  void close() {
    session.close();
  }

  private Outcome run(String code) {
    Outcome outcome = session.run(new Source("In [1]", code));
    assertThat(outcome.error()).isNull();
    return outcome;
  }

  private Map<String, String> forms(String code) {
    return renderer.value(run(code).value());
  }

  private String html(String code) {
    return forms(code).get("text/html");
  }

  /** The text of well-formed HTML: cells end in a bar, and what is closed stands in «». */
  private static String outline(String html) {
    StringBuilder text = new StringBuilder();
    try {
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      // From Java 24 on the default is 100, which is far less than a browser takes.
      factory.setProperty("jdk.xml.maxElementDepth", 256);
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(html));
      while (reader.hasNext()) {
        reader.next();
        if (reader.isCharacters()) {
          text.append(reader.getText());
        } else if (reader.isEndElement()) {
          Map<String, String> marks =
              Map.of("td", "|", "th", "|", "tr", "\n", "summary", "«", "details", "»");
          text.append(marks.getOrDefault(reader.getLocalName(), ""));
        }
      }
    } catch (XMLStreamException e) {
      throw new AssertionError(e);
    }
    return text.toString().replace((char) 0x2007, '_');
  }

  private String shown(String code) {
    return outline(html(code));
  }

  @Test
  void onlyScopesAndListsHaveATable() {
    assertThat(forms("'a'")).isEqualTo(Map.of("text/plain", "\"a\""));
    assertThat(forms("[]")).containsEntry("text/plain", "[]").containsKey("text/html");
    assertThat(forms("markdown('a')")).containsOnlyKeys("text/plain", "text/markdown");
  }

  @Test
  void aScopeListsItsPublicNamesAndOpensWhatIsNested() {
    assertThat(shown("{ a = 1, _secret = 2, \"_id\" = 'x', to = { b = null }, none = [] }"))
        .isEqualTo(
            """
            a|1|
            _id|"x"|
            to|{ b = null } 1 name«b|null|
            »|
            none|[]|
            scope of 4 names\
            """);
  }

  @Test
  void aBlockOpensToItsSourceAndIsNotRun() {
    assertThat(shown("{\n// Greets.\nfunction call(a) { print(a) }\n}"))
        .startsWith("call|function call(a)«Greets.function call(a) { print(a) }»|");
  }

  @Test
  void whatIsInheritedIsClosedAndLeavesOutTheRootAndWhatIsHidden() {
    run("top = 0; base = { a = 1, b = 2, _c = 3 }; middle = extend base { b = 4, d = 5 }");
    assertThat(shown("extend middle { d = 6 }"))
        .isEqualTo("d|6|\n2 inherited names«b|4|\na|1|\n»scope of 1 name");
    assertThat(shown("{ a = 1, inner = { b = 2 } }.inner")).contains("inherited names«a|1|");
    assertThat(shown("[middle]")).contains("0|4|5|1 inherited name«a|1|");
    assertThat(shown("base")).doesNotContain("inherited");
    assertThat(html("middle")).doesNotContain(" open");
  }

  @Test
  void rowsShareColumnsWithTheirPointsInLine() {
    String code = "[{ kg = 1.25, id = '007', to = 'Oslo' }, { id = 'A1', kg = 30, n = null }]";
    assertThat(shown(code))
        .isEqualTo(
            """
            |kg|id|to|n|
            0|1.25|"007"|Oslo||
            1|30___|"A1"||null|
            list of 2 rows\
            """);
    assertThat(html(code)).containsPattern("text-align:right;[^>]*>1.25<");
  }

  @Test
  void shortItemsStandSideBySideUnderTheirIndexes() {
    assertThat(shown("[5, 'a']")).isEqualTo("0|1|\n5|\"a\"|\nlist of 2 items");
    assertThat(shown("0..1000")).contains("29|\n… 961 more items not shown|\n991|");
  }

  @Test
  void aLongTableShowsBothEnds() {
    assertThat(shown("1..60 | map(#{ n = this })")).doesNotContain("not shown");
    assertThat(shown("1..61 | map(#{ n = this })"))
        .contains("9|10|\n… 46 more rows not shown|\n56|57|")
        .endsWith("60|61|\nlist of 61 rows");
    assertThat(shown("[fromEntries(for i in 1..41 { [\"c${i}\", i] })]"))
        .contains("… 1 more column not shown");
  }

  @Test
  void textStaysText() {
    String html = html("s = { '<img src=x>' = '</td>&$a$' }; [s, [s], repeat('<script>', 20)]");
    assertThat(html).doesNotContain("<img", "<script").contains("tex2jax_ignore mathjax_ignore");
    assertThat(outline(html)).contains("<img src=x>|\"</td>&$a$\"|");
    assertThat(shown("[{ ' a' = 'b\\x01', '' = 'c ' }]"))
        .startsWith("|\" a\"|\"\"|\n0|\"b\\x01\"|\"c \"|");
  }

  @Test
  void aNestedChartOpensToItsPictureButAUsersHtmlStaysText() {
    assertThat(html("{ chart = plot([1, 2]), note = html('<i>') }"))
        .contains("line chart by index, 2 rows</summary>", "<img ", "&lt;i&gt;")
        .doesNotContain("<i>");
  }

  @Test
  void cyclesAreMarked() {
    assertThat(shown("s = { n = 1 }; s.me = s; s.all = [s]; s"))
        .contains("me|{...} ↻ cycle|", "all|[{...}] 1 row«", "0|{...} ↻ cycle|");
    assertThat(shown("xs = []; push(xs, xs)")).startsWith("0|[...] ↻ cycle|");
  }

  @Test
  void theRootNamesEachCellAndMarksWhatIsStale() {
    assertThat(shown("old = 1; new = 2; _own = 3; this"))
        .isEqualTo("old|1|staleIn [7]|\nnew|2|In [7]|\nroot scope of 2 names");
  }

  @Test
  void anAssignmentShowsItsNamesButNoHandle() {
    run("before = 1; a = null; handle = display(1)");
    Map<String, String> forms = renderer.assigned(session.root(), List.of("a", "handle"));
    assertThat(forms).containsEntry("text/plain", "{ a = null }");
    assertThat(outline(forms.get("text/html"))).isEqualTo("a|null|\n");
    assertThat(renderer.assigned(session.root(), List.of("handle"))).isEmpty();
  }

  @Test
  void aHugeValueLeavesRoomForItsNeighbours() {
    assertThat(
            shown("x = [1]; for i in 1..60 { x = [x, x] }; { huge = x, small = { b = 'seen' } }"))
        .contains("b|\"seen\"|");
  }

  @Test
  void theSameValueGivesTheSameHtml() {
    String code = "{ a = [{ b = #{ 1 } }, { c = sort }], d = set({}, 'k', 1..3) }";
    assertThat(html(code)).isEqualTo(html(code));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1..10**12",
        "fill(1000000, { a = 1, b = 'text' })",
        "x = [1]; for i in 1..60 { x = [x, x] }; x",
        "x = {}; for i in 1..100000 { x = { next = x } }; x",
        "x = { a = 1 }; for i in 1..100000 { x = extend x { } }; x",
        "s = {}; for i in 1..200000 { s[str(i)] = s }; fill(60, s)",
        "fill(60, fill(60, fill(60, repeat('\\u200b<', 100000))))",
        "fill(1000, 7 ** 300000)",
        "set({}, repeat('😀', 1000000), 1)",
        "x = 1; for i in 1..30 { s = { x = x }; for j in 1..50 { s[repeat('é', 70) + j] ="
            + " repeat('\\u200b', 80) }; x = fill(60, s) }; x",
        "for i in 1..5000 { this[\"n${i}\"] = fill(100, { a = repeat('語', 3000) }) }; this",
      })
  void anyValueShowsInUnderAMegabyteAndSaysWhatIsLeftOut(String code) {
    Map<String, String> forms = forms(code);
    String json = new GsonBuilder().disableHtmlEscaping().create().toJson(forms);
    assertThat(json.getBytes(StandardCharsets.UTF_8).length).isLessThan(700_000);
    assertThat(outline(forms.get("text/html")))
        .containsAnyOf("not shown", "and more", "…", "about");
  }
}
