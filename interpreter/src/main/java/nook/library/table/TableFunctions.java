package nook.library.table;

import java.util.ArrayList;
import java.util.List;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** The functions on tables. Each checks its arguments, and leaves the work to a {@link Table}. */
public final class TableFunctions extends Topic {
  public TableFunctions() {
    super(
        "Tables",
        "select dropColumns rename derive dropNull groupBy summarize deriveOver pivotWider"
            + " pivotLonger leftJoin innerJoin fullJoin antiJoin describe");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "select" -> new Select();
      case "rename" -> new Rename();
      case "derive" -> new Derive();
      case "dropNull" -> new DropNull();
      case "groupBy" -> new GroupBy();
      case "dropColumns" -> new DropColumns();
      case "summarize" -> new Summarize();
      case "deriveOver" -> new DeriveOver();
      case "pivotWider" -> new PivotWider();
      case "pivotLonger" -> new PivotLonger();
      case "leftJoin" -> JoinFunction.left();
      case "innerJoin" -> JoinFunction.inner();
      case "fullJoin" -> JoinFunction.full();
      case "antiJoin" -> JoinFunction.anti();
      case "describe" -> new Describe();
      default -> unknown(name);
    };
  }

  private static final class Select extends TableFunction {
    Select() {
      super(
          "select(rows, names...)",
          "Gives the rows with only the named columns, in that order.",
          "[{ a = 1, b = 2, c = 3 }] | select(\"c\", \"a\")",
          "[{ c = 3, a = 1 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Table table = source(0, values[0]);
      List<String> names = names(1, spread(list(1, values[1])));
      if (names.isEmpty()) {
        throw NookError.type("`select` needs the name of at least one column")
            .hint("Write `rows | select(\"name\", \"age\")`.");
      }
      return table.select(names, names);
    }
  }

  private static final class Rename extends TableFunction {
    Rename() {
      super(
          "rename(rows, names)",
          "Gives the rows with columns renamed. `names` holds each new name under the old one.",
          "[{ \"Unit price\" = 3, n = 2 }] | rename({ \"Unit price\" = \"price\" })",
          "[{ price = 3, n = 2 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Table table = source(0, values[0]);
      Scope changes = scope(1, values[1]);
      table.require(changes.names());
      List<String> columns = table.columns();
      NookList renamed = new NookList();
      for (String column : columns) {
        renamed.add(changes.has(column) ? changes.get(column) : column);
      }
      return table.select(columns, names(1, renamed));
    }
  }

  private static final class Derive extends TableFunction {
    Derive() {
      super(
          "derive(rows, block)",
          "Gives copies of the rows with the names that the block assigns for each added, or"
              + " replaced.",
          "[{ grams = 1500 }] | derive(#{ kg = grams / 1000 })",
          "[{ grams = 1500, kg = 1.5 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Table table = source(0, values[0]);
      return table.derive(perRow(1, values[1]));
    }
  }

  private static final class DropNull extends TableFunction {
    DropNull() {
      super(
          "dropNull(rows, names...)",
          "Gives the rows that have a value in each of the named columns, or in every column if"
              + " none is named.",
          "[{ n = 1 }, { n = null }] | dropNull(\"n\")",
          "[{ n = 1 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Table table = source(0, values[0]);
      List<String> names = strings(1, spread(list(1, values[1])));
      return table.dropNull(names.isEmpty() ? table.columns() : names);
    }
  }

  private static final class GroupBy extends TableFunction {
    private final Shape groupShape = Shape.of(List.of("key", "rows"));

    GroupBy() {
      super(
          "groupBy(rows, f)",
          "Gives a `{ key, rows }` for each value of `f`, in order of first appearance. With a list"
              + " of column names, each key is a scope of those columns.",
          "[{ k = \"a\" }, { k = \"b\" }, { k = \"a\" }] | groupBy(\"k\") | map(#{ len(rows) })",
          "[2, 1]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      NookList items = list(0, values[0]);
      // The block may change the list; a range cannot change, and may be too long to copy.
      NookList rows = items.isRange() ? items : new NookList(items.toArray());
      return values[1] instanceof NookList
          ? byColumns(names(1, values[1]), table(0, rows))
          : byBlock(perRow(1, values[1]), rows);
    }

    private NookList byBlock(Block block, NookList rows) {
      Machine machine = machine();
      KeyIndex index = new KeyIndex();
      List<NookList> members = new ArrayList<>();
      NookList groups = new NookList();
      for (long i = 0; i < rows.size(); i++) {
        machine.poll();
        Object row = rows.get(i);
        Object key = block.apply(row);
        int group = index.add(key);
        if (group == members.size()) {
          members.add(new NookList());
          groups.add(group(key, members.get(group)));
        }
        members.get(group).add(row);
      }
      return groups;
    }

    private NookList byColumns(List<String> names, Rows table) {
      Groups split = new Groups(table, names, false);
      Shape keyShape = Shape.of(names);
      NookList[] members = split.members();
      NookList groups = new NookList();
      for (int i = 0; i < members.length; i++) {
        machine().poll();
        groups.add(group(split.key(i, keyShape), members[i]));
      }
      return groups;
    }

    private Scope group(@Nullable Object key, NookList rows) {
      return new Scope(groupShape, new Object[] {key, rows}, null);
    }
  }

  private static final class DropColumns extends TableFunction {
    DropColumns() {
      super(
          "dropColumns(rows, names...)",
          "Gives the rows without the named columns.",
          "[{ a = 1, b = 2, c = 3 }] | dropColumns(\"b\")",
          "[{ a = 1, c = 3 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Table table = source(0, values[0]);
      List<String> kept = table.columnsBut(strings(1, spread(list(1, values[1]))));
      return table.select(kept, kept);
    }
  }

  private static final class Summarize extends TableFunction {
    Summarize() {
      super(
          "summarize(rows, block, by = null)",
          "Gives a row for each group: its `by` columns, then the names that the block assigns. In"
              + " the block each column is the list of the group's values. With no `by` there is"
              + " one group.",
          "[{ k = \"a\", n = 1 }, { k = \"a\", n = 2 }] | summarize(#{ total = sum(n) }, by ="
              + " \"k\")",
          "[{ k = \"a\", total = 3 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return source(0, values[0]).summarize(block(1, values[1]), optionalNames(2, values[2]));
    }
  }

  private static final class DeriveOver extends TableFunction {
    DeriveOver() {
      super(
          "deriveOver(rows, block, by = null, order = null)",
          "Gives copies of the rows with the names that the block assigns for each group. In the"
              + " block each column is the list of the group's values, sorted by `order`. A name"
              + " gets a list as long as the group, or one value for all of it.",
          "[{ n = 1 }, { n = 2 }] | deriveOver(#{ sofar = runningSum(n); whole = sum(n) })",
          "[{ n = 1, sofar = 1, whole = 3 }, { n = 2, sofar = 3, whole = 3 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return source(0, values[0])
          .deriveOver(
              block(1, values[1]), optionalNames(2, values[2]), optionalNames(3, values[3]));
    }
  }

  private static final class PivotWider extends TableFunction {
    PivotWider() {
      super(
          "pivotWider(rows, index, columns, values, aggregate = null)",
          "Gives a row for each `index` and a column for each value of `columns`, filled from"
              + " `values`, with null in the gaps. `aggregate` makes one value of the list of a"
              + " cell's values.",
          "[{ id = 1, k = \"a\", n = 5 }, { id = 1, k = \"b\", n = 6 }] | pivotWider(\"id\", \"k\","
              + " \"n\")",
          "[{ id = 1, a = 5, b = 6 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return source(0, values[0])
          .pivotWider(
              new Table.Pivot(
                  optionalNames(1, values[1]),
                  string(2, values[2]),
                  string(3, values[3]),
                  values[4] == null ? null : block(4, values[4])));
    }
  }

  private static final class PivotLonger extends TableFunction {
    PivotLonger() {
      super(
          "pivotLonger(rows, keep, names = \"name\", values = \"value\")",
          "Gives a row for each cell outside the `keep` columns, with its column's name under"
              + " `names` and its value under `values`.",
          "[{ id = 1, a = 5, b = 6 }] | pivotLonger(keep = \"id\")",
          "[{ id = 1, name = \"a\", value = 5 }, { id = 1, name = \"b\", value = 6 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Table table = source(0, values[0]);
      List<String> keep = optionalNames(1, values[1]);
      NookList columns = NookList.copyOf(keep);
      columns.add(string(2, values[2]));
      columns.add(string(3, values[3]));
      return table.pivotLonger(keep, table.columnsBut(keep), names(2, columns));
    }
  }
}
