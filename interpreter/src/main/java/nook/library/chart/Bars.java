package nook.library.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import nook.library.chart.ChartField.Scale;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** Draws bar charts and histograms. */
final class Bars {
  private static final double FILLED = 0.8;
  private static final int MOST_BARS = 10_000;

  /** A bar that stands from {@code from} to {@code to} on one axis, and runs along the other. */
  private record Bar(int series, double from, double to, double base, double tip) {}

  private final ChartData data;
  private final List<Bar> bars = new ArrayList<>();

  private Bars(ChartData data) {
    this.data = data;
  }

  /** Rows of one colour at one place make one bar, and colours stand side by side. */
  static Canvas bars(ChartData data) {
    boolean level = data.y != null && data.y.scale != Scale.NUMBER && data.x.scale == Scale.NUMBER;
    ChartField at = level && data.y != null ? data.y : data.x;
    ChartField length = level ? data.x : data.y;
    if (length != null) {
      ChartData.needNumbers(length, "a bar's length", "Leave `y` out to count the rows.");
    }
    double[] places = at.distinct();
    List<Map<Integer, Double>> sums = new ArrayList<>();
    for (int series = 0; series < data.colours.count(); series++) {
      sums.add(new TreeMap<>());
    }
    for (int row = 0; row < data.size; row++) {
      Machine.pollThread();
      double amount = length == null ? 1 : length.places[row];
      int place = Arrays.binarySearch(places, at.places[row] + 0.0);
      sums.get(data.colours.series[row]).merge(place, amount, Double::sum);
    }
    Bars chart = new Bars(data);
    double room = room(at, places);
    chart.stand(sums, places, room * FILLED);
    if (length != null && chart.bars.size() < data.size) {
      data.notes.add("rows that share a bar are added up");
    }
    Axis base = Axis.of(at, at.min() - room * 0.6, at.max() + room * 0.6, Marks.TICKS);
    if (at.scale == Scale.TIME && places.length <= Marks.TICKS) {
      labelEach(base, places);
    }
    return chart.draw(base, length, level);
  }

  /** Labels bars that are few and far enough apart with their own dates. */
  private static void labelEach(Axis axis, double[] places) {
    for (int i = 1; i < places.length; i++) {
      if (axis.fraction(places[i]) - axis.fraction(places[i - 1]) < 1.0 / (Marks.TICKS + 1)) {
        return;
      }
    }
    axis.ticks.clear();
    for (double place : places) {
      axis.ticks.add(new Axis.Tick(place, TimeAxis.text(place).replace(' ', '\n')));
    }
  }

  /** The least distance between two places. */
  private static double room(ChartField field, double[] places) {
    double room = places.length > 1 ? Double.MAX_VALUE : field.scale == Scale.TIME ? 86_400 : 1;
    for (int i = 1; i < places.length; i++) {
      room = Math.min(room, places[i] - places[i - 1]);
    }
    return room;
  }

  private void stand(List<Map<Integer, Double>> sums, double[] places, double width) {
    // Where colour only repeats the place, each bar keeps the full width.
    boolean shared = sums.stream().mapToInt(Map::size).sum() > places.length;
    double each = shared ? width / sums.size() : width;
    for (int series = 0; series < sums.size(); series++) {
      for (Map.Entry<Integer, Double> sum : sums.get(series).entrySet()) {
        double from = places[sum.getKey()] - width / 2 + (shared ? series * each : 0);
        bars.add(new Bar(series, from, from + each, 0, sum.getValue()));
      }
    }
  }

  /** Colours are stacked. With no number of bins, their edges are round numbers. */
  static Canvas histogram(ChartData data, int bins) {
    if (data.y != null) {
      throw NookError.value("a histogram counts the values of `x`, so it takes no `y`")
          .hint("Leave `y` out, or write `kind = \"bar\"` to add up `y` for each `x`.");
    }
    ChartField x = data.x;
    if (x.scale != Scale.TIME) {
      ChartData.needNumbers(x, "a histogram", "Write `kind = \"bar\"` to count each value.");
    }
    double[] edges = bins > 0 && x.min() < x.max() ? evenEdges(x, bins) : roundEdges(x);
    int[][] counts = new int[edges.length - 1][data.colours.count()];
    for (int row = 0; row < data.size; row++) {
      int bin = Math.abs(Arrays.binarySearch(edges, x.places[row] + 0.0) + 1) - 1;
      counts[Math.max(0, Math.min(bin, counts.length - 1))][data.colours.series[row]]++;
    }
    Bars chart = new Bars(data);
    for (int bin = 0; bin < counts.length; bin++) {
      int below = 0;
      for (int series = 0; series < counts[bin].length; series++) {
        int top = below + counts[bin][series];
        chart.bars.add(new Bar(series, edges[bin], edges[bin + 1], below, top));
        below = top;
      }
    }
    return chart.draw(Axis.of(x, edges[0], edges[counts.length], Marks.TICKS + 1), null, false);
  }

