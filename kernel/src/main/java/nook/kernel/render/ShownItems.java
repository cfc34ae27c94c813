package nook.kernel.render;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/** The items of a list that are shown: all of a short one, and both ends of a long one. */
final class ShownItems {
  final List<@Nullable Object> items = new ArrayList<>();
  private final long size;
  private final int head;

  private ShownItems(NookList list, int most, int first, int last) {
    size = list.size();
    head = size <= most ? (int) size : first;
    int count = size <= most ? head : first + last;
    for (int i = 0; i < count; i++) {
      items.add(list.get(i < head ? i : size - (count - i)));
    }
  }

  /** For a row to each item. */
  static ShownItems ofRows(NookList list) {
    return new ShownItems(list, 60, 10, 5);
  }

  /** For ten items to a row. */
  static ShownItems ofBands(NookList list) {
    return new ShownItems(list, 100, 30, 10);
  }

  /** The index in the list of the item at a place in {@link #items}. */
  long index(int place) {
    return place < head ? place : size - (items.size() - place);
  }

  /** Writes the items from a place on, as many as make one row. */
  interface RowWriter {
    void row(int place);
  }

  /** Writes rows for as long as there is room, and says what is left out between and after them. */
  void write(Page page, SpaceBudget room, int perRow, int columns, String noun, RowWriter writer) {
    long next = 0;
    for (int place = 0; place < items.size() && (place == 0 || !room.isFull()); place += perRow) {
      page.gap(index(place) - next, noun, columns);
      writer.row(place);
      next = index(Math.min(place + perRow, items.size()) - 1) + 1;
    }
    page.gap(size - next, noun, columns);
  }
}
