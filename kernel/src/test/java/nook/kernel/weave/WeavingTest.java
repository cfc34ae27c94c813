package nook.kernel.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import nook.runtime.error.Unwind;
import nook.runtime.text.Markup;
import nook.runtime.text.Repr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeavingTest {
  @TempDir Path folder = Path.of("");
  private final List<String> warnings = new ArrayList<>();

  /** What a writer gives for a file, or the report of the error that stopped it. */
  private String weave(String name, String text, Function<DocumentRun, String> writer)
      throws IOException {
    try (DocumentRun run = new DocumentRun(Files.writeString(folder.resolve(name), text))) {
      StringBuilder out = new StringBuilder();
      Unwind error = run.run(() -> false);
      error = error != null ? error : run.attempt(() -> out.append(writer.apply(run)));
      return error == null ? out.toString() : run.report(error);
    }
  }

  private String page(String name, String text) throws IOException {
    return weave(name, text, run -> new HtmlPage(run, warnings::add).text())
        .replaceFirst("(?s).*<body>", "");
  }

  private String page(String text) throws IOException {
    return page("a.qmd", text);
  }

  private String markdown(String text) throws IOException {
    return weave(
        "a.qmd",
        text,
        run -> new MarkdownPage(run, folder.resolve("b.md"), new HashMap<>()).text());
  }

  private static String cell(String code) {
    return "```{nook}\n" + code + "\n```\n\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script>a()</script>",
        "*a* _b_ ~~c~~",
        "$x$ $$y$$",
        "# a",
        "- a",
        "1. a",
        "[a](b)",
        "a | b",
        "&amp; \\ `c`",
        "a\n\nb",
        "    a",
        "![a](b.png)"
      })
  void aValueStaysTextInThePageAndInMarkdown(String text) throws IOException {
    String source = cell("#| include: false\nv = " + Repr.of(text)) + "`{nook} v`\n";
    String paragraph = "<p>" + Markup.escape(text) + "</p>";
    assertThat(page(source)).contains(paragraph);
    assertThat(page("again.md", markdown(source))).contains(paragraph);
  }

  @Test
  void aValueIsThatOfItsOwnPlace() throws IOException {
    assertThat(
            page(cell("n = 1;") + "A `{nook} n`\n\n" + cell("n = 2;") + "# B `{nook} [n] | sum`"))
        .contains("<p>A 1</p>", "B 2</h1>");
  }

  @Test
  void onlyTheHeadingThatOpensThePageIsItsTitle() throws IOException {
    Function<DocumentRun, String> whole = run -> new HtmlPage(run, warnings::add).text();
    String rest = "\n\n# One\n\n# Two\n";
    assertThat(weave("a.md", "# Ça & là" + rest, whole))
        .contains("<title>Ça &amp; là</title>", "href=\"#one\"")
        .doesNotContain("href=\"#ça");
    assertThat(weave("a.md", "<h1 align=\"center\">Top</h1>" + rest, whole))
        .contains("<title>a.md</title>", "Top</h1></header>", "href=\"#one\"");
    assertThat(page("<h1 align=\"center\">Top")).contains("<h1 align=\"center\">Top");
  }

  @Test
  void onlyMarkdownAndLatexValuesAreSet() throws IOException {
    assertThat(page("A `{nook} markdown('**b**')` `{nook} latex('x^2')` `{nook} html('<b>')`"))
        .contains("<p>A <strong>b</strong> <math><msup>")
        .doesNotContain("<b>");
    assertThat(page("`{nook} markdown(\"- a\")`")).contains("<main>\n<ul>\n<li>a</li>");
  }

  @Test
  void quotedExpressionsDoNotRun() throws IOException {
    assertThat(page("`{{nook}} a` ``{nook} b``\n\n```\n`{nook} c`\n```\n\n```nook\nd\n```"))
        .contains("<code>{nook} a</code>", "<code>{nook} b</code>", "`{nook} c`", "<code>d</code>");
  }

  @Test
  void failuresNameTheirLines() throws IOException {
    String top = "---\ntitle: T\n---\n$$\nx\n$$ `{nook} 1 +\n1`\n\n";
    assertThat(page(top + "So `{nook} nope`.")).contains("NameError", "a.qmd, line 9, column 12");
    assertThat(page(top + cell("#| echo: false\nnope"))).contains("a.qmd, line 11, column 1");
    assertThat(page(top + "a\n![](gone.png)"))
        .contains("a.qmd, line 10: the image `gone.png` is missing");
    assertThat(page(top + "<img src='gone.png'>")).contains("a.qmd, line 9: the image");
    assertThat(page(top + cell("#| echo: no\n1")))
        .contains("line 10: the option `echo` is true or false");
    assertThat(page("---\ntitle: a\nb: [\n---\n"))
        .contains("the front matter is not YAML: a.qmd, line 3");
    assertThat(page("---\njupyter: python3\n---\n")).contains("it is a python notebook");
  }

  @Test
  void optionsChooseWhatShows() throws IOException {
    String code = "print('o' + 'ut'); warn('ca' + 're')";
    assertThat(page(cell("#| echo: false\n" + code)))
        .contains("out<", "care<")
        .doesNotContain("print");
    assertThat(page(cell("//| output: false # why\n" + code)))
        .contains("print")
        .doesNotContain("out<", "output: false");
    assertThat(page(cell("#| warning: false\n" + code))).contains("out<").doesNotContain("care<");
    assertThat(page(cell("#| include: false\n" + code))).doesNotContain("cell-1");
    assertThat(page(cell("#| tags:\n#|   - remove-cell\n" + code))).doesNotContain("cell-1");
    assertThat(page(cell("#| eval: false\nnope"))).contains("nope").doesNotContain("NameError");
    assertThat(page(cell("#| error: true\nnope") + "End")).contains("NameError", "<p>End</p>");
    assertThat(page(cell("#| output: asis\nprint('## A')"))).contains("A</h2>");
    assertThat(
            page(
                "---\nexecute: {echo: false}\n---\n"
                    + cell("abs(1)")
                    + cell("#| echo: true\nlen('')")))
        .contains("len(")
        .doesNotContain("abs(");
  }

  @Test
  void aCellStaysInItsListOrQuotation() throws IOException {
    String source = "1. A\n\n   ```{nook}\n   6 * 7\n   ```\n2. B\n\n> ```{nook}\n> 6 * 8\n> ```\n";
    for (String page :
        List.of(page(source), page("b.md", markdown(source).replace("```nook", "```")))) {
      assertThat(page)
          .containsSubsequence(
              "<li>", "42", "</li>", "B", "</ol>", "<blockquote>", "48", "</blockquote>");
    }
  }

  @Test
  void namesLinkToTheCellThatDefinesThem() throws IOException {
    String page =
        page(
            cell("a = 1; b = { a = 2 };")
                + cell("a = a + 1; a;")
                + cell("function f(a) { a + late }; for b in [b.a] { b };")
                + cell("late = 1; f(a = a);"));
    assertThat(
            Pattern.compile("<a href=\"#cell-(\\d)\">(\\w+)")
                .matcher(page)
                .results()
                .map(link -> link.group(2) + link.group(1)))
        .containsExactly("a1", "a2", "late4", "b1", "f3", "a2");
  }

  @Test
  void dollarsAreMathsOnlyAroundAFormula() throws IOException {
    assertThat(page("$5 and $6, \\$a\\$, `$a$`, [b](c?$d=1&$e), $`{nook} 1`-$`{nook} 2`"))
        .doesNotContain("<math")
        .contains("$1-$2");
    assertThat(page("$$\na * b\n+ c * d\n$$"))
        .contains("<math display=\"block\">")
        .doesNotContain("<li>", "<em>");
    assertThat(page("$r = `{nook} 0.5`$")).contains("<mn>0.5</mn>");
    assertThat(warnings).isEmpty();
  }

  @Test
  void formulasBecomeMathThatChromiumReads() throws IOException {
    assertThat(page("$\\mathbf{v} + x$")).contains("<mi>𝐯</mi><mo>+</mo><mi>x</mi>");
    assertThat(page("$\\mathbb R \\varphi \\frac12 (a)$"))
        .contains("ℝ", "φ", "<mfrac><mn>1</mn>")
        .doesNotContain("mfenced");
    assertThat(page("\\begin{align*}a &= \\binom{n}{k} \\\\ b &= \\text{if}\\end{align*}"))
        .contains("<mtable>");
    assertThat(page("$\\newcommand{\\R}{y}$ $\\R$")).contains("<mi>y</mi>");
    assertThat(warnings).isEmpty();
    assertThat(page("\n$\\nope<b>$")).contains("<code class=\"tex\">\\nope&lt;b&gt;</code>");
    assertThat(warnings).singleElement().asString().contains("a.qmd, line 2", "\\nope");
  }

  @Test
  void aNumberInAFormulaIsNotEscaped() throws IOException {
    assertThat(markdown("$r = `{nook} -0.5`$")).isEqualTo("$r = -0.5$\n");
  }

  @Test
  void aCellInAnotherLanguageGetsAWarning() throws IOException {
    assertThat(page("\n```{python}\nprint(1)\n```\n```python\n2\n```")).contains("print(1)");
    assertThat(warnings).singleElement().asString().contains("a.qmd, line 2", "not run");
  }

  @Test
  void imagesGoInsideThePage() throws IOException {
    Files.writeString(folder.resolve("a b.svg"), "<svg/>");
    assertThat(page("![](a%20b.svg){width=50%} <img src=\"a b.svg\"> <!-- <img src=gone.png> -->"))
        .containsSubsequence("base64,PHN2Zy8+", "width=\"50%\"", "base64,PHN2Zy8+");
    assertThat(page("![](a.qmd)")).contains("is not a PNG");
    assertThat(page("![](https://example.org/a.png)"))
        .contains("src=\"https://example.org/a.png\"");
    assertThat(warnings).singleElement().asString().contains("need the network");
  }

  @Test
  void displaysEndAsTheyWouldInANotebook() throws IOException {
    String code =
        "#| echo: false\n"
            + "print('gone'); clearOutput(); d = display('old'); for i in progress(1..3) { i };";
    assertThat(page(cell(code) + cell("#| echo: false\nd.update('new');")))
        .contains("new", "done<")
        .doesNotContain("gone", "old");
  }

  @Test
  void aPercentScriptIsADocument() throws IOException {
    String script =
        """
        // ---
        // title: Sums
        // ---

        // %% Set up tags=["remove-input"]
        #| output: false
        s = \"""
        // %% [markdown]
        \"""

        // %% [markdown]
        // It has `{nook} len(s) > 9`.
        //
        // More.
        """;
    assertThat(page("a.nook", script))
        .contains("<h1>Sums</h1>", "<p>It has true.</p>", "<p>More.</p>")
        .doesNotContain("cell-1");
    assertThat(page("a.nook", script + "// %%\nnope\n")).contains("a.nook, line 16");
  }

  @Test
  void headingsGetAnchorsOfTheirOwn() throws IOException {
    assertThat(page("# T\n## A b\n## A b\n## C {#own}\n## Cell 1"))
        .contains("href=\"#a-b\"", "href=\"#a-b-1\"", "id=\"A-b\"", "href=\"#own\">C</a>")
        .doesNotContain("href=\"#t\"", "id=\"cell-1\"");
  }
}
