package nook.library.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import nook.library.java.Jars;
import nook.runtime.Host;
import nook.runtime.error.Interrupt;
import nook.session.Outcome;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code maven:} imports, from a repository on loopback that mirrors every other. */
class MavenImportTest {
  private static final String USE = "import 'maven:t:top:1'\nrequire('java:top').Top.answer()";
  private static byte[] topJar;
  private static byte[] baseJar;

  @TempDir Path home;
  private final String realHome = System.getProperty("user.home");
  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private HttpServer server;
  private String address;
  private Sandbox sandbox;

  @BeforeAll
  static void buildJars(@TempDir Path folder) throws IOException {
    String base = "package base; public class Base { public static int n() { return 42; } }";
    String top =
        "package top; public class Top { public static int answer() { return base.Base.n(); } }";
    baseJar = Files.readAllBytes(Jars.build(folder.resolve("base.jar"), List.of(), base));
    topJar =
        Files.readAllBytes(
            Jars.build(folder.resolve("top.jar"), List.of("base/Base.class"), base, top));
  }

  @BeforeEach
  void start() throws Exception {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    address = "http://127.0.0.1:" + server.getAddress().getPort();
    publish("base", "1", baseJar, "");
    publish(
        "top",
        "1",
        topJar,
        needs("base", "")
            + needs("spare", "<optional>true</optional>")
            + needs("checks", "<scope>test</scope>"));
    settings("");
    System.setProperty("user.home", home.toString());
    sandbox = new Sandbox(home);
  }

