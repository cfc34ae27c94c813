package nook.library.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import nook.library.chart.ChartField.Scale;
import nook.library.chart.MarkTable.Shape;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Draws bar charts and histograms. */
final class Bars {
  private static final int MOST_BARS = 10_000;

  /** A bar that stands from {@code from} to {@code to} on one axis, and runs along the other. */
  private record Bar(int group, double place, double from, double to, double base, double tip) {}

  private final ChartData data;
  private final List<Bar> bars = new ArrayList<>();

  private Bars(ChartData data) {
    this.data = data;
  }

  /** Rows of one colour at one place make one bar, and colours stand side by side. */
  static Canvas bars(ChartData data) {
    boolean level = data.isLevel();
    ChartField at = level && data.y != null ? data.y : data.x;
    ChartField length = level ? data.x : data.y;
    if (length != null) {
      ChartData.needNumbers(length, "a bar's length", "Leave `y` out to count the rows.");
    }
    Slots slots = new Slots(at);
    List<Map<Integer, Double>> sums = new ArrayList<>();
    for (int group = 0; group < data.groupCount(); group++) {
      sums.add(new TreeMap<>());
    }
    for (int row = 0; row < data.size; row++) {
      Machine.pollThread();
      double amount = length == null ? 1 : length.places[row];
      sums.get(data.group(row)).merge(slots.of(row), amount, Double::sum);
    }
    Bars chart = new Bars(data);
    chart.stand(sums, slots);
    if (length != null && chart.bars.size() < data.size) {
      data.notes.add("rows that share a bar are added up");
    }
    int all = chart.bars.size();
    if (length != null && length.log && chart.bars.removeIf(bar -> bar.tip <= 0)) {
      data.notes.add(
          Repr.count(all - chart.bars.size(), "bar")
              + " at or below zero left out of the log scale");
    }
    return chart.draw(slots.axis(data.facets.ticks), at, length, level);
  }

