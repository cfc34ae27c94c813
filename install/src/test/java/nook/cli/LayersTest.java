package nook.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The code has the shape that docs/architecture.md describes. */
class LayersTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "nook.json..",
          "nook.syntax..",
          "nook.runtime..",
          "nook.ir..",
          "nook.resolve..",
          "nook.eval..",
          "nook.compile..",
          "nook.library.*..",
          "nook.notebook..",
          "nook.library",
          "nook.session..",
          "nook.console..",
          "nook.kernel..",
          "nook.cli..");

  private static final JavaClasses NOOK =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("nook");

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(NOOK);
  }

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(NOOK);
  }

  @Test
  void noLayerUsesALaterOne() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      forbid(LAYERS.get(i), LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new));
    }
  }

  /** Values hold, print and complain of one another, so the runtime's folders count as one. */
  @Test
  void foldersFormNoCircle() {
    slices()
        .matching("nook.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(resideInAPackage("nook.runtime.."), resideInAPackage("nook.runtime.."))
        .check(NOOK);
  }

  @Test
  void noFolderIsAHeap() {
    assertThat(topLevel().collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy((folder, files) -> assertThat(files).as(folder).isLessThanOrEqualTo(25));
  }

  @Test
  void noClassNameStandsTwice() {
    assertThat(topLevel().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  /**
   * The launcher and the compiler name classes and methods in strings, which no compiler checks.
   */
  @Test
  void whatAStringNamesExists() throws IOException {
    Pattern named = Pattern.compile("(nook[./][a-z./]+[./][A-Z]\\w+\\b)(?!\\*)(?:::(\\w+))?");
    List<MatchResult> found = new ArrayList<>();
    for (String folder : List.of("python", "../interpreter/src/main/java/nook/compile")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.filter(path -> path.toString().matches(".*\\.(py|java)")).toList()) {
          found.addAll(named.matcher(Files.readString(file)).results().toList());
        }
      }
    }
    found.removeIf(match -> match.group(1).equals("nook/compile/Hot")); // It is generated.
    assertThat(found)
        .isNotEmpty()
        .allSatisfy(
            match -> {
              JavaClass type = NOOK.get(match.group(1).replace('/', '.'));
              String method = match.group(2) == null ? "" : match.group(2);
              assertThat(type.getMembers())
                  .as(match.group())
                  .anyMatch(member -> member.getName().startsWith(method));
            });
  }

  private static Stream<JavaClass> topLevel() {
    return NOOK.stream()
        .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"));
  }

  @Test
  void onlyTheSessionReachesAnEngine() {
    for (String outside :
        List.of("nook.library..", "nook.console..", "nook.kernel..", "nook.cli..")) {
      forbid(outside, "nook.ir..", "nook.resolve..", "nook.eval..", "nook.compile..");
    }
  }

  @Test
  void theWireKnowsNoNook() {
    forbid(
        "nook.kernel.wire..",
        LAYERS
            .subList(LAYERS.indexOf("nook.syntax.."), LAYERS.indexOf("nook.kernel.."))
            .toArray(String[]::new));
    noClasses()
        .that()
        .resideInAPackage("nook.kernel.wire..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("nook.kernel..").and(not(resideInAPackage("nook.kernel.wire.."))))
        .check(NOOK);
  }

  @Test
  void renderingKnowsNoSocket() {
    forbid("nook.kernel.render..", "nook.kernel", "nook.kernel.wire..", "org.zeromq..", "zmq..");
  }
}
