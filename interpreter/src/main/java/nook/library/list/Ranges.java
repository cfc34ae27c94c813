package nook.library.list;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import nook.library.number.Rounding;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.text.FloatText;
import nook.runtime.value.Operators;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Makes and reads evenly spaced numbers. */
final class Ranges {
  private Ranges() {}

  static long at(NookList range, long index) {
    return (Long) Objects.requireNonNull(range.get(index));
  }

  static long step(NookList range) {
    return at(range, 1) - at(range, 0);
  }

  static NookList integers(long from, long to, long step) {
    if (step > 0 ? from >= to : from <= to) {
      return NookList.range(from, step, 0);
    }
    // The distance between two longs always fits in 64 bits without a sign.
    long distance = step > 0 ? to - from : from - to;
    long count = Long.divideUnsigned(distance - 1, step > 0 ? step : -step) + 1;
    if (count < 0) {
      Limits.listSize(Long.MAX_VALUE);
    }
    return NookList.range(from, step, count);
  }

  /** A range of floats or of big integers, as an ordinary list. */
  static NookList listed(Machine machine, Number from, Number to, Number step) {
    double about = (Double) Operators.divide(Operators.subtract(to, from), step);
    Limits.listSize((long) Math.max(0, about));
    boolean real = from instanceof Double || to instanceof Double || step instanceof Double;
    BigDecimal stride = decimal(step);
    BigDecimal end = decimal(to);
    NookList numbers = new NookList();
    // Decimal steps reach 0.3 and stop at the end, where adding floats would drift.
    for (BigDecimal next = decimal(from);
        end.compareTo(next) == stride.signum();
        next = next.add(stride)) {
      machine.poll();
      numbers.add(real ? (Object) next.doubleValue() : Values.integer(next.toBigInteger()));
    }
    return numbers;
  }

  private static BigDecimal decimal(Number number) {
    return number instanceof Double real
        ? new BigDecimal(FloatText.of(real))
        : new BigDecimal(Values.big(number));
  }

  static @Nullable Long indexOf(NookList range, @Nullable Object item) {
    if (!Operators.in(item, range)) {
      return null;
    }
    Object whole = item instanceof Double real ? Rounding.whole(real) : item;
    BigInteger distance = Values.big(Operators.subtract(whole, range.get(0)));
    return distance.divide(BigInteger.valueOf(step(range))).longValue();
  }
}
