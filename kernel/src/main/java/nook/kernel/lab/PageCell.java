package nook.kernel.lab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.notebook.graph.CellGraph;
import nook.notebook.graph.CellState;
import nook.runtime.text.Repr;
import nook.syntax.Words;
import org.jspecify.annotations.Nullable;

/**
 * A cell of the page that has run, judged against a run of the page from top to bottom. There each
 * name would come from the nearest cell above that sets it.
 */
final class PageCell {
  private static final int MOST_CAUSES = 3;
  private static final String FAILED = "it failed, and other cells use what it sets";

  final CellState state;
  final boolean edited;

  /** The names that it sets, or by the look of its new code will. */
  final Set<String> sets;

  /** For each name that the cell uses, the cell that it should come from. */
  final Map<String, PageCell> providers = new LinkedHashMap<>();

  /** What running the cell would mend. */
  private final Set<String> causes = new LinkedHashSet<>();

  /** What it would not, since no cell sets the name any longer. */
  private final Set<String> losses = new LinkedHashSet<>();

  /** What it waits for. */
  private final Set<String> waits = new LinkedHashSet<>();

  /** Its place among all cells by the time of their last runs. */
  private final int recency;

  private boolean judged;
  private boolean runnable;
  private boolean needsUser;

  private PageCell(CellState state, String code, int recency, CellGraph graph) {
    this.state = state;
    this.recency = recency;
    edited = !code.strip().equals(state.code().strip());
    sets = new HashSet<>(state.gives().keySet());
    sets.removeIf(name -> graph.passedOver(state.id(), name));
    if (edited || state.deleted()) {
      sets.addAll(NamesInText.of(code).assigned());
    }
  }

  /**
   * The page's cells that have run, in its order.
   *
   * @param page each cell's text by its id
   * @param deleted the cells that the page once had
   * @param moved the cells that show a control which the user has set
   */
  static List<PageCell> of(
      CellGraph graph,
      Map<String, String> page,
      List<String> deleted,
      List<String> moved,
      OwnReads own) {
    Map<String, PageCell> byId = new HashMap<>();
    Set<String> gone = new HashSet<>(deleted);
    for (CellState state : graph.states()) {
      String code = page.get(state.id());
      if (code != null) {
        byId.put(state.id(), new PageCell(state, code, byId.size(), graph));
      } else if (state.deleted()) {
        gone.add(state.id());
      }
    }
    List<PageCell> cells = new ArrayList<>();
    Map<String, PageCell> above = new HashMap<>();
    page.forEach(
        (id, code) -> {
          PageCell cell = byId.get(id);
          if (cell != null) {
            cell.compare(above, byId, gone, own.of(id));
            cell.guess(code, above);
            // To run a cell for the sake of its own control would put a new one in its place.
            cell.needsUser =
                moved.contains(id)
                    && cell.causes.equals(Set.copyOf(cell.state.outside()))
                    && !cell.causes.isEmpty();
            cell.sets.forEach(name -> above.put(name, cell));
            cells.add(cell);
          }
        });
    cells.forEach(PageCell::judge);
    return cells;
  }

  String id() {
    return state.id();
  }

  /** Whether running cells can bring it up to date, or at least nearer. */
  boolean isRunnable() {
    return runnable;
  }

  /** Whether it, or a cell that it waits for, was edited or failed: only the user may run those. */
  boolean needsUser() {
    return needsUser;
  }

  /** Why it is stale, or null. */
  @Nullable String reason() {
    if (edited) {
      return "Its code has changed since it ran.";
    }
    List<String> all = new ArrayList<>(causes);
    all.addAll(losses);
    if (all.isEmpty()) {
      all.addAll(waits);
    }
    if (all.size() > MOST_CAUSES) {
      int more = all.size() - MOST_CAUSES + 1;
      all = new ArrayList<>(all.subList(0, MOST_CAUSES - 1));
      all.add("and " + more + " more");
    }
    return all.isEmpty() ? null : String.join("; ", all) + ".";
  }

  static String quoted(String name) {
    return "`" + (Words.isWord(name) ? name : Repr.brief(name).replace('`', '\'')) + "`";
  }

  private void compare(
      Map<String, PageCell> above,
      Map<String, PageCell> byId,
      Set<String> gone,
      Map<String, Long> own) {
    causes.addAll(state.outside());
    if (state.deleted()) {
      causes.add("it has not run since it was cut or deleted");
    }
    for (CellState.Read read : state.reads()) {
      String name = read.name();
      PageCell from = byId.get(read.from());
      PageCell provider = above.get(name);
      // With nothing above, a cell below will do: the page is out of order, but not out of date.
      if (provider == null && from != null && from.state.gives().containsKey(name)) {
        provider = from;
      }
      if (provider != null && provider != this) {
        providers.put(name, provider);
        Long ownVersion = own.get(name);
        compare(ownVersion == null ? read : new CellState.Read(name, id(), ownVersion), provider);
      } else if (from != null && from != this) {
        losses.add(from.state.label() + " no longer sets " + quoted(name));
      } else if (gone.contains(read.from())) {
        losses.add("the cell that set " + quoted(name) + " was deleted");
      }
    }
  }

  /**
   * Only the text tells what new code will read, what a failed run did not reach, or of {@code
   * this}.
   */
  private void guess(String code, Map<String, PageCell> above) {
    if (code.contains("this") && NamesInText.of(code).usesRoot()) {
      above.values().stream()
          .filter(setter -> setter.recency > recency)
          .max(Comparator.comparingInt(setter -> setter.recency))
          .ifPresent(setter -> causes.add("`this` changed in " + setter.state.label()));
    }
    if (edited || !state.completed()) {
      for (String name : NamesInText.of(code).used()) {
        PageCell provider = above.get(name);
        if (provider != null
            && providers.putIfAbsent(name, provider) == null
            && provider.recency > recency) {
          causes.add(quoted(name) + " has since been set in " + provider.state.label());
        }
      }
    }
  }

  private void compare(CellState.Read read, PageCell provider) {
    String name = quoted(read.name());
    String label = provider.state.label();
    Long version = provider.state.gives().get(read.name());
    if (version != null && version != read.version()) {
      if (provider.id().equals(read.from())) {
        causes.add(name + " changed in " + label);
      } else if (id().equals(read.from())) {
        causes.add("it began from its own earlier " + name + ", and not from that of " + label);
      } else {
        causes.add(
            "it did not get " + name + " from " + label + ", the nearest cell above to set it");
      }
    } else if (!provider.state.completed() && provider.recency > recency) {
      provider.causes.add(FAILED);
    }
  }

  /** Takes on the staleness of its providers. In a ring, it stops where it began. */
  private void judge() {
    if (judged) {
      return;
    }
    judged = true;
    runnable = edited || !causes.isEmpty();
    needsUser |= edited;
    // A failure may be mended by a new input, but running it again as it is would only repeat it.
    needsUser |= causes.equals(Set.of(FAILED));
    providers.forEach(
        (name, provider) -> {
          provider.judge();
          if (provider.reason() != null) {
            String how =
                provider.edited ? "was edited" : provider.state.completed() ? "is stale" : "failed";
            waits.add(quoted(name) + " comes from " + provider.state.label() + ", which " + how);
            runnable |= provider.runnable;
            needsUser |= provider.needsUser;
          }
        });
  }
}
