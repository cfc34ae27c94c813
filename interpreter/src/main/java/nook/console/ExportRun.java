package nook.console;

import java.nio.file.Path;
import java.util.List;
import nook.library.config.InheritedCopy;
import nook.library.config.TomlWriting;
import nook.library.config.YamlWriting;
import nook.library.json.JsonWriting;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.session.Outcome;
import nook.session.Session;
import org.jspecify.annotations.Nullable;

/** {@code nook export}: what a module exports, as a file of settings for another program. */
public final class ExportRun {
  /** The formats, as the command line spells them. */
  public static final List<String> FORMATS = List.of("json", "yaml", "toml");

  private static final int JSON_INDENT = 2;

  private ExportRun() {}

  /** Prints all of a module's exports, or the one that is named. */
  public static int run(Path file, @Nullable String name, String format, StandardStreams output) {
    // What the module prints must not end up in the settings.
    StreamHost host =
        new StreamHost(output) {
          @Override
          public void print(String text) {
            warn(text);
          }
        };
    Path directory = Script.directoryFor(file);
    try (Session session = new Session(host, directory)) {
      new InterruptHandler(output).watch(session);
      Outcome outcome =
          session.call(
              () -> {
                // With no folder before it, a name could be taken for a built-in module's.
                String path = Path.of(".").resolve(Script.within(directory, file)).toString();
                return text(
                    session.machine(),
                    settings(session.require(path, session.root()), name, session.root()),
                    format);
              });
      if (outcome.error() == null) {
        output.print(String.valueOf(outcome.value()));
      } else {
        host.report(outcome.error());
      }
      return ExitStatus.after(outcome.error());
    }
  }

  private static @Nullable Object settings(Scope exports, @Nullable String name, Root root) {
    Object value = name == null ? exports : exports.get(name);
    if (name != null && value == Marker.ABSENT) {
      String nearest = Spelling.nearest(name, exports.names());
      throw NookError.name("the module does not export " + Repr.brief(name))
          .hint(
              nearest == null
                  ? "It exports " + Repr.brief(exports.nameList()) + "."
                  : "Did you mean " + Repr.of(nearest) + "?");
    }
    if (value instanceof Block block && block.isOpen()) {
      value = block.call0(exports);
    }
    return InheritedCopy.of(value, InheritedCopy.Blocks.CALL, root);
  }

  private static String text(Machine machine, @Nullable Object value, String format) {
    return switch (format) {
      case "yaml" -> YamlWriting.text(machine, value, false);
      case "toml" -> TomlWriting.text(machine, value);
      default -> new JsonWriting(machine).value(value, JSON_INDENT) + "\n";
    };
  }
}
