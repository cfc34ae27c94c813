package nook.library.chart;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import nook.runtime.Machine;

/**
 * Draws points and lines. Rows that the eye could not tell apart become one mark, so the picture's
 * size is bounded by its pixels and not by the data, and no outlier is lost.
 */
final class Marks {
  static final int TICKS = 7;

  private static final int DRAWN_SINGLY = 2000;
  private static final int MOST_CELLS = 25_000;
  private static final int MOST_VERTICES = 24_000;
  private static final int DOTTED = 40;
  private static final String[] OPACITIES = {"0.3", "0.5", "0.7", "0.9"};

  private final ChartData data;
  private final Canvas canvas;
  private final double[] xs;
  private final double[] ys;

  private Marks(ChartData data, boolean roomy) {
    this.data = data;
    ChartField y = Objects.requireNonNull(data.y);
    canvas = new Canvas(data, Axis.of(data.x, roomy, TICKS), Axis.of(y, true, TICKS));
    xs = Arrays.stream(data.x.places).map(canvas::x).toArray();
    ys = Arrays.stream(y.places).map(canvas::y).toArray();
  }

  static Canvas points(ChartData data) {
    Marks marks = new Marks(data, true);
    if (data.size > DRAWN_SINGLY) {
      marks.crowd();
    } else {
      for (int series = 0; series < data.colours.count(); series++) {
        marks.dots(series, marks.rowsOf(series), data.size > 500 ? "2.5" : "3.5", "0.75");
      }
    }
    return marks.canvas;
  }

  private int[] rowsOf(int series) {
    Machine.pollThread();
    return IntStream.range(0, data.size).filter(i -> data.colours.series[i] == series).toArray();
  }

  private void dots(int series, int[] rows, String radius, String opacity) {
    StringBuilder out = canvas.marks.append("<g fill='").append(data.colours.of(series));
    out.append("' fill-opacity='").append(opacity).append("'>");
    for (int row : rows) {
      out.append("<circle cx='").append(Canvas.number(xs[row]));
      out.append("' cy='").append(Canvas.number(ys[row])).append("' r='").append(radius);
      out.append("'/>");
    }
    out.append("</g>");
  }

  /** Draws a dot in each cell of a grid that holds any points, darker where it holds more. */
  private void crowd() {
    int cell = 2;
    int[][] counts = count(cell);
    while (Arrays.stream(counts).flatMapToInt(Arrays::stream).filter(n -> n > 0).count()
        > MOST_CELLS) {
      counts = count(++cell);
    }
    int most = Arrays.stream(counts).flatMapToInt(Arrays::stream).max().orElse(1);
    for (int shade = 0; shade < OPACITIES.length; shade++) {
      for (int series = 0; series < counts.length; series++) {
        cells(series, counts[series], cell, shade, most);
      }
    }
  }

  private int[][] count(int cell) {
    Machine.pollThread();
    int columns = Canvas.WIDTH / cell + 2;
    int[][] counts = new int[data.colours.count()][columns * (Canvas.HEIGHT / cell + 2)];
    for (int i = 0; i < data.size; i++) {
      int at = (int) (Math.round(ys[i] / cell) * columns + Math.round(xs[i] / cell));
      counts[data.colours.series[i]][at]++;
    }
    return counts;
  }

  /** One path of lines with no length, whose round ends are the dots. */
  private void cells(int series, int[] counts, int cell, int shade, int most) {
    int columns = Canvas.WIDTH / cell + 2;
    StringBuilder out = canvas.marks.append("<path fill='none' stroke-linecap='round' stroke='");
    out.append(data.colours.of(series)).append("' stroke-width='").append(cell + 1);
    out.append("' opacity='").append(OPACITIES[most == 1 ? 2 : shade]).append("' d='M0 0");
    int last = 0;
    for (int at = 0; at < counts.length; at++) {
      if (counts[at] > 0 && shade(counts[at], most) == shade) {
        out.append('m').append((at % columns - last % columns) * cell).append(' ');
        out.append((at / columns - last / columns) * cell).append("h0");
        last = at;
      }
    }
    out.append("'/>");
  }

  private static int shade(int count, int most) {
    return (int) (OPACITIES.length * StrictMath.log(count) / StrictMath.log(most + 1.0));
  }

  static Canvas lines(ChartData data) {
    Marks marks = new Marks(data, false);
    for (int series = 0; series < data.colours.count(); series++) {
      marks.line(series);
    }
    return marks.canvas;
  }

  private void line(int series) {
    int[] all = rowsOf(series);
    int[] rows = outline(all, Math.min(Canvas.WIDTH, MOST_VERTICES / 4 / data.colours.count()));
    StringBuilder out = canvas.marks.append("<path fill='none' stroke-linejoin='round' stroke='");
    out.append(data.colours.of(series)).append("' stroke-width='");
    out.append(all.length > Canvas.WIDTH ? "1.2" : "2").append("' d='");
    for (int i = 0; i < rows.length; i++) {
      out.append(i == 0 ? 'M' : 'L').append(Canvas.number(xs[rows[i]])).append(' ');
      out.append(Canvas.number(ys[rows[i]]));
    }
    out.append("'/>");
    if (all.length <= DOTTED) {
      dots(series, all, "3", "1");
    }
  }

  /** Of the rows in each upright strip: the first, the top, the bottom and the last, by x. */
  private int[] outline(int[] rows, int strips) {
    int[] kept = new int[4 * (strips + 1)];
    Arrays.fill(kept, -1);
    for (int row : rows) {
      int at = 4 * (int) (xs[row] / Canvas.WIDTH * strips);
      if (kept[at] < 0) {
        Arrays.fill(kept, at, at + 4, row);
      }
      kept[at] = xs[row] < xs[kept[at]] ? row : kept[at];
      kept[at + 1] = ys[row] < ys[kept[at + 1]] ? row : kept[at + 1];
      kept[at + 2] = ys[row] > ys[kept[at + 2]] ? row : kept[at + 2];
      kept[at + 3] = xs[row] >= xs[kept[at + 3]] ? row : kept[at + 3];
    }
    return Arrays.stream(kept)
        .filter(row -> row >= 0)
        .distinct()
        .boxed()
        .sorted((a, b) -> xs[a] == xs[b] ? Integer.compare(a, b) : Double.compare(xs[a], xs[b]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
