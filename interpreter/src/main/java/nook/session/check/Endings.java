package nook.session.check;

import java.util.List;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** How the body of a function, a block or a {@code do} ends, which decides what it gives. */
final class Endings {
  private static final int LONGEST_SEARCHED = 10_000;

  private Endings() {}

  /** The last statement of a construct with one body; null if there is none. */
  static @Nullable Node of(Node construct) {
    List<Node.Body> bodies = Trees.bodies(construct);
    Node last = bodies.size() == 1 ? last(bodies.get(0)) : null;
    Node assignment = assignment(last);
    return assignment != null ? assignment : last;
  }

  /** Whether it can end in a bare assignment, and so give its locals as a scope. */
  static boolean givesLocals(Node construct) {
    return of(construct) instanceof Node.Assign assign && assignment(assign) != null;
  }

  /** Whether a statement is a loop that collects nothing. */
  static boolean isPlainLoop(@Nullable Node statement) {
    return statement instanceof Node.While
        || (statement instanceof Node.For loop && !loop.operand());
  }

  /** Whether some code may hold a {@code return}. */
  static boolean mayReturn(Span code) {
    return code.end() - code.start() > LONGEST_SEARCHED || code.text().contains("return");
  }

  /** The advice for a function that gives null since it ends in a loop. */
  static String afterLoop(@Nullable Node loop) {
    return loop instanceof Node.For
        ? "To collect a list, write `return for …`; or put the result on a line after the loop."
        : "Put the result on a line after the loop.";
  }

  static @Nullable Node last(Node.Body body) {
    return body.statements().isEmpty() ? null : body.statements().get(body.statements().size() - 1);
  }

  /** The bare assignment in which a statement, or one of its branches, ends. */
  private static @Nullable Node assignment(@Nullable Node statement) {
    if (statement instanceof Node.Assign assign) {
      return assign.target() instanceof Pattern.Place ? null : assign;
    } else if (statement instanceof Node.If
        || statement instanceof Node.Switch
        || statement instanceof Node.Try
        || statement instanceof Node.Await) {
      for (Node.Body body : Trees.bodies(statement)) {
        Node found = assignment(last(body));
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }
}
