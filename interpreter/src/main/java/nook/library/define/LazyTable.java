package nook.library.define;

import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A table whose rows have not been fetched: what list functions, charts and viewers need of a
 * query. Only {@link #size}, {@link #preview}, {@link #collect}, {@link #count} and {@link #page}
 * run it.
 */
public interface LazyTable extends Value.Sized {
  /** How a query shows: its first rows, and a line about them and its columns' types. */
  record Preview(String caption, NookList rows) {
    public String text(int width) {
      return caption + "\n" + Repr.wrapped(rows, width);
    }
  }

  List<String> columns();

  Preview preview();

  LazyTable filter(Block test);

  LazyTable sortBy(Block key, boolean descending);

  LazyTable take(long count);

  LazyTable unique();

  NookList collect();

  /** How many rows have a column whose text contains {@code search}, in any case. */
  long count(String search);

  /** Some of those rows. Nulls come last, and ties are broken so that pages never overlap. */
  NookList page(
      @Nullable String sortColumn, boolean descending, String search, long start, int count);
}
