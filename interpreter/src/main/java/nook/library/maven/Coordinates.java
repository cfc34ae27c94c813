package nook.library.maven;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;

/** What follows {@code maven:}: an artifact, and whether its dependencies are wanted. */
record Coordinates(Artifact artifact, boolean transitive) {
  /** Each part becomes a folder's name, so none may start with a dot or hold a slash. */
  private static final String NAME = "\\w[\\w.+-]{0,199}";

  private static final Pattern FORM =
      Pattern.compile(
          ("(?<group>N):(?<name>N)(?::(?<type>jar|pom)(?::(?<early>N))?)?"
                  + ":(?<version>N|[\\[(][\\w.,+-]{1,99}[\\])])(?::(?<late>N))?"
                  + "(?<alone>\\?transitive=false)?")
              .replace("N", NAME));

  /** Reads Gradle's order, which ends in a classifier, or Maven's, which ends in the version. */
  static Coordinates parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || (parts.group("early") != null && parts.group("late") != null)) {
      boolean lacksVersion = text.matches(NAME + ":" + NAME + ":?");
      String fault = lacksVersion ? " has no version" : " does not name a Maven artifact";
      throw new NookError(NookError.IMPORT, Repr.brief("maven:" + text, 200) + fault)
          .hint("Write \"maven:group:artifact:version\", as in \"maven:org.jsoup:jsoup:1.18.3\".");
    }
    Artifact artifact =
        new DefaultArtifact(
            parts.group("group"),
            parts.group("name"),
            parts.group(parts.group("early") == null ? "late" : "early"),
            Objects.requireNonNullElse(parts.group("type"), "jar"),
            parts.group("version"));
    return new Coordinates(artifact, parts.group("alone") == null);
  }

  /** An artifact as an import spells it. */
  static String spell(Artifact artifact) {
    return String.join(":", artifact.getGroupId(), artifact.getArtifactId(), artifact.getVersion())
        + classifier(artifact);
  }

  /** The same, less the version. */
  static String library(Artifact artifact) {
    return artifact.getGroupId() + ":" + artifact.getArtifactId() + classifier(artifact);
  }

  private static String classifier(Artifact artifact) {
    return artifact.getClassifier().isEmpty() ? "" : ":" + artifact.getClassifier();
  }
}
