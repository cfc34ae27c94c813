package nook.eval;

import java.util.Objects;
import nook.ir.Closure;
import nook.ir.Expr;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Binding;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import nook.runtime.value.Operators;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Evaluates the expressions of one call, and notes the kind of each value. */
final class Evaluator {
  /** The last operation that was started: where an error has arisen, if one has. */
  @Nullable Span place;

  private final Tiers tiers;
  private final Root root;
  private final @Nullable Object[] slots;

  Evaluator(Tiers tiers, Root root, @Nullable Object[] slots) {
    this.tiers = tiers;
    this.root = root;
    this.slots = slots;
  }

  @Nullable Object evaluate(Expr expr) {
    Expr[] operands = expr.operands;
    Object value =
        switch (expr.form) {
          case CONSTANT -> ((Expr.Constant) expr).value;
          case LOCAL -> slots[((Expr.Local) expr).variable.slot];
          case CHOOSE -> evaluate(operands[test(operands[0], expr.span) ? 1 : 2]);
          case UNLESS -> {
            Object first = evaluate(operands[0]);
            yield first == evaluate(operands[1]) ? evaluate(operands[2]) : first;
          }
          case LIST -> new NookList(all(operands, 0, operands.length));
          case RECORD -> scope((Expr.NewScope) expr);
          case CLOSURE -> closure((Expr.NewClosure) expr);
          case CALL -> call((Expr.Call) expr);
          default -> operate(expr, operands);
        };
    expr.note(value);
    return value;
  }

  boolean test(Expr condition, @Nullable Span span) {
    Object value = evaluate(condition);
    place = span;
    return Operators.test(value);
  }

  private @Nullable Object operand(Expr[] operands, int index) {
    return index < operands.length ? evaluate(operands[index]) : null;
  }

  private @Nullable Object[] all(Expr[] operands, int first, int room) {
    @Nullable Object[] values = new Object[room];
    for (int i = first; i < operands.length; i++) {
      values[i - first] = evaluate(operands[i]);
    }
    return values;
  }

  private @Nullable Object operate(Expr expr, Expr[] operands) {
    Object a = operand(operands, 0);
    Object b = operand(operands, 1);
    Object c = operand(operands, 2);
    Object d = operand(operands, 3);
    place = expr.span;
    return switch (expr.form) {
      case BINARY -> binary((Expr.Binary) expr, a, b);
      case PROBE -> ((Expr.Probe) expr).site.read(a);
      case PRIMITIVE -> {
        expr.unusual |= a instanceof NookList list && !isUsual(list, b);
        yield ((Expr.Apply) expr).primitive.apply(root, a, b, c, d);
      }
      case SAME -> a == b;
      case PUT -> {
        ((Expr.Put) expr).site.write(a, b);
        yield null;
      }
      default -> onBinding(expr.form, (Binding) Objects.requireNonNull(a), b, c);
    };
  }

  private static Object binary(Expr.Binary binary, @Nullable Object a, @Nullable Object b) {
    try {
      return Operators.apply(binary.operator, a, b);
    } catch (NookError error) {
      binary.unusual = true;
      throw error;
    }
  }

  private static boolean isUsual(NookList list, @Nullable Object index) {
    return index instanceof Long at ? at >= 0 && at < list.used : list.isArray();
  }

  private static @Nullable Object onBinding(
      Expr.Form form, Binding binding, @Nullable Object b, @Nullable Object c) {
    if (form == Expr.Form.LOAD) {
      return binding.get();
    } else if (form == Expr.Form.LOAD_ADDEND) {
      return binding.addend();
    } else if (form == Expr.Form.STORE) {
      binding.set(b);
    } else {
      binding.add(b, c);
    }
    return binding.value; // No code uses it, but the compiler learns its kind.
  }

  private Scope scope(Expr.NewScope expr) {
    Scope parent = (Scope) evaluate(expr.operands[0]);
    return new Scope(expr.shape, all(expr.operands, 1, expr.room), parent);
  }

  private Closure closure(Expr.NewClosure expr) {
    tiers.prepare(expr.code);
    return new Closure(expr.code, all(expr.operands, 0, expr.operands.length));
  }

  private @Nullable Object call(Expr.Call call) {
    Expr[] operands = call.operands;
    Object callee = evaluate(operands[0]);
    Object receiver = Objects.requireNonNull(evaluate(operands[1]));
    if (!call.isPlain()) {
      @Nullable Object[] arguments = all(operands, Expr.Call.FIRST_ARGUMENT, call.count());
      return block(call, callee).call(receiver, arguments, call.names);
    }
    Object a = operand(operands, 2);
    Object b = operand(operands, 3);
    Object c = operand(operands, 4);
    Object d = operand(operands, 5);
    Block block = block(call, callee);
    // Not a handler, which would slow an error's way out through each call.
    boolean failedBefore = call.unusual;
    call.unusual = true;
    Object result =
        switch (call.count()) {
          case 0 -> block.call0(receiver);
          case 1 -> block.call1(receiver, a);
          case 2 -> block.call2(receiver, a, b);
          case 3 -> block.call3(receiver, a, b, c);
          default -> block.call4(receiver, a, b, c, d);
        };
    call.unusual = failedBefore;
    return result;
  }

  private Block block(Expr.Call call, @Nullable Object callee) {
    place = call.span;
    call.callees.note(call, callee, root);
    if (callee instanceof Closure closure) {
      closure.code.hotness.fromWalker++;
    }
    return Calls.callee(callee, call.spelling, root);
  }
}
