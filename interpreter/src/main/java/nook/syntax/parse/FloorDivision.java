package nook.syntax.parse;

import java.util.List;
import nook.syntax.Lexer;
import nook.syntax.Source;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import org.jspecify.annotations.Nullable;

/** Finds the {@code //} that was meant to divide, and as a comment swallowed a bracket. */
final class FloorDivision {
  /** Each suspect costs a parse. */
  private static final int MOST_TRIED = 8;

  private FloorDivision() {}

  /** The error to give in place of {@code error}, if such a comment is its cause. */
  static @Nullable SyntaxError behind(SyntaxError error, Source source) {
    String text = source.text();
    List<Token> tokens = text.contains("//") ? Lexer.tokens(text) : List.of();
    int tried = 0;
    for (int i = 1; i < tokens.size() && tried < MOST_TRIED; i++) {
      Token comment = tokens.get(i);
      if (comment.mayDivide(tokens.get(i - 1), text) && isUnbalanced(comment.text(text))) {
        tried++;
        if (isCause(comment, error, text)) {
          return new SyntaxError(
              new Span(source, comment.start, comment.start + 2),
              "`//` starts a comment, which takes the rest of this line with its brackets",
              "To divide and round down, write `div(a, b)`.");
        }
      }
    }
    return null;
  }

  private static boolean isUnbalanced(String comment) {
    int depth = 0;
    for (int i = 0; i < comment.length() && depth >= 0; i++) {
      depth += "([{".indexOf(comment.charAt(i)) >= 0 ? 1 : 0;
      depth -= ")]}".indexOf(comment.charAt(i)) >= 0 ? 1 : 0;
    }
    return depth != 0;
  }

  /** Whether the line is sound once its slashes divide, and the error has gone with that. */
  private static boolean isCause(Token comment, SyntaxError error, String text) {
    String mended =
        text.substring(0, comment.start)
            + comment.text(text).replace("//=", " /=").replace("//", "/ ")
            + text.substring(comment.end);
    try {
      new ParseAttempt(new Source("", mended), Token.NONE).parse();
      return true;
    } catch (SyntaxError other) {
      return other.span().start() > comment.end && other.span().start() != error.span().start();
    }
  }
}
