package nook.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import nook.library.async.Loopback;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Declaration;
import nook.library.define.Ternary;
import nook.library.define.Unary;
import nook.runtime.text.Repr;
import nook.session.Sandbox;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every declaration is sound, and its example gives its result. */
class ExamplesTest {
  @TempDir Path top;

  /** What code prints, warns and displays, then the {@code repr} of its value. */
  static String resultOf(Sandbox sandbox, String code) {
    Object value = sandbox.value(code);
    StringBuilder text = new StringBuilder(sandbox.takePrinted()).append(sandbox.takeWarned());
    sandbox.shown().forEach(shown -> text.append(Repr.text(shown.value())).append('\n'));
    return value == null ? text.toString().stripTrailing() : text + Repr.of(value);
  }

  @TestFactory
  Stream<DynamicTest> examplesGiveTheirResults() {
    return Stream.concat(
            Library.names().stream().map(Library::declaration),
            Library.modules().values().stream().flatMap(List::stream))
        .map(declared -> dynamicTest(declared.signature(), () -> runExample(declared)));
  }

  private void runExample(Declaration declared) throws IOException {
    String code = declared.example();
    try (Sandbox sandbox = new Sandbox(Files.createTempDirectory(top, "example")).answering("Ada");
        Loopback server = code.contains("fetch(") ? new Loopback() : null) {
      if (server != null) {
        server.on("/hello", exchange -> Loopback.reply(exchange, 200, "Hello"));
        code = code.replace("http://localhost:8000", server.address());
      }
      assertThat(resultOf(sandbox, code)).as(code).isEqualTo(declared.result());
    }
  }

  @Test
  void eachNameIsDeclaredOnceAndUnderThatName() {
    assertThat(Library.names())
        .doesNotHaveDuplicates()
        .allSatisfy(
            name -> {
              assertThat(Library.declaration(name).name()).isEqualTo(name);
              assertThat(Library.declaration(name).example()).contains(name);
            });
  }

  @Test
  void signaturesFitTheirClasses() {
    try (Sandbox sandbox = new Sandbox()) {
      for (String name : Library.names()) {
        if (Library.lookUp(name, sandbox.session().root()) instanceof Builtin function) {
          int arity = function.parsed().parameters.arity();
          int fixed = function instanceof Unary ? 1 : function instanceof Binary ? 2 : arity;
          assertThat(arity).as(name).isEqualTo(function instanceof Ternary ? 3 : fixed);
        }
      }
    }
  }

  @Test
  void aPieceOfTheListOfNamesIsNoName() {
    assertThat(List.of("", " ", "prin", "print warn", "rint"))
        .allSatisfy(name -> assertThat(Library.declaration(name)).isNull());
  }

  @Test
  void helpListsEveryName() {
    assertThat(Sandbox.outputOf("help()").split("\\s+")).containsAll(Library.names());
  }
}
