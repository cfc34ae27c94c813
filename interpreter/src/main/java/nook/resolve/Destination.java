package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.local;

import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Where a statement's value goes.
 *
 * @param variable the slot to set, or the list to add to
 * @param ending the construct whose body the statement ends, which may give a value of its own
 */
record Destination(Way way, @Nullable Variable variable, @Nullable LexicalContext ending) {
  static final Destination DISCARD = new Destination(Way.DISCARD, null, null);
  static final Destination RETURN = new Destination(Way.RETURN, null, null);

  /** What is done with the value. */
  enum Way {
    DISCARD,
    SET,
    COLLECT,
    RETURN
  }

  Destination ending(LexicalContext context) {
    return discards() ? this : new Destination(way, variable, context);
  }

  boolean discards() {
    return way == Way.DISCARD;
  }

  /** Whether the statement ends the body of a collecting {@code for}. */
  boolean endsRound() {
    return way == Way.COLLECT && ending == null;
  }

  void give(CodeBuilder builder, Expr value) {
    if (way == Way.RETURN) {
      builder.flow.jump(FlowAnalysis.Exit.CALL, value);
    } else if (variable == null) {
      builder.run(value);
    } else if (way == Way.SET) {
      builder.set(variable, value);
    } else {
      builder.run(apply(null, Primitive.PUSH, local(variable), value));
    }
  }
}
