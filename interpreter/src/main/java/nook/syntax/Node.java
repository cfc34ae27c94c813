package nook.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement or an expression, as written. */
public sealed interface Node {
  /** All of this node's text. */
  Span span();

  /** Statements between braces; the span includes the braces. */
  record Body(Span span, List<Node> statements) {}

  /** Null, a Boolean, a Long, a BigInteger that no long holds, a Double or a String. */
  record Constant(Span span, @Nullable Object value) implements Node {}

  /** A string with insertions; its plain parts are constants. */
  record Template(Span span, List<Node> parts) implements Node {}

  record Name(Span span, String name) implements Node {}

  record This(Span span) implements Node {}

  record Self(Span span) implements Node {}

  /** Parentheses, which matter after {@code |} and {@code with}, and end a {@code ?.} chain. */
  record Group(Span span, Node inner) implements Node {}

  record ListLiteral(Span span, List<Node> items) implements Node {}

  /** {@code xs...}, only as an item of a list or an argument with no name. */
  record Spread(Span span, Node list) implements Node {}

  record ScopeLiteral(Span span, Body body) implements Node {}

  record Extend(Span span, Node base, Body body) implements Node {}

  record With(Span span, Node scope, Body body) implements Node {}

  /** {@code do (a, b = 1) { }}: each parameter is an assignment, {@code a} being {@code a = a}. */
  record Do(Span span, List<Assign> parameters, Body body) implements Node {}

  record OpenBlock(Span span, Body body) implements Node {}

  /** A function. {@code function f() { }} as a statement is an {@link Assign} of one to f. */
  record Function(Span span, @Nullable String name, Pattern.Items parameters, Body body)
      implements Node {}

  record Negate(Span span, Node operand) implements Node {}

  record Not(Span span, Node operand) implements Node {}

  record Binary(Span span, Operator operator, Node left, Node right) implements Node {}

  /** {@code a..b} or {@code a..<b}. The end is missing only directly inside an index. */
  record Range(Span span, Node from, @Nullable Node to, boolean inclusive) implements Node {}

  /** {@code s.name}, or {@code s?.name} when optional. */
  record Member(Span span, Node target, String name, Span nameSpan, boolean optional)
      implements Node {}

  record Index(Span span, Node target, Node index) implements Node {}

  /**
   * Every way to write a call. Only named arguments and spread scopes follow a named argument.
   *
   * @param piped the {@code x} of {@code x | f(y)}: evaluated first, and the first argument
   * @param named the literal of {@code f with { a = 1 }}; any other operand is an argument
   */
  record Call(
      Span span,
      @Nullable Node piped,
      Node callee,
      List<Argument> arguments,
      @Nullable ScopeLiteral named)
      implements Node {}

  record Argument(Span span, @Nullable String name, Node value) {}

  /** {@code target = value}, with the text of the {@code //} lines directly above it. */
  record Assign(Span span, Pattern target, Node value, @Nullable String doc) implements Node {}

  /** {@code :=} (no operator), {@code +=} and so on; the target is a Name, Member or Index. */
  record Update(Span span, Node target, @Nullable Operator operator, Node value) implements Node {}

  /** {@code if}, with a branch for itself and for each {@code else if}. */
  record If(Span span, List<Branch> branches, @Nullable Body otherwise) implements Node {}

  record Branch(Node condition, Body body) {}

  record Switch(Span span, Node subject, List<When> whens, @Nullable Body otherwise)
      implements Node {}

  record When(List<Node> values, Body body) {}

  record Try(
      Span span, Body body, @Nullable Pattern caught, @Nullable Body handler, @Nullable Body last)
      implements Node {}

  record While(Span span, Node condition, Body body) implements Node {}

  /**
   * {@code for item in xs} or {@code for key, item in xs}.
   *
   * @param operand whether it is written as an operand, not as a statement of its own
   */
  record For(Span span, @Nullable Pattern key, Pattern item, Node items, Body body, boolean operand)
      implements Node {}

  record Break(Span span) implements Node {}

  record Continue(Span span) implements Node {}

  record Return(Span span, @Nullable Node value) implements Node {}

  record Throw(Span span, Node value) implements Node {}

  record Await(Span span, Body body) implements Node {}

  record Defer(Span span, Pattern.Items targets) implements Node {}

  /** {@code import}. A default import is the alias of {@code default}; {@code * as m} is whole. */
  record Import(Span span, String path, List<Alias> names, @Nullable Alias whole) implements Node {}

  /** {@code name as alias}; with no {@code as} the two are the same. */
  record Alias(Span span, String name, String alias) {}

  /** {@code export a = 1} or {@code export function f() { }}. */
  record ExportAssign(Span span, Assign assign) implements Node {}

  record ExportDefault(Span span, Node value) implements Node {}

  /** {@code export { a, b as c }}, perhaps from a path. */
  record ExportNames(Span span, List<Alias> names, @Nullable String path) implements Node {}

  /** {@code export * from path}. */
  record ExportAll(Span span, String path) implements Node {}
}
