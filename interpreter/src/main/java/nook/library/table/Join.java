package nook.library.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Equality;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** A hash join: the right table is indexed by key, and the left one keeps its order. */
final class Join extends TableFunction {
  private static final int ON = 2;
  private static final int RIGHT_ON = 3;
  private static final int SUFFIX = 4;
  private static final int NONE = -1;

  private final boolean keepsUnmatched;

  private Join(String name, String sentence, String result, boolean keepsUnmatched) {
    super(
        name + "(left, right, on, rightOn = null, suffix = \"_right\")",
        sentence
            + " `on` is a column's name, a list of names or a block, and `rightOn` is the right"
            + " table's if that differs. A null key matches nothing. A right column whose name is"
            + " taken gets `suffix`.",
        "[{ id = 1 }, { id = 2 }] | " + name + "([{ id = 1, name = \"Ada\" }], \"id\")",
        result);
    this.keepsUnmatched = keepsUnmatched;
  }

  static Join left() {
    return new Join(
        "leftJoin",
        "Gives each left row with the columns of every right row that has its key, or with nulls if"
            + " there is none.",
        "[{ id = 1, name = \"Ada\" }, { id = 2, name = null }]",
        true);
  }

  static Join inner() {
    return new Join(
        "innerJoin",
        "Gives a row for each pair of a left and a right row that have the same key.",
        "[{ id = 1, name = \"Ada\" }]",
        false);
  }

  /** One of the two tables, and the way to its keys. */
  private final class Side {
    final Rows table;
    final List<String> keyNames;
    final Set<String> keyTypes = new TreeSet<>();
    private final Rows.Getter[] getters;
    private final @Nullable Block block;
    private @Nullable Class<?> lastType;

    Side(Rows table, int at, @Nullable Object on) {
      this.table = table;
      boolean named = on instanceof String || on instanceof NookList;
      block = named ? null : block(at, on);
      keyNames = named ? names(at, on) : List.of();
      if (named && keyNames.isEmpty()) {
        throw invalid(at, on, "at least one name");
      }
      getters = table.getters(keyNames);
    }

    /** A row's key for a hash map, or null if it can match nothing. */
    @Nullable Object key(int index) {
      machine().poll();
      Scope row = table.row(index);
      if (getters.length > 1) {
        @Nullable Object[] parts = new Object[getters.length];
        Rows.copy(row, getters, parts, 0);
        for (Object part : parts) {
          if (part == null) {
            return null;
          }
        }
        return Equality.key(new NookList(parts));
      }
      Object key = block == null ? getters[0].get(row) : block.apply(row);
      if (key != null && key.getClass() != lastType) {
        lastType = key.getClass();
        keyTypes.add(key instanceof Number ? "number" : Values.type(key));
      }
      return key == null ? null : Equality.key(key);
    }
  }

  @Override
  protected Object invoke(@Nullable Object[] values) {
    int rightAt = values[RIGHT_ON] == null ? ON : RIGHT_ON;
    Side left = new Side(table(0, values[0]), ON, values[ON]);
    Side right = new Side(table(1, values[1]), rightAt, values[rightAt]);
    if (Math.max(1, left.keyNames.size()) != Math.max(1, right.keyNames.size())) {
      throw invalid(RIGHT_ON, values[RIGHT_ON], "as many names as `on` has");
    }
    List<String> leftNames = left.table.columns();
    List<String> rightNames = right.table.columns();
    for (int i = 0; i < Math.min(left.keyNames.size(), right.keyNames.size()); i++) {
      if (left.keyNames.get(i).equals(right.keyNames.get(i))) {
        rightNames.remove(right.keyNames.get(i));
      }
    }
    Shape shape = shape(leftNames, rightNames, string(SUFFIX, values[SUFFIX]));
    NookList rows =
        join(left, left.table.getters(leftNames), right, right.table.getters(rightNames), shape);
    refuseUnlikeKeys(left.keyTypes, right.keyTypes);
    return rows;
  }

  private NookList join(
      Side left, Rows.Getter[] leftColumns, Side right, Rows.Getter[] rightColumns, Shape shape) {
    // Each key leads to its first and last right row, and each of its rows to the next.
    Map<Object, int[]> ends = new HashMap<>();
    int[] next = new int[right.table.size()];
    for (int i = 0; i < next.length; i++) {
      next[i] = NONE;
      Object key = right.key(i);
      int[] known = key == null ? null : ends.putIfAbsent(key, new int[] {i, i});
      if (known != null) {
        next[known[1]] = i;
        known[1] = i;
      }
    }
    NookList rows = new NookList();
    for (int i = 0; i < left.table.size(); i++) {
      int[] found = ends.get(left.key(i));
      int match = found == null ? NONE : found[0];
      for (boolean more = found != null || keepsUnmatched; more; more = match != NONE) {
        machine().poll();
        @Nullable Object[] values = new Object[shape.size()];
        Rows.copy(left.table.row(i), leftColumns, values, 0);
        if (match != NONE) {
          Rows.copy(right.table.row(match), rightColumns, values, leftColumns.length);
          match = next[match];
        }
        rows.add(new Scope(shape, values, null));
      }
    }
    return rows;
  }

  private Shape shape(List<String> leftNames, List<String> rightNames, String suffix) {
    List<String> names = new ArrayList<>(leftNames);
    Set<String> onLeft = new HashSet<>(leftNames);
    Set<String> taken = new HashSet<>(leftNames);
    for (String column : rightNames) {
      String name = onLeft.contains(column) ? column + suffix : column;
      if (!taken.add(name)) {
        throw NookError.value(quoted() + " would give two columns the name " + Repr.brief(name))
            .hint("Choose another `suffix`, or `rename` one of them first.");
      }
      names.add(name);
    }
    return Shape.of(names);
  }

  /** Ids that one file has as text and the other as numbers would match nothing, unnoticed. */
  private void refuseUnlikeKeys(Set<String> left, Set<String> right) {
    if (left.size() == 1 && right.size() == 1 && !left.equals(right)) {
      throw NookError.type(
              quoted()
                  + " can match nothing: the left keys are "
                  + left.iterator().next()
                  + "s and the right keys are "
                  + right.iterator().next()
                  + "s")
          .hint(
              "Give both one type: read them with `types = { id = \"string\" }`, or join on a block"
                  + " such as `#{ str(id) }`.");
    }
  }
}
