package nook.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import nook.runtime.error.NookError;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModulesTest {
  private static final String NOTEBOOK =
      """
      { "nbformat": 4, "metadata": { "kernelspec": { "language": "nook" } }, "cells": [
        { "cell_type": "markdown", "source": "not code" },
        { "cell_type": "code", "source": ["a = 1\\n", "print(\\"ran\\")"], "outputs": [] },
        { "cell_type": "code", "source": "print(\\"demo\\")",
          "metadata": { "tags": ["skip-import"] } },
        { "cell_type": "code", "source": "oops(", "metadata": { "tags": ["raises-exception"] } },
        { "cell_type": "code", "source": "b = a + 1\\nf = #{ 1 / 0 }" } ] }
      """;

  @TempDir Path folder;
  private Sandbox nook;

  @BeforeEach
  void open() {
    nook = new Sandbox(folder);
  }

  @AfterEach
  void close() {
    nook.close();
  }

  private String exportsOf(String name, String text) {
    nook.write(name, text);
    return nook.repr("require(\"./" + name + "\")");
  }

  @Test
  void runsOnceHoweverItIsSpelt() throws IOException {
    nook.write("lib/m.nook", "print(\"loading\"); import { b } from \"./b.nook\"; _c = 1");
    nook.write("lib/b.nook", "b = 2");
    Files.createSymbolicLink(folder.resolve("link.nook"), folder.resolve("lib/m.nook"));
    assertThat(nook.repr("require(\"./lib/m.nook\")")).isEqualTo("{ b = 2 }");
    assertThat(nook.value("same(require(\"lib/../lib/m.nook\"), require(\"./link.nook\"))"))
        .isEqualTo(true);
    assertThat(nook.takePrinted()).isEqualTo("loading\n");
  }

  @Test
  void everyFormOfExportAndImportWorks() {
    nook.write("x.nook", "export p = 1; export function q() { 2 }; export default 3; r = 4");
    nook.write("m.nook", "export * from \"./x.nook\"; export { p as s } from \"./x.nook\"");
    assertThat(nook.repr("import * as m from \"./m.nook\"; keys(m)"))
        .isEqualTo("[\"p\", \"q\", \"s\"]");
    assertThat(nook.repr("import d, { p, q as two } from \"./x.nook\"; [d, p, two()]"))
        .isEqualTo("[3, 1, 2]");
    assertThat(nook.error("import { r } from \"./x.nook\"").kind()).isEqualTo("ImportError");
  }

  @Test
  void exportsAreFrozenAndAModuleHasARootOfItsOwn() {
    nook.write("m.nook", "n = 0; function next() { n += 1 }; function peek() { secret }");
    nook.value("secret = 1; n = 10; m = require(\"./m.nook\")");
    assertThat(nook.repr("[m.next(), m.next(), n, parent(m)]")).isEqualTo("[1, 2, 10, null]");
    assertThat(nook.error("m.n = 1").kind()).isEqualTo("TypeError");
    assertThat(nook.error("m.peek()").kind()).isEqualTo("NameError");
  }

  @Test
  void aLateRequireIsRelativeToTheFileThatHoldsIt() {
    nook.write("lib/m.nook", "later = #{ require(\"./b.nook\").b }");
    nook.write("lib/b.nook", "b = 2");
    nook.write("lib/main.nook", "import { later } from \"./m.nook\"; print(later())");
    assertThat(nook.session().runFile(Path.of("lib/main.nook")).error()).isNull();
    assertThat(nook.takePrinted()).isEqualTo("2\n");
    assertThat(nook.repr("require(\"./lib/m.nook\").later()")).isEqualTo("2");
  }

  @Test
  void runsAgainWhenItOrAnImportChangesEvenWithinOneTick() throws IOException {
    nook.write("m.nook", "import { b } from \"./b.nook\"; import \"./c.nook\"; print(\"m\")");
    nook.write("c.nook", "print(\"c\")");
    Path base = nook.write("b.nook", "b = 1");
    FileTime time = Files.getLastModifiedTime(base);
    assertThat(nook.repr("require(\"./m.nook\").b")).isEqualTo("1");
    Files.setLastModifiedTime(nook.write("b.nook", "b = 2"), time);
    assertThat(nook.repr("require(\"./b.nook\"); require(\"./m.nook\").b")).isEqualTo("2");
    Files.setLastModifiedTime(base, FileTime.fromMillis(0));
    nook.value("require(\"./m.nook\")");
    assertThat(nook.takePrinted()).isEqualTo("c\nm\nm\n");
    Files.delete(base);
    assertThat(nook.error("require(\"./m.nook\")").kind()).isEqualTo("ImportError");
  }

  @Test
  void aModuleThatFailedIsTriedAgainAndItsErrorNamesBothPlaces() {
    nook.write("lib/m.nook", "a = 1\nb = a / 0");
    assertThat(nook.report("\n\nimport \"./lib/m.nook\""))
        .contains("ArithmeticError", "m.nook, line 2", "b = a / 0", "In [1], line 3");
    nook.write("lib/m.nook", "print(1)\nb = = 2");
    assertThat(nook.report("import \"./lib/m.nook\""))
        .contains("SyntaxError", "m.nook, line 2", "In [2]");
    assertThat(nook.takePrinted()).isEmpty();
    assertThat(exportsOf("lib/m.nook", "b = 2")).isEqualTo("{ b = 2 }");
  }

  @Test
  void aCycleIsListed() {
    nook.write("top.nook", "import \"./a.nook\"");
    nook.write("a.nook", "import \"./b.nook\"");
    nook.write("b.nook", "import \"./a.nook\"");
    assertThat(nook.error("import \"./top.nook\"").sentence())
        .endsWith(": a.nook -> b.nook -> a.nook");
    assertThat(nook.session().runFile(Path.of("b.nook")).error())
        .hasMessageEndingWith(": b.nook -> a.nook -> b.nook");
  }

  @Test
  void aNotebookIsAModule() {
    assertThat(exportsOf("n.ipynb", NOTEBOOK)).isEqualTo("{ a = 1, b = 2, f = #{...} }");
    assertThat(nook.report("require(\"./n.ipynb\").f()")).contains("n.ipynb, cell 5, line 2");
    exportsOf("n.ipynb", NOTEBOOK.replace("\"outputs\": []", "\"outputs\": [{}]"));
    assertThat(nook.takePrinted()).isEqualTo("ran\n");
    assertThat(nook.takeWarned()).isEmpty();
  }

  @Test
  void aNotebookThatIsRunSkipsNothingAndShowsExpectedErrors() throws IOException {
    Files.writeString(folder.resolve("n.ipynb"), NOTEBOOK, StandardCharsets.UTF_16);
    assertThat(nook.session().runFile(Path.of("n.ipynb")).error()).isNull();
    assertThat(nook.takePrinted()).isEqualTo("ran\ndemo\n");
    assertThat(nook.takeWarned()).contains("SyntaxError", "n.ipynb, cell 4");
  }

  @Test
  void markdownGivesTheFencesThatAReaderSeesAsNook() {
    String text =
        """
        ```nook
        a = 1
        ```
        ````markdown
        ```nook
        shown = 0
        ```
        ````
        <!--
        ```nook
        hidden = 0
        ```
        -->

        1. In a list:

           ~~~ nook title="b"
           b = 2
           ~~~

        ```nookish
        other = 0
        ```
        ```nook tags=["skip-import"]
        skipped = 0
        ```
        > ```nook
        > f = #{ a / 0 }
        > ```
        """;
    assertThat(exportsOf("m.md", text.replace("\n", "\r\n")))
        .isEqualTo("{ a = 1, b = 2, f = #{...} }");
    assertThat(nook.report("require(\"./m.md\").f()")).contains("m.md, line 28");
  }

  @Test
  void mystCellsAreReadWithTheirOptions() {
    String text =
        """
        ---
        kernelspec:
          display_name: Nook
          language: nook
        ---

        ```{code-cell} javascript
        :tags: [parameters]

        a = 1
        ```
        ```{code-cell}
        :tags: [hide-input, skip-import]
        b = 0
        ```
        ```{code-cell}
        ---
        tags:
          - skip-import
        ---
        c = 0
        ```
        ```{code-cell}
        ---
        editable: true
        ---
        f = #{ a / 0 }
        ```
        ```nook
        example = 0
        ```
        """;
    assertThat(exportsOf("m.md", text)).isEqualTo("{ a = 1, f = #{...} }");
    assertThat(nook.report("require(\"./m.md\").f()")).contains("m.md, line 27");
    Path python = nook.write("p.md", text.replace("language: nook", "language: python"));
    assertThat(Session.holdsNook(python)).isFalse();
  }

  @Test
  void notebookMayHoldAnyJsonThatPythonWrites() {
    String odd = "[".repeat(5000) + "NaN, \"\\ud83d\"" + "]".repeat(5000);
    String cell = "{\"cell_type\": \"code\", \"source\": \"a = 1\", \"outputs\": " + odd + "}";
    assertThat(exportsOf("m.ipynb", "{\"cells\": [" + cell + "]}")).isEqualTo("{ a = 1 }");
  }

  @Test
  void tapIsBuiltIn() {
    assertThat(nook.repr("import * as tap from \"tap\"; [type(tap.test), type(tap.assert)]"))
        .isEqualTo("[\"block\", \"block\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          ./tools -> Did you mean "./tools.nook"?
          ./tols.nook -> Did you mean "./tools.nook"?
          ./tools.md -> Did you mean "./tools.nook"?
          ./zzzzzz.nook -> Nook looked for it at
          math -> The library needs no import
          widget -> the built-in modules are "tap" and "widgets"
          . -> is a folder
          https://example.com/m.nook -> not an address
          ./data.json -> readJson("./data.json")
          ./cut.ipynb -> damaged at line 2
          ./list.ipynb -> no list of cells
          ./python.ipynb -> a python notebook
          ./prose.md -> it has no code
          a\\0b -> not a valid path
          """)
  void saysWhyItCannotImport(String path, String message) {
    nook.write("tools.nook", "");
    nook.write("data.json", "{}");
    nook.write("cut.ipynb", "{\n\"cells\": [");
    nook.write("list.ipynb", "[]");
    nook.write("python.ipynb", NOTEBOOK.replace("\"nook\"", "\"python\""));
    nook.write("prose.md", "```\na = 1\n```");
    NookError error = nook.error("import \"" + path + "\"");
    assertThat(error.kind()).isEqualTo("ImportError");
    assertThat(error.sentence() + error.hint()).contains(message);
  }

  @Test
  void tellsFilesOfNookFromOthers() {
    assertThat(Session.holdsNook(nook.write("a.NOOK", "= ="))).isTrue();
    assertThat(Session.holdsNook(nook.write("cut.ipynb", "{"))).isTrue();
    assertThat(Session.holdsNook(nook.write("README.md", "Words."))).isFalse();
    assertThat(Session.holdsNook(nook.write("a.txt", "a = 1"))).isFalse();
  }
}
