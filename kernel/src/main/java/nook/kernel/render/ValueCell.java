package nook.kernel.render;

import java.math.BigInteger;
import nook.runtime.Machine;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.text.Strings;
import nook.runtime.value.Block;
import nook.runtime.value.Media;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Writes one value in a table: a line of text, or a line that opens. */
final class ValueCell {
  /** The width of a preview beside a name. */
  static final int WIDE = 60;

  /** The width of a preview in one of several columns. */
  static final int NARROW = 32;

  private static final int LONGEST_LINE = 80;
  private static final int LONGEST_TEXT = 20_000;
  private static final int SHORTEST_TEXT = 200;
  private static final int ONE_LINE_BITS = 256;
  private static final int QUICK_BITS = 10_000;
  private static final int WORST_WEIGHT = 6;

  private final Page page;

  ValueCell(Page page) {
    this.page = page;
  }

  /** Whether a value has more to show than its line. */
  static boolean opens(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length() > LONGEST_LINE || text.indexOf('\n') >= 0;
    } else if (value instanceof BigInteger big) {
      return big.bitLength() > ONE_LINE_BITS;
    } else if (value instanceof Scope scope) {
      return scope.size() > 0 || scope.shape.isHeir();
    }
    if (value instanceof Value other) {
      return other instanceof Value.Collection all
          ? all.size() > 0
          : other instanceof Value.Tabular || opens(other.text());
    }
    return value instanceof Block
        || (value != null && Repr.isContainer(value) && Repr.size(value) > 0);
  }

  /** A name as a heading: as it is, unless that would hide something. */
  static String name(String name) {
    return name.length() <= WIDE && isPlain(name) ? name : Repr.brief(name, WIDE);
  }

  /** Whether a short text can be read exactly without its quotes. */
  static boolean isPlain(String text) {
    String bare = text.replace('\\', '/').replace('"', '\'').replace('$', 'S');
    return !text.isEmpty()
        && text.equals(text.strip())
        && Repr.of(bare).length() == text.length() + 2;
  }

  /** Writes a value's cell, laid out as its column is. */
  void write(@Nullable Object value, ColumnLayout column, SpaceBudget room) {
    Machine.pollThread();
    Html html = page.html;
    int limit = room.take(value);
    if (page.isOverrun()) {
      html.element("td", "", Repr.ELLIPSIS);
    } else if (value == null || !opens(value)) {
      html.element("td", column.style(value), column.text(value));
    } else {
      html.open("td", Style.LEFT);
      if (Page.hasTable(value)) {
        container(value, column.previewWidth(), limit);
      } else {
        longText(value, column.previewWidth(), limit);
      }
      html.close("td");
    }
  }

  private void container(Object value, int width, int limit) {
    Html html = page.html;
    if (page.isInside(value)) {
      cycle(value);
    } else if (value instanceof Media media && media.bundle().containsKey("image/svg+xml")) {
      drawing(media, width, limit);
    } else if (page.hasRoomForTable(limit)) {
      html.open("details").open("summary", Style.SUMMARY).text(page.preview(value, width));
      aside(Page.extent(value));
      html.close("summary").open("div", Style.INNER);
      page.table(value, limit);
      html.close("div").close("details");
    } else {
      html.text(page.preview(value, width));
      aside(Page.extent(value) + ", not shown in full");
    }
  }

  /** A chart or a drawing opens to its picture. Its HTML is an {@code img} that Nook wrote. */
  private void drawing(Media media, int width, int limit) {
    Html html = page.html;
    String description = media.bundle().getOrDefault("text/plain", "");
    String line =
        Repr.start(description, width) + (description.length() > width ? Repr.ELLIPSIS : "");
    String image = media.bundle().getOrDefault("text/html", "");
    if (image.isEmpty() || html.weight() + image.length() > limit) {
      html.text(line);
      aside("not shown");
      return;
    }
    html.open("details").open("summary", Style.SUMMARY).text(line).close("summary");
    html.open("div", Style.CAPTION).markup(image).close("div").close("details");
  }

  /** Marks a list or a scope that stands inside itself. */
  void cycle(Object value) {
    page.html.text(Repr.nests(value) ? Repr.cycle(value) : Repr.ELLIPSIS);
    aside("↻ cycle");
  }

  private void aside(String note) {
    page.html.text(" ").element("span", Style.NOTE, note);
  }

  /** A block, a long string or a long integer. */
  private void longText(Object value, int width, int limit) {
    Html html = page.html;
    if (value instanceof BigInteger big && big.bitLength() > QUICK_BITS) {
      html.element("span", Style.of(value), Repr.brief(value));
      return;
    }
    html.open("details").open("summary", Style.SUMMARY);
    html.element("span", Style.of(value), Repr.brief(value, width));
    html.close("summary").open("div", Style.INNER);
    if (value instanceof Block block) {
      String doc = block.doc();
      String source = block.source();
      if (doc != null) {
        passage(doc, source == null ? "" : Style.NOTE + "padding-bottom:0;", limit);
      }
      if (source != null || doc == null) {
        passage(source == null ? block.signature() : source, "", limit);
      }
    } else {
      passage(Repr.text(value), value instanceof String ? "" : "word-break:break-all;", limit);
    }
    html.close("div").close("details");
  }

  private void passage(String text, String style, int limit) {
    Html html = page.html;
    int room = Math.max(SHORTEST_TEXT, (limit - html.weight()) / WORST_WEIGHT);
    String start = Repr.start(text, Math.min(room, LONGEST_TEXT));
    html.open("div", Style.TEXT + style).text(start);
    if (start.length() < text.length()) {
      aside(Page.leftOut(Strings.length(text) - Strings.length(start), "character"));
    }
    html.close("div");
  }
}