  private void stand(List<Map<Integer, Double>> sums, Slots slots) {
    // Where colour only repeats the place, each bar keeps the full width.
    BitSet[] taken = new BitSet[data.facets.count()];
    Arrays.setAll(taken, panel -> new BitSet());
    for (int group = 0; group < sums.size(); group++) {
      sums.get(group).keySet().forEach(taken[data.panel(group)]::set);
    }
    boolean shared =
        sums.stream().mapToInt(Map::size).sum()
            > Arrays.stream(taken).mapToInt(BitSet::cardinality).sum();
    int parts = shared ? data.colours.count() : 1;
    for (int group = 0; group < sums.size(); group++) {
      int part = shared ? data.series(group) : 0;
      for (Map.Entry<Integer, Double> sum : sums.get(group).entrySet()) {
        int slot = sum.getKey();
        double from = slots.within(slot, part, parts, 0);
        double to = slots.within(slot, part, parts, 1);
        bars.add(new Bar(group, slots.places[slot], from, to, 0, sum.getValue()));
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
    boolean even = (bins > 0 || x.log) && x.min() < x.max();
    double[] edges =
        even
            ? evenEdges(x, bins > 0 ? bins : mostBins(x) * 2 / 3)
            : x.log
                ? new double[] {x.place(x.linear(x.min()) - 0.1), x.place(x.linear(x.max()) + 0.1)}
                : roundEdges(x);
    int[][] counts = new int[edges.length - 1][data.groupCount()];
    for (int row = 0; row < data.size; row++) {
      int bin = Math.abs(Arrays.binarySearch(edges, x.places[row] + 0.0) + 1) - 1;
      counts[Math.max(0, Math.min(bin, counts.length - 1))][data.group(row)]++;
    }
    Bars chart = new Bars(data);
    for (int bin = 0; bin < counts.length; bin++) {
      int below = 0;
      for (int group = 0; group < counts[bin].length; group++) {
        below = data.series(group) == 0 ? 0 : below;
        int top = below + counts[bin][group];
        if (top > below) {
          chart.bars.add(new Bar(group, edges[bin], edges[bin], edges[bin + 1], below, top));
        }
        below = top;
      }
    }
    return chart.draw(
        Axis.of(x, edges[0], edges[counts.length], data.facets.ticks + 1), x, null, false);
  }

  private static double[] evenEdges(ChartField x, int bins) {
    double low = x.linear(x.min());
    double high = x.linear(x.max());
    double[] edges = new double[bins + 1];
    Arrays.setAll(edges, i -> x.place(low * (1 - (double) i / bins) + high * ((double) i / bins)));
    return edges;
  }

  private static int mostBins(ChartField x) {
    return (int) Math.max(10, Math.min(60, 4 * StrictMath.cbrt(x.places.length)));
  }

  private static double[] roundEdges(ChartField x) {
    double unit = x.scale == Scale.TIME && x.isWhole(TimeAxis.DAY) ? TimeAxis.DAY : 1;
    boolean whole = x.isWhole(unit);
    double low = x.min() / unit;
    double high = x.max() / unit;
    BigDecimal step = NumberAxis.step(low, high, mostBins(x), whole || low == high);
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

  private Canvas draw(Axis base, ChartField at, @Nullable ChartField length, boolean level) {
    DoubleSummaryStatistics tips = bars.stream().mapToDouble(Bar::tip).summaryStatistics();
    String title = length == null ? "count" : length.title;
    int ticks = data.facets.ticks;
    Axis along;
    if ((level ? data.xOptions : data.yOptions).log()) {
      along =
          LogAxis.forBars(
              title, bars.isEmpty() ? 1 : tips.getMin(), bars.isEmpty() ? 1 : tips.getMax(), ticks);
    } else {
      boolean whole = length == null || length.isWhole(1);
      along = NumberAxis.fromZero(title, tips.getMin(), tips.getMax(), whole, ticks);
    }
    Canvas canvas = level ? new Canvas(data, along, base) : new Canvas(data, base, along);
    DoubleUnaryOperator onBase = level ? canvas::y : canvas::x;
    DoubleUnaryOperator onAlong = level ? canvas::x : canvas::y;
    Map<Integer, List<Bar>> groups = bars.stream().collect(Collectors.groupingBy(Bar::group));
    for (int group = 0; group < data.groupCount(); group++) {
      Machine.pollThread();
      StringBuilder out = canvas.marks(group);
      out.append("<path fill='").append(data.colours.of(data.series(group))).append("' d='");
      for (Bar bar : inPixels(groups.getOrDefault(group, List.of()), onBase, onAlong)) {
        rectangle(out, bar, level);
      }
      out.append("'/>");
    }
    list(canvas, at, level, groups.size());
    return canvas;
  }

  private void list(Canvas canvas, ChartField at, boolean level, int groups) {
    MarkTable table = canvas.table;
    table.columns("from to base tip amount at");
    table
        .layer(Shape.BAR, level, "from to", "base tip")
        .tip(canvas.name(!level), "at")
        .tip(canvas.name(level), "amount");
    table.zoomsAcross = !level;
    table.zoomsUp = level;
    Axis base = level ? canvas.up : canvas.across;
    Axis along = level ? canvas.across : canvas.up;
    Collection<Bar> listed = bars;
    if (bars.size() > MarkTable.MOST) {
      listed = longest(base, Math.min(data.facets.width, MarkTable.MOST / 2 / groups));
      table.note = "only the longest bar of each stretch is drawn";
    }
    for (Bar bar : listed) {
      String name = data.kind.equals("histogram") ? range(at, bar) : at.text(bar.place);
      double foot = along.log ? Math.max(bar.base, along.low) : bar.base;
      table.add(bar.group, bar.from, bar.to, foot, bar.tip, bar.tip - bar.base, name);
    }
  }

  /** In each strip of each group, the longest bar on either side of zero. */
  private Collection<Bar> longest(Axis base, int strips) {
    Map<List<Integer>, Bar> kept = new LinkedHashMap<>();
    for (Bar bar : bars) {
      Machine.pollThread();
      List<Integer> key =
          List.of(bar.group, (int) (base.fraction(bar.from) * strips), bar.tip < 0 ? 0 : 1);
      kept.merge(key, bar, (a, b) -> Math.abs(b.tip) > Math.abs(a.tip) ? b : a);
    }
    return kept.values();
  }

  /** A bin in words, with edges rounded to a small part of its width. */
  private static String range(ChartField x, Bar bin) {
    if (x.scale == Scale.TIME || bin.from >= bin.to) {
      return x.text(Math.rint(bin.from)) + " to " + x.text(Math.rint(bin.to));
    }
    BigDecimal step =
        BigDecimal.ONE.movePointLeft(NumberAxis.step(bin.from, bin.to, 1000, false).scale());
    return x.text(
            NumberAxis.finite(
                NumberAxis.multiple(bin.from, step, RoundingMode.HALF_EVEN).doubleValue()))
        + " to "
        + x.text(
            NumberAxis.finite(
                NumberAxis.multiple(bin.to, step, RoundingMode.HALF_EVEN).doubleValue()));
  }

  /** A group's bars, with those that fall on one pixel joined into one that covers them all. */
  private List<Bar> inPixels(
      List<Bar> group, DoubleUnaryOperator onBase, DoubleUnaryOperator onAlong) {
    double finest = Math.max(1, (double) data.facets.width * data.groupCount() / MOST_BARS);
    List<Bar> drawn = new ArrayList<>();
    for (Bar bar : group) {
      if (bar.base == bar.tip) {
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
      drawn.add(new Bar(bar.group, bar.place, from, Math.max(to, from + finest), low, high));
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
