package nook.resolve;

import java.util.List;
import nook.ir.Code;
import nook.ir.Expr;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Root;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** One pass over a program: where it has got to, and the parts that resolve each construct. */
public final class Resolver {
  final Root root;
  final ScopeResolver holders = new ScopeResolver(this);
  final NameResolver names = new NameResolver(this);
  final ExpressionResolver expressions = new ExpressionResolver(this);
  final ChainResolver chains = new ChainResolver(this);
  final StatementResolver statements = new StatementResolver(this);
  final AssignmentResolver assignments = new AssignmentResolver(this);
  final PatternResolver patterns = new PatternResolver(this);
  final ControlResolver control = new ControlResolver(this);
  final LoopResolver loops = new LoopResolver(this);
  final BlockResolver blocks = new BlockResolver(this);

  private final ScopePlan.Book book;
  CodeBuilder builder = new CodeBuilder(null);
  LexicalContext context;

  private Resolver(Root root, ScopePlan.Book book, LexicalContext.Kind kind) {
    this.root = root;
    this.book = book;
    context = new LexicalContext(kind, null, builder, book.of(root));
  }

  /**
   * Resolves a cell or a file as the body of {@code with root}. Where that gives the root because
   * it ends in an assignment, the code gives absent instead.
   */
  public static Code top(List<Node> statements, Root root) {
    return resolve(statements, root, LexicalContext.Kind.TOP);
  }

  /** Resolves code that enters its one argument, and otherwise sees only the library. */
  public static Code entering(List<Node> statements, Root root) {
    return resolve(statements, root, LexicalContext.Kind.WITH);
  }

  private static Code resolve(List<Node> statements, Root root, LexicalContext.Kind kind) {
    ScopePlan.Book book = new ScopePlan.Book();
    Code code;
    do {
      code = new Resolver(root, book, kind).pass(statements);
    } while (book.needsAnotherPass());
    return code;
  }

  private Code pass(List<Node> body) {
    if (context.kind == LexicalContext.Kind.WITH) {
      context.scope = builder.parameter(0);
      context.subject = context.scope;
      context.rule = ReadSite.Rule.EVALUATED;
    }
    statements.body(body, Destination.RETURN.ending(context));
    return new Code(root, builder.close(), builder.slots, null, List.of());
  }

  Expr value(Node node) {
    return expressions.value(node);
  }

  /** Enters a construct, which {@code node} tells from all others. */
  LexicalContext enter(LexicalContext.Kind kind, Object node) {
    context = new LexicalContext(kind, context, builder, book.of(node));
    return context;
  }

  void leave(LexicalContext entered) {
    @Nullable LexicalContext outer = entered.outer;
    context = outer == null ? entered : outer;
  }
}
