package nook.library.chart;

import java.util.Arrays;
import nook.library.chart.ChartField.Scale;

/** Where bars and boxes stand: a slot for each value of a field, with its colours side by side. */
final class Slots {
  private static final double FILLED = 0.8;

  final double[] places;
  private final ChartField field;

  /** The least distance between two places, as the axis measures it. */
  private final double room;

  Slots(ChartField field) {
    this.field = field;
    places = field.distinct();
    double least = field.scale == Scale.TIME ? TimeAxis.DAY : 1;
    for (int i = 1; i < places.length; i++) {
      double distance = field.linear(places[i]) - field.linear(places[i - 1]);
      least = Math.min(i == 1 ? Double.MAX_VALUE : least, distance);
    }
    room = least;
  }

  int of(int row) {
    return Arrays.binarySearch(places, field.places[row] + 0.0);
  }

  /** The place that is a share of the way through one of a slot's equal parts. */
  double within(int slot, int part, int parts, double share) {
    double width = room * FILLED;
    double each = width / parts;
    return field.place(field.linear(places[slot]) - width / 2 + part * each + share * each);
  }

  Axis axis(int ticks) {
    double low = field.place(field.linear(field.min()) - room * 0.6);
    Axis axis = Axis.of(field, low, field.place(field.linear(field.max()) + room * 0.6), ticks);
    if (field.scale == Scale.TIME && places.length <= ticks) {
      labelEach(axis, ticks);
    }
    return axis;
  }

  /** Labels slots that are few and far enough apart with their own dates. */
  private void labelEach(Axis axis, int ticks) {
    for (int i = 1; i < places.length; i++) {
      if (axis.fraction(places[i]) - axis.fraction(places[i - 1]) < 1.0 / (ticks + 1)) {
        return;
      }
    }
    axis.ticks.clear();
    for (double place : places) {
      axis.ticks.add(new Axis.Tick(place, TimeAxis.text(place).replace(' ', '\n')));
    }
  }
}
