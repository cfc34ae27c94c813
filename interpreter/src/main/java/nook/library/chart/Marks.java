package nook.library.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nook.library.chart.ChartField.Scale;
import nook.library.chart.MarkTable.Layer;
import nook.library.chart.MarkTable.Shape;
import nook.runtime.Machine;
import org.jspecify.annotations.Nullable;

/**
 * Draws points and lines. Rows that the eye could not tell apart become one mark, so the picture's
 * size is bounded by its pixels and not by the data, and no outlier is lost.
 */
final class Marks {
  private static final int DRAWN_SINGLY = 2000;
  private static final int MOST_CELLS = 25_000;
  private static final int MOST_VERTICES = 24_000;
  private static final int LEAST_STRIPS = 15;
  private static final int DOTTED = 40;
  private static final String[] OPACITIES = {"0.3", "0.5", "0.7", "0.9"};

  /** A square of a grid that holds points: how many, and the first. */
  private record Cell(int group, int column, int line, int count, int row) {}

  private final ChartData data;
  private final ChartField y;
  private final Canvas canvas;
  private final int width;
  private final int[][] groups;
  private final double[] xs;
  private final double[] ys;

  private Marks(ChartData data, boolean roomy) {
    this.data = data;
    y = Objects.requireNonNull(data.y);
    int ticks = data.facets.ticks;
    canvas = new Canvas(data, Axis.of(data.x, roomy, ticks), Axis.of(y, true, ticks));
    width = data.facets.width;
    groups = data.groups();
    xs = Arrays.stream(data.x.places).map(canvas::x).toArray();
    ys = Arrays.stream(y.places).map(canvas::y).toArray();
    canvas.table.columns("x y xText yText rows");
    canvas.table.zoomsAcross = !canvas.across.named;
    canvas.table.zoomsUp = !canvas.up.named;
  }

  static Canvas points(ChartData data) {
    Marks marks = new Marks(data, true);
    if (data.size > DRAWN_SINGLY) {
      marks.crowd();
    } else {
      for (int group = 0; group < data.groupCount(); group++) {
        boolean small = data.size > 500 || data.facets.columns > 2;
        marks.dots(group, marks.groups[group], small ? "2.5" : "3.5", "0.75");
      }
    }
    marks.listPoints();
    return marks.canvas;
  }

  private void listPoints() {
    if (data.size <= MarkTable.MOST) {
      layer(Shape.DOT);
      IntStream.range(0, data.size).forEach(row -> list(row, null));
      return;
    }
    layer(Shape.CROWD).tip("rows near here", "rows");
    canvas.table.note = "one dot stands for the rows near it";
    cells(cellSize(MarkTable.MOST)).forEach(cell -> list(cell.row, cell.count));
  }

  private Layer layer(Shape shape) {
    return canvas
        .table
        .layer(shape, false, "x", "y")
        .tip(canvas.name(true), data.x.scale == Scale.NUMBER ? "x" : "xText")
        .tip(canvas.name(false), y.scale == Scale.NUMBER ? "y" : "yText");
  }

  private void list(int row, @Nullable Integer count) {
    canvas.table.add(
        data.group(row), data.x.places[row], y.places[row], text(data.x, row), text(y, row), count);
  }

  private static @Nullable String text(ChartField field, int row) {
    return field.scale == Scale.NUMBER ? null : field.text(field.places[row]);
  }

  private void dots(int group, int[] rows, String radius, String opacity) {
    StringBuilder out = canvas.marks(group).append("<g fill='").append(colour(group));
    out.append("' fill-opacity='").append(opacity).append("'>");
    for (int row : rows) {
      out.append("<circle cx='").append(Canvas.number(xs[row]));
      out.append("' cy='").append(Canvas.number(ys[row])).append("' r='").append(radius);
      out.append("'/>");
    }
    out.append("</g>");
  }

  private String colour(int group) {
    return data.colours.of(data.series(group));
  }

  /** Draws a dot in each cell of a grid that holds any points, darker where it holds more. */
  private void crowd() {
    int size = cellSize(MOST_CELLS);
    List<Cell> cells = cells(size);
    int most = cells.stream().mapToInt(Cell::count).max().orElse(1);
    Map<Integer, List<Cell>> paths = new TreeMap<>();
    for (Cell cell : cells) {
      int path = shade(cell.count, most) * groups.length + cell.group;
      paths.computeIfAbsent(path, unused -> new ArrayList<>()).add(cell);
    }
    paths.forEach(
        (path, dots) -> path(dots, size, OPACITIES[most == 1 ? 2 : path / groups.length]));
  }

