package nook.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.ir.Capture;
import nook.ir.Variable;
import nook.resolve.ScopePlan.Fact;
import nook.runtime.scope.ReadSite;
import nook.syntax.Node;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** One of the constructs that are written around the code being resolved. */
final class LexicalContext {
  /** The kinds of construct. */
  enum Kind {
    /** {@code with root}, where the scope is known before the code runs. */
    TOP,
    /** {@code with s}, or the scope given to {@code eval}. */
    WITH,
    EXTEND,
    LITERAL,
    /** The locals of a call or a {@code do}. */
    LOCALS,
    /** The variables of a loop's round or of a {@code catch}. */
    BOUND,
    /** The earlier names of a pattern, as its defaults see them. */
    EARLIER,
    /** A call's {@code this}, which an open block also opens. Its locals are just inside. */
    SUBJECT
  }

  /** A name that the construct's own text binds. */
  static final class Slot {
    final String name;
    final boolean boxed;
    Variable variable;

    /** Whether any assignment to it has been resolved yet. */
    boolean touched;

    /** Whether it is assigned on some path to here. */
    boolean possible;

    /** Whether it is assigned on every path to here. */
    boolean definite;

    boolean isPrivate;

    /** Where in the source it is first assigned. */
    int declaredAt;

    Slot(String name, Variable variable, boolean boxed) {
      this.name = name;
      this.variable = variable;
      this.boxed = boxed;
    }
  }

  final Kind kind;
  final @Nullable LexicalContext outer;
  final CodeBuilder builder;
  final ScopePlan plan;

  /** See {@link Capture#at}. */
  final int at;

  final int branchDepth;
  final int loopDepth;

  /** The slots in the order of their first assignment. */
  final List<Slot> order = new ArrayList<>();

  /** The names whose new value is being resolved, directly in a call or a {@code do}. */
  final List<String> assigning = new ArrayList<>();

  /** The scope that holds the names, or an open block's subject; null if they are in slots. */
  @Nullable Variable scope;

  /** What {@code this} is inside, if the construct changes it. */
  @Nullable Variable subject;

  ReadSite.Rule rule = ReadSite.Rule.OWN;

  private final Map<String, Slot> slots = new HashMap<>();

  LexicalContext(
      Kind kind, @Nullable LexicalContext outer, CodeBuilder builder, ScopePlan plan, Object node) {
    at = brace(node);
    this.kind = kind;
    this.outer = outer;
    this.builder = builder;
    this.plan = plan;
    branchDepth = builder.flow.branchDepth;
    loopDepth = builder.flow.loops.size();
  }

  private static int brace(Object node) {
    if (node instanceof Node.Body body) {
      return body.span().start();
    } else if (node instanceof Node.Function function) {
      return brace(function.body());
    } else if (node instanceof Node.With with) {
      return brace(with.body());
    } else if (node instanceof Node.Extend extend) {
      return brace(extend.body());
    } else if (node instanceof Node.Do block) {
      return brace(block.body());
    } else if (node instanceof Node.For loop) {
      return brace(loop.body());
    } else if (node instanceof Node braces) {
      return braces.span().start();
    }
    return node instanceof Span fallback ? fallback.start() : -1;
  }

  Capture capture(Slot slot) {
    Capture.Role role = kind == Kind.EARLIER ? Capture.Role.EARLIER : Capture.Role.VARIABLE;
    return new Capture(role, at, slot.name, slot.boxed);
  }

  Capture scopeCapture() {
    return new Capture(kind == Kind.SUBJECT ? Capture.Role.SUBJECT : Capture.Role.SCOPE, at);
  }

  Capture thisCapture() {
    return kind == Kind.SUBJECT ? new Capture(Capture.Role.THIS, at) : scopeCapture();
  }

  /** Whether its names are those that its own text binds. */
  boolean isWritten() {
    return kind == Kind.LITERAL
        || kind == Kind.LOCALS
        || kind == Kind.BOUND
        || kind == Kind.EARLIER;
  }

  /** Whether {@code name = value} directly inside it assigns in it. */
  boolean holdsAssignments() {
    return kind != Kind.BOUND && kind != Kind.EARLIER && kind != Kind.SUBJECT;
  }

  /** Whether an assignment to the name has been resolved yet. */
  boolean hasTouched(String name) {
    Slot slot = slots.get(name);
    return slot != null && slot.touched;
  }

  /** Whether the code that {@code from} is resolving can run again before this construct ends. */
  boolean repeats(CodeBuilder from) {
    return from != builder || builder.flow.loops.size() > loopDepth;
  }

  Slot slot(String name) {
    Slot slot = slots.get(name);
    if (slot == null) {
      slot = new Slot(name, builder.fresh(), scope == null && plan.knows(Fact.BOXED, name));
      slots.put(name, slot);
    }
    return slot;
  }
}
