package nook.syntax.parse;

import java.util.Objects;
import nook.syntax.Completeness;
import nook.syntax.Lexer;
import nook.syntax.Program;
import nook.syntax.Source;
import nook.syntax.SourceLimits;
import nook.syntax.SourceText;
import nook.syntax.SyntaxError;
import nook.syntax.Token;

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
    Source plain = SourceText.withPlainLineEnds(source);
    try {
      return new ParseAttempt(plain, Token.NONE).parse();
    } catch (SyntaxError error) {
      throw Objects.requireNonNullElse(FloorDivision.behind(error, plain), error);
    }
  }

  /** Whether {@code text} could run, needs more lines, or is wrong. */
  public static Completeness completeness(String text) {
    if (text.length() > SourceLimits.LENGTH) {
      return Completeness.INVALID;
    }
    Source source = SourceText.withPlainLineEnds(new Source("", text));
    ParseAttempt first = new ParseAttempt(source, Token.NONE);
    Completeness found = completeness(first);
    if (found != Completeness.INVALID || first.in.unclosedStart == Token.NONE) {
      return found;
    }
    // Only the = after its end tells a pattern from a literal, and that may be yet to come.
    return completeness(new ParseAttempt(source, first.in.unclosedStart));
  }

  private static Completeness completeness(ParseAttempt attempt) {
    try {
      attempt.parse();
      return Completeness.COMPLETE;
    } catch (SyntaxError error) {
      // No further line brings back a bracket that a comment has taken.
      return attempt.in.ranOut && FloorDivision.behind(error, attempt.in.source) == null
          ? Completeness.INCOMPLETE
          : Completeness.INVALID;
    }
  }

  /** The indentation for the line that follows incomplete text: a step for each open bracket. */
  public static String indent(String text) {
    Lexer lexer = new Lexer(text, false);
    lexer.read();
    return INDENT.repeat(lexer.unclosed());
  }
}
