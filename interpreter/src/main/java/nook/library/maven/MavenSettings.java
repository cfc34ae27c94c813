package nook.library.maven;

import eu.maveniverse.maven.mima.context.ContextOverrides;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Properties;
import nook.runtime.error.NookError;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;
import org.eclipse.aether.ConfigurationProperties;
import org.jspecify.annotations.Nullable;

/** Reads the user's {@code settings.xml}, over that of an installed Maven if there is one. */
final class MavenSettings {
  /** Maven would wait half an hour for a server that has gone silent. */
  private static final int SILENCE_MILLIS = 60_000;

  private MavenSettings() {}

  static ContextOverrides.Builder read() {
    Path home = Path.of(System.getProperty("user.home"), ".m2");
    Settings settings = build(home.resolve("settings.xml").toFile());
    String timeout = ConfigurationProperties.REQUEST_TIMEOUT;
    return ContextOverrides.create()
        .withUserSettings(true)
        .withMavenUserHomeOverride(home)
        .withEffectiveSettings(settings)
        .offline(settings.isOffline())
        .configProperties(Map.of(timeout, Integer.getInteger(timeout, SILENCE_MILLIS)));
  }

  private static Settings build(File userFile) {
    Properties properties = new Properties();
    properties.putAll(System.getProperties());
    System.getenv().forEach((name, value) -> properties.put("env." + name, value));
    DefaultSettingsBuildingRequest request =
        new DefaultSettingsBuildingRequest()
            .setSystemProperties(properties)
            .setUserSettingsFile(userFile)
            .setGlobalSettingsFile(globalFile());
    try {
      return new DefaultSettingsBuilderFactory()
          .newInstance()
          .build(request)
          .getEffectiveSettings();
    } catch (SettingsBuildingException e) {
      SettingsProblem problem =
          Collections.min(e.getProblems(), Comparator.comparing(SettingsProblem::getSeverity));
      // The parser's own message quotes the text around the fault, which may be a password.
      String fault = problem.getException() == null ? ": " + problem.getMessage() : "";
      throw new NookError(
              NookError.IMPORT,
              "Maven's settings cannot be read, at " + problem.getLocation() + fault)
          .hint("Correct that file, or move it away to use Maven's defaults.");
    }
  }

  private static @Nullable File globalFile() {
    String home = System.getProperty("maven.home", System.getenv("MAVEN_HOME"));
    if (home != null) {
      return new File(home, "conf/settings.xml");
    }
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      File program = new File(folder, "mvn");
      if (program.isAbsolute() && program.isFile()) {
        try {
          return program.toPath().toRealPath().resolveSibling("../conf/settings.xml").toFile();
        } catch (IOException e) {
          return null;
        }
      }
    }
    return null;
  }
}
