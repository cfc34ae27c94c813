package nook.library.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Block;
import nook.runtime.value.Equality;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The functions on tables. Each gives a new list, and changes no row. */
public final class TableFunctions extends Topic {
  public TableFunctions() {
    super("Tables", "select rename derive dropNull groupBy leftJoin innerJoin describe");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "select" -> new Select();
      case "rename" -> new Rename();
      case "derive" -> new Derive();
      case "dropNull" -> new DropNull();
      case "groupBy" -> new GroupBy();
      case "leftJoin" -> Join.left();
      case "innerJoin" -> Join.inner();
      case "describe" -> new Describe();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private abstract static class Projection extends TableFunction {
    Projection(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    final NookList project(Rows table, List<String> columns, List<String> newNames) {
      Rows.Getter[] getters = table.getters(columns);
      Shape shape = Shape.of(newNames);
      Object[] rows = new Object[table.size()];
      for (int i = 0; i < rows.length; i++) {
        machine().poll();
        @Nullable Object[] values = new Object[getters.length];
        Rows.copy(table.row(i), getters, values, 0);
        rows[i] = new Scope(shape, values, null);
      }
      return new NookList(rows);
    }
  }

  private static final class Select extends Projection {
    Select() {
      super(
          "select(rows, names...)",
          "Gives the rows with only the named columns, in that order.",
          "[{ a = 1, b = 2, c = 3 }] | select(\"c\", \"a\")",
          "[{ c = 3, a = 1 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Rows table = table(0, values[0]);
      List<String> names = names(1, spread(list(1, values[1])));
      if (names.isEmpty()) {
        throw NookError.type("`select` needs the name of at least one column")
            .hint("Write `rows | select(\"name\", \"age\")`.");
      }
      return project(table, names, names);
    }
  }

  private static final class Rename extends Projection {
    Rename() {
      super(
          "rename(rows, names)",
          "Gives the rows with columns renamed. `names` holds each new name under the old one.",
          "[{ \"Unit price\" = 3, n = 2 }] | rename({ \"Unit price\" = \"price\" })",
          "[{ price = 3, n = 2 }]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Rows table = table(0, values[0]);
      Scope changes = scope(1, values[1]);
      table.getters(changes.names());
      List<String> columns = table.columns();
      NookList renamed = new NookList();
      for (String column : columns) {
        renamed.add(changes.has(column) ? changes.get(column) : column);
      }
      return project(table, columns, names(1, renamed));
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
      Rows table = table(0, values[0]);
      Block block = perRow(1, values[1]);
      Extension extension = null;
      Object[] rows = new Object[table.size()];
      for (int i = 0; i < rows.length; i++) {
        machine().poll();
        Scope row = table.row(i);
        Scope added = added(block, row);
        if (extension == null || !extension.serves(row, added)) {
          extension = new Extension(row, added, block.parameterNames());
        }
        rows[i] = extension.apply(row, added);
      }
      return new NookList(rows);
    }

    private static Scope added(Block block, Scope row) {
      Object result = block.apply(row);
      if (result instanceof Scope scope) {
        return scope;
      }
      throw NookError.type(
              "`derive` needs a block that assigns the new columns, but it gave "
                  + Values.describe(result))
          .hint("Give the value a name, and end with that: `derive(#{ total = price * count })`.");
    }
  }

  /** How a row and what was derived from it make a new row, for as long as their shapes last. */
  private static final class Extension {
    private final Shape rowShape;
    private final Shape addedShape;
    private final Shape shape;
    private final Rows.Getter[] getters;

    /** Which of the new row's values come from what was derived. */
    private final boolean[] derived;

    Extension(Scope row, Scope added, List<String> parameters) {
      rowShape = row.shape;
      addedShape = added.shape;
      List<String> names = new ArrayList<>(row.names());
      List<String> assigned = new ArrayList<>();
      for (String name : added.names()) {
        // A function that ends in an assignment gives its parameter too, which is the row itself.
        if (parameters.contains(name) && added.get(name) instanceof Scope) {
          continue;
        }
        assigned.add(name);
        if (!row.has(name)) {
          names.add(name);
        }
      }
      shape = Shape.of(names);
      getters = new Rows.Getter[names.size()];
      derived = new boolean[names.size()];
      for (int i = 0; i < getters.length; i++) {
        getters[i] = new Rows.Getter(names.get(i));
      }
      for (String name : assigned) {
        derived[shape.indexOf(name)] = true;
      }
    }

    boolean serves(Scope row, Scope added) {
      return row.shape == rowShape
          && added.shape == addedShape
          && !rowShape.isDictionary()
          && !addedShape.isDictionary();
    }

    Scope apply(Scope row, Scope added) {
      @Nullable Object[] values = new Object[getters.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = getters[i].get(derived[i] ? added : row);
      }
      return new Scope(shape, values, null);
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
      Rows table = table(0, values[0]);
      List<String> names = strings(1, spread(list(1, values[1])));
      Rows.Getter[] getters = table.getters(names.isEmpty() ? table.columns() : names);
      NookList kept = new NookList();
      for (int i = 0; i < table.size(); i++) {
        machine().poll();
        boolean whole = true;
        for (Rows.Getter getter : getters) {
          whole &= getter.get(table.row(i)) != null;
        }
        if (whole) {
          kept.add(table.row(i));
        }
      }
      return kept;
    }
  }

  private static final class GroupBy extends TableFunction {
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
      Block block = values[1] instanceof NookList ? null : perRow(1, values[1]);
      List<String> names = block == null ? names(1, values[1]) : List.of();
      Rows.Getter[] getters = block == null ? table(0, rows).getters(names) : new Rows.Getter[0];
      Shape keyShape = Shape.of(names);
      Shape groupShape = Shape.of(List.of("key", "rows"));
      Map<Object, NookList> members = new HashMap<>();
      NookList groups = new NookList();
      for (long i = 0; i < rows.size(); i++) {
        machine().poll();
        Object row = rows.get(i);
        Object key = block == null ? columns(row, getters, keyShape) : block.apply(row);
        Object hashed = Equality.key(key);
        NookList group = members.get(hashed);
        if (group == null) {
          group = new NookList();
          members.put(hashed, group);
          groups.add(new Scope(groupShape, new Object[] {key, group}, null));
        }
        group.add(row);
      }
      return groups;
    }

    private Scope columns(@Nullable Object row, Rows.Getter[] getters, Shape shape) {
      @Nullable Object[] values = new Object[getters.length];
      Rows.copy(scope(0, row), getters, values, 0);
      return new Scope(shape, values, null);
    }
  }
}
