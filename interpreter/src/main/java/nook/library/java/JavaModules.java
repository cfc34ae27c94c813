package nook.library.java;

import java.nio.file.Path;
import nook.library.define.BuiltinModule;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;

/** The modules {@code "java:…"} and {@code "maven:…"}. */
public final class JavaModules implements BuiltinModule {
  private static final String JAVA = "java:";
  private static final String MAVEN = "maven:";

  @Override
  public boolean serves(String path) {
    return path.startsWith(JAVA) || path.startsWith(MAVEN);
  }

  @Override
  public Scope load(String path, Root importer) {
    if (path.startsWith(JAVA)) {
      return JavaImports.of(importer.machine()).exports(path.substring(JAVA.length()));
    }
    ClassPath.of(importer.machine()).addArtifact(path.substring(MAVEN.length()));
    return noExports();
  }

  /** Imports a jar, which errors call {@code name}. */
  public static Scope loadJar(Path file, String name, Root importer) {
    ClassPath.of(importer.machine()).addJar(file, name);
    return noExports();
  }

  private static Scope noExports() {
    Scope none = new Scope();
    none.freeze();
    return none;
  }
}
