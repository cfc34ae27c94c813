package nook.ir;

import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Shape;
import nook.runtime.scope.WriteSite;
import nook.syntax.Operator;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** An operation on operands, which are evaluated in order unless its form says otherwise. */
public sealed class Expr extends TypeProfile {
  /** What an expression does with its operands. */
  public enum Form {
    CONSTANT,
    LOCAL,
    /** The value in a binding, or absent. */
    LOAD,
    /** As LOAD, for the left side of an ADD_TO. */
    LOAD_ADDEND,
    BINARY,
    /** Only the second operand if the first is true; only the third if it is false. */
    CHOOSE,
    /** The first operand, unless that is the same as the second: only then the third. */
    UNLESS,
    /** Whether two operands are the same object. */
    SAME,
    PROBE,
    /** A scope of a known shape, from its parent and then its values. */
    RECORD,
    LIST,
    /** A closure over its operands. */
    CLOSURE,
    PRIMITIVE,
    /** An effect: sets a binding to a value. */
    STORE,
    /** An effect: sets a binding to the sum of two values. */
    ADD_TO,
    /** An effect: assigns in a scope a value. */
    PUT,
    /** An effect: calls a callee, with a receiver and then its arguments. */
    CALL
  }

  public final Form form;

  /** What an error in this operation itself underlines. */
  public final @Nullable Span span;

  public final Expr[] operands;

  /** Whether it has failed, or met a range in a list's place or a negative index. */
  public boolean unusual;

  public Expr(Form form, @Nullable Span span, Expr... operands) {
    this.form = form;
    this.span = span;
    this.operands = operands;
  }

  /** A value that is known before the code runs. */
  public static final class Constant extends Expr {
    public final @Nullable Object value;

    public Constant(@Nullable Object value) {
      super(Form.CONSTANT, null);
      this.value = value;
    }
  }

  /** What a slot holds. */
  public static final class Local extends Expr {
    public final Variable variable;

    public Local(Variable variable) {
      super(Form.LOCAL, null);
      this.variable = variable;
    }
  }

  /** An operator that evaluates both of its sides. */
  public static final class Binary extends Expr {
    public final Operator operator;

    public Binary(Span span, Operator operator, Expr left, Expr right) {
      super(Form.BINARY, span, left, right);
      this.operator = operator;
    }
  }

  /** Reads a name from a scope. */
  public static final class Probe extends Expr {
    public final ReadSite site;

    public Probe(Span span, ReadSite site, Expr scope) {
      super(Form.PROBE, span, scope);
      this.site = site;
    }
  }

  /** See {@link Form#PUT}. */
  public static final class Put extends Expr {
    public final WriteSite site;

    public Put(Span span, WriteSite site, Expr scope, Expr value) {
      super(Form.PUT, span, scope, value);
      this.site = site;
    }
  }

  /** See {@link Form#RECORD}. */
  public static final class NewScope extends Expr {
    public final Shape shape;

    /** How many values to leave room for. */
    public final int room;

    public NewScope(Shape shape, int room, Expr... parentAndValues) {
      super(Form.RECORD, null, parentAndValues);
      this.shape = shape;
      this.room = room;
    }
  }

  /** See {@link Form#CLOSURE}. */
  public static final class NewClosure extends Expr {
    public final Code code;

    public NewClosure(Code code, Expr... captured) {
      super(Form.CLOSURE, null, captured);
      this.code = code;
    }
  }

  /** An operation that the engines leave to {@link Primitive}. */
  public static final class Apply extends Expr {
    public final Primitive primitive;

    public Apply(@Nullable Span span, Primitive primitive, Expr... operands) {
      super(Form.PRIMITIVE, span, operands);
      this.primitive = primitive;
    }
  }

  /** See {@link Form#CALL}. */
  public static final class Call extends Expr {
    /** Where the arguments start among the operands. */
    public static final int FIRST_ARGUMENT = 2;

    /** The callee's name if it is a bare one, which the library may have too; or else empty. */
    public final String spelling;

    /** The names of the last arguments. */
    public final String[] names;

    public final CallProfile callees = new CallProfile();

    public Call(Span span, String spelling, String[] names, Expr... operands) {
      super(Form.CALL, span, operands);
      this.spelling = spelling;
      this.names = names;
    }

    /** How many arguments there are. */
    public int count() {
      return operands.length - FIRST_ARGUMENT;
    }

    /** Whether the arguments can travel one by one, as they are written. */
    public boolean isPlain() {
      return names.length == 0 && count() <= Body.DIRECT;
    }
  }
}
