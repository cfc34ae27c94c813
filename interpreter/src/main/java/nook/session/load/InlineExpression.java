package nook.session.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Media;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * An expression in prose: a span of code in single backticks that starts with <code>{nook}</code>.
 *
 * @param start where its first backtick is in the Markdown
 * @param end the place after its last backtick
 */
public record InlineExpression(String code, int start, int end) {
  private static final String MARK = "{nook}";
  private static final int LONGEST_TEXT = 100_000;

  /** The expressions in some Markdown, in order. */
  public static List<InlineExpression> in(String markdown) {
    List<InlineExpression> found = new ArrayList<>();
    Parser.builder()
        .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
        .build()
        .parse(markdown)
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(Code span) {
                List<SourceSpan> lines = span.getSourceSpans();
                SourceSpan last = lines.get(lines.size() - 1);
                int start = lines.get(0).getInputIndex();
                if (markdown.startsWith("`" + MARK, start)) {
                  String rest = span.getLiteral().substring(MARK.length());
                  if (!rest.isBlank() && (rest.startsWith(" ") || rest.startsWith("\t"))) {
                    int end = last.getInputIndex() + last.getLength();
                    found.add(new InlineExpression(rest.strip(), start, end));
                  }
                }
              }
            });
    return found;
  }

  /**
   * What stands for a value in prose, by MIME type. The plain text is what {@code print} gives, and
   * only a {@code markdown} or {@code latex} value also has a Markdown form.
   */
  public static Map<String, String> forms(@Nullable Object value) {
    if (value instanceof Media media && media.get("text") instanceof String text) {
      String latex = media.bundle().get("text/latex");
      if (latex != null || media.bundle().containsKey("text/markdown")) {
        // A bare formula is set on a line of its own as an output, but belongs in its sentence
        // here.
        String markdown = latex == null || latex.equals(text) ? text : "$" + text.strip() + "$";
        return Map.of("text/plain", limited(text), "text/markdown", markdown);
      }
    }
    return Map.of("text/plain", limited(Repr.text(value)));
  }

  private static String limited(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw NookError.value(
          "a value in prose can have at most " + Repr.count(LONGEST_TEXT, "character"));
    }
    return text;
  }
}
