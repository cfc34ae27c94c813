package nook.library.core;

import java.util.Objects;
import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.number.NumberParser;
import nook.library.number.Rounding;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.text.Strings;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** What can be asked of any value, and conversions between types. */
public final class ValueFunctions extends Topic {
  private static final String CONVERTIBLE = "a number, a boolean or a string";

  public ValueFunctions() {
    super("Core", "repr str int float type same len");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "repr" -> new ReprOf();
      case "str" -> new Str();
      case "int" -> new Int();
      case "float" -> new FloatOf();
      case "type" -> new Type();
      case "same" -> new Same();
      case "len" -> new Len();
      default -> unknown(name);
    };
  }

  private static final class ReprOf extends Unary {

    ReprOf() {
      super(
          "repr(x)",
          "Gives a value as it would be written in code.",
          "print(repr(\"a\"), repr([1, 2.0]))",
          "\"a\" [1, 2.0]");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Repr.of(x);
    }
  }

  private static final class Str extends Unary {

    Str() {
      super("str(x)", "Gives the text that `print` shows for a value.", "str(12)", "\"12\"");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Repr.text(x);
    }
  }

  private static final class Int extends Binary {

    Int() {
      super(
          "int(x, base = 10)",
          "Makes an integer of text, of a boolean, or of a float by dropping its fraction. Text may"
              + " be in any base from 2 to 36.",
          "[int(\"42\"), int(-2.7), int(\"ff\", 16)]",
          "[42, -2, 255]");
    }

    @Override
    protected Object run(@Nullable Object x, @Nullable Object base) {
      long radix = integer(1, base);
      if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
        throw invalid(1, base, "2 to 36");
      }
      if (x instanceof String || radix != 10) {
        return NumberParser.integer(string(0, x), (int) radix);
      } else if (x instanceof Double real) {
        return Rounding.whole(real < 0 ? Math.ceil(real) : Math.floor(real));
      } else if (x instanceof Number whole) {
        return whole;
      } else if (x instanceof Boolean truth) {
        return truth ? 1L : 0L;
      }
      throw wrong(0, x, CONVERTIBLE);
    }
  }

  private static final class FloatOf extends Unary {

    FloatOf() {
      super(
          "float(x)",
          "Makes a float of a number, a boolean or text, which may be `\"inf\"` or `\"nan\"`.",
          "[float(\"2.5\"), float(3)]",
          "[2.5, 3.0]");
    }

    @Override
    protected Object run(@Nullable Object x) {
      if (x instanceof Number) {
        return number(0, x);
      } else if (x instanceof String text) {
        return NumberParser.real(text);
      } else if (x instanceof Boolean truth) {
        return truth ? 1.0 : 0.0;
      }
      throw wrong(0, x, CONVERTIBLE);
    }
  }

  private static final class Type extends Unary {

    Type() {
      super(
          "type(x)",
          "Gives `\"null\"`, `\"boolean\"`, `\"integer\"`, `\"float\"`, `\"string\"`, `\"list\"`,"
              + " `\"scope\"` or `\"block\"`, or the type of a library's value, such as `\"set\"`.",
          "type(1.5)",
          "\"float\"");
    }

    @Override
    protected Object run(@Nullable Object x) {
      return Values.type(x);
    }
  }

  private static final class Same extends Binary {

    Same() {
      super(
          "same(a, b)",
          "Tells whether two lists, scopes or blocks are the very same one. Other values are the"
              + " same if they are equal and of one type.",
          "xs = [1]\n[same(xs, xs), same(xs, [1])]",
          "[true, false]");
    }

    @Override
    protected Object run(@Nullable Object a, @Nullable Object b) {
      return Objects.equals(a, b);
    }
  }

  private static final class Len extends Unary {

    Len() {
      super(
          "len(x)",
          "Counts a list's or a set's items, a string's characters or a scope's own public names.",
          "[len([7, 8]), len(\"né\"), len({ a = 1 })]",
          "[2, 2, 1]");
    }

    @Override
    protected Object run(@Nullable Object x) {
      if (x instanceof NookList list) {
        return list.size();
      } else if (x instanceof String text) {
        return (long) Strings.length(text);
      } else if (x instanceof Scope scope) {
        return (long) scope.size();
      } else if (x instanceof Value.Sized sized) {
        return sized.size();
      }
      throw wrong(0, x, "a list, a string or a scope");
    }
  }
}
