package nook.library.maven;

import java.nio.file.Path;
import org.apache.maven.artifact.versioning.ComparableVersion;

/**
 * A jar in the local repository.
 *
 * @param library its coordinates less the version
 * @param requested whether the import named it, rather than something that depends on it
 */
public record MavenJar(String library, String version, Path file, boolean requested) {
  public boolean isNewerThan(MavenJar other) {
    return new ComparableVersion(version).compareTo(new ComparableVersion(other.version)) > 0;
  }
}
