package nook.library.number;

import java.math.BigInteger;
import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.runtime.Limits;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The bits of integers, of which a negative one has ones without end on its left. */
public final class BitFunctions extends Topic {
  public BitFunctions() {
    super("Numbers", "bitAnd bitOr bitXor shiftLeft shiftRight");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "bitAnd" -> new BitAnd();
      case "bitOr" -> new BitOr();
      case "bitXor" -> new BitXor();
      case "shiftLeft" -> new ShiftLeft();
      case "shiftRight" -> new ShiftRight();
      default -> unknown(name);
    };
  }

  private static final class BitAnd extends Binary {

    BitAnd() {
      super(
          "bitAnd(a, b)",
          "Gives the bits that two integers both have.",
          "bitAnd(0b110, 0b011)",
          "2");
    }

    @Override
    protected Object run(@Nullable Object a, @Nullable Object b) {
      return a instanceof Long x && b instanceof Long y
          ? (Object) (x & y)
          : Values.integer(big(0, a).and(big(1, b)));
    }
  }

  private static final class BitOr extends Binary {

    BitOr() {
      super(
          "bitOr(a, b)",
          "Gives the bits that either of two integers has.",
          "bitOr(0b110, 0b011)",
          "7");
    }

    @Override
    protected Object run(@Nullable Object a, @Nullable Object b) {
      return a instanceof Long x && b instanceof Long y
          ? (Object) (x | y)
          : Values.integer(big(0, a).or(big(1, b)));
    }
  }

  private static final class BitXor extends Binary {

    BitXor() {
      super(
          "bitXor(a, b)",
          "Gives the bits that just one of two integers has.",
          "bitXor(0b110, 0b011)",
          "5");
    }

    @Override
    protected Object run(@Nullable Object a, @Nullable Object b) {
      return a instanceof Long x && b instanceof Long y
          ? (Object) (x ^ y)
          : Values.integer(big(0, a).xor(big(1, b)));
    }
  }

  private static final class ShiftLeft extends Binary {

    ShiftLeft() {
      super(
          "shiftLeft(a, n)",
          "Doubles an integer `n` times. No bit is lost.",
          "shiftLeft(1, 10)",
          "1024");
    }

    @Override
    protected Object run(@Nullable Object a, @Nullable Object n) {
      long places = count(1, n);
      if (a instanceof Long x && (x == 0 || (places < Long.SIZE && (x << places) >> places == x))) {
        return x << places;
      }
      BigInteger whole = big(0, a);
      Limits.integerBits((double) whole.bitLength() + (double) places);
      return Values.integer(whole.shiftLeft((int) places));
    }
  }

  private static final class ShiftRight extends Binary {

    ShiftRight() {
      super(
          "shiftRight(a, n)",
          "Halves an integer `n` times, rounding down.",
          "shiftRight(1000, 3)",
          "125");
    }

    @Override
    protected Object run(@Nullable Object a, @Nullable Object n) {
      long places = count(1, n);
      return a instanceof Long x
          ? (Object) (x >> Math.min(places, Long.SIZE - 1))
          : Values.integer(big(0, a).shiftRight((int) Math.min(places, Integer.MAX_VALUE)));
    }
  }
}
