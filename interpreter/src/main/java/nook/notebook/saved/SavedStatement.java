package nook.notebook.saved;

import java.util.List;
import nook.ir.Outermost;
import nook.ir.Outermost.Way;
import nook.syntax.Node;
import nook.syntax.Source;
import nook.syntax.Span;
import nook.syntax.parse.Parser;
import org.jspecify.annotations.Nullable;

/**
 * The text of the outermost statement around a block, and where it stood, for errors to tell.
 *
 * @param line how many lines came before it
 * @param column how many characters came before it on its line
 * @param doc the comment above it
 */
record SavedStatement(
    Way way, String source, int line, int column, String text, @Nullable String doc) {
  /** By their numbers in a file. */
  private static final List<Way> WAYS = List.of(Way.TOP, Way.EVAL, Way.RUN);

  static SavedStatement of(Outermost outermost) {
    Node statement = outermost.statement();
    Span span = statement.span();
    String all = span.source().text();
    int line = span.source().linesAbove();
    int lineStart = 0;
    for (int i = 0; i < span.start(); i++) {
      char c = all.charAt(i);
      if (c == '\n' || (c == '\r' && all.charAt(i + 1) != '\n')) {
        line++;
        lineStart = i + 1;
      }
    }
    Node plain = statement instanceof Node.ExportAssign export ? export.assign() : statement;
    return new SavedStatement(
        outermost.way(),
        span.source().name(),
        line,
        all.codePointCount(lineStart, span.start()),
        span.text(),
        plain instanceof Node.Assign assign ? assign.doc() : null);
  }

  void writeTo(ByteSink out) {
    out.number(WAYS.indexOf(way));
    out.text(source);
    out.number(line);
    out.number(column);
    out.text(text);
    out.optionalText(doc);
  }

  static SavedStatement read(ByteSource in) {
    return new SavedStatement(
        WAYS.get(in.below(WAYS.size())),
        in.text(),
        in.below(1 << 30),
        in.below(1 << 30),
        in.text(),
        in.optionalText());
  }

  /**
   * Parses it.
   *
   * @param inPlace whether to put it at its line and column
   */
  Outermost parse(boolean inPlace) {
    String padded = inPlace ? "\n".repeat(line) + " ".repeat(column) + text : text;
    List<Node> statements = Parser.parse(new Source(source, padded)).statements();
    if (statements.size() != 1
        || (way == Way.RUN && !(statements.get(0) instanceof Node.OpenBlock))) {
      throw Unreadable.damaged("a block's text is not one statement");
    }
    Node statement = statements.get(0);
    if (statement instanceof Node.ExportAssign export) {
      statement = new Node.ExportAssign(export.span(), documented(export.assign()));
    } else if (statement instanceof Node.Assign assign) {
      statement = documented(assign);
    }
    return new Outermost(way, statement);
  }

  private Node.Assign documented(Node.Assign assign) {
    return new Node.Assign(assign.span(), assign.target(), assign.value(), doc);
  }
}
