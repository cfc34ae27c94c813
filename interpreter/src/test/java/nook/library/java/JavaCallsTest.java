package nook.library.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import nook.session.Engine;
import nook.session.Sandbox;
import nook.session.assist.Assist;
import nook.session.assist.Completion;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Imports, overloads, conversions, errors and showing, on the JDK and on a jar built here. */
class JavaCallsTest {
  /** Enough for each call to be made both by reflection and through the inline cache. */
  private static final int ROUNDS_UNTIL_LINKED = 60;

  private static final String IMPORTS =
      """
      import "./lib.jar"
      import { Demo, Orphan } from "java:demo"
      import { BigDecimal, BigInteger, RoundingMode } from "java:java.math"
      import { ArrayList, Arrays, Collections, Comparator } from "java:java.util"
      import { HashMap, List, Map } from "java:java.util"
      import { Class, Integer, Math, Runnable, String, StringBuilder, System } from "java:java.lang"
      import { IntStream, Stream } from "java:java.util.stream"
      """;

  private static final String DEMO =
      """
      package demo;
      import java.util.*;
      import java.util.concurrent.Callable;
      import java.util.function.*;
      public class Demo {
        public static int count;
        public long size = 1;
        public record Point(int x, List<String> tags) {}
        public static String f(int x) { return "int"; }
        public static String f(long x) { return "long"; }
        public static String f(double x) { return "double"; }
        public static String f(char x) { return "char"; }
        public static String f(CharSequence x) { return "text"; }
        public static String f(Object x) { return "object"; }
        public static String f(int... x) { return "many"; }
        public static String tie(int a, long b) { return ""; }
        public static String tie(long a, int b) { return ""; }
        public static String task(Runnable r) { return "runnable"; }
        public static String task(Callable<?> c) { return "callable"; }
        public static String task(BiConsumer<?, ?> c) { return "two"; }
        public static int small(byte b) { return b; }
        public static float single(float f) { return f; }
        public static long total(List<Long> xs) { long s = 0; for (long x : xs) s += x; return s; }
        public static double mean(Map<String, Double> m) { return (m.get("a") + m.get("b")) / 2; }
        public static long apply(Function<String, Long> f) { return f.apply("ab"); }
        public static int corner(int[][] grid) { return grid[1][1]; }
        public static Object hidden() {
          return new Object() { public int answer() { return 42; } };
        }
        public static void fail() throws Exception { throw new java.io.IOException("one\\ntwo"); }
        public static int deep(int n) { return deep(n + 1) + 1; }
        public static class Rude { public String toString() { throw new IllegalStateException(); } }
        public static class Slow {
          public String toString() { java.util.concurrent.locks.LockSupport.park(); return "late"; }
        }
        public static class Broken { public static int n = Integer.parseInt("x"); }
      }
      """;

  @TempDir static Path folder;
  private Sandbox sandbox;

  @BeforeAll
  static void buildJar() throws IOException {
    Jars.build(
        folder.resolve("lib.jar"),
        List.of("demo/Gone.class"),
        DEMO,
        "package demo; public class Gone {}",
        "package demo; public class Orphan extends Gone {}",
        "package com.google.gson; public class Gson { public String whose = \"mine\"; }");
  }

  @BeforeEach
  void start() {
    sandbox = new Sandbox(folder);
    sandbox.value(IMPORTS);
  }

