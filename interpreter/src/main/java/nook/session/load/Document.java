package nook.session.load;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/**
 * A notebook, a Markdown file or a percent script, as prose and code.
 *
 * @param metadata a notebook's own, as a JSON tree
 */
public record Document(FrontMatter front, List<Section> sections, @Nullable Object metadata) {
  /** Jupyter's types of cell. */
  public enum Kind {
    CODE,
    MARKDOWN,
    RAW
  }

  /** Code that stands in a section's text, from {@code start} up to {@code end}. */
  public record Snippet(CodeCell cell, int start, int end, boolean inline) {}

  /**
   * A cell of a notebook or a script. A Markdown file is one section, since its fences can stand in
   * lists and quotations.
   *
   * @param cells a code section's one cell, or the fences that run
   * @param stored a notebook's cell, as a JSON tree
   */
  public record Section(
      Kind kind, Source source, Set<String> tags, List<Snippet> cells, @Nullable Object stored) {
    /** An expression is indented to its own column, unless that would take more than this. */
    private static final int FARTHEST_COLUMN = 2_000;

    static Section of(
        Kind kind, Source source, Set<String> tags, FrontMatter front, @Nullable Object stored) {
      if (kind != Kind.CODE) {
        return new Section(kind, source, tags, List.of(), stored);
      }
      CodeCell cell = new CodeCell(source, CellOptions.of(source.text(), tags, front.defaults()));
      Snippet whole = new Snippet(cell, 0, source.text().length(), false);
      return new Section(kind, source, tags, List.of(whole), stored);
    }

    /** The cells and the expressions in prose, in order. */
    public List<Snippet> snippets() {
      String text = source.text();
      if (kind != Kind.MARKDOWN || !text.contains("`{nook}")) {
        return cells;
      }
      List<Snippet> all = new ArrayList<>(cells);
      int line = source.linesAbove();
      int lineStart = 0;
      int at = 0;
      for (InlineExpression found : InlineExpression.in(text)) {
        for (; at < found.start(); at++) {
          if (text.charAt(at) == '\n') {
            line++;
            lineStart = at + 1;
          }
        }
        int column = at - lineStart + "`{nook} ".length();
        String indent = column > FARTHEST_COLUMN ? "" : " ".repeat(column);
        Source code = new Source(source.name(), indent + found.code(), line);
        all.add(new Snippet(new CodeCell(code, CellOptions.NONE), at, found.end(), true));
      }
      all.sort(Comparator.comparingInt(Snippet::start));
      return all;
    }
  }
}
