package nook.library.maven;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.runtime.standalonestatic.StandaloneStaticRuntime;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import nook.runtime.Machine;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.filter.DependencyFilterUtils;

/** Finds an artifact and what it needs at run time, and fetches what the machine lacks. */
public final class MavenResolver {
  private static final long REDRAW_MILLIS = 250;
  private static final Exclusion EVERYTHING = new Exclusion("*", "*", "*", "*");

  private MavenResolver() {}

  /**
   * The jars for what follows {@code maven:}, in the order of a class path. It shows its progress,
   * and can be interrupted.
   */
  public static List<MavenJar> resolve(Machine machine, String spelling) {
    Coordinates wanted = Coordinates.parse(spelling);
    String name = Coordinates.spell(wanted.artifact());
    Transfers transfers = new Transfers();
    ContextOverrides settings =
        MavenSettings.read()
            .transferListener(transfers)
            .checksumPolicy(ContextOverrides.ChecksumPolicy.WARN)
            .build();
    // A read from a socket ignores an interrupt, so another thread does the waiting.
    FutureTask<List<MavenJar>> work = new FutureTask<>(() -> jars(wanted, settings));
    Thread worker = new Thread(work, "nook-maven");
    worker.setDaemon(true);
    worker.setContextClassLoader(MavenResolver.class.getClassLoader());
    worker.start();
    DownloadLine line = new DownloadLine(machine.host(), name, transfers);
    boolean succeeded = false;
    try {
      List<MavenJar> jars = await(work, line);
      succeeded = transfers.corruptFile() == null;
      if (!succeeded) {
        throw MavenErrors.of(name, new IOException(), transfers);
      }
      return jars;
    } catch (InterruptedException e) {
      transfers.cancel();
      work.cancel(true);
      throw machine.interrupted();
    } catch (ExecutionException e) {
      throw MavenErrors.of(name, e, transfers);
    } finally {
      line.end(succeeded);
    }
  }

  private static List<MavenJar> await(FutureTask<List<MavenJar>> work, DownloadLine line)
      throws InterruptedException, ExecutionException {
    while (true) {
      try {
        return work.get(REDRAW_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillAtWork) {
        line.update();
      }
    }
  }

  private static List<MavenJar> jars(Coordinates wanted, ContextOverrides settings)
      throws DependencyResolutionException {
    try (Context maven = new StandaloneStaticRuntime().create(settings)) {
      List<Exclusion> excluded = wanted.transitive() ? List.of() : List.of(EVERYTHING);
      // As a project's dependency and not as the project, so that what is optional is left out.
      CollectRequest graph =
          new CollectRequest()
              .addDependency(new Dependency(wanted.artifact(), JavaScopes.COMPILE, false, excluded))
              .setRepositories(maven.remoteRepositories());
      DependencyRequest request =
          new DependencyRequest(graph, DependencyFilterUtils.classpathFilter(JavaScopes.RUNTIME));
      List<MavenJar> jars = new ArrayList<>();
      for (ArtifactResult result :
          maven
              .repositorySystem()
              .resolveDependencies(maven.repositorySystemSession(), request)
              .getArtifactResults()) {
        Artifact found = result.getArtifact();
        if (found.getExtension().equals("jar")) {
          boolean requested =
              Coordinates.library(found).equals(Coordinates.library(wanted.artifact()));
          Path file = found.getFile().toPath();
          jars.add(
              new MavenJar(Coordinates.library(found), found.getBaseVersion(), file, requested));
        }
      }
      return jars;
    }
  }
}
