package nook.library.chart;

import java.util.ArrayList;
import java.util.List;

/** The stretch of a scale that a chart shows, and the places on it that have a label. */
final class Axis {
  /** A label may have a second line. */
  record Tick(double place, String label) {}

  private static final int MOST_LABELS = 40;

  final String title;
  final List<Tick> ticks = new ArrayList<>();
  double low;
  double high;

  /** Whether the ticks are names, which get no grid lines and may be slanted. */
  boolean named;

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
    double margin = roomy ? (field.max() / 2 - field.min() / 2) * 0.08 : 0;
    return of(field, field.min() - margin, field.max() + margin, ticks);
  }

  static Axis of(ChartField field, double low, double high, int ticks) {
    return switch (field.scale) {
      case NUMBER -> NumberAxis.of(field.title, low, high, field.isWhole(1), ticks);
      case TIME -> TimeAxis.of(field.title, low, high, field.isWhole(TimeAxis.DAY), ticks);
      case CATEGORY -> ofNames(field);
    };
  }

  private static Axis ofNames(ChartField field) {
    int count = field.categories.size();
    Axis axis = new Axis(field.title, -0.5, Math.max(1, count) - 0.5);
    axis.named = true;
    for (int i = 0; i < count; i += (count + MOST_LABELS - 1) / MOST_LABELS) {
      axis.ticks.add(new Tick(i, Canvas.shorten(field.categories.get(i), 24)));
    }
    return axis;
  }

  /** How far along the axis a place is, from 0 to 1. Halving keeps the largest floats finite. */
  double fraction(double place) {
    return Math.max(0, Math.min(1, (place / 2 - low / 2) / (high / 2 - low / 2)));
  }
}
