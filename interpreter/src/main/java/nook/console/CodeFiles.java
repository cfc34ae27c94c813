package nook.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import nook.session.Session;

/** The files that a command's paths name, and those with Nook in the folders among them. */
final class CodeFiles {
  private final BiConsumer<Path, String> onProblem;

  /** The files as they were spelt, under the one path that each has however it is spelt. */
  private final Map<Path, Path> files = new LinkedHashMap<>();

  private CodeFiles(BiConsumer<Path, String> onProblem) {
    this.onProblem = onProblem;
  }

  /**
   * The files, each once and in order.
   *
   * @param onProblem is given each folder that is empty or cannot be read, and a sentence
   */
  static Collection<Path> under(List<Path> paths, BiConsumer<Path, String> onProblem) {
    CodeFiles found = new CodeFiles(onProblem);
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        found.add(path);
      } else if (found.search(path) == 0) {
        // A mistyped or emptied folder must not pass for one in which all is well.
        onProblem.accept(path, "This folder has no .nook file, notebook or Markdown with code.");
      }
    }
    return found.files.values();
  }

  private void add(Path file) {
    files.putIfAbsent(file.toAbsolutePath().normalize(), file);
  }

  /**
   * Adds a folder's files, and counts them. Hidden ones hold tools' copies, such as checkpoints.
   */
  private int search(Path folder) {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.sorted().toList();
    } catch (IOException e) {
      onProblem.accept(folder, "This folder cannot be read: " + FileErrors.reason(e));
      return 1;
    }
    int found = 0;
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      if (name.startsWith(".") || name.equals("node_modules")) {
        continue;
      }
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        found += search(entry);
      } else if (Files.isRegularFile(entry) && Session.holdsNook(entry)) {
        add(entry.startsWith(".") ? entry.subpath(1, entry.getNameCount()) : entry);
        found++;
      }
    }
    return found;
  }
}
