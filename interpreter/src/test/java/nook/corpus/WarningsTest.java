package nook.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nook.library.Library;
import nook.runtime.Warnings;
import nook.session.Engine;
import nook.session.Sandbox;
import nook.session.Session;
import nook.session.check.Checker;
import nook.session.check.FileCheck;
import nook.syntax.Completeness;
import nook.syntax.Lexer;
import nook.syntax.Source;
import nook.syntax.Token;
import nook.syntax.parse.Parser;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Programs that run and do not do what was meant, each with all its warnings, and near misses that
 * must draw none. {@code -Dnook.snapshots=update} writes the current warnings into the first kind.
 */
class WarningsTest {
  private static final Path WARNED = Path.of("src/test/resources/warnings/warned.txt");
  private static final Path SILENT = Path.of("src/test/resources/warnings/silent.txt");

  @TempDir static Path scratch;

  @TestFactory
  Stream<DynamicNode> habits() throws IOException {
    if ("update".equals(System.getProperty("nook.snapshots"))) {
      List<String> scripts = new ArrayList<>();
      for (CorpusCase script : CorpusCase.read(WARNED)) {
        scripts.add(script.writtenWith(warnings(script, Engine.Mode.OFF)));
      }
      Files.writeString(WARNED, String.join("\n", scripts));
    }
    return CorpusCase.read(WARNED).stream()
        .map(script -> dynamicTest(script.name(), () -> check(script)));
  }

  private static void check(CorpusCase script) throws IOException {
    for (Engine.Mode mode : Engine.Mode.values()) {
      assertThat(warnings(script, mode))
          .as("%s, %s", script.name(), mode)
          .isNotEmpty()
          .isEqualTo(script.expected());
    }
  }

  private static List<String> warnings(CorpusCase script, Engine.Mode mode) throws IOException {
    return script.run(mode, scratch).warned().lines().toList();
  }

  @TestFactory
  Stream<DynamicNode> nearMisses() throws IOException {
    return CorpusCase.read(SILENT).stream()
        .map(
            script ->
                dynamicTest(
                    script.name(),
                    () -> {
                      CorpusCase.Result result = script.run(Engine.Mode.OFF, scratch);
                      assertThat(result.warned()).as(script.name()).isEmpty();
                      assertThat(result.error()).as(script.name()).isNull();
                    }));
  }

  @Test
  void theProjectsOwnCodeDrawsNone() throws IOException {
    List<Path> files = new ArrayList<>(List.of(Path.of("../README.md")));
    for (String folder : List.of("docs", "notebooks", "bench", "install/src/main/resources")) {
      try (Stream<Path> all = Files.walk(Path.of("..", folder))) {
        all.filter(Files::isRegularFile).filter(Session::holdsNook).forEach(files::add);
      }
    }
    assertThat(files).hasSizeGreaterThan(20);
    for (Path file : files) {
      try (Sandbox sandbox = new Sandbox(Path.of(""))) {
        Session session = sandbox.session();
        assertThat(session.call(() -> FileCheck.run(file, session.root())).error()).isNull();
        assertThat(sandbox.takeWarned()).as("%s", file).isEmpty();
      }
    }
  }

  /** A fault in a rule would stop a sound program, so each meets code that it was not made for. */
  @Test
  void noRuleFailsOnCodeWithTokensSwapped() throws IOException {
    Random random = new Random(1);
    List<String> programs = new ArrayList<>();
    for (Path file : List.of(WARNED, SILENT)) {
      CorpusCase.read(file).forEach(script -> programs.add(script.code().replace("+++", "")));
    }
    String all = String.join("\n", programs);
    List<Token> spare = Lexer.tokens(all);
    int checked = 0;
    try (Sandbox sandbox = new Sandbox()) {
      for (int round = 0; round < Integer.getInteger("nook.rounds", 10_000); round++) {
        String text = programs.get(random.nextInt(programs.size()));
        List<Token> tokens = Lexer.tokens(text);
        int first = random.nextInt(tokens.size());
        int last = Math.min(tokens.size() - 1, first + random.nextInt(3));
        String other =
            random.nextBoolean() ? "" : spare.get(random.nextInt(spare.size())).text(all);
        String changed =
            text.substring(0, tokens.get(first).start)
                + other
                + text.substring(tokens.get(last).end);
        if (Parser.completeness(changed) == Completeness.COMPLETE) {
          Checker checker = new Checker(sandbox.session().root());
          assertThatCode(() -> checker.check(Parser.parse(new Source("", changed))))
              .as(changed)
              .doesNotThrowAnyException();
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(500);
  }

  @Test
  void hintsNameOnlyFunctionsThatExist() throws IOException {
    String text = Files.readString(Path.of("src/main/java/nook/runtime/error/ForeignNames.java"));
    Pattern named = Pattern.compile("[`|] ?(\\w+)\\(|renamed\\(\"(\\w+)\"|->\\s+\"(\\w+)\";");
    List<String> offered =
        named
            .matcher(text)
            .results()
            .map(match -> match.group().replaceAll("renamed|\\W", ""))
            .toList();
    assertThat(offered).hasSizeGreaterThan(100).isSubsetOf(Library.names());
  }

  @Test
  void aCellWarnsEachTimeThatItIsRun() {
    try (Sandbox sandbox = new Sandbox()) {
      sandbox.value("twos = #{ count == 2 }");
      for (int run = 0; run < 2; run++) {
        sandbox.value("day = 2024-12-25; fill(500, {}) | filter(twos)");
        assertThat(sandbox.takeWarned().lines()).hasSize(2);
      }
    }
  }

  @Test
  void codeThatTheUserDidNotAskToSeeDrawsNone() {
    try (Sandbox sandbox = new Sandbox()) {
      assertThat(sandbox.session().runQuietly(new Source("", "day = 2024-12-25")).error()).isNull();
      assertThat(sandbox.takeWarned()).isEmpty();
    }
  }

  @Test
  void aRunStopsWarningAtTheLimit() {
    try (Sandbox sandbox = new Sandbox()) {
      sandbox.value("day = 2024-12-25\n".repeat(20_000));
      assertThat(sandbox.takeWarned().lines())
          .hasSize(Warnings.MOST + 1)
          .endsWith("Warning: There are more than these 100.");
    }
  }

  @Test
  void aCommentThatTookABracketDoesNotWaitForMoreLines() {
    assertThat(Parser.completeness("print(7 // 2)")).isEqualTo(Completeness.INVALID);
    assertThat(Parser.completeness("print(7 // seven")).isEqualTo(Completeness.INCOMPLETE);
    assertThat(Parser.completeness("xs = [f(1) // a) first")).isEqualTo(Completeness.INCOMPLETE);
  }
}
