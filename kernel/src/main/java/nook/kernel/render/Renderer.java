package nook.kernel.render;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.library.define.LazyTable;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Media;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Gives a value's forms by MIME type. A type that ends in {@code json} holds JSON text. */
public final class Renderer {
  private static final int WIDTH = 80;

  /**
   * Where a root's name came from.
   *
   * @param cell a label such as {@code In [3]}, which is the same in every run from top to bottom
   */
  public record Origin(String cell, boolean stale) {}

  /** Knows which cell set each name of a root. */
  public interface Origins {
    @Nullable Origin of(Root root, String name);
  }

  private final Origins origins;

  public Renderer(Origins origins) {
    this.origins = origins;
  }

  /** Whether a cell that ends in this value shows it: not null, nor what is on the screen. */
  public static boolean showsAsResult(@Nullable Object value) {
    return value != null && !Values.isOnScreen(value);
  }

  /** Whether a string in a column could not be taken for another value without its quotes. */
  public static boolean readsAsWords(String text) {
    return ColumnLayout.readsAsWords(text);
  }

  /** The forms of any value. */
  public Map<String, String> value(@Nullable Object value) {
    if (value instanceof Media media && !media.bundle().isEmpty()) {
      return media.bundle();
    }
    if (value instanceof LazyTable query) {
      LazyTable.Preview preview = query.preview();
      String html = new Page(origins).write(preview.rows(), preview.caption());
      return Map.of("text/plain", preview.text(WIDTH), "text/html", html);
    }
    return forms(value, true);
  }

  /** What a cell that ends in an assignment shows; empty if that is nothing. */
  public Map<String, String> assigned(Root root, List<String> names) {
    Scope assigned = new Scope();
    for (String name : names) {
      if (root.has(name) && (root.peek(name) == null || showsAsResult(root.peek(name)))) {
        assigned.putKey(name, root.peek(name));
      }
    }
    return assigned.size() == 0 ? Map.of() : forms(assigned, false);
  }

  private Map<String, String> forms(@Nullable Object value, boolean captioned) {
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put("text/plain", Repr.wrapped(value, WIDTH));
    if (value != null && Page.hasTable(value)) {
      forms.put("text/html", new Page(origins).write(value, captioned));
    }
    if (value instanceof Value other) {
      forms.putAll(other.forms());
    }
    return forms;
  }
}
