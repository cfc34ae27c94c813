package nook.library.table;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import nook.library.define.ColumnGetter;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a list of scopes, as they were when a function was called. Rows may differ in their
 * names, as those from JSON do: a column that a row lacks is null there.
 */
public final class Rows {
  /** Reads one column. Rows mostly share a shape, so the last one's place nearly always serves. */
  public static final class Getter {
    private final String name;
    private @Nullable Shape shape;
    private int index;

    Getter(String name) {
      this.name = name;
    }

    public @Nullable Object get(Scope row) {
      if (row.shape == shape) {
        return row.at(index);
      }
      int at = row.shape.indexOf(name);
      if (at >= 0 && !row.shape.isPrivate(at)) {
        shape = row.shape;
        index = at;
      }
      Object value = row.extended(name);
      return value == Marker.ABSENT ? null : value;
    }
  }

  private final Scope[] rows;

  /**
   * Checks that every item is a scope.
   *
   * @param function what an error calls the function, in backticks
   */
  Rows(NookList list, String function) {
    rows =
        new Scope[list.isRange() ? (int) Math.min(1, list.size()) : Limits.listSize(list.size())];
    for (int i = 0; i < rows.length; i++) {
      if (!(list.get(i) instanceof Scope row)) {
        throw NookError.type(
                function
                    + " needs a list of scopes, but the item at index "
                    + i
                    + " is "
                    + Values.describe(list.get(i)))
            .hint("Make a row of each item first, as in `xs | map(#{ { value = this } })`.");
      }
      rows[i] = row;
    }
  }

  public int size() {
    return rows.length;
  }

  public Scope row(int index) {
    return rows[index];
  }

  /** Every name that a row has, in order of first appearance. */
  public List<String> columns() {
    Set<String> names = new LinkedHashSet<>();
    Shape last = null;
    for (Scope row : rows) {
      if (row.shape != last || row.shape.isDictionary()) {
        Machine.pollThread();
        last = row.shape;
        names.addAll(row.names());
      }
    }
    return new ArrayList<>(names);
  }

  /** Fails for a name that no row has, unless there are no rows. */
  public Getter[] getters(List<String> names) {
    Getter[] getters = new Getter[names.size()];
    for (int i = 0; i < getters.length; i++) {
      getters[i] = getter(names.get(i));
    }
    return getters;
  }

  Getter getter(String name) {
    Machine.pollThread();
    for (Scope row : rows) {
      if (row.extended(name) != Marker.ABSENT) {
        return new Getter(name);
      }
    }
    if (rows.length > 0) {
      throw ColumnGetter.missing(rows[0], name);
    }
    return new Getter(name);
  }

  /** Puts a row's values into {@code values}, from {@code offset} on. */
  static void copy(Scope row, Getter[] getters, @Nullable Object[] values, int offset) {
    for (int i = 0; i < getters.length; i++) {
      values[offset + i] = getters[i].get(row);
    }
  }
}
