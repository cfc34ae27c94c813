package nook.kernel.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nook.library.define.Builtin;
import nook.library.list.Sorter;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.text.Repr;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** The rows of a value in memory. The last selection's order is kept, so a page costs its rows. */
final class HeldRows implements RowSource {
  private static final int MOST_SELECTED = 50_000_000;

  /** How much of a nested value's text is searched and sorted by. */
  private static final int NESTED_TEXT = 1_000;

  private final ValueGrid grid;
  private final long size;
  private final Root root;
  private Selection selected = new Selection(-1, false, "");

  /** The rows that are selected, or null for all of them as they are. */
  private int @Nullable [] order;

  HeldRows(Object value, Root root) {
    grid = ValueGrid.of(value);
    size = grid.size();
    this.root = root;
  }

  @Override
  public List<String> columns() {
    return grid.columns;
  }

  @Override
  public boolean isOutdated() {
    return grid.size() != size;
  }

  @Override
  public RowWindow window(Selection selection, long start, int count) {
    if (!selection.equals(selected)) {
      order = select(selection);
      selected = selection;
    }
    long total = order == null ? size : order.length;
    List<ShownRow> rows = new ArrayList<>();
    for (long place = start; place < total && rows.size() < count; place++) {
      long row = order == null ? place : order[(int) place];
      @Nullable Object[] cells = new Object[grid.columns.size()];
      for (int column = 0; column < cells.length; column++) {
        cells[column] = grid.cell(row, column);
      }
      String label = Objects.requireNonNullElse(grid.name(row), Long.toString(row));
      rows.add(new ShownRow(label, grid.isInherited(row), cells, grid.whole(row)));
    }
    return new RowWindow(rows, total);
  }

  private int @Nullable [] select(Selection selection) {
    if (selection.sort() < 0 && selection.search().isEmpty()) {
      return null;
    } else if (size > MOST_SELECTED) {
      throw NookError.value(
          "only up to " + Repr.count(MOST_SELECTED, "row") + " can be sorted or searched");
    }
    String wanted = selection.search().toLowerCase(Locale.ROOT);
    boolean inNumbers = wanted.matches("[-+.\\deinfa]*");
    IntStream rows = IntStream.range(0, (int) size);
    int[] found = (wanted.isEmpty() ? rows : rows.filter(i -> has(i, wanted, inNumbers))).toArray();
    return selection.sort() < 0 ? found : sorted(found, selection);
  }

  private boolean has(int row, String wanted, boolean inNumbers) {
    Machine.pollThread();
    String name = grid.name(row);
    boolean found = name != null && name.toLowerCase(Locale.ROOT).contains(wanted);
    for (int column = 0; !found && column < grid.columns.size(); column++) {
      Object cell = grid.cell(row, column);
      found =
          cell != null
              && cell != Marker.ABSENT
              && (inNumbers || !(cell instanceof Number))
              && text(cell).toLowerCase(Locale.ROOT).contains(wanted);
    }
    return found;
  }

  private static String text(Object cell) {
    if (cell instanceof ValueGrid.Passage passage) {
      return passage.text();
    }
    return Repr.nests(cell) ? Repr.brief(cell, NESTED_TEXT) : Repr.text(cell);
  }

  /**
   * As {@code sortBy} would have them. Where that would refuse, numbers come first, then strings,
   * then other values by their text, and nulls last.
   */
  private int[] sorted(int[] rows, Selection selection) {
    List<NookList> places = Stream.generate(NookList::new).limit(4).toList();
    List<NookList> keys = Stream.generate(NookList::new).limit(4).toList();
    for (int row : rows) {
      Machine.pollThread();
      Object cell = grid.cell(row, selection.sort());
      boolean lacking = cell == null || cell == Marker.ABSENT;
      int kind = cell instanceof Number ? 0 : cell instanceof String ? 1 : lacking ? 3 : 2;
      places.get(kind).add((long) row);
      keys.get(kind).add(cell == null || lacking ? "" : kind == 2 ? text(cell) : cell);
    }
    Sorter sorter = new Sorter((Builtin) root.library("sort"), selection.descending());
    int next = 0;
    for (int kind = 0; kind < places.size(); kind++) {
      NookList sorted = sorter.sort(places.get(kind).toArray(), keys.get(kind).toArray());
      for (int i = 0; i < sorted.size(); i++) {
        rows[next++] = ((Long) Objects.requireNonNull(sorted.get(i))).intValue();
      }
    }
    return rows;
  }
}
