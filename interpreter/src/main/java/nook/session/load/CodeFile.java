package nook.session.load;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.syntax.Source;
import nook.syntax.SourceText;
import nook.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** The code of a script, a notebook or a Markdown file, as it was when it was read. */
public final class CodeFile {
  static final List<String> EXTENSIONS = List.of("nook", "ipynb", "md", "markdown");

  /** A notebook holds its outputs too, so this is far past the limit on source text. */
  private static final int MOST_BYTES = 256 << 20;

  /** A file written twice within its file system's tick keeps its time. FAT's is the longest. */
  private static final long TICK_MILLIS = 2_500;

  /** A file that is sound, but holds no Nook. */
  static final class NotNook extends IOException {
    private static final long serialVersionUID = 1L;

    NotNook(String reason) {
      super(reason);
    }
  }

  private record Stamp(FileTime modified, long size, @Nullable Object key) {}

  private final Path path;
  private final String name;
  private final boolean imported;
  private final List<CodeCell> cells = new ArrayList<>();

  /** Null if the file was too fresh for its stamp to vouch for its content. */
  private @Nullable Stamp stamp;

  private CodeFile(Path path, String name, boolean imported) {
    this.path = path;
    this.name = name;
    this.imported = imported;
  }

  /**
   * Reads a file.
   *
   * @param name what errors call it
   */
  public static CodeFile read(Path path, String name, boolean imported) {
    CodeFile file = new CodeFile(path, name, imported);
    try {
      file.load();
      return file;
    } catch (IOException e) {
      String reason = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new NookError(
          imported ? NookError.IMPORT : NookError.IO, "`" + name + "` cannot be read: " + reason);
    } catch (SyntaxError error) {
      throw Unwind.of(error);
    }
  }

  /** Whether a file is meant to hold Nook. One that is damaged is, so that it gets its error. */
  public static boolean holdsNook(Path path) {
    if (!EXTENSIONS.contains(extension(path.toString()))) {
      return false;
    }
    try {
      new CodeFile(path, path.toString(), false).load();
      return true;
    } catch (IOException | SyntaxError e) {
      return !(e instanceof NotNook);
    }
  }

  private void load() throws IOException {
    Stamp found = stampNow();
    if (found.modified.toMillis() < System.currentTimeMillis() - TICK_MILLIS) {
      stamp = found;
    }
    byte[] bytes;
    try (var in = Files.newInputStream(path)) {
      bytes = found.size > MOST_BYTES ? null : in.readNBytes(MOST_BYTES + 1);
    }
    if (bytes == null || bytes.length > MOST_BYTES) {
      throw new IOException("it is larger than the limit of 256 MB");
    }
    List<CodeCell> all =
        switch (extension(name)) {
          case "ipynb" -> NotebookCells.of(bytes, name);
          case "md", "markdown" -> MarkdownCells.of(SourceText.decode(bytes, name));
          default -> script(SourceText.decode(bytes, name));
        };
    for (CodeCell cell : all) {
      if (cell.runs(imported)) {
        cells.add(cell);
      }
    }
  }

  private static List<CodeCell> script(Source source) {
    return List.of(new CodeCell(source, Set.of()));
  }

  /** What follows the last dot of a file's name, in lower case; empty if there is none. */
  static String extension(String path) {
    int dot = path.lastIndexOf('.');
    boolean inName = dot > Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
    return inName ? path.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }

  private Stamp stampNow() throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    return new Stamp(attributes.lastModifiedTime(), attributes.size(), attributes.fileKey());
  }

  /** Whether the code differs now. Saving a notebook's new outputs is no change. */
  public boolean hasChanged() {
    try {
      if (stampNow().equals(stamp)) {
        return false;
      }
      CodeFile now = read(path, name, imported);
      if (!now.cells.equals(cells)) {
        return true;
      }
      stamp = now.stamp;
      return false;
    } catch (IOException | NookError e) {
      // Loading it again is what reports the cause.
      return true;
    }
  }

  public Path path() {
    return path;
  }

  public Path directory() {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  public String name() {
    return name;
  }

  public boolean isImported() {
    return imported;
  }

  /** The cells to run, in order. */
  public List<CodeCell> cells() {
    return cells;
  }
}
