package nook.library.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import nook.library.define.Builtin;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import nook.syntax.Node;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Runs a block on each group of a list, with the group's columns as lists. */
final class GroupBlock {
  private final Rows table;
  private final Block block;
  private final List<String> by;
  private final Groups groups;
  private final int[] starts;
  private final List<String> columns;
  private final Shape subject;

  GroupBlock(Rows table, Block block, List<String> by) {
    this.table = table;
    this.block = block;
    this.by = by;
    groups = new Groups(table, by, true);
    starts = groups.starts();
    columns = table.size() == 0 ? presumedColumns() : neededColumns();
    subject = Shape.of(columns);
  }

  /** Only those that the block mentions, unless it may reach others or is about to fail. */
  private List<String> neededColumns() {
    List<String> all = table.columns();
    String source = block.source();
    if (!block.isOpen() || source == null || source.contains("this") || source.contains("self")) {
      return all;
    }
    for (String name : block.freeNames()) {
      if (!all.contains(name) && block.outer(name) == Marker.ABSENT) {
        return all;
      }
    }
    all.retainAll(block.freeNames());
    return all;
  }

  /** A list with no rows has no names, so what is written as a column would be is taken for one. */
  private List<String> presumedColumns() {
    String source = Objects.requireNonNullElse(block.source(), "");
    Set<String> names = new LinkedHashSet<>();
    for (String name : block.freeNames()) {
      Object value = block.outer(name);
      boolean isOperand = source.matches("(?s).*\\(\\s*" + Pattern.quote(name) + "\\s*\\).*");
      boolean isFunction = value instanceof Builtin && isOperand;
      if (value == Marker.ABSENT || isFunction) {
        names.add(name);
      }
    }
    Pattern.compile("\\.([\\p{L}_][\\p{L}\\p{N}_]*)|\\[\"([^\"]*)\"]")
        .matcher(source)
        .results()
        .map(found -> found.group(found.group(1) == null ? 2 : 1))
        .filter(name -> !block.freeNames().contains(name))
        .forEach(names::add);
    return new ArrayList<>(names);
  }

  NookList summarize() {
    @Nullable Object[][] values = groups.sorted(table.getters(columns));
    Shape keyShape = Shape.of(by);
    Extension extension = null;
    Object[] rows = new Object[by.isEmpty() ? 1 : groups.count];
    for (int group = 0; group < rows.length; group++) {
      Scope key = groups.key(group, keyShape);
      Scope added = run(group, values, "total = sum(amount)");
      if (extension == null || !extension.serves(key, added)) {
        extension = new Extension(key, added, block.parameterNames());
      }
      rows[group] = extension.apply(key, added);
    }
    return new NookList(rows);
  }

  NookList deriveOver(List<String> order) {
    int[] rows = groups.sorted();
    if (!order.isEmpty()) {
      sortWithinGroups(rows, order);
    }
    Rows.Getter[] getters = table.getters(columns);
    @Nullable Object[][] values = new Object[getters.length][rows.length];
    for (int at = 0; at < rows.length; at++) {
      table.poll();
      for (int i = 0; i < getters.length; i++) {
        values[i][at] = getters[i].get(table.row(rows[at]));
      }
    }
    Object[] made = new Object[rows.length];
    Extension extension = null;
    for (int group = 0; group < groups.count; group++) {
      Scope added = run(group, values, "sofar = runningSum(amount)");
      List<String> names = Extension.assigned(added, block.parameterNames());
      @Nullable Object[] given = new Object[names.size()];
      for (int i = 0; i < given.length; i++) {
        given[i] = fitting(names.get(i), added, starts[group + 1] - starts[group]);
      }
      Scope share = Scope.blank(Shape.of(names), null);
      for (int at = starts[group]; at < starts[group + 1]; at++) {
        table.poll();
        for (int i = 0; i < given.length; i++) {
          share.setAt(i, given[i] instanceof NookList xs ? xs.get(at - starts[group]) : given[i]);
        }
        Scope row = table.row(rows[at]);
        if (extension == null || !extension.serves(row, share)) {
          extension = new Extension(row, share, List.of());
        }
        made[rows[at]] = extension.apply(row, share);
      }
    }
    return new NookList(made);
  }

  private static @Nullable Object fitting(String name, Scope added, int size) {
    Object value = added.get(name);
    if (value instanceof NookList list && list.size() != size) {
      throw NookError.value(
              "`deriveOver` got "
                  + Values.count(list.size(), "value")
                  + " for `"
                  + name
                  + "` in a group of "
                  + Values.count(size, "row"))
          .hint(
              "Give a list as long as the group, or one value. A name that starts with `_` is no"
                  + " column.");
    }
    return value;
  }

  private void sortWithinGroups(int[] rows, List<String> order) {
    Rows.Getter[] getters = table.getters(order);
    Comparator<Integer> byOrder =
        (a, b) -> {
          table.poll();
          int verdict = 0;
          for (int i = 0; i < getters.length && verdict == 0; i++) {
            Object x = getters[i].get(table.row(a));
            verdict = WindowFunctions.compare(table.function, x, getters[i].get(table.row(b)));
          }
          return verdict;
        };
    for (int group = 0; group < groups.count; group++) {
      int start = starts[group];
      Integer[] part = new Integer[starts[group + 1] - start];
      Arrays.setAll(part, i -> rows[start + i]);
      Arrays.sort(part, byOrder);
      for (int i = 0; i < part.length; i++) {
        rows[start + i] = part[i];
      }
    }
  }

  private Scope run(int group, @Nullable Object[][] values, String example) {
    table.poll();
    Scope lists = Scope.blank(subject, null);
    for (int i = 0; i < values.length; i++) {
      lists.setAt(i, new NookList(Arrays.copyOfRange(values[i], starts[group], starts[group + 1])));
    }
    try {
      return table.assignments(block.apply(lists), example);
    } catch (NookError error) {
      throw explained(error);
    }
  }

  /** Adds the likely cause to a type error that is about a column which the block has hidden. */
  private NookError explained(NookError error) {
    if (!error.kind().equals(NookError.TYPE)
        || error.frames().isEmpty()
        || !(block.tree() instanceof Node.OpenBlock tree)) {
      return error;
    }
    Span place = error.frames().get(error.frames().size() - 1).span();
    for (Node statement : tree.body().statements()) {
      if (statement instanceof Node.Assign assign
          && assign.span().end() <= place.start()
          && assign.target() instanceof nook.syntax.Pattern.Variable target
          && columns.contains(target.name())
          && List.of(place.text().split("[^\\p{L}\\p{N}_]+")).contains(target.name())) {
        return error.hint(Table.hiddenColumn(target.name()));
      }
    }
    return error;
  }
}
