package nook.kernel.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import nook.library.Library;
import nook.runtime.Host;
import nook.runtime.collection.NookList;
import nook.runtime.text.Repr;
import nook.runtime.value.Gap;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import nook.session.Engine;
import nook.session.Outcome;
import nook.session.Session;
import nook.session.assist.Assist;
import nook.session.assist.Completion;
import nook.syntax.Source;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What holds for every {@link Value}. A new kind adds a line to {@link #EXAMPLES}. */
class ValueContractTest {
  /** Cells that each give a value. The text in them must stay text wherever it shows. */
  private static final List<String> EXAMPLES =
      List.of(
          "require('java:java.lang.Math').default",
          "require('java:java.lang').StringBuilder('<script>')",
          "require('java:java.util').ArrayList(['<script>', 2])",
          "require('java:java.util').ArrayDeque(['<script>', 2])",
          "require('java:java.util').TreeMap({ a = '<script>' })",
          "require('java:java.nio.file').Path.of('a', 'b')",
          "require('java:java.lang').ClassLoader.getSystemClassLoader()"
              + ".loadClass('nook.kernel.render.Renderer$Origin')"
              + ".getConstructors()[0].newInstance('<script>', true)",
          "fromSql('select $s as s', { s = '<script>' })",
          "connect('duckdb:')",
          "setOf(['<script>', [1, 2]])",
          "require('widgets').textBox('<script>')",
          "mapOf([[[0, 1], '<script>'], [2, { a = 1 }]])",
          "heapOf([{ n = 2, s = '<script>' }, { n = 1 }], by = 'n')");

  @TempDir static Path folder;

  @Test
  void everyKindHasAnExample() {
    // A gap stands for a value that could not be saved, and every use of it raises that error.
    List<String> shown = new ArrayList<>(List.of(Gap.class.getName()));
    for (String code : EXAMPLES) {
      try (Session session = session(Engine.Mode.OFF)) {
        assign(session, code);
        shown.add(x(session).getClass().getName());
      }
    }
    assertThat(
            new ClassFileImporter()
                    .withImportOption(location -> !location.contains("/test-classes/"))
                    .importPackages("nook")
                    .stream()
                    .filter(
                        type ->
                            type.isAssignableTo(Value.class)
                                && !type.getModifiers().contains(JavaModifier.ABSTRACT))
                    .map(JavaClass::getName))
        .isNotEmpty()
        .isSubsetOf(shown);
  }

  @TestFactory
  Stream<DynamicNode> eachKeepsTheContract() {
    return EXAMPLES.stream()
        .map(
            code ->
                dynamicContainer(
                    code,
                    List.of(
                        clause("text", code, ValueContractTest::hasText),
                        clause("equality", code, ValueContractTest::equalsItself),
                        clause("table", code, ValueContractTest::shows),
                        clause("JSON", code, ValueContractTest::becomesDataOrIsRefused),
                        clause("completion", code, ValueContractTest::completesItsMembers),
                        clause("saving", code, ValueContractTest::isRestoredFromItsParts),
                        clause("stale names", code, session -> makesItsReadersStale(session, code)),
                        dynamicTest("engines", () -> enginesAgree(code)))));
  }

  private static void hasText(Session session) {
    Value x = x(session);
    assertThat(value(session, "type(x)")).isEqualTo(x.type());
    assertThat(value(session, "repr([x])")).isEqualTo("[" + x.text() + "]");
    assertThat(value(session, "\"${x}\"")).isEqualTo(x.text());
    assertThat(Repr.brief(x, 20)).hasSizeLessThan(40);
    assertThat(value(session, "try { x - 1 } catch e { e.message }")).asString().contains(x.type());
    if (x instanceof Value.Collection) {
      assertThat(value(session, "eval({}, repr(x)) == x")).isEqualTo(true);
    }
  }

  private static void equalsItself(Session session) {
    String code =
        "[x == x, [x] == [x], same(x, x), len(unique([x, x])) == 1, x != null, x != {}, x != []]";
    assertThat(((NookList) value(session, code)).toArray()).containsOnly(true);
  }

  private static void shows(Session session) {
    Renderer renderer = new Renderer((root, name) -> null);
    Map<String, String> forms = renderer.value(x(session));
    assertThat(forms.get("text/plain")).isNotBlank();
    if (x(session) instanceof Value.Tabular) {
      assertThat(forms.get("text/html")).contains("<table").doesNotContain("<script");
    }
    for (String around : List.of("{ a = x }", "[x]", "[{ a = x }]", "mapOf([[1, x]])")) {
      assertThat(renderer.value(value(session, around)).get("text/html"))
          .contains("<table")
          .doesNotContain("<script");
    }
  }

  private static void becomesDataOrIsRefused(Session session) {
    Object data = x(session).data();
    Object read = value(session, "try { parseJson(toJson({ a = x })).a } catch e { e.message }");
    if (data == Marker.ABSENT) {
      assertThat(read).isEqualTo("JSON cannot hold the " + x(session).type() + " at `.a`");
    } else {
      assertThat(Repr.of(read)).isEqualTo(Repr.of(data));
    }
  }

  private static void completesItsMembers(Session session) {
    assertThat(Assist.complete(session.root(), "x.", 2).matches())
        .map(Completion.Match::text)
        .containsExactlyInAnyOrderElementsOf(x(session).members());
    assertThat(Assist.inspect(session.root(), "x", 1)).isNotNull();
    assertThat(value(session, "try { x.noSuchMember } catch e { e.message }"))
        .asString()
        .contains("noSuchMember");
  }

  private static void isRestoredFromItsParts(Session session) {
    NookList parts = x(session).saved();
    if (parts != null) {
      Value blank = Library.blank(x(session).type(), session.root());
      blank.restore(parts);
      assertThat(blank.text()).isEqualTo(x(session).text());
    }
  }

  private static void makesItsReadersStale(Session session, String code) {
    session.run(new Source("In [2]", "y = type(x)"), "reader");
    if (x(session) instanceof Value.Collection) {
      assign(session, code);
      assertThat(value(session, "len(stale())")).isEqualTo(0L);
    }
    assign(session, "setOf([0])");
    assertThat(Repr.of(value(session, "stale() | map('name')"))).isEqualTo("[\"y\"]");
  }

  private static void enginesAgree(String code) {
    String uses =
        """
        uses = [len, type, #{ for a, b in this { [a, b] } }, #{ [this...] }, #{ 2 in this },
          #{ this[2] }, #{ this.missing }, #{ this == this }, #{ this + 1 }]
        repr(for v in [[1], x, { missing = 1 }, x, "ab", x] {
          for use in uses { try { use(v) } catch e { e.message } }
        })
        """;
    Set<Object> results = new HashSet<>();
    for (Engine.Mode mode : Engine.Mode.values()) {
      try (Session session = session(mode)) {
        assign(session, code);
        results.add(value(session, uses));
      }
    }
    assertThat(results).hasSize(1);
  }

  private static DynamicNode clause(String name, String code, Consumer<Session> check) {
    return dynamicTest(
        name,
        () -> {
          try (Session session = session(Engine.Mode.OFF)) {
            assign(session, code);
            check.accept(session);
          }
        });
  }

  /** Sets {@code x} to what the last line of an example gives. */
  private static void assign(Session session, String code) {
    int last = code.lastIndexOf('\n') + 1;
    String cell = code.substring(0, last) + "x = " + code.substring(last);
    assertThat(session.run(new Source("In [1]", cell), "maker").error()).isNull();
  }

  private static Value x(Session session) {
    return (Value) session.root().peek("x");
  }

  private static Object value(Session session, String code) {
    Outcome outcome = session.run(new Source("In [3]", code));
    assertThat(outcome.error()).as(code).isNull();
    return outcome.value();
  }

  private static Session session(Engine.Mode mode) {
    return new Session(new Silent(), folder, mode);
  }

  private static final class Silent implements Host {
    @Override
    public Surface surface() {
      return Surface.PLAIN;
    }

    @Override
    public void print(String text) {}

    @Override
    public void warn(String text) {}

    @Override
    public String input(String prompt, boolean password) {
      throw new AssertionError(prompt);
    }

    @Override
    public void display(Object value, String id) {}

    @Override
    public void updateDisplay(Object value, String id) {}

    @Override
    public void clearOutput(boolean wait) {}
  }
}
