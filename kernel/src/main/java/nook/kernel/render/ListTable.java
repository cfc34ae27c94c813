package nook.kernel.render;

import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** A list's items with their indexes: short ones side by side, and others one to a row. */
final class ListTable implements ShownItems.RowWriter {
  private static final int BAND = 10;
  private static final int BAND_WIDTH = 100;
  private static final int CELL_PADDING = 3;

  private final Page page;
  private final boolean banded;
  private final ShownItems window;
  private final ColumnLayout layout;
  private final SpaceBudget room;

  ListTable(Page page, NookList list, int limit) {
    this.page = page;
    ShownItems bands = ShownItems.ofBands(list);
    banded = fitSideBySide(bands);
    window = banded ? bands : ShownItems.ofRows(list);
    layout = new ColumnLayout(window.items, true);
    room = new SpaceBudget(page.html, limit, window.items);
  }

  private static boolean fitSideBySide(ShownItems window) {
    int[] widths = new int[BAND];
    int total = 0;
    for (int place = 0; place < window.items.size(); place++) {
      Object item = window.items.get(place);
      if (ValueCell.opens(item)) {
        return false;
      }
      int width = Repr.of(item).length() + CELL_PADDING;
      total += Math.max(0, width - widths[place % BAND]);
      widths[place % BAND] = Math.max(width, widths[place % BAND]);
    }
    return total <= BAND_WIDTH;
  }

  void write() {
    page.html.open("table", Style.TABLE).open("tbody");
    int columns = banded ? Math.min(BAND, window.items.size()) : 2;
    window.write(page, room, banded ? BAND : 1, columns, "item", this);
    page.html.close("tbody").close("table");
  }

  @Override
  public void row(int place) {
    Html html = page.html;
    if (banded) {
      band(place, window.items.subList(place, Math.min(place + BAND, window.items.size())));
      return;
    }
    html.open("tr", place == 0 ? Style.FIRST_ROW : Style.ROW);
    html.element("th", Style.INDEX, Long.toString(window.index(place)));
    page.cells.write(window.items.get(place), layout, room);
    html.close("tr");
  }

  private void band(int place, List<@Nullable Object> items) {
    Html html = page.html;
    html.open("tr", Style.SHADED_ROW);
    for (int i = 0; i < items.size(); i++) {
      html.element("th", Style.BAND_INDEX, Long.toString(window.index(place + i)));
    }
    html.close("tr").open("tr", Style.FIRST_ROW);
    for (Object item : items) {
      html.element("td", Style.RIGHT + Style.of(item), Repr.of(item));
    }
    html.close("tr");
  }
}
