package nook.library.chart;

import java.util.Arrays;
import java.util.Objects;
import nook.runtime.text.Markup;
import nook.runtime.text.Repr;

/**
 * A chart's SVG: lays out the axes and the legend, and takes the marks between them.
 *
 * <p>A picture cannot know the page's theme, so it has no background, and its text is a grey that
 * can be read on white and on black.
 */
final class Canvas {
  static final int LONGEST_TITLE = 70;
  static final int LONGEST_LABEL = 24;
  static final String INK = "#787f88";

  private static final int LINE = 18;
  private static final int GAP = 8;
  private static final int CLOSEST_LABELS = 12;
  private static final double LETTER = 7;
  private static final double SLANT = 0.72;

  final ChartData data;
  final Axis across;
  final Axis up;

  /** The same marks, for Vega-Lite. */
  final MarkTable table;

  private final Facets facets;
  private final StringBuilder[] marks;
  private final StringBuilder frame = new StringBuilder();

  Canvas(ChartData data, Axis across, Axis up) {
    this.data = data;
    this.across = across;
    this.up = up;
    across.title = Objects.requireNonNullElse(data.xOptions.title(), across.title);
    up.title = Objects.requireNonNullElse(data.yOptions.title(), up.title);
    table = new MarkTable(data);
    facets = data.facets;
    marks = new StringBuilder[facets.count()];
    Arrays.setAll(marks, panel -> new StringBuilder());
  }

  /** Where a group's marks are written, in the pixels of its panel. */
  StringBuilder marks(int group) {
    return marks[data.panel(group)];
  }

  /** What a tooltip calls an axis. */
  String name(boolean isAcross) {
    String title = isAcross ? across.title : up.title;
    return title.isEmpty() ? (isAcross ? "x" : "y") : title;
  }

  /** Pixels from the left of a panel. */
  double x(double place) {
    return across.fraction(place) * facets.width;
  }

  /** Pixels from the top of a panel. Names are read downwards, and numbers rise. */
  double y(double place) {
    return (up.named ? up.fraction(place) : 1 - up.fraction(place)) * facets.height;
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
    // Panels stand so far apart that the labels at their ends do not meet.
    double gap = Math.max(GAP * 3, isSlanted() || across.named ? 0 : widest(across) + GAP / 2.0);
    double heading = facets.labels.isEmpty() ? 0 : LINE;
    int lines = (facets.count() + facets.columns - 1) / facets.columns;
    double wide = facets.columns * (facets.width + gap) - gap;
    double tall = lines * (facets.height + LINE * 2.0) - LINE * 2;
    double left = widest(up) + GAP * 2 + (up.title.isEmpty() ? 0 : LINE + 2);
    left = Math.max(left, widest(across) * (isSlanted() ? SLANT : 0.5));
    double top = heading + (title.isEmpty() ? GAP * 2 : GAP * 2 + LINE + GAP);
    double bottom = 0;
    if (facets.labels.isEmpty()) {
      drawUp(true);
      drawUpTitle(tall);
      bottom = drawAcross(true);
    } else {
      for (int panel = 0; panel < facets.count(); panel++) {
        bottom = Math.max(bottom, drawPanel(panel, gap));
      }
      drawUpTitle(tall);
    }
    if (!across.title.isEmpty()) {
      bottom += LINE + 2;
      String style = "text-anchor='middle' font-weight='600'";
      text(wide / 2, bottom, style, shorten(across.title, LONGEST_TITLE));
    }
    if (!title.isEmpty()) {
      text(0, -LINE - heading, "font-size='15' font-weight='600'", shorten(title, LONGEST_TITLE));
    }
    if (data.size == 0) {
      text(wide / 2, tall / 2, "text-anchor='middle'", "nothing to draw");
    }
    for (String note : data.notes) {
      bottom += LINE;
      text(0, bottom, "font-size='11' font-style='italic'", note);
    }
    double right = Math.max(wide + Math.max(GAP * 2, widest(across) / 2), drawLegend(wide));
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
        + (facets.labels.isEmpty() ? marks[0] : "")
        + "</svg>";
  }

  /** Draws one of several panels, and gives where it ends. Only the outer ones have labels. */
  private double drawPanel(int panel, double gap) {
    int column = panel % facets.columns;
    int line = panel / facets.columns;
    double top = line * (facets.height + LINE * 2.0);
    frame.append("<g transform='translate(").append(number(column * (facets.width + gap)));
    frame.append(' ').append(number(top)).append(")'>");
    String heading = shorten(facets.labels.get(panel), (int) (facets.width / LETTER));
    text(facets.width / 2.0, -GAP, "text-anchor='middle' font-weight='600'", heading);
    drawUp(column == 0);
    double bottom = top + drawAcross(panel + facets.columns >= facets.count());
    frame.append(marks[panel]).append("</g>");
    return bottom;
  }

  private void drawUp(boolean labelled) {
    double last = Double.NEGATIVE_INFINITY;
    for (Axis.Tick tick : up.ticks) {
      double y = y(tick.place());
      if (!up.named) {
        rule("M0 " + number(y) + "h" + facets.width, tick.place() == 0 ? "0.6" : "0.2");
      }
      if (labelled && Math.abs(y - last) >= CLOSEST_LABELS) {
        text(-GAP, y + 4, "text-anchor='end'", tick.label().lines().findFirst().orElse(""));
        last = y;
      }
    }
  }

  private void drawUpTitle(double tall) {
    if (!up.title.isEmpty()) {
      String style = "transform='rotate(-90)' text-anchor='middle' font-weight='600'";
      int most = Math.min(LONGEST_TITLE / 2 + GAP, (int) (tall / LETTER) + GAP);
      text(-tall / 2, -widest(up) - GAP * 2 - 4, style, shorten(up.title, most));
    }
  }

  boolean isSlanted() {
    return (widest(across) + 4) * across.ticks.size() > facets.width;
  }

  boolean hasUprightRules() {
    return !across.named && (up.named || data.kind.equals("points"));
  }

  /** Draws the level axis, and gives where it ends below the top of the panel. */
  private double drawAcross(boolean labelled) {
    int floor = facets.height;
    rule("M0 " + floor + "h" + facets.width, "0.6");
    boolean slanted = isSlanted();
    double bottom = floor + LINE + (slanted ? widest(across) * SLANT - GAP : 0);
    double last = Double.NEGATIVE_INFINITY;
    for (Axis.Tick tick : across.ticks) {
      double x = x(tick.place());
      rule("M" + number(x) + " " + floor + "v4", "0.6");
      if (hasUprightRules()) {
        rule("M" + number(x) + " 0v" + floor, "0.2");
      }
      if (!labelled || x - last < CLOSEST_LABELS) {
        continue;
      }
      last = x;
      double y = floor;
      for (String line : tick.label().lines().toList()) {
        y += LINE - 2;
        String turn = "transform='rotate(-45 " + number(x) + " " + number(y - 4) + ")' ";
        text(x, y, slanted ? turn + "text-anchor='end'" : "text-anchor='middle'", line);
      }
      bottom = Math.max(bottom, y);
    }
    return bottom;
  }

  /** Draws the legend, if there is one, and gives where it ends on the right. */
  private double drawLegend(double wide) {
    Colours colours = data.colours;
    double left = wide + GAP * 3;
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
