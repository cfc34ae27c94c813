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
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.session.load.Document.Section;
import nook.session.load.Document.Snippet;
import nook.syntax.SourceText;
import nook.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** The code of a script, a notebook or a Markdown file, as it was when it was read. */
public final class CodeFile {
  public static final List<String> EXTENSIONS = List.of("nook", "ipynb", "md", "markdown", "qmd");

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

  /** Null for a script, whose cells are found only if they are asked for. */
  private @Nullable Document document;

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
    return read(path, name, imported, true);
  }

  /** Reads a file to render it. It may be all prose. */
  public static Document document(Path path, String name) {
    CodeFile file = read(path, name, false, false);
    return file.document != null ? file.document : PercentCells.of(file.cells.get(0).source());
  }

  private static CodeFile read(Path path, String name, boolean imported, boolean needsCode) {
    CodeFile file = new CodeFile(path, name, imported);
    try {
      file.load();
      if (needsCode) {
        file.requireCode();
      }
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
      CodeFile file = new CodeFile(path, path.toString(), false);
      file.load();
      file.requireCode();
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
    String type = extension(name);
    document =
        switch (type) {
          case "ipynb" -> NotebookCells.of(bytes, name);
          case "md", "markdown", "qmd" ->
              MarkdownCells.of(SourceText.decode(bytes, name), type.equals("qmd"));
          default -> null;
        };
    if (document == null) {
      cells.add(new CodeCell(SourceText.decode(bytes, name), CellOptions.NONE));
      return;
    }
    for (Section section : document.sections()) {
      for (Snippet snippet : section.cells()) {
        if (snippet.cell().runs(imported)) {
          cells.add(snippet.cell());
        }
      }
    }
  }

  private void requireCode() throws NotNook {
    String type = extension(name);
    if (document != null
        && !type.equals("ipynb")
        && document.sections().get(0).cells().isEmpty()
        && document.sections().get(0).snippets().isEmpty()) {
      String fence = type.equals("qmd") ? "```{nook}" : "```nook";
      throw new NotNook("it has no code. Start each block of code with a line " + fence);
    }
  }

  /** What follows the last dot of a file's name, in lower case; empty if there is none. */
  public static String extension(String path) {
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

  /** The cells to run and the expressions in the prose between them, in order. */
  public List<Snippet> snippets() {
    if (document == null) {
      return List.of(new Snippet(cells.get(0), 0, 0, false));
    }
    return document.sections().stream()
        .flatMap(section -> section.snippets().stream())
        .filter(snippet -> snippet.cell().runs(imported))
        .toList();
  }
}
