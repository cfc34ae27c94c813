package nook.library.sql.engine;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a list, laid out for an engine.
 *
 * @param name that of its temporary table
 * @param typeNames for each column, the SQL type that {@code columns} has it in
 * @param columns a frozen list of values for each column. Lists and scopes are JSON text
 */
public record Upload(String name, List<String> typeNames, List<NookList> columns) {
  public static String newName() {
    return "nook_rows_" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  public int size() {
    return columns.get(0).used;
  }

  public void forEach(Consumer<@Nullable Object[]> action) {
    @Nullable Object[] row = new Object[columns.size()];
    for (int i = 0; i < size(); i++) {
      for (int column = 0; column < row.length; column++) {
        row[column] = columns.get(column).get(i);
      }
      action.accept(row);
    }
  }
}
