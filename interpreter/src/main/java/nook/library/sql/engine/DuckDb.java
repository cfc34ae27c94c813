package nook.library.sql.engine;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.math.BigInteger;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import nook.library.maven.MavenResolver;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** DuckDB's driver. It lies beside Nook's jar, and is loaded when it is first needed. */
public final class DuckDb {
  /** The name of its file. */
  public static final String JAR = "duckdb.jar";

  /** Where to get it if the file is missing. A test holds this against the build's. */
  static final String ARTIFACT = "org.duckdb:duckdb_jdbc:2.0.0.1";

  private static final String DRIVER = "org.duckdb.DuckDBDriver";

  /** A native library can be loaded only once, so all sessions share this. */
  private static @Nullable Driver driver;

  private DuckDb() {}

  /** Left to itself the driver unpacks 70 MB at each start. This keeps them in the cache. */
  private static final class Loader extends URLClassLoader {
    private final Path jar;
    private @Nullable Path library;

    Loader(Path jar) throws IOException {
      super(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
      this.jar = jar;
    }

    @Override
    public @Nullable URL findResource(String name) {
      if (name.startsWith("libduckdb_java")) {
        library = unpacked(name);
        if (library != null) {
          return null;
        }
      }
      return super.findResource(name);
    }

    @Override
    protected @Nullable String findLibrary(String name) {
      return library == null ? null : library.toString();
    }

    private @Nullable Path unpacked(String name) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
          return null;
        }
        Path folder = cacheFolder();
        Path file = folder.resolve("duckdb-" + Long.toHexString(entry.getCrc()) + ".native");
        if (!Files.isRegularFile(file) || Files.size(file) != entry.getSize()) {
          Path draft = Files.createTempFile(Files.createDirectories(folder), "duckdb-", ".tmp");
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
          } finally {
            Files.deleteIfExists(draft);
          }
        }
        return file.toAbsolutePath();
      } catch (IOException noCache) {
        return null;
      }
    }
  }

  static synchronized Driver driver(Machine machine) {
    if (driver == null) {
      try {
        ClassLoader loader = new Loader(jar(machine));
        driver = (Driver) loader.loadClass(DRIVER).getConstructor().newInstance();
      } catch (IOException | URISyntaxException | ReflectiveOperationException | LinkageError e) {
        throw cannotStart(e);
      }
    }
    return driver;
  }

  static NookError cannotStart(Throwable cause) {
    Throwable first = cause;
    while (first.getCause() != null) {
      first = first.getCause();
    }
    return new NookError(NookError.IO, "DuckDB cannot start here: " + first.getMessage())
        .hint(
            "It runs on Linux, on macOS with Apple silicon and on 64-bit Windows, and needs 70 MB"
                + " in the cache folder. If `"
                + JAR
                + "` is damaged, install Nook again.");
  }

  private static Path jar(Machine machine) throws IOException, URISyntaxException {
    URL nook = DuckDb.class.getProtectionDomain().getCodeSource().getLocation();
    Path beside = Path.of(nook.toURI()).resolveSibling(JAR);
    if (Files.isRegularFile(beside)) {
      return beside;
    }
    URL onClassPath = ClassLoader.getSystemResource(DRIVER.replace('.', '/') + ".class");
    if (onClassPath != null && onClassPath.openConnection() instanceof JarURLConnection in) {
      return Path.of(in.getJarFileURL().toURI());
    }
    return fetched(machine, beside);
  }

  /** A jar that was installed alone gets DuckDB as `maven:` would. */
  private static Path fetched(Machine machine, Path missing) {
    try {
      return MavenResolver.resolve(machine, ARTIFACT).get(0).file();
    } catch (NookError error) {
      throw new NookError(
              NookError.IO,
              "queries need DuckDB, but there is no "
                  + Repr.of(missing.toString())
                  + ", and "
                  + error.sentence())
          .hint(
              "The wheel has it: install Nook with pip. Or put the jar of "
                  + ARTIFACT
                  + " there under that name.");
    }
  }

  /** The folder in which the launcher keeps its own cache. */
  private static Path cacheFolder() {
    String base = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    if (!Path.of(base).isAbsolute()) {
      boolean isMac = System.getProperty("os.name").startsWith("Mac");
      base =
          Objects.requireNonNullElse(
              System.getenv("LOCALAPPDATA"), home + (isMac ? "/Library/Caches" : "/.cache"));
    }
    return Path.of(base, "nook");
  }

  static Properties options() throws IOException {
    Path spill = Files.createTempDirectory("nook-duckdb-");
    spill.toFile().deleteOnExit();
    Properties options = new Properties();
    options.setProperty("autoinstall_known_extensions", "false");
    options.setProperty("temp_directory", spill.toString());
    options.setProperty("jdbc_stream_results", "true");
    return options;
  }

  /**
   * When it streams, the driver drops the message of an error that comes before the first row. Its
   * other way to run a query keeps that, but not a later one's, so it serves only to fail again.
   */
  static SQLException explained(
      SQLException vague, Connection connection, String sql, Worker worker) {
    if (!String.valueOf(vague.getMessage()).endsWith("Invalid result set")
        || !sql.matches("(?is)\\W*(select|from|with)\\b.*")) {
      return vague;
    }
    try (Statement again = connection.prepareStatement("explain analyze " + sql)) {
      worker.running = again;
      again.getClass().getMethod("query").invoke(again);
      return vague;
    } catch (SQLException | ReflectiveOperationException e) {
      return e.getCause() instanceof SQLException clear ? clear : vague;
    }
  }

  /** How far a running statement has come, in percent; negative if that is not known. */
  static double progress(Statement statement) {
    try {
      Object progress = statement.getClass().getMethod("getQueryProgress").invoke(statement);
      return (Double) progress.getClass().getMethod("getPercentage").invoke(progress);
    } catch (ReflectiveOperationException | RuntimeException unknown) {
      return -1;
    }
  }

  /** Fills a temporary table, many times as fast as inserts would. */
  static final class Appender implements AutoCloseable {
    private static final List<Class<?>> TYPES =
        List.of(String.class, Long.class, Double.class, Boolean.class, BigInteger.class);

    private final AutoCloseable target;
    private final MethodHandle begin;
    private final MethodHandle end;
    private final MethodHandle flush;
    private final MethodHandle appendNull;
    private final List<MethodHandle> appends = new ArrayList<>();

    Appender(Connection connection, String table) throws Exception {
      target =
          (AutoCloseable)
              connection
                  .getClass()
                  .getMethod("createAppender", String.class, String.class, String.class)
                  .invoke(connection, "temp", "main", table);
      begin = method("beginRow");
      end = method("endRow");
      flush = method("flush");
      appendNull = method("appendNull");
      for (Class<?> type : TYPES) {
        appends.add(method("append", type));
      }
    }

    private MethodHandle method(String name, Class<?>... types) throws Exception {
      return MethodHandles.publicLookup()
          .unreflect(target.getClass().getMethod(name, types))
          .bindTo(target)
          .asType(MethodType.genericMethodType(types.length).changeReturnType(void.class));
    }

    void add(@Nullable Object[] row) throws Throwable {
      begin.invokeExact();
      for (Object value : row) {
        if (value == null) {
          appendNull.invokeExact();
        } else {
          appends.get(TYPES.indexOf(value.getClass())).invokeExact(value);
        }
      }
      end.invokeExact();
    }

    /** Closing would write the last rows too, but would not tell of a failure. */
    void finish() throws Throwable {
      flush.invokeExact();
    }

    @Override
    public void close() throws Exception {
      target.close();
    }
  }
}
