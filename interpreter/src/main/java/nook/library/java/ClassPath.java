package nook.library.java;

import java.io.IOException;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import nook.library.maven.MavenJar;
import nook.library.maven.MavenResolver;
import nook.runtime.Machine;
import nook.runtime.Warnings;
import nook.runtime.error.NookError;

/** The classes that a session can import: the JDK's, and those of the jars that it has added. */
public final class ClassPath {
  private static final String CLASS = ".class";

  private final Machine machine;
  private final JarLoader loader;
  private final Map<Path, FileTime> jars = new HashMap<>();
  private final Map<String, MavenJar> libraries = new HashMap<>();
  private final Set<String> resolved = new HashSet<>();

  /** The simple names of the jars' top-level classes, by package. */
  private final Map<String, Set<String>> packages = new HashMap<>();

  private ClassPath(Machine machine) {
    this.machine = machine;
    loader = new JarLoader(machine.host());
  }

  public static ClassPath of(Machine machine) {
    return machine.part(ClassPath.class, ClassPath::new);
  }

  /** It sees the JDK and every jar that is added, now or later, but none of Nook's libraries. */
  public ClassLoader loader() {
    return loader;
  }

  JarLoader jarLoader() {
    return loader;
  }

  /** Adds what follows {@code maven:}. If any of it cannot be had, none of it is added. */
  public void addArtifact(String coordinates) {
    if (resolved.contains(coordinates)) {
      return;
    }
    Map<MavenJar, List<String>> fresh = new LinkedHashMap<>();
    boolean clashes = false;
    for (MavenJar jar : MavenResolver.resolve(machine, coordinates)) {
      MavenJar loaded = libraries.get(jar.library());
      if (loaded == null) {
        fresh.put(jar, entries(jar.file(), jar.file().toString()));
      } else if (jar.isNewerThan(loaded) || (jar.requested() && loaded.isNewerThan(jar))) {
        clashes = true;
        warn(
            jar.library()
                + " "
                + loaded.version()
                + " is already loaded, and stays in place of "
                + jar.version()
                + ". To change it, restart and import that version first.");
      }
    }
    fresh.forEach(
        (jar, entries) -> {
          add(jar.file(), entries);
          libraries.put(jar.library(), jar);
        });
    registerDrivers(fresh.values());
    if (!clashes) {
      resolved.add(coordinates);
    }
  }

  /** Adds a jar, which errors call {@code name}. */
  public void addJar(Path file, String name) {
    FileTime added = jars.get(file);
    if (added == null) {
      List<String> entries = entries(file, name);
      add(file, entries);
      registerDrivers(List.of(entries));
    } else if (!added.equals(modified(file))) {
      warn(name + " has changed since it was imported. Restart to use its new classes.");
    }
  }

  private void warn(String sentence) {
    Warnings.of(machine).give(sentence);
  }

  private static FileTime modified(Path file) {
    return FileTime.fromMillis(file.toFile().lastModified());
  }

  private static List<String> entries(Path file, String name) {
    try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      jar.getManifest(); // With a damaged one, the loader would pass over the jar in silence.
      return jar.versionedStream().map(JarEntry::getName).toList();
    } catch (IOException | IllegalArgumentException e) {
      throw new NookError(
              NookError.IMPORT, "`" + name + "` cannot be read as a jar: " + e.getMessage())
          .hint("It may be cut short, or be another kind of file. Fetch or build it again.");
    }
  }

  private void add(Path file, List<String> entries) {
    try {
      loader.add(file);
    } catch (IOException e) {
      throw new NookError(NookError.IMPORT, file + " cannot be loaded: " + e.getMessage());
    }
    jars.put(file, modified(file));
    entries.forEach(entry -> index(entry, packages));
  }

  private static void index(String entry, Map<String, Set<String>> into) {
    if (entry.endsWith(CLASS) && entry.indexOf('$') < 0 && entry.indexOf('-') < 0) {
      int slash = entry.lastIndexOf('/');
      String folder = entry.substring(0, Math.max(0, slash)).replace('/', '.');
      String name = entry.substring(slash + 1, entry.length() - CLASS.length());
      into.computeIfAbsent(folder, unused -> new TreeSet<>()).add(name);
    }
  }

  /** {@code DriverManager} looks for drivers only once, so it would miss those of later jars. */
  private void registerDrivers(Collection<List<String>> added) {
    if (added.stream().anyMatch(jar -> jar.contains("META-INF/services/java.sql.Driver"))) {
      try {
        // A driver registers itself as its class is initialised.
        ServiceLoader.load(java.sql.Driver.class, loader).forEach(driver -> {});
      } catch (ServiceConfigurationError | LinkageError e) {
        warn("a JDBC driver cannot be loaded: " + e.getMessage());
      }
    }
  }

  /** The simple names of a package's top-level classes, public or not, in order. */
  Set<String> classesOf(String packageName) {
    Map<String, Set<String>> found = new HashMap<>();
    String folder = packageName.replace('.', '/') + "/";
    for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
      if (module.reference().descriptor().packages().contains(packageName)) {
        try (ModuleReader reader = module.reference().open();
            Stream<String> entries = reader.list()) {
          entries.filter(entry -> entry.startsWith(folder)).forEach(entry -> index(entry, found));
        } catch (IOException e) {
          throw new NookError(NookError.IMPORT, "Java's own classes cannot be listed: " + e);
        }
      }
    }
    return found.getOrDefault(packageName, packages.getOrDefault(packageName, Set.of()));
  }

  /** Every package that can be imported from, in order. */
  Set<String> packageNames() {
    Set<String> names = new TreeSet<>(packages.keySet());
    for (Module module : ModuleLayer.boot().modules()) {
      module.getPackages().stream().filter(module::isExported).forEach(names::add);
    }
    return names;
  }
}
