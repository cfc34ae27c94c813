package nook.library.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import nook.library.chart.MarkTable.Shape;
import nook.runtime.Machine;
import nook.runtime.error.NookError;

/** Draws Tukey's box plots. */
final class Boxes {
  private static final int MOST = 500;
  private static final double REACH = 1.5;

  /** How much of its part of a slot a box leaves free on each side. */
  private static final double MARGIN = 0.1;

  /** The rows of one group in one slot, by their values in rising order. */
  private record Box(int group, int slot, double[] values) {
    /** Follows a straight line between two values, as {@code quantile} does. */
    double quantile(double share) {
      double index = share * (values.length - 1);
      double below = values[(int) index];
      double above = values[(int) Math.ceil(index)];
      return below == above ? below : below * (1 - index % 1) + above * (index % 1);
    }
  }

  private final ChartData data;
  private final boolean level;
  private final ChartField at;
  private final ChartField measured;
  private final Slots slots;
  private final List<Box> boxes = new ArrayList<>();
  private final Canvas canvas;
  private final Axis along;

  private Boxes(ChartData data) {
    this.data = data;
    level = data.isLevel();
    ChartField y = Objects.requireNonNull(data.y);
    at = level ? y : data.x;
    measured = level ? data.x : y;
    ChartData.needNumbers(measured, "a box plot", "Write `kind = \"bar\"` to count each value.");
    slots = new Slots(at);
    Axis base = slots.axis(data.facets.ticks);
    along = Axis.of(measured, true, data.facets.ticks);
    canvas = level ? new Canvas(data, along, base) : new Canvas(data, base, along);
  }

  static Canvas draw(ChartData data) {
    Boxes chart = new Boxes(data);
    chart.gather();
    chart.declareLayers();
    long filled =
        chart.boxes.stream()
            .map(box -> List.of(data.panel(box.group), box.slot))
            .distinct()
            .count();
    for (Box box : chart.boxes) {
      // Where colour only repeats the place, each box keeps the full width.
      chart.draw(box, chart.boxes.size() > filled ? data.colours.count() : 1);
    }
    return chart.canvas;
  }

  private void gather() {
    int[][] groups = data.groups();
    for (int group = 0; group < groups.length; group++) {
      Map<Integer, DoubleStream.Builder> values = new TreeMap<>();
      for (int row : groups[group]) {
        Machine.pollThread();
        values
            .computeIfAbsent(slots.of(row), slot -> DoubleStream.builder())
            .add(measured.places[row]);
        if (boxes.size() + values.size() > MOST) {
          throw NookError.value(
                  "a chart has at most "
                      + MOST
                      + " boxes, one for each value of "
                      + at.role
                      + ", colour and panel")
              .hint(
                  "Give " + at.role + " a column with fewer values, or a block that rounds them.");
        }
      }
      for (Map.Entry<Integer, DoubleStream.Builder> slot : values.entrySet()) {
        boxes.add(new Box(group, slot.getKey(), slot.getValue().build().sorted().toArray()));
      }
    }
  }

  private void declareLayers() {
    MarkTable table = canvas.table;
    table.columns("from middle to low q1 median q3 high outlier rows at");
    String atTitle = at.isBlank() ? "" : canvas.name(!level);
    table.layer(Shape.RULE, level, "middle", "low q1");
    table.layer(Shape.RULE, level, "middle", "q3 high");
    table
        .layer(Shape.BOX, level, "from to", "q1 q3")
        .tip(atTitle, "at")
        .tip("upper whisker", "high")
        .tip("upper quartile", "q3")
        .tip("median", "median")
        .tip("lower quartile", "q1")
        .tip("lower whisker", "low")
        .tip("rows", "rows");
    table.layer(Shape.MEDIAN, level, "from to", "median");
    table
        .layer(Shape.DOT, level, "middle", "outlier")
        .tip(atTitle, "at")
        .tip(canvas.name(level), "outlier");
    table.zoomsAcross = level;
    table.zoomsUp = !level;
  }

  private void draw(Box box, int parts) {
    Machine.pollThread();
    int part = parts == 1 ? 0 : data.series(box.group);
    double margin = slots.places.length * parts == 1 ? 3 * MARGIN : MARGIN;
    double from = slots.within(box.slot, part, parts, margin);
    double middle = slots.within(box.slot, part, parts, 0.5);
    double to = slots.within(box.slot, part, parts, 1 - margin);
    double q1 = box.quantile(0.25);
    double median = box.quantile(0.5);
    double q3 = box.quantile(0.75);
    double reach = REACH * (q3 - q1);
    DoubleSummaryStatistics near =
        DoubleStream.of(box.values)
            .filter(v -> v >= q1 - reach && v <= q3 + reach)
            .summaryStatistics();
    double low = Math.min(q1, near.getMin());
    double high = Math.max(q3, near.getMax());
    String colour = data.colours.of(data.series(box.group));
    StringBuilder out = canvas.marks(box.group);
    out.append("<g fill='" + colour + "' stroke='" + colour + "'><path fill-opacity='0.3' d='");
    out.append("M" + point(middle, low) + "L" + point(middle, q1));
    out.append("M" + point(middle, q3) + "L" + point(middle, high));
    out.append("M" + point(from, q1) + "L" + point(to, q1) + "L" + point(to, q3));
    out.append("L" + point(from, q3) + "z'/><path stroke-width='2.5' d='");
    out.append("M" + point(from, median) + "L" + point(to, median));
    out.append("'/><path stroke-width='5' stroke-linecap='round' opacity='0.75' d='");
    String name = at.text(slots.places[box.slot]);
    canvas.table.add(
        box.group, from, middle, to, low, q1, median, q3, high, null, box.values.length, name);
    for (double value : outliers(box, low, high)) {
      out.append("M" + point(middle, value) + "h0");
      canvas.table.add(
          box.group, null, middle, null, null, null, null, null, null, value, null, name);
    }
    out.append("'/></g>");
  }

  /** The values past the whiskers. Of those on the same pixels, only the outermost. */
  private Collection<Double> outliers(Box box, double low, double high) {
    double[] all = DoubleStream.of(box.values).filter(v -> v < low || v > high).toArray();
    int share = MarkTable.MOST / boxes.size();
    int strips = all.length <= share ? Integer.MAX_VALUE : Math.min(share, data.facets.width);
    Map<Integer, Double> kept = new TreeMap<>();
    for (double value : all) {
      int strip = (int) (along.fraction(value) * strips);
      kept.merge(value < low ? -1 - strip : strip, value, value < low ? Math::min : Math::max);
    }
    return kept.values();
  }

  private String point(double place, double value) {
    return Canvas.number(canvas.x(level ? value : place))
        + " "
        + Canvas.number(canvas.y(level ? place : value));
  }
}
