package nook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import nook.console.UserFolders;
import nook.json.JsonTree;
import nook.library.sql.engine.DuckDb;
import org.jspecify.annotations.Nullable;

/**
 * Installs the kernel without pip.
 *
 * <p>The kernel's folder gets its own copy of the jar and of the wheel's launcher, which Jupyter
 * runs with its own Python. So both ways of installing start the JVM alike.
 */
final class KernelSpec {
  private static final String IN_JAR = "nook/kernelspec/";
  private static final String SPEC = "kernel.json";
  private static final String LAUNCHER = "nook_kernel";

  private final UserFolders folders = UserFolders.ofUser();
  private final Path folder;

  /** The kernel under a prefix such as a virtual environment, or with null the user's own. */
  KernelSpec(@Nullable Path prefix) {
    Path data = prefix == null ? folders.jupyterData() : prefix.resolve("share/jupyter");
    folder = data.resolve("kernels/nook").toAbsolutePath().normalize();
  }

  /** Installs the running jar, and says where. */
  String install() throws IOException {
    refuseForeign();
    Path jar = runningJar();
    write(folder.resolve(LAUNCHER).resolve("nook.jar"), Files.readAllBytes(jar));
    Path duckDb = jar.resolveSibling(DuckDb.JAR);
    boolean hasDuckDb = Files.isRegularFile(duckDb);
    if (hasDuckDb) {
      write(folder.resolve(LAUNCHER).resolve(DuckDb.JAR), Files.readAllBytes(duckDb));
    } else {
      Files.deleteIfExists(folder.resolve(LAUNCHER).resolve(DuckDb.JAR));
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        if (name.startsWith(IN_JAR) && !entry.isDirectory() && !name.equals(IN_JAR + SPEC)) {
          write(folder.resolve(name.substring(IN_JAR.length())), read(zip, entry));
        }
      }
      // Last, so that Jupyter never finds a kernel that is only partly there.
      write(folder.resolve(SPEC), spec(new String(read(zip, zip.getEntry(IN_JAR + SPEC)), UTF_8)));
    }
    return "Installed the kernel `nook` in "
        + folder
        + (hasDuckDb
            ? ""
            : "\nThere is no "
                + DuckDb.JAR
                + " beside this jar, so the first query will fetch DuckDB from Maven.");
  }

  /** Removes what {@link #install} wrote, and says so. */
  String uninstall() throws IOException {
    refuseForeign();
    if (!Files.isDirectory(folder.resolve(LAUNCHER))) {
      throw new IOException("there is no Nook kernel in " + folder);
    }
    List<Path> paths;
    try (Stream<Path> tree = Files.walk(folder)) {
      paths = tree.sorted(Comparator.reverseOrder()).toList();
    }
    for (Path path : paths) {
      Files.delete(path);
    }
    return "Removed the kernel `nook` from " + folder;
  }

  private void refuseForeign() throws IOException {
    if (Files.exists(folder.resolve(SPEC), LinkOption.NOFOLLOW_LINKS)
        && !Files.isDirectory(folder.resolve(LAUNCHER))) {
      throw new IOException(
          "the kernel in "
              + folder
              + " was put there by something else. If that was pip, remove it with"
              + " `pip uninstall nook-kernel`");
    }
  }

  private byte[] spec(String ofWheel) {
    JsonArray argv = new JsonArray();
    // Jupyter puts its own Python in the place of either name.
    argv.add(folders.isWindows() ? "python" : "python3");
    argv.add(folder.resolve(LAUNCHER).resolve("__main__.py").toString());
    argv.add("kernel");
    argv.add("{connection_file}");
    JsonObject environment = new JsonObject();
    // Jupyter reads each value as a template, in which `$` starts a variable.
    environment.addProperty("JAVA_HOME", System.getProperty("java.home").replace("$", "$$"));
    // The kernel must then name a Pygments lexer that needs no wheel.
    environment.addProperty("NOOK_JAR_ONLY", "1");
    Map<Object, Object> spec =
        new LinkedHashMap<>((Map<?, ?>) Objects.requireNonNull(JsonTree.parse(ofWheel)));
    spec.put("argv", argv);
    spec.put("env", environment);
    String text = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(spec);
    return (text + "\n").getBytes(UTF_8);
  }

  private static byte[] read(ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      return in.readAllBytes();
    }
  }

  /** Replaces a file rather than writing over it, since a running kernel may have it open. */
  private static void write(Path file, byte[] content) throws IOException {
    Files.createDirectories(file.getParent());
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    try {
      Files.move(Files.write(draft, content), file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static Path runningJar() throws IOException {
    try {
      return Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("the path of nook.jar cannot be read", e);
    }
  }
}
