package nook.library.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/**
 * What the verbs work on: {@link Rows} in memory, or a query. A verb's result is of the same kind,
 * a list or a query. Arguments have been checked, but for whether the columns exist.
 */
public interface Table {
  /** The columns that {@link #describe} gives. */
  List<String> DESCRIPTION =
      List.of("column", "type", "count", "nulls", "distinct", "min", "max", "mean", "median", "sd");

  /** The arguments of {@code pivotWider}. */
  record Pivot(List<String> index, String columns, String values, @Nullable Block aggregate) {
    public static final String CROWDED = "`pivotWider` has more than one value for the cell ";
    public static final String CROWDED_HINT =
        "Say how to make one of them, as in `aggregate = sum`, or add a column to `index`.";

    /** The result's columns: the index, then one for each of these values of {@link #columns}. */
    public List<String> header(List<? extends @Nullable Object> keys) {
      Set<String> names = new LinkedHashSet<>(index);
      for (Object key : keys) {
        if (!names.add(Repr.text(key))) {
          throw NookError.value(
                  "`pivotWider` would give two columns the name " + Repr.brief(Repr.text(key)))
              .hint("Make the values of " + Repr.brief(columns) + " differ first, with `derive`.");
        }
      }
      return new ArrayList<>(names);
    }
  }

  /** The hint for a column that is used as a list after its block has assigned that name. */
  static String hiddenColumn(String name) {
    return "The column `"
        + name
        + "` is hidden here, since the block has assigned that name above. Give that result"
        + " another name, or assign it last.";
  }

  /** The columns' names, in a new list. */
  List<String> columns();

  /** Fails for a name that is no column. */
  void require(List<String> names);

  /** The columns other than these, which must exist. */
  default List<String> columnsBut(List<String> names) {
    require(names);
    List<String> others = columns();
    others.removeAll(new HashSet<>(names));
    return others;
  }

  /** Gives each row's values in the order of the columns, in an array that may be used again. */
  void forEach(Consumer<@Nullable Object[]> action);

  Object select(List<String> columns, List<String> newNames);

  Object derive(Block block);

  Object dropNull(List<String> names);

  Object summarize(Block block, List<String> by);

  Object deriveOver(Block block, List<String> by, List<String> order);

  Object pivotWider(Pivot pivot);

  /** The new names are those of {@code keep}, then one for the names and one for the values. */
  Object pivotLonger(List<String> keep, List<String> stacked, List<String> newNames);

  /** Joins two tables, of which this is one. It is a query if either is. */
  Object join(Join join);

  Object describe();
}
