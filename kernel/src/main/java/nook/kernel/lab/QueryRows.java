package nook.kernel.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import nook.library.define.LazyTable;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/** The rows of a query, which its engine searches and sorts. */
final class QueryRows implements RowSource {
  private final LazyTable query;

  /** The search that {@link #total} is for. */
  private @Nullable String counted;

  private long total;

  QueryRows(LazyTable query) {
    this.query = query;
  }

  @Override
  public List<String> columns() {
    return query.columns();
  }

  @Override
  public RowWindow window(Selection selection, long start, int count) {
    List<String> columns = columns();
    String sort = selection.sort() < 0 ? null : columns.get(selection.sort());
    if (!selection.search().equals(counted)) {
      total = query.count(selection.search());
      counted = selection.search();
    }
    NookList page = query.page(sort, selection.descending(), selection.search(), start, count);
    List<ShownRow> rows = new ArrayList<>();
    for (int i = 0; i < page.size(); i++) {
      Scope row = (Scope) Objects.requireNonNull(page.get(i));
      Object[] cells = columns.stream().map(row::get).toArray();
      rows.add(new ShownRow(Long.toString(start + i), false, cells, null));
    }
    return new RowWindow(rows, total);
  }
}
