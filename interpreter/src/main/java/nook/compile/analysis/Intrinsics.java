package nook.compile.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.ir.Primitive;
import nook.syntax.Operator;
import org.objectweb.asm.Opcodes;

/**
 * The operators, primitives and library functions that compile to one instruction or one call.
 *
 * <p>A form is spelt as the letters of its operands' {@link StackForm}s and then its result's. A
 * final {@code ?} says that it may give up. The first form that fits what the tree-walker saw is
 * used.
 */
public final class Intrinsics {
  /** An instruction, or a static method if there is an owner. */
  public record Intrinsic(
      List<StackForm> operands,
      StackForm result,
      boolean givesUp,
      int opcode,
      String owner,
      String method) {
    /** This, or one that spares a pair's item its box if an integer is wanted. */
    public Intrinsic giving(StackForm wanted) {
      return wanted == StackForm.LONG && result == StackForm.OBJECT && method.equals("item")
          ? new Intrinsic(operands, wanted, givesUp, opcode, owner, "integer")
          : this;
    }

    public String descriptor() {
      StringBuilder descriptor = new StringBuilder("(");
      for (StackForm operand : operands) {
        descriptor.append(operand.descriptor);
      }
      return descriptor.append(')').append(result.descriptor).toString();
    }
  }

  private static final String MATH = "java/lang/Math";
  public static final String FAST = "nook/compile/support/FastPaths";
  private static final String ACCESS = "nook/runtime/value/Access";
  public static final String OPERATORS = "nook/runtime/value/Operators";
  private static final Map<Object, List<Intrinsic>> TABLE = new HashMap<>();

