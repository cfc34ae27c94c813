package nook.ir;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A statement. It ends in the ordinary way, with a jump to a {@link Target}, or by throwing. */
public sealed class Step {
  /** What a step does with its expression and its parts. */
  public enum Form {
    /** Runs its parts in order. */
    SEQUENCE,
    /** Evaluates its expression, into its variable if it has one. */
    EVALUATE,
    /** Runs its first part if its expression is true, and its second if it is false. */
    IF,
    /** Runs its part again and again, and looks for an interrupt between rounds. */
    LOOP,
    /** Runs its part; a jump to its target ends it. */
    LABEL,
    JUMP,
    /** Ends the call with the value of its expression. */
    RETURN,
    /** Runs its first part; if that throws, runs its second with the unwind in its variable. */
    TRY
  }

  /** What a jump names. */
  public static final class Target {
    /** The end of the running call. */
    public static final Target CALL = new Target();
  }

  private static final Expr NOTHING = new Expr.Constant(null);

  public final Form form;
  public final @Nullable Span span;
  public final Expr expr;
  public final @Nullable Variable variable;
  public final Target target;
  public final Step[] parts;

  /** The step that this is a part of. */
  public @Nullable Step parent;

  /** Which of its parent's parts this is. */
  public int place;

  /** The statements that start here, the outermost first; null if none does. */
  public @Nullable List<Statement> statements;

  /** How often the tree-walker has come here. */
  public long runs;

  /** How often compiled code has been dropped for a failed speculation here. */
  public byte invalidations;

  private Step(
      Form form,
      @Nullable Span span,
      Expr expr,
      @Nullable Variable variable,
      Target target,
      Step... parts) {
    this.form = form;
    this.span = span;
    this.expr = expr;
    this.variable = variable;
    this.target = target;
    this.parts = parts;
    for (int i = 0; i < parts.length; i++) {
      parts[i].parent = this;
      parts[i].place = i;
    }
  }

  /** Notes a statement that starts here, before those that were noted earlier. */
  public void starts(Statement statement) {
    statements = statements == null ? new ArrayList<>(1) : statements;
    statements.add(0, statement);
  }

  public static Step sequence(Step... parts) {
    return new Step(Form.SEQUENCE, null, NOTHING, null, Target.CALL, parts);
  }

  public static Step evaluate(@Nullable Variable into, Expr expr) {
    return new Step(Form.EVALUATE, null, expr, into, Target.CALL);
  }

  /** A choice; the span is the condition's. */
  public static Step choice(@Nullable Span span, Expr condition, Step then, Step otherwise) {
    return new Step(Form.IF, span, condition, null, Target.CALL, then, otherwise);
  }

  public static Step label(Target target, Step body) {
    return new Step(Form.LABEL, null, NOTHING, null, target, body);
  }

  public static Step jump(Target target) {
    return new Step(Form.JUMP, null, NOTHING, null, target);
  }

  public static Step give(Expr value) {
    return new Step(Form.RETURN, null, value, null, Target.CALL);
  }

  public static Step attempt(Step body, Variable unwind, Step handler) {
    return new Step(Form.TRY, null, NOTHING, unwind, Target.CALL, body, handler);
  }

  /** A loop, which can be compiled on its own while it runs. */
  public static final class Loop extends Step {
    public final Hotness hotness = new Hotness();
    public @Nullable Rounds compiled;

    public Loop(Span span, Step body) {
      super(Form.LOOP, span, NOTHING, null, Target.CALL, body);
    }
  }

  /** The compiled form of a loop. */
  public interface Rounds {
    /** Runs at least a part of a round, and gives the jump that ended the last one, if any did. */
    @Nullable Target run(@Nullable Object[] slots);
  }
}
