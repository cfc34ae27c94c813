package nook.library.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** A join of lists: the right table is indexed by key, and the left one keeps its order. */
final class HashJoin {
  private static final int NONE = KeyIndex.NONE;

  private final Join join;
  private final Rows left;
  private final Rows right;
  private final Shape shape;
  private final RowCopier leftColumns;
  private final int leftWidth;
  private final Rows.Getter[] rightColumns;
  private final KeyIndex.Compound index;

  /** The way to one table's keys. */
  private final class Keys {
    final Set<String> types = new TreeSet<>();
    private final Rows table;
    private final Rows.Getter[] getters;
    private final @Nullable Block block;
    private final @Nullable Object[][] parts;
    private @Nullable Class<?> lastType;

    Keys(Rows table, Join.Side side) {
      this.table = table;
      getters = table.getters(side.names());
      block = side.block();
      // A block may give one list again and again, with other items.
      parts = new Object[Math.max(1, getters.length)][block == null ? Rows.BATCH : 1];
    }

    /** The number of each row's key, or none if it can match nothing. */
    int[] numbers(boolean add) {
      int[] numbers = new int[table.size()];
      for (int from = 0; from < numbers.length; from += parts[0].length) {
        int batch = Math.min(parts[0].length, numbers.length - from);
        for (int i = 0; i < parts.length; i++) {
          if (block == null) {
            table.read(getters[i], from, batch, parts[i]);
          } else {
            table.poll();
            parts[i][0] = block.apply(table.row(from));
          }
          survey(parts[i], batch);
        }
        System.arraycopy(index.number(parts, batch, add), 0, numbers, from, batch);
      }
      return numbers;
    }

    /** Notes the types of keys, and marks each null as absent. */
    private void survey(@Nullable Object[] values, int batch) {
      for (int i = 0; i < batch; i++) {
        Object part = values[i];
        if (part == null) {
          values[i] = Marker.ABSENT;
        } else if (parts.length == 1 && part.getClass() != lastType) {
          lastType = part.getClass();
          types.add(part instanceof Number ? "number" : Values.type(part));
        }
      }
    }
  }

  HashJoin(Join join, Rows left, Rows right) {
    this.join = join;
    this.left = left;
    this.right = right;
    shape = Shape.of(join.header());
    left.require(join.leftColumns());
    leftColumns = new RowCopier(join.leftColumns(), shape);
    leftWidth = join.leftColumns().size();
    rightColumns = right.getters(join.rightColumns());
    index = new KeyIndex.Compound(Math.max(1, join.left().names().size()));
  }

  NookList rows() {
    Keys leftKeys = new Keys(left, join.left());
    Keys rightKeys = new Keys(right, join.right());
    int[] keys = rightKeys.numbers(true);
    int[] sought = leftKeys.numbers(false);
    // Each key leads to its first right row, and each of its rows to the next.
    int[] first = new int[keys.length];
    int[] next = new int[keys.length];
    Arrays.fill(first, NONE);
    for (int i = keys.length - 1; i >= 0; i--) {
      if (keys[i] != NONE) {
        next[i] = first[keys[i]];
        first[keys[i]] = i;
      }
    }
    NookList rows = new NookList();
    boolean[] matched = new boolean[keys.length];
    for (int i = 0; i < left.size(); i++) {
      left.poll();
      int key = sought[i];
      if (key != NONE) {
        matched[key] = true;
        pair(left.row(i), first[key], next, rows);
      } else if (join.type() != Join.Type.INNER) {
        rows.add(join.type() == Join.Type.ANTI ? left.row(i) : joined(left.row(i), null));
      }
    }
    if (join.type() == Join.Type.FULL) {
      addUnmatched(keys, matched, rows);
    }
    if (leftKeys.types.size() == 1
        && rightKeys.types.size() == 1
        && !leftKeys.types.equals(rightKeys.types)) {
      throw join.unlikeKeys(leftKeys.types.iterator().next(), rightKeys.types.iterator().next());
    }
    return rows;
  }

  private void pair(Scope row, int first, int[] next, NookList rows) {
    for (int match = first; match != NONE && join.type() != Join.Type.ANTI; match = next[match]) {
      left.poll();
      rows.add(joined(row, right.row(match)));
    }
  }

  private void addUnmatched(int[] keys, boolean[] matched, NookList rows) {
    List<String> shared = join.sharedKeys();
    Rows.Getter[] getters = right.getters(shared);
    for (int i = 0; i < keys.length; i++) {
      left.poll();
      if (keys[i] == NONE || !matched[keys[i]]) {
        Scope row = joined(null, right.row(i));
        for (int key = 0; key < getters.length; key++) {
          row.put(shared.get(key), getters[key].get(right.row(i)));
        }
        rows.add(row);
      }
    }
  }

  private Scope joined(@Nullable Scope leftRow, @Nullable Scope rightRow) {
    Scope row = leftRow == null ? Scope.blank(shape, null) : leftColumns.copy(leftRow);
    if (rightRow != null) {
      Rows.copy(rightRow, rightColumns, row, leftWidth);
    }
    return row;
  }
}
