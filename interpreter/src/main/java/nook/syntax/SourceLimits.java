package nook.syntax;

/** The sizes past which source text is refused. The language reference states them. */
public final class SourceLimits {
  /** The most UTF-16 units in a cell or file. */
  public static final int LENGTH = 16_000_000;

  /** How deep brackets, and operators that group to the right, may nest. */
  public static final int NESTING = 500;

  /** The most operators, dots and calls that may stand on top of each other in an expression. */
  public static final int CHAIN = 200_000;

  /** The most bits in an integer. */
  public static final int INTEGER_BITS = 1_000_000;

  private SourceLimits() {}

  public static SyntaxError tooLong(Source source) {
    return new SyntaxError(
        new Span(source, 0, 0),
        "this code is too long: the limit is " + grouped(LENGTH) + " characters",
        "Keep data in a file of its own, and read it with `readJson` or `readCsv`.");
  }

  public static SyntaxError tooDeep(Span span) {
    return new SyntaxError(
        span,
        "this is nested too deeply: the limit is " + NESTING + " levels",
        "Give an inner part a name of its own, and use the name here.");
  }

  public static SyntaxError tooManyLinks(Span span) {
    return new SyntaxError(
        span,
        "this expression is too long: the limit is "
            + grouped(CHAIN)
            + " operators, dots and calls",
        "Split it into several statements, or put the values in a list and use `sum` or `reduce`.");
  }

  public static SyntaxError tooManyBits(Span span) {
    return new SyntaxError(
        span,
        "this integer is too large: the limit is "
            + grouped(INTEGER_BITS)
            + " bits (about 300,000 digits)",
        "If these digits are not for arithmetic, put them in quotes.");
  }

  private static String grouped(int number) {
    return String.format(java.util.Locale.ROOT, "%,d", number);
  }
}
