package nook.session.load;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import nook.session.load.Document.Kind;
import nook.session.load.Document.Section;
import nook.syntax.Lexer;
import nook.syntax.Source;
import nook.syntax.Token;
import nook.syntax.TokenKind;

/** The cells of a script in jupytext's percent format, each of which starts at a {@code // %%}. */
final class PercentCells {
  private static final Pattern COMMENT_MARK = Pattern.compile("(?m)^// ?");

  private PercentCells() {}

  static Document of(Source file) {
    String text = file.text();
    List<Integer> starts = new ArrayList<>(List.of(0));
    // The lexer knows a comment from the same line in a string.
    for (Token token : Lexer.tokens(text)) {
      if (token.kind == TokenKind.COMMENT && Lexer.startsCell(text, token.start)) {
        starts.add(token.start);
      }
    }
    starts.add(text.length());
    String top = text.substring(0, starts.get(1));
    FrontMatter front = FrontMatter.atTopOf(top.startsWith("// ---") ? uncommented(top) : "");
    List<Section> sections = new ArrayList<>();
    int line = 0;
    for (int i = 0; i + 1 < starts.size(); i++) {
      List<String> lines = text.substring(starts.get(i), starts.get(i + 1)).lines().toList();
      int head = i == 0 ? (int) front.text().lines().count() : 1;
      String marker = i == 0 ? "" : lines.get(0);
      String body = String.join("\n", lines.subList(head, lines.size())).stripTrailing();
      Kind kind =
          marker.contains("[markdown]") || marker.contains("[md]")
              ? Kind.MARKDOWN
              : marker.contains("[raw]") ? Kind.RAW : Kind.CODE;
      if (i > 0 || !body.isEmpty()) {
        Source source =
            new Source(file.name(), kind == Kind.CODE ? body : uncommented(body), line + head);
        sections.add(Section.of(kind, source, MarkdownCells.tags(marker), front, null));
      }
      line += lines.size();
    }
    return new Document(front, sections, null);
  }

  private static String uncommented(String text) {
    return COMMENT_MARK.matcher(text).replaceAll("");
  }
}
