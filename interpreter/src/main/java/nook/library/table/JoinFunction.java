package nook.library.table;

import java.util.List;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/** The four joins. */
final class JoinFunction extends TableFunction {
  private static final int ON = 2;
  private static final int RIGHT_ON = 3;
  private static final int SUFFIX = 4;

  private final Join.Type type;

  private JoinFunction(String name, String sentence, String result, Join.Type type) {
    super(
        name
            + "(left, right, on, rightOn = null"
            + (type == Join.Type.ANTI ? ")" : ", suffix = \"_right\")"),
        sentence
            + " `on` is a column's name, a list of names or a block, and `rightOn` is the right"
            + " table's if that differs. A null key matches nothing."
            + (type == Join.Type.ANTI ? "" : " A right column whose name is taken gets `suffix`."),
        "[{ id = 1 }, { id = 2 }] | "
            + name
            + "([{ id = "
            + (type == Join.Type.FULL ? 3 : 1)
            + ", name = \"Ada\" }], \"id\")",
        result);
    this.type = type;
  }

  static JoinFunction left() {
    return new JoinFunction(
        "leftJoin",
        "Gives each left row with the columns of every right row that has its key, or with nulls if"
            + " there is none.",
        "[{ id = 1, name = \"Ada\" }, { id = 2, name = null }]",
        Join.Type.LEFT);
  }

  static JoinFunction inner() {
    return new JoinFunction(
        "innerJoin",
        "Gives a row for each pair of a left and a right row that have the same key.",
        "[{ id = 1, name = \"Ada\" }]",
        Join.Type.INNER);
  }

  static JoinFunction full() {
    return new JoinFunction(
        "fullJoin",
        "Gives what `leftJoin` does, and then the right rows that matched nothing.",
        "[{ id = 1, name = null }, { id = 2, name = null }, { id = 3, name = \"Ada\" }]",
        Join.Type.FULL);
  }

  static JoinFunction anti() {
    return new JoinFunction(
        "antiJoin",
        "Gives the left rows whose key no right row has.",
        "[{ id = 2 }]",
        Join.Type.ANTI);
  }

  @Override
  protected Object invoke(@Nullable Object[] values) {
    int rightAt = values[RIGHT_ON] == null ? ON : RIGHT_ON;
    Join.Side left = side(source(0, values[0]), ON, values[ON]);
    Join.Side right = side(source(1, values[1]), rightAt, values[rightAt]);
    if (Math.max(1, left.names().size()) != Math.max(1, right.names().size())) {
      throw invalid(RIGHT_ON, values[RIGHT_ON], "as many names as `on` has");
    }
    String suffix = type == Join.Type.ANTI ? "" : string(SUFFIX, values[SUFFIX]);
    Table joiner = left.table() instanceof Rows ? right.table() : left.table();
    return joiner.join(new Join(type, left, right, suffix));
  }

  private Join.Side side(Table table, int at, @Nullable Object on) {
    if (!(on instanceof String || on instanceof NookList)) {
      return new Join.Side(table, List.of(), block(at, on));
    }
    List<String> names = names(at, on);
    if (names.isEmpty()) {
      throw invalid(at, on, "at least one name");
    }
    table.require(names);
    return new Join.Side(table, names, null);
  }
}
