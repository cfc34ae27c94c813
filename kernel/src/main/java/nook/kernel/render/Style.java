package nook.kernel.render;

import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/**
 * The look of the tables. Cells restate what JupyterLab's own style sheet would decide for them.
 */
final class Style {
  private static final String LINE = "1px solid rgba(128,128,128,0.18)";
  private static final String EDGE = "1px solid rgba(128,128,128,0.35)";
  private static final String SHADE = "background-color:rgba(128,128,128,0.08);";
  private static final String CLEAR = "background-color:rgba(0,0,0,0);";
  private static final String CELL = "padding:4px 10px;vertical-align:top;white-space:pre;";
  private static final String PROSE = "font-family:system-ui,sans-serif;font-weight:normal;";
  private static final String BOX = "border:" + EDGE + ";border-radius:6px;";

  static final String MUTED = "opacity:0.66;";
  static final String NOTE = PROSE + "font-size:12px;" + MUTED;
  static final String FRAME =
      BOX
          + "display:inline-block;vertical-align:top;max-width:100%;box-sizing:border-box;"
          + "overflow:auto;margin:3px 0;text-align:left;font-size:13px;line-height:normal;"
          + "font-family:Menlo,Consolas,DejaVu Sans Mono,monospace;";
  static final String INNER =
      BOX
          + "display:table;border-collapse:separate;border-spacing:0;overflow:hidden;"
          + "margin:5px 0 3px 14px;";
  static final String CAPTION = "padding:5px 10px;white-space:pre;";
  static final String TABLE =
      "border-collapse:collapse;table-layout:auto;margin:0;width:100%;font-size:13px;";
  static final String HEAD = "border-bottom:" + EDGE + ";";
  static final String FIRST_ROW = CLEAR;
  static final String ROW = CLEAR + "border-top:" + LINE + ";";
  static final String SHADED_ROW = SHADE;
  static final String SECTION = "border-top:" + LINE + ";";
  static final String LEFT = CELL + "text-align:left;";
  static final String RIGHT = CELL + "text-align:right;";
  static final String NAME = LEFT + SHADE + "font-weight:600;width:1px;";
  static final String HEADING = "font-weight:600;";
  static final String INDEX = RIGHT + "font-weight:normal;opacity:0.55;width:1px;";
  static final String BAND_INDEX =
      "padding:2px 10px;text-align:right;font-weight:normal;font-size:11px;opacity:0.6;";
  static final String ASIDE = RIGHT + "vertical-align:baseline;width:1px;";
  static final String SUMMARY = "cursor:pointer;display:list-item;";
  static final String TEXT =
      "padding:6px 10px;white-space:pre-wrap;overflow-wrap:break-word;max-width:720px;";
  static final String STALE =
      PROSE
          + "font-size:12px;padding:0 7px;margin-right:8px;border-radius:9px;"
          + "border:1px solid #d98e04;background-color:rgba(255,170,0,0.22);";

  private Style() {}

  /** The hue of a value's type. */
  static String of(@Nullable Object value) {
    if (value instanceof Number) {
      return "color:#2b7bd6;";
    } else if (value instanceof String) {
      return "color:#23884a;";
    } else if (value instanceof Boolean || value instanceof Block) {
      return "color:#9b5bd6;";
    }
    return value == null ? "font-style:italic;opacity:0.55;" : "";
  }
}
