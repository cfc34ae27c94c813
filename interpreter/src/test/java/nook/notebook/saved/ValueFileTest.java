package nook.notebook.saved;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import nook.library.define.Builtin;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Root;
import nook.runtime.text.Repr;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ValueFileTest {
  /** Has every tag, and every way to capture. */
  private static final String EVERYTHING =
      """
      rate = 2
      function counter(step) { _n = 0; next = function() { _n += step * rate } }
      base = { a = 1, _b = 2 }
      names = {}
      names["k"] = freeze([1..3, 2 ** 70, -0.5, "é😀", null, true])
      await { done = defer(late); done(1); waiting = #{ defer(x) } }
      opened = { w = 1 } | #{ function(d = w) { [w, this, d] } }
      [extend base { c = #{ a } }, names, names, counter(1), len, markdown("a"), done, waiting,
        setOf([1, setOf([2])]), mapOf([[1, base]]), heapOf([2, 1]), opened,
        for i in 1..2 { #{ i } }, eval(base, "function() { _b }"), do (a = 1, b = #{ a }) { b }]
      """;

  @TempDir Path folder;
  private Sandbox nook;

  @BeforeEach
  void start() {
    nook = new Sandbox(folder);
  }

  @AfterEach
  void close() {
    nook.close();
  }

  /** Writes the value of some code, and has it as {@code v} in a new session. */
  private byte[] carry(String code) throws IOException {
    nook.session().root().put("carried", nook.value(code));
    nook.value("writeValue(carried, \"v\")");
    close();
    start();
    nook.value("v = readValue(\"v\");");
    return Files.readAllBytes(folder.resolve("v"));
  }

  private NookError refusal(byte[] file) throws IOException {
    Files.write(folder.resolve("bad"), file);
    return nook.error("readValue(\"bad\")");
  }

  /** Each is a value, a use of it once it has been read, and what that gives. */
  static Stream<String[]> values() {
    String cases =
        """
        function c() { _n = 0; next = function() { _n += 1 } }; a = c(); a.next(); [a, a]
        [v[0].next(), v[1].next(), same(v[0], v[1])]
        [2, 3, true]

        [-0.0, 2 ** 63, -(2 ** 63), "\\ud800", "", 5..1, reverse(1..3)]
        v
        [-0.0, 9223372036854775808, -9223372036854775808, "\\ud800", "", [], [3, 2, 1]]

        1..10 ** 15
        len(v)
        1000000000000000

        s = { _a = 1, "_b" = 2 }; s.me = s; s
        [keys(v), with v { _a }, same(v.me, v)]
        [["_b", "me"], 1, true]

        b = { a = 1 }; [extend b { }, b]
        v[1].a = 5; v[0]?.a
        5

        unit = "kg"; { a = 1 }
        unit = 0; try { v.unit } catch e { e.kind }
        "NameError"

        k = 2; function g(x) { x * k }; function f(x) { g(x) + 1 }; f
        k = 0; g = 0; v(5)
        11

        n = 0; [function() { n += 1 }, function() { n }]
        n = 9; v[0](); [v[1](), n]
        [1, 9]

        function f(n) { if n < 2 { 1 } else { n * f(n - 1) } }; f
        [v(5), source(v), explain(v)[1].kind]
        [120, "function f(n) { if n < 2 { 1 } else { n * f(n - 1) } }", "free"]

        k = 3; eval(this, "function() { k }")
        v()
        3

        s = {}; run(s, #{ n = 1; f = function() { n += 1 }; return 0 }); s
        [v.f(), v.n]
        [2, 2]

        inner = freeze(setOf([1])); [inner, setOf([[inner]])]
        [[setOf([1])] in v[1], len(v[1])]
        [true, 1]

        [len, std, require("tap").test]
        [v[0]("ab"), same(v[1], std), type(v[2])]
        [2, true, "block"]

        progress([1, 2])
        v
        [1, 2]
        """;
    return Stream.of(cases.strip().split("\n\n")).map(lines -> lines.split("\n"));
  }

  @ParameterizedTest
  @MethodSource("values")
  void aValueComesBackAsItWas(String code, String use, String expected) throws IOException {
    carry(code);
    assertThat(nook.repr(use)).isEqualTo(expected);
  }

  @Test
  void theRootNeverGoesAlong() throws IOException {
    byte[] file =
        carry(
            "far = \"unmentioned\"; big = \"shadowed\"\n"
                + "kept = { f = function(big) { big } }\n"
                + "kept");
    assertThat(new String(file, StandardCharsets.ISO_8859_1))
        .doesNotContain("unmentioned", "shadowed", folder.toString());
    assertThat(nook.error("writeValue([this], \"v\")").hint()).contains("own(this)");
    assertThat(folder.resolve("v")).hasBinaryContent(file);
  }

  @Test
  void nestingAMillionDeepTakesNoStack() throws Exception {
    Object deep =
        nook.value(
            "xs = []; s = {}; for i in 1..1_000_000 { xs = [xs] }; for i in 1..100_000 { s = extend"
                + " s {} }; [xs, s]");
    Root root = nook.session().root();
    // This thread's stack is of the ordinary size.
    Builtin write = (Builtin) root.library("writeValue");
    write.apply(deep, "v");
    root.put("v", ((Builtin) root.library("readValue")).apply("v"));
    assertThat(nook.repr("n = 0; xs = v[0]; while len(xs) > 0 { xs = xs[0]; n += 1 }; n"))
        .isEqualTo("1000000");
  }

  @Test
  void everyCutAndEveryChangedByteIsRefused() throws IOException {
    byte[] file = carry("[1, \"two\", { three = 3 }]");
    for (int i = 0; i < file.length; i++) {
      assertThat(refusal(Arrays.copyOf(file, i)).sentence())
          .endsWith(i == 0 ? "it is empty" : "it is cut short");
      byte[] changed = file.clone();
      changed[i] ^= 4;
      assertThat(refusal(changed).sentence())
          .startsWith("\"bad\" cannot be read as a value, because it ");
    }
  }

  @Test
  void aNewerVersionIsRefusedByName() throws IOException {
    NookError error = refusal(Mutations.framed(7, 'V', new byte[1]));
    assertThat(error.sentence())
        .endsWith("it is in version 7 of the format, and this Nook reads up to version 1");
    assertThat(error.hint()).contains("newer Nook");
  }

  @ParameterizedTest
  @CsvSource({
    "a list of two thousand million items, 0a00ffffffff07",
    "a string as long, 0600feffffff0f",
    "a string in a place far away, 06ffffffff0700",
    "an integer with no digits, 0400",
    "a range past the largest integer, 0b0204ffffffffffffffff7f",
    "a scope that inherits from itself, 0c0008000000",
    "an heir with no parent, 0c02000000",
    "a name twice, 0c000000020600026107000000",
    "a variable as a value, 1100",
    "the reader's own root, 13",
    "a function that there is not, 15027813",
    "a set with no parts, 170673657400",
    "bytes after the end, 0000",
  })
  void falseContentIsRefused(String what, String content) throws IOException {
    assertThat(refusal(Mutations.framed(1, 'V', HexFormat.of().parseHex(content))).kind())
        .as(what)
        .isEqualTo(NookError.VALUE);
  }

  /** {@code -Dnook.rounds=N} fuzzes for longer. */
  @Test
  void whateverIsReadCanBeShownAndWrittenAgain() throws IOException {
    byte[] file = carry(EVERYTHING);
    SplittableRandom random = new SplittableRandom(Long.getLong("nook.seed", 15));
    int read = 0;
    for (int i = Integer.getInteger("nook.rounds", 3000); i > 0; i--) {
      byte[] changed = Mutations.of(file, random);
      Files.write(folder.resolve("bad"), changed);
      Unwind error = nook.run("v = readValue(\"bad\");").error();
      if (error == null) {
        read++;
        nook.session().call(() -> Repr.brief(nook.session().root().peek("v"), 10_000));
        error =
            nook.run(
                    "writeValue(v, \"again\"); for f in [#{ v[3].next() }, #{ v[11]() }, #{"
                        + " v[12][0]() }, #{ v[13]() }, #{ v[14]() }, #{ v[7]() }] { try { f() }"
                        + " catch { } }")
                .error();
      }
      if (error instanceof NookError known
          && (known.fault() != null || known.kind().equals(NookError.MEMORY))) {
        throw new AssertionError(HexFormat.of().formatHex(changed), known.fault());
      }
    }
    assertThat(read).isPositive();
  }
}
