package nook.kernel.lab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import nook.runtime.Machine;
import org.jspecify.annotations.Nullable;

/**
 * The cells to run, in order, so that the page ends as a run from top to bottom would leave it.
 *
 * <p>Those are the stale cells, unless the page uses a name twice. Then a stale cell may need a
 * value that has since been replaced, and may itself replace one that a later cell gave.
 */
final class RunPlan {
  /** How often one cell may run in a wave. A cell that makes itself stale would never stop. */
  private static final int MOST_RUNS = 3;

  /** How often, if other cells need it. Each surprise in an edited cell can call for it again. */
  private static final int MOST_RUNS_FOR_OTHERS = 10;

  private final List<PageCell> cells;
  private final Function<String, @Nullable String> holder;
  private final Map<String, PageCell> byId = new HashMap<>();
  private final Map<String, Integer> runs = new HashMap<>();
  private final boolean automatic;
  private final Set<PageCell> chosen = new HashSet<>();
  private final Map<PageCell, String> needed = new HashMap<>();
  private List<PageCell> order;

  /**
   * Plans the rest of a wave.
   *
   * @param holder gives the id of the cell whose value a name has now
   * @param ran the ids of the cells that the wave has run so far
   * @param automatic whether to leave out what only the user may run
   */
  RunPlan(
      List<PageCell> cells,
      Function<String, @Nullable String> holder,
      List<String> ran,
      boolean automatic) {
    this.cells = cells;
    this.holder = holder;
    this.automatic = automatic;
    ran.forEach(id -> runs.merge(id, 1, Integer::sum));
    for (PageCell cell : cells) {
      byId.put(cell.id(), cell);
      if (cell.isRunnable() && mayRun(cell, MOST_RUNS)) {
        chosen.add(cell);
      }
    }
    do {
      order = ordered();
      rehearse();
    } while (chosen.size() > order.size());
  }

  List<PageCell> order() {
    return order;
  }

  boolean includes(PageCell cell) {
    return chosen.contains(cell);
  }

  /** Why a cell that is not stale must run too, or null. */
  @Nullable String whyNeeded(PageCell cell) {
    return needed.get(cell);
  }

  private boolean mayRun(PageCell cell, int most) {
    return runs.getOrDefault(cell.id(), 0) < most && !(automatic && cell.needsUser());
  }

  /** The page's order, but with each cell after those that it reads from. */
  private List<PageCell> ordered() {
    List<PageCell> ordered = new ArrayList<>();
    Set<PageCell> seen = new HashSet<>();
    cells.forEach(cell -> visit(cell, seen, ordered));
    return ordered;
  }

  private void visit(PageCell cell, Set<PageCell> seen, List<PageCell> ordered) {
    if (chosen.contains(cell) && seen.add(cell)) {
      cell.providers.values().forEach(provider -> visit(provider, seen, ordered));
      ordered.add(cell);
    }
  }

  /** Follows who holds each name through the plan, and adds the cells whose values it lacks. */
  private void rehearse() {
    Machine.pollThread();
    Map<String, PageCell> held = new HashMap<>();
    for (PageCell cell : order) {
      cell.providers.forEach(
          (name, provider) -> {
            if (!gives(holderOf(name, held), name, provider)) {
              need(
                  provider,
                  cell.state.label()
                      + " needs its "
                      + PageCell.quoted(name)
                      + ", which has since been replaced.");
            }
          });
      cell.sets.forEach(name -> held.put(name, cell));
    }
    Map<String, PageCell> last = new HashMap<>();
    cells.forEach(cell -> cell.sets.forEach(name -> last.put(name, cell)));
    last.forEach(
        (name, setter) -> {
          PageCell now = holderOf(name, held);
          if (now != null
              && (held.containsKey(name) || runs.containsKey(now.id()))
              && !gives(now, name, setter)) {
            need(
                setter,
                "It must set " + PageCell.quoted(name) + " again after " + now.state.label() + ".");
          }
        });
  }

  private @Nullable PageCell holderOf(String name, Map<String, PageCell> held) {
    return held.containsKey(name) ? held.get(name) : byId.get(holder.apply(name));
  }

  /** Whether a name that one cell holds has the value that another gave it. */
  private boolean gives(@Nullable PageCell now, String name, PageCell wanted) {
    return now == wanted
        || (now != null
            && !now.isRunnable()
            && !wanted.isRunnable()
            && Objects.equals(now.state.gives().get(name), wanted.state.gives().get(name)));
  }

  private void need(PageCell cell, String why) {
    if (mayRun(cell, MOST_RUNS_FOR_OTHERS) && chosen.add(cell)) {
      needed.put(cell, why);
    }
  }
}