  /** The pixels on the side of a cell in a fine grid in which at most so many hold points. */
  private int cellSize(int most) {
    int size = 2;
    for (int count = cells(size).size(); count > most; count = cells(size).size()) {
      size = Math.max(size + 1, (int) (size * Math.sqrt((double) count / most)));
    }
    return size;
  }

  private List<Cell> cells(int size) {
    int columns = width / size + 2;
    int[] counts = new int[columns * (data.facets.height / size + 2)];
    int[] firsts = new int[counts.length];
    List<Cell> cells = new ArrayList<>();
    for (int group = 0; group < groups.length; group++) {
      Machine.pollThread();
      for (int row : groups[group]) {
        int at = (int) (Math.round(ys[row] / size) * columns + Math.round(xs[row] / size));
        firsts[at] = counts[at]++ == 0 ? row : firsts[at];
      }
      for (int at = 0; at < counts.length; at++) {
        if (counts[at] > 0) {
          cells.add(new Cell(group, at % columns, at / columns, counts[at], firsts[at]));
          counts[at] = 0;
        }
      }
    }
    return cells;
  }

  /** One path of lines with no length, whose round ends are the dots. */
  private void path(List<Cell> cells, int size, String opacity) {
    int group = cells.get(0).group;
    StringBuilder out =
        canvas.marks(group).append("<path fill='none' stroke-linecap='round' stroke='");
    out.append(colour(group)).append("' stroke-width='").append(size + 1);
    out.append("' opacity='").append(opacity).append("' d='M0 0");
    Cell last = new Cell(group, 0, 0, 0, 0);
    for (Cell cell : cells) {
      out.append('m').append((cell.column - last.column) * size).append(' ');
      out.append((cell.line - last.line) * size).append("h0");
      last = cell;
    }
    out.append("'/>");
  }

  private static int shade(int count, int most) {
    return (int) (OPACITIES.length * StrictMath.log(count) / StrictMath.log(most + 1.0));
  }

  static Canvas lines(ChartData data) {
    Marks marks = new Marks(data, false);
    for (int group = 0; group < data.groupCount(); group++) {
      marks.line(group);
    }
    marks.listLines();
    return marks.canvas;
  }

  private void listLines() {
    canvas.table.layer(Shape.LINE, false, "x", "y");
    layer(Stream.of(groups).allMatch(rows -> rows.length <= DOTTED) ? Shape.DOT : Shape.UNSEEN);
    boolean thinned = data.size > MarkTable.MOST;
    for (int[] rows : groups) {
      IntStream.of(thinned ? outline(rows, strips(MarkTable.MOST)) : rows)
          .forEach(row -> list(row, null));
    }
    canvas.table.note = thinned ? "only the peaks and troughs of each stretch are drawn" : "";
  }

  /** How many strips each line may have, for about so many vertices in all. */
  private int strips(int vertices) {
    long lines = Math.max(1, Stream.of(groups).filter(rows -> rows.length > 0).count());
    return (int) Math.min(width, Math.max(LEAST_STRIPS, vertices / 4 / lines));
  }

  private void line(int group) {
    int[] all = groups[group];
    int[] rows = outline(all, strips(MOST_VERTICES));
    StringBuilder out =
        canvas.marks(group).append("<path fill='none' stroke-linejoin='round' stroke='");
    out.append(colour(group)).append("' stroke-width='");
    out.append(all.length > width ? "1.2" : "2").append("' d='");
    for (int i = 0; i < rows.length; i++) {
      out.append(i == 0 ? 'M' : 'L').append(Canvas.number(xs[rows[i]])).append(' ');
      out.append(Canvas.number(ys[rows[i]]));
    }
    out.append("'/>");
    if (all.length <= DOTTED) {
      dots(group, all, "3", "1");
    }
  }

  /** Of the rows in each upright strip: the first, the top, the bottom and the last, by x. */
  private int[] outline(int[] rows, int strips) {
    Machine.pollThread();
    int[] kept = new int[4 * (strips + 1)];
    Arrays.fill(kept, -1);
    for (int row : rows) {
      int at = 4 * (int) (xs[row] / width * strips);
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
