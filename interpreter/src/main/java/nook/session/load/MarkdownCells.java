package nook.session.load;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.syntax.Source;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The fences of a Markdown file that hold Nook: those marked so, and MyST's code cells. */
final class MarkdownCells extends AbstractVisitor {
  private static final Pattern NOOK = Pattern.compile("(?i)nook(\\s.*)?");
  private static final String MYST = "{code-cell}";

  /** A MyST cell's options: a YAML block, or lines such as {@code :tags: [skip-import]}. */
  private static final Pattern OPTIONS =
      Pattern.compile(
          "\\A(?:---+[ \\t]*\\n(?s:.*?)^---+[ \\t]*\\n|(?::.*\\n)++)", Pattern.MULTILINE);

  /** The value of {@code tags}, as a list in brackets or as YAML's lines with dashes. */
  private static final Pattern TAGS =
      Pattern.compile("\\btags\\s*[:=](\\s*\\[[^\\]]*\\]|(?:\\s*\\n:?\\s*- .*)++)");

  private static final Pattern FRONT_MATTER = Pattern.compile("\\A---\\R(?s:.*?)\\R---\\R");

  private final Source file;
  private final List<CodeCell> cells = new ArrayList<>();
  private final List<CodeCell> mystCells = new ArrayList<>();

  private MarkdownCells(Source file) {
    this.file = file;
  }

  static List<CodeCell> of(Source file) throws IOException {
    MarkdownCells found = new MarkdownCells(file);
    Parser.builder()
        .includeSourceSpans(IncludeSourceSpans.BLOCKS)
        .build()
        .parse(file.text())
        .accept(found);
    if (found.cells.isEmpty()) {
      throw new CodeFile.NotNook("it has no code. Start each block of code with a line ```nook");
    }
    Matcher front = FRONT_MATTER.matcher(file.text());
    if (found.mystCells.isEmpty() || !front.find()) {
      return found.cells;
    }
    // The word after {code-cell} names a highlighter, so only the front matter tells the language.
    NotebookCells.refuseOther(
        setting(front.group(), "kernelspec", "language"),
        setting(front.group(), "kernelspec", "name"),
        setting(front.group(), "language_info", "name"));
    // This is a notebook, so any other fence is an example in its prose.
    return found.mystCells;
  }

  /** The word under a name in a section of the front matter; empty if there is none. */
  private static String setting(String front, String section, String name) {
    Matcher word =
        Pattern.compile(
                "(?m)^"
                    + section
                    + ":\\R(?:[ \\t].*\\R){0,9}?[ \\t]+"
                    + name
                    + ": *[\"']?([\\w.-]+)")
            .matcher(front);
    return word.find() ? word.group(1) : "";
  }

  @Override
  public void visit(FencedCodeBlock fence) {
    String info = fence.getInfo().strip();
    boolean myst = info.startsWith(MYST);
    if (!myst && !NOOK.matcher(info).matches()) {
      return;
    }
    String code = fence.getLiteral();
    Matcher block = OPTIONS.matcher(code);
    String options = myst && block.find() ? block.group() : "";
    // Empty lines stand for all that is above, so that an error gives the file's own line.
    int above = fence.getSourceSpans().get(0).getLineIndex() + 1 + (int) options.lines().count();
    String text = "\n".repeat(above) + code.substring(options.length());
    CodeCell cell = new CodeCell(new Source(file.name(), text), tags(myst ? options : info));
    cells.add(cell);
    if (myst) {
      mystCells.add(cell);
    }
  }

  private static Set<String> tags(String options) {
    Matcher tags = TAGS.matcher(options);
    return new HashSet<>(tags.find() ? List.of(tags.group(1).split("[^\\w-]+", -1)) : List.of());
  }
}
