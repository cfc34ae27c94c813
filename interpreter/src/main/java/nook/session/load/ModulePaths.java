package nook.session.load;

import static nook.session.load.CodeFile.EXTENSIONS;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import org.jspecify.annotations.Nullable;

/** Finds the file that a path names, or says what was probably meant. */
public final class ModulePaths {
  private static final int MOST_NEIGHBOURS = 2_000;
  private static final String A_CODE_FILE = "a .nook, .ipynb, .md or .qmd file";

  private ModulePaths() {}

  /** The file that a session is to run. It needs no extension, and may be a pipe. */
  public static Path main(Path file, Path directory) {
    Path path = directory.resolve(file);
    if (!Files.exists(path) || Files.isDirectory(path)) {
      throw missing(NookError.IO, file.toString(), path);
    }
    return real(path);
  }

  /** The one path by which a module's file is known, however it is spelt. */
  public static Path module(String spelling, Path directory) {
    if (spelling.contains("://")) {
      throw new NookError(NookError.IMPORT, "a module must be a file, not an address")
          .hint("Save it beside your code, read it, and then import that file.");
    }
    Path path;
    try {
      path = directory.resolve(spelling);
    } catch (InvalidPathException e) {
      throw new NookError(NookError.IMPORT, "this is not a valid path: " + e.getReason());
    }
    String extension = CodeFile.extension(spelling);
    if (!Files.isRegularFile(path)) {
      throw missing(NookError.IMPORT, spelling, path);
    }
    if (!EXTENSIONS.contains(extension) && !isJar(spelling)) {
      String reader =
          switch (extension) {
            case "json" -> "readJson";
            case "csv", "tsv" -> "readCsv";
            default -> "readText";
          };
      throw new NookError(NookError.IMPORT, "`" + spelling + "` is not " + A_CODE_FILE)
          .hint("To read it as data, write `" + reader + "(\"" + spelling + "\")`.");
    }
    return real(path);
  }

  public static boolean isJar(String spelling) {
    return CodeFile.extension(spelling).equals("jar");
  }

  /** What errors call a module: its way from the working directory, if it lies under that. */
  public static String shown(Path path, Path workingDirectory) {
    Path base = real(workingDirectory);
    return (path.startsWith(base) ? base.relativize(path) : path).toString();
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.normalize();
    }
  }

  private static NookError missing(String kind, String spelling, Path path) {
    if (Files.isDirectory(path)) {
      return new NookError(kind, "`" + spelling + "` is a folder, not a file")
          .hint("Name " + A_CODE_FILE + " in it.");
    }
    String name = String.valueOf(path.getFileName());
    String meant = meant(name, path.getParent());
    boolean bare = kind.equals(NookError.IMPORT) && name.equals(spelling) && !name.contains(".");
    NookError error =
        new NookError(kind, "there is no " + (bare ? "module" : "file") + " `" + spelling + "`");
    if (meant != null && spelling.endsWith(name)) {
      String folder = spelling.substring(0, spelling.length() - name.length());
      return error.hint("Did you mean \"" + folder + meant + "\"?");
    }
    return error.hint(
        bare
            ? "The library needs no import, and the built-in modules are \"tap\" and \"widgets\"."
                + " Name a file in full: \"./tools.nook\"."
            : "Nook looked for it at " + path.normalize() + ".");
  }

  private static @Nullable String meant(String name, @Nullable Path folder) {
    if (folder == null) {
      return null;
    }
    for (String extension : EXTENSIONS) {
      if (Files.isRegularFile(folder.resolve(name + "." + extension))) {
        return name + "." + extension;
      }
    }
    List<String> neighbours = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String neighbour = String.valueOf(entry.getFileName());
        if ((isJar(name) ? isJar(neighbour) : EXTENSIONS.contains(CodeFile.extension(neighbour)))
            && neighbours.add(neighbour)
            && neighbours.size() == MOST_NEIGHBOURS) {
          break;
        }
      }
    } catch (IOException e) {
      return null;
    }
    Collections.sort(neighbours);
    // The extension is left out of the comparison, or every short name would be near every other.
    List<String> stems = new ArrayList<>();
    for (String neighbour : neighbours) {
      stems.add(stem(neighbour));
    }
    String stem = stems.contains(stem(name)) ? stem(name) : Spelling.nearest(stem(name), stems);
    return stem == null ? null : neighbours.get(stems.indexOf(stem));
  }

  private static String stem(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }
}
