package nook.library.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** Builds jars from source for tests. */
public final class Jars {
  private static final Pattern NAME = Pattern.compile("(?:class|interface|record) (\\w+)");

  private Jars() {}

  /** Compiles sources, each named for its first class, and packs them less those left out. */
  public static Path build(Path jar, List<String> leftOut, String... sources) throws IOException {
    Path work = Files.createTempDirectory(jar.getParent(), "build");
    Path classes = work.resolve("classes");
    List<String> javac = new ArrayList<>(List.of("-proc:none", "--release", "17"));
    javac.addAll(List.of("-cp", work.toString(), "-d", classes.toString()));
    for (String source : sources) {
      Matcher name = NAME.matcher(source);
      assertThat(name.find()).isTrue();
      javac.add(Files.writeString(work.resolve(name.group(1) + ".java"), source).toString());
    }
    run("javac", javac.toArray(String[]::new));
    for (String file : leftOut) {
      Files.delete(classes.resolve(file));
    }
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
