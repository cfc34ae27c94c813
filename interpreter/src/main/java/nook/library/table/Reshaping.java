package nook.library.table;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** The pivots of a list. */
final class Reshaping {
  private Reshaping() {}

  static NookList wider(Rows table, Table.Pivot pivot) {
    List<String> across = List.of(pivot.columns());
    Groups down = new Groups(table, pivot.index(), true);
    Groups columns = new Groups(table, across, true);
    List<@Nullable Object> keys = new ArrayList<>();
    for (int i = 0; i < columns.count; i++) {
      keys.add(columns.key(i, Shape.of(across)).at(0));
    }
    Shape shape = Shape.of(pivot.header(keys));
    Rows.Getter values = table.getter(pivot.values());
    int[] sorted = down.sorted();
    int[] starts = down.starts();
    int first = pivot.index().size();
    Block aggregate = pivot.aggregate();
    NookList rows = new NookList();
    for (int group = 0; group < down.count; group++) {
      @Nullable NookList[] cells = new NookList[columns.count];
      for (int at = starts[group]; at < starts[group + 1]; at++) {
        table.poll();
        int column = columns.groupOf[sorted[at]];
        NookList cell = cells[column] == null ? new NookList() : cells[column];
        cell.add(values.get(table.row(sorted[at])));
        cells[column] = cell;
      }
      Scope row = down.key(group, shape);
      for (int i = 0; i < cells.length; i++) {
        NookList cell = cells[i];
        if (cell != null && aggregate == null && cell.size() > 1) {
          Scope place = down.key(group, Shape.of(pivot.index()));
          place.put(pivot.columns(), keys.get(i));
          throw NookError.value(Table.Pivot.CROWDED + Repr.brief(place))
              .hint(Table.Pivot.CROWDED_HINT);
        } else if (cell != null) {
          row.setAt(first + i, aggregate == null ? cell.get(0) : aggregate.apply(cell));
        }
      }
      rows.add(row);
    }
    return rows;
  }

  static NookList longer(
      Rows table, List<String> keep, List<String> stacked, List<String> newNames) {
    Rows.Getter[] kept = table.getters(keep);
    Rows.Getter[] values = table.getters(stacked);
    Shape shape = Shape.of(newNames);
    NookList rows = new NookList();
    for (int i = 0; i < table.size(); i++) {
      for (int column = 0; column < values.length; column++) {
        table.poll();
        Scope row = Scope.blank(shape, null);
        Rows.copy(table.row(i), kept, row, 0);
        row.setAt(kept.length, stacked.get(column));
        row.setAt(kept.length + 1, values[column].get(table.row(i)));
        rows.add(row);
      }
    }
    return rows;
  }
}