  @AfterEach
  void stop() {
    System.setProperty("user.home", realHome);
    sandbox.close();
    ended.countDown();
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      requests.add(exchange.getRequestURI().toString());
      if (path.contains("silent")) {
        ended.await();
      }
      byte[] body = files.get(path);
      exchange.sendResponseHeaders(body == null ? 404 : 200, body == null ? -1 : body.length);
      if (body != null) {
        exchange.getResponseBody().write(body);
      }
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  private void settings(String more) throws IOException {
    Files.writeString(
        Files.createDirectories(home.resolve(".m2")).resolve("settings.xml"),
        "<settings>%s<mirrors><mirror><id>m</id><mirrorOf>*</mirrorOf><url>%s</url></mirror>"
                .formatted(more, address)
            + "</mirrors></settings>");
  }

  private static String needs(String name, String more) {
    return "<dependency><groupId>t</groupId><artifactId>%s</artifactId><version>1</version>%s"
            .formatted(name, more)
        + "</dependency>";
  }

  private void publish(String name, String version, byte[] jar, String dependencies)
      throws Exception {
    String stem = "/t/%s/%s/%1$s-%2$s".formatted(name, version);
    String pom =
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>t</groupId><artifactId>%s</artifactId>
        <version>%s</version><dependencies>%s</dependencies></project>
        """;
    put(stem + ".pom", pom.formatted(name, version, dependencies).getBytes(UTF_8));
    put(stem + ".jar", jar);
  }

  private void put(String path, byte[] body) throws Exception {
    files.put(path, body);
    byte[] sum = MessageDigest.getInstance("SHA-1").digest(body);
    files.put(path + ".sha1", HexFormat.of().formatHex(sum).getBytes(UTF_8));
  }

  /** The report of an import that must fail, and leave the root and the class path as they were. */
  private String failure(String coordinates) {
    sandbox.value("kept = 1");
    String report = sandbox.report("import 'maven:" + coordinates + "'");
    assertThat(report).startsWith("ImportError").doesNotContain("Exception");
    assertThat(sandbox.value("kept")).isEqualTo(1L);
    assertThat(sandbox.error("import 'java:top'").kind()).isEqualTo("ImportError");
    return report;
  }

  @Test
  void dependenciesComeTooAndNothingIsAskedForTwice() {
    assertThat(sandbox.value(USE)).isEqualTo(42L);
    assertThat(sandbox.takeWarned()).contains("Fetched t:top:1: 4 files");
    assertThat(requests).noneMatch(path -> path.contains("spare") || path.contains("checks"));
    requests.clear();
    try (Sandbox second = new Sandbox(home)) {
      assertThat(second.value(USE)).isEqualTo(42L);
      assertThat(second.takeWarned()).isEmpty();
    }
    assertThat(requests).isEmpty();
  }

  @Test
  void aNotebookShowsProgressInOnePlace() {
    sandbox.on(Host.Surface.NOTEBOOK).value(USE);
    assertThat(sandbox.shown()).filteredOn(shown -> !shown.update()).hasSize(1);
  }

  @Test
  void aClassifierPicksAJarAndDependenciesCanBeLeftOut() throws Exception {
    put("/t/top/1/top-1-all.jar", topJar);
    sandbox.value("import 'maven:t:top:1:all?transitive=false'; import { Top } from 'java:top'");
    assertThat(requests).contains("/t/top/1/top-1-all.jar").noneMatch(p -> p.contains("base"));
    assertThat(sandbox.report("Top.answer()")).contains("base/Base", "maven:");
  }

  @Test
  void anUnknownArtifactIsNamed() {
    assertThat(failure("t:top:2")).contains("there is no artifact `t:top:2` in " + address);
    files.keySet().removeIf(path -> path.contains("base"));
    assertThat(failure("t:top:1")).contains("it needs `t:base:1`");
  }

  @Test
  void aRepositoryThatIsDownIsNamed() {
    server.stop(0);
    assertThat(failure("t:top:1")).contains(address + " cannot be reached");
  }

  @ParameterizedTest
  @ValueSource(strings = {"base-1.jar", "base-1.pom"})
  void aWrongChecksumIsRefusedUntilItIsRight(String name) {
    byte[] right = files.put("/t/base/1/" + name + ".sha1", "0".repeat(40).getBytes(UTF_8));
    assertThat(failure("t:top:1")).contains("the checksum of " + name);
    assertThat(home.resolve(".m2/repository/t/base/1/" + name)).doesNotExist();
    files.put("/t/base/1/" + name + ".sha1", right);
    assertThat(sandbox.value(USE)).isEqualTo(42L);
  }

  @Test
  void aRepositoryNeedNotPublishChecksums() {
    files.keySet().removeIf(path -> path.endsWith(".sha1"));
    assertThat(sandbox.value(USE)).isEqualTo(42L);
  }

  @Test
  void settingsChooseTheLocalRepositoryAProxyAndWorkingOffline() throws IOException {
    settings("<offline>true</offline>");
    assertThat(failure("t:top:1")).contains("work offline");
    assertThat(requests).isEmpty();
    settings(
        """
        <localRepository>%s</localRepository>
        <proxies><proxy><host>127.0.0.1</host><port>%d</port></proxy></proxies>
        """
            .formatted(home.resolve("elsewhere"), server.getAddress().getPort()));
    assertThat(sandbox.value(USE)).isEqualTo(42L);
    assertThat(home.resolve("elsewhere/t/top/1/top-1.jar")).exists();
    assertThat(requests).as("a proxy is sent whole addresses").allMatch(r -> r.startsWith(address));
  }

  @Test
  void brokenSettingsAreNamedButNotQuoted() throws IOException {
    settings("<servers><server><password>secret</pasword>");
    assertThat(failure("t:top:1")).contains("settings.xml").doesNotContain("secret");
  }

  @Test
  void theFirstVersionStaysAndTheUserIsTold() throws Exception {
    publish("base", "2", baseJar, "");
    sandbox.value(USE + "\nimport 'maven:t:base:2'");
    assertThat(sandbox.takeWarned()).contains("t:base 1 is already loaded");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "t:top", "t:..:1", "t:top:1/../2", "t: top:1", "t:top:1?x"})
  void whatIsNoArtifactIsRefusedUnasked(String coordinates) {
    assertThat(failure(coordinates)).contains("maven:group:artifact:version");
    assertThat(requests).isEmpty();
  }

  @Test
  void aSilentServerCanBeInterrupted() throws Exception {
    CompletableFuture<Outcome> outcome =
        CompletableFuture.supplyAsync(() -> sandbox.run("import 'maven:t:silent:1'"));
    while (requests.isEmpty() && !outcome.isDone()) {
      Thread.sleep(5);
    }
    sandbox.session().interrupt();
    assertThat(outcome.get().error()).isInstanceOf(Interrupt.class);
  }
}
