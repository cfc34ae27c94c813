package nook.kernel.lab;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Peek;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A value in memory, laid out in rows and columns. Reading it runs no Nook code. */
abstract class ValueGrid {
  private static final int MOST_COLUMNS = 200;
  private static final int LONGEST_PASSAGE = 2_000;

  /** A piece of a long text, which is shown whole and without quotes. */
  record Passage(String text) {}

  final List<String> columns;

  private ValueGrid(List<String> columns) {
    this.columns = columns;
  }

  static ValueGrid of(Object value) {
    if (value instanceof Value.Tabular other) {
      return of(other.table());
    } else if (value instanceof Scope scope) {
      return new OfNames(scope);
    } else if (value instanceof NookList list) {
      List<String> names = columnsOf(list);
      return names.isEmpty() ? new OfItems(list, "item") : new OfScopes(list, names);
    }
    String source = value instanceof Block block ? block.source() : null;
    return new OfItems(passages(source == null ? Repr.text(value) : source), "text");
  }

  abstract long size();

  /** A cell's value, or absent. */
  abstract @Nullable Object cell(long row, int column);

  /** The name of a row, if it has one and not just an index. */
  @Nullable String name(long row) {
    return null;
  }

  boolean isInherited(long row) {
    return false;
  }

  /** The row's scope, if that has more than the columns show. */
  @Nullable Scope whole(long row) {
    return null;
  }

  /** The names in a list of scopes, and none for any other list. */
  private static List<String> columnsOf(NookList list) {
    Set<String> names = new LinkedHashSet<>();
    Shape last = null;
    for (long i = 0; i < list.size(); i++) {
      Machine.pollThread();
      if (!(list.get(i) instanceof Scope row)) {
        return List.of();
      } else if (names.size() < MOST_COLUMNS && (row.shape != last || row.shape.isDictionary())) {
        names.addAll(Peek.names(row, MOST_COLUMNS));
        last = row.shape;
      }
    }
    return names.stream().limit(MOST_COLUMNS).toList();
  }

  private static NookList passages(String text) {
    NookList passages = new NookList();
    for (String line : text.split("\n", -1)) {
      int at = 0;
      do {
        Machine.pollThread();
        String ahead = line.substring(at, Math.min(line.length(), at + LONGEST_PASSAGE + 1));
        String passage = Repr.start(ahead, LONGEST_PASSAGE);
        passages.add(new Passage(passage));
        at += passage.length();
      } while (at < line.length());
    }
    return passages;
  }

  private static final class OfItems extends ValueGrid {
    private final NookList list;

    OfItems(NookList list, String heading) {
      super(List.of(heading));
      this.list = list;
    }

    @Override
    long size() {
      return list.size();
    }

    @Override
    @Nullable Object cell(long row, int column) {
      return list.get(row);
    }
  }

  private static final class OfScopes extends ValueGrid {
    private final NookList list;

    OfScopes(NookList list, List<String> names) {
      super(names);
      this.list = list;
    }

    @Override
    long size() {
      return list.size();
    }

    @Override
    @Nullable Object cell(long row, int column) {
      return list.get(row) instanceof Scope scope
          ? Peek.value(scope, columns.get(column))
          : Marker.ABSENT;
    }

    @Override
    @Nullable Scope whole(long row) {
      return list.get(row) instanceof Scope scope
              && (scope.shape.isHeir() || columns.size() == MOST_COLUMNS)
          ? scope
          : null;
    }
  }

  /** A scope's own names, and then those that it inherits from scopes other than a root. */
  private static final class OfNames extends ValueGrid {
    private final List<String> names = new ArrayList<>();
    private final List<Scope> owners = new ArrayList<>();
    private final Scope scope;

    OfNames(Scope scope) {
      super(List.of("value"));
      this.scope = scope;
      Set<String> seen = new HashSet<>();
      Scope owner = scope;
      do {
        for (String name : owner.names()) {
          Machine.pollThread();
          if (seen.add(name)) {
            names.add(name);
            owners.add(owner);
          }
        }
        // A literal's surroundings are where the user has just come from.
        owner = owner.shape.isHeir() ? owner.parent : null;
      } while (owner != null && !(owner instanceof Root));
    }

    @Override
    long size() {
      return names.size();
    }

    @Override
    @Nullable Object cell(long row, int column) {
      return Peek.value(owners.get((int) row), names.get((int) row));
    }

    @Override
    String name(long row) {
      return names.get((int) row);
    }

    @Override
    boolean isInherited(long row) {
      return owners.get((int) row) != scope;
    }
  }
}
