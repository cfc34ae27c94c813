package nook.library.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import nook.library.grid.ReadOptions.Header;
import nook.runtime.collection.NookList;
import nook.runtime.error.Spelling;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;

/** Names a file's columns, from its first row or as the user said. */
final class ColumnNames {
  private static final int MOST_SHOWN = 20;
  private static final int LONGEST_LIST = 300;

  private ColumnNames() {}

  /** The places in a row that have a name or a value. The others are left out. */
  static int[] places(ReadOptions options, RowCells first, int width, IntPredicate hasValue) {
    boolean headed = options.header() != Header.ABSENT;
    int[] places = new int[Math.max(first.size, width)];
    int count = 0;
    for (int i = 0; i < places.length; i++) {
      if (hasValue.test(i) || (headed ? !first.isEmpty(i) : i < first.size)) {
        places[count++] = i;
      }
    }
    return Arrays.copyOf(places, count);
  }

  /** A different name for each of the columns, which are places in a row. */
  static List<String> of(Grid grid, ReadOptions options, RowCells first, int[] columns) {
    List<String> names = options.names();
    if (names == null) {
      names = fromHeader(grid, options.header() == Header.ABSENT, first, columns);
    } else if (names.size() != columns.length) {
      throw grid.error(
              first.line,
              "the file has "
                  + Values.count(columns.length, "column")
                  + ", but `names` has "
                  + names.size())
          .hint("Give one name for each column. `select` picks some of them afterwards.");
    }
    for (String name : options.types().keySet()) {
      if (!names.contains(name)) {
        String nearest = Spelling.nearest(name, names);
        throw grid.error(first.line, "`types` names " + Repr.brief(name) + ", which is no column")
            .hint(
                nearest == null
                    ? "The columns are " + Repr.brief(NookList.copyOf(names), LONGEST_LIST) + "."
                    : "Did you mean " + Repr.of(nearest) + "?");
      }
    }
    return names;
  }

  private static List<String> fromHeader(Grid grid, boolean absent, RowCells first, int[] columns) {
    List<String> names = new ArrayList<>();
    for (int column : columns) {
      names.add(absent ? "" : RowCells.composed(Formulas.unguard(first.trimmed(column))));
    }
    Set<String> taken = new HashSet<>(names);
    Set<String> seen = new HashSet<>();
    String twice = null;
    for (int i = 0; i < columns.length; i++) {
      String name = names.get(i);
      if (name.isEmpty() || !seen.add(name)) {
        twice = twice == null && !name.isEmpty() ? name : twice;
        String stem = name.isEmpty() ? "column" : name + "_";
        int number = name.isEmpty() ? columns[i] + 1 : 2;
        // A second clash skips to the column's own number, so that many cost no more than few.
        while (!taken.add(stem + number)) {
          number = Math.max(number + 1, columns[i] + 1);
        }
        names.set(i, stem + number);
      }
    }
    if (twice != null) {
      String list = names.size() > MOST_SHOWN ? "[…]" : Repr.of(NookList.copyOf(names));
      throw grid.error(first.line, "the header has the name " + Repr.brief(twice) + " twice")
          .hint("Give each column a name of its own: add `names = " + list + "`.");
    }
    return names;
  }
}
