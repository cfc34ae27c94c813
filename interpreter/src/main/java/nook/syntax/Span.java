package nook.syntax;

/** A stretch of a source, in UTF-16 offsets, without {@code end}. */
public record Span(Source source, int start, int end) {
  /** The text that this span covers. */
  public String text() {
    return source.text().substring(start, end);
  }

  /** The line on which this starts, from 1. */
  public int line() {
    String text = source.text();
    int line = 1 + source.linesAbove();
    for (int at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1)) {
      line++;
    }
    return line;
  }

  /** The line and the column, which counts code points. Both start at 1. */
  public String position() {
    String text = source.text();
    int at = Math.min(start, text.length());
    int column = text.codePointCount(text.lastIndexOf('\n', at - 1) + 1, at) + 1;
    return "line " + line() + ", column " + column;
  }

  /** From the start of this span to the end of {@code last}. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }
}
