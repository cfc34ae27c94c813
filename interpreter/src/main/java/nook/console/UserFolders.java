package nook.console;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Where each system keeps a user's files. */
public record UserFolders(String system, Map<String, String> environment) {
  public static UserFolders ofUser() {
    return new UserFolders(System.getProperty("os.name"), System.getenv());
  }

  /** The folder that {@code jupyter --data-dir} prints. */
  public Path jupyterData() {
    Path usual;
    if (isWindows()) {
      usual = variable("APPDATA", home().resolve("AppData/Roaming")).resolve("jupyter");
    } else if (system.toLowerCase(Locale.ROOT).startsWith("mac")) {
      usual = home().resolve("Library/Jupyter");
    } else {
      usual = variable("XDG_DATA_HOME", home().resolve(".local/share")).resolve("jupyter");
    }
    return variable("JUPYTER_DATA_DIR", usual);
  }

  /** The REPL's history. */
  Path history() {
    return state().resolve("history");
  }

  /** The checkpoints of all notebooks. */
  public Path checkpoints() {
    return state().resolve("checkpoints");
  }

  private Path state() {
    Path usual =
        isWindows()
            ? variable("LOCALAPPDATA", home().resolve("AppData/Local"))
            : home().resolve(".local/state");
    return variable("XDG_STATE_HOME", usual).resolve("nook");
  }

  public boolean isWindows() {
    return system.toLowerCase(Locale.ROOT).startsWith("windows");
  }

  /** Python, and so Jupyter, believes HOME; Java does not look at it. */
  private Path home() {
    return variable(isWindows() ? "USERPROFILE" : "HOME", Path.of(System.getProperty("user.home")));
  }

  private Path variable(String name, Path fallback) {
    String value = environment.getOrDefault(name, "");
    return value.isEmpty() ? fallback : Path.of(value);
  }
}
