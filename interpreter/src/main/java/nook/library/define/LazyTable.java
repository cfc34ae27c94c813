package nook.library.define;

import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A table whose rows have not been fetched: what list functions, charts and viewers need of a
 * query. Only {@link #size}, {@link #collect}, {@link #count} and {@link #page} run it.
 */
public interface LazyTable extends Value.Sized {
  List<String> columns();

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
