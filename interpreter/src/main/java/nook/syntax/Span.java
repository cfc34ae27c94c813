package nook.syntax;

/** A stretch of a source, in UTF-16 offsets, without {@code end}. */
public record Span(Source source, int start, int end) {
  /** The text that this span covers. */
  public String text() {
    return source.text().substring(start, end);
  }

  /** From the start of this span to the end of {@code last}. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }
}