  @AfterEach
  void stop() {
    sandbox.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
          BigDecimal("1.005").setScale(2, RoundingMode.HALF_UP).toString() ==> "1.01"
          [1, 2 ** 40, 1.5, "a", true, 2 ** 70] | map(Demo.f) | join(" ") ==> "int long double text object object"
          [Demo.f(), Demo.f(1, 2), Demo.f({})] ==> ["many", "many", "object"]
          [Demo.task(#{ 1 }), Demo.task(function(a, b) { 1 })] ==> ["callable", "two"]
          Demo.task(Runnable(#{ 1 })) ==> "runnable"
          [Demo.small(-128), Demo.single(0.5), Integer.MAX_VALUE] ==> [-128, 0.5, 2147483647]
          [Demo.total([1, 2]), Demo.mean({ a = 1, b = 2 }), Demo.apply(len)] ==> [3, 1.5, 2]
          Demo.corner([[1, 2], 3..4]) ==> 4
          [Arrays.toString([1, 2]), Arrays.toString([1, 2.5]), Arrays.toString([])] ==> ["[1, 2]", "[1.0, 2.5]", "[]"]
          String.format("%d %s", 1, "a") + String.join("-", ["b", "c"]) ==> "1 ab-c"
          Collections.max([1, 2 ** 40]) ==> 1099511627776
          [BigInteger("5") + 1, BigInteger.isProbablePrime(97, 20)] ==> [6, true]
          String(String.getBytes("é", "UTF-8"), "UTF-8") ==> "é"
          [BigDecimal("1.5").compareTo(2), StringBuilder("ab").length()] ==> [-1, 2]
          [List.of(1, 2).size(), Map.of("a", 1).entrySet().iterator().next().getKey()] ==> [2, "a"]
          [String.CASE_INSENSITIVE_ORDER.compare("a", "B"), Demo.hidden().answer()] ==> [-1, 42]
          d = Demo(); d.size += 2; Demo.count = 5; [d.size, Demo.count] ==> [3, 5]
          xs = ArrayList([5, 6, 7]); xs.remove(0); xs[-1] = 9; [xs[0], len(xs), 9 in xs, [xs...]] ==> [6, 2, true, [6, 9]]
          a = String.toCharArray("ab"); a[0] = "x"; [a.length, a] ==> [2, <char[] [x, b]>]
          m = HashMap({ a = 1 }); m["a"] += 1; ["b" in m, for k, v in m { [k, v] }] ==> [false, [["a", 2]]]
          HashMap(mapOf([[1, "a"], [2 ** 40, "b"]]))[1] ==> "a"
          xs = ArrayList(["bb", "a"]); xs.sort(Comparator.comparing(String.length)); xs ==> <java.util.ArrayList [a, bb]>
          Comparator(function(a, b) { a - b }).reversed().compare(1, 3) ==> 2
          fromJava(List.of(Demo.Point(1, ["a"]), Map.of(1, 2))) ==> [{ x = 1, tags = ["a"] }, mapOf([[1, 2]])]
          [fromJava(IntStream.range(0, 2)), fromJava(Map.of("a", 1).keySet()), fromJava(3)] ==> [[0, 1], setOf(["a"]), 3]
          toJson(ArrayList([1, "a"])) ==> "[1,\\"a\\"]"
          [BigDecimal("1") == BigDecimal("1"), Demo() == Demo(), type(Demo)] ==> [true, false, "java"]
          [Demo(), Demo.Rude(), Demo] ==> [<demo.Demo>, <demo.Demo$Rude (its toString threw IllegalStateException)>, <class demo.Demo>]
          len(repr(Collections.nCopies(2000000000, "abc"))) < 400 ==> true
          import Maths, { PI, hypot } from "java:java.lang.Math"; [hypot(3, 4), PI == Maths.PI] ==> [5.0, true]
          Class.forName("demo.Demo") == Demo.class ==> true
          require("java:com.google.gson").Gson().whose ==> "mine"
          try { Class.forName("org.objectweb.asm.Type") } catch e { e.className } ==> "java.lang.ClassNotFoundException"
          try { Demo.fail() } catch e { [e.message, e.exception.getMessage()] } ==> ["java.io.IOException: one…", "one\\ntwo"]
          try { Demo.fail() } catch e { ["demo.Demo.fail" in e.stackTrace, "nook" in e.stackTrace] } ==> [true, false]
          """)
  @SuppressWarnings("checkstyle:LineLength")
  void gives(String code, String expected) {
    for (int round = 0; round < ROUNDS_UNTIL_LINKED; round++) {
      assertThat(sandbox.repr(code)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
          Demo.tie(1, 1) ==> TypeError ==> static String tie(long, int)
          Math.abs("x") ==> TypeError ==> static long abs(long)
          Demo.small(128) ==> TypeError ==> 128 does not fit in Java's `byte`
          Demo.small(1.0) ==> TypeError ==> Make it an integer
          Demo.single(1e300) ==> TypeError ==> does not fit in Java's `float`
          Demo.corner([[2 ** 31]]) ==> TypeError ==> 2147483648 does not fit
          Demo.total(["a"]) ==> TypeError ==> must fit Java's `Long`
          Demo.apply(#{ "a" }) ==> TypeError ==> the result of a block
          Demo.small(b = 1) ==> TypeError ==> no named arguments
          Math.PI = 3 ==> TypeError ==> is final
          List() ==> TypeError ==> is an interface
          Math() ==> TypeError ==> has no public constructor
          ArrayList.size() ==> TypeError ==> is not static
          xs = []; push(xs, xs); ArrayList(xs) ==> ValueError ==> holds itself
          xs = ArrayList(); xs.add(xs); fromJava(xs) ==> ValueError ==> holds itself
          List.of(1)[1] ==> IndexError ==> out of range
          Math.sqr(2) ==> NameError ==> Did you mean `sqrt`?
          ArrayList().isEmty() ==> NameError ==> Did you mean `isEmpty`?
          import { BigDecmal } from "java:java.math" ==> ImportError ==> Did you mean `BigDecimal`?
          import "java:java.utl" ==> ImportError ==> Did you mean "java:java.util"?
          import "java:java.lang.Mth" ==> ImportError ==> "java:java.lang.Math"?
          import "java:org.zeromq" ==> ImportError ==> maven:
          import "java:jdk.internal.misc" ==> ImportError ==> no public class
          import { Demo } from "./lib.jar" ==> ImportError ==> from "java:
          import "./lob.jar" ==> ImportError ==> Did you mean "./lib.jar"?
          Orphan() ==> JavaError ==> demo/Gone
          Demo.Broken.n ==> JavaError ==> NumberFormatException
          Demo.deep(0) ==> RecursionError ==> too deeply
          List.of(1).forEach(#{ [][0] }) ==> IndexError ==> in #{...}
          """)
  void fails(String code, String kind, String part) {
    assertThat(sandbox.report(code)).startsWith(kind + ":").contains(part).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @EnumSource(Engine.Mode.class)
  void aLoopDrawsOnlyWhatItUses(Engine.Mode mode) {
    try (Sandbox own = new Sandbox(folder, mode)) {
      own.value(IMPORTS);
      String code =
          """
          made = 0; total = 0
          for i, x in Stream.iterate(0, #{ made += 1; this + 1 }) {
            total += Math.max(x, if i > 900 { 0.5 } else { 0 })
            if i == 1000 { break }
          }
          [made, total]
          """;
      assertThat(own.repr(code)).isEqualTo("[1000, 500500.0]");
    }
  }

  @Test
  void aHotCallStillChecksItsArguments() {
    sandbox.value("for i in 1..500 { Demo.small(1); Demo.f(i); Demo.single(i); Demo.f('a') };");
    assertThat(sandbox.error("Demo.small(128)").kind()).isEqualTo("TypeError");
    assertThat(sandbox.repr("[Demo.f(2 ** 31), Demo.f(0.5), Demo.single(3)]"))
        .isEqualTo("[\"long\", \"double\", 3.0]");
  }

  @Test
  void aToStringThatNeverEndsIsGivenUp() {
    assertThat(sandbox.repr("map(1..500, #{ Demo.Slow() })"))
        .contains("too slow")
        .doesNotContain("late");
  }

  @Test
  void javasStreamsGoToTheSessionThatWrites() {
    try (Sandbox other = new Sandbox(folder)) {
      other.value(IMPORTS);
      sandbox.value(
          """
          print(1); System.out.close(); System.err.print("e")
          for unit in String.getBytes("é", "UTF-8") { System.out.write(unit) }
          """);
      assertThat(other.takePrinted()).isEmpty();
    }
    assertThat(sandbox.takePrinted()).isEqualTo("1\né");
    assertThat(sandbox.takeWarned()).isEqualTo("e");
  }

  @Test
  void aJarIsFoundFromTheFileThatImportsIt() {
    Path script =
        sandbox.write("sub/a.nook", "import '../lib.jar'\nprint(require('java:demo').Demo.f(1))");
    try (Sandbox other = new Sandbox(folder)) {
      assertThat(other.error("import 'java:demo'").kind()).isEqualTo("ImportError");
      assertThat(other.session().runFile(script).error()).isNull();
      assertThat(other.takePrinted()).isEqualTo("int\n");
    }
  }

  @Test
  void aFileThatIsNoJarIsRefused() {
    sandbox.write("page.jar", "<html>");
    assertThat(sandbox.report("import './page.jar'")).contains("cannot be read as a jar");
  }

  @Test
  void anEditorKnowsMembers() {
    sandbox.value("xs = ArrayList(); help(BigDecimal)");
    assertThat(sandbox.takePrinted()).contains("BigDecimal(String)", "valueOf");
    assertThat(Assist.complete(sandbox.session().root(), "xs.removeI", 10).matches())
        .map(Completion.Match::text)
        .containsExactly("removeIf");
    assertThat(Assist.complete(sandbox.session().root(), "Demo.Broken.", 12).matches())
        .map(Completion.Match::text)
        .contains("n");
    assertThat(Assist.complete(sandbox.session().root(), "Orphan.", 7).matches()).isEmpty();
    assertThat(Assist.inspect(sandbox.session().root(), "Demo.Broken.n", 13)).isNull();
    assertThat(Assist.inspect(sandbox.session().root(), "Math.max(1, ", 12).doc())
        .contains("static long max(long, long)");
    assertThat(Assist.inspect(sandbox.session().root(), "ArrayList(1, ", 13).doc())
        .contains("ArrayList(Collection)");
  }
}
