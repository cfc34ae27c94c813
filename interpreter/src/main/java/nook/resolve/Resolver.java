package nook.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Outermost;
import nook.ir.Outermost.Way;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Root;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** One pass over a program: where it has got to, and the parts that resolve each construct. */
public final class Resolver {
  final Root root;
  final ScopeResolver scopes = new ScopeResolver(this);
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

  /** The constructs, by {@link Capture#at}, whose names must live in a scope. */
  final Set<Integer> scopesAt;

  /** The blocks so far. */
  final List<Code> made = new ArrayList<>();

  @Nullable Outermost outermost;
  CodeBuilder builder = new CodeBuilder(null);
  LexicalContext context;

  private Resolver(Root root, ScopePlan.Book book, Way way, Set<Integer> scopesAt) {
    this.root = root;
    this.book = book;
    this.scopesAt = scopesAt;
    LexicalContext.Kind kind = way == Way.TOP ? LexicalContext.Kind.TOP : LexicalContext.Kind.WITH;
    context = new LexicalContext(kind, null, builder, book.of(root), root);
  }

  /**
   * Resolves a cell or a file as the body of {@code with root}. Where that gives the root because
   * it ends in an assignment, the code gives absent instead.
   */
  public static Code top(List<Node> statements, Root root) {
    return resolve(Way.TOP, statements, root, null, false).finish();
  }

  /** Resolves code that enters its one argument, and otherwise sees only the library. */
  public static Code entering(List<Node> statements, Root root) {
    return resolve(Way.EVAL, statements, root, null, false).finish();
  }

  /** The same, with {@code this} as a second argument: for a debugger. */
  public static Code enteringAs(List<Node> statements, Root root) {
    return resolve(Way.EVAL, statements, root, null, true).finish();
  }

  /** As {@link #entering}, for the body of an open block. */
  public static Code running(Node.OpenBlock block, Root root) {
    return resolve(Way.RUN, List.of(block), root, null, false).finish();
  }

  /**
   * Resolves a statement that was saved, for the blocks in it.
   *
   * @param scopesAt the constructs, by {@link Capture#at}, that were saved as scopes
   */
  public static List<Code> blocksIn(Outermost saved, Root root, Set<Integer> scopesAt) {
    return resolve(saved.way(), List.of(saved.statement()), root, scopesAt, false).made;
  }

  private static Resolver resolve(
      Way way,
      List<Node> statements,
      Root root,
      @Nullable Set<Integer> scopesAt,
      boolean takesThis) {
    ScopePlan.Book book = new ScopePlan.Book();
    Resolver resolver;
    do {
      resolver = new Resolver(root, book, way, scopesAt == null ? Set.of() : scopesAt);
      if (takesThis) {
        resolver.context.subject = resolver.builder.parameter(1);
      }
      resolver.pass(way, statements, scopesAt == null);
    } while (book.needsAnotherPass());
    return resolver;
  }

  private void pass(Way way, List<Node> written, boolean givesValue) {
    if (context.kind == LexicalContext.Kind.WITH) {
      context.scope = builder.parameter(0);
      context.subject = context.subject == null ? context.scope : context.subject;
      context.rule = ReadSite.Rule.EVALUATED;
    }
    List<Node> body =
        way == Way.RUN ? ((Node.OpenBlock) written.get(0)).body().statements() : written;
    Destination end = givesValue ? Destination.RETURN.ending(context) : Destination.DISCARD;
    if (body.isEmpty()) {
      statements.giveNothing(end);
    }
    for (int i = 0; i < body.size(); i++) {
      outermost = new Outermost(way, written.get(way == Way.RUN ? 0 : i));
      statements.statement(body.get(i), i == body.size() - 1 ? end : Destination.DISCARD);
    }
  }

  private Code finish() {
    return new Code(root, builder.close(), builder.slots, null, List.of());
  }

  Expr value(Node node) {
    return expressions.value(node);
  }

  /** Enters a construct, which {@code node} tells from all others. */
  LexicalContext enter(LexicalContext.Kind kind, Object node) {
    context = new LexicalContext(kind, context, builder, book.of(node), node);
    return context;
  }

  void leave(LexicalContext entered) {
    @Nullable LexicalContext outer = entered.outer;
    context = outer == null ? entered : outer;
  }
}
