package nook.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Imports run one way. */
class ImportsTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "nook.syntax..",
          "nook.runtime..",
          "nook.resolve..",
          "nook.eval..",
          "nook.compile..",
          "nook.library..",
          "nook.session..",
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

  @Test
  void onlyTheSessionReachesAnEngine() {
    for (String outside : List.of("nook.library..", "nook.kernel..", "nook.cli..")) {
      forbid(outside, "nook.resolve..", "nook.eval..", "nook.compile..");
    }
  }

  @Test
  void theWireKnowsNoNook() {
    forbid("nook.kernel.wire..", LAYERS.subList(0, 7).toArray(String[]::new));
    forbid("nook.kernel.wire..", "nook.kernel", "nook.kernel.render..");
  }

  @Test
  void renderingKnowsNoSocket() {
    forbid("nook.kernel.render..", "nook.kernel", "nook.kernel.wire..", "org.zeromq..", "zmq..");
  }
}
