package nook.library.chart;

import java.util.ArrayList;
import java.util.List;

/** The stretch of a scale that a chart shows, and the places on it that have a label. */
final class Axis {
  /** A label may have a second line. */
  record Tick(double place, String label) {}

  private static final int MOST_LABELS = 40;

  String title;
  final List<Tick> ticks = new ArrayList<>();
  double low;
  double high;

  /** Whether the ticks are names, which get no grid lines and may be slanted. */
  boolean named;

  /** Whether the places are seconds since 1970. */
  boolean timed;

  /** Whether labels have no fractions. */
  boolean whole;

  boolean log;

  Axis(String title, double low, double high) {
    this.title = title;
    this.low = low;
    this.high = high;
  }

  /**
   * An axis for all of a field.
   *
   * @param roomy whether to leave space beyond the outermost values
   * @param ticks about how many labels to have at most
   */
  static Axis of(ChartField field, boolean roomy, int ticks) {
    if (!roomy) {
      return of(field, field.min(), field.max(), ticks);
    }
    double low = field.linear(field.min());
    double high = field.linear(field.max());
    double margin = (high / 2 - low / 2) * 0.08;
    return of(field, field.place(low - margin), field.place(high + margin), ticks);
  }

  static Axis of(ChartField field, double low, double high, int ticks) {
    return switch (field.scale) {
      case NUMBER ->
          field.log
              ? LogAxis.of(field.title, low, high, field.isWhole(1), ticks)
              : NumberAxis.of(field.title, low, high, field.isWhole(1), ticks);
      case TIME -> TimeAxis.of(field.title, low, high, field.isWhole(TimeAxis.DAY), ticks);
      case CATEGORY -> ofNames(field);
    };
  }

  private static Axis ofNames(ChartField field) {
    int count = field.categories.size();
    Axis axis = new Axis(field.title, -0.5, Math.max(1, count) - 0.5);
    axis.named = true;
    for (int i = 0; i < count; i += (count + MOST_LABELS - 1) / MOST_LABELS) {
      axis.ticks.add(new Tick(i, Canvas.shorten(field.categories.get(i), Canvas.LONGEST_LABEL)));
    }
    return axis;
  }

  /** How far along the axis a place is, from 0 to 1. Halving keeps the largest floats finite. */
  double fraction(double place) {
    double from = linear(low) / 2;
    return Math.max(0, Math.min(1, (linear(place) / 2 - from) / (linear(high) / 2 - from)));
  }

  private double linear(double place) {
    return log ? StrictMath.log10(Math.max(0, place)) : place;
  }
}
