package nook.library.table;

import java.util.List;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import org.jspecify.annotations.Nullable;

/** Starts new rows with some columns of old ones. */
final class RowCopier {
  private final List<String> columns;
  private final Rows.Getter[] getters;
  private final Shape shape;
  private @Nullable Shape last;

  /** Whether a row of the last shape has just those columns, so that it can be copied at once. */
  private boolean whole;

  /** The new rows have a shape whose first names are for the columns. */
  RowCopier(List<String> columns, Shape shape) {
    this.columns = columns;
    this.shape = shape;
    getters = Rows.Getter.of(columns);
  }

  Scope copy(Scope row) {
    if (row.shape != last) {
      last = row.shape;
      whole =
          !last.isDictionary()
              && !last.isGrowing()
              && last.size() == getters.length
              && row.names().equals(columns);
    }
    if (whole) {
      return row.widened(shape);
    }
    Scope made = Scope.blank(shape, null);
    Rows.copy(row, getters, made, 0);
    return made;
  }
}
