package nook.syntax;

import java.util.List;

/** Turns text into a valid tree, or says what is wrong with it. Any thread may call it. */
public final class Parser {
  private static final String INDENT = "  ";

  private Parser() {}

  /**
   * Parses a cell or file. If its lines end in CR or CRLF, the program's source is a copy with LF.
   *
   * @throws SyntaxError for the first mistake that can be found without running it
   */
  public static Program parse(Source source) {
    if (source.text().length() > SourceLimits.LENGTH) {
      throw SourceLimits.tooLong(source);
    }
    return program(new Cursor(SourceText.withPlainLineEnds(source)));
  }

  /** Whether {@code text} could run, needs more lines, or is wrong. */
  public static Completeness completeness(String text) {
    if (text.length() > SourceLimits.LENGTH) {
      return Completeness.INVALID;
    }
    Source source = SourceText.withPlainLineEnds(new Source("", text));
    Cursor in = new Cursor(source);
    Completeness found = completeness(in);
    if (found != Completeness.INVALID || in.unclosedStart == Token.NONE) {
      return found;
    }
    // Only the = after its end tells a pattern from a literal, and that may be yet to come.
    Cursor again = new Cursor(source);
    again.assumedPattern = in.unclosedStart;
    return completeness(again);
  }

  private static Completeness completeness(Cursor in) {
    try {
      program(in);
      return Completeness.COMPLETE;
    } catch (SyntaxError error) {
      return in.ranOut ? Completeness.INCOMPLETE : Completeness.INVALID;
    }
  }

  /** The indentation for the line that follows incomplete text: a step for each open bracket. */
  public static String indent(String text) {
    Lexer lexer = new Lexer(text, false);
    lexer.read();
    return INDENT.repeat(lexer.unclosed());
  }

  // program = statements END
  private static Program program(Cursor in) {
    try {
      List<Node> statements = Statements.sequence(in, Kind.END);
      return new Program(in.source, statements, in.peek(-1).kind == Kind.SEMICOLON);
    } catch (StackOverflowError error) {
      // The nesting limit fits a default stack, but the caller may have used most of its own.
      throw SourceLimits.tooDeep(in.span(in.next));
    }
  }
}
