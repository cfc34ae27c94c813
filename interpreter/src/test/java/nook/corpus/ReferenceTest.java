package nook.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.Limits;
import nook.syntax.SourceLimits;
import nook.syntax.Words;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples in the language reference, and checks the lists and figures that it gives. */
class ReferenceTest {
  private static final Path PAGE = Path.of("../docs/language.md");
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```nook\\R(.*?)```");
  private static final Pattern FILE = Pattern.compile("// file: (\\S+)");
  private static final Pattern PRINTS = Pattern.compile("// => (.*)");
  private static final Pattern FAILS = Pattern.compile("// fails: (\\w+)");

  @TempDir static Path scratch;

  @TestFactory
  DynamicNode examples() throws IOException {
    String page = Files.readString(PAGE);
    List<CorpusCase> scripts = new ArrayList<>();
    Map<String, String> files = new HashMap<>();
    for (Matcher example = EXAMPLE.matcher(page); example.find(); ) {
      String code = example.group(1);
      List<String> file = found(FILE, code);
      if (file.isEmpty()) {
        String name = "the example at line " + page.substring(0, example.start(1)).lines().count();
        String failure = String.join("", found(FAILS, code));
        scripts.add(new CorpusCase(name, code, found(PRINTS, code), failure, files));
      } else {
        files.put(file.get(0), code);
      }
    }
    return CorpusTest.tests("language.md", scripts, scratch);
  }

  @Test
  void statesEveryLimit() throws IOException {
    String page = Files.readString(PAGE);
    for (int limit :
        List.of(
            SourceLimits.LENGTH,
            SourceLimits.NESTING,
            SourceLimits.CHAIN,
            Limits.INTEGER_BITS,
            Limits.CALL_DEPTH,
            Limits.LIST_ITEMS,
            Limits.STRING_LENGTH)) {
      assertThat(page).contains(String.format(Locale.ROOT, "| %,d ", limit));
    }
  }

  @Test
  void listsTheReservedWords() throws IOException {
    assertThat(Files.readString(PAGE).replaceAll("\\s+", " "))
        .contains(String.join(" ", Words.reserved()));
  }

  private static List<String> found(Pattern pattern, String code) {
    return pattern.matcher(code).results().map(match -> match.group(1)).toList();
  }
}
