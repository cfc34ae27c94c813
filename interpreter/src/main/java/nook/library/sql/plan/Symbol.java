package nook.library.sql.plan;

import java.util.List;
import java.util.Map;
import nook.library.sql.engine.SqlType;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** What an expression stands for while a block is translated. */
public sealed interface Symbol {
  /** One value for each row, or for each group. Its SQL can stand wherever an operand can. */
  record Term(String sql, SqlType type) implements Symbol {}

  /** A value that depends on no column. */
  record Known(@Nullable Object value) implements Symbol {}

  /**
   * The list of a group's values.
   *
   * @param condition SQL for the rows that have an item in it; null for all
   * @param distinct whether repeats are left out too
   */
  record Series(Term item, @Nullable String condition, boolean distinct) implements Symbol {}

  /** A list that is written out. */
  record Items(List<Symbol> items) implements Symbol {}

  /** A scope: a row, a group, or what a block has assigned. */
  record Fields(Map<String, Symbol> fields) implements Symbol {}

  /** A block that is written inside the one being translated. */
  record Nested(Node tree, Environment around) implements Symbol {}
}
