package nook.kernel.render;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shares a table's room among its values, so that one huge value cannot crowd out the others. */
final class SpaceBudget {
  private static final int CLOSED_CELL = 150;

  private final Html html;
  private final int limit;
  private int cells;
  private int opening;

  /** For a table of these values that should end before the page weighs {@code limit}. */
  SpaceBudget(Html html, int limit, List<@Nullable Object> values) {
    this.html = html;
    this.limit = limit;
    cells = values.size();
    for (Object value : values) {
      opening += ValueCell.opens(value) ? 1 : 0;
    }
  }

  boolean isFull() {
    return html.weight() > limit;
  }

  /** The limit for the next value. What it leaves unused goes to those after it. */
  int take(@Nullable Object value) {
    int spare = limit - html.weight() - CLOSED_CELL * cells--;
    return html.weight() + (ValueCell.opens(value) ? spare / Math.max(1, opening--) : 0);
  }
}