  static {
    method(Operator.ADD, OPERATORS, "join", "SSS");
    arithmetic(Operator.ADD, "add", Opcodes.DADD);
    arithmetic(Operator.SUBTRACT, "subtract", Opcodes.DSUB);
    arithmetic(Operator.MULTIPLY, "multiply", Opcodes.DMUL);
    method(Operator.DIVIDE, FAST, "divide", "XXD?");
    method(Operator.DIVIDE, OPERATORS, "divide", "OOO");
    method(Operator.MODULO, FAST, "modulo", "JJJ?", "DND?", "NDD?");
    method(Operator.MODULO, OPERATORS, "modulo", "OOO");
    method(Operator.POWER, FAST, "power", "JJJ?");
    method(Operator.POWER, "nook/runtime/value/Numbers", "power", "DND", "NDD");
    method(Operator.POWER, OPERATORS, "power", "OOO");
    method(Operator.EQUAL, FAST, "equal", "OSZ", "OJZ");
    method(Operator.EQUAL, OPERATORS, "equal", "OOZ");
    method(Operator.LESS, FAST, "less", "SSZ");
    method(Operator.LESS_OR_EQUAL, FAST, "lessOrEqual", "SSZ");
    method(Operator.GREATER, FAST, "greater", "SSZ");
    method(Operator.GREATER_OR_EQUAL, FAST, "greaterOrEqual", "SSZ");
    method(Operator.LESS, OPERATORS, "less", "OOZ");
    method(Operator.LESS_OR_EQUAL, OPERATORS, "lessOrEqual", "OOZ");
    method(Operator.GREATER, OPERATORS, "greater", "OOZ");
    method(Operator.GREATER_OR_EQUAL, OPERATORS, "greaterOrEqual", "OOZ");
    method(Operator.IN, FAST, "has", "SCZ", "SSZ", "JLZ", "JOZ");
    method(Operator.IN, OPERATORS, "in", "OOZ");

    method(Primitive.NEGATE, MATH, "negateExact", "JJ?");
    instruction(Primitive.NEGATE, Opcodes.DNEG, "DD");
    method(Primitive.INDEX, FAST, "item", "LJO?", "SJS?");
    method(Primitive.INDEX, FAST, "anyItem", "LJO", "OJO");
    method(Primitive.INDEX, ACCESS, "key", "CSO");
    method(Primitive.INDEX, ACCESS, "index", "OOO");
    method(Primitive.SET_INDEX, FAST, "setItem", "LJOO?", "CSKO");
    method(Primitive.SET_INDEX, FAST, "setAnyItem", "OJKO", "OOKO");
    method(Primitive.SLICE, FAST, "slice", "SJJZS?");
    method(Primitive.SLICE, ACCESS, "slice", "OOOZO");
    method(Primitive.RANGE, ACCESS, "range", "JJZL");
    instruction(Primitive.BOUND, Opcodes.NOP, "JJ");
    method(Primitive.ITEMS, FAST, "items", "LL");
    method(Primitive.ITEMS, ACCESS, "walk", "OL");
    method(Primitive.VALUES, FAST, "items", "LL");
    method(Primitive.VALUES, ACCESS, "walkValues", "OL");
    method(Primitive.KEYS, FAST, "noKeys", "LO");
    method(Primitive.KEYS, ACCESS, "keys", "OO");
    instruction(Primitive.RECEIVER, Opcodes.NOP, "CC");
    method(Primitive.UNPACK, FAST, "unpack", "OOL");
    method(Primitive.SIZE, FAST, "used", "LJ?");
    method(Primitive.SIZE, FAST, "size", "LJ");
    method(Primitive.PUSH, FAST, "push", "LKO");
    instruction(Primitive.FINISHED, Opcodes.NOP, "JJ");
    instruction(Primitive.FINISHED, Opcodes.NOP, "DD");
    method(Primitive.FINISHED, "nook/runtime/text/GrowingText", "finished", "OO");
    method(Primitive.BINDING, FAST, "binding", "OB");
    method(Primitive.PRESENT, FAST, "isPresent", "BZ");
    method(Primitive.SCOPE, ACCESS, "scope", "OSC");

    method("len", FAST, "size", "LJ", "SJ", "CJ");
    method("type", "nook/runtime/value/Values", "type", "OS");
    method("get", FAST, "get", "CSOO");
    method("str", "java/lang/Long", "toString", "JS");
    method("push", FAST, "push", "LKO");
    method("pop", FAST, "pop", "LO?");
    method("sqrt", FAST, "sqrt", "ND?");
    method("sin", MATH, "sin", "ND");
    method("cos", MATH, "cos", "ND");
    method("exp", MATH, "exp", "ND");
    method("abs", MATH, "absExact", "JJ?");
    method("abs", MATH, "abs", "DD");
    instruction("floor", Opcodes.NOP, "JJ");
    method("floor", FAST, "floor", "DJ?");
    instruction("int", Opcodes.NOP, "JJ");
    method("int", FAST, "truncate", "DJ?");
    instruction("float", Opcodes.NOP, "ND");
    method("div", FAST, "div", "JJJ?");
    method("min", MATH, "min", "JJJ");
    method("min", FAST, "min", "JJJJ", "DDD?");
    method("max", MATH, "max", "JJJ");
    method("max", FAST, "max", "JJJJ", "DDD?");
    instruction("bitAnd", Opcodes.LAND, "JJJ");
    instruction("bitOr", Opcodes.LOR, "JJJ");
    instruction("bitXor", Opcodes.LXOR, "JJJ");
    method("shiftLeft", FAST, "shiftLeft", "JJJ?");
    method("shiftRight", FAST, "shiftRight", "JJJ?");
  }

  private Intrinsics() {}

  /** The forms of an operator, a primitive or a library function's name. */
  public static List<Intrinsic> of(Object operation) {
    return TABLE.getOrDefault(operation, List.of());
  }

  private static void arithmetic(Operator operator, String name, int forFloats) {
    method(operator, MATH, name + "Exact", "JJJ?");
    instruction(operator, forFloats, "DND");
    instruction(operator, forFloats, "NDD");
    method(operator, OPERATORS, name, "OOO");
  }

  private static void instruction(Object operation, int opcode, String form) {
    add(operation, form, opcode, "", "");
  }

  private static void method(Object operation, String owner, String name, String... forms) {
    for (String form : forms) {
      add(operation, form, Opcodes.INVOKESTATIC, owner, name);
    }
  }

  private static void add(Object operation, String form, int opcode, String owner, String name) {
    boolean givesUp = form.endsWith("?");
    List<StackForm> stack = new ArrayList<>();
    for (int i = 0; i < form.length() - (givesUp ? 1 : 0); i++) {
      stack.add(StackForm.spelt(form.charAt(i)));
    }
    StackForm result = stack.remove(stack.size() - 1);
    List<Intrinsic> forms = new ArrayList<>(of(operation));
    forms.add(new Intrinsic(stack, result, givesUp, opcode, owner, name));
    TABLE.put(operation, forms);
  }
}
