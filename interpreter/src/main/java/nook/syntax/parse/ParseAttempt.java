package nook.syntax.parse;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import nook.syntax.Node;
import nook.syntax.Program;
import nook.syntax.Source;
import nook.syntax.SourceLimits;
import nook.syntax.SyntaxError;
import nook.syntax.TokenKind;

/**
 * One parse of a source, whose result does not depend on the caller's stack.
 *
 * <p>A level of nesting can take kilobytes of stack, by how the parser was compiled. So the
 * caller's thread only tries shallow text, as nearly all is, and deeper text starts again on a new
 * thread.
 */
final class ParseAttempt implements Callable<Program> {
  private static final int SHALLOW = 40;
  private static final long DEEP_STACK = 64L << 20;

  private final int assumedPattern;

  /** The state in which the parse ended. */
  TokenCursor in;

  ParseAttempt(Source source, int assumedPattern) {
    this.assumedPattern = assumedPattern;
    in = new TokenCursor(source, SHALLOW, assumedPattern);
  }

  Program parse() {
    try {
      return call();
    } catch (SyntaxError error) {
      if (!in.isTooDeep()) {
        throw error;
      }
    }
    in = new TokenCursor(in.source, SourceLimits.NESTING, assumedPattern);
    FutureTask<Program> task = new FutureTask<>(this);
    new Thread(null, task, "nook-parser", DEEP_STACK).start();
    return resultOf(task);
  }

  // program = statements END
  @Override
  public Program call() {
    List<Node> statements = StatementParser.sequence(in, TokenKind.END);
    return new Program(in.source, statements, in.peek(-1).kind == TokenKind.SEMICOLON);
  }

  /** Waits as if this thread did the work: an interrupt is left for the caller to find. */
  private static Program resultOf(FutureTask<Program> task) {
    try {
      return task.get();
    } catch (InterruptedException interrupt) {
      try {
        return resultOf(task);
      } finally {
        Thread.currentThread().interrupt();
      }
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof SyntaxError error
          ? error
          : new IllegalStateException(failure);
    }
  }
}
