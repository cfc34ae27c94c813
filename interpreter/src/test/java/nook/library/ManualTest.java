package nook.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nook.library.define.Declaration;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The library's manual is current. Each page is prose, then a marker, then what the declarations
 * say. With {@code -Dnook.update=true} that last part is written anew.
 */
class ManualTest {
  private static final Path DOCS = Path.of("../docs");
  private static final String MARKER =
      "<!-- ManualTest writes the rest of this page from the declarations. -->\n";

  private record Section(String title, String file, List<Declaration> entries) {}

  @TestFactory
  Stream<DynamicTest> eachTopicHasItsPage() {
    return sections().stream()
        .map(
            section ->
                dynamicTest(
                    section.title,
                    () ->
                        check(
                            section.file,
                            section.title,
                            section.entries.stream()
                                .map(ManualTest::entry)
                                .collect(Collectors.joining()))));
  }

  @Test
  void theIndexLinksToEveryName() throws IOException {
    StringBuilder index = new StringBuilder();
    for (Section section : sections()) {
      index.append("\n## [%s](%s)\n\n".formatted(section.title, section.file));
      for (Declaration entry : section.entries) {
        String anchor = entry.name().toLowerCase(Locale.ROOT);
        index.append("[%s](%s#%s)\n".formatted(entry.name(), section.file, anchor));
      }
    }
    check("library.md", "The standard library", index.toString());
  }

  private static List<Section> sections() {
    List<Section> all = new ArrayList<>();
    Library.byTitle()
        .forEach(
            (title, names) ->
                all.add(
                    new Section(
                        title, file(title), names.stream().map(Library::declaration).toList())));
    Library.modules()
        .forEach(
            (path, entries) -> all.add(new Section("The module " + path, file(path), entries)));
    return all;
  }

  private static String file(String title) {
    return "library/" + title.toLowerCase(Locale.ROOT).replace(' ', '-') + ".md";
  }

  private static String entry(Declaration declared) {
    String call = declared.isFunction() ? "`" + declared.signature() + "`\n\n" : "";
    return "\n## %s\n\n%s%s\n\n```nook\n%s\n```\n"
        .formatted(declared.name(), call, declared.sentence(), declared.workedExample());
  }

  private static void check(String file, String title, String generated) throws IOException {
    Path page = DOCS.resolve(file);
    String text = Files.exists(page) ? Files.readString(page).replace("\r", "") : "# " + title;
    String prose = text.contains(MARKER) ? text.substring(0, text.indexOf(MARKER)) : text;
    String current = prose.stripTrailing() + "\n\n" + MARKER + generated;
    if (Boolean.getBoolean("nook.update")) {
      Files.writeString(page, current);
    }
    assertThat(page)
        .withFailMessage("docs/%s is out of date. CONTRIBUTING.md says how to write it anew.", file)
        .exists()
        .content(StandardCharsets.UTF_8)
        .isEqualToNormalizingNewlines(current);
  }
}