  private static double[] evenEdges(ChartField x, int bins) {
    double low = x.min();
    double high = x.max();
    double[] edges = new double[bins + 1];
    Arrays.setAll(edges, i -> low * (1 - (double) i / bins) + high * ((double) i / bins));
    return edges;
  }

  private static double[] roundEdges(ChartField x) {
    int most = (int) Math.max(10, Math.min(60, 4 * StrictMath.cbrt(x.places.length)));
    double unit = x.scale == Scale.TIME && x.isWhole(TimeAxis.DAY) ? TimeAxis.DAY : 1;
    boolean whole = x.isWhole(unit);
    double low = x.min() / unit;
    double high = x.max() / unit;
    BigDecimal step = NumberAxis.step(low, high, most, whole || low == high);
    BigDecimal first = NumberAxis.multiple(low, step, RoundingMode.FLOOR);
    BigDecimal last = NumberAxis.multiple(high, step, RoundingMode.FLOOR);
    double[] edges = new double[last.subtract(first).divideToIntegralValue(step).intValue() + 2];
    // A bin for a single whole number stands over that number, not beside it.
    double shift = whole && step.compareTo(BigDecimal.ONE) == 0 ? 0.5 : 0;
    Arrays.setAll(
        edges,
        i -> {
          double edge = first.add(step.multiply(BigDecimal.valueOf(i))).doubleValue();
          return NumberAxis.finite((edge - shift) * unit);
        });
    return edges;
  }

  private Canvas draw(Axis base, @Nullable ChartField length, boolean level) {
    DoubleSummaryStatistics tips = bars.stream().mapToDouble(Bar::tip).summaryStatistics();
    Axis along =
        NumberAxis.fromZero(
            length == null ? "count" : length.title,
            tips.getMin(),
            tips.getMax(),
            length == null || length.isWhole(1),
            Marks.TICKS);
    Canvas canvas = level ? new Canvas(data, along, base) : new Canvas(data, base, along);
    DoubleUnaryOperator onBase = level ? canvas::y : canvas::x;
    DoubleUnaryOperator onAlong = level ? canvas::x : canvas::y;
    for (int series = 0; series < data.colours.count(); series++) {
      Machine.pollThread();
      canvas.marks.append("<path fill='").append(data.colours.of(series)).append("' d='");
      for (Bar bar : inPixels(series, onBase, onAlong)) {
        rectangle(canvas.marks, bar, level);
      }
      canvas.marks.append("'/>");
    }
    return canvas;
  }

  /** A series' bars, with those that fall on one pixel joined into one that covers them all. */
  private List<Bar> inPixels(int series, DoubleUnaryOperator onBase, DoubleUnaryOperator onAlong) {
    double finest = Math.max(1, (double) Canvas.WIDTH * data.colours.count() / MOST_BARS);
    List<Bar> drawn = new ArrayList<>();
    for (Bar bar : bars) {
      if (bar.series != series || bar.base == bar.tip) {
        continue;
      }
      double from = Math.min(onBase.applyAsDouble(bar.from), onBase.applyAsDouble(bar.to));
      double to = Math.max(onBase.applyAsDouble(bar.from), onBase.applyAsDouble(bar.to));
      double low = Math.min(onAlong.applyAsDouble(bar.base), onAlong.applyAsDouble(bar.tip));
      double high = Math.max(onAlong.applyAsDouble(bar.base), onAlong.applyAsDouble(bar.tip));
      if (!drawn.isEmpty() && Math.abs(from - drawn.get(drawn.size() - 1).from) < finest) {
        Bar last = drawn.remove(drawn.size() - 1);
        from = last.from;
        low = Math.min(low, last.base);
        high = Math.max(high, last.tip);
      }
      drawn.add(new Bar(series, from, Math.max(to, from + finest), low, high));
    }
    return drawn;
  }

  private static void rectangle(StringBuilder out, Bar bar, boolean level) {
    double gap = bar.to - bar.from > 4 ? 0.5 : 0;
    String from = Canvas.number(bar.from + gap);
    String base = Canvas.number(bar.base);
    out.append('M').append(level ? base : from).append(' ').append(level ? from : base);
    out.append(level ? 'V' : 'H').append(Canvas.number(bar.to - gap));
    out.append(level ? 'H' : 'V').append(Canvas.number(bar.tip));
    out.append(level ? 'V' : 'H').append(from).append('z');
  }
}
