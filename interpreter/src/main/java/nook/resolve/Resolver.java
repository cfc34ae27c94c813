package nook.resolve;

import java.util.List;
import nook.resolve.tree.Code;
import nook.resolve.tree.Expr;
import nook.runtime.Lookup;
import nook.runtime.Root;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** One pass over a program: where it has got to, and the parts that resolve each construct. */
public final class Resolver {
  final Root root;
  final Holders holders = new Holders(this);
  final Names names = new Names(this);
  final Expressions expressions = new Expressions(this);
  final Chains chains = new Chains(this);
  final Statements statements = new Statements(this);
  final Assignments assignments = new Assignments(this);
  final Patterns patterns = new Patterns(this);
  final Control control = new Control(this);
  final Loops loops = new Loops(this);
  final Blocks blocks = new Blocks(this);

  private final Plan.Book book;
  Builder builder = new Builder(null);
  Context context;

  private Resolver(Root root, Plan.Book book, Context.Kind kind) {
    this.root = root;
    this.book = book;
    context = new Context(kind, null, builder, book.of(root));
  }

  /**
   * Resolves a cell or a file as the body of {@code with root}. Where that gives the root because
   * it ends in an assignment, the code gives absent instead.
   */
  public static Code top(List<Node> statements, Root root) {
    return resolve(statements, root, Context.Kind.TOP);
  }

  /** Resolves code that enters its one argument, and otherwise sees only the library. */
  public static Code entering(List<Node> statements, Root root) {
    return resolve(statements, root, Context.Kind.WITH);
  }

  private static Code resolve(List<Node> statements, Root root, Context.Kind kind) {
    Plan.Book book = new Plan.Book();
    Code code;
    do {
      code = new Resolver(root, book, kind).pass(statements);
    } while (book.needsAnotherPass());
    return code;
  }

  private Code pass(List<Node> body) {
    if (context.kind == Context.Kind.WITH) {
      context.scope = builder.parameter(0);
      context.subject = context.scope;
      context.rule = Lookup.Rule.EVALUATED;
    }
    statements.body(body, Sink.RETURN.ending(context));
    return new Code(root, builder.close(), builder.slots, null, List.of());
  }

  Expr value(Node node) {
    return expressions.value(node);
  }

  /** Enters a construct, which {@code node} tells from all others. */
  Context enter(Context.Kind kind, Object node) {
    context = new Context(kind, context, builder, book.of(node));
    return context;
  }

  void leave(Context entered) {
    @Nullable Context outer = entered.outer;
    context = outer == null ? entered : outer;
  }
}
