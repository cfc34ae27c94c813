package nook.kernel.lab;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.kernel.execute.CellHost;
import nook.kernel.wire.Message;
import nook.library.define.LazyTable;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Media;
import org.jspecify.annotations.Nullable;

/**
 * The values behind outputs, by handle. A page releases them as its outputs close. Since a page can
 * vanish without a word, they are also limited in number, and give way when the heap is full.
 */
final class KeptValues implements CellHost.Annotator, CellListener {
  private static final int MOST = 500;

  /** A table of more rows than this is worth sorting, even if it is shown whole. */
  private static final int FEW_ROWS = 10;

  private static final class Kept {
    final SoftReference<Object> value;
    @Nullable SoftReference<RowSource> rows;

    Kept(Object value) {
      this.value = new SoftReference<>(value);
    }
  }

  /** Tells this kernel's handles from those that a notebook has saved. */
  final String prefix = Long.toString(System.currentTimeMillis(), Character.MAX_RADIX) + "-";

  /** The clients that have the comm open, once for each. No other would release a value. */
  final List<String> clients = new ArrayList<>();

  /** The least recently used first. */
  private final Map<String, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);

  private long made;

  @Override
  public void annotate(DisplayData output, @Nullable Object value, Message request) {
    if (value == null || !clients.contains(request.client())) {
      return;
    }
    String extent = RowSource.extent(value);
    if (extent != null
        && !(value instanceof Media)
        && output.getData(MIMEType.TEXT_HTML) instanceof String html
        && hasMore(value, html)) {
      output.putMetaData("nook", Map.of("value", keep(value), "extent", extent));
    }
  }

  /** Whether browsing would show what the table does not. It says "not shown" where it is cut. */
  private static boolean hasMore(Object value, String html) {
    return value instanceof LazyTable
        || html.contains("not shown")
        || (value instanceof NookList list
            && list.size() > FEW_ROWS
            && list.get(0) instanceof Scope);
  }

  String keep(Object value) {
    String handle = prefix + ++made;
    kept.put(handle, new Kept(value));
    if (kept.size() > MOST) {
      release(kept.keySet().iterator().next());
    }
    return handle;
  }

  void release(String handle) {
    kept.remove(handle);
  }

  /** The rows of a value, or null if it is no longer kept. */
  @Nullable RowSource rows(String handle, Root root) {
    Kept entry = kept.get(handle);
    Object value = entry == null ? null : entry.value.get();
    if (entry == null || value == null) {
      return null;
    }
    RowSource rows = entry.rows == null ? null : entry.rows.get();
    if (rows == null || rows.isOutdated()) {
      rows = value instanceof LazyTable query ? new QueryRows(query) : new HeldRows(value, root);
      entry.rows = new SoftReference<>(rows);
    }
    return rows;
  }

  /** A cell that used a name may have changed a value, and so the order of its rows. */
  @Override
  public void ended(CellRun run, boolean completed) {
    if (!run.reads.isEmpty() || !run.written().isEmpty()) {
      ranBetweenCells();
    }
  }

  @Override
  public void ranBetweenCells() {
    for (Kept entry : kept.values()) {
      entry.rows = null;
    }
  }
}
