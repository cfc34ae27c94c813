package nook.library.chart;

import nook.runtime.text.Markup;
import nook.runtime.text.Repr;

/**
 * A chart's SVG: lays out the axes and the legend, and takes the marks between them.
 *
 * <p>A picture cannot know the page's theme, so it has no background, and its text is a grey that
 * can be read on white and on black.
 */
final class Canvas {
  /** The size of the area for marks, in pixels. */
  static final int WIDTH = 540;

  static final int HEIGHT = 300;

  private static final int LINE = 18;
  private static final int GAP = 8;
  private static final double LETTER = 7;
  private static final double SLANT = 0.72;
  private static final int LONGEST_TITLE = 70;
  private static final int LONGEST_LABEL = 24;
  private static final String INK = "#787f88";

  final StringBuilder marks = new StringBuilder();
  private final StringBuilder frame = new StringBuilder();
  private final ChartData data;
  private final Axis across;
  private final Axis up;

  Canvas(ChartData data, Axis across, Axis up) {
    this.data = data;
    this.across = across;
    this.up = up;
  }

  /** Pixels from the left of the marks' area. */
  double x(double place) {
    return across.fraction(place) * WIDTH;
  }

  /** Pixels from the top of the marks' area. Names are read downwards, and numbers rise. */
  double y(double place) {
    return (up.named ? up.fraction(place) : 1 - up.fraction(place)) * HEIGHT;
  }

  /** A coordinate, to a tenth of a pixel. */
  static String number(double pixels) {
    long tenths = Math.round(Math.abs(pixels) * 10);
    return (pixels < 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
  }

  static String shorten(String text, int most) {
    String line = Repr.start(text, most + 1).replace('\n', ' ');
    return line.length() <= most ? line : Repr.start(line, most - 1) + Repr.ELLIPSIS;
  }

  /** About how wide a label's widest line is. East Asian letters and emoji are square. */
  private static double width(String label) {
    return label
        .lines()
        .mapToDouble(line -> line.codePoints().map(point -> point < 0x2e80 ? 1 : 2).sum() * LETTER)
        .max()
        .orElse(0);
  }

  private static double widest(Axis axis) {
    return axis.ticks.stream().mapToDouble(tick -> width(tick.label())).max().orElse(0);
  }

  String finish(String title) {
    double left = Math.max(drawUp(), widest(across) * (isSlanted() ? SLANT : 0.5));
    double top = title.isEmpty() ? GAP * 2 : GAP * 2 + LINE + GAP;
    double bottom = drawAcross();
    if (!title.isEmpty()) {
      text(0, -LINE, "font-size='15' font-weight='600'", shorten(title, LONGEST_TITLE));
    }
    if (data.size == 0) {
      text(WIDTH / 2.0, HEIGHT / 2.0, "text-anchor='middle'", "nothing to draw");
    }
    for (String note : data.notes) {
      bottom += LINE;
      text(0, bottom, "font-size='11' font-style='italic'", note);
    }
    double right = Math.max(WIDTH + Math.max(GAP * 2, widest(across) / 2), drawLegend());
    right = Math.max(right, width(shorten(title, LONGEST_TITLE)) * 1.25);
    bottom = Math.max(bottom, (data.colours.labels.size() + 1.0) * LINE);
    String width = number(Math.ceil(left + right));
    String height = number(Math.ceil(top + bottom + GAP));
    return "<svg xmlns='http://www.w3.org/2000/svg' width='"
        + width
        + "' height='"
        + height
        + "' viewBox='"
        + String.join(" ", number(-Math.ceil(left)), number(-top), width, height)
        + "' font-family='system-ui,sans-serif' font-size='12' fill='"
        + INK
        + "'>"
        + frame
        + marks
        + "</svg>";
  }

  /** Draws the upright axis, and gives the width that it takes. */
  private double drawUp() {
    double last = Double.NEGATIVE_INFINITY;
    for (Axis.Tick tick : up.ticks) {
      double y = y(tick.place());
      if (!up.named) {
        rule("M0 " + number(y) + "h" + WIDTH, tick.place() == 0 ? "0.6" : "0.2");
      }
      if (Math.abs(y - last) >= LINE - 6) {
        text(-GAP, y + 4, "text-anchor='end'", tick.label().lines().findFirst().orElse(""));
        last = y;
      }
    }
    double labels = widest(up) + GAP * 2;
    if (up.title.isEmpty()) {
      return labels;
    }
    String style = "transform='rotate(-90)' text-anchor='middle' font-weight='600'";
    text(-HEIGHT / 2.0, -labels - 4, style, shorten(up.title, LONGEST_TITLE / 2 + GAP));
    return labels + LINE + 2;
  }

  private boolean isSlanted() {
    return (widest(across) + 4) * across.ticks.size() > WIDTH;
  }

  /** Draws the level axis, and gives where it ends below the top of the marks. */
  private double drawAcross() {
    rule("M0 " + HEIGHT + "h" + WIDTH, "0.6");
    boolean slanted = isSlanted();
    double bottom = HEIGHT + LINE + (slanted ? widest(across) * SLANT - GAP : 0);
    for (Axis.Tick tick : across.ticks) {
      double x = x(tick.place());
      rule("M" + number(x) + " " + HEIGHT + "v4", "0.6");
      if (!across.named && (up.named || data.kind.equals("points"))) {
        rule("M" + number(x) + " 0v" + HEIGHT, "0.2");
      }
      double y = HEIGHT;
      for (String line : tick.label().lines().toList()) {
        y += LINE - 2;
        String turn = "transform='rotate(-45 " + number(x) + " " + number(y - 4) + ")' ";
        text(x, y, slanted ? turn + "text-anchor='end'" : "text-anchor='middle'", line);
      }
      bottom = Math.max(bottom, y);
    }
    if (!across.title.isEmpty()) {
      bottom += LINE + 2;
      String style = "text-anchor='middle' font-weight='600'";
      text(WIDTH / 2.0, bottom, style, shorten(across.title, LONGEST_TITLE));
    }
    return bottom;
  }

  /** Draws the legend, if there is one, and gives where it ends on the right. */
  private double drawLegend() {
    Colours colours = data.colours;
    double left = WIDTH + GAP * 3.0;
    double right = 0;
    double y = GAP;
    if (!colours.title.isEmpty() && !colours.labels.isEmpty()) {
      String title = shorten(colours.title, LONGEST_LABEL);
      text(left, y, "font-weight='600'", title);
      right = left + width(title) * 1.15 + GAP;
      y += LINE;
    }
    for (int i = 0; i < colours.labels.size(); i++, y += LINE) {
      String label = shorten(colours.labels.get(i), LONGEST_LABEL);
      frame.append("<rect width='10' height='10' rx='3' x='").append(number(left));
      frame.append("' y='").append(number(y - 9)).append("' fill='").append(colours.of(i));
      frame.append("'/>");
      text(left + GAP * 2, y, "", label);
      right = Math.max(right, left + GAP * 3 + width(label));
    }
    return right;
  }

  private void rule(String path, String opacity) {
    frame.append("<path stroke='" + INK + "' opacity='").append(opacity);
    frame.append("' d='").append(path).append("'/>");
  }

  private void text(double x, double y, String attributes, String text) {
    frame.append("<text x='").append(number(x)).append("' y='").append(number(y)).append("' ");
    frame.append(attributes).append('>').append(Markup.escape(text)).append("</text>");
  }
}
