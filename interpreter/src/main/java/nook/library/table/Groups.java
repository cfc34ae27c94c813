package nook.library.table;

import java.util.Arrays;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import org.jspecify.annotations.Nullable;

/** A table's rows, divided by the values of some columns, in order of first appearance. */
final class Groups {
  private static final Object NAN = new Object();

  private final Rows table;
  private final Rows.Getter[] keys;

  /** For each row, its group. */
  final int[] groupOf;

  private int[] sizes = new int[16];
  private int[] firstRows = new int[16];
  int count;

  /**
   * Divides a table.
   *
   * @param joinsNan whether {@code nan} is one key, although it is not {@code ==} to itself
   */
  Groups(Rows table, List<String> by, boolean joinsNan) {
    this.table = table;
    keys = table.getters(by);
    groupOf = new int[table.size()];
    KeyIndex.Compound index = new KeyIndex.Compound(keys.length);
    @Nullable Object[][] parts = new Object[keys.length][Rows.BATCH];
    for (int from = 0; from < groupOf.length; from += Rows.BATCH) {
      int batch = Math.min(Rows.BATCH, groupOf.length - from);
      for (int i = 0; i < parts.length; i++) {
        table.read(keys[i], from, batch, parts[i]);
        if (joinsNan) {
          joinNan(parts[i]);
        }
      }
      place(from, batch, index.number(parts, batch, true));
    }
  }

  private static void joinNan(@Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Double x && x.isNaN()) {
        values[i] = NAN;
      }
    }
  }

  private void place(int from, int batch, int[] groups) {
    for (int i = 0; i < batch; i++) {
      place(from + i, groups[i]);
    }
  }

  private void place(int row, int group) {
    if (group == count) {
      if (count == sizes.length) {
        sizes = Arrays.copyOf(sizes, 2 * count);
        firstRows = Arrays.copyOf(firstRows, 2 * count);
      }
      firstRows[count++] = row;
    }
    sizes[group]++;
    groupOf[row] = group;
  }

  /** A row that starts with a group's key. */
  Scope key(int group, Shape shape) {
    Scope row = Scope.blank(shape, null);
    if (keys.length > 0) {
      Rows.copy(table.row(firstRows[group]), keys, row, 0);
    }
    return row;
  }

  /** Where each group starts, were the rows sorted by group; and then where the last one ends. */
  int[] starts() {
    int[] starts = new int[Math.max(1, count) + 1];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + sizes[i - 1];
    }
    return starts;
  }

  /** The rows' indexes, sorted by group. */
  int[] sorted() {
    int[] next = starts();
    int[] rows = new int[groupOf.length];
    for (int row = 0; row < rows.length; row++) {
      rows[next[groupOf[row]]++] = row;
    }
    return rows;
  }

  /** Each column's values, sorted by group. One pass in the rows' order is kind to the cache. */
  @Nullable Object[][] sorted(Rows.Getter[] columns) {
    int[] next = starts();
    @Nullable Object[][] values = new Object[columns.length][groupOf.length];
    int[] places = new int[Rows.BATCH];
    @Nullable Object[] cells = new Object[Rows.BATCH];
    for (int from = 0; from < groupOf.length; from += Rows.BATCH) {
      int batch = Math.min(Rows.BATCH, groupOf.length - from);
      allot(next, from, batch, places);
      for (int i = 0; i < columns.length; i++) {
        table.read(columns[i], from, batch, cells);
        scatter(cells, places, batch, values[i]);
      }
    }
    return values;
  }

  private void allot(int[] next, int from, int batch, int[] places) {
    for (int i = 0; i < batch; i++) {
      places[i] = next[groupOf[from + i]]++;
    }
  }

  private static void scatter(
      @Nullable Object[] cells, int[] places, int batch, @Nullable Object[] into) {
    for (int i = 0; i < batch; i++) {
      into[places[i]] = cells[i];
    }
  }

  /** Each group's rows. */
  NookList[] members() {
    NookList[] members = new NookList[count];
    for (int row = 0; row < groupOf.length; row++) {
      int group = groupOf[row];
      if (members[group] == null) {
        members[group] = NookList.withRoom(sizes[group]);
      }
      members[group].add(table.row(row));
    }
    return members;
  }
}
