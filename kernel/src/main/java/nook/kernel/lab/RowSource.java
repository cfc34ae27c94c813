package nook.kernel.lab;

import java.util.List;
import nook.library.define.LazyTable;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A value as rows that can be searched, sorted and read a page at a time. */
interface RowSource {
  /**
   * Which rows are wanted.
   *
   * @param sort the place of a column, or -1 for the value's own order
   * @param search text that a row must have somewhere, in either case
   */
  record Selection(int sort, boolean descending, String search) {}

  /**
   * One row.
   *
   * @param label its index or its name
   * @param cells a value for each column, or absent
   * @param whole the scope that the cells are from, if it has more than they show
   */
  record ShownRow(
      String label, boolean inherited, @Nullable Object[] cells, @Nullable Scope whole) {}

  /** Some rows, and how many the selection has in all. */
  record RowWindow(List<ShownRow> rows, long total) {}

  List<String> columns();

  RowWindow window(Selection selection, long start, int count);

  /** Whether the value has visibly changed since this was made. */
  default boolean isOutdated() {
    return false;
  }

  /** How much a value holds, such as {@code 344 rows}; null if it has no parts to browse. */
  static @Nullable String extent(@Nullable Object value) {
    if (value instanceof NookList list && list.size() > 0) {
      return Repr.count(list.size(), list.get(0) instanceof Scope ? "row" : "item");
    } else if (value instanceof Scope scope && (scope.size() > 0 || scope.shape.isHeir())) {
      return Repr.count(scope.size(), "name");
    } else if (value instanceof LazyTable) {
      return "all rows";
    }
    return value instanceof Value.Tabular other ? other.extent() : null;
  }
}
