package nook.library.table;

import java.util.HashSet;
import java.util.Set;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Block;
import nook.runtime.value.Equality;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Sums up each column of a table. */
final class Describe extends TableFunction {
  Describe() {
    super(
        "describe(rows)",
        "Gives a row for each column, with its type, how many values, nulls and distinct values it"
            + " has, its least and greatest, and for numbers the mean, the median and the sample's"
            + " standard deviation.",
        "[{ n = 1 }, { n = 3 }, { n = null }] | describe | select(\"column\", \"nulls\", \"mean\")",
        "[{ column = \"n\", nulls = 1, mean = 2.0 }]");
  }

  @Override
  protected Object invoke(@Nullable Object[] values) {
    return source(0, values[0]).describe();
  }

  static NookList of(Rows table) {
    Shape shape = Shape.of(Table.DESCRIPTION);
    NookList rows = new NookList();
    for (String name : table.columns()) {
      rows.add(new Scope(shape, summary(table, name), null));
    }
    return rows;
  }

  private static @Nullable Object[] summary(Rows table, String name) {
    Rows.Getter getter = table.getter(name);
    NookList present = new NookList();
    Set<Object> distinct = new HashSet<>();
    String type = "null";
    for (int i = 0; i < table.size(); i++) {
      table.poll();
      Object value = getter.get(table.row(i));
      if (value != null) {
        type = present.used == 0 ? Values.type(value) : common(type, Values.type(value));
        present.add(value);
        distinct.add(Equality.key(value));
      }
    }
    long count = present.size();
    boolean ordered = isNumeric(type) || type.equals("string");
    Object mean = isNumeric(type) ? apply(table, "mean", present) : null;
    return new Object[] {
      name,
      type,
      count,
      table.size() - count,
      (long) distinct.size(),
      ordered ? apply(table, "min", present) : null,
      ordered ? apply(table, "max", present) : null,
      mean,
      mean == null ? null : apply(table, "median", present),
      mean == null || count < 2 ? null : deviation(table, present, table.function.number(0, mean))
    };
  }

  private static boolean isNumeric(String type) {
    return type.equals("integer") || type.equals("float") || type.equals("number");
  }

  private static String common(String a, String b) {
    return a.equals(b) ? a : isNumeric(a) && isNumeric(b) ? "number" : "mixed";
  }

  private static @Nullable Object apply(Rows table, String function, NookList values) {
    return ((Block) table.function.root().library(function)).apply(values);
  }

  private static double deviation(Rows table, NookList numbers, double mean) {
    double squares = 0;
    for (int i = 0; i < numbers.used; i++) {
      double distance = table.function.number(0, numbers.get(i)) - mean;
      squares += distance * distance;
    }
    return Math.sqrt(squares / (numbers.used - 1));
  }
}
