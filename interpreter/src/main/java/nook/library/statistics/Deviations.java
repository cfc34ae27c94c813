package nook.library.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nook.runtime.Machine;
import nook.runtime.value.Numbers;
import nook.runtime.value.Operators;

/**
 * How far each of some numbers is from their mean, in units of {@code scale}.
 *
 * <p>The numbers are first measured from one of them, so a large common part, as of time stamps,
 * costs no digits. The scale is a power of two that keeps squares from overflowing or vanishing.
 */
record Deviations(double[] scaled, double scale) {
  static Deviations of(List<Number> numbers, Machine machine) {
    Number origin = numbers.get(0);
    double largest = 0;
    for (Number number : numbers) {
      largest = Math.max(largest, Math.abs(Numbers.toFloat(number)));
    }
    double scale = Math.scalb(1.0, Math.getExponent(largest));
    double[] scaled = new double[numbers.size()];
    for (int i = 0; i < scaled.length; i++) {
      machine.poll();
      Number number = numbers.get(i);
      scaled[i] =
          number instanceof Double || origin instanceof Double
              ? Numbers.toFloat(number) / scale - Numbers.toFloat(origin) / scale
              : Numbers.toFloat((Number) Operators.subtract(number, origin)) / scale;
    }
    double mean = Arrays.stream(scaled).sum() / scaled.length;
    Arrays.setAll(scaled, i -> scaled[i] - mean);
    return new Deviations(scaled, scale);
  }

  /** The sum of the products of two lists' deviations, in units of their scales. */
  double products(Deviations other) {
    // A stream's sum is compensated, so its error does not grow with the length.
    return IntStream.range(0, scaled.length).mapToDouble(i -> scaled[i] * other.scaled[i]).sum();
  }

  /** The sample's variance, in units of the scale's square. */
  double variance() {
    return products(this) / (scaled.length - 1);
  }
}
