package nook.session.load;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.session.load.Document.Kind;
import nook.session.load.Document.Section;
import nook.session.load.Document.Snippet;
import nook.syntax.Source;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The fences of a Markdown file that hold Nook: those marked so, and MyST's and Quarto's cells. */
final class MarkdownCells extends AbstractVisitor {
  private static final Pattern NOOK = Pattern.compile("(?i)nook(\\s.*)?");
  private static final Pattern QUARTO = Pattern.compile("(?i)\\{nook([\\s,].*)?}");
  private static final String MYST = "{code-cell}";

  /** A MyST cell's options: a YAML block, or lines such as {@code :tags: [skip-import]}. */
  private static final Pattern OPTIONS =
      Pattern.compile(
          "\\A(?:---+[ \\t]*\\n(?s:.*?)^---+[ \\t]*\\n|(?::.*\\n)++)", Pattern.MULTILINE);

  /** The value of {@code tags}, as a list in brackets or as YAML's lines with dashes. */
  private static final Pattern TAGS =
      Pattern.compile("\\btags\\s*[:=](\\s*\\[[^\\]]*\\]|(?:\\s*\\n:?\\s*- .*)++)");

  private final Source body;
  private final boolean quarto;
  private final Map<String, String> defaults;
  private final List<Snippet> cells = new ArrayList<>();
  private final List<Snippet> mystCells = new ArrayList<>();

  private MarkdownCells(Source body, boolean quarto, Map<String, String> defaults) {
    this.body = body;
    this.quarto = quarto;
    this.defaults = defaults;
  }

  /**
   * Reads a file.
   *
   * @param quarto whether it is Quarto's, where a fence without braces is only shown
   */
  static Document of(Source file, boolean quarto) throws IOException {
    FrontMatter front = FrontMatter.atTopOf(file.text());
    String text = file.text().substring(front.text().length());
    Source body = new Source(file.name(), text, (int) front.text().lines().count());
    MarkdownCells found = new MarkdownCells(body, quarto, front.defaults());
    Parser.builder()
        .includeSourceSpans(IncludeSourceSpans.BLOCKS)
        .build()
        .parse(text)
        .accept(found);
    // With front matter this is a notebook, so any other fence is an example in its prose.
    boolean myst = !found.mystCells.isEmpty() && !front.text().isEmpty();
    if (myst || quarto) {
      // The word after {code-cell} names a highlighter, so only the front matter tells the
      // language.
      front.refuseOtherKernel();
    }
    List<Snippet> cells = myst ? found.mystCells : found.cells;
    return new Document(
        front, List.of(new Section(Kind.MARKDOWN, body, Set.of(), cells, null)), null);
  }

  @Override
  public void visit(FencedCodeBlock fence) {
    String info = fence.getInfo().strip();
    boolean myst = info.startsWith(MYST);
    if (!myst && !QUARTO.matcher(info).matches() && (quarto || !NOOK.matcher(info).matches())) {
      return;
    }
    Matcher block = OPTIONS.matcher(fence.getLiteral());
    String options = myst && block.find() ? block.group() : "";
    String code = fence.getLiteral().substring(options.length());
    SourceSpan first = fence.getSourceSpans().get(0);
    SourceSpan last = fence.getSourceSpans().get(fence.getSourceSpans().size() - 1);
    int above = body.linesAbove() + first.getLineIndex() + 1 + (int) options.lines().count();
    Snippet cell =
        new Snippet(
            new CodeCell(
                new Source(body.name(), code, above),
                CellOptions.of(code, tags(myst ? options : info), defaults)),
            body.text().indexOf(String.valueOf(fence.getFenceCharacter()), first.getInputIndex()),
            last.getInputIndex() + last.getLength(),
            false);
    cells.add(cell);
    if (myst) {
      mystCells.add(cell);
    }
  }

  static Set<String> tags(String options) {
    Matcher tags = TAGS.matcher(options);
    Set<String> found =
        new HashSet<>(tags.find() ? List.of(tags.group(1).split("[^\\w-]+", -1)) : List.of());
    found.removeAll(List.of("", "-"));
    return found;
  }
}
